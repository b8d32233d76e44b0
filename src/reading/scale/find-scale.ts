// How many metres a plan unit is: by the best evidence that agrees with the doors.

import { heaviestCluster, median } from "../../base/statistics.js";
import { formatNumber, plural } from "../../base/text.js";
import type { ScaleSource } from "../../graph/plan-facts.js";
import { type Marks, withRole } from "../roles/marks.js";
import type { Sheet } from "../sheet/sheet.js";
import { findDimensions } from "../symbols/dimensions.js";
import { LineIndex, linesOf } from "../symbols/lines.js";
import { findSwings, usualLeaf } from "../symbols/swings.js";
import { usualGaps } from "./bare-doors.js";
import { UNITS } from "./units.js";
import { barScales, dimensionedScales, statedRatios } from "./written.js";

export interface FoundScale {
  /** To a plan unit. */
  readonly metres: number;
  readonly from: ScaleSource;
  /** What gave it, in words. */
  readonly basis: string;
  /** How many dimensions agree on it. */
  readonly count?: number;
}

export interface ScaleFinding extends FoundScale {
  /** Better kinds of evidence that were not believed. */
  readonly overruled: readonly FoundScale[];
  /** The width of the usual door, in plan units, if any door was found. */
  readonly door?: number;
}

/** The widths, in metres, of the doorways that a reading at so many metres to a plan unit finds between rooms. */
export type DoorsAt = (metres: number) => number[];

/** In metres: the usual leaf in a school, an office or a hospital. */
export const USUAL_LEAF = 0.9;
/** In metres: the narrowest and the widest leaf that a building has most of. A sheet at half size is well outside. */
const [NARROWEST_LEAF, WIDEST_LEAF] = [0.62, 1.28];
/** In metres: no building is smaller or larger. */
export const [SMALLEST, LARGEST] = [2, 1500];
/** How many doors wide a sheet is at least, and at most. Handles and hinges have arcs too, but smaller ones. */
const [LEAST_DOORS_ACROSS, MOST_DOORS_ACROSS] = [3, 500];
/** So many swings are no chance, and so many dimensions outweigh a stated scale that they differ from. */
const ENOUGH = 3;
/** As shares: two scales that differ by less are one, and a guess that is this near to a unit's length is that unit. */
const [SAME, NEAR_UNIT] = [0.03, 0.36];
/** As a ratio: the lengths of one building's ordinary doors. */
const STRIP_SPREAD = 1.3;
/** A fill with no more corners may be the head of an arrow. */
const ARROW_CORNERS = 4;
/** Written evidence stands if it finds this share of the doorways that the best guess does, and this share are single. */
const [LEAST_SHARE, LEAST_SINGLE] = [0.5, 0.15];

/** The usual door's width in plan units, and how many have it. */
interface Doors {
  readonly width: number;
  readonly count: number;
}

