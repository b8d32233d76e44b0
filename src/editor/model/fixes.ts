// What a person would most likely do about a doubt.
import { distance, distanceToSegment, type Point, type Segment } from "../../geometry/point.js";
import { band, type Ring, ringContains, signedArea } from "../../geometry/ring.js";
import type { Doubt, Room } from "../../graph/graph-data.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { openDoor, openExit } from "../../meshing/storeys/open-wall.js";
import { type Breach, breachesOf } from "./breaches.js";
import { newMark } from "./building.js";
import type { Fit } from "./fit-opening.js";
import type { StoreyView } from "./storey-view.js";
import { type Fix, takingIn } from "./taking-in.js";
import { NARROW_WAY } from "./trapped.js";
import { LEAST_ROOM } from "./yards.js";

interface Setting {
  /** The doubt's rooms are more of their storey than all that has a way out. */
  readonly isMain: boolean;
  /** Only then does an exit lead onto the ground. */
  readonly isGround: boolean;
}

export interface Trial {
  /** A person could then get out. */
  readonly frees: boolean;
  /** An edit would fall short of what it says. */
  readonly warns: boolean;
}

const BREACHES_TRIED = 40;
/** Each takes a build. */
const TRIALS = 5;

/** The likeliest first. `tryOut` says what a fix would do for the doubt's rooms. */
export function fixesFor(
  view: StoreyView,
  doubt: Doubt,
  { isMain, isGround }: Setting,
  tryOut: (fix: Fix) => Trial,
): Fix[] {
  if (doubt.kind === "unnamed-opening") return fixesAt(view, doubt.at, isGround);
  const room = view.graph.roomAt(doubt.at);
  const nook = view.nooks.find((each) => each.doubt === doubt);
  const isJoined = (each: Room): boolean =>
    each === room || (!!room && !nook && view.trapped.get(each) === view.trapped.get(room));
  const group = view.graph.rooms.filter(isJoined);
  const breaches = breachesOf(view, group, nook).sort((a, b) => a.cost - b.cost);
  const scraps = scrapsOf(view);
  const isScrap = !nook && scraps.includes(group[0]);
  // While there is no exit, no door lets anybody out.
  const helps = (kind: Breach["kind"]): boolean => (kind === "exit" ? isGround : doubt.kind !== "no-exit");
  const kinds = (isMain ? (["exit", "door"] as const) : (["door", "exit"] as const)).filter(helps);
  const openings = kinds.flatMap((kind, rank) => {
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
  if (!isScrap) return [...openings, voiding(view, group)];
  const own = filling(view, "Not a room: fill it in", group);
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

function voiding(view: StoreyView, rooms: readonly Room[]): Fix {
  const spots = rooms.flatMap((room) => view.scene.rooms[view.graph.rooms.indexOf(room)].spot ?? []);
  return {
    label: "Not a room: make it a void",
    edits: spots.map(({ at }) => ({ at: newMark(), kind: "void", point: view.round(at) })),
    outlines: rooms.flatMap((room) => view.ringsOf(room).slice(0, 1)),
  };
}

function filling(view: StoreyView, label: string, rooms: readonly Room[]): Fix {
  const rings = rooms.flatMap((room) => view.ringsOf(room).filter((ring) => signedArea(ring) > 0));
  return { label, edits: rings.map((ring) => painted(view, "wall", ring)) };
}

/** For a place that the recogniser was unsure of: the other thing that it could be. */
function fixesAt(view: StoreyView, at: Point, isGround: boolean): Fix[] {
  const { doorWidth, graph } = view;
  const door = view.doorNear(at, doorWidth / 2);
  if (door) return [{ label: `Shut ${door.name}`, edits: [view.wallOver(door.segment)] }];
  const isInYard = view.yards.some((ring) => ringContains(ring, ...at));
  const window = graph.windows.find((segment) => distanceToSegment(...segment, at) < doorWidth / 4);
  const fit = view.openingAt(at, window ? distance(...window) : doorWidth, doorWidth / 2);
  if (isInYard && !graph.roomAt(at)) return takingIn(view, "Make it a room", [at]);
  const fix = fit && (isGround || !fit.isOuter) && opening(view, fit.isOuter ? "exit" : "door", fit.line);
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
