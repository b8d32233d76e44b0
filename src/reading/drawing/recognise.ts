import type { Point, Segment } from "../../geometry/point.js";
import type { PlanSymbol } from "../../graph/plan-facts.js";
import { blobCentres, findBlobs } from "../mask/blobs.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import { pixelCount, type Runs, spanOf } from "../mask/runs.js";
import { baysLikeRooms } from "./bays.js";
import { buildingsIn, scrapsIn } from "./buildings.js";
import { NECK_INSET } from "./door-bands.js";
import { closeEnvelope } from "./envelope.js";
import { type Gap, isDouble, thresholdOf } from "./gaps.js";
import type { Ink } from "./ink.js";
import { piecesMeeting } from "./marks.js";
import { withoutNibs } from "./nibs.js";
import { nameOpenings, type Opening } from "./openings.js";
import { findPanes } from "./panes.js";
import { paintGaps, type Spaces } from "./spaces.js";
import { cornersOf, lineOf, middleOf } from "./strip.js";
import { findStructure, type Structure } from "./structure.js";
import { DOOR_SLACK, tipOf } from "./swings.js";
import { EDGE_SLACK } from "./tolerances.js";
import type { Walls } from "./walls.js";

/** The building that a drawing shows. Places are on the lattice: pixel units, y up. */
export interface Drawing {
  /** How its walls are drawn. */
  readonly style: string;
  /** Walls, windows and pillars. */
  readonly obstacles: Runs;
  /** All that lies beyond the outer faces of the walls: everything, if they enclose nothing. */
  readonly outdoors: Runs;
  /** The width of its usual door, in pixels. */
  readonly doorWidth: number;
  readonly doors: readonly Segment[];
  /** Each lies along the outer face of its wall. */
  readonly exits: readonly Segment[];
  /** The same ways out, each along the middle of its wall. */
  readonly thresholds: readonly Segment[];
  readonly windows: readonly Segment[];
  readonly unsure: readonly Unsure[];
  /** How many doors are drawn with a leaf and its swing. */
  readonly swings: number;
  /** For each of the doors and then the exits, how many leaves swing in it: 0 if no swing is drawn. */
  readonly leaves: readonly number[];
  /** Its stairs, lifts and voids, if they were looked for. */
  readonly symbols?: readonly PlanSymbol[];
}

export interface Unsure {
  /** That of its doubt in the graph; default "unnamed-opening". */
  readonly kind?: string;
  readonly severe?: boolean;
  /** A door that was shut as it leads to ground that was dropped. It is opened if that is brought back. */
  readonly door?: Segment;
  readonly at: Point;
  readonly message: string;
}

/** Ink → walls → the gaps in them → what those enclose → doors, exits and windows. */
export function recognise(ink: Ink, knownDoor?: number): Drawing {
  return readStructure(findStructure(ink, knownDoor), ink);
}

/** The second half of `recognise`, for a drawing that says itself where its walls are. */
export function readStructure(structure: Structure, ink: Ink): Drawing {
  const { door, style, layer, loose, body } = structure.walls;
  const envelope = closeEnvelope(structure);
  const panes = findPanes(structure.walls, ink, envelope.spaces);
  const { openings: named, spaces } = nameOpenings(structure.gaps, envelope.spaces, panes, door);

  const paint = (some: readonly Opening[]): Runs =>
    paintGaps(
      some.map(({ gap }) => gap),
      layer.runs,
    );
  const ways = named.filter(({ kind }) => kind === "door" || kind === "exit");
  const inTheOpen = named.filter((_, k) => spaces.sides[k].every((space) => spaces.isOutdoors[space] ?? true));
  const air = subtract(
    union(
      spaces.pixelsOf((space) => spaces.isOutdoors[space]),
      subtract(paint(inTheOpen), layer.runs),
    ),
    paint(ways),
  );
  const buildings = buildingsIn(complement(air), named);
  const openings = named.filter(({ gap }) => buildings.bits.has(...middleOf(gap)));
  const of = (...kinds: Opening["kind"][]): Opening[] => openings.filter(({ kind }) => kinds.includes(kind));

  const outdoors = complement(buildings.runs);
  const pillars = subtract(loose, piecesMeeting(loose, outdoors));
  const [doors, exits] = [of("door"), of("exit")].map((some) =>
    some.map(({ gap, outward }) => ({ outward, ...withoutNibs(gap, body, door) })),
  );
  const nibs = [...doors, ...exits].flatMap((way) => way.nibs.map((nib) => cornersOf(nib)));
  const walls = union(withDoorsOpen(envelope.walls, doors, door), paintConvex(nibs, loose));
  const solid = union(union(walls, pillars), paint(of("window", "shut").filter(({ gap }) => !gap.isNeck)));
  const indoors = subtract(buildings.runs, solid);
  if (!isPlausible(indoors, structure)) return withNoBuilding(structure.walls);
  const drawing = {
    style,
    obstacles: union(intersect(solid, buildings.runs), scrapsIn(indoors, door)),
    outdoors,
    doorWidth: door,
    swings: structure.swings.length,
    leaves: [...doors, ...exits].map(({ gap }) => (!gap.leaf?.hasArc ? 0 : isDouble(gap) ? 2 : 1)),
    doors: doors.map(({ gap }) => thresholdOf(gap, walls)),
    exits: exits.map(({ gap, outward }) => lineOf(gap, (outward * gap.thickness) / 2)),
    thresholds: exits.map(({ gap }) => thresholdOf(gap, walls)),
    windows: [
      ...of("window").map(({ gap }) => gap),
      ...panes.filter(({ sides }) => spaces.isOutdoors[sides[0]] !== spaces.isOutdoors[sides[1]]),
    ].map((strip) => lineOf(strip)),
    unsure: [
      ...openings.flatMap(({ gap, kind, doubt, mayBeLeak }) =>
        doubt
          ? [
              {
                at: middleOf(gap),
                message: doubt,
                ...(kind === "shut" && { door: lineOf(gap) }),
                ...(mayBeLeak && { kind: "wide-exit", severe: true }),
              },
            ]
          : [],
      ),
      ...envelope.places.map((at) => ({
        at,
        message: "no wall, door or window was found between here and the outdoors, so it was shut",
      })),
      ...yardsIn(envelope.spaces, spaces, door),
      ...doorsOutdoors(structure, spaces),
    ],
  };
  const message =
    "this was taken as the outdoors, but has walls round it and no windows, as a room has; if it is one, its doors are no exits: mark it as indoors";
  const bays = baysLikeRooms(drawing).map((at) => ({ kind: "dropped-floor", severe: true, at, message }));
  return { ...drawing, unsure: [...drawing.unsure, ...bays] };
}

