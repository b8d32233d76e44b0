import { crowdOf } from "./crowd-site.mjs";
import { buildRecast, detourCrowd, floorTriangles } from "./peers.mjs";
import { check, median, printTable } from "./timing.mjs";

const SIZES = [1000, 10_000];
/** The steps of a round, which make a simulated second, and the rounds to settle and to time. */
const [STEPS, SETTLING, ROUNDS] = [20, 2, 7];

/** The processor time of some steps, in milliseconds a step. Other jobs disturb it less than they do the clock. */
export function timeSteps(crowd, steps) {
  const before = process.cpuUsage();
  for (let step = 0; step < steps; step++) crowd.step();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / steps;
}

/** Steps the crowds in turn, all over the same simulated seconds. Gives each one's time a step in every round. */
export function stepInTurn(contenders, rounds) {
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [k, crowd] of contenders.entries()) times[k].push(timeSteps(crowd, STEPS));
  return times;
}

/** The median of the rounds' ratios, so that both sides of each ratio met the same load. */
export const ratioOf = (times, others) => median(times.map((time, round) => time / others[round]));

function pairOf(count) {
  const { simulation, mask, east } = crowdOf(count);
  const { environment } = simulation;
  const positions = () => environment.nodes.map((node) => environment.getPosition(node));
  const detour = detourCrowd(buildRecast(floorTriangles(mask(), 0.1)), positions(), ([, y]) => [
    east,
    10 * Math.floor(y / 10) + 5,
  ]);
  return [{ step: () => simulation.step(), positions }, detour];
}

export function crowds() {
  const contenders = SIZES.flatMap(pairOf);
  const starts = contenders.map((crowd) => crowd.positions());
  // A crowd of its own warms the JIT.
  timeSteps(crowdOf(1000).simulation, 300);
  stepInTurn(contenders, SETTLING);
  const times = stepInTurn(contenders, ROUNDS);
  for (const [k, start] of starts.entries()) {
    const now = contenders[k].positions();
    const gained = now.reduce((sum, [x], i) => sum + x - start[i][0], 0) / start.length;
    check(
      now.length === start.length && gained > 1,
      `a crowd of ${start.length} came only ${gained} m nearer its goal`,
    );
  }
  printTable(
    "Crowds",
    ["agents", "ms a step", "DetourCrowd's", "DetourCrowd ÷ floornav", "agent-steps/s", "time ÷ that of 1,000"],
    SIZES.map((count, k) => {
      const [ours, theirs] = times.slice(2 * k);
      const step = median(ours);
      return [count, step, median(theirs), ratioOf(theirs, ours), (1000 * count) / step, ratioOf(ours, times[0])];
    }),
  );
}
