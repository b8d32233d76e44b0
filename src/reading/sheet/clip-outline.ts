import {
  type Bounds,
  distance,
  distanceToSegment,
  leftOf,
  lerp,
  nearestAlong,
  type Point,
  type Segment,
} from "../../geometry/point.js";
import { type Ring, sidesOf } from "../../geometry/ring.js";

/** More bands than this cost more memory for tall sides than they save time. */
const MOST_BANDS = 256;
const SIDES_PER_BAND = 8;

/** With no points, its minima are above its maxima. */
export function boxAround(lines: readonly (readonly Point[])[]): Bounds {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines)
    for (const point of line) {
      minX = Math.min(minX, point[0]);
      maxX = Math.max(maxX, point[0]);
      minY = Math.min(minY, point[1]);
      maxY = Math.max(maxY, point[1]);
    }
  return { minX, minY, maxX, maxY };
}

export function grown({ minX, minY, maxX, maxY }: Bounds, by: number): Bounds {
  return { minX: minX - by, minY: minY - by, maxX: maxX + by, maxY: maxY + by };
}

export function boxesMeet(a: Bounds, b: Bounds): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** The rings of a clip, with their sides sorted into level bands so that a mark looks only at those near it. */
export class ClipOutline {
  readonly box: Bounds;
  private readonly rings: readonly Ring[];
  private readonly bands: { side: Segment; box: Bounds; firstBand: number }[][];
  private readonly isRectangle: boolean;

  constructor(rings: readonly Ring[]) {
    this.rings = rings.filter((ring) => ring.length > 2 && ring.every(([x, y]) => Number.isFinite(x + y)));
    this.box = boxAround(this.rings);
    const sides = this.rings.flatMap(sidesOf).filter(([a, b]) => distance(a, b) > 0);
    const isLevel = sides.length === 4 ? sides.map(([a, b]) => (a[1] === b[1] ? "-" : a[0] === b[0] ? "|" : "/")) : [];
    this.isRectangle = ["-|-|", "|-|-"].includes(isLevel.join(""));
    this.bands = Array.from({ length: Math.min(MOST_BANDS, 1 + sides.length / SIDES_PER_BAND) }, () => []);
    for (const side of sides) {
      const box = boxAround([side]);
      const entry = { side, box, firstBand: this.bandAt(box.minY) };
      for (let band = entry.firstBand; band <= this.bandAt(box.maxY); band++) this.bands[band].push(entry);
    }
  }

  /** Where all of a box lies; undefined if the edge may pass through it. A box that is nowhere is outside. */
  sideOf(box: Bounds, slack: number): "inside" | "outside" | undefined {
    const [near, own] = [grown(box, slack), grown(this.box, slack)];
    if (!Number.isFinite(near.maxX - near.minX + near.maxY - near.minY) || !boxesMeet(near, this.box)) return "outside";
    if (this.isRectangle && box.minX >= own.minX && box.maxX <= own.maxX && box.minY >= own.minY)
      if (box.maxY <= own.maxY) return "inside";
    if (this.sidesNear(near).length > 0) return undefined;
    return this.encloses([box.minX, box.minY]) ? "inside" : "outside";
  }

  /** Whether a point is inside, or within `slack` of the edge. */
  holds(point: Point, slack: number): boolean {
    if (this.encloses(point)) return true;
    return this.sidesNear(grown(boxAround([[point]]), slack)).some(([a, b]) => distanceToSegment(a, b, point) <= slack);
  }

  /** The places between a and b, in order, at which that line crosses, joins or leaves the edge. */
  cutsOf(a: Point, b: Point, slack: number): Point[] {
    const shares: number[] = [];
    for (const [c, d] of this.sidesNear(grown(boxAround([[a, b]]), slack))) {
      const [first, second] = [leftOf(a, b, c), leftOf(a, b, d)];
      const meeting = Math.abs(first) <= slack ? c : first * second < 0 && lerp(c, d, first / (first - second));
      if (meeting) shares.push(nearestAlong(...a, ...b, ...meeting));
    }
    const least = slack / distance(a, b);
    const cuts: Point[] = [];
    let last = 0;
    for (const share of shares.sort((p, q) => p - q)) {
      if (share - last <= least || 1 - share <= least) continue;
      cuts.push(lerp(a, b, share));
      last = share;
    }
    return cuts;
  }

  /** Rings that enclose the same within a box, and do not leave it (Sutherland and Hodgman). */
  ringsWithin({ minX, minY, maxX, maxY }: Bounds): Ring[] {
    return this.rings
      .map((ring) => cutOff(cutOff(cutOff(cutOff(ring, 0, minX, -1), 0, maxX, 1), 1, minY, -1), 1, maxY, 1))
      .filter((ring) => ring.length > 2);
  }

  private bandAt(y: number): number {
    const share = (y - this.box.minY) / (this.box.maxY - this.box.minY) || 0;
    return Math.max(0, Math.min(this.bands.length - 1, Math.floor(share * this.bands.length)));
  }

  private sidesNear(near: Bounds): Segment[] {
    const [from, to] = [this.bandAt(near.minY), this.bandAt(near.maxY)];
    const sides: Segment[] = [];
    for (let band = from; band <= to; band++)
      for (const { side, box, firstBand } of this.bands[band])
        if (band === Math.max(from, firstBand) && boxesMeet(box, near)) sides.push(side);
    return sides;
  }

  private encloses([x, y]: Point): boolean {
    let isInside = false;
    for (const { side } of this.bands[this.bandAt(y)]) {
      const [a, b] = side;
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
    }
    return isInside;
  }
}

/** A ring without what lies past a limit on one axis: above it if `sign` is 1, and below it if -1. */
function cutOff(ring: Ring, axis: 0 | 1, limit: number, sign: 1 | -1): Ring {
  const isKept = (point: Point): boolean => sign * (point[axis] - limit) <= 0;
  const left: Point[] = [];
  for (const [a, b] of sidesOf(ring)) {
    if (isKept(a)) left.push(a);
    if (isKept(a) === isKept(b)) continue;
    const [x, y] = lerp(a, b, (limit - a[axis]) / (b[axis] - a[axis]));
    left.push(axis === 0 ? [limit, y] : [x, limit]);
  }
  return left;
}
