import { DisjointSets } from "../../base/disjoint-sets.js";
import { median } from "../../base/statistics.js";
import { FULLY_SPANNED, type Gap, isLined, JAMB_AND_CORNER, WIDEST_DOOR } from "./gaps.js";
import type { Pane } from "./panes.js";
import type { Spaces } from "./spaces.js";
import { FEWEST_SWINGS } from "./swings.js";

export interface Opening {
  readonly gap: Gap;
  /** `shut` is too narrow to pass; `none` was no opening after all. */
  kind: "door" | "exit" | "window" | "shut" | "none";
  /** The side of the gap that is outdoors: 1 for its left, −1 for its right, 0 for neither. */
  readonly outward: number;
  /** Why its kind is unsure. */
  doubt?: string;
  /** Whether it is an exit that may be no more than a wall that was missed. */
  readonly mayBeLeak?: boolean;
}

/** In door widths: nobody passes through a narrower gap, of about 0.4 m. */
const NARROWEST = 0.5;
/** In door widths: a longer glazed gap between rooms is first taken as a window. More opens inner windows. */
const WIDEST_SLIDING_DOOR = 1.5;
/** In square door widths: a smaller space is a niche or a duct, and needs no door. More would lose toilets. */
const SMALLEST_ROOM = 2;

/** Names each gap by its place first, and by what is drawn in it second. */
export function nameOpenings(
  gaps: readonly Gap[],
  found: Spaces,
  panes: readonly Pane[],
  door: number,
): { openings: Opening[]; spaces: Spaces } {
  const yards = findYards(byPlace(gaps, found, door), found, panes);
  const spaces = { ...found, isOutdoors: found.isOutdoors.map((is, space) => is || yards(space)) };
  const openings = byPlace(gaps, spaces, door);
  // A door into a closed yard is no way out.
  for (const [k, opening] of openings.entries())
    if (opening.kind === "exit" && opening.gap.leaf && spaces.sides[k].every((space) => !found.isOutdoors[space]))
      Object.assign(opening, {
        kind: "shut",
        doubt: "a door seems to lead into a closed yard, so it was not taken as an exit",
      });
  partWhereDoorsDo(openings, spaces);
  openWhereCutOff(openings, spaces, door);
  return { openings, spaces };
}

/**
 * A share of the outer walls' thickness: a window in a thicker wall may face a yard. Less takes in glass partitions.
 */
const YARD_WALL = 0.6;
/**
 * How many spaces share a light well's windows: itself, and two rooms. A room that only faces a yard has two in all.
 */
const FEWEST_ONLOOKERS = 3;
/** How many windows face a light well, and how many more for each door into it. Fewer would take in glazed halls. */
const YARD_WINDOWS = { least: 2, perDoor: 10 };

/**
 * Some of what is enclosed is open to the sky: a light well, which only windows look into, and an alley, which has no
 * door although the building's rooms have theirs drawn.
 */
function findYards(
  openings: readonly Opening[],
  { sides, areas, isOutdoors }: Spaces,
  panes: readonly Pane[],
): (space: number) => boolean {
  const rooms = new DisjointSets(areas.length + 1);
  const known = [...openings.keys()].filter((k) => Math.min(...sides[k]) >= 0);
  for (const k of known) if (openings[k].kind === "none" && openings[k].outward === 0) rooms.join(...sides[k]);
  const tally = (): Int32Array => new Int32Array(areas.length + 1);
  const [doors, mouths, innerWindows, outerWindows] = [tally(), tally(), tally(), tally()];
  const onlookers = new Map<number, Set<number>>();
  const lookInto = (room: number, spaces: readonly number[]): void => {
    innerWindows[room]++;
    onlookers.set(room, new Set([...(onlookers.get(room) ?? []), ...spaces.map((space) => rooms.find(space))]));
  };
  const outerWall = median(openings.filter(({ outward }) => outward !== 0).map(({ gap }) => gap.thickness));
  for (const k of known)
    for (const room of sides[k].map((space) => rooms.find(space))) {
      const { kind, outward, gap } = openings[k];
      if (kind === "exit" && !gap.leaf?.hasArc && gap.jambs < 2) mouths[room]++;
      else if (kind === "exit" || (kind === "door" && (gap.leaf || !isLined(gap)))) doors[room]++;
      else if (kind === "window" && outward !== 0) outerWindows[room]++;
      else if ((kind === "window" || kind === "door") && gap.thickness > YARD_WALL * outerWall)
        lookInto(room, sides[k]);
    }
  for (const pane of panes)
    for (const room of pane.sides.map((space) => rooms.find(space)))
      if (pane.sides.some((side) => isOutdoors[side])) outerWindows[room]++;
      else if (!(pane.thickness <= YARD_WALL * outerWall)) lookInto(room, pane.sides);
  const hasSymbols = openings.filter(({ gap }) => gap.leaf?.hasArc).length >= FEWEST_SWINGS;
  return (space) => {
    const room = rooms.find(space);
    if (outerWindows[room] > 0) return false;
    const isOverlooked =
      (onlookers.get(room)?.size ?? 0) >= FEWEST_ONLOOKERS &&
      innerWindows[room] >= YARD_WINDOWS.least + YARD_WINDOWS.perDoor * doors[room];
    return isOverlooked || (hasSymbols && mouths[room] > 0 && doors[room] === 0);
  };
}

