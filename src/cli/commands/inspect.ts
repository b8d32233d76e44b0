import { basename } from "node:path";
import { FloornavError, naming } from "../../base/errors.js";
import { readBytes } from "../../files/disk/read.js";
import { loadGraph } from "../../files/graph-file.js";
import { describeGraph, graphFigures } from "../../formats/summary.js";
import { decodeImage } from "../../reading/decode/decode-image.js";
import { checkOutputs, type PictureFlags, pictures, writeOutputs } from "../outputs.js";

interface Flags extends PictureFlags {
  json?: boolean;
  plan?: string;
}

export async function action(file: string, flags: Flags): Promise<void> {
  const print = checkOutputs([file, flags.plan], { "--svg": flags.svg, "--png": flags.png, "--html": flags.html });
  const graph = loadGraph(file);
  if (flags.plan !== undefined && graph.storeys.length > 1)
    throw new FloornavError("--plan is one picture, and the graph has several storeys; draw them with floornav build");
  const planBytes = flags.plan === undefined ? undefined : readBytes(flags.plan);
  const plan = planBytes && (await naming(`${flags.plan}`, () => decodeImage(planBytes, {})));
  writeOutputs(await pictures(graph, basename(file), flags, plan && [plan]));
  print(flags.json ? JSON.stringify(graphFigures(graph)) : describeGraph(graph));
}
