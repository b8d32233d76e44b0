import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { runScenario } from "../../../src/index.ts";
import { fromRoot, scratch } from "../../support/command.js";
import { STORED_ROOMS } from "../../support/stored-rooms.js";
import { contents, STUDY } from "../../support/sweeps.js";

const ROOMS = `environment: { type: GraphEnvironment, parameters: [${JSON.stringify(STORED_ROOMS)}] }\n`;
const one = (action, more = "") =>
  `deployments: { type: Point, parameters: [5, 1], properties: [CircularArea, ${more}], programs: { actions: ${action} } }\n`;

async function run(text, options = { until: 1 }) {
  const [dir, warnings] = [scratch(), []];
  const onWarning = (warning) => warnings.push(warning);
  const { runs } = await runScenario(dir.write("s.yml", text), { out: dir.file("."), onWarning, ...options });
  if (runs[0].error) throw new Error(runs[0].error);
  return { ...runs[0], warnings };
}

test("the stored study gives the same bytes on one thread and on many, and its files agree", () => {
  const dir = scratch();
  for (const jobs of [1, 3]) dir.run("run", STUDY, "--out", jobs, "--jobs", jobs);
  expect(contents(dir, "3")).toEqual(contents(dir, "1"));
  const table = (name) => parse(dir.read(`1/${name}.csv`), { columns: true });
  // Six in the office, four on 4 m², two who explore and stay, and three from the source.
  expect(table("summary").map(({ deployed, exited }) => `${exited} of ${deployed}`)).toEqual(Array(3).fill("13 of 15"));
  const agents = table("agents_seed-1");
  expect(agents.slice(12).map(({ enteredAt }) => enteredAt)).toEqual(["20", "22", "24"]);
  expect(
    table("crossings_seed-1")
      .map(({ line, id }) => `${line} ${id}`)
      .sort(),
  ).toEqual(
    agents
      .filter(({ exit }) => exit === "exit 1")
      .map(({ id }) => `'=way out ${id}`)
      .sort(),
  );
});

test.each([
  ["a delay", one("Evacuate", "{ type: Pedestrian, parameters: { delay: 200 } }")],
  ["a wait", one("{ type: Journey, parameters: [{ to: [2, 2], wait: 200 }, { exit: exit 1 }] }")],
  ["a shut door", `${one("Evacuate")}events: [{ at: 0, close: door 1 }, { at: 200, open: door 1 }]\n`],
  [
    "a source",
    one("Evacuate").replace(
      "Point, parameters: [5, 1]",
      "Source, parameters: { polygon: [1, 1, 2, 1, 2, 2], rate: 1, start: 200, count: 1 }",
    ),
  ],
])("a run that is quiet for %s is not ended", async (_, text) => {
  const { exited, endTime, warnings } = await run(
    `${ROOMS}${text}terminate: [AllExited, { type: StableForSteps, parameters: [20, 5] }]`,
    {},
  );
  expect([exited, warnings]).toEqual([1, []]);
  expect(endTime).toBeGreaterThan(200);
});

test("--until ends a scenario that has no terminator", () => {
  const dir = scratch();
  expect(dir.run("run", dir.write("s.yml", one("{ type: Flee, parameters: [0, 0] }")), "--until", 3).stdout).toMatch(
    /ran for 3 s/,
  );
  expect(dir.refuse("run", fromRoot("fixtures/steering.yml"), "--until", -1)).toMatch(/--until must be/);
});

test.each([
  [one("{ type: FollowRoute, parameters: [4.05, 4, 1, 1] }"), /point 4.05,4 of FollowRoute at line 2: it is in a wall/],
  [
    one("{ type: Journey, parameters: [{ to: [6.1, 4.1] }] }"),
    /point 6.1,4.1 of Journey at line 2: every way to it is shut/,
  ],
  [`${one("Evacuate")}exits: { name: far, segment: [[20, 0], [20, 1]] }`, /exit "far" at line 3: it is in a wall, off/],
  [
    `${one("Evacuate")}exits: { name: store, segment: [[6, 4], [7, 4]] }`,
    /exit "store" at line 3: every way to it is shut/,
  ],
  [
    "layers: { type: BidimensionalGaussianLayer, molecule: a, parameters: [0, 1, 2, 3, 4] }",
    /line 2: .*Alchemist reads baseline/,
  ],
])("%j is warned of", async (text, warning) => {
  expect((await run(ROOMS + text)).warnings[0]).toMatch(warning);
});

test.each([
  [one("Evacuate", "Human"), /line 2: Alchemist's Human is unsupported/],
  [one("Evacuate", "{ type: Population, parameters: adult }"), /line 2: .*did you mean "adults"/],
  [
    one("Evacuate", "{ type: Pedestrian, parameters: { delay: { type: Uniform, parameters: [9, 1] } } }"),
    /line 2: min must not be above max/,
  ],
  [one("{ type: Evacuate, parameters: { choice: quick } }"), /line 2: .*did you mean "quickest"/],
  [one("{ type: Evacuate, parameters: exit 2 }"), /line 2: unknown exit "exit 2"/],
  [one("{ type: Journey, parameters: [{ exit: exit 1 }, { to: [1, 1] }] }"), /line 2: no stage can follow an exit/],
  ["events: { at: 5, close: dor 1 }", /line 2: .*did you mean "door 1"/],
  ["export: CrossingExporter", /line 2: .*under lines/],
  ["deployments: { type: Rooms, parameters: [3, ofice] }", /line 2: .*did you mean "office"/],
  ["deployments: { type: Rooms, parameters: { density: 1e9 } }", /line 2: .*--max-agents/],
  [
    "deployments: { type: Polygon, parameters: { polygon: [0, 0, 1, 0, 1, 1] } }",
    /line 2: give either a count or a density/,
  ],
  [
    "deployments: { type: Polygon, parameters: [1, [0, 0], [3, 2], [3, 0], [0, 1]] }",
    /line 2: the polygon's sides cross/,
  ],
  [
    "deployments: { type: Source, parameters: { rate: 1, polygon: [0, 0, 1, 0, 1, 1] } }",
    /line 2: a source needs an end/,
  ],
])("the mistake in %j is refused with its line", async (text, message) => {
  await expect(run(ROOMS + text)).rejects.toThrow(message);
});
