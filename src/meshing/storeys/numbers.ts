// Numbers for rooms, doors and exits that stay as they are when something else is edited: those of the unedited plans.
import { sumOf } from "../../base/statistics.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import type { Edit, StoreyDesign } from "./design.js";
import { type MeshedStorey, meshStorey } from "./mesh-storey.js";
import type { StoreyPlan } from "./storey-plan.js";

type Kind = "room" | "door" | "exit";

const unedited = new WeakMap<StoreyPlan, MeshedStorey>();

/**
 * Gives each room, door and exit without a name of its own the number that it has where nothing is edited. What edits
 * made is numbered after all those, in the edits' order, with the storeys taking turns so that none shifts another's.
 */
export function withLastingNumbers(
  meshed: readonly MeshedStorey[],
  storeys: readonly StoreyDesign[],
  plans: readonly StoreyPlan[],
  isGround: readonly boolean[],
): MeshedStorey[] {
  const bases = plans.map((plan, k) => {
    const base = unedited.get(plan) ?? meshStorey({ ...storeys[k], edits: [] }, k, plan, []);
    unedited.set(plan, base);
    return base;
  });
  const waysOf = (k: number, isExit: boolean): MeshedStorey["doors"] =>
    isExit && !isGround[k] ? [] : bases[k].doors.filter(({ exit }) => exit === isExit);
  const countUpTo = (kind: Kind, end: number): number =>
    sumOf(
      [...bases.keys()].slice(0, end),
      (k) => (kind === "room" ? bases[k].rooms : waysOf(k, kind === "exit")).length,
    );

  return meshed.map((storey, k) => {
    const { edits } = storeys[k];
    const names = (
      kind: Kind,
      origins: readonly (number | undefined)[],
      madeBy: (item: number) => number,
    ): string[] => {
      const made = [...origins.keys()].filter((item) => origins[item] === undefined);
      const ranks = new Map(made.map((item) => [item, madeBy(item)]));
      made.sort((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
      const [first, total] = [countUpTo(kind, k), countUpTo(kind, bases.length)];
      return origins.map((origin, item) => {
        const number = origin === undefined ? total + made.indexOf(item) * bases.length + k : first + origin;
        return `${kind} ${number + 1}`;
      });
    };
    const reach = plans[k].doorWidth * plans[k].scale;
    const roomAt = locator(storey);
    const roomNames = names("room", roomOrigins(storey, bases[k], roomAt), (room) =>
      edits.findLastIndex((edit) => edit.kind !== "room" && placesBy(edit, reach).some((at) => roomAt(at) === room)),
    );
    const doorNames = new Map(
      [false, true].flatMap((isExit) => {
        const own = storey.doors.filter(({ exit }) => exit === isExit);
        const madeBy = (door: number): number => edits.indexOf(own[door].edit as Edit);
        const found = names(isExit ? "exit" : "door", doorOrigins(own, waysOf(k, isExit)), madeBy);
        return own.map((door, i) => [door, found[i]] as const);
      }),
    );
    return {
      ...storey,
      rooms: storey.rooms.map((room, i) => ({ ...room, usual: room.usual ?? roomNames[i] })),
      doors: storey.doors.map((door) => ({ ...door, usual: doorNames.get(door) })),
    };
  });
}

type Locator = (place: Point) => number | undefined;

function locator({ regions, roomOf }: MeshedStorey): Locator {
  const grid = new PolygonGrid(regions, 0, 1);
  return (place) => roomOf[grid.locate(...place)];
}

/** The unedited room that each room carries on. Of several that were joined, that is the largest. */
function roomOrigins(storey: MeshedStorey, base: MeshedStorey, roomAt: Locator): (number | undefined)[] {
  const origins: (number | undefined)[] = storey.rooms.map(() => undefined);
  const bySize = ({ rooms }: MeshedStorey): number[] => [...rooms.keys()].sort((a, b) => rooms[b].area - rooms[a].area);
  for (const origin of bySize(base)) {
    const room = roomAt(base.places[origin]);
    if (room !== undefined) origins[room] ??= origin;
  }
  // A wall or a stair may now stand in a room's middle.
  const baseAt = locator(base);
  for (const room of bySize(storey)) {
    const origin = baseAt(storey.places[room]);
    if (!origins.includes(origin)) origins[room] ??= origin;
  }
  return origins;
}

function doorOrigins(doors: MeshedStorey["doors"], base: MeshedStorey["doors"]): (number | undefined)[] {
  const middles = base.map(({ segment }) => lerp(...segment, 0.5));
  const taken = new Set<number>();
  return doors.map(({ segment, width }) => {
    const gaps = middles.map((middle) => distance(middle, lerp(...segment, 0.5)));
    const [origin] = [...gaps.keys()]
      .filter((k) => !taken.has(k) && gaps[k] < Math.max(width, base[k].width) / 2)
      .sort((a, b) => gaps[a] - gaps[b]);
    taken.add(origin);
    return origin;
  });
}

/** Places on and about an edit, one of which is likely to lie in any room that it made. */
function placesBy(edit: Edit, reach: number): Point[] {
  const corners = "polygon" in edit ? edit.polygon : "line" in edit ? edit.line : [edit.point];
  return corners.flatMap((corner, k) => {
    const [x, y] = lerp(corner, corners[(k + 1) % corners.length], 0.5);
    return [-0.5, 0, 0.5].flatMap((dx) => [-0.5, 0, 0.5].map((dy): Point => [x + dx * reach, y + dy * reach]));
  });
}
