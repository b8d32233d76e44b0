import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot, scratch } from "../../support/command.js";
import { storedBuildingIn } from "../../support/stored-storeys.js";

const STORED = fromRoot("test/stored/v2-storeys-scenario.yml");

const rowsOf = (text, between) =>
  text
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.trim().split(between));

test("a stored scenario of two storeys runs whole", () => {
  const dir = scratch();
  dir.run("run", STORED, "--out", "out");
  const agents = rowsOf(dir.read("out/agents.csv"), ",").slice(1);
  expect(agents.map((row) => row[6])).toEqual(Array(11).fill("west"));

  const crossings = rowsOf(dir.read("out/crossings.csv"), ",").slice(1);
  const net = (name) => crossings.reduce((sum, [line, , , way]) => sum + (line === name ? Number(way) : 0), 0);
  const onStair = crossings.filter(([line]) => line === "upper flight");
  // Six come down, and one goes up and down again. Those who pass under the office's line are not counted.
  expect([net("upper flight"), onStair.length]).toEqual([6, 8]);
  expect(crossings.every(([line, , id]) => line !== "office" || id < 6)).toBe(true);
  expect(Math.min(...onStair.map(([, time]) => Number(time)))).toBeGreaterThan(10);

  const walks = rowsOf(dir.read("out/trajectories.txt"), /\s+/).map((row) => row.map(Number));
  const heights = walks.filter(([id]) => id === 10).map((row) => row[4]);
  expect([heights[0], Math.max(...heights), heights.at(-1)]).toEqual([0, 3, 0]);
  expect(Math.max(...heights.slice(1).map((z, k) => Math.abs(z - heights[k])))).toBeLessThan(0.1);
});

test.each([
  ["storey: ground, segment", "segment", /line 5:.*must name its storey/],
  ["storey: ground, segment", "storey: gruond, segment", /line 5:.*"gruond".*"ground"/],
  ["storey: east,", "storey: attic,", /line 10:.*"attic"/],
  ["    storey: ground\n    parameters: [4", "    parameters: [4", /line 17:.*must name its storey/],
  ["close: east", "close: eats", /line 7:.*"eats".*"east"/],
  ["storey: first, wait", "storey: frist, wait", /"frist".*"first"/],
  ["speedUp: 0.5", "speedUp: 0", /speedUp/],
])("a scenario with %j as %j is refused", (right, wrong, message) => {
  const dir = scratch();
  dir.write("v1-building.yml", storedBuildingIn(dir));
  dir.write("s.yml", readFileSync(STORED, "utf8").replace(right, wrong));
  expect(dir.refuse("run", "s.yml", "--out", "out")).toMatch(message);
});
