import { FloornavError } from "../../base/errors.js";
import { loadGraph } from "../../files/graph-file.js";
import { type ExportFormat, exportGraph } from "../../formats/export.js";
import { mengePrecisionWarning } from "../../graph/single-precision.js";
import { isScaleGuessed } from "../../graph/wording.js";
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
