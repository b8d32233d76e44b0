// The types that a scenario can name, with their parameters and what each makes.
import type { Random } from "../../base/random.js";
import type { Agent } from "../../crowd/environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import {
  afterTime,
  allExited,
  ConnectWithinDistance,
  gaussianLayer,
  type Layer,
  type LinkingRule,
  stableForSteps,
  type Terminator,
} from "../../crowd/environment/extensions.js";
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
import { Evacuate, FollowRoute, ReachDestination } from "../../crowd/steering/route-actions.js";
import type { Point } from "../../geometry/point.js";
import { type Catalogue, defineType, type TypeEntry } from "./reader.js";

export interface Placement {
  readonly count: number;
  /** What to do when a node does not fit: draw another place, leave the node out, or refuse. */
  readonly ifBlocked: "redraw" | "skip" | "refuse";
  place(index: number, random: Random): Point;
}

const fixed = (points: readonly Point[]): Placement => ({
  count: points.length,
  ifBlocked: "refuse",
  place: (index) => points[index],
});

export const DEPLOYMENTS: Catalogue<[], Placement> = {
  Point: defineType({ x: "number", y: "number" }, ({ x, y }) => fixed([[x, y]])),
  SpecificPositions: defineType({ positions: "points" }, ({ positions }) => fixed(positions)),
  Circle: defineType(
    { count: "whole", x: "number", y: "number", radius: "nonNegative" },
    ({ count, x, y, radius }): Placement => ({
      count,
      ifBlocked: "redraw",
      place(_, random) {
        const [away, angle] = [radius * Math.sqrt(random()), 2 * Math.PI * random()];
        return [x + away * Math.cos(angle), y + away * Math.sin(angle)];
      },
    }),
    { synonyms: { n: "count", nodeCount: "count", r: "radius", centerX: "x", centerY: "y" } },
  ),
  Rectangle: defineType(
    { count: "whole", x: "number", y: "number", width: "number", height: "number" },
    ({ count, x, y, width, height }): Placement => ({
      count,
      ifBlocked: "redraw",
      place: (_, random) => [x + width * random(), y + height * random()],
    }),
    { synonyms: { n: "count", nodeCount: "count", w: "width", h: "height" } },
  ),
  Grid: defineType(
    {
      x0: "number",
      y0: "number",
      x1: "number",
      y1: "number",
      dx: "positive",
      dy: "positive",
      jitterX: "nonNegative?",
      jitterY: "nonNegative?",
    },
    ({ x0, y0, x1, y1, dx, dy, jitterX = 0, jitterY = 0 }): Placement => {
      const [columns, rows] = [(x1 - x0) / dx, (y1 - y0) / dy].map((steps) =>
        Math.max(1, Math.ceil(Math.abs(steps) - 1e-9)),
      );
      return {
        count: columns * rows,
        ifBlocked: "skip",
        place: (index, random) => [
          x0 + Math.sign(x1 - x0) * dx * (index % columns) + jitterX * (random() - 0.5),
          y0 + Math.sign(y1 - y0) * dy * Math.floor(index / columns) + jitterY * (random() - 0.5),
        ],
      };
    },
  ),
};

export const PROPERTIES: Readonly<Record<string, TypeEntry>> = {
  Pedestrian: { signature: { speed: "nonNegative?", timeGap: "positive?" } },
  CircularArea: { signature: { radius: "positive?" } },
  Social: { signature: {} },
  Perceptive2D: { signature: { depth: "positive?", aperture: "positive?" } },
  Orienting2D: { signature: { knowledgeDegree: "nonNegative?" } },
};

const reach = defineType(
  { destinations: "points" },
  ({ destinations }, environment: Environment, node: Agent) => new ReachDestination(environment, node, destinations),
  { synonyms: { points: "destinations" } },
);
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
  Evacuate: defineType({ exits: "texts?" }, ({ exits }, ...actor: Actor) => new Evacuate(...actor, exits)),
};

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
