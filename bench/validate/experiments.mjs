// floornav's `adults` against measured people. docs/validation.md credits the figures.
import { mean, occupancy, steadyFlow, timesAt, wholeFlow } from "./measures.mjs";
import { BLUE, GREEN, GREY, marks, ORANGE, PURPLE } from "./plot.mjs";
import { limited, measured, recorded, rising } from "./rows.mjs";
import { by, withPopulation } from "./runs.mjs";

/** People a second, by width. */
const DOORS = { 0.6: 1.12, 0.8: 1.35, 1: 1.86, 1.2: 2.27 };
const PASSAGES = { 1.6: 2.84, 2: 3.55 };
/** Speeds by density: the range over Jülich's closed and open corridors. */
const CORRIDORS = { 1: [0.81, 1.29], 2: [0.49, 0.81], 3: [0.27, 0.29] };
/** The stretch of a corridor, and the seconds, in which speed and density are measured. */
const [FROM, TO, SECONDS] = [48, 68, [15, 35]];

const weidmann = (density) => Math.max(0, 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4))));
const doorFlow = (run) => steadyFlow(timesAt(run, "door"));

async function openings({ run, plot }) {
  const flowsOf = async (files, changes) => {
    const runs = [];
    for (const file of files) runs.push(...(await run(file, changes)));
    return by("width", runs).map(([width, seeds]) => [width, seeds.map(doorFlow)]);
  };
  const [doors, passages] = [await flowsOf(["door"]), await flowsOf(["passage"])];
  const design = await flowsOf(["door", "passage"], withPopulation("design"));
  const plain = await flowsOf(["door", "passage"], {
    label: "plain",
    variables: { people: ["Pedestrian", "CircularArea"] },
  });
  const runsOf = (label, colour, flows) => ({
    label,
    colour,
    kind: "runs",
    groups: flows.map(([width, seeds]) => seeds.map((flow) => [width, flow])),
  });
  plot("flow-width", {
    title: "Flow through doors (to 1.2 m) and passages",
    x: "width, m",
    y: "people a second",
    series: [
      {
        label: "People: Kretz 2006, Seyfried 2009, Jülich 2006",
        kind: "measured",
        colour: ORANGE,
        groups: marks({ ...DOORS, ...PASSAGES }),
      },
      runsOf("adults", BLUE, [...doors, ...passages]),
      runsOf("The default Pedestrian", PURPLE, plain),
      runsOf("design", GREEN, design),
      { label: "The codes' 1.3 a second for each metre", kind: "curve", colour: GREY, groups: marks({ 0: 0, 2: 2.6 }) },
    ],
  });
  const against =
    (kind, figures) =>
    ([width, flows]) =>
      (figures[width] ? measured : recorded)(`${kind} of ${width} m: people/s`, figures[width] ?? "", flows);
  const perMetre = (flows) => flows.map(([width, seeds]) => mean(seeds) / width);
  return [
    ...doors.map(against("Door", DOORS)),
    ...passages.map(against("Passage", PASSAGES)),
    recorded("`design`, over those widths: people/(m s)", "the codes' 1.3", perMetre(design)),
    recorded("The default `Pedestrian`, over those widths: people/(m s)", "1.69 to 1.89", perMetre(plain)),
  ];
}

async function exitPlacement({ run }) {
  const rows = [];
  for (const people of ["adults", "design"]) {
    const runs = await run("door", {
      ...withPopulation(people),
      launcher: { parameters: { batch: ["beyond", "seed"] } },
    });
    const flows = by("beyond", runs).map(([, seeds]) => mean(seeds.map(doorFlow)));
    const name = `Door of 1 m, exit 0, 0.6 and 2 m behind it, \`${people}\`: people/s`;
    const ratio = measured(name, 1, [Math.max(...flows) / Math.min(...flows)]);
    rows.push({ ...ratio, expected: "the same", found: flows.map((flow) => flow.toFixed(2)).join(", ") });
  }
  return rows;
}

/** For each density that was set, each seed's [measured density, speed]. `breadth` is 1 for a density per metre. */
async function diagram(run, file, breadth) {
  return by("density", await run(file, { isCutShort: true })).map(([density, seeds]) => [
    density,
    seeds.map((each) => {
      const { count, speed } = occupancy(each.walks(), [FROM, -Infinity, TO, Infinity], SECONDS);
      return [count / (TO - FROM) / breadth, speed];
    }),
  ]);
}
const speedsOf = (points) => points.map(([, speed]) => speed);
const adultsIn = (groups) => ({
  label: "adults",
  kind: "runs",
  colour: BLUE,
  groups: groups.map(([, points]) => points),
});

async function corridor({ run, plot }) {
  const groups = await diagram(run, "corridor", 3);
  const curve = Array.from({ length: 54 }, (_, k) => [[(k + 1) / 10, weidmann((k + 1) / 10)]]);
  plot("speed-density", {
    title: "Speed in a corridor (RiMEA 4)",
    x: "people per m²",
    y: "m/s",
    series: [
      {
        label: "People: the range of Jülich's closed and open corridors",
        kind: "measured",
        colour: ORANGE,
        groups: marks(CORRIDORS),
      },
      adultsIn(groups),
      { label: "Weidmann's curve", kind: "curve", colour: GREY, groups: curve },
    ],
  });
  return groups.map(([density, points]) => {
    const name = `Corridor at ${density} per m²: m/s`;
    return CORRIDORS[density]
      ? measured(name, CORRIDORS[density], speedsOf(points))
      : recorded(name, `Weidmann's curve: ${weidmann(density).toFixed(2)}`, speedsOf(points));
  });
}

export async function singleFile({ run, plot }) {
  const groups = await diagram(run, "rimea-16", 1);
  plot("single-file", {
    title: "Speed in single file (RiMEA 16)",
    x: "people per m",
    y: "m/s",
    series: [
      { label: "People, roughly", kind: "measured", colour: ORANGE, groups: marks({ 2.3: 0.1 }) },
      adultsIn(groups),
    ],
  });
  const speeds = groups.map(([, points]) => speedsOf(points)).reverse();
  const densities = groups.map(([density]) => density).reverse();
  return [
    rising(`RiMEA 16, single file at ${densities.join(", ")} per m: m/s`, "rises", speeds, 2),
    // "About 0.1" is whatever rounds to it.
    limited(`RiMEA 16, at ${densities[0]} per m: m/s`, [0.05, 0.15], speeds[0]),
  ];
}

export const experiments = {
  openings,
  gate: async ({ run }) => {
    const flows = (await run("gate")).map((each) => wholeFlow(timesAt(each, "gate")));
    return [measured("Wuppertal's gate of 0.5 m: people/s", 1.148, flows)];
  },
  "exit-placement": exitPlacement,
  corridor,
  corner: async ({ run }) => {
    const flows = (await run("corner")).map((each) => steadyFlow(timesAt(each, "after")) / 2.4);
    return [measured("Corner of 2.4 m: people/(m s)", 1.46, flows)];
  },
  counterflow: async ({ run }) => {
    const [from, to] = [15, 55];
    const flowOf = (each) => timesAt(each, "middle").filter((time) => time > from && time <= to).length / (to - from);
    const flows = (await run("counterflow")).map((each) => flowOf(each) / 3.6);
    return [measured("Counterflow in 3.6 m, both ways: people/(m s)", 1.29, flows)];
  },
};
