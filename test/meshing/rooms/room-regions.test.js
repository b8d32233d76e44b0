import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, lerp } from "../../../src/geometry/point.js";
import { dice, randomPlans, runs, walled } from "../../support/plans.js";
import { seedsOn } from "../guarantees.js";
import { cut, roomAt, roomFaults, roomsOf, turned } from "./plans.js";

const PARTITION = [
  [46, 0, 54, 15],
  [46, 35, 54, 50],
];
const twoRooms = walled(100, 50, ...PARTITION);

describe("doors that are given", () => {
  test.each([
    ["runs into the jambs", cut(50, 11, 50, 39)],
    ["stops short of them", cut(50, 19, 50, 31)],
    ["is askew", cut(47.3, 14.2, 52.9, 36.1)],
    ["joins two corners", cut(46, 15, 46, 35)],
    ["lies along the wall's face", cut(54, 12, 54, 38)],
    ["just misses the wall's face", cut(55.5, 13, 55.2, 37)],
  ])("a cut that %s parts two rooms by a door of the clear width", (_, door) => {
    const shape = roomsOf(twoRooms, { doors: [door] });
    expect([shape.roomCount, roomAt(shape, [20, 20]), roomAt(shape, [80, 20])]).toEqual([2, 0, 1]);
    expect(shape.doors).toMatchObject([{ width: 20, rooms: [0, 1], exit: false }]);
    expect(shape.doors[0].segment.map(([, y]) => y)).toEqual([15, 35]);
  });

  test("a door beside a wall ends in the middle of that wall's side, and keeps its name", () => {
    const { doors } = roomsOf(walled(100, 50, [48, 18, 52, 50]), { doors: [cut(50, 2, 50, 20, "store")] });
    expect(doors).toEqual([{ ...cut(50, 0, 50, 18, "store"), width: 18, rooms: [0, 1], exit: false }]);
  });

  test("a post in a door takes from its width", () => {
    const { doors } = roomsOf(walled(100, 50, ...PARTITION, [48, 23, 52, 27]), { doors: [cut(50, 15, 50, 35)] });
    expect(doors).toMatchObject([{ ...cut(50, 15, 50, 35), width: 16 }]);
  });

  test("an end that pokes through a thin wall leaves the room beyond whole", () => {
    const pixels = walled(100, 60, [0, 9, 100, 10], [48, 30, 52, 60]);
    expect(roomsOf(pixels, { doors: [cut(50, 7, 50, 31)] }).roomCount).toBe(3);
  });

  test.each([
    ["is in a wall", cut(50, 2, 50, 10)],
    ["is off the picture", cut(-50, 2, -50, 30)],
    ["is far from any wall", cut(20, 20, 20, 30)],
    ["has no length", cut(50, 20, 50, 20)],
    ["is not a number", cut(Number.NaN, 0, 50, Infinity)],
  ])("a cut that %s is skipped", (_, door) => {
    expect(roomsOf(twoRooms, { doors: [door] })).toMatchObject({ roomCount: 1, doors: [] });
  });

  test("a cut that crosses or repeats an earlier one is skipped", () => {
    const doors = [cut(47, 15, 53, 35, "first"), cut(53, 15, 47, 35, "across"), cut(47, 15, 53, 35, "again")];
    expect(roomsOf(twoRooms, { doors }).doors.map(({ name }) => name)).toEqual(["first"]);
  });

  test("a cut that one can walk round is no door", () => {
    const pixels = walled(100, 50, [48, 20, 52, 30]);
    expect(roomsOf(pixels, { doors: [cut(50, 0, 50, 20)] })).toMatchObject({ roomCount: 1, doors: [] });
  });

  test("separate floors are rooms, numbered in reading order", () => {
    const shape = roomsOf(walled(60, 60, [28, 0, 32, 60], [0, 28, 60, 32], [0, 58, 30, 60]), { doors: [] });
    expect(
      [
        [9, 50],
        [50, 50],
        [9, 9],
        [50, 9],
      ].map((point) => roomAt(shape, point)),
    ).toEqual([0, 1, 2, 3]);
  });
});

describe("exits", () => {
  const porch = walled(60, 50, [0, 0, 4, 50], [4, 0, 7, 15], [4, 35, 7, 50]);

  test.each([cut(4, 15, 4, 35), cut(1.5, 37, 2, 13), cut(6.5, 12, 6, 38), cut(5, 17, 3, 33)])(
    "a line near the doorway's outer end is put on it: $segment",
    (exit) => {
      const { doors } = roomsOf(porch, { doors: [], exits: [exit] });
      expect(doors).toEqual([{ ...cut(4, 35, 4, 15), width: 20, rooms: [0], exit: true }]);
    },
  );

  test("on a plain wall it keeps its length, and takes the nearer side of a thin one", () => {
    const { doors } = roomsOf(walled(60, 50, [30, 0, 32, 50]), { doors: [], exits: [cut(32.5, 10, 32.5, 20)] });
    expect(doors).toMatchObject([{ ...cut(32, 20, 32, 10), width: 10, rooms: [1] }]);
  });

  test("one with no floor's edge near is dropped", () => {
    expect(roomsOf(porch, { doors: [], exits: [cut(30, 15, 30, 35), cut(-9, 15, -9, 35)] }).doors).toEqual([]);
  });
});

describe.each([0, 1.5, 4])("at tolerance %s", (tolerance) => {
  test("a rough door and exit are placed at any angle", () => {
    const walls = [
      [96, -1, 104, 30],
      [96, 70, 104, 101],
      [-1, -1, 10, 25],
      [-1, 75, 10, 101],
    ];
    const holds = fc.property(fc.nat(359), fc.nat(), (degrees, seed) => {
      const { pixels, place } = turned(degrees, 200, 100, walls);
      const random = dice(seed);
      const near = (x, y) => place(x + 5 * random() - 2.5, y + 5 * random() - 2.5);
      const [doors, exits] = [[{ segment: [near(100, 30), near(100, 70)] }], [{ segment: [near(0, 25), near(0, 75)] }]];
      const shape = roomsOf(pixels, { doors, exits, tolerance });
      const [door, exit] = [false, true].map((wanted) => shape.doors.find(({ exit }) => exit === wanted));
      expect([shape.roomCount, shape.doors.length]).toEqual([2, 2]);
      expect(Math.abs(door.width - 40)).toBeLessThan(1.5);
      expect(Math.abs(exit.width - 50)).toBeLessThan(2 + tolerance);
      expect(distance(lerp(...exit.segment, 0.5), place(0, 50))).toBeLessThan(3 + tolerance);
      expect(exit.rooms).toEqual([roomAt(shape, place(50, 50))]);
    });
    fc.assert(holds, runs(60));
  });

  test("random cuts on random plans keep the guarantees", () => {
    let placed = 0;
    const holds = fc.property(randomPlans(60), fc.nat(), (pixels, seed) => {
      const random = dice(seed);
      // Whole numbers make cuts run along walls and through corners.
      const number = (size) => (seed % 2 ? Math.round : Number)(random() * (size + 6) - 3);
      const line = () => cut(number(pixels.width), number(pixels.height), number(pixels.width), number(pixels.height));
      const [doors, exits] = [12, 4].map((length) => Array.from({ length }, line));
      const shape = roomsOf(pixels, { doors, exits, tolerance, seeds: seedsOn(pixels, seed) });
      fc.pre(shape !== undefined);
      expect(roomFaults(shape, pixels, tolerance)).toEqual([]);
      placed += shape.doors.filter(({ exit }) => !exit).length;
    });
    fc.assert(holds, runs(120));
    expect(placed).toBeGreaterThan(100);
  });
});
