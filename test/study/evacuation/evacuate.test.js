import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { buildGraph, evacuate, runScenario } from "../../../src/index.ts";
import { describeStudy } from "../../../src/study/findings/summary.ts";
import { fromRoot, scratch } from "../../support/command.js";
import { byName, ODD_NAMES, suite } from "../../support/studies.js";
import { contents } from "../../support/sweeps.js";

const study = (dir, plan, options) => evacuate(plan, { out: dir.file("study"), runs: 1, jobs: 1, ...options });
const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);
const near = (value, within) => expect.toSatisfy((found) => Math.abs(found - value) <= within, `${value} ± ${within}`);
const warning = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);

describe("the figures", () => {
  test("of two rooms are those of their geometry, and everybody is counted once", async () => {
    const dir = scratch();
    const stages = new Set();
    const onProgress = ({ stage }) => stages.add(stage);
    const report = await study(dir, suite(dir), { people: 36, runs: 3, onProgress });
    expect([...stages]).toEqual(["reading", "running", "reporting"]);
    expect(dir.list("study").join(" ")).toBe(
      "doors.csv report.html report.json rooms.csv scenario.yml study-graph.json",
    );
    expect(JSON.parse(dir.read("study/report.json"))).toEqual(report);
    expect(report).toMatchObject({ people: 36, runs: 3, trapped: 0, unfinished: 0, closures: [] });
    const { hall, office } = byName(report.rooms);
    expect([hall.area, office.area]).toEqual([near(48, 0.2), near(24, 0.2)]);
    // The hall's worst point is on its long wall, where the two ways out are as long.
    const ways = (x) => Math.min(Math.hypot(x, 2.25), Math.hypot(8 - x, 2.5) + 4.2);
    const worst = Math.max(...Array.from({ length: 801 }, (_, k) => ways(k / 100)));
    expect([hall.travelDistance, office.travelDistance]).toEqual([near(worst, 0.2), near(Math.hypot(4, 2.5), 0.1)]);
    expect([sum(report.rooms, "people"), sum(report.exits, "people")]).toEqual([near(36, 0.02), near(36, 0.02)]);
    expect(report.handCalculation).toBeCloseTo(36 / (1.3 * (1.2 + 0.7)), 1);
  });

  test("are those of the runs of scenario.yml, with an added exit and a closed one", async () => {
    const dir = scratch();
    const options = { people: 20, runs: 3, delay: "2-8", exits: [[4, -0.5]], close: ["west"] };
    const { time, exits } = await study(dir, suite(dir), options);
    const { runs } = await runScenario(dir.file("study/scenario.yml"), { out: dir.file("again"), jobs: 1 });
    const agents = runs.map(({ files }) => parse(dir.read(`again/${files[0]}`), { columns: true, cast: true }));
    const lasts = agents.map((rows) => Math.max(...rows.map(({ leftAt }) => leftAt)));
    expect([time.min, time.max]).toEqual([near(Math.min(...lasts), 0.01), near(Math.max(...lasts), 0.01)]);
    expect(time.mean).toBeCloseTo((lasts[0] + lasts[1] + lasts[2]) / 3, 1);
    for (const { name, people } of exits)
      expect(people).toBeCloseTo(agents.flat().filter(({ exit }) => exit === name).length / 3, 1);
    expect(byName(exits)).toMatchObject({
      west: { closed: true, people: 0 },
      "exit 3": { width: 0.9, rooms: ["hall"] },
    });
    expect(agents.flat().filter(({ delay }) => delay < 2 || delay > 8)).toEqual([]);
  });

  test("put the queue at the door that holds people up, and do not take a delay for one", async () => {
    const dir = scratch();
    const plan = suite(dir, { people: { hall: 0, office: 40 }, without: ["east"] });
    const report = await study(dir, plan, { delay: 30 });
    const [[inner], [west]] = [report.doors, report.exits];
    expect([inner.people, west.people]).toEqual([40, 40]);
    // The last in the queue has waited for most of the time that the door was in use.
    expect(inner.longestWait / (inner.lastOut - 30)).toEqual(near(0.8, 0.2));
    expect(inner.longestQueue).toBeGreaterThan(25);
    expect(west.longestWait).toBeLessThan(inner.longestWait / 4);
    expect(report.handCalculation).toEqual(near(30 + 40 / (1.3 * 0.7) + 8.1 / 1.19, 0.15));
  });

  test("of a building count everybody upstairs on its stairs, and none on a closed one", async () => {
    const dir = scratch();
    const report = await study(dir, fromRoot("fixtures/building.yml"), { people: 0, close: ["east upper"] });
    const stairs = byName(report.stairs);
    expect(report.storeys.map(({ people }) => people)).toEqual([30, 12, 36]);
    expect([stairs["east upper"].people, stairs["west upper"].people]).toEqual([0, 36]);
    expect(stairs["east lower"].people + stairs["west lower"].people).toBeGreaterThanOrEqual(48);
    expect(report.storeys[2].clearedAt).toBeLessThan(stairs["west upper"].clearedAt);
  });
});

