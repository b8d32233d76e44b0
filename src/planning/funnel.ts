import { orient, type Point } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import type { Mesh } from "./mesh/mesh.js";

const insideEnds = new Float64Array(4);

/**
 * The shortest polyline that crosses a corridor's edges in order (Lee and Preparata, 1984). If `turns` is given,
 * it gets, for each point between the ends, the index of the last edge that the point is an end of.
 */
export function funnel(mesh: Mesh, corridor: readonly number[], from: Point, to: Point, turns?: number[]): Point[] {
  const points = [from];
  if (corridor.length > 0) {
    const { cellOf, twin } = mesh;
    mesh.moveInside(cellOf[corridor[0]], from[0], from[1], insideEnds, 0);
    mesh.moveInside(cellOf[twin[corridor[corridor.length - 1]]], to[0], to[1], insideEnds, 2);
    for (const vertex of cornersOf(mesh, mesh.xy, corridor, insideEnds, turns)) points.push(pointAt(mesh.xy, vertex));
  }
  points.push(to);
  return points;
}

/** The vertices at which that polyline turns, were the vertices at `xy`, and its two ends at `ends`. */
export function cornersOf(
  { next, vertexOf }: Mesh,
  xy: Float64Array,
  corridor: readonly number[],
  ends: Float64Array,
  turns?: number[],
): number[] {
  const count = corridor.length;
  const corners: number[] = [];
  let x = ends[0];
  let y = ends[1];
  let apex = -1;
  // The funnel's sides: the ends of two edges of the corridor, or −1 while a side is still at the apex.
  let right = -1;
  let left = -1;
  let rightAt = 0;
  let leftAt = 0;
  for (let i = 0; i <= count; i++) {
    const a = i < count ? vertexOf[corridor[i]] : -2;
    const b = i < count ? vertexOf[next[corridor[i]]] : -2;
    const ax = i < count ? xy[2 * a] : ends[2];
    const ay = i < count ? xy[2 * a + 1] : ends[3];
    const bx = i < count ? xy[2 * b] : ends[2];
    const by = i < count ? xy[2 * b + 1] : ends[3];
    const turnsLeft = a !== apex && left >= 0 && isPast(xy[2 * left] - x, xy[2 * left + 1] - y, ax - x, ay - y);
    const turnsRight = b !== apex && right >= 0 && isPast(bx - x, by - y, xy[2 * right] - x, xy[2 * right + 1] - y);
    if (!turnsLeft && !turnsRight) {
      if (a !== apex && (right < 0 || orient(x, y, xy[2 * right], xy[2 * right + 1], ax, ay) >= 0)) {
        right = a;
        rightAt = i;
      }
      if (b !== apex && (left < 0 || orient(x, y, xy[2 * left], xy[2 * left + 1], bx, by) <= 0)) {
        left = b;
        leftAt = i;
      }
      continue;
    }
    apex = turnsLeft ? left : right;
    i = turnsLeft ? leftAt : rightAt;
    x = xy[2 * apex];
    y = xy[2 * apex + 1];
    corners.push(apex);
    turns?.push(i);
    right = -1;
    left = -1;
  }
  return corners;
}

/** Whether b points to the left of a by more than rounding can, which could put three points of a line in any order. */
function isPast(ax: number, ay: number, bx: number, by: number): boolean {
  const cross = ax * by - ay * bx;
  return cross > 0 && cross > 1e-12 * (Math.abs(ax) + Math.abs(ay)) * (Math.abs(bx) + Math.abs(by));
}
