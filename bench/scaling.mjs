// Ten times the work. Run with a workload's name and a size, it does that once, for its memory to be measured.
import { fileURLToPath } from "node:url";
import { buildGraphFromPixels } from "floornav/core";
import { crowdOf } from "./crowd-site.mjs";
import { blockOfRooms } from "./plans.mjs";
import { peakMemory, printTable, race } from "./timing.mjs";

const building = (pixels) => () => buildGraphFromPixels(pixels);
const WORKLOADS = {
  "pixels: 4 to 40 million, the same rooms": (size) =>
    building(blockOfRooms(10, 10, Math.round(200 * Math.sqrt(size)))),
  "regions and pixels: 1,000 to 10,000 rooms": (size) =>
    building(size === 1 ? blockOfRooms(40, 25, 60) : blockOfRooms(125, 80, 60)),
  "agents: 10,000 to 100,000": (size) => {
    const { simulation } = crowdOf(10_000 * size);
    return () => simulation.run(simulation.environment.time + 0.25);
  },
};

export function scaling() {
  const self = fileURLToPath(import.meta.url);
  const idle = peakMemory(self);
  const rows = Object.entries(WORKLOADS).map(([name, prepare]) => {
    const [small, large] = [1, 10].map(prepare);
    for (const run of [small, large]) for (let k = 0; k < 3; k++) run();
    const time = race({ small, large }, 9);
    const [less, more] = [1, 10].map((size) => (peakMemory(self, name, size) - idle) / 1e6);
    return [name, time.small, time.large, time.large / time.small, less, more, more / less];
  });
  printTable(
    "Ten times the work",
    ["work", "ms", "ms at ten times", "ratio", "MB above idle", "MB at ten times", "ratio"],
    rows,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) WORKLOADS[process.argv[2]]?.(Number(process.argv[3]))();
