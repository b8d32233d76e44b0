// What a sample of a picture says of the whole: its paper, its noise and its thinnest pen.
import { median } from "../../base/statistics.js";
import { blue, green, luma, red } from "../image/colour.js";

/** The colour at a column and row, as dark ink on evenly lit paper. */
export type ColourAt = (column: number, row: number) => number;

export const WHITE = 0xffffff;

const SAMPLES = 12_000;
/** The paper is the lightest colour that has this share of the picture. */
const PAPER_SHARE = 0.08;
/** Levels within which two samples are both of the paper, whatever its grain. */
const PAPER_SPREAD = 14;
/** No paper is darker than this level: a picture that has nothing lighter is all ink. */
const DARKEST_PAPER = 110;
/** A line's width is measured if it is this many levels darker than both its sides. */
const CLEAR_LINE = 50;
/** Pixels to each side that are searched for a line's edge. */
const WIDEST_LINE = 24;
/** Rows on which lines are looked for. */
const ROWS = 60;
/** The share of all lines that the thinnest pen draws at least: as a rule, and where most lines are solid walls. */
const THIN_SHARES = [0.2, 0.04];

/** The most by which two colours differ in a channel. */
export function levelsApart(a: number, b: number): number {
  return Math.max(Math.abs(red(a) - red(b)), Math.abs(green(a) - green(b)), Math.abs(blue(a) - blue(b)));
}

/** The most by which a colour is darker than its ground in a channel. */
export function levelsBelow(ground: number, rgb: number): number {
  return Math.max(0, red(ground) - red(rgb), green(ground) - green(rgb), blue(ground) - blue(rgb));
}

export function rgbOf(r: number, g: number, b: number): number {
  return (Math.round(r) << 16) | (Math.round(g) << 8) | Math.round(b);
}

/** Irrational steps spread the samples evenly, and never in step with a regular plan. */
function sample<T>(width: number, height: number, read: (column: number, row: number) => T): T[] {
  return Array.from({ length: SAMPLES }, (_, i) =>
    read(Math.floor(((i * 0.754877666) % 1) * width), Math.floor(((i * 0.569840291) % 1) * height)),
  );
}

export function findPaper(colourAt: ColourAt, width: number, height: number): number {
  const colours = sample(width, height, colourAt).sort((a, b) => luma(b) - luma(a));
  const light = colours[Math.floor((PAPER_SHARE / 2) * colours.length)];
  if (luma(light) < DARKEST_PAPER) return WHITE;
  const alike = colours.filter((rgb) => levelsApart(rgb, light) <= PAPER_SPREAD);
  const [r, g, b] = [red, green, blue].map((channel) => median(alike.map(channel)));
  // A vivid colour is a floor that fills the picture.
  return Math.min(r, g, b) < DARKEST_PAPER ? WHITE : rgbOf(r, g, b);
}

/** The standard deviation of the paper's grain, in levels; 0 for a picture that was drawn and not scanned. */
export function findGrain(colourAt: ColourAt, width: number, height: number): number {
  // Compression smooths neighbours, so the pixels that are compared lie some way apart.
  const steps = sample(width, height, (column, row) =>
    levelsApart(colourAt(column, row), colourAt(Math.min(width - 1, column + 3), Math.min(height - 1, row + 2))),
  );
  // Half of all differences of two normal values are below 0.95 deviations.
  return median(steps) / 0.95;
}

/** The width of the thin lines at half their depth, in pixels; nothing if hardly any are within `widest`. */
export function findThinPen(colourAt: ColourAt, width: number, height: number, widest: number): number | undefined {
  const levelAt = (column: number, row: number): number =>
    column >= 0 && row >= 0 && column < width && row < height ? levelsBelow(WHITE, colourAt(column, row)) : 0;
  const across = (column: number, row: number, dx: number, dy: number, half: number): number => {
    let pixels = 1;
    for (const way of [-1, 1])
      for (let i = 1; i <= WIDEST_LINE && levelAt(column + way * i * dx, row + way * i * dy) > half; i++) pixels++;
    return pixels;
  };
  const widths: number[] = [];
  for (let i = 0; i < Math.min(ROWS, height); i++) {
    const row = Math.floor(((i + 0.5) * height) / Math.min(ROWS, height));
    for (let column = 0, ground = 0, peak = 0, peakAt = 0; column <= width; column++) {
      const level = levelAt(column, row);
      if (peak - ground >= CLEAR_LINE && level < (peak + ground) / 2) {
        const half = (peak + ground) / 2;
        widths.push(Math.min(across(peakAt, row, 1, 0, half), across(peakAt, row, 0, 1, half)));
        ground = peak = level;
      } else if (level < ground) ground = peak = level;
      else if (level > peak) [peak, peakAt] = [level, column];
    }
  }
  widths.sort((a, b) => a - b);
  return THIN_SHARES.map((share) => widths[Math.floor(share * widths.length)]).find((pen) => pen <= widest);
}
