// What the walk through an SVG carries along.
import type { Point } from "../../geometry/point.js";
import type { Matrix } from "../sheet/matrix.js";
import type { LayerFilter, Origin, Sheet } from "../sheet/sheet.js";
import { Budget } from "./budget.js";
import { Cascade } from "./cascade.js";
import type { SvgDocument, SvgElement } from "./document.js";
import { findLayers, type Layers } from "./layers.js";
import { lengthOf } from "./lengths.js";
import type { Marks } from "./marks.js";
import type { Measure } from "./outlines.js";
import { Paints } from "./paint.js";
import type { Style } from "./style.js";

/** What holds for the whole file. */
export class Scene {
  readonly budget: Budget;
  readonly cascade: Cascade;
  readonly paints: Paints;
  readonly layers: Layers;
  /** The elements that are being drawn, each within the last. */
  readonly open = new Set<SvgElement>();
  /** How many opaque white fills have been drawn. */
  maskCount = 0;
  private readonly skipped = new Map<string, { what: string; count: number; origin: Origin }>();

  /** `unscaledUnit` is the plan's length of one unit of a stroke that does not scale; 0 if that has no size. */
  constructor(
    readonly document: SvgDocument,
    readonly wants: LayerFilter,
    readonly unscaledUnit: number,
  ) {
    this.budget = new Budget(document);
    this.cascade = new Cascade(document);
    this.paints = new Paints(document, this.cascade);
    this.layers = findLayers(document, this.cascade);
  }

  get unread(): Sheet["unread"] {
    return [...this.skipped.values()];
  }

  skip(what: string, { origin, isWanted }: Pick<Place, "origin" | "isWanted">, count = 1): void {
    if (!isWanted) return;
    const key = JSON.stringify([what, origin.layer]);
    const entry = this.skipped.get(key) ?? { what, count: 0, origin };
    entry.count += count;
    this.skipped.set(key, entry);
  }
}

/** What holds for one element. */
export interface Place {
  /** From user units to the plan. */
  readonly matrix: Matrix;
  /** What 100% comes to. */
  readonly viewport: Point;
  readonly style: Style;
  readonly origin: Origin;
  /** Whether its layer is read. */
  readonly isWanted: boolean;
  /** Within a clip path only shapes count, and not their paint. */
  readonly isClip: boolean;
  readonly into: Marks;
}

export function measureOf({ attributes }: SvgElement, { viewport, style }: Place): Measure {
  return (name) => {
    const whole = name === "r" ? diagonalOf(viewport) : viewport[/x|width/.test(name) ? 0 : 1];
    return lengthOf(attributes[name], whole, style.fontSize);
  };
}

/** What 100% comes to for a length that has no direction. */
export function diagonalOf([width, height]: Point): number {
  return Math.hypot(width, height) / Math.SQRT2;
}
