// What a person would most likely do about a doubt.
import { sumOf } from "../../base/statistics.js";
import { distance, distanceToSegment, type Point, type Segment } from "../../geometry/point.js";
import { band, nearestOnRing, type Ring, ringContains, sidesOf, signedArea } from "../../geometry/ring.js";
import type { Doubt, Room } from "../../graph/graph-data.js";
import { Ruler } from "../../meshing/rooms/ruler.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { groundAt } from "../../meshing/storeys/ground.js";
import { openDoor, openExit, Probe } from "../../meshing/storeys/open-wall.js";
import { newMark } from "./building.js";
import type { Fit } from "./fit-opening.js";
import type { StoreyView } from "./storey-view.js";
import { NARROW_WAY, type Nook } from "./trapped.js";
import { LEAST_ROOM } from "./yards.js";

export interface Fix {
  readonly label: string;
  readonly edits: readonly Edit[];
}

export interface Trial {
  /** A person could then get out. */
  readonly frees: boolean;
  /** An edit would fall short of what it says. */
  readonly warns: boolean;
}

/** A place where the wall round some rooms could be opened. A lower cost is likelier. */
interface Breach {
  readonly at: Point;
  readonly kind: "door" | "exit";
  readonly cost: number;
}

/** A breach costs its wall's thickness in door widths, and these. */
const COST = {
  /** A sliding or glazed door is drawn much like a window, and indoors a window is rare. */
  innerWindow: -1,
  /** The recogniser was itself in doubt there. */
  doubted: -1,
  /** Most doors open onto a corridor or a hall, which has many. */
  ontoCorridor: -0.5,
  outerWindow: 1,
  /** It joins two groups, but lets nobody out. */
  ontoTrapped: 3,
  /** It opens into a gap behind furniture, where nobody can stand. */
  cramped: 2,
  /** For each door width from the middle of its wall, which settles a tie. */
  offCentre: 0.01,
};
/** In door widths: the floor that a person needs before and behind a door. */
const STANDING_DEPTH = 0.6;
const CORRIDOR_DOORS = 4;
const BREACHES_TRIED = 40;
/** Each takes a build. */
const TRIALS = 5;

/**
 * The likeliest first. `isMain` says that the doubt's rooms are more of the building than all that has a way out, and
 * `tryOut` what a fix would do for them.
 */
export function fixesFor(view: StoreyView, doubt: Doubt, isMain: boolean, tryOut: (fix: Fix) => Trial): Fix[] {
  if (doubt.kind === "unnamed-opening") return fixesAt(view, doubt.at);
  const room = view.graph.roomAt(doubt.at);
  const nook = view.nooks.find((each) => each.doubt === doubt);
  const isJoined = (each: Room): boolean =>
    each === room || (!!room && !nook && view.trapped.get(each) === view.trapped.get(room));
  const group = view.graph.rooms.filter(isJoined);
  const breaches = breachesOf(view, group, nook).sort((a, b) => a.cost - b.cost);
  const scraps = scrapsOf(view);
  const isScrap = !nook && scraps.includes(group[0]);
  const openings = (isMain ? (["exit", "door"] as const) : (["door", "exit"] as const)).flatMap((kind, rank) => {
    const own = breaches.filter((breach) => breach.kind === kind).slice(0, BREACHES_TRIED);
    const tried: Fix[] = [];
    for (const { fix, fit } of openingsAt(view, own)) {
      // Only the first offer is worth the wait.
      if (rank > 0 || (isScrap && !isMain)) return [fix];
      const { frees, warns } = tryOut(fix);
      // A door with one room on both its sides is no door.
      if (frees) return [warns && kind === "door" ? clearing(view, fit) : fix];
      if (tried.push(fix) === TRIALS) break;
    }
    return tried.slice(0, 1);
  });
  if (isMain || nook) return openings;
  const own = filling(view, "Not a room: fill it in", group);
  if (!isScrap) return [...openings, own];
  const all = scraps.length > group.length ? [filling(view, `Fill in all ${scraps.length} this small`, scraps)] : [];
  return [own, ...all, ...openings];
}

/** The openings that can be made, a door's width apart: first where the wall is even, and then anywhere. */
function* openingsAt(view: StoreyView, breaches: readonly Breach[]): Generator<{ fix: Fix; fit: Fit }> {
  const { doorWidth } = view;
  const taken: Point[] = [];
  for (const mustBeClear of [true, false])
    for (const { at, kind } of breaches) {
      if (taken.some((place) => distance(place, at) < doorWidth)) continue;
      const fit = view.openingAt(at, doorWidth, doorWidth / 4);
      const fix = fit && (fit.isClear || !mustBeClear) && opening(view, kind, fit.line);
      if (!fit || !fix) continue;
      taken.push(at);
      yield { fix, fit };
    }
}

/** The sealed rooms that, with all that is joined to them, are too small to be rooms. */
function scrapsOf({ graph, trapped, doorWidth }: StoreyView): Room[] {
  const areas = new Map<number | undefined, number>();
  for (const [{ area }, group] of trapped) areas.set(group, (areas.get(group) ?? 0) + area);
  // What only a narrow way cuts off is a corner of some real room.
  for (const { kind, at } of graph.doubts) if (kind === NARROW_WAY) areas.delete(trapped.get(graph.roomAt(at) as Room));
  const isScrap = (room: Room): boolean => (areas.get(trapped.get(room)) ?? Infinity) < LEAST_ROOM * doorWidth ** 2;
  return graph.rooms.filter((room) => isScrap(room) && room.people === undefined);
}

