import { orient, type Point } from "./point.js";
import type { Ring } from "./ring.js";

/** The convex hull, counter-clockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Ring {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (along: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of along) {
      while (kept.length > 1 && orient(...kept[kept.length - 2], ...kept[kept.length - 1], ...point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}
