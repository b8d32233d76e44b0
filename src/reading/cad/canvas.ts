import { distance, type Point, type Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { complement, dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { fromBitmap, type Runs } from "../mask/runs.js";
import type { Shape } from "./shapes.js";

/** The pixels that a drawing is read on. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** How many of them make a metre. */
  readonly metre: number;
}

export function segmentsOf(shapes: readonly Shape[]): Segment[] {
  return shapes.flatMap(({ lines, isArea }) =>
    lines.flatMap((line) =>
      (isArea ? line : line.slice(1)).map((point, k): Segment => [line.at(isArea ? k - 1 : k) as Point, point]),
    ),
  );
}

/**
 * Paints what is on the lattice. A line takes the pixel to the right of and below each corner that it passes, so all
 * ink lies half a pixel off; `centred` takes that back.
 */
export class Canvas {
  private readonly bytes: Uint8Array;
  private isBlank = true;

  constructor(private readonly sheet: Sheet) {
    this.bytes = new Uint8Array(sheet.width * sheet.height);
  }

  lines(segments: readonly Segment[]): this {
    const { width, height } = this.sheet;
    for (const [a, b] of segments) {
      this.isBlank = false;
      const steps = Math.ceil(distance(a, b)) || 1;
      const [dx, dy] = [(b[0] - a[0]) / steps, (b[1] - a[1]) / steps];
      for (let k = 0; k <= steps; k++) {
        const column = Math.round(a[0] + k * dx);
        const row = Math.round(height - a[1] - k * dy);
        if (column >= 0 && row >= 0 && column < width && row < height) this.bytes[row * width + column] = 1;
      }
    }
    return this;
  }

  /** The pixels whose centres are inside, by the even-odd rule. */
  areas(areas: readonly (readonly Ring[])[]): this {
    const { width, height } = this.sheet;
    for (const rings of areas) {
      this.isBlank = false;
      const crossings = new Map<number, number[]>();
      for (const ring of rings)
        for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
          const b = ring[k];
          const end = Math.min(height, Math.ceil(Math.max(a[1], b[1]) - 0.5));
          for (let line = Math.max(0, Math.ceil(Math.min(a[1], b[1]) - 0.5)); line < end; line++) {
            const x = a[0] + ((line + 0.5 - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
            const column = Math.max(0, Math.min(width, Math.ceil(x - 0.5)));
            if (!crossings.get(line)?.push(column)) crossings.set(line, [column]);
          }
        }
      for (const [line, columns] of crossings) {
        const start = (height - 1 - line) * width;
        columns.sort((a, b) => a - b);
        for (let k = 0; k < columns.length; k += 2) this.bytes.fill(1, start + columns[k], start + columns[k + 1]);
      }
    }
    return this;
  }

  /** What has been painted. The canvas is then blank again. */
  take(): Runs {
    const { width, height } = this.sheet;
    if (this.isBlank) return { width, height, rowStart: new Int32Array(height + 1), xs: new Int32Array(0) };
    const runs = fromBitmap(this.bytes, width, height);
    this.bytes.fill(0);
    this.isBlank = true;
    return runs;
  }
}

/** Puts the faces of what is filled on its outlines, and makes a bare line two pixels wide. */
export function centred(ink: Runs): Runs {
  const thin = subtract(ink, dilate(open(ink, 3), 1));
  const thick = complement(dilate(complement(ink), 1, 0));
  return union(thick, union(dilate(thin, 1, 0), intersect(dilate(thin, 3), ink)));
}
