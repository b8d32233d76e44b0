import { FloornavError, quote } from "../../base/errors.js";
import { depthIn } from "../../geometry/convex-polygon.js";
import type { Point } from "../../geometry/point.js";
import { unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, distanceToEdge, type Ring, ringContains, signedArea } from "../../geometry/ring.js";
import { Frame } from "../../graph/frame.js";
import type { Door, Doubt, GraphShape, Room } from "../../graph/graph-data.js";
import type { PlanSymbol } from "../../graph/plan-facts.js";
import type { Storey } from "../../graph/storeys.js";
import { intersect, union } from "../../reading/mask/morphology.js";
import { type Runs, runAt, runAtPlace } from "../../reading/mask/runs.js";
import { doorInWorld, doubtsInWorld, roomsInWorld, segmentInWorld, sizeDoubts } from "../pipeline/layout.js";
import { roomLabels } from "../pipeline/room-names.js";
import { worldOutlines } from "../pipeline/world-outlines.js";
import { pixelCentre } from "../regions/complete.js";
import { type RoomShape, roomRegions } from "../rooms/room-regions.js";
import { describeEdit, type Edit, editMistake, type RoomEdit, type StoreyDesign } from "./design.js";
import { applyEdits, cutOffWarnings, roomMistake } from "./edits.js";
import type { Claim } from "./names.js";
import { shutStairs } from "./shut-stairs.js";
import type { StairShape } from "./stair-shape.js";
import { stairMarksOf, withStairMarks } from "./stair-symbols.js";
import { digWells, trimToWells, wellOf } from "./stairwells.js";
import { type Draft, pictureScale, type StoreyPlan } from "./storey-plan.js";

/** A room or a door that has no name yet, unless a person or its drawing gave it one. */
export type Unnamed<T> = Omit<T, "name"> & Partial<Omit<Claim, "storey">>;

/** One storey, meshed, in world units. Its rooms are numbered from 0. */
export interface MeshedStorey extends GraphShape {
  readonly storey: Storey;
  readonly roomOf: Int32Array;
  /** Each with the edits that pick it, in order. */
  readonly rooms: readonly (Unnamed<Room> & { readonly edits?: readonly RoomEdit[] })[];
  /** A point in each room. */
  readonly places: readonly Point[];
  /** Each with the edit that made it, if it was not read. */
  readonly doors: readonly (Unnamed<Door> & { readonly edit?: Edit })[];
  readonly doubts: readonly Doubt[];
  readonly floor: Runs;
  readonly dropped: Runs;
  readonly warnings: readonly string[];
}

