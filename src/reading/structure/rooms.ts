// Spaces and the openings between them → rooms, doors, exits and windows. All is in metres.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { placeOn, type Strip } from "../drawing/strip.js";
import { isNumbered, type RoomLabel } from "../symbols/labels.js";
import type { Doorway } from "./doorways.js";
import { linesAlong, NARROWEST_WAY, type WallGap, WIDEST_DOOR, WIDEST_LEAF } from "./gaps.js";
import type { Cells, Probe } from "./grid.js";
import type { Linework } from "./linework.js";

/** What lies beside an opening, if it is no space. */
export const [WALL, OUTDOORS, HOLE] = [-1, -2, -3];

export interface Opening {
  readonly strip: Strip;
  /** Its door, if one is drawn; and else its gap. */
  readonly doorway?: Doorway;
  readonly gap?: WallGap;
  /** The spaces to its right and its left. */
  readonly sides: readonly [number, number];
  /** `shut` is no way through; `none` was no opening after all. */
  kind: "door" | "exit" | "window" | "shut" | "none";
  /** Why its kind is unsure. */
  doubt?: string;
}

export interface Rooms {
  readonly openings: readonly Opening[];
  /** The room of each space. A room has the number of one of its spaces, and the next two go by those numbers. */
  readonly roomOf: Int32Array;
  readonly areas: Float64Array;
  readonly labels: readonly (readonly RoomLabel[])[];
}

/** In metres: how far beyond an opening's face its spaces are looked for. */
const BEYOND = 0.5;
/** The shares of an opening's length at which they are looked for. */
const STATIONS = [0.5, 0.3, 0.7];
/** In square metres: less on one side of a bare gap is a recess; a wider or vaguer gap needs more. */
const [LEAST_ROOM, LEAST_VAGUE_ROOM] = [1.2, 5];
/** In metres: no outer door is narrower. */
const NARROWEST_EXIT = 0.7;
const UNLIKE_A_DOOR = {
  kind: "shut",
  doubt: "an opening in the outer wall has nothing drawn in it, and is not like a door, so it was shut",
} as const;
/** So many swings show that the plan draws its doors with them. */
const ENOUGH_SWINGS = 5;
/** In square metres: a larger space with no label and no way in is a yard or a hole, as no door of such a room is missed. */
export const LARGEST_SEALED = 70;
/** In square metres: the same for one with a text in it, which may be a note or the number of a stair. */
export const LARGEST_LABELLED_SEALED = 150;
/** So many labelled rooms show that the plan labels its rooms. */
const ENOUGH_LABELS = 15;
/** In metres: a label may stand on a wall, this far from its room. */
export const LABEL_REACH = 0.3;

export function sidesOf(strip: Strip, spaces: Cells, outdoors: Probe, holes: Probe, walls: Probe): [number, number] {
  const beside = (side: number): number => {
    for (const part of STATIONS)
      for (let aside = strip.thickness / 2 + walls.pixel; aside < strip.thickness / 2 + BEYOND; aside += walls.pixel) {
        const place = placeOn(strip, part * strip.length, side * aside);
        const space = spaces.at(place);
        if (space >= 0) return space;
        if (outdoors.has(place)) return OUTDOORS;
        if (holes.has(place)) return HOLE;
        if (walls.has(place)) break;
      }
    return WALL;
  };
  return [beside(-1), beside(1)];
}

