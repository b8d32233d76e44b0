import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SECTIONS } from "../../bench/validate/cases.mjs";
import { readTable } from "../../bench/validate/page.mjs";
import { runScenario } from "../../dist/index.js";
import { PLANS } from "../../validation/draw-plans.mjs";
import { fromRoot, scratch } from "../support/command.js";

const filesIn = (folder, ending) => readdirSync(fromRoot(folder)).filter((name) => name.endsWith(ending));
const validate = (...args) =>
  spawnSync(process.execPath, [fromRoot("bench/validate.mjs"), "--out", scratch().file("out"), ...args], {
    encoding: "utf8",
  });

test.each(filesIn("validation", ".yml"))("%s loads, and places its people with no warning", async (name) => {
  const warnings = [];
  const { runs } = await runScenario(fromRoot(`validation/${name}`), {
    overrides: ["variables: { seed: 1 }"],
    until: 0.05,
    jobs: 1,
    out: scratch().file("out"),
    onWarning: (message) => warnings.push(message),
  });
  // A source cannot finish in the one step that is run.
  expect(warnings.filter((message) => !message.includes("still to come from sources"))).toEqual([]);
  expect(runs.length).toBeGreaterThan(0);
  expect(runs.filter(({ status, deployed }) => status !== "ok" || !(deployed > 0))).toEqual([]);
});

test("the plans are those that the script draws", () => {
  const read = (name) => [name, readFileSync(fromRoot(`validation/plans/${name}`), "utf8")];
  expect(Object.fromEntries(filesIn("validation/plans", ".svg").map(read))).toEqual(PLANS);
});

test.each(Object.entries(SECTIONS))("the page has rows for every case of %s", (title, cases) => {
  const rows = readTable(readFileSync(fromRoot("docs/validation.md"), "utf8").replaceAll("\r\n", "\n"), title);
  expect([...new Set(rows.map(([name]) => name))]).toEqual(Object.keys(cases));
});

test("the command runs the cases that it is given, and prints their rows", () => {
  const { status, stdout } = validate("--only", "rimea-1,rimea-10", "--seeds", "2", "--jobs", "1");
  // 40 m at 1.33 m/s.
  expect(stdout).toMatch(/RiMEA 1,.*\| 30\.1 +\| pass/);
  expect(stdout).toMatch(/^2 of 2 checks pass; seeds: 2$/m);
  expect(status).toBe(0);
});

test.each([
  [["--only", "rimea-99"], /--only takes some of .*rimea-9,.*"rimea-99"/],
  [["--seeds", "0"], /--seeds takes a whole number/],
  [["--page", "--seeds", "1"], /over 3 seeds/],
])("the command refuses %j", (args, message) => {
  const { status, stderr } = validate(...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});
