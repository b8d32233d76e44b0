import earcut from "earcut";
import { requireConvex } from "./convex-polygon.js";
import { counterClockwise, type Ring, signedArea } from "./ring.js";

/** A simple polygon as convex, counter-clockwise ones: itself, if it is convex. */
export function convexPieces(polygon: Ring): Ring[] {
  const ring = counterClockwise(polygon);
  try {
    requireConvex(ring, 0);
    return [ring];
  } catch {
    const corners = earcut(ring.flat());
    const triangles = Array.from({ length: corners.length / 3 }, (_, t) =>
      corners.slice(3 * t, 3 * t + 3).map((k) => ring[k]),
    );
    return triangles.filter((triangle) => signedArea(triangle) !== 0).map(counterClockwise);
  }
}
