// A thick wall whose end is left open at a door or a window looks like a narrow passage. All is in metres.
import { sumOf } from "../../base/statistics.js";
import { centroidOf, type Ring } from "../../geometry/ring.js";
import { alongOf, asideOf, placeOn } from "../drawing/strip.js";
import type { Runs } from "../mask/runs.js";
import type { Line } from "../symbols/lines.js";
import { type Grid, LEAST_THICK, Probe } from "./grid.js";
import { findPairs, NO_WAY, type Pair, THICKEST_WALL } from "./pairs.js";

/** In metres: faces that run together for longer are not the jambs of a door in a thick wall. */
const LEAST_RUN = 0.9;

/** What lies between the bare faces of such walls, on a plan where most walls of that thickness are `filled` already. */
export function openMasonry(faces: readonly Line[], filled: Runs, grid: Grid): Ring[][] {
  const long = faces.filter(({ length }) => length > LEAST_RUN);
  const wide = findPairs(long, THICKEST_WALL).filter((pair) => pair.thickness > NO_WAY && pair.length > LEAST_RUN);
  const ink = new Probe(filled, grid);
  const isFilled = ({ between }: Pair): boolean => ink.has(centroidOf(between));
  const isBare = ({ between, lines }: Pair): boolean => {
    const middle = centroidOf(between);
    return lines.every((line) => {
      const behind = -Math.sign(asideOf(line, middle)) * LEAST_THICK * grid.pixel;
      return !ink.has(placeOn(line, alongOf(line, middle), behind));
    });
  };
  const hollow = wide.filter((pair) => !isFilled(pair) && isBare(pair));
  const lengthOf = (pairs: readonly Pair[]): number => sumOf(pairs, ({ length }) => length);
  return lengthOf(wide.filter(isFilled)) > lengthOf(hollow) ? hollow.map(({ between }) => [between]) : [];
}
