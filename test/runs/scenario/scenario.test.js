import { readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runScenario } from "../../../src/index.ts";
import { Scenario } from "../../../src/runs/scenario/scenario.ts";
import { fromRoot, pgm, scratch } from "../../support/command.js";
import { walled } from "../../support/plans.js";

const END = "terminate: { type: AfterTime, parameters: 1 }\n";

function load(text, options = {}) {
  const warnings = [];
  const scenario = new Scenario(scratch().write("s.yml", text), options, (warning) => warnings.push(warning));
  return { scenario, spec: scenario.specOf(0), warnings };
}

/** One agent, 6 m from an exit. The plan's last metre is walled off. */
function corridor(
  dir,
  {
    environment = "{ type: ImageEnvironmentWithGraph, parameters: [p.pgm, 0.1] }",
    more = "[]",
    end = "[AllExited]",
  } = {},
) {
  dir.write("p.pgm", pgm(walled(100, 20, [88, 0, 90, 20])));
  return dir.write(
    "s.yml",
    `environment: ${environment}
exits: [{ name: out, polygon: [[7, 0], [8, 0], [8, 2], [7, 2]] }]
deployments:
  type: SpecificPositions
  parameters: [[1, 1], ${more.slice(1, -1)}]
  properties: [{ type: Pedestrian, parameters: { speed: 1.6 } }, CircularArea]
  programs: [[{ type: BlendedSteering, actions: { type: Evacuate } }]]
export:
  - { type: CSVExporter, parameters: { fileNameRoot: r, interval: 2 }, data: [time, nodeCount, exited, meanSpeed] }
  - { type: TrajectoryExporter, parameters: { fileNameRoot: w, interval: 0.125 } }
terminate: ${end}`,
  );
}

describe("a run", () => {
  test("writes a row at the start, at each interval and at the end, and frames between steps", () => {
    const dir = scratch();
    expect(dir.run("run", corridor(dir)).stdout).toMatch(/^1 of 1 left, the last at 3.75 s\n/);
    expect(dir.read("r.csv")).toBe("time,nodeCount,exited,meanSpeed\n0,1,0,0\n2,1,0,1.6\n3.75,0,1,0\n");
    expect(dir.read("w.txt")).toMatch(
      /# framerate: 8 fps\n# id frame x\/m y\/m z\/m\n0 0 1.0000 1.0000 0\n0 1 1.2000 1.0000 0\n/,
    );
    expect(dir.read("summary.csv")).toBe("status,endTime,deployed,exited,error\nok,3.75,1,1,\n");
  });

  test("from graph JSON alone, with the image deleted, gives the same bytes", () => {
    const dir = scratch();
    dir.run("run", corridor(dir), "--out", "image");
    dir.run("build", "p.pgm", "--scale", 0.1, "-o", "g.json");
    corridor(dir, { environment: "{ type: GraphEnvironment, parameters: [g.json] }" });
    rmSync(dir.file("p.pgm"));
    dir.run("run", "s.yml", "--out", "graph");
    expect(dir.read("graph/w.txt")).toBe(dir.read("image/w.txt"));
  });

  test("reports an agent with no way out at the start, ends all the same, and says where it is", () => {
    const dir = scratch();
    const { stdout, stderr } = dir.run("run", corridor(dir, { more: "[[9.5, 1]]" }));
    expect(stderr).toMatch(/^warning: 1 agent of 2 can reach no exit: 1 near 9.5,1/);
    expect(stdout).toMatch(/1 of 2 left.*\n1 still inside at \d+ s: 1 near 9.5,1/);
  });

  test("fails, leaving earlier results, when an agent has no room", () => {
    const dir = scratch();
    dir.write("r.csv", "earlier work");
    expect(dir.refuse("run", corridor(dir, { more: "[[1.1, 1]]" }))).toMatch(
      /line 4: the agent at 1.1,1 overlaps another/,
    );
    expect(dir.read("r.csv")).toBe("earlier work");
    // A disc of radius 0.1 holds the centre of only one agent of radius 0.2.
    expect(
      dir.refuse(
        "run",
        dir.write(
          "s.yml",
          `deployments: { type: Circle, parameters: [5, 0, 0, 0.1], properties: CircularArea }\n${END}`,
        ),
      ),
    ).toMatch(/only 1 of the 5/);
  });

  test("places Grid and Point nodes, and counts their neighbours", async () => {
    const dir = scratch();
    const text = `deployments: [{ type: Grid, parameters: [0, 0, 3, 2, 1, 1] }, { type: Point, parameters: [9, 9] }]
network-model: { type: ConnectWithinDistance, parameters: 1 }
export: { type: CSVExporter, data: [nodeCount, meanNeighbors] }\n${END}`;
    await runScenario(dir.write("s.yml", text), { out: dir.file(".") });
    // A grid of 3 × 2 has 7 links, each with two ends.
    expect(dir.read("results.csv").split("\n")[1]).toBe("7,2");
  });

  test("of the stored version 1 scenario still works", async () => {
    const { runs } = await runScenario(fromRoot("test/stored/v1-scenario.yml"), { out: scratch().file("."), jobs: 1 });
    expect(runs.map(({ status, values, deployed }) => [status, ...values, deployed])).toEqual([
      ["ok", 2, 13],
      ["ok", 4, 15],
    ]);
  });
});

