// Which storeys people leave from, and which have no way to one of those.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { quote } from "../../base/errors.js";
import { distance, lerp } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import { type Rooms, sealedDoubts, sealedGroups, UPPER_EXIT } from "../pipeline/ways-out.js";
import type { BuildingDesign } from "./design.js";
import type { MeshedStorey } from "./mesh-storey.js";
import type { StoreyPlan } from "./storey-plan.js";

/** For each storey, whether the exits that were found on it count. Those of an `upper` plan are its stairs, and do. */
export function groundLevels(
  { storeys }: BuildingDesign,
  plans: readonly StoreyPlan[],
  meshed: readonly MeshedStorey[],
): boolean[] {
  const hasWayOut = (k: number): boolean =>
    storeys[k].ground !== false && !plans[k].isUpper && meshed[k].doors.some(({ exit }) => exit);
  const level = nearestToZero(storeys.filter((_, k) => hasWayOut(k)));
  return storeys.map(({ ground, elevation }, k) => plans[k].isUpper || (ground ?? elevation === level));
}

/** Of two that are equally near, the one above. */
function nearestToZero(storeys: BuildingDesign["storeys"]): number | undefined {
  return storeys.map(({ elevation }) => elevation).sort((a, b) => Math.abs(a) - Math.abs(b) || b - a)[0];
}

/** A storey whose found exits are doubts instead. */
export function aboveGround(storey: MeshedStorey, index: number): MeshedStorey {
  const found = storey.doors.filter(({ exit, edit }) => exit && edit?.kind !== "exit");
  const isAtExit = ({ at }: Doubt): boolean =>
    found.some(({ segment, width }) => distance(lerp(...segment, 0.5), at) < width / 2);
  return {
    ...storey,
    doors: storey.doors.filter((door) => !found.includes(door)),
    doubts: [
      // Whether it is a door, a window or a leak, nobody leaves by it.
      ...storey.doubts.filter((doubt) => doubt.kind === "dropped-floor" || !isAtExit(doubt)),
      ...found.map(({ segment }) => ({ ...UPPER_EXIT, at: lerp(...segment, 0.5), storey: index })),
    ],
  };
}

/** If the doors of the storey nearest elevation 0 were missed, those of a balcony would be taken for them. */
export function groundWarnings(
  { storeys }: BuildingDesign,
  isGround: readonly boolean[],
  plans: readonly StoreyPlan[],
): string[] {
  const level = nearestToZero(storeys.filter(({ ground }) => ground !== false));
  const taken = storeys.find(({ ground }, k) => isGround[k] && !ground && !plans[k].isUpper);
  const usual = storeys.find(({ elevation }) => elevation === level);
  if (!taken || !usual || taken.elevation === level) return [];
  return [
    `the storey ${quote(taken.name)} was taken as the ground, as ${quote(usual.name)} has no outer door; give it ground: true if that is right, or else add the exits that are missing`,
  ];
}

/** A doubt for each storey with no way down, and for each other group of rooms with no way out. */
export function waysDown(design: BuildingDesign, plans: readonly StoreyPlan[], layout: Rooms): Doubt[] {
  const { storeys, stairs } = design;
  const { rooms, doors, places } = layout;
  const outside = storeys.length;
  const joined = new DisjointSets(outside + 1);
  for (const { from, to } of stairs) joined.join(from, to);
  for (const { exit, storey = 0 } of doors) if (exit) joined.join(storey, outside);
  // What a storey at ground level lacks is an exit.
  const level = nearestToZero(storeys.filter(({ ground }) => ground !== false));
  const hasExit = doors.some(({ exit }) => exit);
  for (const [k, { ground, elevation }] of storeys.entries())
    if (ground || (elevation === level && !hasExit)) joined.join(k, outside);
  const isStranded = (storey = -1): boolean => storey >= 0 && joined.find(storey) !== joined.find(outside);

  const groups = sealedGroups(layout);
  const told = new Set<number[] | undefined>();
  const doubts = storeys.flatMap(({ name, elevation }, storey): Doubt[] => {
    if (!isStranded(storey)) return [];
    const group = groups.find((each) => each.some((room) => rooms[room].storey === storey)) as number[];
    told.add(group);
    const at = places[group.find((room) => rooms[room].storey === storey) as number];
    const way = elevation < (level ?? 0) ? "up" : "down";
    const message = `the storey ${quote(name)} has no way ${way}, so nobody on it can get out; add its stairs`;
    return [{ kind: "no-stair", severe: true, message, at, storey }];
  });
  const mayBeUpper = storeys.length === 1 && !plans[0].isUpper && plans[0].symbols.some(({ kind }) => kind === "stair");
  const others = groups.filter((group) => !told.has(group));
  return [...doubts, ...sealedDoubts(layout, mayBeUpper, others)];
}
