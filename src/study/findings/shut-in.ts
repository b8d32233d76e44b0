import { seededRandom } from "../../base/random.js";
import { drawPerson, type PopulationName } from "../../crowd/environment/populations.js";
import type { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import { footingsAt } from "../../crowd/steering/footings.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { signedArea } from "../../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";

/** A room is shut in if people can get out from less than this share of it: a mere doorway, say. */
const LEAST_FREE = 0.1;

export function radiusOf(population: PopulationName): number {
  return drawPerson(population, seededRandom(0)).shape?.radius as number;
}

/** For each room: the m² on which the centre of a body can be, and whether that body is shut in there. */
export function findShutIn(
  graph: Euclidean2DNavigationGraph,
  environment: GraphEnvironment,
  radius: number,
): { standingArea: Float64Array; isShutIn: boolean[] } {
  const bodies = environment.floor.space.withRadius(radius);
  const { mesh } = bodies;
  const open = environment.exits.filter(({ name }) => environment.isOpen(name));
  const floors = new Set(
    open.flatMap((exit) => footingsAt(environment, bodies, exit)).map(({ cell }) => mesh.floorOf[cell]),
  );
  const [free, standingArea] = [0, 1].map(() => new Float64Array(graph.rooms.length));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const room = graph.roomIdOf(graph.regionOn(pointAt(mesh.centres, cell), mesh.sheetOf[cell]));
    if (room === undefined) continue;
    const area = signedArea(ringAt(mesh, cell));
    standingArea[room] += area;
    if (floors.has(mesh.floorOf[cell])) free[room] += area;
  }
  return { standingArea, isShutIn: Array.from(free, (area, room) => area <= LEAST_FREE * standingArea[room]) };
}
