import { norm } from "../../geometry/point.js";
import { Carving } from "./carve.js";
import { Footprint } from "./footprint.js";
import type { Mesh } from "./mesh.js";
import { Stencil } from "./stencil.js";

/** A chord across this angle stays within 2% of its arc: cos(π/16) = 0.9808. */
const CHORD = Math.PI / 8;
/** A gap of exactly the agent's width lets it through. */
const EXACT_FIT = 0.9999;

/**
 * Where the centre of a disc can be: the mesh less a strip along each wall and a disc about each corner. So
 * clearance is the real distance to walls, and a planner for points is a planner for discs.
 */
export function inset(mesh: Mesh, radius: number): Mesh {
  const { xy, next, twin } = mesh;
  const margin = radius * EXACT_FIT;
  const walls: number[] = [];
  const lengths = new Float64Array(twin.length);
  for (let e = 0; e < twin.length; e++) {
    if (twin[e] >= 0) continue;
    walls.push(e);
    lengths[e] = norm(xy[2 * next[e]] - xy[2 * e], xy[2 * next[e] + 1] - xy[2 * e + 1]);
  }
  // Long walls go first: their strips take away the most, and spare the rest many cuts.
  walls.sort((a, b) => lengths[b] - lengths[a]);

  const [carving, stencil, footprint] = [new Carving(mesh), new Stencil(), new Footprint(mesh)];
  const takeOut = (wall: number): void => {
    const { data, length } = footprint.of(stencil, mesh.cellOf[wall], 2 * margin);
    for (let k = 0; k < length; k++) carving.takeOut(stencil, data[k]);
  };
  for (const wall of walls) {
    if (lengths[wall] <= mesh.epsilon) break;
    drawStrip(stencil, mesh, wall, margin);
    takeOut(wall);
  }
  for (const wall of walls) {
    if (!mesh.isCorner[wall]) continue;
    drawDisc(stencil, mesh, wall, margin);
    takeOut(wall);
  }
  return carving.finish();
}

function drawStrip(stencil: Stencil, { xy, next, isCorner, vertexOf }: Mesh, wall: number, radius: number): void {
  const ax = xy[2 * wall];
  const ay = xy[2 * wall + 1];
  const bx = xy[2 * next[wall]];
  const by = xy[2 * next[wall] + 1];
  const length = norm(bx - ax, by - ay);
  const ux = (bx - ax) / length;
  const uy = (by - ay) / length;
  // Where no disc covers the joint, strips overlap a little, so that no hair of floor is left between them.
  const back = isCorner[vertexOf[wall]] ? 0 : 1e-3 * radius;
  const on = isCorner[vertexOf[next[wall]]] ? 0 : 1e-3 * radius;
  stencil.clear();
  stencil.add(bx + on * ux - radius * uy, by + on * uy + radius * ux);
  stencil.add(ax - back * ux - radius * uy, ay - back * uy + radius * ux);
  stencil.add(ax - back * ux, ay - back * uy);
  stencil.add(bx + on * ux, by + on * uy);
  stencil.close();
}

/** Fine between the two walls' normals; coarse elsewhere, where the strips and other discs decide. */
function drawDisc(stencil: Stencil, { xy, next, wallBefore }: Mesh, corner: number, radius: number): void {
  const x = xy[2 * corner];
  const y = xy[2 * corner + 1];
  const ux = xy[2 * next[corner]] - x;
  const uy = xy[2 * next[corner] + 1] - y;
  const vx = x - xy[2 * wallBefore[corner]];
  const vy = y - xy[2 * wallBefore[corner] + 1];
  const first = Math.atan2(ux, -uy);
  const sweep = Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
  const steps = sweep < 1e-4 ? 0 : Math.ceil(sweep / CHORD - 1e-9);
  stencil.clear();
  for (let k = 0; k <= steps + 3; k++) {
    const angle =
      k <= steps ? first + (sweep * k) / (steps || 1) : first + sweep + ((2 * Math.PI - sweep) * (k - steps)) / 4;
    stencil.add(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }
  stencil.close();
}
