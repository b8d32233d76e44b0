import { readFileSync } from "node:fs";
import semver from "semver";
import { expect, test } from "vitest";
import { fromRoot } from "./support/command.js";

const read = (name) => readFileSync(fromRoot(name), "utf8");
const { engines, version } = JSON.parse(read("package.json"));

test("the lock file is of this version, and ties no package to a registry", () => {
  const lock = JSON.parse(read("package-lock.json"));
  expect(lock.version).toBe(version);
  expect(Object.keys(lock.packages).filter((name) => lock.packages[name].resolved)).toEqual([]);
});

test("every dependency runs on every Node that engines and the README promise", () => {
  const needed = Object.entries(JSON.parse(read("package-lock.json")).packages).filter(
    ([, { dev, optional, engines }]) => !dev && !optional && engines?.node,
  );
  expect(needed.length).toBeGreaterThan(5);
  expect(needed.filter(([, each]) => !semver.subset(engines.node, each.engines.node)).map(([name]) => name)).toEqual(
    [],
  );
  expect(read("README.md")).toContain(`Node ${engines.node.replace(">=", "")} or later`);
});
