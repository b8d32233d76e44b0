import { heaviestCluster, median, sumOf } from "../../base/statistics.js";
import { withoutFurniture } from "./furniture.js";
import { findGaps, type Gap, isDouble } from "./gaps.js";
import type { Ink } from "./ink.js";
import { Marks } from "./marks.js";
import { findSpaces, type Spaces } from "./spaces.js";
import {
  DOOR_SLACK,
  FEWEST_SWINGS,
  findSwings,
  SAME_DOOR,
  type Swing,
  usualSwings,
  withDashedSwings,
} from "./swings.js";
import { findWalls, type Walls } from "./walls.js";

export interface Structure {
  readonly walls: Walls;
  readonly gaps: readonly Gap[];
  readonly spaces: Spaces;
  /** Those that are of a door's size. */
  readonly swings: readonly Swing[];
}

/**
 * In door widths: the sizes of drawing that are tried, for a flat, a house, a school and a hospital. Each is about
 * twice the last, so one is within a factor of 1.5 of the truth.
 */
const SIZES = [10, 22, 48, 105];
/** In pixels: a narrower door cannot be told from a flaw in a wall. */
const LEAST_DOOR = 7;
/** In door widths: the arcs that may be swings, from half of a narrow double door to a gate. Others are furniture. */
const ANY_SWING = { least: 0.3, most: 2 };
/** In door widths: the swings that show the pen. They are surely doors; other arcs may be drawn with another pen. */
const USUAL_SWING = { least: 0.7, most: 1.3 };
/** The share of the usual arcs that must hang in doorways. Less trusts a row of chairs; more distrusts a poor scan. */
const LEAST_HUNG = 0.4;
/** In door widths across the drawing: at least one door is expected for each. Tiny arcs imply a vast building. */
const EXTENT_PER_DOOR = 20;
/** A share of the width tried. A door or a swing within this agrees with it; less only costs more readings. */
const CLOSE_ENOUGH = 0.2;
/** A share of the doorways. If fewer have a leaf, those are chance, and the drawing has no door symbols. */
const LEAST_DRAWN = 0.3;

/**
 * Finds the walls and the gaps in them. All sizes go by the width of a door, which the swings give if they turn out to
 * hang in gaps. Failing that, it is `knownDoor`, or else the width at which the drawing has the most doors.
 */
export function findStructure(ink: Ink, knownDoor?: number): Structure {
  const marks = new Marks(ink.all.runs);
  let all = findSwings(ink, marks);
  const read = (door: number, isPlain = false): Structure => {
    const swings = all.filter(({ radius }) => radius > ANY_SWING.least * door && radius < ANY_SWING.most * door);
    const like = swings.filter(({ radius }) => radius > USUAL_SWING.least * door && radius < USUAL_SWING.most * door);
    const pen = like.length > 0 ? median(like.map((swing) => swing.pen)) : undefined;
    const drawn = findWalls(ink, marks, swings, { door, isPlain, pen });
    const { walls, gaps } = withoutFurniture(drawn, findGaps(drawn, ink, swings));
    return { walls, gaps, swings, spaces: findSpaces(walls.layer.runs, gaps) };
  };

  const trials: Structure[] = [];
  for (const isDashed of [false, true]) {
    if (isDashed) all = withDashedSwings(all, ink, marks);
    const usual = usualSwings(all);
    if (usual.length === 0) continue;
    const door = median(usual.map(({ radius }) => radius));
    const enough = Math.max(FEWEST_SWINGS, LEAST_HUNG * usual.length, marks.extent / door / EXTENT_PER_DOOR);
    // With too few arcs this reading cannot succeed, so it is skipped until the dashed ones have been added.
    if (!isDashed && usual.length < enough) continue;
    const trial = read(door);
    // The backs of chairs and the rims of basins are arcs too, but hang in no doorway.
    const hung = doorwaysOf(trial).filter(({ leaf }) => leaf?.hasArc && Math.abs(leaf.length / door - 1) < DOOR_SLACK);
    if (hung.length >= enough) return trial;
    trials.push(trial);
  }

  const isKnown = knownDoor !== undefined && knownDoor >= LEAST_DOOR && knownDoor < marks.extent / 2;
  const widths = isKnown
    ? [knownDoor]
    : SIZES.map((size) => marks.extent / size).filter((door, k) => k === 0 || door >= LEAST_DOOR);
  trials.push(...widths.map((door) => read(Math.max(LEAST_DOOR, door))));
  // With no door to go by, the drawing is taken for a house.
  const fallback = trials[Math.min(trials.length - 1, trials.length - widths.length + 1)];
  const [best] = [fallback, ...trials]
    .map((trial) => ({ trial, ...usualDoor(trial) }))
    .sort((a, b) => b.support - a.support);
  const { door, style } = best.trial.walls;
  const width = Math.abs(best.width / door - 1) > CLOSE_ENOUGH ? best.width : door;
  // Where no door is drawn, no line is known to be a symbol, and so thin ones are walls too.
  const isPlain = best.drawn < LEAST_DRAWN && style === "hollow or hatched";
  return width === door && !isPlain ? best.trial : read(width, isPlain);
}

