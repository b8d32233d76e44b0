import { expect, test } from "vitest";
import { pgm, scratch } from "../support/command.js";
import { walled } from "../support/plans.js";
import { wanderers } from "../support/sweeps.js";

function built() {
  const dir = scratch();
  dir.run("build", dir.write("p.pgm", pgm(walled(30, 20))));
  wanderers(dir, 1);
  return dir;
}

async function shell(dir, line) {
  const child = dir.shell(line);
  return [await child.status, child.output];
}

test.each([
  ["build p.pgm -o", /^wrote: +-$/m],
  ["export graph.json --format geojson -o", /^wrote -$/m],
  ["inspect graph.json --svg", /regions/],
  ["path graph.json --from 5,5 --to 8,9 --svg", /^ok: 5 px/],
  ["run s.yml --out out --plot", /6 of 6 runs ok/],
])("%s - gives standard output the file, and standard error the rest", (command, message) => {
  const dir = built();
  dir.run(...command.split(" "), "file");
  const { stdout, stderr } = dir.run(...command.split(" "), "-");
  expect([stdout, stderr]).toEqual([dir.read("file"), expect.stringMatching(message)]);
  expect(dir.list()).not.toContain("-");
});

test.each(["-", "/dev/stdout", "/dev/fd/3"])("-o %s appends to a log, and adds nothing to a pipe", async (name) => {
  const dir = built();
  dir.write("log", "earlier\n");
  await shell(dir, `floornav build p.pgm -o ${name} >> log 3>&1`);
  await shell(dir, `floornav build p.pgm -o ${name} 3>&1 | cat >> log`);
  expect(dir.read("log")).toBe(`earlier\n${dir.read("graph.json").repeat(2)}`);
});

test("a file that goes to another descriptor leaves the results where they are", async () => {
  const dir = built();
  await shell(dir, "floornav inspect graph.json --json --svg /dev/fd/3 3> picture > figures");
  expect([dir.read("picture").slice(0, 4), JSON.parse(dir.read("figures")).regions]).toEqual(["<svg", 1]);
});

test.each(["build p.pgm -o -", "inspect graph.json", "run s.yml --dry-run", "--help"])(
  "a full disk behind standard output is a plain error for %s",
  async (command) => {
    expect(await shell(built(), `floornav ${command} > /dev/full`)).toEqual([
      1,
      expect.stringMatching(/^(6 runs\n)?error: cannot write .*: the disk is full; free some space\n$/),
    ]);
  },
);

test("outputs are checked before the input is read, and against each other", () => {
  const dir = built();
  dir.write("broken", "?");
  for (const command of ["build broken --mask", "inspect broken --html", "export broken --format wkt -o"])
    expect(dir.refuse(...command.split(" "), "p.pgm/x")).toMatch(/cannot write p.pgm\/x/);
  dir.write("study/doors.csv/x", "");
  expect(dir.refuse("evacuate", "broken")).toMatch(/cannot write study\/doors.csv/);
  expect(dir.refuse("build", "p.pgm", "-o", "-", "--svg", "/dev/stdout")).toMatch(/is also the file for -o/);
  expect(dir.refuse("run", "s.yml", "--out", "out", "--html", "out/summary.csv")).toMatch(/is also a result file/);
  expect(dir.list()).not.toContain("out");
});