/** Applies a storey's edits, cuts out the stairs that end on it, and meshes what is left. */
export function meshStorey(
  design: StoreyDesign,
  index: number,
  plan: StoreyPlan,
  stairs: readonly StairShape[],
  edited = applyEdits(plan, design.edits),
): MeshedStorey {
  const { name, elevation, edits } = design;
  const { scale, origin, yaw, tolerance } = plan;
  const frame = new Frame(scale, origin, yaw);
  const wells = stairs
    .filter(({ stair }) => stair.from === index || stair.to === index)
    .map((stair) => wellOf(stair, index, frame));
  const walls = edits.flatMap((edit) => (edit.kind === "wall" ? [edit.polygon.map((at) => frame.toLattice(at))] : []));
  const draft = digWells(edited, wells, plan, walls);
  const { floor } = draft;
  if (floor.xs.length === 0)
    throw new FloornavError(`${design.at}: the walls and stairs of the storey ${quote(name)} leave it no floor`);
  const seeds = plan.seeds.filter((seed) => runAt(floor, ...seed) >= 0);
  const shape = trimToWells(roomRegions({ floor, seeds }, tolerance, draft), wells);

  const found = roomsInWorld(shape, frame);
  const labels = roomLabels(shape, plan.labels);
  const rooms = found.map(({ area }, room): MeshedStorey["rooms"][number] => ({
    area,
    storey: index,
    usual: labels[room],
  }));
  for (const edit of edits) {
    if (edit.kind !== "room") continue;
    const place = frame.toLattice(edit.point);
    const room = roomAt(shape, place, runAtPlace(floor, place) >= 0 ? tolerance + 1 : 0);
    if (room === undefined) throw roomMistake(edit, plan);
    rooms[room] = { ...rooms[room], ...givenBy(edit), edits: [...(rooms[room].edits ?? []), edit] };
  }
  const doors = shape.doors.map((door) => ({
    ...doorInWorld(door, frame),
    storey: index,
    ...(door.name === undefined ? {} : { ...givenBy(edits[Number(door.name)]), edit: edits[Number(door.name)] }),
  }));
  const lost = [...draft.doors, ...draft.exits].flatMap(({ name: tag }) =>
    tag === undefined || shape.doors.some((door) => door.name === tag) ? [] : [edits[Number(tag)]],
  );
  const symbols = withStairMarks(plan.symbols, stairMarksOf(edits), frame);
  const flights = symbols.filter(({ kind }) => kind === "stair").map(({ polygon }) => polygon);
  const shut = plan.isUpper ? shutStairs(flights, draft, plan.doorWidth) : [];
  const dropped = union(draft.spare, draft.outdoors);
  const windows = draft.windows.map((window) => segmentInWorld(window, frame));
  return {
    storey: {
      name,
      elevation,
      scale: pictureScale(plan),
      origin,
      ...(yaw ? { yaw } : {}),
      image: { width: floor.width / plan.fineness, height: floor.height / plan.fineness },
      ...plan.facts,
      scaleFrom: design.scaleFrom ?? plan.facts.scaleFrom,
      symbols: symbolsOf(symbols, plan, edited, frame),
      seeds: seeds.map((seed) => frame.pointToWorld(pixelCentre(seed, floor.height))),
      dropped: worldOutlines(dropped, frame),
      ...(windows.length > 0 ? { windows } : {}),
    },
    regions: { start: shape.regions.start, xy: frame.toWorld(shape.regions.xy) },
    tails: shape.tails,
    heads: shape.heads,
    segments: frame.toWorld(shape.segments),
    roomOf: shape.roomOf,
    rooms,
    places: found.map(({ at }) => at),
    doors,
    doubts: [
      ...sizeDoubts(plan.scaleClues, plan.metresPerPixel, found),
      ...doubtsInWorld([...draft.unsure, ...shut], frame),
    ].map((doubt) => ({ ...doubt, storey: index })),
    floor,
    dropped,
    warnings: [...lost.map((edit) => lostOpening(edit)), ...edits.flatMap((edit) => cutOffWarnings(plan, frame, edit))],
  };
}

/** A lift or a void that was made floor is one no more, and a room that was made a void is one. */
function symbolsOf(symbols: readonly PlanSymbol[], plan: StoreyPlan, draft: Draft, frame: Frame): PlanSymbol[] {
  const isSolid = (pixels: Runs): boolean => intersect(pixels, union(draft.floor, draft.outdoors)).xs.length === 0;
  const voids = (draft.taken ?? []).filter(isSolid).flatMap((pixels) => worldOutlines(pixels, frame));
  const kept = symbols.filter(
    ({ kind, polygon }) =>
      kind === "stair" ||
      runAtPlace(draft.floor, centroidOf(polygon)) < 0 ||
      runAtPlace(plan.floor, centroidOf(polygon)) >= 0,
  );
  const read = kept.map(({ kind, polygon }) => ({ kind, polygon: polygon.map((at) => frame.pointToWorld(at)) }));
  const isNew = (ring: Ring): boolean =>
    signedArea(ring) > 0 &&
    !read.some(({ kind, polygon }) => kind === "void" && ringContains(polygon, ...centroidOf(ring)));
  return [...read, ...voids.filter(isNew).map((polygon) => ({ kind: "void" as const, polygon }))];
}

function givenBy(edit: Edit): Pick<Unnamed<Room>, "given"> {
  return "name" in edit && edit.name !== undefined ? { given: { name: edit.name, edit } } : {};
}

/** A door that parts no two rooms is still a way through, but an exit that is none would trap people unseen. */
function lostOpening(edit: Edit): string {
  if (edit.kind === "exit") throw editMistake(edit, "is not on the floor's edge; draw it along an outer wall");
  return `${edit.at}: ${describeEdit(edit)} is open, but does not part two rooms, so it is not listed as a door; draw it from jamb to jamb`;
}

/** Regions stand a little off the walls, so a place on the floor's pixels may be `reach` outside them. */
function roomAt({ regions, roomOf }: RoomShape, place: Point, reach: number): number | undefined {
  const gaps = unpackPolygons(regions).map((ring) => (depthIn(ring, place) >= 0 ? 0 : distanceToEdge(ring, place)));
  const nearest = gaps.reduce((best, gap, region) => (gap < gaps[best] ? region : best), 0);
  return gaps[nearest] <= reach + 1e-6 ? roomOf[nearest] : undefined;
}
