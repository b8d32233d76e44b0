import type { Point } from "../../geometry/point.js";
import { Bitmap } from "../mask/bitmap.js";
import { type Blobs, blobBoxes, blobCentres, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import type { Runs } from "../mask/runs.js";
import { WIDEST_DOOR } from "./gaps.js";
import { findSpaces, paintGaps, type Spaces, shuts } from "./spaces.js";
import type { Structure } from "./structure.js";

interface Envelope {
  /** The walls, with what was added to shut them. */
  readonly walls: Runs;
  readonly spaces: Spaces;
  /** A place on each stretch that was added. */
  readonly places: readonly Point[];
}

interface View {
  readonly walls: Bitmap;
  readonly lines: Bitmap;
  readonly door: number;
}

/** In pixels: a room is grown by this to cover the thin lines round it, and the wall that is added is as thick. */
const SEAM = 2;
/** In square door widths: a larger piece of what is left is open air. Smaller ones are the insides of furniture. */
const LEAST_AIR = 12;

/**
 * Looks again at the outdoors, for rooms that it leaked into where no straight opening was found: round a bay, or
 * through a flaw in the print. A patch that thin lines or a narrow mouth set apart is a room if, from within it, walls
 * or glazing stand on nearly every side. From a porch or under the eaves, a good part of the view is open.
 */
export function closeEnvelope({ walls: { layer, attached, door }, gaps, spaces }: Structure): Envelope {
  const isInOpen = (k: number): boolean => spaces.sides[k].every((space) => spaces.isOutdoors[space]);
  const open = paintGaps(
    gaps.filter((gap, k) => !shuts(gap) && isInOpen(k)),
    layer.runs,
  );
  const outdoors = subtract(
    union(
      spaces.pixelsOf((space) => spaces.isOutdoors[space]),
      open,
    ),
    layer.runs,
  );
  const view = {
    walls: new Bitmap(union(layer.runs, paintGaps(gaps.filter(shuts), layer.runs))),
    lines: new Bitmap(attached),
    door,
  };
  const patches = [
    subtract(outdoors, dilate(attached, 1)),
    behindMouths(outdoors, Math.round((WIDEST_DOOR * door) / 2)),
  ];
  const rooms = patches.map((patch) => roomsAmong(findBlobs(patch, "sides"), view)).reduce(union);
  if (rooms.xs.length === 0) return { walls: layer.runs, spaces, places: [] };

  // A wall is added only where such a room meets the open air, and not round the furniture in it.
  const indoors = dilate(rooms, SEAM);
  const rest = findBlobs(subtract(outdoors, indoors), "sides");
  const largest = rest.areas.reduce((a, b) => Math.max(a, b), 0);
  const air = keepBlobs(rest, (part) => rest.areas[part] > Math.min(largest / 2, LEAST_AIR * door * door));
  const added = findBlobs(intersect(dilate(indoors, SEAM), air), "corners");
  const walls = union(layer.runs, added.runs);
  const places = blobCentres(added).flatMap(([column, row], piece): Point[] =>
    added.areas[piece] > door ? [[column + 0.5, walls.height - row - 0.5]] : [],
  );
  return { walls, spaces: findSpaces(walls, gaps), places };
}

/** The parts of the outdoors that a square, of side twice `reach`, cannot get at from beyond the picture's edge. */
function behindMouths(outdoors: Runs, reach: number): Runs {
  const { width, height } = outdoors;
  const page = paintConvex(
    [
      [
        [1, 1],
        [width - 1, 1],
        [width - 1, height - 1],
        [1, height - 1],
      ],
    ],
    outdoors,
  );
  const centres = findBlobs(complement(intersect(page, dilate(complement(outdoors), reach))), "sides");
  return subtract(
    outdoors,
    dilate(
      keepBlobs(centres, (part) => part === 0),
      reach + 1,
    ),
  );
}

/** In square door widths: the least patch that may be a room. Less takes in recesses; more misses small rooms. */
const SMALLEST_PATCH = 3;
/** From how many places a patch is viewed. With fewer, one sheltered corner could decide; more cost time. */
const SAMPLES = 5;

function roomsAmong(cells: Blobs, view: View): Runs {
  const { width, height } = cells.runs;
  const isOpen = blobBoxes(cells).map(
    ({ left, top, right, bottom }) => left === 0 || top === 0 || right === width || bottom === height,
  );
  const places = samplesOf(cells, (cell) => !isOpen[cell] && cells.areas[cell] > SMALLEST_PATCH * view.door ** 2);
  const rooms = new Set([...places].flatMap(([cell, points]) => (isShutIn(points, view) ? [cell] : [])));
  return keepBlobs(cells, (cell) => rooms.has(cell));
}

/** A few places in each wanted cell, spread evenly by area. */
function samplesOf(cells: Blobs, isWanted: (cell: number) => boolean): Map<number, Point[]> {
  const places = new Map<number, Point[]>();
  const passed = new Float64Array(cells.areas.length);
  eachRun(cells, (cell, row, from, to) => {
    if (!isWanted(cell)) return;
    passed[cell] += to - from;
    const points = places.get(cell) ?? [];
    if (passed[cell] * SAMPLES >= (points.length + 0.5) * cells.areas[cell])
      places.set(cell, [...points, [(from + to) / 2, cells.runs.height - row - 0.5]]);
  });
  return places;
}

/** How many rays go out from each place. Fewer could all miss an open side; more cost time. */
const RAYS = 24;
/** In door widths: a ray that gets this far is in the open. Less loses large rooms; more reaches the next building. */
const FARTHEST = 16;
/** In pixels: a ray's step, which is under one so that it seldom jumps a slanted hairline. */
const RAY_STEP = 0.7;
/** Two lines are glazing if they are this far apart. Nearer, they are one line; farther, no window is so deep. */
const PANE_SPACING = { leastPixels: 1.5, mostDoors: 0.45 };
/** The share of a room's rays that may escape. More takes in porches; less loses a room with one flaw in its wall. */
const MOST_OPEN = 0.1;
/** The share of a room's rays that must end at walls. Less takes in railed terraces; more loses glazed bays. */
const LEAST_WALLED = 0.55;

function isShutIn(points: readonly Point[], { walls, lines, door }: View): boolean {
  const counts = { wall: 0, glazing: 0, open: 0 };
  const all = points.length * RAYS;
  for (const [i, [x, y]] of points.entries())
    for (let k = 0; k < RAYS && counts.open <= MOST_OPEN * all; k++) {
      const angle = (2 * Math.PI * (k + (i + 0.5) / SAMPLES)) / RAYS;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      let met: keyof typeof counts = "open";
      for (let at = 0, lastLine = -Infinity; at < FARTHEST * door && met !== "wall"; at += RAY_STEP) {
        if (walls.has(x + at * dx, y + at * dy)) met = "wall";
        else if (lines.has(x + at * dx, y + at * dy)) {
          if (at - lastLine > PANE_SPACING.leastPixels && at - lastLine < PANE_SPACING.mostDoors * door)
            met = "glazing";
          lastLine = at;
        }
      }
      counts[met]++;
    }
  return counts.open <= MOST_OPEN * all && counts.wall > LEAST_WALLED * all;
}
