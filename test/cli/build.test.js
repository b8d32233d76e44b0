import { mkdirSync, readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { fromRoot, OFFICE, pgm, scratch } from "../support/command.js";
import { walled } from "../support/plans.js";

const TWO_ROOMS = pgm(walled(60, 20, [20, 0, 22, 20]));

test("build reports, gives the same bytes twice, and draws every region", async () => {
  const dir = scratch();
  const { stdout } = dir.run("build", OFFICE, "--scale", 0.05, "-o", "a.json", "--svg", "a.svg", "--png", "a.png");
  dir.run("build", OFFICE, "--scale", 0.05, "-o", "b.json");
  expect(dir.read("a.json")).toBe(dir.read("b.json"));
  expect(stdout).toMatch(/walls: .*automatic.*\nmarkers: +3\n[\s\S]*floors: +1 kept, 1 dropped/);
  const svg = dir.read("a.svg");
  for (const { key } of JSON.parse(dir.read("a.json")).nodes) expect(svg).toContain(`id="region-${key}"`);
  expect(svg).toMatch(/<image id="plan"[\s\S]*id="dropped" d="M[\s\S]*id="seeds">\n<circle[\s\S]*>5 m</);
  expect((await sharp(dir.file("a.png")).stats()).entropy).toBeGreaterThan(2);
});

test("neighbouring regions get different colours", () => {
  const dir = scratch();
  dir.run("build", OFFICE, "--svg", "a.svg");
  const colours = new Map(
    [...dir.read("a.svg").matchAll(/id="region-(\d+)"[^>]*fill="(#\w+)"/g)].map(([, key, colour]) => [key, colour]),
  );
  const { edges } = JSON.parse(dir.read("graph.json"));
  expect(edges.filter(({ source, target }) => colours.get(source) === colours.get(target))).toEqual([]);
});

test.each([
  [[], { floors: 2, area: 1160 }],
  [["--keep", "largest"], { floors: 1, area: 760 }],
  [["--min-area", 401], { floors: 1, area: 760 }],
  [["--origin", "-10,-10", "--seed", "-5,-5", "--min-area", 900], { floors: 1, area: 400 }],
  [["--origin=-10,-10", "--seed=-5,-5", "--keep", "all"], { floors: 2, area: 1160 }],
  [["--scale", 0.5], { floors: 2, area: 290 }],
])("inspect shows the floors that %j keeps", (options, figures) => {
  const dir = scratch();
  dir.run("build", dir.write("p.pgm", TWO_ROOMS), ...options);
  expect(JSON.parse(dir.run("inspect", "graph.json", "--json").stdout)).toMatchObject({
    ...figures,
    regions: figures.floors,
    passages: 0,
  });
});

test.each([
  ["a missing file", null, [], /cannot read p\.png: no such file/],
  ["an empty file", "", [], /p\.png: the file is empty/],
  ["text", "hello\n", [], /p\.png: not an image/],
  ["a cut-off PNG", readFileSync(OFFICE).subarray(0, 3000), [], /p\.png: the image is damaged/],
  ["a plan with no floor", pgm(walled(9, 9, [0, 0, 9, 9])), [], /no floor.*--invert/],
  ["a seed in a wall", TWO_ROOMS, ["--seed", "21,5"], /--seed 21,5 is in a wall/],
  ["a seed outside", TWO_ROOMS, ["--seed", "210,5"], /outside the plan/],
  ["a misspelt colour", TWO_ROOMS, ["--wall-color", "blak"], /--wall-color: "blak".*"black"/],
  ["a negative tolerance", TWO_ROOMS, ["--tolerance", -1], /--tolerance must be/],
  ["a scale that is no number", TWO_ROOMS, ["--scale", "5cm"], /--scale.*5cm/],
  ["a misspelt method", TWO_ROOMS, ["--method", "navigater"], /did you mean "navigator"/],
  ["--keep marked with no marker", TWO_ROOMS, ["--keep", "marked"], /no marker/],
  ["a picture that cannot be written", TWO_ROOMS, ["--svg", "folder"], /cannot write folder/],
  ["writing over the plan", TWO_ROOMS, ["--png", "p.png"], /also an input/],
])("%s is refused, and the earlier graph stays", (_, content, options, message) => {
  const dir = scratch();
  if (content !== null) dir.write("p.png", content);
  mkdirSync(dir.file("folder"));
  dir.write("graph.json", "earlier work");
  expect(dir.refuse("build", "p.png", ...options)).toMatch(message);
  expect(dir.read("graph.json")).toBe("earlier work");
  expect(dir.list().filter((name) => name.startsWith("."))).toEqual([]);
});

test("likely mistakes are warned of, with the option to change", () => {
  const dir = scratch();
  dir.write("p.pgm", TWO_ROOMS);
  expect(dir.run("build", "p.pgm", "--marker-color", "red").stderr).toMatch(
    /warning: no pixel has the colour red.*--marker-color/,
  );
  expect(dir.run("build", "p.pgm", "--seed", "5,5", "--seed", "40,5").stderr).toMatch(
    /seed at 5.5,4.5 is in a room that is sealed off.*--clean/,
  );
  const closet = dir.write("closet.pgm", pgm(walled(90, 90, [9, 0, 10, 10], [0, 9, 10, 10])));
  expect(dir.run("build", closet, "--seed", "5,5").stderr).toMatch(/sealed off from a large floor.*--keep all/);
  expect(dir.run("build", dir.write("dark.pgm", pgm(walled(60, 60, [0, 0, 60, 58])))).stderr).toMatch(/try --invert/);
});

test("--drawing reports rooms and exits, calls its scale a guess, and is short for three options", () => {
  const dir = scratch();
  const build = (...options) => dir.run("build", fromRoot("fixtures/drawing.png"), "--scale", "auto", ...options);
  const { stdout } = build("--drawing", "-o", "a.json", "--svg", "a.svg");
  expect(stdout).toMatch(/rooms: +18\ndoors: +18\nwindows: +31\nexits: +3\n/);
  for (const text of [stdout, dir.read("a.svg")]) expect(text).toMatch(/guess/);
  build("--clean", "--rooms", "--keep", "indoors", "-o", "b.json");
  expect(dir.read("b.json")).toBe(dir.read("a.json"));
});

test("a scenario's plan takes the options for drawings", () => {
  const dir = scratch();
  const path = fromRoot("fixtures/drawing.png");
  const scenario = (options) =>
    dir.write(
      "s.yml",
      JSON.stringify({
        environment: { type: "ImageEnvironmentWithGraph", parameters: { path, drawing: true, ...options } },
        terminate: [{ type: "AfterTime", parameters: [0.1] }],
      }),
    );
  dir.run("run", scenario({ scale: "auto" }), "--html", "run.html");
  expect(dir.read("run.html")).toMatch(/exit 3/);
  expect(dir.refuse("run", scenario({ method: "navigator" }))).toMatch(/rooms need the whole floor/);
  expect(dir.refuse("run", scenario({ scale: "1:0" }))).toMatch(/scale/);
});
