import { FloornavError } from "../../src/base/errors.js";
import { type ExportFormat, exportGraph } from "../../src/graph/formats/export.js";
import { isScaleGuessed } from "../../src/graph/formats/wording.js";
import { writeFiles } from "../../src/node/files/atomic-write.js";
import { loadGraph } from "../../src/node/graph-file.js";
import { requireDistinct, warn } from "../outputs.js";

export function action(
  file: string,
  flags: { format: ExportFormat; output: string; radius?: number; storey?: string },
): void {
  const { format, output, radius, storey } = flags;
  requireDistinct([file], { "-o": output });
  if (radius !== undefined && format !== "menge-roadmap")
    throw new FloornavError("--radius is for --format menge-roadmap; leave it out");
  const graph = loadGraph(file);
  writeFiles([[output, exportGraph(graph, format, { radius, storey })]]);
  console.log(`wrote ${output}`);
  if (isScaleGuessed(graph)) warn(`the graph's scale is a guess, and so is every length in ${output}`);
}