/** A share of the inner doors' usual angle. A glazed leaf that opens inward by less is a window's. */
const LEAST_SWING = 0.7;

function byPlace(gaps: readonly Gap[], spaces: Spaces, door: number): Opening[] {
  const inner = gaps.filter((_, k) => spaces.sides[k].every((space) => !spaces.isOutdoors[space]));
  const leastSwing = LEAST_SWING * (median(inner.flatMap(({ leaf }) => leaf?.angle ?? [])) || Math.PI / 2);
  return gaps.map((gap, k): Opening => {
    const [right, left] = spaces.sides[k];
    const outward = Number(spaces.isOutdoors[left] ?? false) - Number(spaces.isOutdoors[right] ?? false);
    if (right < 0 || left < 0 || gap.isNeck) return { gap, outward, kind: "shut" };
    if (outward !== 0) return { gap, outward, ...inOuterWall(gap, outward, door, leastSwing) };
    if (spaces.isOutdoors[left] || left === right) return { gap, outward, kind: "none" };
    return { gap, outward, kind: betweenRooms(gap, Math.min(spaces.areas[left], spaces.areas[right]), door) };
  });
}

/** In door widths: a glazed leaf under `least` is a window's, and one over `sure` a door's. Between, it is reported. */
const GLAZED_LEAF = { least: 0.62, sure: 0.85 };
/** The share of a gap that is drawn across if it is a faint window. Less shuts exits that have a mat or an arrow. */
const PARTLY_SPANNED = 0.6;

function inOuterWall(
  gap: Gap,
  outward: number,
  door: number,
  leastSwing: number,
): Pick<Opening, "kind" | "doubt" | "mayBeLeak"> {
  if (gap.length < NARROWEST * door) return { kind: isLined(gap) ? "window" : "shut" };
  if (gap.leaf && !(isLined(gap) && gap.lines.length > 1)) return { kind: "exit" };
  // Hinged windows are drawn with leaves too, but theirs are short, or open inward and less widely than the doors'.
  if (
    gap.leaf &&
    (gap.leaf.angle > leastSwing || gap.leaf.side === outward) &&
    gap.leaf.length > GLAZED_LEAF.least * door
  )
    return gap.leaf.length > GLAZED_LEAF.sure * door
      ? { kind: "exit" }
      : { kind: "exit", doubt: "an opening with narrow, glazed leaves was taken as an exit, but may be a window" };
  if (gap.spanned > FULLY_SPANNED) return { kind: "window" };
  if (gap.spanned > PARTLY_SPANNED)
    return { kind: "window", doubt: "an opening that is partly drawn across was taken as a window" };
  return gap.length > WIDEST_DOOR * door
    ? {
        kind: "exit",
        mayBeLeak: true,
        doubt:
          "a wide opening with nothing drawn in it was taken as an exit, so people may leave by a way that is not there; if it is a wall or a window, shut it",
      }
    : { kind: "exit" };
}

