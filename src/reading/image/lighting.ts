import type { Samples } from "./samples.js";
import { findTones } from "./tones.js";

const CELLS = 20;
/** From one cell to the next, light falls by no more than this factor. A steeper step is drawn on the page. */
const STEEPEST = 0.86;

/** How much to brighten each place, in 256ths, for the paper to be white all over. */
export type Gain = (x: number, y: number) => number;

/** Uneven light shows as paper whose tone covers a wide, unbroken range. Gives nothing if the light is even. */
export function evenOutLight(samples: Samples, width: number, height: number): Gain | undefined {
  const tones = findTones(samples);
  const lit = tones.filter(
    (tone) => tone.level >= 70 && tone.high - tone.low >= 20 && tone.share >= 0.15 && tone.isSmooth,
  );
  if (lit.length === 0) return undefined;
  const darkest = Math.max(45, lit[lit.length - 1].low - 12);

  const paper = new Float64Array(CELLS * CELLS);
  const within = Array.from(paper, (): number[] => []);
  for (let i = 0; i < samples.count; i++) {
    const cell = Math.floor((samples.y[i] * CELLS) / height) * CELLS + Math.floor((samples.x[i] * CELLS) / width);
    if (samples.mean[i] >= darkest) within[cell].push(samples.mean[i]);
  }
  for (const [cell, levels] of within.entries()) paper[cell] = levels.sort((a, b) => b - a)[levels.length >> 2] ?? 0;
  fillFromNeighbours(paper);

  return (x, y) => {
    const u = Math.max(0, Math.min(CELLS - 1.001, (x * CELLS) / width - 0.5));
    const v = Math.max(0, Math.min(CELLS - 1.001, (y * CELLS) / height - 0.5));
    const cell = Math.floor(v) * CELLS + Math.floor(u);
    const upper = paper[cell] + (u % 1) * (paper[cell + 1] - paper[cell]);
    const lower = paper[cell + CELLS] + (u % 1) * (paper[cell + CELLS + 1] - paper[cell + CELLS]);
    return Math.round((256 * 250) / (upper + (v % 1) * (lower - upper)));
  };
}

/** A cell that shows no paper, being all wall, takes its level from the cells around it. */
function fillFromNeighbours(paper: Float64Array): void {
  for (let pass = 0; pass < 2 * CELLS; pass++) {
    const before = paper.slice();
    for (let cell = 0; cell < paper.length; cell++) {
      const column = cell % CELLS;
      const around = [cell - CELLS, cell + CELLS, column > 0 ? cell - 1 : -1, column < CELLS - 1 ? cell + 1 : -1];
      const brightest = Math.max(...around.map((other) => before[other] ?? 0));
      if (before[cell] < STEEPEST * brightest) paper[cell] = before[cell] === 0 ? brightest : STEEPEST * brightest;
    }
  }
}
