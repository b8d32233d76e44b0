import { expect, test } from "vitest";
import { parseQueries } from "../../src/node/query-file.ts";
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

test.each([
  "from_x,from_y,to_x,to_y\n1.5,2,-3,4\n",
  "1.5,2,-3,4",
  "Walks, level 1\n\nTo X,TO_Y,name,fromX,From_y (m)\n-3,4,a,1.5,2\n,,,,\n",
  "sep=;\nfrom_x;from_y;to_x;to_y;\n1,5;2;-3;4;\n",
  '"from_x","from_y","to_x","to_y"\n"1,5","2","-3","4"\n',
  "Walks\n1.5\t2\t−3\t4\n",
  "# a note\n 1.5   2  -3  4\n",
])("queries are read from %j", (text) => {
  expect(parseQueries(text)).toEqual([{ from: [1.5, 2], to: [-3, 4], radius: undefined }]);
});

test.each([
  ["from_x,from_y,to_x,to_y\n1,2,3,4\n\n1,two,3,4\n", /line 4: from_y must be a number, not "two"/],
  ["from_x,from_y,to_x,to_y\n1,2,3\n", /line 2: to_y must be a number, but it is missing/],
  ["from_x,from_y,to_x,to_y\n1,5,2,3,4\n", /line 2: 5 values.*decimal commas/],
  ["from_x,from_y,to_x\n1,2,3\n", /line 1: the header has no to_y/],
  ["from_x,from_y,to_x,to_y\n#N/A,2,3,4\n", /line 2: from_x must be a number, not "#N\/A"/],
  ["1,2,3,4,-1\n", /line 1: radius must be 0 or more/],
  ["1,2,3\n1,2,3,4\n", /line 1: to_y/],
  ['1.5,2,3,4\n"1,200",2,3,4\n', /line 2: "," may mark decimals or thousands/],
])("a bad row is refused with its line: %j", (text, message) => {
  expect(() => parseQueries(text)).toThrow(message);
});