/** In door widths: a narrower gap is a crack in a wall, and is shut. A wider one may be floor beside a pillar. */
const WIDEST_CRACK = 0.25;
/**
 * In door widths: glazing in a thicker wall is a window, and in a thinner one a door. Two lines alone may be a door's
 * sill, so they need a thicker wall than three or more do.
 */
const WINDOW_WALL = { twoLines: 0.33, moreLines: 0.25 };
/** In square door widths: the smallest room behind a gap with two jambs, which is a surer sign of a door. */
const SMALLEST_CLOSET = 1;
/** In door widths: the widest bare door that lacks a jamb. More would cut corridors where a wall points across them. */
const WIDEST_ONE_JAMB = 1.4;

function betweenRooms(gap: Gap, smallerRoom: number, door: number): Opening["kind"] {
  const isGlazed = isLined(gap) && gap.lines.length > 1 && gap.jambs >= JAMB_AND_CORNER;
  if (gap.length < NARROWEST * door) return isGlazed || gap.length < WIDEST_CRACK * door ? "shut" : "none";
  if (gap.leaf) return "door";
  const windowWall = gap.lines.length > 2 ? WINDOW_WALL.moreLines : WINDOW_WALL.twoLines;
  if (isGlazed && (gap.thickness > windowWall * door || gap.length > WIDEST_SLIDING_DOOR * door)) return "window";
  if (smallerRoom < (gap.jambs === 2 ? SMALLEST_CLOSET : SMALLEST_ROOM) * door * door) return "none";
  return gap.length < (gap.jambs === 2 ? WIDEST_DOOR : gap.jambs >= 1 ? WIDEST_ONE_JAMB : 0) * door ? "door" : "none";
}

/** The two sides of a drawn door are different rooms. So a bare gap that would make them one becomes a door too. */
function partWhereDoorsDo(openings: readonly Opening[], { sides, areas, isOutdoors }: Spaces): void {
  const rooms = new DisjointSets(areas.length + 1);
  const indoors = [...openings.keys()].filter((k) => sides[k].every((space) => isOutdoors[space] === false));
  const drawn = indoors.filter((k) => openings[k].gap.leaf?.hasArc && openings[k].kind === "door");
  const pairOf = (k: number): string => String(sides[k].map((space) => rooms.find(space)).sort());
  for (const k of indoors
    .filter((k) => openings[k].kind === "none")
    .sort((a, b) => openings[b].gap.length - openings[a].gap.length)) {
    const pair = pairOf(k);
    if (sides[k][0] !== sides[k][1] && drawn.some((other) => pairOf(other) === pair)) openings[k].kind = "door";
    else rooms.join(...sides[k]);
  }
}

/** In door widths: glazing in a thinner wall may slide, however long it is. More would open windows in outer walls. */
const THICKEST_SLIDING_WALL = 0.27;

/** A room has a way in. Where none was found, what looked like glazing is a sliding door. */
function openWhereCutOff(openings: readonly Opening[], { sides, areas }: Spaces, door: number): void {
  const joined = new DisjointSets(areas.length + 1);
  for (const [k, { kind, outward }] of openings.entries())
    if (kind === "exit") joined.join(sides[k][outward > 0 ? 0 : 1], areas.length);
    else if (outward === 0 && (kind === "door" || kind === "none")) joined.join(...sides[k]);
  const unlikeness = ({ gap }: Opening): number => Math.abs(Math.log(gap.length / door)) + gap.thickness / door;
  const glazed = [...openings.keys()].filter(
    (k) =>
      (openings[k].kind === "window" || openings[k].gap.isNeck) &&
      sides[k].every((space) => space >= 0 && areas[space] > SMALLEST_ROOM * door * door) &&
      openings[k].outward === 0 &&
      (openings[k].gap.thickness < THICKEST_SLIDING_WALL * door || openings[k].gap.length < WIDEST_SLIDING_DOOR * door),
  );
  for (const k of glazed.sort((a, b) => unlikeness(openings[a]) - unlikeness(openings[b]))) {
    if (joined.find(sides[k][0]) === joined.find(sides[k][1])) continue;
    joined.join(...sides[k]);
    Object.assign(openings[k], {
      kind: "door",
      doubt: "what is drawn like a window or a thin wall was taken as a sliding door, as it is the only way in",
    });
  }
}
