import { median } from "../../base/statistics.js";
import type { Segment } from "../../geometry/point.js";
import type { Cut } from "../rooms/room-regions.js";
import { Ruler } from "../rooms/ruler.js";
import {
  type Ground,
  groundAt,
  isInPicture,
  paintBeside,
  STEP,
  stationsOn,
  UNBROKEN,
  withFloor,
  withWall,
} from "./ground.js";
import type { Draft } from "./storey-plan.js";

/** In pixels: how rough a wall's face may be. */
export const ROUGHNESS = 3;
/** In pixels: the wall that is left between an exit and an outdoors that is floor itself. */
const SKIN = 2;

/** A wall where a line across the ruler meets it: its two faces, and what lies beyond each. */
export interface Section {
  readonly low: number;
  readonly high: number;
  readonly beyond: readonly Ground[];
}

/** Looks across a line that a person drew along a wall. Its sizes follow the line's, so they suit any scale. */
export class Probe {
  readonly ruler: Ruler;
  readonly stations: number[];
  /** How far beside its wall the line may lie. */
  readonly play: number;
  /** A wall that goes on for longer than this is taken to be solid ground. */
  readonly thickest: number;

  constructor(
    private readonly draft: Draft,
    line: Segment,
  ) {
    const { width, height } = draft.floor;
    this.ruler = new Ruler(line);
    this.stations = stationsOn(this.ruler);
    const length = Math.min(this.ruler.length, width + height);
    this.play = Math.max(ROUGHNESS, length / 4);
    this.thickest = Math.max(8, 2 * length);
  }

  at(along: number, across: number): Ground {
    return groundAt(this.draft, this.ruler.at(along, across));
  }

  /** Where a stretch of one kind of ground ends, from `across` to the left (1) or the right (−1). */
  endOf(ground: Ground, along: number, across: number, way: number, most: number): number | undefined {
    for (let gone = STEP / 2; gone <= most; gone += STEP)
      if (this.at(along, across + way * gone) !== ground) return across + way * (gone - STEP / 2);
    return undefined;
  }

  /** The wall that is nearest to the line, if it is within `reach`. */
  section(along: number, reach: number): Section | undefined {
    for (let off = STEP / 2; off <= reach; off += STEP)
      for (const way of [1, -1]) {
        if (this.at(along, way * off) !== "wall") continue;
        const start = way * (off - STEP / 2);
        const [low, high] = [-1, 1].map((side) => this.endOf("wall", along, start, side, this.thickest));
        if (low === undefined || high === undefined) return undefined;
        return { low, high, beyond: [this.at(along, low - STEP / 2), this.at(along, high + STEP / 2)] };
      }
    return undefined;
  }

  /** How far it is to the picture's edge, to the left, if nothing is in the way. */
  toOpenAir(along: number, across: number): number {
    for (let gone = STEP / 2; ; gone += 2 * STEP) {
      if (!isInPicture(this.draft.floor, this.ruler.at(along, across + gone))) return gone;
      if (this.at(along, across + gone) === "wall") return Infinity;
    }
  }
}

/** The draft with a door along a line; or else why there can be none. */
export function openDoor(draft: Draft, line: Segment, name?: string): Draft | string {
  const probe = new Probe(draft, line);
  const { ruler, stations } = probe;
  const sectionsWithin = (reach: number): Section[] => stations.flatMap((along) => probe.section(along, reach) ?? []);
  const isThrough = ({ beyond }: Section): boolean =>
    beyond.includes("floor") && beyond.every((ground) => ground === "floor" || ground === "spare");
  const nearby = sectionsWithin(probe.play);
  // A line that widens a doorway has wall along little of its length, so that wall must be right under it.
  const through = (2 * nearby.filter(isThrough).length > stations.length ? nearby : sectionsWithin(1)).filter(
    isThrough,
  );
  if (through.length === 0) {
    if (nearby.some(({ beyond }) => beyond.includes("floor") && beyond.includes("outdoors")))
      return "leads outdoors; make it an exit";
    if (2 * stations.filter((along) => probe.at(along, 0) === "floor").length < stations.length)
      return "misses the floor; draw it along a wall that has floor on both sides";
    return withOpening(draft, probe, 0, 0, "doors", { segment: line, name });
  }
  const low = farthest(
    through.map((section) => section.low),
    -1,
  );
  const high = farthest(
    through.map((section) => section.high),
    1,
  );
  const opened = withFloor(draft, paintBeside(ruler, low - UNBROKEN, high + UNBROKEN, draft.floor));
  return withOpening(opened, probe, low, high, "doors", { segment: lineAt(ruler, (low + high) / 2), name });
}

/** A way out across a line, to its left: where the floor ends, where the wall does, and how far off the open air is. */
interface WayOut {
  readonly inner: number;
  readonly outer: number;
  readonly air: number;
  readonly isOntoFloor: boolean;
}

