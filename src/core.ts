// Everything that needs no file, thread or native code. It runs in a browser.
export { FloornavError } from "./base/errors.js";
export { type Random, seededRandom } from "./base/random.js";
export { Agent, type AgentOptions } from "./crowd/environment/agent.js";
export type { Crowd } from "./crowd/environment/bodies.js";
export {
  ContinuousPhysics2DEnvironment,
  type GlobalReaction,
  type Layer,
  type LinkingRule,
  type Terminator,
} from "./crowd/environment/environment.js";
export type { EnvironmentEvent, Snapshot } from "./crowd/environment/events.js";
export type { Exit } from "./crowd/environment/exit.js";
export {
  afterTime,
  allExited,
  ConnectWithinDistance,
  gaussianLayer,
  stableForSteps,
} from "./crowd/environment/extensions.js";
export { drawPerson, type PopulationName } from "./crowd/environment/populations.js";
export { GraphEnvironment, type Obstacle } from "./crowd/environment/walled-environment.js";
export { type Distribution, distributions } from "./crowd/placing/distributions.js";
export { type ScatterOptions, scatter } from "./crowd/placing/scatter.js";
export { addSource, type SourceOptions } from "./crowd/placing/source.js";
export { AgentLog, type AgentRecord } from "./crowd/records/agent-log.js";
export { type CountingLine, type Crossing, LineCounter } from "./crowd/records/line-counter.js";
export { CollisionFreeSpeed } from "./crowd/simulation/collision-free-speed.js";
export { Hitbox } from "./crowd/simulation/hitbox.js";
export type { MovementModel } from "./crowd/simulation/movement.js";
export type { Program } from "./crowd/simulation/programs.js";
export { Simulation, type SimulationOptions } from "./crowd/simulation/simulation.js";
export { SteeringAction } from "./crowd/steering/action.js";
export {
  Arrive,
  AvoidLayer,
  Cohesion,
  Flee,
  FollowLayer,
  ObstacleAvoidance,
  Seek,
  Separation,
  Wander,
} from "./crowd/steering/basic-actions.js";
export { Journey, type Stage } from "./crowd/steering/journey.js";
export {
  Evacuate,
  type EvacuateActionOptions,
  Explore,
  FollowRoute,
  GoalOrientedExplore,
  ReachDestination,
} from "./crowd/steering/route-actions.js";
export {
  DistanceWeighted,
  Filtered,
  Nearest,
  type SteeringStrategy,
  TypeBased,
  Weighted,
} from "./crowd/steering/strategies.js";
export { type ExportFormat, exportGraph } from "./formats/export.js";
export { parseMengeNav } from "./formats/read-menge-nav.js";
export { ConvexPolygon } from "./geometry/convex-polygon.js";
export type { Bounds, Point, Segment } from "./geometry/point.js";
export { type Shape, shapeFactory } from "./geometry/shape.js";
export type { Door, Doubt, GraphAttributes, Room } from "./graph/graph-data.js";
export { Euclidean2DNavigationGraph } from "./graph/navigation-graph.js";
export { Euclidean2DPassage } from "./graph/passage.js";
export type { PathPoint, Position } from "./graph/position.js";
export type { Flight, Stair, Storey } from "./graph/storeys.js";
export type { GraphJson } from "./graph/write-json.js";
export { type BuildResult, buildGraphFromPixels } from "./meshing/pipeline/build.js";
export { buildGraphFromDxf } from "./meshing/pipeline/cad-plan.js";
export type { BuildOptions } from "./meshing/pipeline/options.js";
export type { BuildReport } from "./meshing/pipeline/report.js";
export { type BuildingSvgOptions, renderSvg, type SvgOptions } from "./picture/svg.js";
export { DistanceField, type FieldValue } from "./planning/distance-field.js";
export { findPath, type PathOptions, type PathResult } from "./planning/find-path.js";
export type { Goal, PreferredDirection, Walker } from "./planning/goal.js";
export { PathPlanner } from "./planning/path-planner.js";
export { PortalPath, type Waypoint } from "./planning/portal-path.js";
export { type Portal, PortalRoute } from "./planning/portal-route.js";
export { Roadmap } from "./planning/roadmap.js";
export { RoadMapPath } from "./planning/roadmap-path.js";
export type { Pixels } from "./reading/image/pixels.js";
