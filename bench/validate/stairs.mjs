// The guidelines' tests that have stairs.
import { mean, steadyFlow, stepsOf, timesAt, timesBetween } from "./measures.mjs";
import { BLUE, GREEN, marks, ORANGE, PURPLE } from "./plot.mjs";
import { limited, recorded, rising } from "./rows.mjs";
import { by, withPopulation, withWalks } from "./runs.mjs";

/** RiMEA 13's speeds by density, and the codes' greatest flows for each metre. */
const BANDS = {
  down: { 0.6: [0.66, 1.12], 1: [0.55, 0.89], 1.5: [0.48, 0.73] },
  up: { 0.6: [0.48, 1.02], 1: [0.46, 0.86], 1.5: [0.46, 0.74] },
};
const DESIGN_FLOWS = { down: 1.1, up: 0.88 };
/** The stair of plans/stair.yml: its width, its length along the slope, and the stretch of x that is measured. */
const [WIDTH, LENGTH, FROM, TO] = [2, 10, 11, 17.6];
/** A moment counts toward a density that is within this many per m² of its own. */
const NEAR = 0.15;

const alone =
  (file, name, speed) =>
  async ({ run }) => {
    const times = (await run(file)).flatMap((each) => timesBetween(each, "foot", "head"));
    const speeds = times.map((seconds) => LENGTH / Math.abs(seconds));
    return [limited(`${name} at ${speed} m/s: m/s`, [0.98 * speed, 1.02 * speed], speeds, 3)];
  };

async function storeys({ run, plot }) {
  const spreads = by("spread", await run("rimea-8")).map(([spread, runs]) => [spread, by("speed", runs)]);
  plot("three-storeys", {
    title: "Time to empty three storeys (RiMEA 8)",
    x: "mean speed, m/s",
    y: "s",
    series: spreads.map(([spread, speeds], k) => ({
      label: spread === 0 ? "All at one speed" : `Within ${100 * spread}% of the mean`,
      kind: "runs",
      colour: [BLUE, GREEN, PURPLE][k % 3],
      groups: speeds.map(([speed, seeds]) => seeds.map(({ lastExit }) => [speed, lastExit])),
    })),
  });
  const falling = spreads[0][1].toReversed();
  const times = falling.map(([, seeds]) => seeds.map(({ lastExit }) => lastExit));
  return [rising(`RiMEA 8, three storeys at ${falling.map(([speed]) => speed).join(", ")} m/s: s`, "rises", times)];
}

/** For each moment of a run, the density on the stair and the mean speed there, both as seen from above. */
function momentsOf(run) {
  const onStair = stepsOf(run.walks()).filter(({ x }) => x >= FROM && x < TO);
  return by("time", onStair).map(([, steps]) => ({
    density: steps.length / (TO - FROM) / WIDTH,
    speed: Math.abs(mean(steps.map(({ vx }) => vx))),
  }));
}

async function crowdedStair({ run, plot }) {
  const rows = [];
  for (const [way, bands] of Object.entries(BANDS)) {
    const seeds = by("seed", await run(`rimea-13-${way}`)).map(([, runs]) => runs.flatMap(momentsOf));
    const speedsAt = (density) =>
      seeds.map((moments) =>
        mean(moments.flatMap((each) => (Math.abs(each.density - density) <= NEAR ? each.speed : []))),
      );
    const groups = Array.from({ length: 15 }, (_, k) => (k + 1) / 5)
      .map((density) => speedsAt(density).flatMap((speed) => (Number.isNaN(speed) ? [] : [[density, speed]])))
      .filter((group) => group.length > 0);
    plot(`stair-${way}`, {
      title: `Speed ${way} a stair (RiMEA 13)`,
      x: "people per m²",
      y: "m/s, horizontally",
      series: [
        { label: "People: RiMEA's range", kind: "measured", colour: ORANGE, groups: marks(bands) },
        { label: "adults", kind: "runs", colour: BLUE, groups },
      ],
    });
    for (const [density, band] of Object.entries(bands).sort(([a], [b]) => a - b))
      rows.push(limited(`RiMEA 13, ${way} at ${density} per m²: m/s`, band, speedsAt(Number(density))));
  }
  return rows;
}

async function stairFlows({ run }) {
  const rows = [];
  for (const [way, most] of Object.entries(DESIGN_FLOWS)) {
    const flowsOf = async (people) => {
      const changes = { ...withPopulation(people), launcher: { parameters: { batch: ["seed"] } } };
      return (await run(`rimea-13-${way}`, changes)).map((each) => steadyFlow(timesAt(each, "middle")) / WIDTH);
    };
    rows.push(
      limited(`\`design\`, ${way} a stair: people/(m s)`, [-Infinity, most], await flowsOf("design")),
      recorded(`\`adults\`, ${way} a stair: people/(m s)`, "", await flowsOf("adults")),
    );
  }
  return rows;
}

/** Who goes down from the middle storey of rimea-8.yml, at 3.5 m, while both streams still have people. */
async function merge({ run }) {
  const shares = (await run("rimea-8", withWalks(0.5))).map((each) => {
    const order = each
      .walks()
      .filter(([start]) => start.z > 3)
      .map((walk) => ({ isFromAbove: walk[0].z > 4, time: walk.find(({ z }) => z < 3).time }))
      .sort((a, b) => a.time - b.time)
      .map(({ isFromAbove }) => isFromAbove);
    const merging = order.slice(order.indexOf(true), order.lastIndexOf(false) + 1);
    return (100 * merging.filter(Boolean).length) / merging.length;
  });
  return [recorded("A landing: % from above, while both streams flow", "", shares, 0)];
}

export const stairs = {
  "rimea-2": alone("rimea-2", "RiMEA 2, up a stair", 0.6),
  "rimea-3": alone("rimea-3", "RiMEA 3, down a stair", 0.8),
  "rimea-8": storeys,
  "rimea-13": crowdedStair,
  "rimea-14": async ({ run }) =>
    by("choice", await run("rimea-14")).map(([choice, seeds]) => {
      const counts = seeds.map((each) => timesAt(each, "stairs").length);
      return recorded(`RiMEA 14, \`${choice}\`: people of 10 who take the stairs`, "to be recorded", counts, 0);
    }),
  "stair-flow": stairFlows,
  merge,
};
