import { DisjointSets } from "../../base/disjoint-sets.js";
import { median } from "../../base/statistics.js";
import { type Gap, isLined, WIDEST_DOOR } from "./gaps.js";
import type { Pane } from "./panes.js";
import type { Spaces } from "./spaces.js";

export interface Opening {
  readonly gap: Gap;
  /** `shut` is too narrow to pass; `none` was no opening after all. */
  kind: "door" | "exit" | "window" | "shut" | "none";
  /** The side of the gap that is outdoors: 1 for its left, −1 for its right, 0 for neither. */
  readonly outward: number;
  /** Why its kind is unsure. */
  doubt?: string;
}

/** In door widths: about 0.4 m. */
const NARROWEST = 0.5;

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
  const [doors, mouths, innerWindows, outerWindows] = [0, 1, 2, 3].map(() => new Int32Array(areas.length + 1));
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
      else if ((kind === "window" || kind === "door") && gap.thickness > 0.6 * outerWall) lookInto(room, sides[k]);
    }
  for (const pane of panes)
    for (const room of pane.sides.map((space) => rooms.find(space)))
      if (pane.sides.some((side) => isOutdoors[side])) outerWindows[room]++;
      else if (!(pane.thickness <= 0.6 * outerWall)) lookInto(room, pane.sides);
  const hasSymbols = openings.filter(({ gap }) => gap.leaf?.hasArc).length >= 3;
  return (space) => {
    const room = rooms.find(space);
    if (outerWindows[room] > 0) return false;
    // With the yard itself, that makes three. A room whose windows all give onto one yard is not another.
    const isOverlooked = (onlookers.get(room)?.size ?? 0) >= 3 && innerWindows[room] >= 2 + 10 * doors[room];
    return isOverlooked || (hasSymbols && mouths[room] > 0 && doors[room] === 0);
  };
}

function byPlace(gaps: readonly Gap[], spaces: Spaces, door: number): Opening[] {
  const inner = gaps.filter((_, k) => spaces.sides[k].every((space) => !spaces.isOutdoors[space]));
  const leastSwing = 0.7 * (median(inner.flatMap(({ leaf }) => leaf?.angle ?? [])) || Math.PI / 2);
  return gaps.map((gap, k): Opening => {
    const [right, left] = spaces.sides[k];
    const outward = Number(spaces.isOutdoors[left] ?? false) - Number(spaces.isOutdoors[right] ?? false);
    if (right < 0 || left < 0 || gap.isNeck) return { gap, outward, kind: "shut" };
    if (outward !== 0) return { gap, outward, ...inOuterWall(gap, outward, door, leastSwing) };
    if (spaces.isOutdoors[left] || left === right) return { gap, outward, kind: "none" };
    return { gap, outward, kind: betweenRooms(gap, Math.min(spaces.areas[left], spaces.areas[right]), door) };
  });
}

function inOuterWall(gap: Gap, outward: number, door: number, leastSwing: number): Pick<Opening, "kind" | "doubt"> {
  if (gap.length < NARROWEST * door) return { kind: isLined(gap) ? "window" : "shut" };
  if (gap.leaf && !(isLined(gap) && gap.lines.length > 1)) return { kind: "exit" };
  // Casements are drawn with leaves too, but with short ones, or inward and less open than the doors.
  if (gap.leaf && (gap.leaf.angle > leastSwing || gap.leaf.side === outward) && gap.leaf.length > 0.62 * door)
    return gap.leaf.length > 0.85 * door
      ? { kind: "exit" }
      : { kind: "exit", doubt: "an opening with narrow, glazed leaves was taken as an exit, but may be a window" };
  if (gap.spanned > 0.85) return { kind: "window" };
  if (gap.spanned > 0.6)
    return { kind: "window", doubt: "an opening that is partly drawn across was taken as a window" };
  return gap.length > WIDEST_DOOR * door
    ? { kind: "exit", doubt: "a wide opening with nothing drawn in it was taken as an exit" }
    : { kind: "exit" };
}

function betweenRooms(gap: Gap, smallerRoom: number, door: number): Opening["kind"] {
  const isGlazed = isLined(gap) && gap.lines.length > 1 && gap.jambs >= 1.5;
  if (gap.length < NARROWEST * door) return isGlazed || gap.length < 0.25 * door ? "shut" : "none";
  if (gap.leaf) return "door";
  if (isGlazed && (gap.thickness > (gap.lines.length > 2 ? 0.25 : 0.33) * door || gap.length > 1.5 * door))
    return "window";
  if (smallerRoom < (gap.jambs === 2 ? 1 : 2) * door * door) return "none";
  return gap.length < (gap.jambs === 2 ? WIDEST_DOOR : gap.jambs >= 1 ? 1.4 : 0) * door ? "door" : "none";
}

/** A door that is drawn parts two rooms. Where a plain gap joins the same two, that gap is a way between them as well. */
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
      sides[k].every((space) => space >= 0 && areas[space] > 2 * door * door) &&
      openings[k].outward === 0 &&
      (openings[k].gap.thickness < 0.27 * door || openings[k].gap.length < 1.5 * door),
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
