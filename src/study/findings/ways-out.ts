import type { PopulationName } from "../../crowd/environment/populations.js";
import { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import { lerp, type Point } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { band } from "../../geometry/ring.js";
import type { Door } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { Field } from "../../planning/field.js";
import { floorGridOf } from "../../runs/survey/floor-grid.js";
import { findShutIn, radiusOf } from "./shut-in.js";

/** A room's worst point. */
export interface Farthest {
  readonly distance: number;
  readonly at: Point;
  readonly sheet: number;
}

/** In metres: how far an exit's line may stand off the floor, if the graph does not say more. */
const LEAST_PLAY = 0.05;

/** What the plan alone says of the ways out, with some exits, doors and stairs closed. */
export class WaysOut {
  /** The doors and exits that nobody fits through. */
  readonly tooNarrow: readonly Door[];
  /** For each room, the m² on which a body's centre can be. */
  readonly standingArea: Float64Array;
  readonly isShutIn: readonly boolean[];
  /** For each square of the plan's `FloorGrid`, the walk to the nearest exit; NaN if there is none. */
  readonly distances: Float32Array;
  /** For each room that has a way out. */
  readonly farthest: (Farthest | undefined)[];
  private readonly field: Field;
  private readonly play: number;

  constructor(
    private readonly graph: Euclidean2DNavigationGraph,
    closed: readonly string[],
    population: PopulationName,
  ) {
    const radius = radiusOf(population);
    const environment = new GraphEnvironment(graph);
    this.tooNarrow = graph.doors.filter(({ name, width }) => width < 2 * radius && !closed.includes(name));
    // Distances are those of a tape measure, which must not pass where no person can.
    for (const name of [...closed, ...this.tooNarrow.map((door) => door.name)]) environment.close(name);
    const exits = graph.exits.filter(({ name }) => environment.isOpen(name));
    const { space } = environment.floor;

    ({ standingArea: this.standingArea, isShutIn: this.isShutIn } = findShutIn(graph, environment, radius));

    const { scale, tolerance = 0 } = graph.attributes;
    this.play = Math.max(LEAST_PLAY, scale * tolerance);
    this.field = new Field(
      space,
      exits.map(({ segment }) => band(segment, this.play, this.play, 0)),
      exits.map(({ storey = 0 }) => storey),
    );
    this.farthest = graph.rooms.map(() => undefined);
    this.distances = this.measure();
  }

  /** Whether a room is shut in, and is no mere duct or niche, in which nobody could stand. */
  hasNoWayOut(room: number): boolean {
    return this.isShutIn[room] && this.standingArea[room] > 0;
  }

  /** The walk from the middle of a door to the nearest exit. */
  beyond({ segment, exit, storey = 0 }: Door): number {
    const distance = exit ? 0 : this.distanceAt(lerp(...segment, 0.5), storey);
    return Number.isNaN(distance) ? 0 : distance;
  }

  /** A room's worst point is a corner, or lies where the ways to two exits are as long. The grid finds the latter. */
  private measure(): Float32Array {
    const grid = floorGridOf(this.graph);
    const distances = new Float32Array(grid.count).fill(Number.NaN);
    const weigh = (at: Point, sheet: number, room: number): number => {
      const distance = room < 0 || this.isShutIn[room] ? Number.NaN : this.distanceAt(at, sheet);
      if (distance > (this.farthest[room]?.distance ?? -1)) this.farthest[room] = { distance, at, sheet };
      return distance;
    };
    for (const [sheet, { first, columns, rows }] of grid.patches.entries())
      for (let k = 0; k < columns * rows; k++)
        if (grid.roomOf[first + k] >= 0)
          distances[first + k] = weigh(
            grid.middleOf(sheet, k % columns, Math.floor(k / columns)),
            sheet,
            grid.roomOf[first + k],
          );
    const { mesh } = this.field.space;
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const [centre, sheet] = [pointAt(mesh.centres, cell), mesh.sheetOf[cell]];
      const room = this.roomAt(centre, sheet);
      for (const corner of ringAt(mesh, cell)) weigh(lerp(corner, centre, 1e-4), sheet, room);
    }
    return distances;
  }

  private distanceAt([x, y]: Point, sheet: number): number {
    const { field } = this;
    const cell = field.space.locate(x, y, sheet);
    return cell >= 0 && field.lookUp(cell, x, y) ? field.found[0] + this.play : Number.NaN;
  }

  private roomAt(point: Point, sheet: number): number {
    return this.graph.roomIdOf(this.graph.regionOn(point, sheet)) ?? -1;
  }
}
