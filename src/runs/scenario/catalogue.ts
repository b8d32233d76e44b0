// The types that a scenario can name, with their parameters and what each makes.

import { type Catalogue, defineType, type Thing } from "../../base/yaml/reader.js";
import type { Agent } from "../../crowd/environment/agent.js";
import type {
  ContinuousPhysics2DEnvironment as Environment,
  Layer,
  LinkingRule,
  Terminator,
} from "../../crowd/environment/environment.js";
import {
  afterTime,
  allExited,
  ConnectWithinDistance,
  gaussianLayer,
  stableForSteps,
} from "../../crowd/environment/extensions.js";
import { type Distribution, distributions } from "../../crowd/placing/distributions.js";
import { CollisionFreeSpeed } from "../../crowd/simulation/collision-free-speed.js";
import { Hitbox } from "../../crowd/simulation/hitbox.js";
import type { MovementModel } from "../../crowd/simulation/movement.js";
import type { SteeringAction } from "../../crowd/steering/action.js";
import {
  Arrive,
  AvoidLayer,
  Cohesion,
  Flee,
  FollowLayer,
  ObstacleAvoidance,
  Seek,
  Separation,
  Wander,
} from "../../crowd/steering/basic-actions.js";
import { Journey, type Stage } from "../../crowd/steering/journey.js";
import {
  Evacuate,
  type EvacuateActionOptions,
  Explore,
  FollowRoute,
  GoalOrientedExplore,
  ReachDestination,
} from "../../crowd/steering/route-actions.js";

/** None of a scenario's drawn numbers may be negative, so a Normal is cut off at 0 unless it says where. */
export const DISTRIBUTIONS: Catalogue<[], Distribution> = {
  Uniform: defineType({ min: "nonNegative", max: "nonNegative" }, ({ min, max }) => distributions.uniform(min, max)),
  Normal: defineType(
    { mean: "nonNegative", sd: "nonNegative", min: "nonNegative?", max: "positive?" },
    ({ mean, sd, min = 0, max }) => distributions.normal(mean, sd, min, max),
  ),
  LogNormal: defineType(
    { mu: "number", sigma: "nonNegative", min: "nonNegative?", max: "positive?" },
    ({ mu, sigma, min, max }) => distributions.logNormal(mu, sigma, min, max),
  ),
  Weibull: defineType({ scale: "positive", shape: "positive" }, ({ scale, shape }) =>
    distributions.weibull(scale, shape),
  ),
};

const toNearest = (Action: typeof ReachDestination): Catalogue<Actor, SteeringAction>[string] =>
  defineType({ destinations: "points" }, ({ destinations }, ...actor: Actor) => new Action(...actor, destinations), {
    synonyms: { points: "destinations" },
  });
const reach = toNearest(ReachDestination);
const onLayer = (
  Action: typeof FollowLayer | typeof AvoidLayer,
): Catalogue<[Environment, Agent], SteeringAction>[string] =>
  defineType(
    { layer: "text", viewDepth: "positive?" },
    ({ layer, viewDepth }, environment: Environment, node: Agent) => new Action(environment, node, layer, viewDepth),
    {
      synonyms: { molecule: "layer" },
    },
  );
type Actor = [Environment, Agent];

export const ACTIONS: Catalogue<Actor, SteeringAction> = {
  Seek: defineType({ x: "number", y: "number" }, ({ x, y }, ...actor: Actor) => new Seek(...actor, x, y)),
  Flee: defineType({ x: "number", y: "number" }, ({ x, y }, ...actor: Actor) => new Flee(...actor, x, y)),
  Arrive: defineType(
    { slowingRadius: "nonNegative", tolerance: "nonNegative", x: "number", y: "number" },
    ({ slowingRadius, tolerance, x, y }, ...actor: Actor) => new Arrive(...actor, slowingRadius, tolerance, x, y),
  ),
  Wander: defineType(
    { offset: "nonNegative", radius: "nonNegative" },
    ({ offset, radius }, ...actor: Actor) => new Wander(...actor, offset, radius),
  ),
  Cohesion: defineType({}, (_, ...actor: Actor) => new Cohesion(...actor)),
  Separation: defineType({ range: "positive?" }, ({ range }, ...actor: Actor) => new Separation(...actor, range)),
  ObstacleAvoidance: defineType(
    { range: "positive" },
    ({ range }, ...actor: Actor) => new ObstacleAvoidance(...actor, range),
  ),
  FollowLayer: onLayer(FollowLayer),
  AvoidLayer: onLayer(AvoidLayer),
  ReachDestination: reach,
  ReachKnownDestination: reach,
  Pursue: reach,
  FollowRoute: defineType({ points: "points" }, ({ points }, ...actor: Actor) => new FollowRoute(...actor, points), {
    synonyms: { route: "points" },
  }),
  Evacuate: defineType(
    { exits: "texts?", choice: "text?" },
    ({ exits, choice }, ...actor: Actor) => new Evacuate(...actor, exits, { choice } as EvacuateActionOptions),
    { order: () => ["exits"] },
  ),
  // `readProgram` puts checked stages in the place of the trees.
  Journey: defineType(
    { stages: "trees" },
    ({ stages }, ...actor: Actor) => new Journey(...actor, stages as unknown as Stage[]),
  ),
  Explore: defineType({}, (_, ...actor: Actor) => new Explore(...actor)),
  GoalOrientedExplore: toNearest(GoalOrientedExplore),
};

/** The exits that an action names, where an empty list means all; absent if it needs no exit. */
export function exitNamesOf({ type, args }: Thing): readonly string[] | undefined {
  if (type === "Evacuate") return (args.exits as string[] | undefined) ?? [];
  const last = (args.stages as Stage[] | undefined)?.at(-1);
  return last && "exit" in last ? [last.exit] : undefined;
}

export const MOVEMENTS: Catalogue<[], MovementModel> = {
  CollisionFreeSpeed: defineType(
    { timeStep: "positive?", strength: "nonNegative?", range: "positive?" },
    (args) => new CollisionFreeSpeed(args),
  ),
  Hitbox: defineType({ timeStep: "positive?" }, () => new Hitbox()),
};

export const LAYERS: Catalogue<[], Layer> = {
  BidimensionalGaussianLayer: defineType(
    { baseline: "number?", x: "number", y: "number", norm: "number", sigmaX: "positive", sigmaY: "positive?" },
    gaussianLayer,
    {
      order: (count) => (count < 6 ? ["x", "y", "norm", "sigmaX", "sigmaY"] : undefined),
      synonyms: { centerX: "x", centerY: "y", sigma: "sigmaX" },
    },
  ),
};

export const NETWORK_MODELS: Catalogue<[], LinkingRule | undefined> = {
  ConnectWithinDistance: defineType({ range: "nonNegative" }, ({ range }) => new ConnectWithinDistance(range), {
    synonyms: { radius: "range" },
  }),
  NoLinks: defineType({}, () => undefined),
};

export const TERMINATORS: Catalogue<[], Terminator> = {
  AfterTime: defineType({ time: "nonNegative" }, ({ time }) => afterTime(time), {
    synonyms: { t: "time", endTime: "time" },
  }),
  StableForSteps: defineType({ interval: "count", count: "count" }, ({ interval, count }) =>
    stableForSteps(interval, count),
  ),
  AllExited: defineType({}, allExited),
};
