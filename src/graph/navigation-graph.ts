import graphology from "graphology";
import type { AbstractGraph } from "graphology-types";
import { FloornavError, requireNonNegative } from "../base/errors.js";
import { ConvexPolygon } from "../geometry/convex-polygon.js";
import { type Bounds, boundsOf, epsilonOf, type Point, type Segment } from "../geometry/point.js";
import { PolygonGrid } from "../geometry/polygon-grid.js";
import { packPolygons, pointAt, totalArea, unpackPolygons } from "../geometry/polygons.js";
import { type Door, type Doubt, type GraphAttributes, type GraphData, labelFloors, type Room } from "./graph-data.js";
import { nearestBoundaryPoint } from "./nearest-floor.js";
import { Euclidean2DPassage } from "./passage.js";
import { type Position, readPosition } from "./position.js";
import { fromGraphJson, parseJson } from "./read-json.js";
import { SheetGrids } from "./sheet-grids.js";
import { heightOn, type Stair, type Storey } from "./storeys.js";
import { type GraphJson, graphText, type PassageAttributes, type RegionAttributes, toGraphJson } from "./write-json.js";

type GraphologyGraph = AbstractGraph<RegionAttributes, PassageAttributes>;

/**
 * Convex regions and the passages between them. It is immutable. A region's id is its index in `regions`;
 * the objects are made on first use, from flat arrays.
 */
export class Euclidean2DNavigationGraph {
  #regions?: readonly ConvexPolygon[];
  #passages?: readonly Euclidean2DPassage[];
  #graphology?: GraphologyGraph;
  #grid?: PolygonGrid | SheetGrids;
  #bounds?: Bounds;
  /** @internal */
  readonly data: GraphData;

  private constructor(data: GraphData) {
    this.data = data;
  }

  /** @internal For data that is known to be valid. */
  static wrap(data: GraphData): Euclidean2DNavigationGraph {
    return new Euclidean2DNavigationGraph(data);
  }

  /** A graph of your own regions. Each passage's tail and head must be among them. */
  static of(
    regions: readonly ConvexPolygon[],
    passages: readonly Euclidean2DPassage[] = [],
  ): Euclidean2DNavigationGraph {
    const ids = new Map(regions.map((region, id) => [region, id]));
    const idOf = (region: ConvexPolygon): number => {
      const id = ids.get(region);
      if (id === undefined)
        throw new FloornavError("a passage leads to or from a polygon that is not one of the regions");
      return id;
    };
    const graph = new Euclidean2DNavigationGraph({
      attributes: { scale: 1, origin: [0, 0] },
      regions: packPolygons(regions.map((region) => region.vertices)),
      tails: Int32Array.from(passages, (passage) => idOf(passage.tail)),
      heads: Int32Array.from(passages, (passage) => idOf(passage.head)),
      segments: Float64Array.from(passages.flatMap((passage) => passage.passageShapeOnTail.flat())),
    });
    graph.#regions = [...regions];
    graph.#passages = [...passages];
    return graph;
  }

  /** Reads and validates a graph file, given as its text or already parsed. */
  static fromJSON(json: unknown): Euclidean2DNavigationGraph {
    return new Euclidean2DNavigationGraph(fromGraphJson(typeof json === "string" ? parseJson(json) : json));
  }

  get attributes(): GraphAttributes {
    return this.data.attributes;
  }

  get regionCount(): number {
    return this.data.regions.start.length - 1;
  }

  /** Passages are one-way, so a doorway counts twice. */
  get passageCount(): number {
    return this.data.tails.length;
  }

  /** How many groups of regions there are that no passage joins. */
  get floorCount(): number {
    return labelFloors(this.data).count;
  }

  get area(): number {
    return totalArea(this.data.regions);
  }

  get bounds(): Readonly<Bounds> {
    this.#bounds ??= boundsOf(this.data.regions.xy);
    return this.#bounds;
  }

  get regions(): readonly ConvexPolygon[] {
    this.#regions ??= unpackPolygons(this.data.regions).map((ring) => new ConvexPolygon(ring, epsilonOf(this.bounds)));
    return this.#regions;
  }

