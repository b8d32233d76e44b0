import { type Bounds, distance, type Point } from "../geometry/point.js";
import { type Polygons, ringAt } from "../geometry/polygons.js";
import { nearestOnRing } from "../geometry/ring.js";

/** The first search reaches this part of the graph's size, and each later one twice as far. */
const FIRST_REACH = 1 / 256;

/**
 * The nearest point on any region's boundary, if that is at most `within` away. Of regions that are equally near, the
 * lowest counts. `near` lists at least the regions that come within a distance of the point.
 */
export function nearestBoundaryPoint(
  regions: Polygons,
  { minX, minY, maxX, maxY }: Bounds,
  near: (reach: number) => number[],
  point: Point,
  within: number,
): { region: number; point: Point } | undefined {
  const size = Math.hypot(maxX - minX, maxY - minY);
  const limit = Math.min(within, distance(point, [minX, minY]) + 2 * size);
  for (let reach = Math.min(limit, FIRST_REACH * size); ; reach = Math.min(limit, 2 * reach)) {
    let best: { region: number; point: Point } | undefined;
    let least = reach;
    for (const region of near(reach).sort((a, b) => b - a)) {
      const candidate = nearestOnRing(ringAt(regions, region), point);
      if (distance(candidate, point) > least) continue;
      best = { region, point: candidate };
      least = distance(candidate, point);
    }
    if (best || !(reach < limit)) return best;
  }
}