function clearing(view: StoreyView, { line, depth }: Fit): Fix {
  return { label: "Clear a way here", edits: [painted(view, "floor", band(line, depth, depth, 0))] };
}

function filling(view: StoreyView, label: string, rooms: readonly Room[]): Fix {
  const rings = rooms.flatMap((room) => view.ringsOf(room).filter((ring) => signedArea(ring) > 0));
  return { label, edits: rings.map((ring) => painted(view, "wall", ring)) };
}

/** For a place that the recogniser was unsure of: the other thing that it could be. */
function fixesAt(view: StoreyView, at: Point): Fix[] {
  const { doorWidth, graph } = view;
  const door = view.doorNear(at, doorWidth / 2);
  if (door) return [{ label: `Shut ${door.name}`, edits: [view.wallOver(door)] }];
  const [yard] = view.yards.filter((ring) => ringContains(ring, ...at)).sort((a, b) => signedArea(a) - signedArea(b));
  const window = graph.windows.find((segment) => distanceToSegment(...segment, at) < doorWidth / 4);
  const fit = view.openingAt(at, window ? distance(...window) : doorWidth, doorWidth / 2);
  if (yard && !graph.roomAt(at)) return [{ label: "Make it a room", edits: [painted(view, "floor", yard)] }];
  const fix = fit && opening(view, fit.isOuter ? "exit" : "door", fit.line);
  return fix ? [fix] : [];
}

function painted(view: StoreyView, kind: "floor" | "wall", ring: Ring): Edit {
  return { at: newMark(), kind, polygon: ring.map((point) => view.round(point)) };
}

function opening({ draft, frame }: StoreyView, kind: "door" | "exit", line: Segment): Fix | undefined {
  const opened = (kind === "door" ? openDoor : openExit)(
    draft,
    [frame.toLattice(line[0]), frame.toLattice(line[1])],
    "",
  );
  if (typeof opened === "string") return undefined;
  return { label: kind === "door" ? "Open a door here" : "Make an exit here", edits: [{ at: newMark(), kind, line }] };
}

/** For a `nook`, the group is its room, and only the walls round the nook count. */
function breachesOf(view: StoreyView, group: readonly Room[], nook?: Nook): Breach[] {
  const { draft, frame, graph, plan } = view;
  const door = view.doorWidth / plan.scale;
  const doorsOf = (room: Room): number =>
    sumOf(graph.doors, ({ rooms }) => Number(rooms.some((id) => graph.rooms[id] === room)));
  // A doubt about a door that is there says nothing of the wall beside it.
  const doubted = draft.unsure.filter(({ at }) => !view.doorNear(frame.pointToWorld(at), view.doorWidth / 2));
  const sides = group.flatMap((room) => view.ringsOf(room).flatMap(sidesOf));
  return sides.flatMap(([a, b]) => {
    // The floor is to the left of an outline.
    const side = new Ruler([frame.toLattice(a), frame.toLattice(b)]);
    const probe = new Probe(draft, [side.from, side.at(door)]);
    const count = 2 * Math.floor(side.length / door) + 1;
    return Array.from({ length: count }, (_, k) => ((k + 0.5) * side.length) / count).flatMap((along): Breach[] => {
      const before = frame.pointToWorld(side.at(along, (STANDING_DEPTH * door) / 2));
      const isBy = (cell: Ring): boolean => distance(nearestOnRing(cell, before), before) < view.doorWidth / 4;
      if (nook && !nook.cells.some((cell) => ringContains(cell, ...before) || isBy(cell))) return [];
      const wall = probe.section(along, plan.tolerance + 1);
      if (!wall || wall.high > plan.tolerance + 1) return [];
      const [middle, beyond] = [(wall.low + wall.high) / 2, wall.low - plan.tolerance - 1].map((across) =>
        side.at(along, across),
      );
      const isWindow = draft.windows.some((window) => distanceToSegment(...window, middle) < door / 4);
      const isDoubted = doubted.some(({ at }) => distance(at, middle) < door / 2);
      const isCramped = (face: number, way: number): boolean =>
        probe.endOf("floor", along, face, way, STANDING_DEPTH * door) !== undefined;
      const cost =
        (isCramped(wall.high, 1) ? COST.cramped : 0) +
        (wall.high - wall.low + COST.offCentre * Math.abs(along - side.length / 2)) / door +
        (isDoubted ? COST.doubted : 0);
      const at = frame.pointToWorld(middle);
      if (view.yards.some((yard) => ringContains(yard, ...frame.pointToWorld(beyond)))) return [];
      if (groundAt(draft, beyond) === "outdoors")
        return [{ at, kind: "exit", cost: cost + (isWindow ? COST.outerWindow : 0) }];
      const other = graph.roomAt(frame.pointToWorld(beyond));
      if (!other || (!nook && group.includes(other))) return [];
      const onto =
        (isCramped(wall.low, -1) ? COST.cramped : 0) +
        (view.trapped.has(other) ? COST.ontoTrapped : 0) +
        (doorsOf(other) >= CORRIDOR_DOORS ? COST.ontoCorridor : 0);
      return [{ at, kind: "door", cost: cost + onto + (isWindow ? COST.innerWindow : 0) }];
    });
  });
}