/** Names each opening by its place first, and by what is drawn in it second. */
export function findRooms(
  found: readonly Omit<Opening, "kind">[],
  spaces: Cells,
  work: Pick<Linework, "labels" | "lines">,
): Rooms {
  const openings = found.map((opening): Opening => ({ ...opening, ...byPlace(opening) }));
  // Doors and windows often share a layer, and only the swing then tells them apart.
  const inner = openings.flatMap(({ doorway, kind }) => (doorway && kind === "door" ? [doorway] : []));
  const hasSwings = inner.filter(({ leaves }) => leaves > 0).length >= Math.max(ENOUGH_SWINGS, inner.length / 2);
  for (const opening of openings.filter(({ kind }) => kind === "exit")) {
    const { doorway, gap } = opening;
    if (doorway?.leaves === 0 && hasSwings) opening.kind = "window";
    if (!gap) continue;
    // A way out that is not there makes the time too short, so one with no door drawn has to be plain.
    if (linesAlong({ ...gap, thickness: gap.thickness + 2 * BEYOND }, work.lines) > 1) opening.kind = "window";
    else if (gap.length < NARROWEST_EXIT || (hasSwings && gap.jambs < 2)) Object.assign(opening, UNLIKE_A_DOOR);
  }
  const sets = new DisjointSets(spaces.count);
  const areas = Float64Array.from(spaces.areas);
  const labels = Array.from(areas, (): RoomLabel[] => []);
  for (const label of work.labels) labels[spaces.near(label.at, LABEL_REACH)]?.push(label);
  const drawn = openings.filter(({ doorway, kind }) => doorway?.hasJambs && kind === "door");
  const hasDoorBetween = (a: number, b: number): boolean =>
    drawn.some(
      ({ sides }) =>
        (sets.find(sides[0]) === a && sets.find(sides[1]) === b) ||
        (sets.find(sides[0]) === b && sets.find(sides[1]) === a),
    );
  // A room's number and its name are often two labels, far apart.
  const areNamedApart = (some: RoomLabel[], others: RoomLabel[]): boolean =>
    some.some((one) =>
      others.some(
        (other) =>
          one.lines.length + other.lines.length === 0 ||
          (isNumbered(one) === isNumbered(other) && String(one.lines) !== String(other.lines)),
      ),
    );

  // The vaguest gaps are given up first, so that the rooms are whole by the time that a likelier one is judged.
  const bare = openings.filter(({ gap, kind }) => gap && kind === "door");
  for (const opening of bare.sort((a, b) => vagueness(b.gap as WallGap) - vagueness(a.gap as WallGap))) {
    const [a, b] = opening.sides.map((space) => sets.find(space));
    const [gap, least] = [opening.gap as WallGap, Math.min(areas[a], areas[b])];
    const parts = (): boolean =>
      isDoorlike(gap, least) ||
      (gap.isZoned && least > LEAST_VAGUE_ROOM) ||
      (gap.jambs >= (gap.length < WIDEST_DOOR ? 1 : 2) && areNamedApart(labels[a], labels[b])) ||
      (gap.length < WIDEST_DOOR && hasDoorBetween(a, b));
    if (a !== b && least > LEAST_ROOM && parts()) continue;
    opening.kind = "none";
    if (a === b) continue;
    sets.join(a, b);
    [areas[sets.find(a)], labels[sets.find(a)]] = [areas[a] + areas[b], [...labels[a], ...labels[b]]];
  }
  const roomOf = Int32Array.from(areas, (_, space) => sets.find(space));
  openWhereCutOff(openings, { roomOf, areas, labels });
  return { openings, roomOf, areas, labels };
}

function vagueness({ length, jambs }: WallGap): number {
  return length / jambs ** 2;
}

function isDoorlike({ length, jambs }: WallGap, smallerRoom: number): boolean {
  if (length < WIDEST_LEAF) return jambs > 1 || smallerRoom > LEAST_VAGUE_ROOM / 2;
  return length < WIDEST_DOOR && jambs > 1 && smallerRoom > (jambs === 2 ? 1 : 2) * LEAST_VAGUE_ROOM;
}

function byPlace({ strip, doorway, gap, sides }: Omit<Opening, "kind">): Pick<Opening, "kind" | "doubt"> {
  const [low, high] = [Math.min(...sides), Math.max(...sides)];
  const { lines = 0, jambs = 0 } = gap ?? {};
  if (high < 0 || low === HOLE || strip.length < NARROWEST_WAY) return { kind: "shut" };
  if (low === WALL) return { kind: lines > 0 ? "shut" : "none" };
  if (low === OUTDOORS) {
    if (doorway) return { kind: "exit" };
    if (lines > 0) return { kind: gap?.isWalled && jambs < 2 ? "shut" : "window" };
    if ((gap?.withPosts ?? jambs) > 1) return { kind: "exit" };
    return UNLIKE_A_DOOR;
  }
  if (low === high) return { kind: "none" };
  if (gap?.isWalled && !(jambs === 2 && strip.length < WIDEST_LEAF)) return { kind: "shut" };
  return { kind: lines > 1 && (jambs > 1 || (lines > 2 && jambs === 1)) ? "window" : "door" };
}

/** A room has a way in. Where none was found, what looked like glazing is a sliding door. */
function openWhereCutOff(openings: readonly Opening[], { roomOf, areas, labels }: Omit<Rooms, "openings">): void {
  const joined = new DisjointSets(roomOf.length);
  const inner = openings.filter(({ sides }) => Math.min(...sides) >= 0);
  for (const { sides, kind } of inner) if (kind === "door" || kind === "none") joined.join(...sides);
  const entered = new Set(
    inner.flatMap(({ sides, kind }) => (kind === "door" ? sides.map((space) => roomOf[space]) : [])),
  );
  const isLabelled =
    [...entered].filter((room) => labels[room].length > 0).length > Math.max(ENOUGH_LABELS, entered.size / 2);
  const isRoomlike = (room: number): boolean =>
    areas[room] > LEAST_ROOM &&
    (entered.has(room) ||
      areas[room] <
        (labels[room].some(({ place }) => !place) ? LARGEST_LABELLED_SEALED : isLabelled ? 0 : LARGEST_SEALED));
  const glazed = inner.filter(
    ({ kind, strip, sides, gap }) =>
      (kind === "window" || (kind === "shut" && gap?.isWalled && strip.length > NARROWEST_WAY)) &&
      strip.length < WIDEST_DOOR &&
      sides.every((space) => isRoomlike(roomOf[space])),
  );
  for (const opening of glazed.sort((a, b) => Math.abs(a.strip.length - 1) - Math.abs(b.strip.length - 1))) {
    if (joined.find(opening.sides[0]) === joined.find(opening.sides[1])) continue;
    joined.join(...opening.sides);
    opening.kind = "door";
    opening.doubt = "what is drawn like a window or a thin wall was taken as a door, as it is the only way in";
  }
}
