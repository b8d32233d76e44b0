import { distance, leftOf, lerp, type Point, type Segment } from "../geometry/point.js";
import { counterClockwise, type Ring } from "../geometry/ring.js";
import type { PlanFacts } from "./plan-facts.js";

export interface Storey extends PlanFacts {
  readonly name: string;
  readonly elevation: number;
  /** Where its plan lies, and what was read there; each as in the attributes of a graph without storeys. */
  readonly scale?: number;
  readonly origin?: Point;
  readonly yaw?: number;
  readonly image?: { readonly width: number; readonly height: number };
  readonly seeds?: readonly Point[];
  readonly dropped?: readonly (readonly Point[])[];
  readonly windows?: readonly Segment[];
}

/** A convex quadrilateral that rises from one edge to the opposite one. The two edges run the same way. */
export interface Flight {
  readonly bottom: Segment;
  readonly top: Segment;
  readonly elevations: readonly [bottom: number, top: number];
}

export interface Stair {
  readonly name: string;
  /** The indices of its lower and its upper storey. */
  readonly from: number;
  readonly to: number;
  /** From the bottom up. */
  readonly flights: readonly Flight[];
  /** One between each two flights. */
  readonly landings: readonly (readonly Point[])[];
}

/**
 * A storey, a flight or a landing. The regions of one sheet never overlap, so x, y and a sheet name one place.
 * Storey `i` is sheet `i`; then come each stair's flights and landings, from the bottom up.
 */
export interface Sheet {
  readonly kind: "storey" | "flight" | "landing";
  /** An index into the storeys, or −1 on a stair. */
  readonly storey: number;
  /** An index into the stairs, or −1 on a storey. */
  readonly stair: number;
  /** An index into its stair's flights, or landings. */
  readonly part: number;
  /** Of its lowest point. */
  readonly elevation: number;
  /** The rise for a unit of x and of y: zero but on a flight. Where a flight's edges are not parallel, at its middle. */
  readonly gradient: Point;
  readonly flight?: Flight;
}

/** Which sheet each of some regions or cells is on. */
export interface Stacking {
  readonly sheets: readonly Sheet[];
  readonly sheetOf: Int32Array;
}

/** What a graph of a building file adds. */
export interface Building extends Stacking {
  readonly storeys: readonly Storey[];
  readonly stairs: readonly Stair[];
}

const LEVEL: Point = [0, 0];

export function sheetsOf(storeys: readonly Pick<Storey, "elevation">[], stairs: readonly Stair[]): Sheet[] {
  const sheets = storeys.map(
    ({ elevation }, storey): Sheet => ({ kind: "storey", storey, stair: -1, part: 0, elevation, gradient: LEVEL }),
  );
  for (const [stair, { flights }] of stairs.entries())
    for (const [part, flight] of flights.entries()) {
      const [elevation] = flight.elevations;
      if (part > 0) sheets.push({ kind: "landing", storey: -1, stair, part: part - 1, elevation, gradient: LEVEL });
      sheets.push({ kind: "flight", storey: -1, stair, part, elevation, gradient: gradientOf(flight), flight });
    }
  return sheets;
}

/** The sheets of a graph without storeys. */
export const ONE_SHEET: readonly Sheet[] = sheetsOf([{ elevation: 0 }], []);

/** Beyond a flight's edge, it is that edge's height. */
export function heightOn({ elevation, flight }: Sheet, x: number, y: number): number {
  if (!flight) return elevation;
  const behind = depthFrom(flight.bottom, flight.top[0], x, y);
  const ahead = depthFrom(flight.top, flight.bottom[0], x, y);
  if (behind <= 1e-9 * ahead) return elevation;
  if (ahead <= 1e-9 * behind) return flight.elevations[1];
  return elevation + ((flight.elevations[1] - elevation) * behind) / (behind + ahead);
}

/** How far a point is from an edge's line, toward `inside`. */
function depthFrom(edge: Segment, inside: Point, x: number, y: number): number {
  const ax = edge[0][0];
  const ay = edge[0][1];
  const dx = edge[1][0] - ax;
  const dy = edge[1][1] - ay;
  const side = Math.sign(dx * (inside[1] - ay) - dy * (inside[0] - ax));
  return (side * (dx * (y - ay) - dy * (x - ax))) / Math.sqrt(dx * dx + dy * dy);
}

function gradientOf({ bottom, top, elevations }: Flight): Point {
  const middle = lerp(lerp(...bottom, 0.5), lerp(...top, 0.5), 0.5);
  const [behind, ahead] = [bottom, top].map(([a, b]) => {
    const depth = leftOf(a, b, middle);
    const toUnit = Math.sign(depth) / distance(a, b);
    return { depth: Math.abs(depth), inward: [(a[1] - b[1]) * toUnit, (b[0] - a[0]) * toUnit] };
  });
  const factor = (elevations[1] - elevations[0]) / (behind.depth + ahead.depth) ** 2;
  const [x, y] = [0, 1].map((k) => factor * (ahead.depth * behind.inward[k] - behind.depth * ahead.inward[k]) + 0);
  return [x, y];
}

export function outlineOf({ bottom, top }: Pick<Flight, "bottom" | "top">): Ring {
  return counterClockwise([bottom[0], bottom[1], top[1], top[0]]);
}
