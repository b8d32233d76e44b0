import { statSync } from "node:fs";
import { resolve } from "node:path";
import { FloornavError } from "../src/base/errors.js";
import { renderSvg } from "../src/graph/formats/svg.js";
import type { Euclidean2DNavigationGraph } from "../src/graph/navigation-graph.js";
import { planUnderlay, svgToPng } from "../src/node/pictures.js";
import { viewerPage } from "../src/node/viewer-page.js";
import type { Pixels } from "../src/reading/image/pixels.js";

export type Output = [path: string, content: string | Uint8Array];

export interface PictureFlags {
  svg?: string;
  png?: string;
  html?: string;
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

/** Refuses to write over an input, or twice to one file. `outputs` is keyed by option. */
export function requireDistinct(
  inputs: readonly (string | undefined)[],
  outputs: Record<string, string | undefined>,
): void {
  const uses = new Map(inputs.flatMap((path) => (path === undefined ? [] : [[identity(path), "an input"]])));
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === "") throw new FloornavError(`${option} is empty; give a file name`);
    const use = uses.get(identity(path));
    if (use) throw new FloornavError(`${option} ${path} is also ${use}; give it another name`);
    uses.set(identity(path), `the file for ${option}`);
  }
}

/** The same for two names of one file. */
function identity(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino ? `${dev}:${ino}` : resolve(path);
  } catch {
    return resolve(path);
  }
}

/** `plans` lie underneath: one for each storey. */
export async function pictures(
  graph: Euclidean2DNavigationGraph,
  title: string,
  flags: PictureFlags,
  plans: readonly Pixels[] = [],
): Promise<Output[]> {
  if (!flags.svg && !flags.png && !flags.html) return [];
  const drawn = new Map<Pixels, string>();
  for (const plan of new Set(plans)) drawn.set(plan, await planUnderlay(plan));
  const underlays = plans.map((plan) => drawn.get(plan) as string);
  const svg = flags.svg || flags.png ? renderSvg(graph, { title, underlay: underlays[0], underlays }) : "";
  const outputs: Output[] = [];
  if (flags.svg) outputs.push([flags.svg, svg]);
  if (flags.png) outputs.push([flags.png, await svgToPng(svg)]);
  if (flags.html) outputs.push([flags.html, viewerPage({ title, graph: graph.toJSON(), underlays })]);
  return outputs;
}
