// Where a door that the reading missed is likely to be.
import { sumOf } from "../../base/statistics.js";
import { distance, distanceToSegment, type Point } from "../../geometry/point.js";
import { nearestOnRing, type Ring, ringContains, sidesOf } from "../../geometry/ring.js";
import type { Room } from "../../graph/graph-data.js";
import { Ruler } from "../../meshing/rooms/ruler.js";
import { groundAt } from "../../meshing/storeys/ground.js";
import { Probe } from "../../meshing/storeys/open-wall.js";
import type { StoreyView } from "./storey-view.js";
import type { Nook } from "./trapped.js";

/** A place where the wall round some rooms could be opened. A lower cost is likelier. */
export interface Breach {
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

/** For a `nook`, the group is its room, and only the walls round the nook count. */
export function breachesOf(view: StoreyView, group: readonly Room[], nook?: Nook): Breach[] {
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
