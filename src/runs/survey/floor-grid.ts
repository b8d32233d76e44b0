import { sumOf } from "../../base/statistics.js";
import { type Bounds, boundsOf, type Point } from "../../geometry/point.js";
import { convexHolds, ringAt } from "../../geometry/polygons.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";

/** The squares that cover one sheet, row by row from the bottom left. */
export interface Patch {
  /** The index of its first square in the whole grid. */
  readonly first: number;
  readonly minX: number;
  readonly minY: number;
  readonly columns: number;
  readonly rows: number;
}

/** In metres: a square is smaller than a body, unless the building is so large that there would be too many. */
const FINEST = 0.25;
const MOST_SQUARES = 150_000;
/** What is said of a place is said of its room's floor within this many metres: a disc that holds a small group. */
export const NEARBY = 1.2;

/** Squares over every storey, flight and landing, on which maps are gathered. Each knows the room at its middle. */
export class FloorGrid {
  readonly side: number;
  /** One for each sheet. */
  readonly patches: readonly Patch[];
  /** −1 off the floor. */
  readonly roomOf: Int32Array;
  /** For each square, the floor in m² that is nearby. */
  readonly nearbyArea: Float32Array;
  /** For each sheet, how far in the grid each nearby square is. */
  private readonly steps: readonly Int32Array[];

  constructor({ data }: Euclidean2DNavigationGraph) {
    const { regions, building, layout } = data;
    const regionsOn = Array.from({ length: building?.sheets.length ?? 1 }, (): number[] => []);
    for (let region = 0; region < regions.start.length - 1; region++)
      regionsOn[building?.sheetOf[region] ?? 0].push(region);
    const boxOf = (some: readonly number[]): Bounds =>
      boundsOf(some.length > 0 ? some.flatMap((region) => ringAt(regions, region).flat()) : [0, 0]);
    const boxes = regionsOn.map(boxOf);
    const area = sumOf(boxes, ({ minX, minY, maxX, maxY }) => (maxX - minX) * (maxY - minY));
    const side = Math.max(FINEST, Math.sqrt(area / MOST_SQUARES));
    this.side = side;

    // With this margin, no step from the floor leaves its patch.
    const reach = Math.ceil(NEARBY / side);
    let count = 0;
    this.patches = boxes.map(({ minX, minY, maxX, maxY }) => {
      const [columns, rows] = [maxX - minX, maxY - minY].map((length) => Math.ceil(length / side) + 2 * reach + 1);
      count += columns * rows;
      return { first: count - columns * rows, minX: minX - reach * side, minY: minY - reach * side, columns, rows };
    });
    this.steps = this.patches.map(({ columns }) => {
      const steps: number[] = [];
      for (let up = -reach; up <= reach; up++)
        for (let across = -reach; across <= reach; across++)
          if (Math.hypot(up, across) * side <= NEARBY) steps.push(up * columns + across);
      return Int32Array.from(steps);
    });

    const roomOf = new Int32Array(count).fill(-1);
    this.roomOf = roomOf;
    for (const [sheet, own] of regionsOn.entries())
      for (const region of own)
        this.within(sheet, boxOf([region]), (square, x, y) => {
          if (convexHolds(regions, region, x, y, 1e-9)) roomOf[square] = layout?.roomOf[region] ?? 0;
        });
    this.nearbyArea = new Float32Array(count);
    this.sumNearby(new Float32Array(count).fill(side * side), this.nearbyArea);
  }

  get count(): number {
    return this.roomOf.length;
  }

  /** The square that stands for a place in a room: its own, or beside a wall, one next to it. −1 if there is none. */
  squareAt(x: number, y: number, sheet: number, room: number): number {
    const { first, minX, minY, columns } = this.patches[sheet];
    const square = first + Math.floor((y - minY) / this.side) * columns + Math.floor((x - minX) / this.side);
    if (this.roomOf[square] === room) return square;
    for (const step of [1, -1, columns, -columns]) if (this.roomOf[square + step] === room) return square + step;
    return -1;
  }

  middleOf(sheet: number, column: number, row: number): Point {
    const { minX, minY } = this.patches[sheet];
    return [minX + (column + 0.5) * this.side, minY + (row + 0.5) * this.side];
  }

  /** Visits the squares of a sheet that meet a box, with their middles. */
  within(sheet: number, box: Bounds, visit: (square: number, x: number, y: number) => void): void {
    const { first, minX, minY, columns, rows } = this.patches[sheet];
    const { side } = this;
    const index = (length: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(length / side)));
    const [left, right] = [index(box.minX - minX, columns), index(box.maxX - minX, columns)];
    for (let row = index(box.minY - minY, rows), top = index(box.maxY - minY, rows); row <= top; row++)
      for (let column = left; column <= right; column++)
        visit(first + row * columns + column, minX + (column + 0.5) * side, minY + (row + 0.5) * side);
  }

  /** Adds each square's value to those of `sums` that are nearby. */
  sumNearby(values: Float32Array, sums: Float32Array): void {
    this.spread(values, sums, false);
  }

  /** For each square, the greatest value that is nearby. */
  greatestNearby(values: Float32Array): Float32Array {
    const greatest = new Float32Array(values.length);
    this.spread(values, greatest, true);
    return greatest;
  }

  private spread(values: Float32Array, into: Float32Array, keepsGreatest: boolean): void {
    const { roomOf, patches } = this;
    for (let sheet = 0; sheet < patches.length; sheet++) {
      const { first, columns, rows } = patches[sheet];
      const steps = this.steps[sheet];
      for (let square = first, end = first + columns * rows; square < end; square++) {
        const value = values[square];
        const room = roomOf[square];
        if (!(value > 0) || room < 0) continue;
        for (let k = 0; k < steps.length; k++) {
          const other = square + steps[k];
          if (roomOf[other] !== room) continue;
          if (!keepsGreatest) into[other] += value;
          else if (into[other] < value) into[other] = value;
        }
      }
    }
  }
}

const grids = new WeakMap<Euclidean2DNavigationGraph, FloorGrid>();

/** The runs of a study share it. */
export function floorGridOf(graph: Euclidean2DNavigationGraph): FloorGrid {
  const grid = grids.get(graph) ?? new FloorGrid(graph);
  grids.set(graph, grid);
  return grid;
}