describe("those who do not get out", () => {
  test("are counted as trapped and named by their room, and are in no time", async () => {
    const dir = scratch();
    const plan = suite(dir, { people: { hall: 5, office: 7 }, without: ["east"] });
    const report = await study(dir, plan, { close: ["inner"] });
    expect(report).toMatchObject({ people: 12, trapped: 7, unfinished: 0, exits: [{ people: 5 }] });
    expect(byName(report.rooms).office).toMatchObject({ trapped: 7, travelDistance: null, clearedAt: null });
    expect(report.warnings[0]).toMatch(/^7 people have no way out\. They are in office,/);
    expect(report.time.mean).toBeLessThan(12);
    expect(describeStudy(report)[0]).toMatch(/5 of 12 people .*; 7 trapped$/);
  });

  test("are counted for each exit that is closed", async () => {
    const dir = scratch();
    const plan = suite(dir, { people: { hall: 6, office: 0 }, without: ["inner"] });
    const { closures, time } = await study(dir, plan, { eachExitClosed: true, runs: 2 });
    expect(closures.toSorted((a, b) => a.trapped - b.trapped)).toMatchObject([
      { exit: "east", trapped: 0, unfinished: 0, time, margin: 0 },
      { exit: "west", trapped: 6, unfinished: 0, time: { mean: null }, margin: null },
    ]);
  });

  /** Once the runs are done, rewrites the records of some as though their last person had never left. */
  const stranding = (dir, pattern) => ({
    onProgress({ stage }) {
      const folder = dir.file("study/.floornav-study");
      for (const name of stage === "reporting" ? readdirSync(folder).filter((each) => pattern.test(each)) : []) {
        const record = JSON.parse(readFileSync(join(folder, name), "utf8"));
        record.departures = [0.5];
        record.rooms[0].stuck = 1;
        writeFileSync(join(folder, name), JSON.stringify(record));
      }
    },
  });

  test("make a run unfinished, which is said everywhere and is in no figure", async () => {
    const dir = scratch();
    const two = await study(dir, suite(dir), { people: 10, runs: 2 });
    const report = await study(dir, suite(dir), { people: 10, runs: 3, ...stranding(dir, /run-3/) });
    expect(report).toEqual({ ...two, runs: 3, unfinished: 1, warnings: [expect.any(String), ...two.warnings] });
    expect(report.warnings[0]).toMatch(/^1 of the 3 runs did not finish\. .* standstill in hall\./);
    expect(describeStudy(report)[0]).toMatch(/in 2 runs.*; 1 run did not finish$/);
    expect(dir.read("study/report.html")).toContain('<p class="lost">1 run did not finish.</p>');

    const before = contents(dir, "study");
    await expect(study(dir, suite(dir), stranding(dir, /run-/))).rejects.toThrow(/no run finished.* in hall/);
    expect(contents(dir, "study")).toEqual(before);
  });
});

test("names stay text in the JSON, the CSV files and the scenario", async () => {
  const dir = scratch();
  const plan = suite(dir, { names: ODD_NAMES, people: { office: 3 } });
  const report = await study(dir, plan, { people: 3, exits: [[4, 0]], close: [ODD_NAMES.west] });
  expect(report.rooms.map(({ name }) => name)).toEqual([ODD_NAMES.hall, ODD_NAMES.office]);
  const names = (file) => parse(dir.read(`study/${file}`), { columns: true }).map(({ name }) => name);
  expect(names("rooms.csv")).toEqual([ODD_NAMES.hall, `'${ODD_NAMES.office}`]);
  expect(names("doors.csv").sort()).toEqual([`'${ODD_NAMES.west}`, ODD_NAMES.east, ODD_NAMES.inner, "exit 3"].sort());
  const { runs } = await runScenario(dir.file("study/scenario.yml"), { out: dir.file("again") });
  expect(runs).toMatchObject([{ exited: 6, lastExit: near(report.time.mean, 0.01) }]);
});

