// One upper floor on its own: its stairs are taken out of the floor, and the ways into them become its exits.

import { convexPieces } from "../../geometry/convex-pieces.js";
import { lerp, type Point, type Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { eachRun, findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { pixelCount, type Runs, runAt, runAtPlace } from "../../reading/mask/runs.js";
import { RoomPixels } from "../rooms/room-pixels.js";
import { Ruler } from "../rooms/ruler.js";
import { openStairOf } from "./open-stair.js";
import type { PlanReading } from "./plan-reading.js";
import { UPPER_EXIT } from "./ways-out.js";

/** A room is a stairwell if its stair covers this share of it. The rest is its landings. */
const LEAST_OF_STAIRWELL = 0.4;
/** In square door widths, about 60 m²: a larger room is a hall with a stair in it. */
const LARGEST_STAIRWELL = 85;
/** In pixels: how far to each side of a door's line one looks for floor. */
const BESIDE = 3;

export const NO_STAIR_FOUND = "no stair that leads out of this floor was found";

/** A plan with no stairs is left with no exits. */
export function asUpperFloor(reading: PlanReading, picture: Pixels): PlanReading {
  const { drawing, fineness = 1 } = reading;
  if (!drawing) return { ...reading, exits: [] };
  const { doors, doorWidth, outdoors } = drawing;
  const indoors = subtract(reading.floor, outdoors);
  const rooms = new RoomPixels(indoors, doors);
  const stairs = (drawing.symbols ?? []).filter(({ kind }) => kind === "stair").map(({ polygon }) => polygon);
  const wells = stairs.map((ring) => stairwellOf(ring, rooms, doorWidth));
  const open = stairs.flatMap((ring, k) =>
    wells[k] ? [] : (openStairOf(ring, indoors, picture, fineness, doorWidth) ?? []),
  );

  const taken = wells.reduce<Runs>(
    (all, well) => (well ? union(all, well) : all),
    paintConvex(
      open.map(({ outline }) => outline),
      indoors,
    ),
  );
  const isFloor = (floor: Runs, line: Segment): boolean[] => {
    const ruler = new Ruler(line);
    return [-BESIDE, BESIDE].map((across) => runAtPlace(floor, ruler.at(ruler.length / 2, across)) >= 0);
  };
  const cut = subtract(indoors, taken);
  const beside = dilate(taken, BESIDE);
  const isAtStair = (door: Segment): boolean =>
    runAtPlace(beside, lerp(...door, 0.5)) >= 0 && !isFloor(cut, door).every(Boolean);
  const [stairDoors, inner] = [doors.filter(isAtStair), doors.filter((door) => !isAtStair(door))];
  const exits = [...stairDoors.filter((door) => isFloor(cut, door).some(Boolean)), ...open.map(({ way }) => way)];
  const gone = subtract(indoors, withoutLandings(cut, taken, [...inner, ...exits]));

  const isKept = ({ at }: Unsure): boolean =>
    runAtPlace(gone, at) < 0 && !drawing.thresholds.some((line) => isOn(line, at));
  const unsure = [
    ...drawing.unsure.filter(isKept),
    ...drawing.exits.map((exit) => ({ ...UPPER_EXIT, at: lerp(...exit, 0.5) })),
    ...open.map(({ way }) => ({
      at: lerp(...way, 0.5),
      message: "this was taken as the way down an open stair; check its place and its width",
    })),
  ];
  const leaves = [...inner, ...exits].map((way) => drawing.leaves[doors.indexOf(way)] ?? 0);
  return {
    ...reading,
    floor: subtract(reading.floor, gone),
    exits: [],
    drawing: {
      ...drawing,
      obstacles: union(drawing.obstacles, gone),
      doors: inner,
      exits,
      thresholds: [],
      leaves,
      unsure,
    },
  };
}

function isOn(line: Segment, place: Point): boolean {
  const ruler = new Ruler(line);
  return Math.hypot(ruler.along(place) - ruler.length / 2, ruler.across(place)) < ruler.length / 2;
}

/** The room that is there for a stair alone, if it has one. */
function stairwellOf(stair: Ring, rooms: RoomPixels, door: number): Runs | undefined {
  const { runs, labels, areas } = rooms.blobs;
  const covered = new Float64Array(areas.length);
  eachRun(findBlobs(intersect(runs, paintConvex(convexPieces(stair), runs)), "sides"), (_, row, from, to) => {
    covered[labels[runAt(runs, from, row)]] += to - from;
  });
  const room = covered.reduce((best, area, each) => (area > covered[best] ? each : best), 0);
  const isWell = covered[room] > LEAST_OF_STAIRWELL * areas[room] && areas[room] < LARGEST_STAIRWELL * door * door;
  return isWell ? rooms.pixelsOf(room) : undefined;
}

/** Floor that only the stairs led to is a half landing, or a gap beside a flight. */
function withoutLandings(floor: Runs, stairs: Runs, ways: readonly Segment[]): Runs {
  const blobs = findBlobs(floor, "sides");
  const blobAt = (place: Point): number => blobs.labels[runAtPlace(floor, place)];
  const entered = new Set(
    ways.flatMap((way) => {
      const ruler = new Ruler(way);
      return [-BESIDE, BESIDE].map((across) => blobAt(ruler.at(ruler.length / 2, across)));
    }),
  );
  const touched = new Set<number>();
  eachRun(findBlobs(intersect(floor, dilate(stairs, 1)), "sides"), (_, row, from) =>
    touched.add(blobs.labels[runAt(floor, from, row)]),
  );
  const largest = pixelCount(stairs);
  return keepBlobs(blobs, (blob) => entered.has(blob) || !touched.has(blob) || blobs.areas[blob] > largest);
}
