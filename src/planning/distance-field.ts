import { isPoint, type Point, polylineLength, requirePoint } from "../geometry/point.js";
import { requirePolygon } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { Field } from "./field.js";
import { spaceOf } from "./space.js";

export interface FieldValue {
  /** The walking distance to the nearest goal; 0 inside one. */
  readonly distance: number;
  /** Where the shortest path first turns, or ends. */
  readonly waypoint: Point;
  /** The index of that goal. */
  readonly goal: number;
}

/** The shortest way to the nearest of some goals, from every point at once. Made once; a query does no search. */
export class DistanceField {
  readonly #field: Field;

  /** Each goal is a polygon, convex or not, or a point. */
  constructor(
    graph: Euclidean2DNavigationGraph,
    goals: readonly (readonly Point[] | Point)[],
    options: { radius?: number } = {},
  ) {
    const rings = goals.map((goal, i) => (isPoint(goal) ? [goal] : requirePolygon(goal, `goal ${i}`)));
    this.#field = new Field(spaceOf(graph, options.radius), rings);
  }

  /** None off the floor, or where no goal can be reached. From too near a wall, the way first leads to where the agent fits. */
  at(point: Point): FieldValue | undefined {
    const field = this.#field;
    const footing = field.space.footingAt(requirePoint(point, "the point"));
    if (!footing || !field.lookUp(footing.cell, ...footing.point)) return undefined;
    const [distance, x, y] = field.found;
    return {
      distance: distance + polylineLength(footing.approach ?? []),
      waypoint: footing.approach?.[1] ?? [x, y],
      goal: field.goal,
    };
  }
}
