import fs from "node:fs";
import { expect, test } from "vitest";
import { fromRoot, OFFICE, scratch } from "../support/command.js";

/** Prints each script that is compiled, and whether V8 took its bytecode. */
const SPY = `const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    console.log("script", require("node:path").basename(options.filename), this.cachedDataRejected === false);
  }
};`;

/** Builds the fixture with a copy of the package, which `change` may alter first. */
async function buildWithCopy(change = () => {}) {
  const dir = scratch();
  fs.cpSync(fromRoot("dist/cli"), dir.file("dist/cli"), { recursive: true });
  fs.symlinkSync(fromRoot("node_modules"), dir.file("node_modules"), "junction");
  change(dir);
  const args = ["-r", dir.write("spy.cjs", SPY), "dist/cli/main.cjs", "build", OFFICE];
  const child = dir.launch(process.execPath, args);
  expect(await child.status, child.output).toBe(0);
  expect(child.output).not.toMatch(/flag/);
  dir.run("build", OFFICE, "-o", "usual.json");
  expect(dir.read("graph.json")).toBe(dir.read("usual.json"));
  return child.output.match(/(?<=^script ).*/gm);
}

const eachCache = (visit) => (dir) => {
  for (const name of fs.readdirSync(dir.file("dist/cli"), { recursive: true }))
    if (name.endsWith(".cache")) visit(dir.file(`dist/cli/${name}`));
};

test("a build loads its three bundles from bytecode", async () => {
  expect(await buildWithCopy()).toEqual(["program.cjs true", "build.cjs true", "sharp.cjs true"]);
});

test("so does a study, which changes V8's flags for a while", async () => {
  const dir = scratch();
  const study = ["evacuate", fromRoot("fixtures/drawing.png"), "--people", "2", "--runs", "2"];
  const child = dir.launch(process.execPath, [
    "-r",
    dir.write("spy.cjs", SPY),
    fromRoot("dist/cli/main.cjs"),
    ...study,
  ]);
  expect(await child.status, child.output).toBe(0);
  expect(child.output).not.toMatch(/flag/);
  expect(child.output.match(/(?<=^script ).*/gm)).toEqual(["program.cjs true", "evacuate.cjs true", "sharp.cjs true"]);
});

test("the bytecode, which is packed, does not name the folder that it was made in", () => {
  const texts = [];
  eachCache((file) => texts.push(fs.readFileSync(file, "utf8")))({ file: fromRoot });
  expect(texts.map((text) => text.includes(fromRoot("dist")))).toEqual([false, false, false, false]);
});

test.each([
  ["missing", (file) => fs.rmSync(file)],
  ["cut short", (file) => fs.truncateSync(file, 1000)],
])("with the bytecode %s, it gives the same graph", async (_, spoil) => {
  expect(await buildWithCopy(eachCache(spoil))).toEqual(["program.cjs false", "build.cjs false", "sharp.cjs false"]);
});

test("another version of sharp is loaded as it is installed", async () => {
  const scripts = await buildWithCopy((dir) => {
    dir.write("dist/node_modules/sharp/package.json", '{ "version": "99.0.0", "main": "dist/index.cjs" }');
    const real = JSON.stringify(fromRoot("node_modules/sharp/dist/index.cjs"));
    dir.write("dist/node_modules/sharp/dist/index.cjs", `module.exports = require(${real});`);
  });
  expect(scripts).toEqual(["program.cjs true", "build.cjs true"]);
});
