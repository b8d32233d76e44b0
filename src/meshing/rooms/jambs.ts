import { distance, lerp, orient, type Point, type Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons } from "../../geometry/polygons.js";
import type { Outlines } from "../../reading/mask/trace.js";
import type { FineOutlines } from "../regions/triangulate.js";
import { Ruler } from "./ruler.js";

/** How many pixels a cut's end may be off, in any direction. */
const SLACK = 4;
/** In pixels: a place that is nearer to a line than this is on it, but for rounding. */
const TOUCHING = 1e-6;
/** How far an end may move to a jamb's corner: the more of these two. Farther, it could take another wall's corner. */
const FARTHEST_CORNER = { pixels: 2 * SLACK, lengths: 0.25 };
/**
 * In pixels: the grid of sides pads each by this, so that rounding cannot leave one out of a bucket that it touches.
 */
const GRID_MARGIN = 0.01;

/** A place on an outline: on the side that starts at a corner, a share of the way along it. */
export interface Jamb {
  readonly corner: number;
  readonly share: number;
}

/** A stretch of a cut that runs over the floor, from one outline to the next. */
type Span = readonly [Jamb, Jamb];

interface Hit extends Jamb {
  readonly along: number;
  /** Whether the floor lies just before, and just beyond. */
  readonly closes: boolean;
  readonly opens: boolean;
}

/** Finds where approximate cuts meet the floor's outlines. */
export class JambFinder {
  private readonly after: Int32Array;
  private readonly before: Int32Array;
  private readonly grid: PolygonGrid;

  constructor(private readonly outlines: Outlines) {
    const { start, x } = outlines;
    this.after = new Int32Array(x.length);
    this.before = new Int32Array(x.length);
    for (let i = 0; i + 1 < start.length; i++)
      for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++) {
        this.after[a] = b;
        this.before[b] = a;
      }
    this.grid = new PolygonGrid(packPolygons(Array.from(x, (_, corner) => this.side(corner))), GRID_MARGIN, 1);
  }

  /** The spans of a cut, in order: several if a post stands in it, and none if it does not fit the floor. */
  spansOf(segment: Segment): Span[] {
    const given = new Ruler(segment);
    if (!(given.length > 0 && given.length < Infinity)) return [];
    const reach = given.length / 2 + SLACK;
    const hits = this.hits(given, reach + SLACK);
    const ruler = new Ruler([this.settleEnd(given, hits, 0), this.settleEnd(given, hits, given.length)]);
    if (ruler.length === 0) return [];
    const spans = floorSpans(this.hits(ruler, reach + SLACK));
    const inside = ([from, to]: Hit[]): number => Math.min(to.along, ruler.length) - Math.max(from.along, 0);
    const outside = (span: Hit[]): number => span[1].along - span[0].along - inside(span);
    const widest = spans.reduce((most, span) => Math.max(most, inside(span)), TOUCHING);
    // An end that pokes through a thin wall must not cut the room beyond.
    const kept = spans.filter((span) => inside(span) === widest || inside(span) > outside(span));
    const extension = kept.reduce((sum, span) => sum + outside(span), 0);

    return extension <= reach ? kept.map(([from, to]) => [this.rounded(from), this.rounded(to)]) : [];
  }

  private corner(index: number): Point {
    return [this.outlines.x[index], this.outlines.y[index]];
  }

  private side(corner: number): Segment {
    return [this.corner(corner), this.corner(this.after[corner])];
  }

  /** A cut along a wall's face may just miss the jamb. Then its end moves to the jamb's corner. */
  private settleEnd(ruler: Ruler, hits: readonly Hit[], along: number): Point {
    const end = ruler.at(along);
    const ahead = hits.find((hit) => hit.along > along);
    const inWall = ahead ? !ahead.closes : hits.at(-1)?.opens === false;
    const gap = hits.reduce((least, hit) => Math.min(least, Math.abs(hit.along - along)), Infinity);
    if (inWall || gap <= SLACK) return end;
    let [best, least] = [end, Math.min(gap, Math.max(FARTHEST_CORNER.pixels, FARTHEST_CORNER.lengths * ruler.length))];
    for (const index of ruler.nearby(this.grid, least)) {
      const corner = this.corner(index);
      if (Math.abs(ruler.across(corner)) > SLACK || distance(corner, end) >= least) continue;
      [best, least] = [corner, distance(corner, end)];
    }
    return best;
  }

  /** Every place where the ruler's line meets an outline within `margin` of its ends, in order. */
  private hits(ruler: Ruler, margin: number): Hit[] {
    const hits: Hit[] = [];
    for (const corner of ruler.nearby(this.grid, margin)) {
      const [a, b] = this.side(corner);
      const [fromA, fromB] = [ruler.across(a), ruler.across(b)];
      if (Math.abs(fromA) < TOUCHING) {
        const last = this.corner(this.before[corner]);
        const isFloorToward = (sign: number): boolean => {
          const [leftOfLast, leftOfNext] = [sign * ruler.across(last) > TOUCHING, sign * fromB < -TOUCHING];
          return orient(...last, ...a, ...b) > 0 ? leftOfLast && leftOfNext : leftOfLast || leftOfNext;
        };
        hits.push({ corner, share: 0, along: ruler.along(a), closes: isFloorToward(-1), opens: isFloorToward(1) });
      } else if (Math.abs(fromB) >= TOUCHING && fromA > 0 !== fromB > 0) {
        const share = fromA / (fromA - fromB);
        hits.push({ corner, share, along: ruler.along(lerp(a, b, share)), closes: fromA < 0, opens: fromA > 0 });
      }
    }
    return hits
      .filter(({ along }) => along >= -margin && along <= ruler.length + margin)
      .sort((a, b) => a.along - b.along || Number(a.opens) - Number(b.opens));
  }

  /** Moves a place by half a pixel at most, to one that is exact in binary, so that tests of side stay exact. */
  private rounded({ corner, share }: Jamb): Jamb {
    const [a, b] = this.side(corner);
    const steps = stepsAlong(a, b);
    // Halfway, both jambs of a door round to the same face of the wall, though their sides run opposite ways.
    const step = Math.round(share * steps + Math.sign(b[0] - a[0] || b[1] - a[1]) * TOUCHING);
    return step >= steps ? { corner: this.after[corner], share: 0 } : { corner, share: Math.max(0, step) / steps };
  }
}

