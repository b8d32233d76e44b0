import { basename } from "node:path";
import { buildGraph } from "../../files/plan-file.js";
import type { Point } from "../../geometry/point.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { describeReport } from "../../meshing/pipeline/report.js";
import { encodeGreyPng } from "../../reading/decode/png.js";
import {
  checkOutputs,
  type Output,
  type PictureFlags,
  pictures,
  requireDistinct,
  warn,
  writeOutputs,
} from "../outputs.js";

interface Flags extends PictureFlags, Omit<BuildOptions, "seeds" | "floorColors"> {
  output: string;
  mask?: string;
  seed?: Point[];
  floorColor?: string[];
}

export async function action(plan: string, flags: Flags): Promise<void> {
  const { output, svg, png, html, mask, seed, floorColor, ...options } = flags;
  const files = { "-o": output, "--svg": svg, "--png": png, "--html": html, "--mask": mask };
  const print = checkOutputs([plan], files);
  const result = await buildGraph(plan, { ...options, seeds: seed, floorColors: floorColor });
  const { graph, report, pixels, plans = [{ path: plan, pixels }] } = result;
  requireDistinct(
    plans.map(({ path }) => path),
    files,
  );

  const outputs: Output[] = [
    [output, graph.serialize()],
    ...(await pictures(
      graph,
      basename(plan),
      flags,
      plans.map((each) => each.pixels),
    )),
  ];
  if (mask) outputs.push([mask, encodeGreyPng(result.mask())]);
  writeOutputs(outputs);
  print(`${describeReport(report)}\nwrote:    ${outputs.map(([path]) => path).join(", ")}`);
  report.warnings.forEach(warn);
}
