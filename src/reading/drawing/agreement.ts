// How well a finished reading agrees with itself, so that those of two recognisers can be compared.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { sumOf } from "../../base/statistics.js";
import type { Point, Segment } from "../../geometry/point.js";
import { findBlobs } from "../mask/blobs.js";
import { complement, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import { runAtPlace } from "../mask/runs.js";
import type { Drawing } from "./recognise.js";
import { cornersOf, placeOn, stripBetween } from "./strip.js";

/** In squares of a door's width: a smaller space is a cupboard or a gap between furniture, and so much floor counts 1, up to twice in a room. */
const [LEAST_ROOM, WORTHY_AREA] = [5, 50];
/** What a room counts for beside its label, which counts 1; and what speaks against a way out with no door drawn. */
const [WORTH_OF_ROOM, COST_OF_BARE_EXIT] = [0.15, 1];
/** In pixels: how thickly a door is shut, and how far beyond its jambs. */
const [SHUT, OVERLAP] = [3, 3];
/** In door widths: how far from a door its rooms are looked for. */
const BESIDE = 0.25;

/** About the number of labelled rooms that are joined to each other, and their share of all. `door` is a door's width in pixels. */
export function agreementOf(
  { obstacles, outdoors, doors, exits, leaves }: Drawing,
  labels: readonly Point[],
  door: number,
): { score: number; joined: number } {
  const strips = doors.map((segment: Segment) => stripBetween(...segment, SHUT));
  const floor = subtract(
    complement(union(obstacles, outdoors)),
    paintConvex(
      strips.map((strip) => cornersOf(strip, OVERLAP)),
      obstacles,
    ),
  );
  const { labels: roomOfRun, areas } = findBlobs(floor, "sides");
  const roomAt = (place: Point): number | undefined => roomOfRun[runAtPlace(floor, place)];
  const groups = new DisjointSets(areas.length);
  for (const strip of strips) {
    const [a, b] = [-1, 1].map((side) => roomAt(placeOn(strip, strip.length / 2, side * (SHUT + BESIDE * door))));
    if (a !== undefined && b !== undefined) groups.join(a, b);
  }
  const labelled = new Set(labels.map(roomAt));
  const worth = new Float64Array(areas.length);
  for (const [room, area] of areas.entries())
    if (area > LEAST_ROOM * door ** 2)
      worth[groups.find(room)] +=
        WORTH_OF_ROOM + Number(labelled.has(room)) + Math.min(2, area / door ** 2 / WORTHY_AREA);
  const bare = sumOf([...exits.keys()], (k) => Number(leaves[doors.length + k] === 0));
  const most = worth.reduce((a, b) => Math.max(a, b), 0);
  return { score: most - COST_OF_BARE_EXIT * bare, joined: most / sumOf([...worth], Number) || 0 };
}