  get passages(): readonly Euclidean2DPassage[] {
    const { tails, heads, segments } = this.data;
    this.#passages ??= Array.from(tails, (tail, p) => {
      const segment = [pointAt(segments, 2 * p), pointAt(segments, 2 * p + 1)] as const;
      return new Euclidean2DPassage(this.regions[tail], this.regions[heads[p]], segment);
    });
    return this.#passages;
  }

  /** A room's id is its index. This and the next four are empty unless the graph was built with rooms. */
  get rooms(): readonly Room[] {
    return this.data.layout?.rooms ?? [];
  }

  /** The exits are among them. */
  get doors(): readonly Door[] {
    return this.data.layout?.doors ?? [];
  }

  /** The doors to the outdoors. */
  get exits(): readonly Door[] {
    return this.doors.filter((door) => door.exit);
  }

  get windows(): readonly Segment[] {
    return [...(this.data.layout?.windows ?? []), ...this.storeys.flatMap(({ windows = [] }) => windows)];
  }

  /** What a person should check in the reading of the plan. */
  get doubts(): readonly Doubt[] {
    return this.data.layout?.doubts ?? [];
  }

  /** A storey's id is its index. This and the stairs are empty unless the graph was built from a building file. */
  get storeys(): readonly Storey[] {
    return this.data.building?.storeys ?? [];
  }

  get stairs(): readonly Stair[] {
    return this.data.building?.stairs ?? [];
  }

  /** The same graph for graphology's algorithms. Changing it does not change this one. */
  get graphology(): GraphologyGraph {
    // The package's declarations describe its CommonJS build, where the class is not the default export.
    const Graph = graphology as unknown as { from(json: GraphJson): GraphologyGraph };
    this.#graphology ??= Graph.from(this.toJSON());
    return this.#graphology;
  }

  /** A region's key in the graph file and in `graphology`. */
  keyOf(regionId: number): string {
    return this.data.regionLabels?.[regionId].key ?? String(regionId);
  }

  /** The id of the region that holds the point, boundary included. Where several do, the lowest. */
  regionIdAt(position: Position): number | undefined {
    const { point, sheets } = readPosition(this.data.building, position, "a position");
    for (const sheet of sheets) {
      const id = this.regionOn(point, sheet);
      if (id >= 0) return id;
    }
    return undefined;
  }

  /** The point itself if it is on the floor, else the nearest that is; none if that is farther than `within`. */
  nearestFloorPoint(point: Point, within?: number): Point | undefined;
  /** It stays on the storey or the stair that the position names. */
  nearestFloorPoint(position: Position, within?: number): Position | undefined;
  nearestFloorPoint(position: Position, within = Infinity): Position | undefined {
    if (within !== Infinity) requireNonNegative(within, "the distance to the floor");
    if (this.regionIdAt(position) !== undefined) return position;
    if (this.regionCount === 0) return undefined;
    const { point, sheets } = readPosition(this.data.building, position, "a position");
    const [x, y, level] = position;
    const near = (reach: number): number[] =>
      sheets.flatMap((sheet) => this.#locator().near(x - reach, y - reach, x + reach, y + reach, sheet));
    const found = nearestBoundaryPoint(this.data.regions, this.bounds, near, point, within);
    if (!found || level === undefined) return found?.point;
    return [...found.point, typeof level === "string" ? level : this.heightIn(found.region, found.point)];
  }

  /** @internal The region of a sheet that holds the point, or −1. */
  regionOn([x, y]: Point, sheet: number): number {
    return this.#locator().locate(x, y, sheet);
  }

  #locator(): Pick<SheetGrids, "locate" | "near"> {
    const { regions, building } = this.data;
    this.#grid ??= building
      ? new SheetGrids(regions, building, epsilonOf(this.bounds))
      : new PolygonGrid(regions, epsilonOf(this.bounds));
    return this.#grid;
  }

  /** The height of a region's floor at a point; 0 in a graph without storeys. */
  heightIn(regionId: number, [x, y]: Point): number {
    const { building } = this.data;
    return building ? heightOn(building.sheets[building.sheetOf[regionId]], x, y) : 0;
  }

  regionAt(point: Position): ConvexPolygon | undefined {
    const id = this.regionIdAt(point);
    return id === undefined ? undefined : this.regions[id];
  }

  /** The id of the room that a region lies in, if the graph has rooms. */
  roomIdOf(regionId: number): number | undefined {
    return this.data.layout?.roomOf[regionId];
  }

  /** The room of the region that holds the point. */
  roomAt(point: Position): Room | undefined {
    const { layout } = this.data;
    const id = this.regionIdAt(point);
    return id === undefined ? undefined : layout?.rooms[layout.roomOf[id]];
  }

  toJSON(): GraphJson {
    return toGraphJson(this.data);
  }

  /** The text of the graph file. */
  serialize(): string {
    return graphText(this.data);
  }
}
