// Settles which pens and layers are walls: by what their marks do, and by how well each reading agrees with itself.

import type { Group } from "../roles/marks.js";
import type { Line } from "../symbols/lines.js";
import { isSure } from "../symbols/swings.js";
import { type Check, check } from "./check.js";
import type { Choices } from "./draw-walls.js";
import { Grid } from "./grid.js";
import type { Linework } from "./linework.js";
import { readFloor } from "./read-floor.js";

interface Traits {
  /** In metres: all its lines, those that have a second face, and those that are as long as a room. */
  length: number;
  paired: number;
  long: number;
  /** How many hinges of doors it comes up to. */
  hinges: number;
}

interface Candidate {
  readonly group: Group;
  /** In metres of line: how much of it is like wall, and how much is not. */
  readonly likeness: number;
  readonly clutter: number;
  /** Whether most of its lines have a second face. */
  readonly isPaired: boolean;
}

/** In metres: the pixel that readings are tried on. The thinnest partitions still have a thickness at it. */
const TRIAL_PIXEL = 0.045;
/** So many pixels take a few tenths of a second; a larger site is tried on coarser ones. */
const MOST_TRIAL_PIXELS = 24e6;
/** In metres: a wall's faces are this far apart at least, and run together for this long. */
const [THINNEST, SHORTEST_PAIR] = [0.05, 0.9];
/** In metres: furniture is seldom longer. */
const LONG = 2.4;
/** In metres: how near to a door's hinge its wall comes. */
const AT_HINGE = 0.2;
/** In metres of paired line: what a metre of long line, and a hinge, say for a group. */
const [WORTH_OF_LONG, WORTH_OF_HINGE] = [0.4, 4];
/** Groups that are less like walls than this share of the likeliest are not tried, and no more than these are. */
const [LEAST_LIKENESS, MOST_TRIED] = [0.004, 6];
/** As multiples of its likeness: a group with more clutter is furniture, and one with less is wall unless that does harm. */
const [MOST_CLUTTER, HARDLY_ANY] = [1.3, 0.1];
/** The share by which the rooms with a label must grow, for such a group to be wall whatever the score. */
const MORE_LABELLED = 0.2;
/** Trials stop after this many groups that have less than this share of the likeliest's likeness were no walls. */
const [MOST_IDLE, SLIGHT] = [2, 0.05];
/** Where so many drawn doors sit in walls, a wall that is still missing has one too. */
const MANY_DOORS = 15;
/** The share of the score that counts as harm. */
const HARM = 0.03;
/** The likeliest group is the first wall, unless one with this share of its likeness reads better alone. */
const RIVAL = 0.5;
/** What a group must add to the score: this much, and this much more for each metre of its lines that is not like wall. */
const [LEAST_GAIN, COST_OF_CLUTTER] = [0.5, 0.012];
/** As a ratio of rooms and doors: a frame encloses more than any building, so it must do far better to be a wall. */
const FRAME_GAIN = 2;

export function trialGrid({ width, height, pixel }: Pick<Grid, "width" | "height" | "pixel">): Grid {
  const coarse = Math.max(TRIAL_PIXEL, pixel * Math.sqrt((width * height) / MOST_TRIAL_PIXELS));
  return new Grid(Math.ceil((width * pixel) / coarse), Math.ceil((height * pixel) / coarse), coarse);
}

/** The groups whose names make them walls, and the others that may be, the likeliest first. */
export function wallsAmong(work: Linework): { named: Group[]; likely: Candidate[] } {
  const all = [...traitsOf(work)].map(([group, { length, paired, long, hinges }]) => ({
    group,
    likeness: paired + WORTH_OF_LONG * long + WORTH_OF_HINGE * hinges,
    isPaired: paired > length / 2,
    clutter: length - Math.max(paired, long),
  }));
  const best = Math.max(0, ...all.map(({ likeness }) => likeness));
  const isNamed = ({ role, isNamed }: Group): boolean =>
    role === "wall" || role === "window" || (role === "other" && isNamed);
  const hasNamedWalls = all.some(({ group }) => group.role === "wall");
  const zoning = new Set(work.zones.map(({ group }) => group));
  return {
    named: all.map(({ group }) => group).filter(isNamed),
    likely: all
      .filter(
        ({ group, likeness }) =>
          group.role === "other" && !isNamed(group) && !work.annotating.has(group) && likeness > LEAST_LIKENESS * best,
      )
      .sort((a, b) => b.likeness - a.likeness)
      .filter(
        ({ group, likeness, clutter }, k) =>
          (k === 0 && !hasNamedWalls) || (clutter < MOST_CLUTTER * likeness && !zoning.has(group)),
      )
      .slice(0, MOST_TRIED),
  };
}

