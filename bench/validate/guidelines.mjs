// The tests of RiMEA 4.1 and IMO MSC.1/Circ.1533 that lie on one storey. RiMEA 4 is the experiments' corridor.
import { singleFile } from "./experiments.mjs";
import { ascending, deviation, mean, occupancy, timesAt, timesBetween, wholeFlow } from "./measures.mjs";
import { limited, rising } from "./rows.mjs";
import { by } from "./runs.mjs";

/** The mean and deviation of free speeds: Weidmann's, and those that follow from IMO's ten uniform groups. */
const SPEEDS = { adults: [1.34, 0.26], imo: [0.911, 0.322] };
/** Fruin's last level of service on a walkway begins at this many per m². */
const QUEUE = 2.15;

const lastExits = (runs) => runs.map(({ lastExit }) => lastExit);

async function delays({ run }) {
  const errorOf = (each) => {
    const agents = each.agents();
    const starts = each.walks().map((walk) => walk.find(({ x, y }) => x !== walk[0].x || y !== walk[0].y).time);
    return Math.max(...starts.map((start, id) => Math.abs(start - agents[id].delay)));
  };
  // One step to notice that the delay is over, and one to move.
  return [
    limited(
      "RiMEA 5, delays: greatest error of a start, s",
      [-Infinity, 0.1 + 1e-9],
      (await run("rimea-5")).map(errorOf),
    ),
  ];
}

async function corner({ run }) {
  /** The distance from the walls of the L, negative inside them. */
  const clearance = ({ x, y }) =>
    Math.min(
      x,
      y,
      12 - x,
      x < 10 && y > 2 ? -Math.min(10 - x, y - 2) : Math.hypot(Math.max(0, x - 10), Math.max(0, 2 - y)),
    );
  const runs = await run("rimea-6");
  const leastOf = (each) => {
    const agents = each.agents();
    return Math.min(...each.walks().map((walk, id) => Math.min(...walk.map(clearance)) / agents[id].radius));
  };
  const passed = (each) => each.agents().filter(({ exit }) => exit === "out").length;
  return [
    limited("RiMEA 6, a corner: people who pass", [20, 20], runs.map(passed), 0),
    // Walls give 3% of a radius by design, for the chords of a route.
    limited("RiMEA 6: least distance from a wall, in radii", [0.96, Infinity], runs.map(leastOf)),
  ];
}

async function speeds({ run }) {
  return by("population", await run("rimea-7")).flatMap(([population, seeds]) => {
    const walked = seeds.flatMap((each) => timesBetween(each, "start", "finish").map((seconds) => 10 / seconds));
    const [centre, width] = SPEEDS[population];
    // Three standard errors of a sample of this size.
    const error = (3 * width) / Math.sqrt(walked.length);
    const about = (value, margin) => [value - margin, value + margin];
    return [
      limited(`RiMEA 7, \`${population}\`: mean speed, m/s`, about(centre, error), [mean(walked)]),
      limited(`RiMEA 7, \`${population}\`: its deviation`, about(width, error / Math.SQRT2), [deviation(walked)]),
    ];
  });
}

async function fewerExits({ run }) {
  const [four, two] = [lastExits(await run("rimea-9-four")), lastExits(await run("rimea-9-two"))];
  const ratios = two.map((time, k) => time / four[k]);
  return [limited("RiMEA 9: time with two exits ÷ time with four", [1.6, 2.4], ratios)];
}

async function assignedExits({ run }) {
  const obeying = (each) => each.agents().filter(({ id, exit }) => exit === (id < 12 ? "main" : "second")).length;
  return [limited("RiMEA 10: people who take their own exit", [23, 23], (await run("rimea-10")).map(obeying), 0)];
}

async function choiceOfExit({ run }) {
  const byNear = (await run("rimea-11")).map((each) => each.agents().filter(({ exit }) => exit === "near").length);
  return [limited("RiMEA 11: people of 1,000 who take the nearer exit", [501, 999], byNear, 0)];
}

async function necks({ run }) {
  const runs = new Map(by("neck", await run("rimea-12")));
  const times = (...names) => names.map((name) => lastExits(runs.get(name)));
  const series = await run("rimea-12-series");
  /** On the 2 × 2 m before a neck, while the first has a queue and the second a stream. */
  const densities = (mouth) =>
    series.map((each) => occupancy(each.walks(), [mouth - 2, 4, mouth, 6], [25, 65]).count / 4);
  return [
    rising("RiMEA 12, a neck 0.4, 4 and 8 m long: s", "rises", times("1x0.4", "1x4", "1x8")),
    rising("RiMEA 12, a neck 1.2, 1 and 0.8 m wide: s", "rises", times("1.2x4", "1x4", "0.8x4")),
    limited("RiMEA 12, before the first of two necks: per m²", [QUEUE, Infinity], densities(10)),
    limited("RiMEA 12, before the second: per m²", [-Infinity, QUEUE], densities(24)),
  ];
}

async function bend({ run }) {
  const plans = [await run("rimea-15-short"), await run("rimea-15-bend"), await run("rimea-15-long")];
  const most = (each) => {
    const times = ascending(each.agents().map(({ leftAt }) => leftAt));
    return times[Math.floor(0.95 * times.length)];
  };
  return [
    rising("RiMEA 15, short, bend and long: s until all are out", "rises", plans.map(lastExits)),
    rising(
      "RiMEA 15: s until 95% are out",
      "rises",
      plans.map((runs) => runs.map(most)),
    ),
  ];
}

async function exitFlow({ run }) {
  return by("population", await run("imo-4")).map(([population, seeds]) => {
    const flows = seeds.map((each) => wholeFlow(timesAt(each, "door")));
    return limited(`IMO 4, an exit of 1 m, \`${population}\`: people/s`, [-Infinity, 1.33], flows);
  });
}

async function counterflow({ run }) {
  const groups = by("against", await run("imo-8"));
  // Those bound east have the first 100 ids.
  const lastIn = (each) => Math.max(...each.crossings().flatMap(({ id, time }) => (id < 100 ? time : [])));
  const name = `IMO 8, against ${groups.map(([against]) => against).join(", ")} people: s`;
  return [
    rising(
      name,
      "rises; FDS+Evac: 50, 75, 107, 136",
      groups.map(([, seeds]) => seeds.map(lastIn)),
    ),
  ];
}

export const guidelines = {
  "rimea-1": async ({ run }) => {
    const times = (await run("rimea-1")).flatMap((each) => timesBetween(each, "start", "finish"));
    return [limited("RiMEA 1, 40 m at 1.33 m/s: s", [26, 34], times, 1)];
  },
  "rimea-5": delays,
  "rimea-6": corner,
  "rimea-7": speeds,
  "rimea-9": fewerExits,
  "rimea-10": assignedExits,
  "rimea-11": choiceOfExit,
  "rimea-12": necks,
  "rimea-15": bend,
  "rimea-16": singleFile,
  "imo-4": exitFlow,
  "imo-8": counterflow,
};
