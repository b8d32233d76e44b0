// The names, lines and polygons of a building file.
import { naming } from "../../base/errors.js";
import { Reader } from "../../base/yaml/reader.js";
import { mistake, type Tree } from "../../base/yaml/tree.js";
import { distance, type Segment, segmentsMeet } from "../../geometry/point.js";
import { type Ring, requirePolygon, sidesOf } from "../../geometry/ring.js";

/** Checking that a polygon does not cross itself takes the square of its corners. */
const MOST_CORNERS = 2000;

const reader = new Reader((tree) => tree);

/** One polygon may stand for a list of one. */
export function polygonsIn(tree: Tree | undefined): readonly Tree[] {
  const items = reader.items(tree);
  const isPoint = (item: Tree): boolean => item.kind === "list" && item.items.every(({ kind }) => kind === "scalar");
  return tree && items.length > 0 && items.every(isPoint) ? [tree] : items;
}

export function readName(tree: Tree | undefined): string | undefined {
  const name = tree && reader.read("text", tree, "a name").trim();
  if (tree && name === "") throw mistake(tree, "a name cannot be empty; give one, or leave it out");
  return name;
}

export function readSegment(tree: Tree, what: string): Segment {
  const [a, b, ...more] = reader.read("points", tree, what);
  if (!b || more.length > 0 || distance(a, b) === 0)
    throw mistake(tree, `${what} must be a line between two different points, [[x, y], [x, y]]`);
  return [a, b];
}

/** A corner may be written twice running, as the first is where a polygon is closed. */
export function readPolygon(tree: Tree, what: string): Ring {
  const written = reader.read("points", tree, what);
  const ring = written.filter((point, k) => distance(point, written[(k + 1) % written.length]) > 0);
  if (ring.length > MOST_CORNERS) throw mistake(tree, `${what} has more than ${MOST_CORNERS} corners; split it up`);
  const sides = sidesOf(ring);
  const crosses = (side: Segment, k: number): boolean =>
    sides.slice(k + 2, k === 0 ? -1 : undefined).some((other) => segmentsMeet(...side, ...other));
  if (sides.some(crosses)) throw mistake(tree, `${what} crosses itself; list its corners in order round it`);
  return naming(tree.at, () => requirePolygon(ring, what));
}
