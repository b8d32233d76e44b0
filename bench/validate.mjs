// Prints the table of docs/validation.md. Give it a CSV of the measured start positions to add that row.
import { readFileSync } from "node:fs";
import { box, evacuation, flowOf, runOut, site } from "./sites.mjs";

const SEEDS = [1, 2, 3, 4, 5];
const [startsFile] = process.argv.slice(2);

function hall(doors, seed) {
  const graph = site([[0, 0, 30, 20], ...doors.map(([x, y]) => [x, y - 2, x + 1, y + 2])]);
  const exits = Object.fromEntries(
    doors.map(([x, y], i) => [i, y > 0 ? box(x, 21, x + 1, 22) : box(x, -2, x + 1, -1)]),
  );
  return runOut(evacuation(graph, exits, [{ count: 1000, area: [1, 1, 29, 19] }], { seed }), 1200).time;
}

/** A gate 0.5 m wide and 1.1 m deep, with its entrance bevelled, at the end of a 5.6 m corridor. */
const gate = site([[-2.8, -2, 2.8, 6.7]], {
  scale: 0.01,
  isWall: (x, y) => y < 0 && y > -1.1 && Math.abs(x) > 0.25 + Math.max(0, y + 0.15),
});
const gateFlow = (crowd, seed) =>
  flowOf(
    runOut(
      evacuation(gate, { out: box(-2.8, -2, 2.8, -1.7) }, [{ radius: 0.13, ...crowd }], { seed }),
      300,
      ([, y]) => y < 0,
    ),
  );

function doorFlow(width, seed) {
  const graph = site([
    [0, 0, 10, 8],
    [10, 4 - width / 2, 10.5, 4 + width / 2],
    [10.5, 0, 14, 8],
  ]);
  return flowOf(
    runOut(
      evacuation(graph, { out: box(13, 0, 14, 8) }, [{ count: 100, area: [1, 0.5, 9, 7.5] }], { seed }),
      300,
      ([x]) => x > 10.25,
    ),
  );
}

const corridor = (seed) =>
  runOut(
    evacuation(site([[0, 0, 42, 2]]), { end: box(41, 0, 42, 2) }, [{ positions: [[1, 1]], speed: 1.33 }], { seed }),
    60,
  ).time;
const corner = (seed) =>
  20 -
  runOut(
    evacuation(
      site([
        [0, 0, 12, 2],
        [10, 0, 12, 12],
      ]),
      { top: box(10, 11, 12, 12) },
      [{ count: 20, area: [0, 0, 6, 2] }],
      { seed },
    ),
    60,
  ).inside;
const twoOverFour = (seed) =>
  hall(
    [
      [7, 0],
      [22, 0],
    ],
    seed,
  ) /
  hall(
    [
      [7, 0],
      [22, 0],
      [7, 20],
      [22, 20],
    ],
    seed,
  );
const measuredStarts = () =>
  readFileSync(startsFile, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));

const FLOW = [0.85 * 1.148, 1.15 * 1.148];
const cases = [
  ...(startsFile
    ? [
        [
          "Bottleneck, measured start: people/s",
          "fitted",
          "1.148",
          FLOW,
          (seed) => gateFlow({ positions: measuredStarts() }, seed),
        ],
      ]
    : []),
  [
    "Bottleneck, random start: people/s",
    "fitted",
    "1.148",
    FLOW,
    (seed) => gateFlow({ count: 75, area: [-2.8, 0, 2.8, 6] }, seed),
  ],
  ["RiMEA 1: seconds for 40 m at 1.33 m/s", "test", "26 to 34", [26, 34], corridor],
  ["RiMEA 6: agents of 20 that round the corner", "test", "20", [20, 20], corner],
  ["RiMEA 9: time with two exits over time with four", "test", "1.6 to 2.4", [1.6, 2.4], twoOverFour],
  ["1 m door: people/s", "test", "", [0, Infinity], (seed) => doorFlow(1, seed)],
  [
    "2 m door: flow over that of the 1 m door",
    "test",
    "above 1",
    [1, Infinity],
    (seed) => doorFlow(2, seed) / doorFlow(1, seed),
  ],
];

console.log("| case | role | expected | mean | range over 5 seeds |\n|---|---|---|---|---|");
for (const [name, role, expected, [low, high], measure] of cases) {
  const values = SEEDS.map(measure);
  const [mean, least, most] = [
    values.reduce((a, b) => a + b) / values.length,
    Math.min(...values),
    Math.max(...values),
  ];
  console.log(`| ${name} | ${role} | ${expected} | ${mean.toFixed(2)} | ${least.toFixed(2)} to ${most.toFixed(2)} |`);
  if (least < low || most > high) process.exitCode = 1;
}
