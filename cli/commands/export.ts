import { FloornavError } from "../../src/base/errors.js";
import { writeFiles } from "../../src/files/atomic-write.js";
import { type ExportFormat, exportGraph } from "../../src/formats/export.js";
import { loadGraph } from "../../src/io/graph-file.js";
import { requireDistinct } from "../outputs.js";

export function action(file: string, flags: { format: ExportFormat; output: string; radius?: number }): void {
  const { format, output, radius } = flags;
  requireDistinct([file], { "-o": output });
  if (radius !== undefined && format !== "menge-roadmap")
    throw new FloornavError("--radius is for --format menge-roadmap; leave it out");
  writeFiles([[output, exportGraph(loadGraph(file), format, { radius })]]);
  console.log(`wrote ${output}`);
}