describe("a plan", () => {
  test("with lettering and door swings is a drawing, whose guessed scale is owned up to", async () => {
    const report = await study(scratch(), fromRoot("fixtures/drawing.png"));
    expect(report).toMatchObject({ scale: { value: near(0.02, 0.002), estimated: true }, population: "design" });
    expect([report.rooms.length, report.exits.length]).toEqual([18, 3]);
    expect(report.people).toEqual(near(0.1 * sum(report.rooms, "area"), 1));
    for (const pattern of [/^The scale is a guess/, /^There is no delay/, /^The number of people is assumed/])
      expect(report.warnings).toEqual(warning(pattern));
  });

  test("in DXF has its own scale", async () => {
    const report = await study(scratch(), fromRoot("fixtures/clinic.dxf"), { people: 10, delay: 1 });
    expect(report).toMatchObject({ scale: { estimated: false }, trapped: 0 });
    expect(report.warnings).not.toEqual(warning(/scale is a guess|no delay|is assumed/));
  });

  test("can be studied again from the study's own graph", async () => {
    const dir = scratch();
    const first = await study(dir, suite(dir), { people: 8 });
    expect(await study(dir, dir.file("study/study-graph.json"), { people: 8 })).toEqual(first);
  });
});

test.each([
  [{ people: 5, density: 1 }, /--people and --density/],
  [{ people: 2.5 }, /--people must be a whole number/],
  [{ people: 0 }, /nobody in the building/],
  [{ people: 1000 }, /1000 people do not fit in the 72\S* m²/],
  [{ runs: 0 }, /--runs/],
  [{ population: "desgin" }, /design/],
  [{ peeple: 5 }, /people/],
  [{ close: ["wets"] }, /"wets".*west/],
  [{ close: ["west", "east"] }, /leaves no exit open/],
  [{ exits: [[0, 3]] }, /"west", which is an exit already/],
  [{ exits: [[500, 3]] }, /nowhere near a wall; the floor spans 0,0 to 12.2,6/],
])("%j is refused, and nothing is written", async (options, message) => {
  const dir = scratch();
  await expect(study(dir, suite(dir), options)).rejects.toThrow(message);
  expect(dir.list()).toEqual(["suite.pgm", "suite.yml"]);
});

test("with no exit it refuses, and names both remedies", async () => {
  const dir = scratch();
  const plan = suite(dir, { without: ["west", "east"] });
  await expect(study(dir, plan)).rejects.toThrow(/no exit was found in suite.yml.*--exit x,y.*floornav edit/);
});

test("a scenario is not taken for a misspelt building file", async () => {
  await expect(study(scratch(), fromRoot("fixtures/evacuation.yml"))).rejects.toThrow(/is a scenario; .*floornav run/);
  await expect(buildGraph(fromRoot("fixtures/evacuation.yml"))).rejects.toThrow(/is a scenario; .*floornav run/);
});

test("it writes over no scenario but a study's", async () => {
  const dir = scratch();
  dir.write("study/scenario.yml", "terminate: AllExited\n");
  await expect(study(dir, suite(dir))).rejects.toThrow(/scenario.yml, which is not a study's; give another --out/);
  expect(contents(dir, "study")).toEqual({ "scenario.yml": "terminate: AllExited\n" });
});

test("for the editor it gives the same warnings, and advises no option or command", async () => {
  const dir = scratch();
  const plan = fromRoot("fixtures/drawing.png");
  const options = { units: "mm", close: ["door 1"] };
  const typed = await study(dir, plan, options);
  const { warnings } = await study(dir, plan, { ...options, fromEditor: true });
  expect(warnings.map((each) => each.split(".")[0])).toEqual(typed.warnings.map((each) => each.split(".")[0]));
  expect(typed.warnings.filter((each) => /--[a-z]/.test(each)).length).toBeGreaterThan(4);
  const text = dir.read("study/report.html").replace(/<(style|script).*?<\/\1>|<[^>]*>/gs, " ");
  expect([...warnings, text].join(" ").match(/--[a-z]+|floornav edit/g)).toBeNull();
});
