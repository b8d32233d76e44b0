import { expect, test } from "vitest";
import { pgm, scratch } from "../support/command.js";
import { walled } from "../support/plans.js";

function rooms() {
  const dir = scratch();
  dir.run("build", dir.write("p.pgm", pgm(walled(90, 20, [30, 0, 32, 17], [60, 0, 62, 20]))), "--origin", "-20,0");
  return dir;
}

test("one query prints its path; one with no path says why, and exits 2", () => {
  const dir = rooms();
  const ask = (to, ...more) => dir.attempt("path", "graph.json", "--from", "-13,13", "--to", to, ...more);
  expect(ask("-10,9", "--json").stdout).toBe('{"status":"ok","length":5,"points":[[-13,13],[-10,9]]}\n');
  expect(ask("11,5")).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/off-floor: the goal, 11,5, is in no region/),
  });
  expect(ask("25,5", "--radius", 2)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/too-narrow: .*radius of 2/),
  });
  expect(ask("25,5", "--svg", "p.svg").status).toBe(0);
  expect(dir.read("p.svg")).toContain("<polyline");
});

test("a CSV gives a line for each row, in order, each with its own radius", () => {
  const dir = rooms();
  dir.write(
    "q.csv",
    Buffer.from("\ufefffrom_x,from_y,to_x,to_y,radius\r\n0,9,25,9,2\r\n0,9,25,9,\r\n0,9,60,9,0\r\n", "utf16le"),
  );
  const { stdout } = dir.run("path", "graph.json", "--queries", "q.csv", "--json", "--radius", 1);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).status),
  ).toEqual(["too-narrow", "ok", "unreachable"]);
  expect(dir.refuse("path", "graph.json", "--from", "1,1")).toMatch(/--to/);
});

test("exported Menge files load again", () => {
  const dir = rooms();
  dir.run("export", "graph.json", "--format", "menge-nav", "-o", "m.nav");
  dir.run("export", "m.nav", "--format", "menge-roadmap", "-o", "r.txt");
  expect(dir.run("path", "m.nav", "--from", "0,9", "--to", "25,9", "--roadmap", "r.txt").stdout).toMatch(/^ok/);
  expect(dir.refuse("export", "m.nav", "--format", "menge", "-o", "x")).toMatch(/did you mean/);
});

test("--snap moves an end out of a wall by the nearer face, and off-floor says how far that is", () => {
  const dir = rooms();
  const ask = (...more) => dir.attempt("path", "graph.json", "--from", "2,5", "--to", "10.625,5", ...more);
  for (const short of [[], ["--snap", 0.6]])
    expect(ask(...short)).toMatchObject({ status: 2, stdout: expect.stringMatching(/--snap 0.63 reaches the floor/) });
  expect(ask("--snap", 0.63).stdout).toBe("ok: 8 px: 2,5 → 10,5 (--snap moved the goal by 0.625 px)\n");
  expect(JSON.parse(ask("--snap", 9, "--json").stdout)).toMatchObject({ length: 8, snapped: [0, 0.625] });
  expect(ask("--snap", -1).stderr).toMatch(/^error: --snap must be a number of 0 or more/);
});

test.each(["menge-nav", "menge-roadmap"])("%s at map coordinates comes with a remedy that works", (format) => {
  const dir = scratch();
  const exported = (origin, as = format) => {
    dir.run("build", dir.write("p.pgm", pgm(walled(90, 20))), "--scale", 0.05, "--origin", origin);
    return dir.run("export", "graph.json", "--format", as, "-o", "out").stderr;
  };
  expect(exported("500000,5400000")).toMatch(/^warning: Menge reads 32-bit .* 0.5 apart.* --origin 0,0 /);
  expect([exported("0,0"), exported("-100,50"), exported("500000,5400000", "wkt")]).toEqual(["", "", ""]);
});
