import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDelay } from "../../../src/study/findings/delays.ts";
import { calculateByHand } from "../../../src/study/findings/hand-calculation.ts";
import { counted, metres, seconds } from "../../../src/study/findings/phrases.ts";
import { marginOf, runsNeededFor, timesOf } from "../../../src/study/findings/spread.ts";
import { Tally } from "../../../src/study/findings/tally.ts";
import { runs } from "../../support/plans.js";

describe("the spread of the runs", () => {
  test("of 1 to 20 has the sample's deviation, and 19 as its 95th percentile", () => {
    const times = timesOf(Array.from({ length: 20 }, (_, k) => 20 - k));
    expect(times).toEqual({ mean: 10.5, sd: expect.closeTo(Math.sqrt(35), 9), min: 1, p95: 19, max: 20 });
  });

  test.each([
    [2, 12.706],
    [10, 2.262],
    [11, 2.228],
    [20, 2.093],
    [121, 1.98],
  ])("in %i runs has Student's t of %f", (count, t) => {
    expect(Math.abs(marginOf(Math.sqrt(count), count) - t)).toBeLessThan(0.001);
  });

  test("needs the fewest runs that give the mean to 5%, and at least five", () => {
    // 2.110 × 10 ÷ √18 is 4.97, and 2.120 × 10 ÷ √17 is 5.14.
    expect([10, 0].map((sd) => runsNeededFor({ mean: 100, sd }))).toEqual([18, 5]);
  });
});

describe("a delay", () => {
  test.each([30, "30", " 30 s", "10-50", "10 – 50 s", "10..50", [10, 50]])("of %j has a median of 30 s", (given) => {
    expect(readDelay(given).quantile(0.5)).toBe(30);
  });

  test("of a kind of building is its Weibull distribution", () => {
    expect(readDelay("Lecture Hall").yaml).toBe("{ type: Weibull, parameters: [28.9, 1.13] }");
    expect(readDelay("office").quantile(1 - 1 / Math.E)).toBeCloseTo(139.3);
  });

  test.each(["", "-5", "40-10", "1-2-3", "1,5", "2 min", "school", "constructor", Number.NaN, Infinity, []])(
    "of %j is refused",
    (given) => expect(() => readDelay(given)).toThrow(/^--delay/),
  );
});

test("the hand calculation finds the set of rooms that is slowest to empty", () => {
  const width = fc.integer({ min: 6, max: 20 }).map((tenths) => tenths / 10);
  const room = fc.record({ people: fc.nat(80), link: fc.nat(), width, exit: fc.option(width, { freq: 2 }) });
  const extra = fc.array(fc.tuple(fc.nat(), fc.nat(), width), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(room, { minLength: 1, maxLength: 7 }), extra, (rooms, more) => {
      const doors = [
        ...rooms.map((own, k) => ({ rooms: k ? [k, own.link % k] : [0], width: own.width })),
        ...rooms.flatMap(({ exit }, k) => (exit ? { rooms: [k], width: exit } : [])),
        ...more.map(([a, b, wide]) => ({ rooms: [a % rooms.length, b % rooms.length], width: wide })),
      ]
        .filter(({ rooms: [a, b] }) => a !== b)
        .map((door, k) => ({ ...door, name: `door ${k}`, exit: door.rooms.length === 1 }));
      let slowest = 0;
      for (let set = 1; set < 2 ** rooms.length; set++) {
        const isIn = (k) => (set >> k) & 1;
        const people = rooms.reduce((sum, own, k) => sum + isIn(k) * own.people, 0);
        const ways = doors.filter((door) => door.rooms.filter(isIn).length === 1);
        slowest = Math.max(slowest, people / ways.reduce((sum, door) => sum + 1.3 * (door.width - 0.3), 0));
      }
      const ways = { tooNarrow: [], farthest: [], beyond: () => 0 };
      const people = rooms.map((own) => own.people);
      expect(calculateByHand({ rooms, doors, stairs: [] }, ways, people, { closed: [] }).time).toBeCloseTo(slowest, 6);
    }),
    runs(200),
  );
});

test("a tally's median is a finished run, and its band holds the finished runs alone", () => {
  const tally = new Tally([0], 2);
  const room = { people: 2, trapped: 0, users: 2, mostAtOnce: 2, clearedAt: 0 };
  for (const [run, departures] of [[3, 30], [1], [2, 10], [4, 20]].entries())
    tally.add(run, { departures, rooms: [{ ...room, stuck: 2 - departures.length }], doors: [] });
  expect([tally.unfinished, tally.medianRun]).toEqual([1, 3]);
  expect(tally.meanCurve).toEqual([
    { share: 0.5, min: 2, mean: 3, max: 4 },
    { share: 1, min: 10, mean: 20, max: 30 },
  ]);
});

test("a place's time is a mean over the runs that used it, and its crowding over all", () => {
  const tally = new Tally([0], 1);
  const rooms = [{ people: 1, trapped: 0, users: 1, mostAtOnce: 1, clearedAt: 0, stuck: 0 }];
  for (const [run, values] of [
    [10, 8, 0],
    [20, 0, 0],
  ].entries()) {
    const maps = { clearAt: Float32Array.from(values), density: Float32Array.from(values) };
    tally.add(run, { departures: [30], rooms, doors: [], maps });
  }
  expect([...tally.meanMap("clearAt")]).toEqual([15, 8, 0]);
  expect([...tally.meanMap("density")]).toEqual([15, 4, 0]);
});

test.each([0, 999, 999.5, 12_345, 1_234_567])("%d is counted as in English", (count) => {
  expect(counted(count)).toBe(Math.round(count).toLocaleString("en"));
});

test("a figure reads the same before and after report.json rounds it", () => {
  expect([metres(37.348), seconds(52.497)]).toEqual([metres(37.35), seconds(52.5)]);
});
