import { distance, type Point, type Segment } from "../../geometry/point.js";
import { pixelCount, type Runs } from "../../reading/mask/runs.js";
import { traceOutlines } from "../../reading/mask/trace.js";
import { withoutFurniture } from "./bare-walls.js";
import { isFloorAt } from "./clear-width.js";
import { findDoors, WIDEST_DOOR } from "./find-doors.js";
import { Ruler } from "./ruler.js";

/** The width of a usual door, in metres. */
const USUAL_DOOR = 0.9;
/** Below this many pixels, a door cannot be told from a rough wall. */
const FEWEST_PIXELS = 3;
/** How many widths are tried. Each costs a whole search for doors, and the guesses need not converge. */
const MOST_ROUNDS = 4;
/** A share of the width tried: if the doors found are within this, it is settled. Less only costs more rounds. */
const CLOSE_ENOUGH = 0.2;

/** The doors and exits of a floor that shows only walls and furniture, on the lattice. */
export function findOpenings(floor: Runs, metresPerPixel?: number): { doors: Segment[]; exits: Segment[] } {
  const known = metresPerPixel !== undefined && metresPerPixel > 0;
  const door = Math.max(FEWEST_PIXELS, known ? USUAL_DOOR / metresPerPixel : usualDoor(floor));
  return { doors: findDoors(floor, door), exits: gapsInBorder(floor, door) };
}

/** A door's width in pixels such that the doors found with it are about that wide. */
function usualDoor(floor: Runs): number {
  let door = firstGuess(floor);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tried = Math.max(FEWEST_PIXELS, door);
    const widths = findDoors(floor, tried).map((line) => distance(...line));
    if (widths.length === 0) break;
    door = narrowerDoors(widths);
    if (Math.abs(door / tried - 1) < CLOSE_ENOUGH) break;
  }
  return door;
}

/** In door widths: the side assumed for the floor while clearing it. Fewer would clear walls; more would leave legs. */
const DOORS_ACROSS = 25;

/** A square room's area over its perimeter is a quarter of its side, which is about a door. */
function firstGuess(floor: Runs): number {
  // Chair legs would swell the perimeter, so they are cleared first. They are small enough to go even in a single room.
  const bare = withoutFurniture(floor, Math.sqrt(pixelCount(floor)) / DOORS_ACROSS);
  const { start, x, y } = traceOutlines(bare);
  let perimeter = 0;
  for (let i = 0; i + 1 < start.length; i++)
    for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++)
      perimeter += Math.abs(x[b] - x[a] + y[b] - y[a]);
  return pixelCount(bare) / perimeter;
}

/** The share of the doors' total width that is in doors narrower than the usual one. More would find double doors. */
const USUAL_QUANTILE = 0.25;

/** The width of the usual single door. Each width counts by its size, so cracks count for little. */
function narrowerDoors(widths: number[]): number {
  let left = widths.reduce((sum, width) => sum + width, 0) * USUAL_QUANTILE;
  for (const width of widths.sort((a, b) => a - b)) {
    left -= width;
    if (left <= 0) return width;
  }
  return 0;
}

/** In door widths: nobody passes through a narrower gap in the picture's edge. */
const NARROWEST_EXIT = 0.5;

/** The door-sized stretches where the floor meets the picture's edge between two walls, with room behind them. */
function gapsInBorder(floor: Runs, door: number): Segment[] {
  const { width, height } = floor;
  const corners: Point[] = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  return corners.flatMap((corner, side) => {
    const edge = new Ruler([corner, corners[(side + 1) % 4]]);
    const isFloor = (along: number, depth: number): boolean => isFloorAt(floor, edge.at(along, depth));
    const gaps: Segment[] = [];
    for (let i = 0, from = 0; i < edge.length; i++) {
      if (isFloor(i + 0.5, 0.5)) continue;
      if (from > 0 && i - from >= NARROWEST_EXIT * door && i - from <= WIDEST_DOOR * door) {
        let depth = 0.5;
        while (depth < door && isFloor((from + i) / 2, depth)) depth++;
        if (depth >= door) gaps.push([edge.at(from), edge.at(i)]);
      }
      from = i + 1;
    }
    return gaps;
  });
}
