import type { Point } from "../geometry/point.js";
import type { Ring } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { floorOutlines } from "../planning/outlines.js";
import { spaceOf } from "../planning/space.js";

/** The walkable area: a POLYGON with holes, or a MULTIPOLYGON if there are several floors. */
export function toWkt(graph: Euclidean2DNavigationGraph): string {
  const polygons = floorOutlines(spaceOf(graph).mesh).map((rings) => `(${rings.map(ringText).join(", ")})`);
  if (polygons.length === 0) return "POLYGON EMPTY\n";
  return polygons.length === 1 ? `POLYGON ${polygons[0]}\n` : `MULTIPOLYGON (${polygons.join(", ")})\n`;
}

export function ringText(ring: Ring): string {
  return pointsText([...ring, ring[0]]);
}

export function pointsText(points: readonly Point[]): string {
  return `(${points.map((point) => point.join(" ")).join(", ")})`;
}
