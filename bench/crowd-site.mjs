import { buildGraphFromPixels } from "floornav/core";
import { blockOfRooms } from "./plans.mjs";
import { box, evacuation } from "./sites.mjs";

/** One adult a square metre in a block of 10 m rooms, all heading for its east side, beyond 30 m of empty rooms. */
export function crowdOf(count) {
  const rows = Math.round(Math.sqrt(count) / 10);
  const filled = count / (10 * rows);
  const columns = Math.ceil(filled / 10) + 3;
  const { graph, mask } = buildGraphFromPixels(blockOfRooms(columns, rows, 100), { scale: 0.1 });
  const simulation = evacuation(graph, { east: box(10 * columns - 1, 0, 10 * columns, 10 * rows) }, [
    { count, population: "adults", area: [0, 0, filled, 10 * rows] },
  ]);
  return { simulation, mask, east: 10 * columns - 0.5 };
}
