// Rooms as pixels, for what must be done to them before there is a mesh.
import type { Point, Segment } from "../../geometry/point.js";
import { band } from "../../geometry/ring.js";
import { type Blobs, eachRun, findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { type Runs, runAtPlace } from "../../reading/mask/runs.js";
import { Ruler } from "./ruler.js";

/** In pixels: half the width of a door's line, at which no two pixels join across it at any angle. */
const HALF_LINE = 0.75;
/** In pixels: how far a door's end may stand from its jamb, beside a quarter of its width. */
const SLACK = 4;

/** The floor, parted by its doors. */
export class RoomPixels {
  readonly blobs: Blobs;
  private readonly lines: Runs;

  constructor(floor: Runs, doors: readonly Segment[]) {
    const lines = doors.map((door) => band(fromJambToJamb(door, floor), HALF_LINE, HALF_LINE, 1));
    this.lines = intersect(paintConvex(lines, floor), floor);
    this.blobs = findBlobs(subtract(floor, this.lines), "sides");
  }

  /** The room at a place; none on a door's line or off the floor. */
  at(place: Point): number | undefined {
    return this.blobs.labels[runAtPlace(this.blobs.runs, place)];
  }

  /** With the lines of its doors. */
  pixelsOf(room: number): Runs {
    const inner = keepBlobs(this.blobs, (blob) => blob === room);
    return union(inner, intersect(this.lines, dilate(inner, 2)));
  }
}

function fromJambToJamb(door: Segment, floor: Runs): Segment {
  const ruler = new Ruler(door);
  const endBeyond = (start: number, way: number): Point => {
    for (let gone = 0; gone <= SLACK + ruler.length / 4; gone += 0.5)
      if (runAtPlace(floor, ruler.at(start + way * gone)) < 0) return ruler.at(start + way * gone);
    return ruler.at(start);
  };
  return [endBeyond(0, -1), endBeyond(ruler.length, 1)];
}

/** The piece of a set that holds a place. */
export function pieceAt(runs: Runs, place: Point): Runs | undefined {
  const run = runAtPlace(runs, place);
  if (run < 0) return undefined;
  const blobs = findBlobs(runs, "sides");
  return keepBlobs(blobs, (blob) => blob === blobs.labels[run]);
}

/** For each blob, the middles of the first and last pixels of its runs, on the lattice. They span its hull. */
export function endsOfRuns(blobs: Blobs): Point[][] {
  const ends = Array.from(blobs.areas, (): Point[] => []);
  eachRun(blobs, (blob, row, from, to) => {
    const y = blobs.runs.height - row - 0.5;
    ends[blob].push([from + 0.5, y], [to - 0.5, y]);
  });
  return ends;
}

/** About the longest line between some points. */
export function spanOfPoints(points: readonly Point[]): Segment {
  const farthestFrom = ([x, y]: Point): Point =>
    points.reduce((far, each) =>
      Math.hypot(each[0] - x, each[1] - y) > Math.hypot(far[0] - x, far[1] - y) ? each : far,
    );
  const end = farthestFrom(points[0]);
  return [end, farthestFrom(end)];
}
