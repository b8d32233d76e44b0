// The stairs, lifts and voids of a reading, each as one outline. All is in metres.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { convexHull } from "../../geometry/hull.js";
import { centroidOf, distanceToRing, type Ring, ringContains, signedArea } from "../../geometry/ring.js";
import type { PlanSymbol } from "../../graph/plan-facts.js";
import { middleOf } from "../drawing/strip.js";
import { isClosed, type Shape, withRole } from "../roles/marks.js";
import { Cells, Probe } from "./grid.js";
import type { Linework } from "./linework.js";
import type { Floor } from "./read-floor.js";
import { LABEL_REACH } from "./rooms.js";
import { isCarSized } from "./uses.js";

/** In metres: the flights of one stair are no further apart than its landing is deep, or its well is wide. */
const LANDING = 1.9;
/** In square metres: a room that holds a stair, or is named as one, is its stairwell up to this size. */
const LARGEST_STAIRWELL = 60;
/** As a ratio: a stairwell, with its landings, is at most this much larger than its flights. */
const MOST_LANDINGS = 3.2;
/** In square metres: a smaller outline is a detail of a symbol. */
const LEAST_SYMBOL = 0.8;
/** Fewer treads, with no other flight near, are steps within a storey. */
const LEAST_TREADS = 5;
/** No floor has more loose lines in its stairs, and comparing each with each would take long. */
const MOST_LOOSE = 1500;
/** In metres: the lines of one lift on a layer for lifts are this near to each other. */
const SAME_LIFT = 0.05;

export function findSymbols(floor: Floor, work: Linework): PlanSymbol[] {
  const { spaces, roomOf, uses, labels, areas, grid } = floor;
  const air = new Probe(floor.air, grid);
  const roomAt = (place: Ring[number]): number => roomOf[spaces.near(place, LABEL_REACH)] ?? -1;
  const isInside = (place: Ring[number]): boolean => !air.has(place) && uses[roomAt(place)] !== "apart";
  const flights = work.flights.filter(({ treads }) => treads.some((tread) => isInside(middleOf(tread))));
  const sameRoom = (a: Ring, b: Ring): boolean => roomAt(centroidOf(a)) === roomAt(centroidOf(b));
  const drawn = clusters(
    flights,
    ({ outline }) => outline,
    (a, b) => gapBetween(a, b) < (sameRoom(a, b) ? LANDING : LABEL_REACH),
  )
    .filter((own) => own.flatMap(({ treads }) => treads).length >= LEAST_TREADS)
    .map((own) => convexHull(own.flatMap(({ outline }) => outline)));

  const wells = new Set(
    [
      ...drawn
        .map((ring) => ({ ring, room: roomAt(centroidOf(ring)) }))
        .filter(({ ring, room }) => areas[room] < MOST_LANDINGS * signedArea(ring))
        .map(({ room }) => room),
      ...labels.flatMap((own, room) =>
        roomOf[room] === room && own.some(({ place }) => place === "stair") ? [room] : [],
      ),
    ].filter((room) => areas[room] < LARGEST_STAIRWELL && uses[room] !== "apart"),
  );
  const outlines = spaces.outlines((space) =>
    wells.has(roomOf[space]) || ["lift", "void"].includes(uses[roomOf[space]]) ? roomOf[space] : -1,
  );
  const ofRooms = (keep: (room: number) => boolean): Ring[] =>
    [...outlines].flatMap(([room, ring]) => (keep(room) ? [ring] : []));
  const named = (shapes: readonly Shape[]): Ring[] => shapes.filter(isClosed).map(({ lines }) => convexHull(lines[0]));

  const holes = new Cells(floor.holes, grid);
  const cars = work.crosses.filter((cross) => isCarSized(cross) && cross.diagonals[0].group.role === "lift");
  const ofLifts = clusters(
    withRole(work.outlines, "lift"),
    ({ lines }) => lines[0],
    (a, b) => gapBetween(a, b) < SAME_LIFT,
  );
  // On a layer for stairs, lines that were not known for treads are a stair all the same.
  const loose = withRole(work.outlines, "stair")
    .filter(({ lines: [[start]] }) => drawn.every((ring) => distanceToRing(ring, start) > LANDING))
    .slice(0, MOST_LOOSE);
  const all = {
    stair: [
      ...ofRooms((room) => wells.has(room)),
      ...drawn,
      ...clusters(
        loose,
        ({ lines }) => lines[0],
        (a, b) => gapBetween(a, b) < LABEL_REACH,
      )
        .filter((own) => own.length >= LEAST_TREADS)
        .map((own) => convexHull(own.flatMap(({ lines }) => lines[0])))
        .filter((ring) => ring.length > 2 && signedArea(ring) < LARGEST_STAIRWELL && isInside(centroidOf(ring))),
      ...named(withRole(work.outlines, "stair")).filter((ring) => ring.some(isInside)),
    ],
    lift: [
      ...ofRooms((room) => uses[room] === "lift"),
      ...cars.map(({ outline }) => outline),
      ...ofLifts.map((own) => convexHull(own.flatMap(({ lines }) => lines[0]))),
    ],
    void: [...ofRooms((room) => uses[room] === "void"), ...holes.outlines((hole) => hole).values()],
  };
  return (["stair", "lift", "void"] as const).flatMap((kind) =>
    withoutRepeats(all[kind]).map((polygon) => ({ kind, polygon })),
  );
}

function gapBetween(a: Ring, b: Ring): number {
  const least = (from: Ring, to: Ring): number =>
    from.reduce((gap, point) => Math.min(gap, distanceToRing(to, point)), Infinity);
  return Math.min(least(a, b), least(b, a));
}

function clusters<T>(
  items: readonly T[],
  ringOf: (item: T) => Ring,
  areTogether: (a: Ring, b: Ring) => boolean,
): T[][] {
  const [sets, rings] = [new DisjointSets(items.length), items.map(ringOf)];
  for (const [i, ring] of rings.entries())
    for (let k = 0; k < i; k++) if (sets.find(i) !== sets.find(k) && areTogether(ring, rings[k])) sets.join(i, k);
  const { labels, count } = sets.label();
  return Array.from({ length: count }, (_, label) => items.filter((__, k) => labels[k] === label));
}

/** Of outlines that hold each other's middles, the largest. */
function withoutRepeats(rings: readonly Ring[]): Ring[] {
  const kept: Ring[] = [];
  for (const ring of rings
    .filter((each) => each.length > 2 && signedArea(each) > LEAST_SYMBOL)
    .sort((a, b) => signedArea(b) - signedArea(a)))
    if (!kept.some((other) => ringContains(other, ...centroidOf(ring)))) kept.push(ring);
  return kept;
}
