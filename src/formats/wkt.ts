import type { Point } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import { type Ring, signedArea } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { spaceOf } from "../planning/space.js";

/** The walkable area: a POLYGON with holes, or a MULTIPOLYGON if there are several floors. */
export function toWkt(graph: Euclidean2DNavigationGraph): string {
  const { mesh } = spaceOf(graph);
  const floors: Ring[][] = [];
  for (const loop of mesh.wallLoops()) {
    const floor = mesh.floorOf[mesh.cellOf[loop[0]]];
    floors[floor] ??= [];
    floors[floor].push(...simpleRings(loop.map((e) => pointAt(mesh.xy, e))));
  }
  // A floor's outer ring is its only counter-clockwise one, so it sorts first.
  const polygons = floors.map(
    (rings) =>
      `(${rings
        .sort((a, b) => signedArea(b) - signedArea(a))
        .map(ringText)
        .join(", ")})`,
  );
  if (polygons.length === 0) return "POLYGON EMPTY\n";
  return polygons.length === 1 ? `POLYGON ${polygons[0]}\n` : `MULTIPOLYGON (${polygons.join(", ")})\n`;
}

/** A valid ring may not touch itself, though two rings may touch: so a loop is cut wherever it comes to a point again. */
function simpleRings(loop: Ring): Ring[] {
  const rings: Ring[] = [];
  const path: Point[] = [];
  const places = new Map<string, number>();
  for (const point of loop) {
    const earlier = places.get(`${point}`);
    if (earlier !== undefined) {
      rings.push(path.splice(earlier));
      for (const passed of rings[rings.length - 1]) places.delete(`${passed}`);
    }
    places.set(`${point}`, path.push(point) - 1);
  }
  return [...rings, path].filter((ring) => signedArea(ring) !== 0);
}

export function ringText(ring: Ring): string {
  return pointsText([...ring, ring[0]]);
}

export function pointsText(points: readonly Point[]): string {
  return `(${points.map((point) => point.join(" ")).join(", ")})`;
}
