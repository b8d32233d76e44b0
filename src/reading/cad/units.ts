import { weightedQuantile } from "../../base/statistics.js";
import { arcsOf } from "./arcs.js";
import { type Shape, withRole } from "./shapes.js";

/** In metres, and from the likeliest for a file that does not say. */
export const UNITS = { m: 1, mm: 0.001, cm: 0.01, in: 0.0254, ft: 0.3048 } as const;
export type Units = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as Units[];

/** By their codes in `$INSUNITS`. */
const OF_HEADER: Record<number, [name: string, metres: number]> = {
  1: ["in", UNITS.in],
  2: ["ft", UNITS.ft],
  4: ["mm", UNITS.mm],
  5: ["cm", UNITS.cm],
  6: ["m", UNITS.m],
  7: ["km", 1000],
  10: ["yd", 0.9144],
  14: ["dm", 0.1],
  21: ["survey ft", 1200 / 3937],
};

// In metres.
const [SMALLEST, USUAL, LARGEST] = [2, 30, 1500];
const [NARROWEST_LEAF, USUAL_LEAF, WIDEST_LEAF] = [0.45, 0.85, 1.6];
/** How many doors wide a drawing is at most. */
const MOST_DOORS = 400;

export interface Measure {
  readonly name: string;
  /** Metres to a unit of the drawing, for the graph. */
  readonly metres: number;
  /** The same for telling walls and doors, which needs a believable size even if the units are wrong. */
  readonly likely: number;
  readonly source: "--units" | "the header" | "a guess";
  readonly warnings: readonly string[];
}

/** `size` is the drawing's longer side. With `mayGuess`, a header that cannot be right is overruled. */
export function measure(
  shapes: readonly Shape[],
  size: number,
  code: number,
  given?: Units,
  mayGuess = false,
): Measure {
  // Handles and hinges have arcs too, but small ones.
  const leafAmong = (some: readonly Shape[]): number => {
    const arcs = some
      .flatMap(arcsOf)
      .filter(({ radius, ends }) => ends[1] - ends[0] > 1.3 && radius > size / MOST_DOORS);
    return weightedQuantile(
      arcs.map(({ radius }) => radius),
      0.5,
      Number,
      Number,
    );
  };
  const leaf = leafAmong(withRole(shapes, "door", "opening"));
  const fitsSize = (metres: number): boolean => size * metres >= SMALLEST && size * metres <= LARGEST;
  const fitting = (width: number): Units | undefined =>
    UNIT_NAMES.filter(
      (name) => fitsSize(UNITS[name]) && width * UNITS[name] > NARROWEST_LEAF && width * UNITS[name] < WIDEST_LEAF,
    ).sort((a, b) => Math.abs(width * UNITS[a] - USUAL_LEAF) - Math.abs(width * UNITS[b] - USUAL_LEAF))[0];
  const byDoors = fitting(leaf);
  const guess = (): Units | undefined =>
    byDoors ??
    fitting(leafAmong(withRole(shapes, "other", "wall"))) ??
    UNIT_NAMES.find((name) => size * UNITS[name] >= 2 * SMALLEST && size * UNITS[name] <= LARGEST / 5) ??
    UNIT_NAMES.find((name) => fitsSize(UNITS[name]));
  const across = (metres: number): string => `${Number((size * metres).toPrecision(3))} m across`;

  const stated: [string, number] | undefined = given ? [given, UNITS[given]] : OF_HEADER[code];
  const source = given ? "--units" : "the header";
  const hasOddDoors = (metres: number): boolean =>
    byDoors !== undefined && Math.abs(Math.log((leaf * metres) / USUAL_LEAF)) > Math.log(2.2);
  if (stated && fitsSize(stated[1]) && !hasOddDoors(stated[1]))
    return { name: stated[0], metres: stated[1], likely: stated[1], source, warnings: [] };

  const best = guess();
  const likely = best ? UNITS[best] : USUAL / size;
  if (!stated || (mayGuess && !given && best)) {
    const name = best ?? "m";
    const reason = stated ? `the header's ${stated[0]} cannot be right` : "the file names no units";
    const warning = `${reason}, so ${name} were taken, which makes the plan ${across(UNITS[name])}; if that is wrong, give --units`;
    return { name, metres: UNITS[name], likely, source: "a guess", warnings: [warning] };
  }
  const [name, metres] = stated;
  const doors = hasOddDoors(metres) ? ` with doors of ${Number((leaf * metres).toPrecision(2))} m` : "";
  const advice = best ? `--units ${best} makes it ${across(likely)}` : "check --units";
  const warning = `in ${name}, as ${source} says, the plan is ${across(metres)}${doors}, which no building is; ${advice}`;
  return { name, metres, likely, source, warnings: [warning] };
}
