import { requireNonNegative } from "../base/errors.js";
import { Recent } from "../base/recent.js";
import { firstAbove } from "../base/search.js";
import { boundsOf, distance, distanceToSegment, type Point, polylineLength } from "../geometry/point.js";
import { ringAt } from "../geometry/polygons.js";
import { nearestOnRing } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { heightOn, type Sheet } from "../graph/storeys.js";
import { Blocks } from "./blocks.js";
import { CorridorSearch } from "./corridor-search.js";
import { meshFromGraph } from "./mesh/from-graph.js";
import { inset } from "./mesh/inset.js";
import type { Mesh } from "./mesh/mesh.js";
import { Sight } from "./mesh/sight.js";
import { Unfolding } from "./mesh/unfolding.js";
import { ShortestPaths } from "./shortest.js";

/** A place where an agent fits, and the way to it from where it was asked for. */
export interface Footing {
  readonly cell: number;
  readonly point: Point;
  /** From the point asked for to `point`; absent if they are the same. */
  readonly approach?: readonly Point[];
}

/** Spaces kept for each graph. Making one takes milliseconds; a slider or a sweep may ask for hundreds. */
const KEPT_RADII = 12;

/** Within this many radii, a footing is looked for only on the point's own sheet and those that join it. */
const NEARBY = 3;

/**
 * Where the centre of an agent of one radius can be, with the searches over it. Each is made on first use.
 *
 * Its cells lie on `sheets`: storeys, flights and landings, numbered alike for every radius. The cells of one sheet
 * never overlap, so a place is x, y and a sheet. `sheetOf` and `heightAt` tell of a cell; `locate`, `footingAt` and
 * `footingFrom` find one. A graph without storeys has the one sheet 0.
 */
export class Space {
  /** The space for radius 0. */
  readonly base: Space;
  #blocks?: Blocks;
  #shortest?: ShortestPaths;
  #corridors?: CorridorSearch;
  #sight?: Sight;
  #unfolding?: Unfolding;
  #joined?: number[][];
  #floorsThatFit?: Set<number>;
  readonly #insets = new Recent<number, Space>(KEPT_RADII);

  constructor(
    readonly mesh: Mesh,
    readonly radius: number,
    base?: Space,
  ) {
    this.base = base ?? this;
  }

