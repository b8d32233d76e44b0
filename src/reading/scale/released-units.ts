// A DXF's units by its header, its size and its swings alone. Stored building files and scenarios have coordinates that
// rest on this choice, so it must stay as it is.
import { weightedQuantile } from "../../base/statistics.js";
import { type Shape, withRole } from "../roles/marks.js";
import type { Sheet } from "../sheet/sheet.js";
import { arcsOf } from "./released-arcs.js";
import { UNIT_NAMES, UNITS, type Units } from "./units.js";

/** In radians: a swing that opens this far is a door's. */
const WIDE_OPEN = 1.3;
/** As a ratio: doors that are this far from the usual width belie the units. */
const ODD_DOORS = 2.2;
/** With no door to go by, a unit is likely if it makes the plan this many times smaller than the largest. */
const WELL_WITHIN = 5;
/** The figures that a size is told to. */
const FIGURES = 3;
// In metres: the sizes of buildings, and the widths of their leaves.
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
  header: Sheet["fileUnit"],
  given?: Units,
  mayGuess = false,
): Measure {
  // Handles and hinges have arcs too, but small ones.
  const leafAmong = (some: readonly Shape[]): number => {
    const arcs = some
      .flatMap(arcsOf)
      .filter(({ radius, ends }) => ends[1] - ends[0] > WIDE_OPEN && radius > size / MOST_DOORS);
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
    UNIT_NAMES.find((name) => size * UNITS[name] >= 2 * SMALLEST && size * UNITS[name] <= LARGEST / WELL_WITHIN) ??
    UNIT_NAMES.find((name) => fitsSize(UNITS[name]));
  const across = (metres: number): string => `${Number((size * metres).toPrecision(FIGURES))} m across`;

  const stated: [string, number] | undefined = given ? [given, UNITS[given]] : header && [header.name, header.metres];
  const source = given ? "--units" : "the header";
  const hasOddDoors = (metres: number): boolean =>
    byDoors !== undefined && Math.abs(Math.log((leaf * metres) / USUAL_LEAF)) > Math.log(ODD_DOORS);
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
