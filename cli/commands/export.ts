import { FloornavError } from "../../src/base/errors.js";
import { type ExportFormat, exportGraph } from "../../src/graph/formats/export.js";
import { mengePrecisionWarning } from "../../src/graph/formats/single-precision.js";
import { isScaleGuessed } from "../../src/graph/formats/wording.js";
import { loadGraph } from "../../src/node/graph-file.js";
import { checkOutputs, warn, writeOutputs } from "../outputs.js";

export function action(
  file: string,
  flags: { format: ExportFormat; output: string; radius?: number; storey?: string },
): void {
  const { format, output, radius, storey } = flags;
  const print = checkOutputs([file], { "-o": output });
  if (radius !== undefined && format !== "menge-roadmap")
    throw new FloornavError("--radius is for --format menge-roadmap; leave it out");
  const graph = loadGraph(file);
  writeOutputs([[output, exportGraph(graph, format, { radius, storey })]]);
  print(`wrote ${output}`);
  const coarse = format.startsWith("menge") && mengePrecisionWarning(graph);
  if (coarse) warn(coarse);
  if (isScaleGuessed(graph)) warn(`the graph's scale is a guess, and so is every length in ${output}`);
}
