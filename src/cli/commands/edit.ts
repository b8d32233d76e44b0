import { once } from "node:events";
import { Project } from "../../editor/server/project.js";
import { serveEditor } from "../../editor/server/server.js";
import type { Point } from "../../geometry/point.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { openInBrowser } from "../browser.js";
import { interruptSignal } from "../interrupt.js";
import { warn } from "../outputs.js";

interface Flags extends Omit<BuildOptions, "seeds" | "floorColors"> {
  output?: string;
  port?: number;
  open: boolean;
  seed?: Point[];
  floorColor?: string[];
}

export async function action(plan: string, flags: Flags): Promise<void> {
  const { output, port, open, seed: seeds, floorColor: floorColors, ...options } = flags;
  if (process.stderr.isTTY) console.error(`Reading ${plan}…`);
  const project = await Project.start(plan, output, { ...options, seeds, floorColors });
  const editor = await serveEditor(project, port);
  const { name, revision, notes } = await project.open();
  const stopped = once(interruptSignal(), "abort");
  notes.forEach(warn);
  console.error(
    `${revision === null ? `Save writes ${name}` : `Editing ${name}`}. Ctrl-C stops the editor, which is at:`,
  );
  console.log(editor.address);
  if (open) openInBrowser(editor.address, () => warn("no browser could be started; open that address in one"));
  await stopped;
  editor.close();
}
