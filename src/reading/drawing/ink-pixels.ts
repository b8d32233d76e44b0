import { repeatedBytes } from "../image/scan.js";
import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { dilate, intersect, open } from "../mask/morphology.js";
import { type Runs, RunsBuilder } from "../mask/runs.js";
import { type Palette, WHITE } from "./palette.js";

/** A share of the floor's level, below which a pixel is ink. Higher takes in grain; lower loses faint lines. */
const CONTRAST = { clean: 0.88, noisy: 0.84 };
/** In pixels: a picture with a longer side than this tends to have wider lines, and so gets larger blocks. */
const LARGE_PICTURE = 1500;
/**
 * The side in pixels, as a power of two, of the blocks in which the floor's level is taken. With smaller ones a wide
 * line would pass for floor; larger ones follow the edge of a room's tone less closely.
 */
const BLOCK_SHIFT = { small: 2, large: 3 };
/** How many ends of runs to make room for in each row, at first. It changes no result. */
const ROW_CAPACITY = 32;

/**
 * Gives all the ink, and the dark ink. Ink is whatever is darker than the floor around it, by more than compression or
 * grain would make it.
 */
export function threshold(
  levels: Uint8Array,
  width: number,
  height: number,
  palette: Palette,
  isNoisy: boolean,
): Runs[] {
  const darkBelow = Math.round((palette.floor + palette.ink) / 2);
  const contrast = isNoisy ? CONTRAST.noisy : CONTRAST.clean;
  const shift = Math.max(width, height) > LARGE_PICTURE ? BLOCK_SHIFT.large : BLOCK_SHIFT.small;
  const ground = palette.hasFills ? groundOf(levels, width, height, shift) : undefined;
  const columns = (width >> shift) + 1;
  const limits = new Uint8Array(columns).fill(Math.max(darkBelow, contrast * palette.floor));
  const [all, dark] = [0, 1].map(() => new RunsBuilder(width, height, ROW_CAPACITY * height));
  const view = new DataView(levels.buffer);
  const native = globalThis.Buffer?.from(levels.buffer);
  for (let row = 0; row < height; row++) {
    if (ground && row % (1 << shift) === 0)
      for (let k = 0; k < columns; k++)
        limits[k] = Math.max(darkBelow, contrast * ground[(row >> shift) * columns + k]);
    const base = row * width;
    if (!ground && row > 0 && native?.compare(native, base - width, base, base, base + width) === 0) {
      all.repeatRow();
      dark.repeatRow();
      continue;
    }
    for (let x = 0; x < width; ) {
      const level = levels[base + x];
      const same =
        level < darkBelow || level > contrast * WHITE ? repeatedBytes(view, base + x + 1, base + width, 1) : 0;
      if (level < limits[x >> shift]) all.add(x, x + 1 + same);
      if (level < darkBelow) dark.add(x, x + 1 + same);
      x += 1 + same;
    }
    all.endRow();
    dark.endRow();
  }
  return [all.finish(), dark.finish()];
}

/**
 * The floor's level in each block, which is the lightest level in and around it. Next to a darker floor it is that
 * floor's level, so that the border between two tones is not taken for a line.
 */
function groundOf(levels: Uint8Array, width: number, height: number, shift: number): Uint8Array {
  const [columns, rows] = [(width >> shift) + 1, (height >> shift) + 1];
  let ground = new Uint8Array(columns * rows);
  const stride = shift - 1;
  for (let row = 0; row < height; row += stride)
    for (let x = 0, first = (row >> shift) * columns; x < width; x += stride)
      if (levels[row * width + x] > ground[first + (x >> shift)])
        ground[first + (x >> shift)] = levels[row * width + x];
  for (const pick of [Math.max, Math.min, Math.min])
    for (const step of [1, columns]) {
      const before = ground;
      ground = before.slice();
      for (let i = step; i < ground.length - step; i++) ground[i] = pick(before[i - step], before[i], before[i + step]);
    }
  return ground;
}

/** In levels, from the walls' grey. Less breaks a compressed fill into specks; more takes in other tones. */
const GREY_SLACK = 20;
/** The least side, in pixels, and area, in square pixels, of a grey fill. Blur beside a line is thinner or smaller. */
const LEAST_FILL = { side: 2, area: 24 };
/** In pixels: ink this near to a grey fill is the wall's outline. More would take in the lines that touch the wall. */
const FILL_OUTLINE = 2;

/**
 * The ink in and beside flat areas of a grey. The blurred edge of a black line has that grey too, but no area of it.
 */
export function greyWalls(levels: Uint8Array, ink: Runs, grey: number, floor: number): Runs {
  const { width, height, rowStart, xs } = ink;
  const [flat, inked] = [0, 1].map(() => new RunsBuilder(width, height));
  for (let row = 0; row < height; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2)
      for (let x = xs[k]; x < xs[k + 1]; x++) {
        if (Math.abs(levels[row * width + x] - grey) < GREY_SLACK) flat.add(x, x + 1);
        if (levels[row * width + x] < (grey + floor) / 2) inked.add(x, x + 1);
      }
    flat.endRow();
    inked.endRow();
  }
  const areas = findBlobs(open(flat.finish(), LEAST_FILL.side), "corners");
  return intersect(
    inked.finish(),
    dilate(
      keepBlobs(areas, (area) => areas.areas[area] >= LEAST_FILL.area),
      FILL_OUTLINE,
    ),
  );
}

/** In square pixels: a speck up to this size is a scan's grain. More would remove the dots of a faint line. */
const LARGEST_GRAIN = 2;

export function withoutGrain(ink: Runs): Runs {
  const blobs = findBlobs(ink, "corners");
  return keepBlobs(blobs, (blob) => blobs.areas[blob] > LARGEST_GRAIN);
}