/** The draft with an exit along a line; or else why there can be none. */
export function openExit(draft: Draft, [a, b]: Segment, name: string): Draft | string {
  const [best] = [new Probe(draft, [a, b]), new Probe(draft, [b, a])]
    .map((probe) => ({ probe, ways: probe.stations.flatMap((along) => wayOut(probe, along) ?? []) }))
    .filter(({ probe, ways }) => 2 * ways.length > probe.stations.length)
    .map((side) => ({ ...side, air: median(side.ways.map(({ air }) => air)) }))
    .sort((one, other) => one.air - other.air);
  if (!best) {
    const probe = new Probe(draft, [a, b]);
    const middle = probe.ruler.length / 2;
    const sides = probe.section(middle, probe.play)?.beyond ?? [probe.at(middle, 0)];
    return sides.every((ground) => ground === "floor")
      ? "has floor on both sides; draw it along an outer wall, or make it a door"
      : "misses the floor; draw it along an outer wall";
  }
  const { probe, ways } = best;
  const { ruler } = probe;
  const isOntoFloor = 2 * ways.filter((way) => way.isOntoFloor).length > ways.length;
  const face = median(ways.map((way) => way.outer));
  // A cross wall that ends here is far deeper than the outer wall, and is left standing.
  const deepest = Math.max(face - median(ways.map((way) => way.inner)) + ROUGHNESS, ruler.length / 2);
  const inner = Math.min(...ways.map((way) => way.inner).filter((depth) => face - depth <= deepest));
  const outer = isOntoFloor ? Math.max(inner, face - SKIN) : face;
  let opened = withFloor(draft, paintBeside(ruler, inner - UNBROKEN, outer, draft.floor));
  if (isOntoFloor) opened = withWall(opened, paintBeside(ruler, outer, outer + SKIN, draft.floor), 0);
  return withOpening(opened, probe, inner, face, "exits", { segment: lineAt(ruler, outer), name });
}

function wayOut(probe: Probe, along: number): WayOut | undefined {
  const here = probe.at(along, STEP / 2);
  let inner: number | undefined;
  if (here === "floor") inner = probe.endOf("floor", along, 0, 1, probe.play) ?? 0;
  else {
    const face = here === "wall" ? 0 : probe.endOf(here, along, 0, -1, probe.play);
    inner = face === undefined ? undefined : probe.endOf("wall", along, face, -1, probe.thickest);
  }
  if (inner === undefined || probe.at(along, inner - STEP / 2) !== "floor") return undefined;
  const outer = probe.endOf("wall", along, inner, 1, probe.thickest);
  if (outer === undefined) return { inner, outer: Math.max(inner, 0), air: probe.thickest, isOntoFloor: false };
  const beyond = probe.at(along, outer + STEP / 2);
  const air = beyond === "floor" ? probe.toOpenAir(along, outer) : 0;
  // Spare floor would be kept if the exit touched it, and the exit would then be on no edge.
  const isOntoFloor = beyond === "floor" || beyond === "spare";
  return air < Infinity ? { inner, outer, air, isOntoFloor } : undefined;
}

/** The outermost of a rough face's depths. Those far from the usual one belong to some other wall. */
function farthest(depths: readonly number[], way: number): number {
  const usual = [...depths].sort((a, b) => way * (a - b))[(depths.length - 1) >> 1];
  return way * Math.max(...depths.map((depth) => way * depth).filter((depth) => depth <= way * usual + ROUGHNESS));
}

function lineAt(ruler: Ruler, across: number): Segment {
  return [ruler.at(0, across), ruler.at(ruler.length, across)];
}

/**
 * The new opening takes the place of any door, exit, window or doubt that was there. It spans those of its own kind,
 * as their doorway stays as wide as it was.
 */
function withOpening(
  draft: Draft,
  { ruler, play }: Probe,
  low: number,
  high: number,
  kind: "doors" | "exits",
  cut: Cut,
): Draft {
  const isClear = (segment: Segment): boolean =>
    segment.some((end) => ruler.across(end) < low - play || ruler.across(end) > high + play) ||
    segment.every((end) => ruler.along(end) < 1) ||
    segment.every((end) => ruler.along(end) > ruler.length - 1);
  const cleared = {
    ...draft,
    doors: draft.doors.filter(({ segment }) => isClear(segment)),
    exits: draft.exits.filter(({ segment }) => isClear(segment)),
    windows: draft.windows.filter(isClear),
    unsure: draft.unsure.filter(({ at }) => isClear([at, at])),
  };
  const ends = draft[kind].flatMap(({ segment }) => (isClear(segment) ? [] : segment.map((end) => ruler.along(end))));
  const across = ruler.across(cut.segment[0]);
  const [from, to] = [Math.min(0, ...ends), Math.max(ruler.length, ...ends)];
  const segment: Segment = ends.length > 0 ? [ruler.at(from, across), ruler.at(to, across)] : cut.segment;
  return { ...cleared, [kind]: [...cleared[kind], { ...cut, segment }] };
}
