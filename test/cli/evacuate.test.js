import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pgm, scratch } from "../support/command.js";
import { walled } from "../support/plans.js";
import { freePort, NO_REDIS, startRedis } from "../support/redis.js";
import { suite } from "../support/studies.js";
import { contents, PATIENTLY } from "../support/sweeps.js";

const SMALL = ["evacuate", "suite.yml", "--people", 12, "--runs", 3, "--each-exit-closed"];

test("it ends with the time, the queue, the way out, the closures and the report", () => {
  const dir = scratch();
  suite(dir, { names: { hall: "great\nhall\u001b[2J" } });
  const { stdout, stderr } = dir.run("evacuate", "suite.yml", "--people", 60, "--runs", 2, "--each-exit-closed");
  const { time, handCalculation } = JSON.parse(dir.read("study/report.json"));
  const [mean, min, max, hand] = [time.mean, time.min, time.max, handCalculation].map(Math.round);
  expect(stdout.trimEnd().split("\n")).toEqual([
    "plan:     suite.yml, a building of 1 storey: 2 rooms, 1 door, 2 exits, 72 m²",
    `time:     ${mean} s for 60 people to leave (${min} s to ${max} s in 2 runs; ${hand} s by hand)`,
    expect.stringMatching(/^queue: {4}longest at (west|east), with \d+ people and a wait of [\d.]+ s$/),
    expect.stringMatching(/^way out: {2}longest from great.+, \d\.\d m$/),
    expect.stringMatching(/^closures: worst without west, \d+ s$/),
    expect.stringMatching(/^report: {3}study.report\.html$/),
  ]);
  expect(stdout + stderr).not.toContain("\u001b");
  expect(stderr).toMatch(/^6 of 6 runs done$/m);
  expect(stderr).toMatch(/^warning: 2 runs are too few/m);
});

test("a bare mask is read as it is, and needs a scale and an exit", () => {
  const dir = scratch();
  dir.write("hall.pgm", pgm(walled(80, 60, [30, 20, 40, 30])));
  expect(dir.refuse("evacuate", "hall.pgm")).toMatch(/give --scale/);
  const scaled = ["evacuate", "hall.pgm", "--scale", 0.1, "--runs", 1];
  expect(dir.refuse(...scaled)).toMatch(/--exit x,y/);
  expect(dir.run(...scaled, "--exit", "-0.5,3", "--exit", "8,1").stdout).toMatch(
    /^plan: +hall.pgm, read as it is.*--drawing overrules.*2 exits, 47 m²$/m,
  );
});

test("any number of threads gives the same bytes", () => {
  const dir = scratch();
  suite(dir);
  for (const jobs of [1, 3]) dir.run(...SMALL, "--jobs", jobs, "--out", `on ${jobs}`);
  expect(contents(dir, "on 3")).toEqual(contents(dir, "on 1"));
});

test.skipIf(NO_REDIS)("a worker in another folder gives the same bytes, and Redis is left empty", async () => {
  const dir = scratch();
  suite(dir);
  const { url, client } = await startRedis(dir);
  const far = dir.start(...SMALL, "--redis", url, "--out", "far");
  await expect.poll(() => far.output, PATIENTLY).toMatch(/waiting for a worker/);
  const worker = scratch().start("worker", "--redis", url, "--jobs", 1);
  expect(await far.status).toBe(0);
  worker.kill("SIGINT");
  expect([await worker.status, await client.keys("*")]).toEqual([0, []]);
  dir.run(...SMALL, "--out", "near");
  expect(contents(dir, "far")).toEqual(contents(dir, "near"));
});

describe("an earlier study stays whole", () => {
  const LONG = ["evacuate", "suite.yml", "--people", 50, "--runs", 12, "--jobs", 1];
  const JOURNAL = "study/.floornav-study/.floornav-sweep.jsonl";

  function earlier() {
    const dir = scratch();
    dir.run("evacuate", suite(dir), "--runs", 1);
    const before = contents(dir, "study");
    const expectWhole = () => {
      for (const [name, text] of Object.entries(before)) expect(dir.read(`study/${name}`), name).toBe(text);
    };
    return { dir, before, expectWhole };
  }

  test.each(["SIGINT", "SIGKILL"])("after %s, and --resume finishes the new one", async (signal) => {
    const { dir, expectWhole } = earlier();
    const child = dir.start(...LONG);
    await expect
      .poll(() => existsSync(dir.file(JOURNAL)) && dir.read(JOURNAL).includes('"index":0'), PATIENTLY)
      .toBe(true);
    child.kill(signal);
    expect(await child.status).toBe(signal === "SIGINT" ? 130 : null);
    expectWhole();
    expect(dir.refuse(...LONG, "--resume", "--delay", 5)).toMatch(
      /cannot resume: an option has changed since the study in study began/,
    );
    expectWhole();
    dir.run(...LONG, "--resume");
    dir.run(...LONG, "--out", "whole");
    expect(contents(dir, "study")).toEqual(contents(dir, "whole"));
  });

  test("when Redis is not there", async () => {
    const { dir, before } = earlier();
    expect(dir.refuse(...SMALL, "--redis", `redis://127.0.0.1:${await freePort()}`)).toMatch(/cannot use Redis/);
    expect(contents(dir, "study")).toEqual(before);
  });

  test("when the disk takes the runs but not the report, and --resume does no run again", async () => {
    const { dir, expectWhole } = earlier();
    // A run's record is under 56 blocks of 512 bytes, and the page is over.
    const child = dir.shell("ulimit -f 56; floornav evacuate suite.yml --people 2 --runs 2");
    expect([await child.status, child.output]).toEqual([
      1,
      expect.stringMatching(/^error: cannot write .*report.html/m),
    ]);
    expectWhole();
    // With no run left to do, it has no need of the Redis that is not there.
    dir.run(
      "evacuate",
      "suite.yml",
      "--people",
      2,
      "--runs",
      2,
      "--resume",
      "--redis",
      `redis://127.0.0.1:${await freePort()}`,
    );
    expect(JSON.parse(dir.read("study/report.json"))).toMatchObject({ people: 2, runs: 2 });
  });
});
