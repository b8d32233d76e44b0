import { sumOf } from "../../base/statistics.js";
import { plural } from "../../base/text.js";
import { convexPieces } from "../../geometry/convex-pieces.js";
import {
  direction,
  distance,
  distanceToSegment,
  leftOf,
  lerp,
  type Point,
  type Segment,
} from "../../geometry/point.js";
import { counterClockwise, type Ring, sidesOf } from "../../geometry/ring.js";
import { type Flight, outlineOf, type Stair } from "../../graph/storeys.js";
import { type StairDesign, type StoreyDesign, stairMistake } from "./design.js";

/** How far, as a share of its width, a flight's edge may be from its landing. It is then moved onto it. */
const LANDING_PLAY = 0.1;

export interface StairShape {
  readonly design: StairDesign;
  readonly stair: Stair;
  /** The convex pieces of each of its sheets, from the bottom up: a flight, a landing, a flight. */
  readonly parts: readonly (readonly Ring[])[];
}

/** Checks a stair, fits its flights to its landings, and shares out its rise. */
export function shapeStair(design: StairDesign, storeys: readonly StoreyDesign[]): StairShape {
  const [from, to] = [design.from, design.to].sort((a, b) => storeys[a].elevation - storeys[b].elevation);
  const [low, high] = [storeys[from].elevation, storeys[to].elevation];
  if (low === high)
    throw stairMistake(design, design, `does not rise, as both its ends are at ${low}; give each storey its elevation`);
  if (design.landings.length !== design.flights.length - 1)
    throw stairMistake(
      design,
      design,
      `has ${plural(design.flights.length, "flight")} and ${plural(design.landings.length, "landing")}; give at least one flight, and a landing between each two`,
    );
  const landings = design.landings.map(({ polygon }) => counterClockwise(polygon));
  const edges = design.flights.map((flight, k) => {
    const [bottom, top] = [ontoLanding(flight.bottom, landings[k - 1]), ontoLanding(flight.top, landings[k])];
    if (!bottom || !top) throw landingMistake(design, bottom ? 2 * k : 2 * k - 1);
    const fitted = [top, [top[1], top[0]] as const].find((edge) => isQuadrilateral(bottom, edge));
    if (!fitted)
      throw stairMistake(design, flight, "has a flight whose bottom and top are not opposite sides of a convex shape");
    return { bottom, top: fitted };
  });
  const lengths = edges.map(({ bottom, top }) => distance(lerp(...bottom, 0.5), lerp(...top, 0.5)));
  const heightAfter = (count: number): number => {
    if (count === 0 || count === lengths.length) return count === 0 ? low : high;
    const share = sumOf(lengths.slice(0, count), Number) / sumOf(lengths, Number);
    return Number((low + (high - low) * share).toPrecision(12));
  };
  const flights = edges.map((edge, k): Flight => ({ ...edge, elevations: [heightAfter(k), heightAfter(k + 1)] }));
  const parts = flights.flatMap((flight, k) => [
    ...(k > 0 ? [convexPieces(landings[k - 1])] : []),
    [outlineOf(flight)],
  ]);
  return { design, stair: { name: design.name, from, to, flights, landings }, parts };
}

/** For a stair whose part `below`, counted from the bottom, does not meet the next. */
export function landingMistake(design: StairDesign, below: number): Error {
  const landing = below >> 1;
  const edge = below & 1 ? `bottom of flight ${landing + 2}` : `top of flight ${landing + 1}`;
  return stairMistake(
    design,
    design.landings[landing],
    `has a gap: the ${edge} must lie along a side of landing ${landing + 1}, with the flight outside it`,
  );
}

function ontoLanding(edge: Segment, landing: Ring | undefined): Segment | undefined {
  if (!landing) return edge;
  const play = LANDING_PLAY * distance(...edge);
  const offBy = (side: Segment): number => Math.max(...edge.map((end) => Math.abs(leftOf(...side, end))));
  const gap = (side: Segment): number => distanceToSegment(...side, lerp(...edge, 0.5));
  const [side] = sidesOf(landing)
    .filter((each) => offBy(each) <= play)
    .sort((a, b) => gap(a) - gap(b));
  if (!side) return undefined;
  const [ux, uy] = direction(...side);
  const moved = ([x, y]: Point): Point => {
    const off = leftOf(...side, [x, y]);
    return [x + off * uy, y - off * ux];
  };
  return [moved(edge[0]), moved(edge[1])];
}

/** Whether the four corners make a convex shape that is no mere line. */
function isQuadrilateral(bottom: Segment, top: Segment): boolean {
  const ring = outlineOf({ bottom, top });
  const least = 1e-3 * Math.max(...sidesOf(ring).map((side) => distance(...side)));
  return ring.every((corner, k) => leftOf(ring[(k + 1) % 4], ring[(k + 2) % 4], corner) > least);
}