describe("variables", () => {
  const sweep = (definition) => {
    const { scenario } = load(`variables: { v: ${definition} }\nlauncher: { parameters: { batch: v } }\n${END}`);
    return Array.from({ length: scenario.runCount }, (_, run) => scenario.valuesOf(run)[0]);
  };

  test.each([
    ["{ type: LinearVariable, parameters: [5, 5, 15, 10] }", [5, 10, 15]],
    ["{ type: LinearVariable, parameters: { min: -0.3, max: 0.3, step: 0.1 } }", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    ["{ type: GeometricVariable, parameters: [1, 0.1, 100, 4] }", [0.1, 1, 10, 100]],
    ["{ type: ArbitraryVariable, parameters: [a, [a, b, [1, 2]]] }", ["a", "b", "[1,2]"]],
    ["{ type: ArbitraryVariable, parameters: [1, 2, 3] }", [2, 3]],
  ])("%s takes the values %j", (definition, values) => {
    expect(sweep(definition)).toEqual(values);
  });

  test("formulas follow the swept values, the last variable changing fastest", () => {
    const { scenario } = load(`variables:
  area: &area { formula: "-2 + side ^ 2 * sqrt(k)" }
  side: { type: ArbitraryVariable, parameters: [1, [2, 3]] }
  k: { type: ArbitraryVariable, parameters: [1, [1, 4]] }
launcher: { parameters: { batch: [side, k] } }
seeds: { scenario: *area }\n${END}`);
    expect([0, 1, 2, 3].map((run) => scenario.specOf(run).seeds.scenario)).toEqual([2, 6, 7, 16]);
  });

  test("an override merges over the file, and can use and change its variables", () => {
    const text = `variables: { n: &n { type: LinearVariable, parameters: { min: 1, max: 9, step: 1, default: 2 } } }\nseeds: { scenario: *n }\n${END}`;
    expect(
      load(text, { overrides: ["variables: { n: { parameters: { default: 7 } } }", "seeds: { simulation: *n }"] }).spec
        .seeds,
    ).toEqual({ scenario: 7, simulation: 7 });
    expect(load(text, { overrides: ["variables: { n: 40 }"] }).spec.seeds.scenario).toBe(40);
  });
});

test("what takes a list of points takes one as {x, y}", () => {
  const deploy = (point) =>
    load(`deployments:
  type: SpecificPositions
  parameters: ${point}
  programs: { type: BlendedSteering, actions: { type: FollowRoute, parameters: ${point} } }\n${END}`).spec.deployments;
  expect(deploy("{ x: 1, y: 2 }")).toEqual(deploy("[[1, 2]]"));
  expect(() => deploy("{ x: 1 }")).toThrow("must be pairs of x and y");
});

test("Alchemist's habits are read, each with at most one warning", () => {
  const { spec, warnings } = load(`incarnation: sapere
_walker: &walker { properties: [{ type: Orienting2D, parameters: 0.5 }, CircularArea], contents: { molecule: a } }
variables: { a: { type: LinearVariable, parameters: [5, 5, 15, 10] }, b: { type: LinearVariable, parameters: [1, 1, 3, 2] } }
deployments:
  - <<: *walker
    type: it.unibo.alchemist.model.deployments.Point
    parameters: { x: 1, y: 2 }
    programs:
      - { time-distribution: 1, program: "{a} --> {b}" }
      - { time-distribution: { type: DiracComb, parameters: [3] }, type: PrioritySteering, actions: { type: CognitiveAgentPursue, parameters: [1, 2, 3, 4] } }
  - { <<: *walker, type: Point, parameters: [5, 5] }\n${END}`);
  expect(spec.deployments[0].programs).toEqual([
    {
      type: "PrioritySteering",
      rate: 3,
      actions: [
        {
          type: "Pursue",
          line: "line 10",
          weight: 0,
          args: {
            destinations: [
              [1, 2],
              [3, 4],
            ],
          },
        },
      ],
    },
  ]);
  expect(warnings).toEqual(
    [/line 3: a is read as .*min: 5, max: 15, step: 5, default: 10/, /line 1: incarnation/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

const ALIASES = Array.from({ length: 9 }, (_, i) => `_${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`).join("\n");

test.each([
  ["deployment: []", /line 2: unknown key "deployment".*did you mean "deployments"/],
  ["deployments:\n  - type: Cirlce", /line 3: unknown type of deployment "Cirlce"; did you mean "Circle"/],
  ["deployments: { type: Circle, parameters: [5, 0, 0] }", /line 2: Circle lacks its radius/],
  ["deployments: { type: Circle, parameters: [2.5, 0, 0, 1] }", /count must be a whole number/],
  ["deployments: { type: Point, parameters: [1,5, 2] }", /Point takes the parameters \[x, y\], but has 3/],
  ["deployments: { type: Circle, parameters: [6000000, 0, 0, 1] }", /over the limit of 5000000.*--max-agents/],
  [
    "exits: { name: east, polygon: [[0, 0], [1, 0], [1, 1]] }\ndeployments: { type: Point, parameters: [0, 0], programs: { actions: { type: Evacuate, parameters: eats } } }",
    /line 3: unknown exit "eats"; did you mean "east"/,
  ],
  ["exits: { name: a, polygon: [[0, 0], [1, 0]] }", /line 2: .*at least 3/],
  ["environment: { type: ImageEnvironment, parameters: { path: p.png, keep: al } }", /line 2: .*did you mean "all"/],
  ["export: { type: CSVExporter, data: [tim] }", /did you mean "time"/],
  ["export: { type: CSVExporter, parameters: [../x] }", /must be a plain name/],
  ["export: [CSVExporter, CSVExporter]", /a second result file/],
  ["seeds: { scenario: *nope }", /line 2: the alias \*nope has no anchor/],
  ["seeds: [", /line \d: not valid YAML/],
  ["variables: { a: { formula: b }, b: { formula: a } }", /depends on itself/],
  ["variables: { a: { formula: 'process.exit(1)' } }", /line 2: .*not arithmetic/],
  ["variables: { a: { formula: 'constructor' } }", /unknown variable "constructor"/],
  [
    "variables: { a: { type: LinearVariable, parameters: { min: 1, max: 1e9, step: 1 } } }\nlauncher: { parameters: { batch: a } }",
    /1000000000 runs, over the limit/,
  ],
  [`_0: &a0 [1]\n${ALIASES}`, /aliases stand for more than the limit/],
])("the mistake in %j is refused with its place", (text, message) => {
  expect(() => load(END + text)).toThrow(message);
});

test("a scenario that could never end is refused", () => {
  expect(() => load("deployments: { type: Point, parameters: [0, 0] }\nterminate: AllExited")).toThrow(/no way to end/);
  expect(() => load(readFileSync(fromRoot("fixtures/steering.yml"), "utf8").replace(/terminate:[\s\S]*/, ""))).toThrow(
    /no terminator/,
  );
});
