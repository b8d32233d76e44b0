import { crowdOf } from "./crowd-site.mjs";
import { buildRecast, detourCrowd, floorTriangles } from "./peers.mjs";
import { check, printTable, race } from "./timing.mjs";

const STEPS = 20;

export function crowds() {
  const rows = [1000, 10_000].map((count) => {
    const { simulation, mask, east } = crowdOf(count);
    const { environment } = simulation;
    const positions = () => environment.nodes.map((node) => environment.getPosition(node));
    const detour = detourCrowd(buildRecast(floorTriangles(mask(), 0.1)), positions(), ([, y]) => [
      east,
      10 * Math.floor(y / 10) + 5,
    ]);
    const steps =
      (crowd, many = STEPS) =>
      () => {
        for (let step = 0; step < many; step++) crowd.step();
      };
    const start = positions();
    // A crowd of its own warms the JIT, so that both sides are timed over the same simulated seconds.
    steps(crowdOf(1000).simulation, 300)();
    for (const crowd of [simulation, detour]) steps(crowd, 40)();
    const time = race({ ours: steps(simulation), detour: steps(detour) }, 7);
    for (const now of [positions(), detour.positions()]) {
      const gained = now.reduce((sum, [x], i) => sum + x - start[i][0], 0) / count;
      check(now.length === count && gained > 1, `a crowd of ${count} came only ${gained} m nearer to its goal`);
    }
    const [ours, theirs] = [time.ours, time.detour].map((milliseconds) => (1000 * STEPS) / milliseconds);
    return [
      count,
      ours * count,
      theirs * count,
      ours / theirs,
      ours * simulation.timeStep,
      theirs * 0.05,
      (ours * simulation.timeStep) / (theirs * 0.05),
    ];
  });
  printTable(
    "Crowds",
    ["agents", "agent-steps/s", "DetourCrowd's", "ratio", "simulated s/s", "DetourCrowd's", "ratio"],
    rows,
  );
}
