import { heaviestCluster, median, sumOf } from "../../base/statistics.js";
import { withoutFurniture } from "./furniture.js";
import { findGaps, type Gap, isDouble } from "./gaps.js";
import type { Ink } from "./ink.js";
import { Marks } from "./marks.js";
import { findSpaces, type Spaces } from "./spaces.js";
import { findSwings, type Swing, usualSwings, withDashedSwings } from "./swings.js";
import { findWalls, type Walls } from "./walls.js";

export interface Structure {
  readonly walls: Walls;
  readonly gaps: readonly Gap[];
  readonly spaces: Spaces;
  /** Those that are of a door's size. */
  readonly swings: readonly Swing[];
}

/** How many doors wide a drawing may be: a flat, a house, a school and a hospital. A guess may be off by half. */
const SIZES = [10, 22, 48, 105];
const LEAST_DOOR = 7;
/** In pixels. Any clutter passes for a shorter leaf. */
const LEAST_LEAF = 12;

/**
 * Finds the walls and the gaps in them. All sizes go by the width of a door, which the swings give if they turn out to
 * hang in gaps. Failing that, it is `knownDoor`, or else the width at which the drawing has the most doors.
 */
export function findStructure(ink: Ink, knownDoor?: number): Structure {
  const marks = new Marks(ink.all.runs);
  let all = findSwings(ink, marks);
  const read = (door: number, isPlain = false): Structure => {
    const swings = all.filter(({ radius }) => radius > 0.3 * door && radius < 2 * door);
    const like = swings.filter(({ radius }) => radius > 0.7 * door && radius < 1.3 * door);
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
    const enough = Math.max(3, 0.4 * usual.length, marks.extent / door / 20);
    // Too few arcs for a building of that many doors across are not worth a reading until the dashed ones are in.
    if (!isDashed && usual.length < enough) continue;
    const trial = read(door);
    // The backs of chairs and the rims of basins are arcs too, but hang in no doorway.
    const hung = doorwaysOf(trial).filter(({ leaf }) => leaf?.hasArc && Math.abs(leaf.length / door - 1) < 0.25);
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
  const width = Math.abs(best.width / door - 1) > 0.2 ? best.width : door;
  // Where no door is drawn, no line is known to be a symbol, and so thin ones are walls too.
  const isPlain = best.drawn < 0.3 && style === "hollow or hatched";
  return width === door && !isPlain ? best.trial : read(width, isPlain);
}

/** A double door counts by half. */
const widthOf = (gap: Gap): number => gap.length / (isDouble(gap) ? 2 : 1);

/** The gaps of about a door's width that have room on both sides. */
function doorwaysOf({ walls: { door }, gaps, spaces }: Structure): Gap[] {
  return gaps.filter(
    ({ length, thickness, jambs, leaf, spanned }, k) =>
      length > Math.max(0.55 * door, 1.5 * thickness, LEAST_DOOR) &&
      widthOf(gaps[k]) < 1.7 * door &&
      (leaf ? leaf.hasArc || jambs >= 1 : jambs >= 1 && spanned < 0.3) &&
      spaces.sides[k].every((space) => space >= 0 && (spaces.areas[space] ?? Infinity) > 1.5 * widthOf(gaps[k]) ** 2) &&
      spaces.sides[k].some((space) => !spaces.isOutdoors[space]),
  );
}

/** The commonest width among the doorways, how much speaks for it, and what part of them have a leaf. */
function usualDoor(structure: Structure): { width: number; support: number; drawn: number } {
  const weight = ({ leaf, jambs, length }: Gap): number =>
    (leaf && length >= LEAST_LEAF ? (leaf.hasArc ? 5 : 3) : 1) * Math.max(1, jambs) ** 2 * length ** 0.75;
  const {
    swings,
    walls: { door },
  } = structure;
  const usual = heaviestCluster(doorwaysOf(structure), 1.3, widthOf, weight);
  return {
    width: median(usual.map(widthOf)),
    // A swing of the right size speaks for it even where the walls about it were misread.
    support:
      sumOf(usual, weight) +
      sumOf(swings, ({ radius, ends }) =>
        Math.abs(radius / door - 1) < 0.2 ? 6 * (ends[1] - ends[0]) * radius ** 0.75 : 0,
      ),
    drawn: usual.filter(({ leaf }) => leaf).length / (usual.length || 1),
  };
}