function withNoBuilding({ style, layer, loose, door }: Walls): Drawing {
  const obstacles = union(layer.runs, loose);
  const outdoors = union(obstacles, complement(obstacles));
  return {
    style,
    obstacles,
    outdoors,
    doorWidth: door,
    swings: 0,
    leaves: [],
    doors: [],
    exits: [],
    thresholds: [],
    windows: [],
    unsure: [],
  };
}

/** In door widths: how far to each side of a double door a wall drawn behind it is cleared. More eats side walls. */
const NICHE_DEPTH = 0.3;

/** Takes out the leaf of a sliding door, and a threshold that is drawn as heavily as a wall. */
function withDoorsOpen(walls: Runs, doors: readonly { gap: Gap }[], door: number): Runs {
  const shut = doors.map(({ gap }) => gap).filter((gap) => gap.isNeck || gap.isNiche);
  return subtract(
    walls,
    paintConvex(
      shut.map((gap) => cornersOf(gap, gap.isNeck ? NECK_INSET : -1, gap.isNeck ? EDGE_SLACK : NICHE_DEPTH * door)),
      walls,
    ),
  );
}

/** The share of the walls' span that is floor in a building. More rejects thin wings; less accepts misread plans. */
const LEAST_FLOOR = 0.12;

/** A few pockets among walls that spread far wider are no building: the plan is of something else, or was misread. */
function isPlausible(indoors: Runs, { walls }: Structure): boolean {
  return pixelCount(indoors) > Math.max(walls.door ** 2, LEAST_FLOOR * pixelCount(spanOf(walls.layer.runs)));
}

/** In square door widths: a smaller yard is a shaft, and not worth a warning. */
const SMALLEST_YARD = 4;
/** In door widths: yards are grown by this, so that the parts of one join up and are reported once. */
const YARD_JOIN = 0.2;

/** A room whose doors look like windows passes for a light well, so each is reported. */
function yardsIn(enclosed: Spaces, named: Spaces, door: number): Unsure[] {
  const isYard = (space: number): boolean =>
    named.isOutdoors[space] && !enclosed.isOutdoors[space] && named.areas[space] > SMALLEST_YARD * door * door;
  const yards = findBlobs(dilate(named.pixelsOf(isYard), Math.round(YARD_JOIN * door)), "sides");
  return blobCentres(yards).map(([column, row]) => ({
    at: [column + 0.5, yards.runs.height - row - 0.5],
    message: "no door leads here, so it was taken as a yard or a light well, and not as a room",
  }));
}

/** In radians: about 70°. A shorter arc is too often a window's or furniture to be worth a warning. */
const WHOLE_SWING = 1.2;
/** How many places round a swing's circle are tested for being indoors. With fewer, a narrow room could be missed. */
const PLACES_AROUND = 12;
/** One or two swings in the open may be a gate, a shed or a legend. So many are rooms. */
const FEWEST_LOST_DOORS = 3;

/** A whole swing with no building on either side of it suggests rooms that were taken for the outdoors. */
function doorsOutdoors({ swings, walls: { door } }: Structure, spaces: Spaces): Unsure[] {
  const places = swings.flatMap((swing): Point[] => {
    const { radius, ends, isDrawn } = swing;
    if (Math.abs(radius / door - 1) > DOOR_SLACK || ends[1] - ends[0] < WHOLE_SWING || (isDrawn[0] && isDrawn[1]))
      return [];
    const around = Array.from({ length: PLACES_AROUND }, (_, k) =>
      spaces.at(...tipOf(swing, (k * Math.PI) / (PLACES_AROUND / 2))),
    );
    if (around.some((space) => spaces.isOutdoors[space] === false)) return [];
    return [[swing.x, swing.y]];
  });
  const message =
    "a door is drawn in what was taken as the outdoors, so rooms may be missing; if so, mark them as indoors";
  // One doubt stands for them all.
  const isSevere = (k: number): boolean => k === 0 && places.length >= FEWEST_LOST_DOORS;
  return places.map((at, k) => ({ at, message, ...(isSevere(k) && { kind: "dropped-floor", severe: true }) }));
}
