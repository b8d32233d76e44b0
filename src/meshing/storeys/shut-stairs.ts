// The stairs of an upper floor that gave it no exit, as when their treads were read as wall.
import { distance, lerp, type Point } from "../../geometry/point.js";
import { centroidOf, distanceToEdge, type Ring } from "../../geometry/ring.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import { dilate, intersect } from "../../reading/mask/morphology.js";
import { paintPolygon } from "./ground.js";
import type { Draft } from "./storey-plan.js";

export const SHUT_STAIR = "shut-stair";

/** In door widths: how far from its flights a stairwell's door may be, beyond the landing. */
export const LANDING = 5;
/** In door widths: a stair that is farther from all floor is another building's, or a key plan's. */
const BESIDE_FLOOR = 1;

/**
 * On the lattice. They are severe if every exit is itself in doubt: the floor then most likely leaves by furniture that
 * was taken for open stairs, and by none of its true ones.
 */
export function shutStairs(stairs: readonly Ring[], { floor, exits, unsure }: Draft, door: number): Unsure[] {
  const ways = exits.map(({ segment }) => lerp(...segment, 0.5));
  const isGuess = (way: Point): boolean => unsure.some(({ at }) => distance(at, way) < door / 2);
  const serves = (stair: Ring, way: Point): boolean => distanceToEdge(stair, way) < (isGuess(way) ? 1 : LANDING) * door;
  const isByFloor = (stair: Ring): boolean =>
    intersect(dilate(paintPolygon(stair, floor), Math.ceil(BESIDE_FLOOR * door)), floor).xs.length > 0;
  return stairs
    .filter((stair) => !ways.some((way) => serves(stair, way)) && isByFloor(stair))
    .map((stair) => ({
      kind: SHUT_STAIR,
      ...(ways.every(isGuess) && { severe: true }),
      at: centroidOf(stair),
      message:
        "no way into this stair was found, so nobody leaves by it; make its door an exit, and check the other exits",
    }));
}
