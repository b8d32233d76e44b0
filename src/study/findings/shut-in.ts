import { seededRandom } from "../../base/random.js";
import { drawPerson, type PopulationName } from "../../crowd/environment/populations.js";
import type { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import { footingsAt } from "../../crowd/steering/footings.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { type Ring, signedArea } from "../../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";

/** A room is shut in if people can get out from less than this share of it: a mere doorway, say. */
const LEAST_FREE = 0.1;

export function radiusOf(population: PopulationName): number {
  return drawPerson(population, seededRandom(0)).shape?.radius as number;
}

export interface ShutIn {
  /** For each room, the m² on which a body's centre can be. */
  readonly standingArea: Float64Array;
  readonly isShutIn: readonly boolean[];
  /** The cells of that area from which there is no way out. Those of one `floor` are joined. */
  readonly stranded: readonly { readonly room: number; readonly floor: number; readonly ring: Ring }[];
}

/** Where a body of some radius cannot get to an open exit from. */
export function findShutIn(graph: Euclidean2DNavigationGraph, environment: GraphEnvironment, radius: number): ShutIn {
  const bodies = environment.floor.space.withRadius(radius);
  const { mesh } = bodies;
  const open = environment.exits.filter(({ name }) => environment.isOpen(name));
  const floors = new Set(
    open.flatMap((exit) => footingsAt(environment, bodies, exit)).map(({ cell }) => mesh.floorOf[cell]),
  );
  const [free, standingArea] = [0, 1].map(() => new Float64Array(graph.rooms.length));
  const stranded = [];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const room = graph.roomIdOf(graph.regionOn(pointAt(mesh.centres, cell), mesh.sheetOf[cell]));
    if (room === undefined) continue;
    const area = signedArea(ringAt(mesh, cell));
    standingArea[room] += area;
    if (floors.has(mesh.floorOf[cell])) free[room] += area;
    else stranded.push({ room, floor: mesh.floorOf[cell], ring: ringAt(mesh, cell) });
  }
  return {
    standingArea,
    stranded,
    isShutIn: Array.from(free, (area, room) => area <= LEAST_FREE * standingArea[room]),
  };
}
