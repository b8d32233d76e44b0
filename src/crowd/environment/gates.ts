import { clipSegment } from "../../geometry/clip.js";
import { convexPieces } from "../../geometry/convex-pieces.js";
import { boundsOf, direction, distance, lerp, type Point, type Segment } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { band, type Ring, ringContains, sidesOf } from "../../geometry/ring.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import type { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "./environment.js";
import type { Exit, Gate } from "./exit.js";
import { storeySheet } from "./levels.js";
import type { Walls } from "./walls.js";

/** How far from an edge exit floor is looked for, in radii. Beyond the last, the exit is behind a wall, not in it. */
const DEPTHS = [1.03, 1.3, 1.7, 2.2];
/** Half the thickness that a line is given, as a share of its length. */
const HAIR = 1e-4;

const gates = new WeakMap<object, WeakMap<Exit, Gate | undefined>>();

/** None if no agent of this radius can enter the exit: it is off the floor, or too narrow. */
export function gateOf(environment: Environment, exit: Exit, radius: number): Gate | undefined {
  const { floor } = environment;
  const space = floor?.space.withRadius(radius);
  const known = gates.get(space ?? environment) ?? new WeakMap<Exit, Gate | undefined>();
  gates.set(space ?? environment, known);
  if (!known.has(exit)) {
    const sheet = storeySheet(environment.building, exit.storey, "an exit");
    known.set(exit, floor && space ? findGate(exit, sheet, space, floor.walls[sheet]) : { ring: ringOf(exit), sheet });
  }
  return known.get(exit);
}

function lineOf({ polygon }: Exit): Segment | undefined {
  return polygon.length === 2 ? [polygon[0], polygon[1]] : undefined;
}

function ringOf(exit: Exit): Ring {
  const line = lineOf(exit);
  return line ? band(line, HAIR * distance(...line), HAIR * distance(...line), 0) : exit.polygon;
}

function findGate(exit: Exit, sheet: number, space: Space, walls: Walls): Gate | undefined {
  const ring = ringOf(exit);
  if (overlaps(space.mesh, ring, sheet)) return { ring, sheet };
  const threshold = lineOf(exit) ?? edgeWithin(ring, walls, space);
  return threshold && gateBefore(threshold, sheet, space);
}

function overlaps(mesh: Mesh, ring: Ring, sheet: number): boolean {
  return mesh
    .around(ring, sheet)
    .some(
      (cell) =>
        ringContains(ring, ...pointAt(mesh.centres, cell)) ||
        sidesOf(ring).some(([a, b]) => distance(a, b) > 0 && clipSegment(a, b, ringAt(mesh, cell), mesh.epsilon / 2)),
    );
}

/** The stretch of the floor's edge that a polygon covers, or nearly does, as one straight line along its longest wall. */
function edgeWithin(ring: Ring, walls: Walls, { mesh, radius }: Space): Segment | undefined {
  const { minX, minY, maxX, maxY } = boundsOf(ring.flat());
  const near = walls.near([minX, minY], [maxX, maxY], radius).map((wall) => walls.segment(wall));
  for (const slack of [mesh.epsilon, radius / 2, radius]) {
    const parts = convexPieces(ring)
      .flatMap((piece) => near.map(([a, b]) => clipSegment(a, b, piece, slack)))
      .filter((part): part is Segment => part !== undefined && distance(...part) > 0)
      .sort((a, b) => distance(...b) - distance(...a));
    if (parts.length === 0) continue;
    const [[x, y]] = parts[0];
    const [ux, uy] = direction(...parts[0]);
    const extent = (points: readonly Point[]): number[] => points.map((p) => (p[0] - x) * ux + (p[1] - y) * uy);
    const [ofWalls, ofRing] = [extent(parts.flat()), extent(ring)];
    const from = Math.max(Math.min(...ofWalls), Math.min(...ofRing));
    const to = Math.min(Math.max(...ofWalls), Math.max(...ofRing));
    if (to - from >= 2 * radius * 0.99)
      return [
        [x + from * ux, y + from * uy],
        [x + to * ux, y + to * uy],
      ];
  }
  return undefined;
}

/** The places from which a body steps straight out: it touches the edge, and clears both of its ends. */
function gateBefore(threshold: Segment, sheet: number, { mesh, radius }: Space): Gate | undefined {
  const width = distance(...threshold);
  if (width < 2 * radius * 0.99) return undefined;
  const inset = 0.9 * radius;
  const [ux, uy] = direction(...threshold);
  const fitsAt = (aside: number): boolean =>
    [0.5, 0.25, 0.75].some((t) => {
      const [x, y] = lerp(...threshold, t);
      return mesh.locate(x - aside * uy, y + aside * ux, sheet) >= 0;
    });
  for (const depth of DEPTHS.map((radii) => radii * radius)) {
    const [left, right] = [fitsAt(depth) ? depth : 0, fitsAt(-depth) ? depth : 0];
    if (left + right > 0) return { ring: band(threshold, left, right, -inset), sheet, threshold };
  }
  return undefined;
}