export function chooseWalls(work: Linework, grid: Grid): Choices {
  const { named, likely } = wallsAmong(work);
  const choicesOf = (walls: readonly Group[], isFrameWall = false): Choices => ({ walls: new Set(walls), isFrameWall });
  const hasNamedWalls = named.some(({ role }) => role === "wall");
  if (likely.length <= Number(!hasNamedWalls) && work.frame.size === 0)
    return choicesOf([...named, ...likely.map(({ group }) => group)]);

  const trial = (walls: readonly Group[], isFrameWall = false): Choices & Check => {
    const choices = choicesOf(walls, isFrameWall);
    const result = { ...choices, ...check(readFloor(work, choices, grid)) };
    return result;
  };
  const costOf = ({ clutter }: Candidate): number => LEAST_GAIN + COST_OF_CLUTTER * clutter;
  const firsts = hasNamedWalls ? [] : likely.filter(({ likeness }) => likeness > RIVAL * likely[0].likeness);
  const starts = firsts.map((first) => ({ reading: trial([...named, first.group]), cost: costOf(first) }));
  let best = starts.sort((a, b) => b.reading.score - b.cost - (a.reading.score - a.cost))[0]?.reading ?? trial(named);
  let idle = 0;
  for (const candidate of likely) {
    if (best.walls.has(candidate.group)) continue;
    const more = trial([...best.walls, candidate.group]);
    const isPure = candidate.clutter < HARDLY_ANY * candidate.likeness && candidate.isPaired;
    // Cubicles that are drawn without their doors cannot be reached, but each has its label.
    const partsLabels = isPure && more.labelled > (1 + MORE_LABELLED) * best.labelled;
    const isHarmless = isPure && more.reached >= best.reached;
    // Furniture cuts a room with several texts into labelled pieces too, but seats no door and encloses no more floor.
    const isTelling =
      best.seated < MANY_DOORS ||
      more.seated > best.seated ||
      more.reachedArea > (1 + HARM) * best.reachedArea ||
      isHarmless;
    if (partsLabels || (isTelling && more.score > best.score + (isHarmless ? -HARM * best.score : costOf(candidate))))
      best = more;
    else if (candidate.likeness < SLIGHT * likely[0].likeness && ++idle === MOST_IDLE) break;
  }
  if (work.frame.size === 0) return best;
  const framed = trial([...best.walls, ...[...work.frame].map(({ group }) => group)], true);
  return framed.rooms + framed.seated > FRAME_GAIN * (best.rooms + best.seated) ? framed : best;
}

function traitsOf({ lines, pairs, swings, frame }: Linework): Map<Group, Traits> {
  const traits = new Map<Group, Traits>();
  const paired = new Map<Line, number>();
  for (const { lines: both, length, thickness } of pairs)
    if (both[0].group === both[1].group && thickness > THINNEST && length > SHORTEST_PAIR)
      for (const line of both) paired.set(line, Math.min(line.length, (paired.get(line) ?? 0) + length));
  for (const line of lines.all) {
    const own = traits.get(line.group) ?? { length: 0, paired: 0, long: 0, hinges: 0 };
    traits.set(line.group, own);
    if (frame.has(line)) continue;
    own.length += line.length;
    own.paired += paired.get(line) ?? 0;
    own.long += line.length > LONG ? line.length : 0;
  }
  for (const { hinge } of swings.filter(isSure))
    for (const group of new Set(
      lines
        .near(hinge, AT_HINGE)
        .filter(({ length }) => length > AT_HINGE)
        .map((line) => line.group),
    ))
      (traits.get(group) as Traits).hinges++;
  return traits;
}
