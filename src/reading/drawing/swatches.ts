import { median } from "../../base/statistics.js";
import { blue, colourDistance, green, luma, red } from "../image/colour.js";

/** The colour of the pixel at a column and row, as dark ink on evenly lit paper. */
export type ColourAt = (column: number, row: number) => number;

/** A flat colour, and the indices of the sampled pixels that have it. */
export interface Swatch {
  readonly rgb: number;
  readonly places: number[];
}

/** How many pixels are sampled. Fewer would miss the fill of thin walls; more only cost time. */
const SAMPLES = 12_000;
/** Shares of the picture between samples: the R2 sequence, which spreads evenly and is never in step with a grid. */
const SAMPLE_STEP = { across: 0.754877666, down: 0.569840291 };
/** A sample is the corners of a square whose side, in pixels, is enough to straddle a blurred edge. */
const SQUARE = { side: 2, corners: 4 };
/** A distance in RGB within which colours are one. Less splits a compressed fill; more merges a tone with the paper. */
const SAME = 22;
/** A distance in RGB beyond which a change is a line's edge. Less takes in floors' borders; more misses faint ink. */
const SHARP_CHANGE = 4 * SAME;
/** How many flat colours are kept, the commonest first. A plan has few, and a photograph's many would cost time. */
const MOST_SWATCHES = 24;

/** `edges` holds the darker colour of each sample that lies across a sharp change. */
export function sample(
  colourAt: ColourAt,
  width: number,
  height: number,
): { colours: number[]; swatches: Swatch[]; edges: number[] } {
  const [colours, edges]: number[][] = [[], []];
  const bins = new Map<number, Swatch>();
  for (let i = 0; i < SAMPLES; i++) {
    const column = Math.floor(((i * SAMPLE_STEP.across) % 1) * width);
    const row = Math.floor(((i * SAMPLE_STEP.down) % 1) * height);
    const rgb = colourAt(column, row);
    colours.push(rgb);
    const right = Math.min(width - 1, column + SQUARE.side);
    const below = Math.min(height - 1, row + SQUARE.side);
    let darkest = rgb;
    let farthest = 0;
    for (let k = 1; k < SQUARE.corners; k++) {
      const other = colourAt(k & 1 ? right : column, k & 2 ? below : row);
      if (other === rgb) continue;
      farthest = Math.max(farthest, colourDistance(rgb, other));
      if (luma(other) < luma(darkest)) darkest = other;
    }
    if (farthest > SHARP_CHANGE) edges.push(darkest);
    if (farthest > SAME) continue;
    // The top five bits of each channel.
    const key = ((red(rgb) >> 3) << 10) | ((green(rgb) >> 3) << 5) | (blue(rgb) >> 3);
    const bin = bins.get(key);
    if (bin) bin.places.push(row * width + column);
    else bins.set(key, { rgb, places: [row * width + column] });
  }
  const swatches: Swatch[] = [];
  for (const bin of [...bins.values()].sort((a, b) => b.places.length - a.places.length)) {
    const same = swatches.find(({ rgb }) => colourDistance(rgb, bin.rgb) <= SAME);
    if (same) same.places.push(...bin.places);
    else if (swatches.length < MOST_SWATCHES) swatches.push(bin);
  }
  return { colours, swatches, edges };
}

/** A run is followed as far as the picture's longer side divided by this: enough to tell a band from an area. */
const LONGEST_RUN = 8;
/** A distance in RGB at which a run of colour ends. Less stops it at noise; more lets it run into the next tone. */
const RUN_ENDS = 2 * SAME;
/** At how many places a colour is measured: enough for a median that a few corners do not sway. */
const PLACES_MEASURED = 15;
/** How many directions are tried in a half turn. With fewer, none would run along a slanted wall. */
const DIRECTIONS = 12;

/** How far a swatch's colour usually runs through its samples, in its narrowest and its longest direction. */
export function shapeOf(
  { rgb, places }: Swatch,
  colourAt: ColourAt,
  width: number,
  height: number,
): { narrow: number; long: number } {
  const most = Math.max(width, height) / LONGEST_RUN;
  const runFrom = (place: number, dx: number, dy: number): number => {
    let steps = 1;
    // The stride grows with the distance, as a long run need not be known to the pixel.
    for (; steps < most; steps += 1 + (steps >> 4)) {
      const column = Math.round((place % width) + steps * dx);
      const row = Math.round(Math.floor(place / width) + steps * dy);
      if (column < 0 || row < 0 || column >= width || row >= height) break;
      if (colourDistance(colourAt(column, row), rgb) > RUN_ENDS) break;
    }
    return steps;
  };
  const count = Math.min(PLACES_MEASURED, places.length);
  const spans = Array.from({ length: count }, (_, i) =>
    Array.from({ length: DIRECTIONS }, (_, k) => {
      const [dx, dy] = [Math.cos((k * Math.PI) / DIRECTIONS), Math.sin((k * Math.PI) / DIRECTIONS)];
      const place = places[Math.floor((i * places.length) / count)];
      return runFrom(place, dx, dy) + runFrom(place, -dx, -dy) - 1;
    }),
  );
  return { narrow: median(spans.map((all) => Math.min(...all))), long: median(spans.map((all) => Math.max(...all))) };
}