function floorSpans(hits: readonly Hit[]): Hit[][] {
  return hits.slice(1).flatMap((hit, i) => (hits[i].opens && hit.along > hits[i].along ? [[hits[i], hit]] : []));
}

/** Into how many equal parts, none longer than a pixel, a side divides at points that are exact in binary. */
export function stepsAlong(a: Point, b: Point): number {
  let [steps, rest] = [Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])];
  while (rest > 0) [steps, rest] = [rest, steps % rest];
  while (steps < distance(a, b)) steps *= 2;
  return steps;
}

/** The outlines with a corner at each jamb, and the number of that corner. */
export function addCorners(
  { start, x, y }: Outlines,
  jambs: readonly Jamb[],
): { outlines: FineOutlines; cornerOf: Map<Jamb, number> } {
  const sorted = [...jambs].sort((a, b) => a.corner - b.corner || a.share - b.share);
  const [newStart, newX, newY] = [new Int32Array(start.length), [] as number[], [] as number[]];
  const cornerOf = new Map<Jamb, number>();
  for (let i = 0, k = 0; i + 1 < start.length; i++) {
    for (let a = start[i]; a < start[i + 1]; a++) {
      const b = a + 1 < start[i + 1] ? a + 1 : start[i];
      newX.push(x[a]);
      newY.push(y[a]);
      for (let last = 0; sorted[k]?.corner === a; last = sorted[k++].share) {
        if (sorted[k].share > last) {
          const steps = stepsAlong([x[a], y[a]], [x[b], y[b]]);
          const step = Math.round(sorted[k].share * steps);
          newX.push(x[a] + ((x[b] - x[a]) * step) / steps);
          newY.push(y[a] + ((y[b] - y[a]) * step) / steps);
        }
        cornerOf.set(sorted[k], newX.length - 1);
      }
    }
    newStart[i + 1] = newX.length;
  }
  return { outlines: { start: newStart, x: Float64Array.from(newX), y: Float64Array.from(newY) }, cornerOf };
}