/** Undefined if nothing on the sheet gives one. The marks are in plan units; `size` is the building's, in those. */
export function findScale(sheet: Sheet, marks: Marks, size: number, doorsAt: DoorsAt): ScaleFinding | undefined {
  const index = new LineIndex(
    linesOf(marks.shapes.filter(({ group, lines }) => !group.isFill || lines[0].length <= ARROW_CORNERS)),
  );
  const fitsSize = (metres: number): boolean => size * metres >= SMALLEST && size * metres <= LARGEST;
  const written = writtenScales(sheet, marks, index);
  const possible = written.filter(({ metres }) => fitsSize(metres));
  const settle = (likely: readonly FoundScale[], doors?: Doors): ScaleFinding | undefined => {
    const measured = likely.find(({ count = 0 }) => count >= ENOUGH);
    const best =
      likely.find(({ metres }) => !measured || Math.abs(metres / measured.metres - 1) < SAME) ??
      (doors && guessFrom(doors, sheet));
    const before = written.slice(0, best && written.includes(best) ? written.indexOf(best) : undefined);
    return (
      best && {
        ...best,
        door: doors?.width,
        overruled: before.filter(({ from }) => from !== "dimensions" && from !== best.from),
      }
    );
  };
  const fitting = (door: number): FoundScale[] => possible.filter(({ metres }) => isSingle(door * metres));

  const arcs = findSwings(
    withRole(marks.shapes, "wall", "door", "window", "opening", "other"),
    index,
    size / MOST_DOORS_ACROSS,
    size / LEAST_DOORS_ACROSS,
  );
  const named = usualLeaf(arcs.filter(({ group }) => group.role === "door"));
  const swung = named.count > 0 ? named : usualLeaf(arcs);
  const hasSwings = named.count > 0 || swung.count >= ENOUGH;
  if (hasSwings && (possible.length === 0 || fitting(swung.width).length > 0))
    return settle(fitting(swung.width), swung);

  const walls = withRole(marks.shapes, "wall");
  const gaps = hasSwings ? [] : usualGaps(linesOf(walls.length > 0 ? walls : withRole(marks.shapes, "other")), size);
  // Doors that are drawn as strips are as long as their doorways.
  const strips = heaviestCluster(
    index.all.filter(({ group }) => group.role === "door"),
    STRIP_SPREAD,
    ({ length }) => length,
    ({ length }) => length,
  );
  if (!hasSwings && strips.length >= ENOUGH) gaps.unshift(median(strips.map(({ length }) => length)));
  // A scale that the sheet both states and shows, in dimensions or a bar, outweighs any guess from bare gaps.
  const agreeing = possible.filter(({ metres }) => Math.abs(metres / possible[0].metres - 1) < SAME);
  const isShown = agreeing.some(({ from }) => from === "dimensions") && possible[0].from !== "dimensions";
  const isMeasured =
    agreeing.some(({ count = 0 }) => count >= ENOUGH) && gaps.some((gap) => fitting(gap)[0] === possible[0]);
  if ((isShown && !hasSwings) || isMeasured) return settle(possible.slice(0, 1));

  // Without swings, or where they disagree with all that is written, each scale is tried for the doorways that it finds.
  const known = new Map<number, number[]>();
  const widthsAt = (metres: number): number[] =>
    known.get(metres) ?? (known.set(metres, doorsAt(metres)).get(metres) as number[]);
  const singlesAt = (metres: number): number[] => widthsAt(metres).filter(isSingle);
  const guesses = [...(swung.count > 0 ? [swung.width] : []), ...gaps]
    .map((width) => USUAL_LEAF / width)
    .filter(fitsSize);
  const tried = guesses.map(
    (guess) => possible.find(({ metres }) => Math.abs(Math.log(metres / guess)) < NEAR_UNIT / 2)?.metres ?? guess,
  );
  // What a layer calls doors counts double.
  const worthOf = (metres: number): number =>
    singlesAt(metres).length * (strips.length >= ENOUGH && metres === tried[Number(swung.count > 0)] ? 2 : 1);
  const [best] = [...tried].sort((a, b) => worthOf(b) - worthOf(a));
  const most = best === undefined ? [] : singlesAt(best);
  const isLikely = (metres: number): boolean =>
    hasSwings
      ? singlesAt(metres).length > Math.max(ENOUGH, most.length)
      : most.length < ENOUGH ||
        (widthsAt(metres).length > LEAST_SHARE * widthsAt(best).length &&
          singlesAt(metres).length > LEAST_SINGLE * widthsAt(metres).length);
  const likely = possible.find(({ metres }) => isLikely(metres));
  const doors = hasSwings || most.length === 0 ? swung : { width: median(most) / best, count: most.length };
  if (likely)
    return settle(
      [likely, ...possible.filter(({ count = 0, metres }) => count >= ENOUGH && isLikely(metres))],
      hasSwings ? undefined : { width: (median(singlesAt(likely.metres)) || USUAL_LEAF) / likely.metres, count: 0 },
    );
  const unit = Object.values(UNITS).find(
    (metres) =>
      sheet.format === "dxf" &&
      !hasSwings &&
      most.length >= ENOUGH &&
      fitsSize(metres) &&
      Math.abs(Math.log(metres / best)) < 1 &&
      isLikely(metres),
  );
  return settle(
    [],
    unit
      ? { width: median(singlesAt(unit)) / unit, count: singlesAt(unit).length }
      : doors.count > 0
        ? doors
        : undefined,
  );
}

/** Whether a width, in metres, is that of an ordinary leaf. */
function isSingle(width: number): boolean {
  return width > NARROWEST_LEAF && width < WIDEST_LEAF;
}

/** The best kind of evidence first. */
function writtenScales({ fileUnit, paperUnit, format }: Sheet, { texts }: Marks, index: LineIndex): FoundScale[] {
  const own = format === "dxf" ? `the header's ${fileUnit?.name}` : "the file's own measure";
  return [
    ...(fileUnit ? [{ metres: fileUnit.metres, from: "file", basis: own } as const] : []),
    ...(paperUnit
      ? statedRatios(texts).map(
          ({ ratio, words }) => ({ metres: ratio * paperUnit, from: "stated", basis: `the stated ${words}` }) as const,
        )
      : []),
    ...dimensionedScales(findDimensions(texts, index)).map(
      ({ metres, count }) => ({ metres, count, from: "dimensions", basis: plural(count, "dimension") }) as const,
    ),
    ...barScales(texts).map((metres) => ({ metres, from: "dimensions", basis: "the scale bar" }) as const),
  ];
}

/** A DXF is drawn at full size, so its unit is most likely a usual one. */
function guessFrom({ width: door, count }: Doors, { format }: Sheet): FoundScale {
  const guess = USUAL_LEAF / door;
  const off = (metres: number): number => Math.abs(Math.log(metres / guess));
  const unit = Object.values(UNITS).find((metres) => format === "dxf" && off(metres) < NEAR_UNIT);
  const metres = unit ?? guess;
  return { metres, from: "doors", basis: `${plural(count, "door")} taken as ${formatNumber(door * metres, 2)} m wide` };
}
