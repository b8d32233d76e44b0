import { clipSegment } from "../../geometry/clip.js";
import { direction, distance, distanceToSegment, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { type Cutout, carve } from "./carve.js";
import type { Mesh } from "./mesh.js";

/** A chord across this angle stays within 2% of its arc: cos(π/16) = 0.9808. */
const CHORD = Math.PI / 8;
/** A gap of exactly the agent's width lets it through. */
const EXACT_FIT = 0.9999;

/**
 * Where the centre of a disc can be: the mesh less a strip along each wall and a disc about each corner. So
 * clearance is the real distance to walls, and a planner for points is a planner for discs.
 */
export function inset(mesh: Mesh, radius: number): Mesh {
  return carve(mesh, margins(mesh, radius * EXACT_FIT));
}

function* margins(mesh: Mesh, radius: number): Generator<Cutout> {
  const walls = [...mesh.twin.keys()]
    .filter((e) => mesh.twin[e] < 0)
    .map((e) => ({ e, length: distance(...mesh.ends(e)) }));
  // Long walls go first: their strips take away the most, and spare the rest many cuts.
  walls.sort((a, b) => b.length - a.length);
  const cutout = (ring: Ring, wall: number): Cutout => ({
    ring,
    cells: cellsUnder(mesh, ring, mesh.cellOf[wall], 2 * radius),
  });
  for (const { e, length } of walls) if (length > mesh.epsilon) yield cutout(strip(mesh, e, radius), e);
  for (const { e } of walls) if (mesh.isCorner[e]) yield cutout(disc(mesh, e, radius), e);
}

function strip(mesh: Mesh, wall: number, radius: number): Ring {
  const [a, b] = mesh.ends(wall);
  const [ux, uy] = direction(a, b);
  // Where no disc covers the joint, strips overlap a little, so that no hair of floor is left between them.
  const [back, on] = [wall, mesh.next[wall]].map((e) => (mesh.isCorner[mesh.vertexOf[e]] ? 0 : 1e-3 * radius));
  const at = ([x, y]: Point, along: number, out: number): Point => [
    x + along * ux - out * uy,
    y + along * uy + out * ux,
  ];
  return [at(b, on, radius), at(a, -back, radius), at(a, -back, 0), at(b, on, 0)];
}

/** Fine between the two walls' normals; coarse elsewhere, where the strips and other discs decide. */
function disc(mesh: Mesh, corner: number, radius: number): Ring {
  const [[x, y], ahead] = mesh.ends(corner);
  const [behind] = mesh.ends(mesh.wallBefore[corner]);
  const [ux, uy, vx, vy] = [ahead[0] - x, ahead[1] - y, x - behind[0], y - behind[1]];
  const first = Math.atan2(ux, -uy);
  const sweep = Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
  const steps = sweep < 1e-4 ? 0 : Math.ceil(sweep / CHORD - 1e-9);
  const fine = Array.from({ length: steps + 1 }, (_, k) => first + (sweep * k) / (steps || 1));
  const coarse = [1, 2, 3].map((k) => first + sweep + ((2 * Math.PI - sweep) * k) / 4);
  return [...fine, ...coarse].map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}

/**
 * Spreads through open edges only, so that a wall does not narrow a floor that lies over or under its own. Nor does a
 * long shape pass up a flight and onto the next storey: it leaves a sheet only within `reach` of where it came onto it.
 */
export function cellsUnder(mesh: Mesh, ring: Ring, first: number, reach = Infinity): Set<number> {
  const cells = new Set([first]);
  const cameOnAt = new Map<number, Point>();
  for (const cell of cells)
    for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++) {
      const twin = mesh.twin[e];
      const part = twin >= 0 && !cells.has(mesh.cellOf[twin]) && clipSegment(...mesh.ends(e), ring, mesh.epsilon);
      if (!part) continue;
      const sheet = mesh.sheetOf[mesh.cellOf[twin]];
      if (sheet !== mesh.sheetOf[first] && !cameOnAt.has(sheet)) {
        const before = cameOnAt.get(mesh.sheetOf[cell]);
        if (before && distanceToSegment(...part, before) > reach) continue;
        cameOnAt.set(sheet, lerp(...part, 0.5));
      }
      cells.add(mesh.cellOf[twin]);
    }
  return cells;
}
