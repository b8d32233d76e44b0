// Runs what the manual shows. A `console` block needs other machines; test/study/sweep/redis.test.js covers its commands.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fromRoot, scratch } from "./support/command.js";

const PAGES = [
  "README.md",
  ...readdirSync(fromRoot("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(fromRoot(page), "utf8");
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(sh|js|yaml|json)\n([\s\S]*?)^```/gm)].map(([, language, text]) => ({ language, text }));

/** A project that has floornav installed, and the fixtures beside it. */
function project() {
  const dir = scratch();
  cpSync(fromRoot("fixtures"), dir.file("fixtures"), { recursive: true });
  mkdirSync(dir.file("node_modules"));
  symlinkSync(fromRoot("."), dir.file("node_modules/floornav"), "junction");
  const node = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: dir.file("."), encoding: "utf8" });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  return { ...dir, node };
}

test.each(PAGES.filter((page) => blocksOf(page).some(({ text }) => !/^npm run/.test(text))))(
  "the examples of %s work",
  (page) => {
    const dir = project();
    for (const { language, text } of blocksOf(page)) {
      if (language === "js")
        expect(dir.node(dir.write("example.mjs", text))).toBe(
          [...text.matchAll(/^\/\/ → (.*\n)/gm)].map(([, line]) => line).join(""),
        );
      if (language === "yaml" && text.startsWith("storeys:"))
        expect(dir.run("build", dir.write("fixtures/example.yml", text))).toMatchObject({
          stdout: expect.stringMatching(/doubts: +0/),
          stderr: "",
        });
      else if (language === "yaml")
        expect(dir.run("run", dir.write("fixtures/example.yml", text)).stdout).toMatch(/^(\d+) of \1 left/);
      if (language === "json") expect(dir.run("inspect", dir.write("example.json", text)).stdout).toMatch(/floors: +1/);
      for (const [, line] of language === "sh" ? text.matchAll(/npx floornav (.*)/g) : []) {
        const words = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
        dir.run(...words);
        for (const written of words.filter((word) => word.startsWith("out/")))
          expect(existsSync(dir.file(written)), written).toBe(true);
      }
    }
  },
);

test("every link leads to a file, and to a heading that is in it", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)].map(([, target, anchor]) => ({
      file: target ? join(dirname(page), target) : page,
      anchor,
    })),
  );
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  expect(links.filter(({ file }) => !existsSync(fromRoot(file)))).toEqual([]);
  expect(links.filter(({ file, anchor }) => anchor && !anchorsOf(file).includes(anchor))).toEqual([]);
});

test("every option is in the manual", () => {
  const options = read("src/cli/program.ts")
    .match(/(?<=["\s])--[a-z-]+(?=[" ])/g)
    .filter((option) => option !== "--help");
  expect(options.filter((option) => !read("docs/command-line.md").includes(option))).toEqual([]);
});

test("the declarations compile strictly, with no Node types, and hide the internals", () => {
  const dir = project();
  const source = `import { buildGraph, type DistanceField, findPath, GraphEnvironment, type Point } from "floornav";
import type { Euclidean2DNavigationGraph } from "floornav/core";
const graph: Euclidean2DNavigationGraph = (await buildGraph("plan.png", { scale: 0.05 })).graph;
const path = findPath(graph, [0, 0], [1, 1]);
export const points: readonly Point[] = path.status === "ok" ? path.points : [];
const inferred: ReturnType<typeof findPath> = path;
export const flat: readonly Point[] = inferred.status === "ok" ? inferred.points : [];
export const waypoint = (value: ReturnType<DistanceField["at"]>): Point | undefined => value?.waypoint;
// @ts-expect-error
new GraphEnvironment(graph).bodies;
// @ts-expect-error
graph.data;
`;
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  expect(dir.node(fromRoot("node_modules/typescript/bin/tsc"), ...options, dir.write("use.mts", source))).toBe("");
});
