import { expect, test } from "vitest";
import { occupancy, steadyFlow, timesBetween, wholeFlow } from "../../bench/validate/measures.mjs";
import { motionOf } from "../../bench/validate/motion.mjs";
import { readTable, withRows } from "../../bench/validate/page.mjs";
import { cellsOf, limited, measured, renderTable, rising } from "../../bench/validate/rows.mjs";

/** 10 s of a walk, at the simulation's step. */
const walk = (at) => Array.from({ length: 201 }, (_, k) => ({ time: k / 20, ...at(k / 20, k) }));
const eastward = ({ x }) => -x;

test("the steady flow leaves out a straggler that the whole flow counts", () => {
  const times = [...Array.from({ length: 99 }, (_, k) => k / 2), 99];
  expect([steadyFlow(times), wholeFlow(times)]).toEqual([2, 1]);
});

test("one who crosses a line again is timed from the first crossing", () => {
  const crossings = [
    ["start", 1],
    ["start", 2],
    ["start", 3],
    ["finish", 8],
  ].map(([line, time]) => ({ line, time, id: 0 }));
  expect(timesBetween({ crossings: () => crossings }, "start", "finish")).toEqual([7]);
});

test("occupancy counts only those within the box and the time", () => {
  const walks = [1, 2, 9].map((y) => walk((time) => ({ x: y * time * 0.1, y })));
  const { count, speed } = occupancy(walks, [0, 0, 5, 3], [2, 6]);
  expect(count).toBe(2);
  expect(speed).toBeCloseTo(0.15);
});

test("motion tells a straight walk from a zigzag, a circle and a retreat", () => {
  const of = (at) => motionOf(walk(at), eastward);
  expect(of((time) => ({ x: time, y: 0 }))).toMatchObject({ trembles: 0, spins: 0, backwards: 0, seconds: 10 });
  // 200 steps have 199 turns, and each but the first undoes the one before.
  expect(of((time, k) => ({ x: time, y: 0.02 * (k % 2) }))).toMatchObject({ trembles: 198, spins: 0 });
  // 30 radians are four whole turns.
  expect(of((time) => ({ x: Math.cos(3 * time), y: Math.sin(3 * time) }))).toMatchObject({ trembles: 0, spins: 4 });
  expect(of((time) => ({ x: Math.min(time, 14 - time), y: 0 })).backwards).toBeCloseTo(3);
});

test("a row fails on a mean that is too far off, on one seed beyond a limit, and on what could not be measured", () => {
  const verdicts = (...rows) => rows.map(({ passed }) => passed);
  expect(
    verdicts(
      measured("", 2, [1.5, 2]),
      measured("", [1, 2], [2.2]),
      limited("", [1, 2], [1, 2]),
      rising("", "", [[1], [2]]),
    ),
  ).toEqual([true, true, true, true]);
  expect(
    verdicts(
      measured("", 2, [1.6]),
      measured("", [1, 2], [2.4]),
      measured("", 2, [Number.NaN]),
      limited("", [1, 2], [1, 1, 2.1]),
      limited("", [1, 2], []),
      rising("", "", [[1], [3], [2]]),
    ),
  ).toEqual(Array(6).fill(false));
  const row = { ...measured("door", 2, [1.6]), of: "openings", role: "fitted" };
  expect(cellsOf(row)).toEqual(["openings", "door", "fitted", "2", "1.60", "**fail**, -20%"]);
});

test("a case's new rows take the place of its old ones in the page, and the rest stays", () => {
  const row = (of, found) => ({ of, name: "flow", role: "test", expected: "", found });
  const pageOf = (...rows) => `Before\n\n<!-- validate: Doors -->\n\n${renderTable(rows.map(cellsOf))}\n\nAfter\n`;
  const page = pageOf(row("a", "1"), row("b", "2"), row("b", "3"), row("gone", "4"));
  expect(withRows(page, "Doors", ["a", "new", "b"], [row("b", "$& 5"), row("new", "6")])).toBe(
    pageOf(row("a", "1"), row("new", "6"), row("b", "$& 5")),
  );
  expect(readTable(withRows(page, "Doors", ["a"], [row("a", "x | y\nz")]), "Doors")).toEqual([
    ["a", "flow", "test", "", "x &#124; y z", ""],
  ]);
  expect(() => withRows(page, "Stairs", [], [])).toThrow("no table under <!-- validate: Stairs -->");
});
