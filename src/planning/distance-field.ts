import { FloornavError } from "../base/errors.js";
import { type Point, polylineLength } from "../geometry/point.js";
import { type Ring, requirePolygon } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { hasSeveralStoreys, type PathPoint, type Position, readPosition, storeyNamed } from "../graph/position.js";
import type { Building } from "../graph/storeys.js";
import { Field } from "./field.js";
import { spaceOf } from "./space.js";

export interface FieldValue<P extends PathPoint = Point> {
  /** The walking distance to the nearest goal; 0 inside one. */
  readonly distance: number;
  /** Where the shortest path first turns, as seen from above, or ends. With several storeys it has a height. */
  readonly waypoint: P;
  /** The index of that goal. */
  readonly goal: number;
}

/** A polygon on a storey of a building. */
interface Area {
  readonly polygon: readonly Point[];
  readonly storey: string;
}

/** The shortest way to the nearest of some goals, from every point at once. Made once; a query does no search. */
export class DistanceField {
  readonly #field: Field;
  readonly #building?: Building;

  /** Each goal is a polygon, convex or not, or a point. With several storeys, each names its own. */
  constructor(
    graph: Euclidean2DNavigationGraph,
    goals: readonly (readonly Point[] | Position | Area)[],
    options: { radius?: number } = {},
  ) {
    const placed = goals.map((goal, i) => placeGoal(graph, goal, `goal ${i}`));
    this.#building = graph.data.building;
    this.#field = new Field(
      spaceOf(graph, options.radius),
      placed.map(({ ring }) => ring),
      placed.map(({ sheet }) => sheet),
    );
  }

  /** None off the floor, or where no goal can be reached. From too near a wall, the way first leads to where the agent fits. */
  at(point: Point): FieldValue | undefined;
  at(position: Position): FieldValue<PathPoint> | undefined;
  // Again, for the reason given at `findPath`.
  at(point: Point): FieldValue | undefined;
  at(position: Position): FieldValue<PathPoint> | undefined {
    const field = this.#field;
    const { space } = field;
    const { point, sheets } = readPosition(this.#building, position, "the point");
    const footing = space.footingAmong(point, sheets);
    if (!footing || !field.lookUp(footing.cell, ...footing.point)) return undefined;
    const { approach } = footing;
    const [distance, x, y] = field.found;
    const waypoint = approach?.[1] ?? [x, y];
    const cell = (!approach && field.source ? field.source : footing).cell;
    return {
      distance: distance + polylineLength(approach ?? []),
      waypoint: hasSeveralStoreys(this.#building) ? [...waypoint, space.heightAt(cell, ...waypoint)] : waypoint,
      goal: field.goal,
    };
  }
}

function placeGoal(
  graph: Euclidean2DNavigationGraph,
  goal: readonly Point[] | Position | Area,
  what: string,
): { ring: Ring; sheet: number } {
  const { building } = graph.data;
  if (Array.isArray(goal) && typeof goal[0] === "number") {
    const { point, sheets } = readPosition(building, goal as unknown as Position, what);
    const sheet = sheets.find((each) => spaceOf(graph).locate(...point, each) >= 0);
    return sheet === undefined ? { ring: [], sheet: 0 } : { ring: [point], sheet };
  }
  const { polygon = goal as Ring, storey } = Object(goal) as Partial<Area>;
  const ring = requirePolygon(polygon, what);
  if (storey === undefined && hasSeveralStoreys(building))
    throw new FloornavError(`${what} must name its storey, as there are several: give { polygon, storey }`);
  return { ring, sheet: storey === undefined ? 0 : storeyNamed(building, storey) };
}
