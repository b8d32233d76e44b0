// Where a door would go for a click. All is on the lattice: pixel units, y up.
import { median, sumOf } from "../../base/statistics.js";
import { distance, type Point, type Segment } from "../../geometry/point.js";
import { type Ground, groundAt } from "../../meshing/storeys/ground.js";
import { Probe, ROUGHNESS, type Section } from "../../meshing/storeys/open-wall.js";
import type { Draft } from "../../meshing/storeys/storey-plan.js";

export interface Fit {
  /** Along the middle of the wall. */
  readonly line: Segment;
  /** From the line to just past each face of the wall. */
  readonly depth: number;
  readonly isOuter: boolean;
  /** Whether the wall is even all along the line, with no other running into it. */
  readonly isClear: boolean;
}

const DIRECTIONS = 12;
const STATIONS = [-3, -2, -1, 0, 1, 2, 3].map((k) => 0.5 + k / 7);
/** In radians: a wall this near to level or upright is taken to be so. */
const SQUARE = 0.06;
/** An opening is made this much narrower, at the most, to fit between two cross walls. */
const NARROWEST = 0.7;
/** In door widths. */
const WIDEST_GAP = 3;

const middleOf = ({ low, high }: Section): number => (low + high) / 2;
const thicknessOf = ({ low, high }: Section): number => high - low;

function toward([x, y]: Point, angle: number, far: number): Point {
  return [x + far * Math.cos(angle), y + far * Math.sin(angle)];
}

function lineThrough(centre: Point, angle: number, width: number): Segment {
  return [toward(centre, angle, -width / 2), toward(centre, angle, width / 2)];
}

/** Where each of `count` rays, evenly spread, first meets ground that `stops` it. */
function rayEnds(draft: Draft, from: Point, count: number, reach: number, stops: (ground: Ground) => boolean) {
  return Array.from({ length: count }, (_, k): Point | undefined => {
    for (let far = 0; far <= reach; far += 0.5) {
      const place = toward(from, (2 * Math.PI * k) / count, far);
      if (stops(groundAt(draft, place))) return place;
    }
    return undefined;
  });
}

/** An opening of about `width` in the wall that is nearest to a place, if one within `reach` has floor beside it. */
export function fitOpening(draft: Draft, place: Point, width: number, reach: number): Fit | undefined {
  const [seed] = rayEnds(draft, place, 16, reach, (ground) => ground === "wall")
    .filter((end) => end !== undefined)
    .sort((a, b) => distance(a, place) - distance(b, place));
  if (!seed) return undefined;
  const look = (centre: Point, angle: number) => {
    const probe = new Probe(draft, lineThrough(centre, angle, width));
    const found = STATIONS.flatMap((share) => {
      const section = probe.section(share * width, probe.play);
      return section?.beyond.includes("floor") ? [{ ...section, along: share * width }] : [];
    });
    const middle = median(found.map(middleOf));
    // Across its true direction a wall is thinnest, and its middle does not drift.
    const miss = (section: Section): number => thicknessOf(section) + 2 * Math.abs(middleOf(section) - middle);
    const cost = sumOf(found, (each) => Math.min(miss(each) / probe.thickest, 1) - 1);
    return { probe, angle, found, middle, cost };
  };
  const [rough] = Array.from({ length: DIRECTIONS }, (_, k) => look(seed, (Math.PI * k) / DIRECTIONS)).sort(
    (a, b) => a.cost - b.cost,
  );
  if (2 * rough.found.length < STATIONS.length) return undefined;
  const slopes = rough.found.flatMap((a, k) =>
    rough.found.slice(k + 1).map((b) => (middleOf(b) - middleOf(a)) / (b.along - a.along)),
  );
  const turned = rough.angle + Math.atan(median(slopes));
  const square = Math.round(turned / (Math.PI / 2)) * (Math.PI / 2);
  const fine = look(
    rough.probe.ruler.at(width / 2, rough.middle),
    Math.abs(turned - square) < SQUARE ? square : turned,
  );
  const { probe, found, middle } = 2 * fine.found.length < STATIONS.length ? rough : fine;

  const half = median(found.map(thicknessOf)) / 2 + Math.max(ROUGHNESS, width / 8);
  const isEven = (along: number): boolean => {
    const section = probe.section(along, probe.play);
    return section !== undefined && section.low >= middle - half && section.high <= middle + half;
  };
  const stretch = evenStretch(isEven, width);
  const [from, to] = stretch ?? [0, width];
  return {
    line: [probe.ruler.at(from, middle), probe.ruler.at(to, middle)],
    depth: half,
    isOuter: 2 * found.filter(({ beyond }) => beyond.includes("outdoors")).length > found.length,
    isClear: stretch !== undefined,
  };
}

/** The stretch from 0 to `width`, slid and narrowed as little as keeps it where the wall is even. */
function evenStretch(isEven: (along: number) => boolean, width: number): [number, number] | undefined {
  const step = Math.max(0.5, width / 40);
  const start = [0, -0.1, 0.1, -0.2, 0.2].map((share) => (0.5 + share) * width).find(isEven);
  if (start === undefined) return undefined;
  const [low, high] = [-step, step].map((way) => {
    let end = start;
    while (Math.abs(end - start) < width && isEven(end + way)) end += way;
    return end;
  });
  if (high - low < NARROWEST * width) return undefined;
  const from = Math.max(low, Math.min(0, high - width));
  return [from, Math.min(high, from + width)];
}

/** The shortest line from wall to wall that passes by a place on the floor, if it is short enough for a doorway. */
export function fitAcrossGap(draft: Draft, place: Point, door: number): Segment | undefined {
  if (groundAt(draft, place) !== "floor") return undefined;
  const [count, bend] = [72, 4];
  const ends = rayEnds(draft, place, count, WIDEST_GAP * door, (ground) => ground !== "floor");
  const [best] = ends
    .flatMap((a, k) =>
      Array.from({ length: bend + 1 }, (_, off) => ends[(k + count / 2 + off) % count]).flatMap((b): Segment[] =>
        a && b ? [[a, b]] : [],
      ),
    )
    .sort((one, other) => distance(...one) - distance(...other));
  return best && distance(...best) <= WIDEST_GAP * door ? best : undefined;
}
