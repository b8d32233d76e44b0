import { fstatSync } from "node:fs";
import { FloornavError } from "../base/errors.js";
import { requireWritable, writeFiles } from "../files/disk/atomic-write.js";
import { descriptorOf } from "../files/disk/destination.js";
import { identityOf } from "../files/disk/identity.js";
import { planUnderlays, svgToPng } from "../files/pictures.js";
import { viewerPage } from "../files/viewer-page.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { renderSvg } from "../picture/svg.js";
import type { Pixels } from "../reading/image/pixels.js";

export type Output = [path: string, content: string | Uint8Array];

export interface PictureFlags {
  svg?: string;
  png?: string;
  html?: string;
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

/**
 * Refuses, before the work, outputs that clash or cannot be written; they are keyed by option. It gives the way to print
 * the command's own lines, which leave standard output to a file that goes there.
 */
export function checkOutputs(
  inputs: readonly (string | undefined)[],
  outputs: Record<string, string | undefined>,
): (text: string) => void {
  requireDistinct(inputs, outputs);
  const paths = Object.values(outputs).flatMap((path) => (path === undefined ? [] : [outputPath(path)]));
  for (const path of paths) requireWritable(path);
  const stream = paths.some(isStandardOutput) ? "stderr" : "stdout";
  return (text) => void process[stream].write(`${text}\n`);
}

export function writeOutputs(outputs: readonly Output[]): void {
  writeFiles(outputs.map(([path, content]) => [outputPath(path), content]));
}

/** On a command line, and only there, "-" is standard output. */
function outputPath(path: string): string {
  return path === "-" ? "/dev/stdout" : path;
}

function isStandardOutput(path: string): boolean {
  const descriptor = descriptorOf(path);
  if (descriptor === undefined || descriptor === 1) return descriptor === 1;
  const [own, standard] = [descriptor, 1].map((each) => fstatSync(each, { bigint: true }));
  return own.dev === standard.dev && own.ino === standard.ino;
}

/** Refuses to write over an input, or twice to one file. `outputs` is keyed by option. */
export function requireDistinct(
  inputs: readonly (string | undefined)[],
  outputs: Record<string, string | undefined>,
  role = "an input",
): void {
  const uses = new Map(inputs.flatMap((path) => (path === undefined ? [] : [[identityOf(path), role]])));
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === "") throw new FloornavError(`${option} is empty; give a file name`);
    const file = identityOf(outputPath(path));
    const use = uses.get(file);
    if (use) throw new FloornavError(`${option} ${path} is also ${use}; give it another name`);
    uses.set(file, `the file for ${option}`);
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
