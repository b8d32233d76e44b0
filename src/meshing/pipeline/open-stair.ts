// Where one steps onto a stair that stands open in a room. Its outline does not say, so its treads are looked at.
import { median, sumOf } from "../../base/statistics.js";
import { convexHull } from "../../geometry/hull.js";
import type { Point, Segment } from "../../geometry/point.js";
import { band, type Ring, sidesOf } from "../../geometry/ring.js";
import { argbAt, type Pixels } from "../../reading/image/pixels.js";
import { findBlobs } from "../../reading/mask/blobs.js";
import { subtract } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { type Runs, runAtPlace } from "../../reading/mask/runs.js";
import { Ruler } from "../rooms/ruler.js";

export interface OpenStair {
  /** The box round its flights. */
  readonly outline: Ring;
  /** Across the end of one flight. */
  readonly way: Segment;
}

/** One side of a box, which lies to its left and is `depth` deep. */
interface Side {
  readonly ruler: Ruler;
  readonly depth: number;
}

/** Out of 255: a line is at least this much darker than the paper beside it. */
const LEAST_CONTRAST = 24;
/** In pixels of the lattice: how far before a stair one looks for floor, past its first tread's line. */
const BEFORE = 4;
/** Two flights side by side part within this share of the stair's width from its middle. */
const OFF_MIDDLE = 0.12;
/** In door widths: no flight is narrower. */
const NARROWEST_FLIGHT = 0.85;

/** On the lattice, of which `fineness` pixels lie along one of the picture. None if no floor lies before either end. */
export function openStairOf(
  polygon: Ring,
  floor: Runs,
  picture: Pixels,
  fineness: number,
  door: number,
): OpenStair | undefined {
  const sides = boxRound(polygon);
  const greyAt = ([x, y]: Point): number => {
    const [column, row] = [Math.floor(x / fineness), picture.height - 1 - Math.floor(y / fineness)];
    const argb = argbAt(picture.data, (row * picture.width + column) * picture.channels, picture.channels);
    return argb >>> 24 < 128 ? 255 : Math.min(argb & 255, (argb >> 8) & 255, (argb >> 16) & 255);
  };
  const treads = sides.slice(0, 2).map((side) => linesCrossed(side, greyAt));
  const first = median(treads[0]) >= median(treads[1]) ? 0 : 1;
  const { ruler, depth } = sides[first];
  const outline = band([ruler.from, ruler.at(ruler.length)], depth, 0, 0);

  const rest = findBlobs(subtract(floor, paintConvex([outline], floor)), "sides");
  const flights = flightsAcross(treads[first], paleness(sides[first], greyAt), ruler.length, door);
  const ways = [0, depth].flatMap((across) =>
    flights.flatMap(([from, to]) => {
      const before = across === 0 ? -BEFORE : depth + BEFORE;
      const areaAt = (along: number, out = before): number =>
        rest.areas[rest.labels[runAtPlace(rest.runs, ruler.at(along, out))]] ?? 0;
      const free = Array.from({ length: Math.floor(to - from) }, (_, k) => from + k + 0.5).filter((at) => areaAt(at));
      if (free.length < (to - from) / 2) return [];
      // Of two ends that open onto the same floor, the way in has more room before it.
      const room = sumOf([1, 2, 3], (k) => Number(areaAt((from + to) / 2, before + Math.sign(before) * k * door) > 0));
      const way: Segment = [ruler.at(free[0] - 0.5, across), ruler.at(free[free.length - 1] + 0.5, across)];
      return [{ way, area: areaAt(free[free.length >> 1]), room }];
    }),
  );
  const [best] = ways.sort((a, b) => b.area - a.area || b.room - a.room);
  return best && { outline, way: best.way };
}

/** Two sides, at right angles, of the smallest box round a polygon. */
function boxRound(polygon: Ring): Side[] {
  const hull = convexHull(polygon);
  const boxes = sidesOf(hull).map((side) => {
    const ruler = new Ruler(side);
    const [along, across] = [hull.map((at) => ruler.along(at)), hull.map((at) => ruler.across(at))];
    const [from, to, low, high] = [along, across].flatMap((all) => [Math.min(...all), Math.max(...all)]);
    return [
      { ruler: new Ruler([ruler.at(from, low), ruler.at(to, low)]), depth: high - low },
      { ruler: new Ruler([ruler.at(to, low), ruler.at(to, high)]), depth: to - from },
    ];
  });
  return boxes.reduce((best, box) => (box[0].depth * box[1].depth < best[0].depth * best[1].depth ? box : best));
}

/** For each pixel along a side, how many lines one crosses on walking straight through the box from there. */
function linesCrossed({ ruler, depth }: Side, greyAt: (place: Point) => number): number[] {
  return Array.from({ length: Math.floor(ruler.length) }, (_, k) => {
    let [count, extreme, isDark] = [0, greyAt(ruler.at(k + 0.5)), false];
    for (let across = 0; across <= depth; across += 0.5) {
      const grey = greyAt(ruler.at(k + 0.5, across));
      if (isDark ? grey < extreme : grey > extreme) extreme = grey;
      else if (Math.abs(grey - extreme) > LEAST_CONTRAST) {
        [extreme, isDark] = [grey, !isDark];
        count += Number(isDark);
      }
    }
    return count;
  });
}

/** The mean grey of each of those walks. One along a line is dark. */
function paleness({ ruler, depth }: Side, greyAt: (place: Point) => number): number[] {
  const steps = Array.from({ length: Math.ceil(depth) }, (_, k) => k);
  return Array.from(
    { length: Math.floor(ruler.length) },
    (_, k) => sumOf(steps, (across) => greyAt(ruler.at(k + 0.5, across))) / steps.length,
  );
}

/**
 * Where each flight starts and ends across a stair. Of two side by side only one leads down. A wide flight with a line
 * along its middle is taken for two, which errs on the safe side.
 */
function flightsAcross(
  treads: readonly number[],
  greys: readonly number[],
  width: number,
  door: number,
): [number, number][] {
  const [usual, usualGrey] = [median(treads), median(greys)];
  const parts = (k: number): boolean => treads[k] < usual / 2 || greys[k] < usualGrey - LEAST_CONTRAST;
  const gap = [...treads.keys()].filter((k) => Math.abs(k / width - 0.5) < OFF_MIDDLE && parts(k));
  const [end, start] = [gap[0], gap[gap.length - 1] + 1];
  if (!(Math.min(end, width - start) >= NARROWEST_FLIGHT * door)) return [[0, width]];
  return [
    [0, end],
    [start, width],
  ];
}
