import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Frame } from "../../graph/frame.js";
import { chooseFloors, type FloorChoice } from "../../reading/mask/floor-mask.js";
import { intersect, subtract, union } from "../../reading/mask/morphology.js";
import { pixelCount, type Runs, runAt } from "../../reading/mask/runs.js";
import { type BuildOptions, DEFAULT_MIN_AREA, DEFAULT_TOLERANCE } from "./options.js";
import type { PlanReading } from "./plan-reading.js";

export interface KeptFloor extends FloorChoice {
  /** Whether the outdoors was asked to go, and could be told from the indoors. */
  readonly isIndoors: boolean;
}

/** Picks the floor that `keep`, the seeds and `minArea` ask for. */
export function chooseFloor(reading: PlanReading, frame: Frame, options: BuildOptions): KeptFloor {
  const { floor, drawing, description } = reading;
  if (floor.xs.length === 0)
    throw new FloornavError(
      `the plan has no floor, as wall is ${description}; try --invert, another --threshold or --floor-color`,
    );
  const seeds = [...reading.seeds, ...(options.seeds ?? []).map((seed) => seedPixel(seed, floor, frame))];
  const {
    keep = seeds.length > 0 ? "marked" : "all",
    minArea = DEFAULT_MIN_AREA,
    tolerance = DEFAULT_TOLERANCE,
  } = options;
  if (keep === "marked" && seeds.length === 0)
    throw new FloornavError(
      "--keep marked leaves no floor, as there is no marker; check --marker-color, or give a --seed",
    );
  // A floor within a tolerance or so of a single point is roughness of the wall, unless the plan has no other.
  const leastArea = Math.max(minArea, 2 * tolerance * tolerance);
  if (keep === "indoors" && drawing) {
    const indoors = subtract(floor, drawing.outdoors);
    const choice = chooseFloors(
      { floor: indoors, seeds: seeds.filter((seed) => runAt(indoors, ...seed) >= 0) },
      "all",
      leastArea,
    );
    if (pixelCount(choice.floor) >= drawing.doorWidth ** 2) {
      const outdoors = intersect(floor, drawing.outdoors);
      const floors = [
        ...choice.floors,
        ...(outdoors.xs.length > 0 ? [{ area: pixelCount(outdoors), kept: false }] : []),
      ];
      return { ...choice, floors, dropped: union(choice.dropped, outdoors), isIndoors: true };
    }
  }
  const which = keep === "indoors" ? "all" : keep;
  let choice = chooseFloors({ floor, seeds }, which, leastArea);
  if (choice.floor.xs.length === 0) choice = chooseFloors({ floor, seeds }, which, minArea);
  if (choice.floor.xs.length === 0)
    throw new FloornavError(`the plan has no floor of ${minArea} pixels or more; lower --min-area, or try --invert`);
  return { ...choice, isIndoors: false };
}

function seedPixel(seed: Point, floor: Runs, frame: Frame): Point {
  const [x, y] = frame.toLattice(seed);
  if (!(x >= 0 && y >= 0 && x <= floor.width && y <= floor.height)) {
    const far = frame.pointToWorld([floor.width, floor.height]).map((value) => formatNumber(value));
    throw new FloornavError(
      `--seed ${seed} is outside the plan, which spans ${frame.origin} to ${far}; seeds are in world units, y up`,
    );
  }
  // A seed on the line between two pixels belongs to either.
  for (const nudgeX of [1e-6, -1e-6])
    for (const nudgeY of [1e-6, -1e-6]) {
      const pixel: Point = [Math.floor(x + nudgeX), Math.floor(floor.height - y + nudgeY)];
      if (runAt(floor, ...pixel) >= 0) return pixel;
    }
  throw new FloornavError(
    `--seed ${seed} is in a wall; move it onto the floor (world units, y up from the bottom left)`,
  );
}
