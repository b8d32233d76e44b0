import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomPlans, runs, walled } from "../../support/plans.js";
import { cut, roomAt, roomFaults, roomsOf, turned } from "./plans.js";

/** Metres per pixel, so that a usual door is 18 pixels wide. */
const scale = 0.05;

/** Two rows of rooms along a corridor. A room's door is at a share of the way along its front. */
function office({ bay, corridor, wall, door, shares, furnished }) {
  const [depth, bays] = [80, shares.length / 2];
  const height = 2 * (depth + wall) + corridor;
  const [walls, middles] = [[], []];
  for (const [i, share] of shares.entries()) {
    const left = (i >> 1) * (bay + wall);
    const jamb = left + Math.round(share * (bay - door));
    const add = (x0, y0, x1, y1) => walls.push(i % 2 ? [x0, height - y1, x1, height - y0] : [x0, y0, x1, y1]);
    add(left - wall, depth, jamb, depth + wall);
    add(jamb + door, depth, left + bay + wall, depth + wall);
    add(left + bay, -1, left + bay + wall, depth + 1);
    middles.push([left + bay / 2, i % 2 ? height - 65 : 65]);
    if (!furnished) continue;
    for (const x of [12, 22, 32, 42]) for (const y of [14, 24, 44]) add(left + x, y, left + x + 2, y + 2);
    add(left + bay - 9, -1, left + bay + 1, 30);
  }
  return { width: bays * (bay + wall) - wall, height, walls, middles };
}

const offices = fc.record({
  bay: fc.integer({ min: 60, max: 100 }),
  corridor: fc.integer({ min: 24, max: 60 }),
  wall: fc.integer({ min: 2, max: 8 }),
  door: fc.integer({ min: 15, max: 26 }),
  shares: fc.array(fc.constantFrom(0, 0.2, 0.5, 0.8, 1), { minLength: 6, maxLength: 6 }),
  furnished: fc.boolean(),
});

describe("in offices along a corridor, at any angle", () => {
  test.each([scale, undefined])("every room and door is found, with the scale %s", (scale) => {
    const holds = fc.property(offices, fc.nat(89), (sizes, degrees) => {
      const { width, height, walls, middles } = office(sizes);
      const { pixels, place } = turned(degrees, width, height, walls);
      const shape = roomsOf(pixels, { scale });
      const corridor = roomAt(shape, place(width / 2, height / 2));
      const expected = middles.map((middle) => String([roomAt(shape, place(...middle)), corridor].sort()));
      expect(shape.roomCount).toBe(7);
      expect(shape.doors.map(({ rooms }) => String(rooms)).sort()).toEqual(expected.sort());
      for (const { width } of shape.doors) expect(Math.abs(width - sizes.door)).toBeLessThan(3);
    });
    fc.assert(holds, runs(40));
  });
});

describe("what is a door", () => {
  test("a gap in a wall is one, in the middle of the wall's depth", () => {
    const { doors } = roomsOf(walled(200, 100, [94, 0, 106, 40], [94, 58, 106, 100]), { scale });
    expect(doors).toMatchObject([{ width: 18, rooms: [0, 1], exit: false }]);
    expect(doors[0].segment.map(([x]) => x)).toEqual([100, 100]);
  });

  test("so is one between a wall's end and the picture's edge", () => {
    expect(roomsOf(walled(200, 100, [98, 18, 102, 100]), { scale }).doors).toMatchObject([{ width: 18 }]);
  });

  test("the gap between a building and the picture's edge is none", () => {
    const { pixels } = turned(45, 150, 150, []);
    const outdoors = { ...pixels, data: pixels.data.map((value) => 255 - value) };
    expect(roomsOf(outdoors, { scale }).roomCount).toBe(1);
  });

  test("gaps between pillars or pallets are none", () => {
    const frame = [
      [0, 0, 300, 2],
      [0, 198, 300, 200],
    ];
    for (const size of [8, 30]) {
      const row = [0, 1, 2, 3].map((i) => [150, 50 * i + 25 - size / 2, 150 + size, 50 * i + 25 + size / 2]);
      expect(roomsOf(walled(300, 200, ...frame, ...row), { scale }).roomCount).toBe(1);
    }
  });

  test("a niche is no room", () => {
    const pixels = walled(120, 100, [98, 0, 102, 44], [98, 56, 102, 100], [98, 0, 120, 38], [98, 62, 120, 100]);
    expect(roomsOf(pixels, { scale }).roomCount).toBe(1);
  });

  test("a corridor ends where it opens into a hall, but not where it bends", () => {
    const shape = roomsOf(
      walled(300, 200, [150, 0, 300, 40], [150, 70, 250, 200], [280, 0, 300, 200], [150, 195, 300, 200]),
      { scale },
    );
    expect(
      [
        [50, 50],
        [200, 55],
        [265, 150],
      ].map((point) => roomAt(shape, point)),
    ).toEqual([0, 1, 1]);
  });
});

describe("exits at the picture's edge", () => {
  const shell = [
    [0, 0, 200, 4],
    [0, 96, 200, 100],
    [196, 0, 200, 100],
  ];
  const room = walled(200, 100, ...shell, [0, 0, 4, 40], [0, 60, 4, 100]);

  test("a door-sized gap in the outer wall is one", () => {
    expect(roomsOf(room, { scale }).doors).toEqual([{ ...cut(0, 60, 0, 40), width: 20, rooms: [0], exit: true }]);
  });

  test("it is listed once if it was also given, and not at all if the doors were", () => {
    expect(roomsOf(room, { scale, exits: [cut(1, 40, 1, 60, "west")] }).doors).toMatchObject([{ name: "west" }]);
    expect(roomsOf(room, { scale, doors: [] }).doors).toEqual([]);
  });

  test("an open side, a crack and a window's recess are none", () => {
    for (const west of [
      [],
      [
        [0, 0, 4, 49],
        [0, 51, 4, 100],
      ],
      [
        [0, 0, 4, 40],
        [0, 60, 4, 100],
        [4, 0, 6, 100],
      ],
    ])
      expect(roomsOf(walled(200, 100, ...shell, ...west), { scale }).doors).toEqual([]);
  });
});

test.each([0, 1.5])("rooms found on random plans keep the guarantees at tolerance %s", (tolerance) => {
  let found = 0;
  const holds = fc.property(randomPlans(70), fc.constantFrom(undefined, 1e-9, 0.1, 0.2, 0.3, 1e9), (pixels, scale) => {
    const shape = roomsOf(pixels, { tolerance, scale });
    fc.pre(shape !== undefined);
    expect(roomFaults(shape, pixels, tolerance)).toEqual([]);
    found += shape.doors.length;
  });
  fc.assert(holds, runs(120));
  expect(found).toBeGreaterThan(100);
});