  withRadius(radius: number): Space {
    const { mesh } = this.base;
    if (requireNonNegative(radius, "the radius") <= 1e4 * mesh.epsilon) return this.base;
    return this.base.#insets.get(radius, () => {
      const { minX, minY, maxX, maxY } = boundsOf(mesh.xy);
      return new Space(inset(mesh, Math.min(radius, maxX - minX + (maxY - minY))), radius, this.base);
    });
  }

  get shortest(): ShortestPaths {
    this.#shortest ??= new ShortestPaths(this.mesh, this.blocks, this.sight, this.unfolding);
    return this.#shortest;
  }

  get corridors(): CorridorSearch {
    this.#corridors ??= new CorridorSearch(this.mesh, this.blocks);
    return this.#corridors;
  }

  get sight(): Sight {
    this.#sight ??= new Sight(this.mesh);
    return this.#sight;
  }

  /** None where all is level. */
  get unfolding(): Unfolding | undefined {
    if (!this.#unfolding && this.sheets.some(({ flight }) => flight)) this.#unfolding = new Unfolding(this.mesh);
    return this.#unfolding;
  }

  get sheets(): readonly Sheet[] {
    return this.mesh.sheets;
  }

  sheetOf(cell: number): number {
    return this.mesh.sheetOf[cell];
  }

  heightAt(cell: number, x: number, y: number): number {
    return this.mesh.heightAt(cell, x, y);
  }

  /** The cell of a sheet that holds the point, or −1. */
  locate(x: number, y: number, sheet: number): number {
    return this.mesh.locate(x, y, sheet);
  }

  /** The sheets that one can step onto from a sheet. */
  sheetsJoining(sheet: number): readonly number[] {
    const { base } = this;
    const { mesh } = base;
    if (!base.#joined) {
      const joined = mesh.sheets.map(() => new Set<number>());
      for (const [e, twin] of mesh.twin.entries())
        if (mesh.isJoin(e)) joined[mesh.sheetOf[mesh.cellOf[e]]].add(mesh.sheetOf[mesh.cellOf[twin]]);
      base.#joined = joined.map((others) => [...others]);
    }
    return base.#joined[sheet];
  }

  private get blocks(): Blocks {
    this.#blocks ??= new Blocks(this.mesh);
    return this.#blocks;
  }

  baseCellOf(cell: number): number {
    return this.base === this ? cell : this.mesh.parentOf[cell];
  }

  regionOf(cell: number): number {
    return this.base.mesh.parentOf[this.baseCellOf(cell)];
  }

  /** The first cell that is a part of a cell of the base, and the one after the last. */
  partsOf(baseCell: number): [number, number] {
    if (this.base === this) return [baseCell, baseCell + 1];
    const { parentOf } = this.mesh;
    return [firstAbove(parentOf, 0, parentOf.length, baseCell - 1), firstAbove(parentOf, 0, parentOf.length, baseCell)];
  }

  /** The nearest place on foot where the agent fits, from a point in a cell of the base; none if its floor has none. */
  footing(baseCell: number, point: Point): Footing | undefined {
    if (this.base === this) return { cell: baseCell, point };
    const [first, end] = this.partsOf(baseCell);
    for (let cell = first; cell < end; cell++) if (this.mesh.holds(cell, point[0], point[1])) return { cell, point };

    const { floorOf } = this.base.mesh;
    this.#floorsThatFit ??= new Set(this.mesh.parentOf.map((parent) => floorOf[parent]));
    if (!this.#floorsThatFit.has(floorOf[baseCell])) return undefined;
    let best: Footing | undefined;
    let shortest = Infinity;
    const sheet = this.base.sheetOf(baseCell);
    const nearby = [sheet, ...this.sheetsJoining(sheet)];
    for (let reach = 1.5 * this.radius, done = -1; done < shortest; done = reach, reach *= 2) {
      const candidates = (reach <= NEARBY * this.radius ? nearby : [...this.sheets.keys()])
        .flatMap((on) => this.mesh.near(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach, on))
        .filter((cell) => floorOf[this.mesh.parentOf[cell]] === floorOf[baseCell])
        .map((cell) => ({ cell, point: nearestOnRing(ringAt(this.mesh, cell), point) }))
        .map((place) => ({ place, gap: distance(place.point, point) }))
        .sort((a, b) => a.gap - b.gap);
      for (const { place, gap } of candidates) {
        if (gap >= shortest || gap > reach) break;
        if (gap <= done && (done > NEARBY * this.radius || nearby.includes(this.sheetOf(place.cell)))) continue;
        const approach = this.base.shortest.find(baseCell, point, this.mesh.parentOf[place.cell], place.point);
        if (polylineLength(approach) >= shortest) continue;
        shortest = polylineLength(approach);
        best = { ...place, approach };
      }
    }
    return best;
  }

  /** `footing` for a point anywhere on a sheet; none if it is off that sheet's floor. */
  footingAt(point: Point, sheet = 0): Footing | undefined {
    const baseCell = this.base.locate(point[0], point[1], sheet);
    return baseCell < 0 ? undefined : this.footing(baseCell, point);
  }

  /** `footingAt` for one who was on a sheet a step ago: on that sheet, or else on the one that it has stepped onto. */
  footingFrom(point: Point, sheet: number): Footing | undefined {
    const baseCell = this.base.locate(point[0], point[1], sheet);
    if (baseCell >= 0) return this.footing(baseCell, point);
    const { sheets } = this;
    const joined = this.sheetsJoining(sheet);
    // A step close round a corner passes from one flight to the next, over the level between them.
    const beyond = sheets[sheet].flight ? joined.flatMap((level) => this.sheetsJoining(level)) : [];
    const step = (other: number): number =>
      Math.abs(heightOn(sheets[other], ...point) - heightOn(sheets[sheet], ...point));
    return this.footingAmong(
      point,
      [...joined, ...beyond].sort((a, b) => step(a) - step(b)),
    );
  }

  /** `footingAt` on the first of some sheets that has floor at the point. */
  footingAmong(point: Point, sheets: readonly number[]): Footing | undefined {
    for (const sheet of sheets) {
      const baseCell = this.base.locate(point[0], point[1], sheet);
      if (baseCell >= 0) return this.footing(baseCell, point);
    }
    return undefined;
  }

  areConnected(a: Footing, b: Footing): boolean {
    return this.mesh.floorOf[a.cell] === this.mesh.floorOf[b.cell];
  }

  /** Whether the agent can go straight from a footing to a point: on the given sheet, or else on any. */
  sees(from: Footing, target: Point, sheet?: number): boolean {
    return this.cellSeen(from, target, sheet) >= 0;
  }

  /** The cell in which it then arrives, or −1. */
  cellSeen({ cell, point }: Footing, target: Point, sheet?: number): number {
    const reached = this.sight.walk(cell, point[0], point[1], target[0], target[1]);
    return reached < 0 || sheet === undefined || this.mesh.isOnSheet(reached, target[0], target[1], sheet)
      ? reached
      : -1;
  }
}

const spaces = new WeakMap<Euclidean2DNavigationGraph, Space>();

export function spaceOf(graph: Euclidean2DNavigationGraph, radius = 0): Space {
  let base = spaces.get(graph);
  if (!base) {
    base = new Space(meshFromGraph(graph.data), 0);
    spaces.set(graph, base);
  }
  return radius === 0 ? base : base.withRadius(radius);
}

/** For a graph whose regions are a mesh's cells, in order: spares stitching them together again. */
export function adoptMesh(graph: Euclidean2DNavigationGraph, mesh: Mesh): void {
  spaces.set(graph, new Space(mesh, 0));
}

/** A path between two footings, with their approaches, and with no point at which it goes straight on. */
export function withApproaches(from: Footing, middle: readonly Point[], to: Footing, epsilon: number): Point[] {
  const all =
    from.approach || to.approach ? [...(from.approach ?? []), ...middle, ...(to.approach ?? []).toReversed()] : middle;
  const points = [all[0]];
  for (let i = 1; i < all.length - 1; i++)
    if (distanceToSegment(points[points.length - 1], all[i + 1], all[i]) > epsilon) points.push(all[i]);
  points.push(all[all.length - 1]);
  return points;
}
