// Names the exits and waypoints that nobody can use, before the run.
import { quote } from "../../base/errors.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import type { Exit } from "../../crowd/environment/exit.js";
import type { Place } from "../../crowd/environment/floor.js";
import { gateOf } from "../../crowd/environment/gates.js";
import { storeySheet } from "../../crowd/environment/levels.js";
import { footingsAt } from "../../crowd/steering/footings.js";
import { positionsOf, type Stage } from "../../crowd/steering/journey.js";
import { LEAST_RADIUS, pointTarget, routeRadius, type Target } from "../../crowd/steering/route.js";
import { placesAfter } from "../../crowd/steering/waypoints.js";
import { ringContains } from "../../geometry/ring.js";
import type { Position } from "../../graph/position.js";
import type { Space } from "../../planning/space.js";
import type { ActionSpec, RunSpec } from "./spec.js";

/** Where the agents of one deployment start, and the radius of the smallest. */
export interface Start {
  readonly places: readonly Place[];
  readonly radius: number;
}

/** They are warnings, as the others' run may still be wanted, and a stored scenario must go on running. */
export function unusablePlaces(environment: Environment, spec: RunSpec, starts: readonly Start[]): string[] {
  const base = environment.floor?.space;
  if (!base) return [];
  const opensLater = spec.events.some(({ verb }) => verb === "open");
  const walkers = spec.deployments.flatMap(({ programs }, index) =>
    programs.length > 0 && starts[index].places.length > 0
      ? [{ start: starts[index], actions: programs.flatMap(({ actions }) => actions) }]
      : [],
  );
  /** Routes are shared between sizes, and the agent's own is tried only where that gives no way. */
  const anySize = ({ radius }: Start, holds: (space: Space) => boolean): boolean =>
    [routeRadius(environment, radius), Math.max(LEAST_RADIUS, radius)].some((each) => holds(base.withRadius(each)));
  const reaches = (start: Start, target: Target): boolean =>
    opensLater ||
    anySize(start, (space) => {
      const floors = new Set(footingsAt(environment, space, target).map(({ cell }) => space.mesh.floorOf[cell]));
      return start.places.some(({ point, sheet }) =>
        floors.has(space.mesh.floorOf[space.footingAt(point, sheet)?.cell ?? -1]),
      );
    });

  const ofExit = (exit: Exit): string[] => {
    const line = spec.exits.find(({ name }) => name === exit.name)?.line;
    const name = line ? `the exit ${quote(exit.name)} at ${line}` : `the plan's exit ${quote(exit.name)}`;
    if (!walkers.some(({ start }) => anySize(start, ({ radius }) => gateOf(environment, exit, radius) !== undefined)))
      return [`nobody can use ${name}: it is in a wall, off the kept floor, or too narrow`];
    const isReached = !line || walkers.some(({ start }) => reaches(start, exit));
    return isReached ? [] : [`nobody can use ${name}: every way to it is shut or too narrow`];
  };
  const isInExit = ({ point, sheet }: Place): boolean =>
    environment.exits.some(
      ({ polygon, storey }) =>
        storeySheet(environment.building, storey, "an exit") === sheet && ringContains(polygon, ...point),
    );
  const ofAction = (action: ActionSpec, start: Start): string[] =>
    placesAfter(environment, start.places[0].sheet, waypointsOf(action), "a waypoint").flatMap((place) => {
      const name = `the point ${place.point} of ${action.type} at ${action.line}`;
      if (action.type !== "Journey" && isInExit(place)) return [];
      if (base.locate(...place.point, place.sheet) < 0)
        return [`nobody can reach ${name}: it is in a wall, or off the kept floor`];
      return reaches(start, pointTarget(place))
        ? []
        : [`nobody can reach ${name}: every way to it is shut or too narrow`];
    });
  return [
    ...new Set([
      ...(walkers.length > 0 ? environment.exits.flatMap(ofExit) : []),
      ...walkers.flatMap(({ start, actions }) => actions.flatMap((action) => ofAction(action, start))),
    ]),
  ];
}

function waypointsOf({ args }: ActionSpec): readonly Position[] {
  return args.stages ? positionsOf(args.stages as Stage[]) : ((args.destinations ?? args.points ?? []) as Position[]);
}
