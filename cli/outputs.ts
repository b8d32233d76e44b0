import { FloornavError } from "../src/base/errors.js";
import { renderSvg } from "../src/graph/formats/svg.js";
import type { Euclidean2DNavigationGraph } from "../src/graph/navigation-graph.js";
import { identityOf } from "../src/node/files/identity.js";
import { planUnderlays, svgToPng } from "../src/node/pictures.js";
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
  const uses = new Map(inputs.flatMap((path) => (path === undefined ? [] : [[identityOf(path), "an input"]])));
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === "") throw new FloornavError(`${option} is empty; give a file name`);
    const use = uses.get(identityOf(path));
    if (use) throw new FloornavError(`${option} ${path} is also ${use}; give it another name`);
    uses.set(identityOf(path), `the file for ${option}`);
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
  const underlays = await planUnderlays(plans);
  const svg = flags.svg || flags.png ? renderSvg(graph, { title, underlay: underlays[0], underlays }) : "";
  const outputs: Output[] = [];
  if (flags.svg) outputs.push([flags.svg, svg]);
  if (flags.png) outputs.push([flags.png, await svgToPng(svg)]);
  if (flags.html) outputs.push([flags.html, viewerPage({ title, graph: graph.toJSON(), underlays })]);
  return outputs;
}
