import type { Point } from "../geometry/point.js";

/** Plan point x, y lies at world a·x + c·y + e, b·x + d·y + f. */
export type PlanTransform = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export type ScaleSource = "given" | "file" | "stated" | "dimensions" | "doors";

/** In a single plan a stair is floor. A lift's shaft and a void are not. */
export interface PlanSymbol {
  readonly kind: "stair" | "lift" | "void";
  readonly polygon: readonly Point[];
}

/** What a graph with rooms, or each of its storeys, says of the plan that it was read from. */
export interface PlanFacts {
  /** From the file's own coordinates to the world's. */
  readonly fromPlan?: PlanTransform;
  readonly scaleFrom?: ScaleSource;
  readonly symbols?: readonly PlanSymbol[];
}
