// The types of deployment, and where each puts its agents.

import type { Random } from "../../base/random.js";
import { type Catalogue, defineType } from "../../base/yaml/reader.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import { storeySheet } from "../../crowd/environment/levels.js";
import {
  type Area,
  circleArea,
  type FloorArea,
  polygonArea,
  rectangleArea,
  roomsArea,
} from "../../crowd/placing/area.js";
import { headcount } from "../../crowd/placing/scatter.js";
import { arrivalCount, type SourceOptions } from "../../crowd/placing/source.js";
import type { Point } from "../../geometry/point.js";
import { requireSimplePolygon } from "../../geometry/ring.js";

/** `count` is absent where it depends on how much floor there is. */
type Placement = Listed | Scattered | Arriving;

export interface Listed {
  readonly kind: "listed";
  readonly count: number;
  /** What to do when a node does not fit: leave it out, or refuse. */
  readonly ifBlocked: "skip" | "refuse";
  place(index: number, random: Random): Point;
}

interface Scattered {
  readonly kind: "scattered";
  readonly count?: number;
  on(environment: Environment, storey: string | undefined): { area: Area; count: number; patience?: number };
}

interface Arriving {
  readonly kind: "arriving";
  readonly count: number;
  readonly source: Omit<SourceOptions, "create">;
}

/** The draws that Circle and Rectangle make before they push a crowd apart. With fewer, a seed would give other places. */
const STORED_PATIENCE = 20_000;

function fixed(points: readonly Point[]): Placement {
  return { kind: "listed", count: points.length, ifBlocked: "refuse", place: (index) => points[index] };
}

function inShape(count: number, areaOn: (sheet: number) => Area): Placement {
  return {
    kind: "scattered",
    count,
    on: ({ building }, storey) => ({
      area: areaOn(storeySheet(building, storey, "it")),
      count,
      patience: STORED_PATIENCE,
    }),
  };
}

function onFloor(
  many: { count?: number; density?: number },
  areaIn: (environment: Environment, storey: string | undefined) => FloorArea,
): Placement {
  const known = headcount(many, 0);
  return {
    kind: "scattered",
    count: many.density === undefined ? known : undefined,
    on(environment, storey) {
      const area = areaIn(environment, storey);
      return { area, count: headcount(many, area.size) };
    },
  };
}

export const DEPLOYMENTS: Catalogue<[], Placement> = {
  Point: defineType({ x: "number", y: "number" }, ({ x, y }) => fixed([[x, y]])),
  SpecificPositions: defineType({ positions: "points" }, ({ positions }) => fixed(positions)),
  Circle: defineType(
    { count: "whole", x: "number", y: "number", radius: "nonNegative" },
    ({ count, x, y, radius }) => inShape(count, (sheet) => circleArea([x, y], radius, sheet)),
    { synonyms: { n: "count", nodeCount: "count", r: "radius", centerX: "x", centerY: "y" } },
  ),
  Rectangle: defineType(
    { count: "whole", x: "number", y: "number", width: "number", height: "number" },
    ({ count, x, y, width, height }) => inShape(count, (sheet) => rectangleArea([x, y], width, height, sheet)),
    { synonyms: { n: "count", nodeCount: "count", w: "width", h: "height" } },
  ),
  Polygon: defineType(
    { count: "whole?", polygon: "points", density: "nonNegative?" },
    (args) => {
      const polygon = requireSimplePolygon(args.polygon);
      return onFloor(args, (environment, storey) => polygonArea(environment, polygon, storey));
    },
    { order: () => ["count", "polygon"], synonyms: { n: "count", nodeCount: "count", points: "polygon" } },
  ),
  Rooms: defineType(
    { count: "whole?", rooms: "texts?", density: "nonNegative?" },
    (args) => onFloor(args, (environment, storey) => roomsArea(environment, args.rooms, storey)),
    { order: () => ["count", "rooms"], synonyms: { n: "count", nodeCount: "count", room: "rooms" } },
  ),
  Source: defineType(
    { count: "whole?", rate: "positive", polygon: "points", start: "nonNegative?", until: "nonNegative?" },
    (source): Placement => {
      requireSimplePolygon(source.polygon);
      return { kind: "arriving", count: arrivalCount(source), source };
    },
    { order: () => ["count", "rate", "polygon"] },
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
        kind: "listed",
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