/** The width that a gap gives for one door: half its length, if it has two leaves. */
const widthOf = (gap: Gap): number => gap.length / (isDouble(gap) ? 2 : 1);

/** In door widths: the doorways that count. The range covers what a tried width can be off by; see `SIZES`. */
const DOORWAY = { least: 0.55, most: 1.7 };
/** In thicknesses of its wall: a shorter gap is a slot, such as the space between two bold letters. */
const LEAST_ASPECT = 1.5;
/** The share of a doorway with no leaf that may be drawn across. More takes in windows; less drops labelled doors. */
const MOST_SPANNED = 0.3;
/** In squares of a doorway's width: the least space on each side. Less counts niches; more drops toilets. */
const LEAST_ROOM = 1.5;

/** The gaps of about a door's width that have room on both sides. */
function doorwaysOf({ walls: { door }, gaps, spaces }: Structure): Gap[] {
  return gaps.filter(
    ({ length, thickness, jambs, leaf, spanned }, k) =>
      length > Math.max(DOORWAY.least * door, LEAST_ASPECT * thickness, LEAST_DOOR) &&
      widthOf(gaps[k]) < DOORWAY.most * door &&
      (leaf ? leaf.hasArc || jambs >= 1 : jambs >= 1 && spanned < MOST_SPANNED) &&
      spaces.sides[k].every(
        (space) => space >= 0 && (spaces.areas[space] ?? Infinity) > LEAST_ROOM * widthOf(gaps[k]) ** 2,
      ) &&
      spaces.sides[k].some((space) => !spaces.isOutdoors[space]),
  );
}

/** In pixels: a shorter leaf earns no votes, as any clutter passes for one. */
const LEAST_LEAF = 12;
/** Votes for a door's width, where a bare gap has one: the harder a sign is to meet by chance, the more it has. */
const VOTES = { leaf: 3, leafWithArc: 5, perRadianOfSwing: 6 };
/** Votes grow with this power of the size. Lower lets many tiny gaps win; higher, a few wide ones. */
const SIZE_POWER = 0.75;

/** The commonest width among the doorways, how much speaks for it, and what part of them have a leaf. */
function usualDoor(structure: Structure): { width: number; support: number; drawn: number } {
  const weight = ({ leaf, jambs, length }: Gap): number =>
    (leaf && length >= LEAST_LEAF ? (leaf.hasArc ? VOTES.leafWithArc : VOTES.leaf) : 1) *
    Math.max(1, jambs) ** 2 *
    length ** SIZE_POWER;
  const {
    swings,
    walls: { door },
  } = structure;
  const usual = heaviestCluster(doorwaysOf(structure), SAME_DOOR, widthOf, weight);
  return {
    width: median(usual.map(widthOf)),
    // A swing of the right size speaks for it even where the walls about it were misread.
    support:
      sumOf(usual, weight) +
      sumOf(swings, ({ radius, ends }) =>
        Math.abs(radius / door - 1) < CLOSE_ENOUGH
          ? VOTES.perRadianOfSwing * (ends[1] - ends[0]) * radius ** SIZE_POWER
          : 0,
      ),
    drawn: usual.filter(({ leaf }) => leaf).length / (usual.length || 1),
  };
}
