import type { Point } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons, unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, signedArea } from "../../geometry/ring.js";
import type { GraphShape } from "../../graph/graph-data.js";
import type { FloorMask } from "../../reading/mask/floor-mask.js";
import { toBitmap } from "../../reading/mask/runs.js";
import { completeRegions, pixelCentre } from "./complete.js";

const FREE = 1;
const TAKEN = 2;

/** Left, top, right, bottom, in pixels; the last two are one past the box. Side `s` is the one at `box[s]`. */
type Box = [number, number, number, number];
const SIDES = [0, 1, 2, 3];

/**
 * NaviGator: a unit square at each seed grows, side by side and in turn with the others, until it meets walls
 * or other regions. Walls are pixels, so regions stay rectangles. The result is on the lattice, y up.
 */
export function navigatorRegions(mask: FloorMask, tolerance: number): GraphShape {
  const site = new Site(mask);
  const boxes = site.grow(mask.seeds);
  // A floor without seeds gets one in each room, largest first, unless a region has reached that room by then.
  if (boxes.length === 0) for (const seed of roomCentres(mask, tolerance)) boxes.push(...site.grow([seed]));
  return site.findPassages(boxes);
}

function roomCentres(mask: FloorMask, tolerance: number): Point[] {
  return unpackPolygons(completeRegions(mask, tolerance).regions)
    .map((ring) => ({ area: signedArea(ring), centre: centroidOf(ring) }))
    .sort((a, b) => b.area - a.area)
    .map(({ centre }) => [Math.floor(centre[0]), Math.floor(mask.floor.height - centre[1])]);
}

class Site {
  private readonly width: number;
  private readonly height: number;
  private readonly pixels: Uint8Array;

  constructor({ floor }: FloorMask) {
    this.width = floor.width;
    this.height = floor.height;
    this.pixels = toBitmap(floor, FREE);
  }

  grow(seeds: readonly Point[]): Box[] {
    const boxes: Box[] = [];
    for (const [column, row] of seeds) {
      if (this.pixels[row * this.width + column] !== FREE) continue;
      this.pixels[row * this.width + column] = TAKEN;
      boxes.push([column, row, column + 1, row + 1]);
    }
    // Each entry is 4 × box + side. A side that was stopped stays stopped.
    let growing = Array.from({ length: 4 * boxes.length }, (_, i) => i);
    while (growing.length > 0) growing = growing.filter((entry) => this.advance(boxes[entry >> 2], entry & 3));
    return boxes;
  }

  /** Advances each side over free floor, pixel by pixel; a stretch of it that reaches one region is a passage. */
  findPassages(boxes: readonly Box[]): GraphShape {
    const { height } = this;
    const regions = packPolygons(
      boxes.map(([left, top, right, bottom]): Point[] => [
        [left, height - bottom],
        [right, height - bottom],
        [right, height - top],
        [left, height - top],
      ]),
    );
    const grid = new PolygonGrid(regions, 0);
    const [tails, heads, segments]: number[][] = [[], [], []];
    for (const [tail, box] of boxes.entries())
      for (const side of SIDES) {
        const level = side & 1;
        const end = box[3 - level];
        let head = -1;
        for (let along = box[1 - level], from = along; along <= end; along++) {
          const reached = along < end ? this.regionAhead(box, side, along, grid) : -1;
          if (reached === head) continue;
          if (head >= 0) {
            tails.push(tail);
            heads.push(head);
            for (const at of side === 0 || side === 3 ? [from, along] : [along, from])
              segments.push(level ? at : box[side], height - (level ? box[side] : at));
          }
          head = reached;
          from = along;
        }
      }
    return {
      regions,
      tails: Int32Array.from(tails),
      heads: Int32Array.from(heads),
      segments: Float64Array.from(segments),
    };
  }

  private advance(box: Box, side: number): boolean {
    const { pixels, width } = this;
    const level = side & 1;
    const line = side < 2 ? box[side] - 1 : box[side];
    if (line < 0 || line >= (level ? this.height : width)) return false;
    const stride = level ? 1 : width;
    const first = level ? line * width + box[0] : box[1] * width + line;
    const end = first + stride * (box[3 - level] - box[1 - level]);
    for (let i = first; i < end; i += stride) if (pixels[i] !== FREE) return false;
    for (let i = first; i < end; i += stride) pixels[i] = TAKEN;
    box[side] += side < 2 ? -1 : 1;
    return true;
  }

  private regionAhead(box: Box, side: number, along: number, grid: PolygonGrid): number {
    const level = side & 1;
    const step = side < 2 ? -1 : 1;
    const size = level ? this.height : this.width;
    for (let line = side < 2 ? box[side] - 1 : box[side]; line >= 0 && line < size; line += step) {
      const pixel = this.pixels[level ? line * this.width + along : along * this.width + line];
      if (pixel === TAKEN) return grid.locate(...pixelCentre(level ? [along, line] : [line, along], this.height));
      if (pixel !== FREE) break;
    }
    return -1;
  }
}
