import { basename } from "node:path";
import { naming } from "../../src/base/errors.js";
import { formatNumber } from "../../src/base/text.js";
import { writeFiles } from "../../src/files/atomic-write.js";
import { readBytes } from "../../src/files/read.js";
import { unitOf } from "../../src/formats/scene.js";
import { loadGraph } from "../../src/io/graph-file.js";
import { decodeImage } from "../../src/reading/decode/decode-image.js";
import { type PictureFlags, pictures, requireDistinct } from "../outputs.js";

interface Flags extends PictureFlags {
  json?: boolean;
  plan?: string;
}

export async function action(file: string, flags: Flags): Promise<void> {
  requireDistinct([file, flags.plan], { "--svg": flags.svg, "--png": flags.png, "--html": flags.html });
  const graph = loadGraph(file);
  const planBytes = flags.plan === undefined ? undefined : readBytes(flags.plan);
  const plan = planBytes && (await naming(`${flags.plan}`, () => decodeImage(planBytes, {})));
  writeFiles(await pictures(graph, basename(file), flags, plan));

  const { regionCount: regions, passageCount: passages, floorCount: floors, bounds } = graph;
  const { method, scale, origin, tolerance, image } = graph.attributes;
  const area = Number(graph.area.toPrecision(12));
  const corner = (x: number, y: number): string => `${formatNumber(x)},${formatNumber(y)}`;
  const lines = [
    `regions:  ${regions}`,
    `passages: ${passages}`,
    `area:     ${formatNumber(area, 2)} ${unitOf(graph)}²`,
    `floors:   ${floors}`,
    `extent:   ${corner(bounds.minX, bounds.minY)} to ${corner(bounds.maxX, bounds.maxY)}`,
  ];
  const figures = {
    regions,
    passages,
    area,
    floors,
    bounds,
    method,
    scale,
    origin,
    tolerance,
    image: image && { width: image.width, height: image.height },
  };
  console.log(flags.json ? JSON.stringify(figures) : lines.join("\n"));
}
