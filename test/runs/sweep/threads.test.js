import { chmodSync, existsSync, statSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { pgm, scratch } from "../../support/command.js";
import { walled } from "../../support/plans.js";
import { contents, PATIENTLY, wanderers } from "../../support/sweeps.js";

test("one thread and three give the same bytes, and seeds matter", () => {
  const dir = scratch();
  for (const jobs of [1, 3])
    expect(dir.run("run", wanderers(dir, 4), "--out", jobs, "--jobs", jobs).stderr).toMatch(/6 of 6 runs done/);
  expect(contents(dir, "3")).toEqual(contents(dir, "1"));
  expect(dir.read("1/walk_seed-1.txt")).not.toBe(dir.read("1/walk_seed-2.txt"));
});

test("--dry-run lists the runs and writes nothing", () => {
  const dir = scratch();
  const { stdout } = dir.run(
    "run",
    wanderers(dir, 4),
    "--dry-run",
    "--override",
    "variables: { seed: { parameters: { max: 2 } } }",
  );
  expect([stdout, dir.list()]).toEqual(["seed=1\twalk_seed-1.txt\nseed=2\twalk_seed-2.txt\n", ["room.pgm", "s.yml"]]);
});

test("the plan can be a variable; a missing one fails its own run, and values stay text in names and cells", () => {
  const dir = scratch();
  dir.write("plans/a.pgm", pgm(walled(9, 9)));
  dir.write("in/=b.pgm", pgm(walled(9, 9)));
  const text = `variables: { plan: &plan { type: ArbitraryVariable, parameters: [x, [../plans/a.pgm, gone.pgm, =b.pgm]] } }
launcher: { parameters: { batch: plan } }
environment: { type: ImageEnvironmentWithGraph, parameters: [*plan] }
export: CSVExporter
terminate: { type: AfterTime, parameters: 1 }`;
  expect(dir.refuse("run", dir.write("in/s.yml", text), "--out", "out")).toMatch(
    /error: run plan=gone.pgm: cannot read/,
  );
  expect(parse(dir.read("out/summary.csv"), { columns: true }).map(({ plan, status }) => [plan, status])).toEqual([
    ["../plans/a.pgm", "ok"],
    ["gone.pgm", "failed"],
    ["'=b.pgm", "ok"],
  ]);
  expect(dir.list("out").filter((name) => name.startsWith("results"))).toEqual([
    "results_plan-..%2Fplans%2Fa.pgm.csv",
    "results_plan-=b.pgm.csv",
  ]);
});

test.each([
  ["SIGINT", 1],
  ["SIGINT", 2],
  ["SIGKILL", 2],
])("after %s on %i threads every result is whole, and --resume finishes the rest", async (signal, jobs) => {
  const dir = scratch();
  dir.run("run", wanderers(dir, 50), "--out", "whole");
  const child = dir.start("run", "s.yml", "--out", "cut", "--jobs", jobs);
  const journal = "cut/.floornav-sweep.jsonl";
  await expect
    .poll(() => existsSync(dir.file(journal)) && dir.read(journal).includes('"index":0'), PATIENTLY)
    .toBe(true);
  child.kill(signal);
  expect(await child.status).toBe(signal === "SIGINT" ? 130 : null);
  const left = dir.list("cut").filter((name) => !name.startsWith(signal === "SIGINT" ? ".floornav-sweep" : "."));
  expect(left.length).toBeLessThan(6);
  for (const name of left) expect(dir.read(`cut/${name}`)).toBe(dir.read(`whole/${name}`));

  const first = statSync(dir.file("cut/walk_seed-1.txt")).mtimeMs;
  dir.run("run", "s.yml", "--out", "cut", "--resume");
  expect(contents(dir, "cut")).toEqual(contents(dir, "whole"));
  expect(statSync(dir.file("cut/walk_seed-1.txt")).mtimeMs).toBe(first);
});

test("--resume refuses when the scenario or the plan has changed", () => {
  const dir = scratch();
  dir.run("run", wanderers(dir, 1), "--out", "out");
  expect(dir.refuse("run", wanderers(dir, 2), "--out", "out", "--resume")).toMatch(/the scenario has changed/);
  wanderers(dir, 1);
  dir.write("room.pgm", pgm(walled(100, 100)));
  expect(dir.refuse("run", "s.yml", "--out", "out", "--resume")).toMatch(/the plan has changed/);
});

test("--plot draws each run's end time against the variable that is not the seed", () => {
  const dir = scratch();
  const override =
    'variables: { "<t>": &t { type: ArbitraryVariable, parameters: [1, [1, 2]] } }\nlauncher: { parameters: { batch: [seed, "<t>"] } }\nterminate: { parameters: *t }';
  dir.run("run", wanderers(dir, 1), "--override", override, "--out", "out", "--plot", "p.svg");
  const svg = dir.read("p.svg");
  const heights = [...svg.matchAll(/<circle cx="[\d.]+" cy="([\d.]+)"/g)].map(
    ([, y]) => Number(svg.match(/M64 ([\d.]+)H/)[1]) - y,
  );
  expect(heights.map((height) => height / heights[0])).toEqual([...Array(6).fill(1), ...Array(6).fill(2)]);
  expect(svg).toContain(">&#60;t&#62;</text>");
});

const CROWDS = `variables: { n: &n { type: ArbitraryVariable, parameters: [2000000, [5, 2000000, 6]] } }
deployments: { type: Circle, parameters: [*n, 0, 0, 5000] }
export: CSVExporter
terminate: { type: AfterTime, parameters: 0.1 }`;

test("a run that is out of memory is one failed row, with one job or alone", async () => {
  const dir = scratch();
  dir.write("one.yml", CROWDS);
  dir.write("s.yml", `${CROWDS}\nlauncher: { parameters: { batch: n } }`);
  for (const file of ["one.yml", "s.yml"]) {
    const child = dir.shell(`export NODE_OPTIONS=--max-old-space-size=64; floornav run ${file} --out out --jobs 1`);
    expect([await child.status, child.output]).toEqual([1, expect.stringMatching(/^error: .*is out of memory/m)]);
  }
  expect(parse(dir.read("out/summary.csv"), { columns: true }).map(({ status }) => status)).toEqual([
    "ok",
    "failed",
    "ok",
  ]);
  expect(dir.list("out")).toEqual([".floornav-sweep.jsonl", "results_n-5.csv", "results_n-6.csv", "summary.csv"]);
});

test("a disk that takes no more ends the sweep with one error, and --resume finishes it", async () => {
  const dir = scratch();
  wanderers(dir, 2);
  const child = dir.shell("ulimit -f 1; floornav run s.yml --out out");
  expect([await child.status, child.output]).toEqual([
    1,
    expect.stringMatching(/^error: cannot write .*walk_seed.*\n$/m),
  ]);
  expect(dir.list("out")).toEqual([".floornav-sweep.jsonl"]);
  expect(dir.run("run", "s.yml", "--out", "out", "--resume").stdout).toMatch(/6 of 6 runs ok/);
});

test("every output is checked before the first run", () => {
  const dir = scratch();
  dir.run("run", wanderers(dir, 1), "--out", "out");
  const before = contents(dir, "out");
  const again = (...more) => dir.refuse("run", wanderers(dir, 2), "--out", "out", ...more);
  for (const option of ["--html", "--plot"]) expect(again(option, "s.yml/x")).toMatch(/cannot write s.yml\/x/);
  chmodSync(dir.file("out/walk_seed-6.txt"), 0o444);
  expect(again()).toMatch(/walk_seed-6.txt: the file is read-only/);
  expect(contents(dir, "out")).toEqual(before);
});
