import { expect, test } from "vitest";
import { findPath } from "../../../src/core.ts";
import { applyEdits } from "../../../src/meshing/storeys/edits.ts";
import { readStoreyPlan } from "../../../src/meshing/storeys/read-storey.ts";
import { pixelCount } from "../../../src/reading/mask/runs.ts";
import { buildingOf } from "../../support/buildings.js";
import { box, plan, within } from "../../support/plans.js";

/** Two rooms of 4 m × 4 m in walls of 0.2 m, from x = 0.2 and from x = 4.4, with a door from y = 1 to y = 2. */
const ROOMS = [
  [2, 2, 42, 42],
  [44, 2, 84, 42],
  [41, 10, 45, 20],
];
const pixels = plan(86, 44, (x, y) => ROOMS.some((room) => within(x, y, room)));

const edited = (...edits) => buildingOf({ storeys: [{ name: "ground", plan: pixels, edits }] });
const across = ({ graph }, y) => findPath(graph, [2, y], [6, y]);
const SHUT = { wall: box(4.2, 0.9, 4.4, 2.1) };

test("a building of one storey has rooms, and its paths need no storey and have no height", () => {
  const built = edited();
  expect(built.graph.doors).toMatchObject([{ name: "door 1", width: 1, rooms: [0, 1], storey: 0 }]);
  expect(across(built, 1.5)).toEqual({
    status: "ok",
    length: 4,
    points: [
      [2, 1.5],
      [6, 1.5],
    ],
  });
});

test("a wall over a door shuts it", () => {
  const built = edited(SHUT);
  expect([built.graph.doors, across(built, 1.5).status]).toEqual([[], "unreachable"]);
});

test.each([4.15, 4.2, 4.3, 4.45])("a door that is drawn at x = %d opens the wall through its thickness", (x) => {
  const built = edited(SHUT, {
    door: [
      [x, 3],
      [x, 3.8],
    ],
    name: "hatch",
  });
  expect(built.graph.doors).toMatchObject([{ name: "hatch", width: expect.closeTo(0.8, 6), exit: false }]);
  expect(across(built, 3.4).length).toBeCloseTo(4, 9);
});

test("edits apply in order", () => {
  const door = {
    door: [
      [4.3, 1],
      [4.3, 2],
    ],
  };
  expect([edited(SHUT, door), edited(door, SHUT)].map((built) => across(built, 1.5).status)).toEqual([
    "ok",
    "unreachable",
  ]);
});

test("a door over one that was read takes its place, and one across open floor parts a room", () => {
  expect(
    edited({
      door: [
        [4.3, 0.8],
        [4.3, 2.2],
      ],
      name: "wide",
    }).graph.doors,
  ).toMatchObject([{ name: "wide", width: expect.closeTo(1.4, 6) }]);
  const { graph } = edited({
    door: [
      [2, 0.2],
      [2, 4.2],
    ],
    name: "arch",
  });
  expect(graph.roomAt([1, 2]).area).toBeCloseTo(1.8 * 4, 6);
});

test("an exit reaches the wall's outer face, and has one room", () => {
  const { graph } = edited(
    {
      exit: [
        [8.45, 2],
        [8.45, 3],
      ],
      name: "east",
    },
    { room: [6, 3], name: "hall", people: 12 },
  );
  const [{ name, segment, width, rooms }] = graph.exits;
  expect([name, segment[0][0], segment[1][0], width]).toEqual([
    "east",
    ...[8.6, 8.6, 1].map((v) => expect.closeTo(v, 6)),
  ]);
  expect(rooms.map((room) => graph.rooms[room])).toMatchObject([{ name: "hall", people: 12 }]);
});

test("floor takes a wall away, and a wall takes floor", () => {
  const { area } = edited().graph;
  expect(edited({ floor: box(4.2, 2, 4.4, 4.2) }).graph.area - area).toBeCloseTo(0.2 * 2.2, 6);
  expect(edited({ wall: box(1, 1, 2, 3) }).graph.area - area).toBeCloseTo(-2, 6);
});

test("a wall that is thinner than a pixel still has no hole", () => {
  expect(
    across(
      edited({
        wall: [
          [2.5, 0],
          [2.51, 0],
          [3.51, 4.4],
          [3.5, 4.4],
        ],
      }),
      1.5,
    ).status,
  ).toBe("unreachable");
});

test("a name that several storeys give is followed by each storey's", () => {
  const storey = (name, elevation) => ({ name, elevation, plan: pixels, edits: [{ room: [2, 2], name: "hall" }] });
  const { graph } = buildingOf({ storeys: [storey("ground", 0), storey("first", 3)] });
  expect(graph.rooms.map(({ name }) => name)).toEqual(["hall (ground)", "room 2", "hall (first)", "room 4"]);
});

test.each([
  [[{ wall: box(20, 20, 21, 21) }], /line \d+: the wall misses the floor \(the plan spans 0,0 to 8.6,4.4/],
  [[{ floor: box(20, 20, 21, 21) }], /the floor is nowhere near/],
  [
    [
      {
        door: [
          [20, 1],
          [20, 2],
        ],
        name: "far",
      },
    ],
    /the door "far" misses the floor/,
  ],
  [
    [
      {
        door: [
          [8.5, 1],
          [8.5, 2],
        ],
      },
    ],
    /the door leads outdoors; make it an exit/,
  ],
  [
    [
      {
        exit: [
          [20, 1],
          [20, 2],
        ],
        name: "far",
      },
    ],
    /the exit "far" misses the floor/,
  ],
  [
    [
      {
        exit: [
          [4.3, 3],
          [4.3, 4],
        ],
      },
    ],
    /the exit has floor on both sides/,
  ],
  [[{ room: [4.3, 3.5], name: "nook" }], /the room "nook" at 4.3,3.5 misses the floor/],
  [
    [
      { room: [2, 2], name: "a" },
      { room: [6, 2], name: "a" },
    ],
    /the name "a" is taken on this storey/,
  ],
  [[{ wall: box(-1, -1, 20, 20) }], /leave it no floor/],
])("%j is refused", (edits, message) => {
  expect(() => edited(...edits)).toThrow(message);
});

test("a short line in a doorway names the door or the exit, and leaves it as wide as it was", () => {
  const line = (x, from, to) => [from, to].map((y) => [x, y]);
  const { graph } = edited(
    { exit: line(0.1, 1, 3) },
    { exit: line(0.1, 1.8, 2.2), name: "west" },
    { door: line(4.3, 1.4, 1.6), name: "middle" },
  );
  const spans = graph.doors.map(({ name, width, segment: [a, b] }) => [name, width, Math.abs(a[1] - b[1])]);
  expect(spans.sort()).toEqual([
    ["middle", 1, expect.closeTo(1, 6)],
    ["west", 2, expect.closeTo(2, 6)],
  ]);
});

test("a floor that reaches beyond the plan is cut off, with a warning", () => {
  expect(edited({ floor: box(8, 1, 8.6, 2) }).report.warnings).toEqual([]);
  expect(edited({ floor: box(8, 1, 12, 2) }).report.warnings).toEqual([
    expect.stringMatching(/line \d+: the floor is cut off at the plan's edge .*0,0 to 8.6,4.4/),
  ]);
});

test("an exit onto floor that was dropped does not bring that floor back", () => {
  const exit = [
    [4.3, 3],
    [4.3, 3.8],
  ];
  const sealed = plan(86, 44, (x, y) => ROOMS.slice(0, 2).some((room) => within(x, y, room)));
  const storey = { name: "ground", plan: sealed, keep: "marked", seeds: [[2, 2]], edits: [{ exit }] };
  const { graph } = buildingOf({ storeys: [storey] });
  expect([graph.rooms.length, graph.exits.length]).toEqual([1, 1]);
  expect(graph.area).toBeLessThan(16.2);
});

test("a floor that nearly covers a room taken for the outdoors makes all of it a room, which a door can open", () => {
  const sealed = plan(86, 44, (x, y) => ROOMS.slice(0, 2).some((room) => within(x, y, room)));
  const read = readStoreyPlan(sealed, { scale: 0.1, threshold: 128, keep: "marked", seeds: [[2, 2]], rooms: true });
  const draft = applyEdits({ ...read, outdoors: read.spare, spare: read.outdoors }, [
    { at: "", kind: "floor", polygon: box(4.5, 0.2, 8.4, 4.2) },
    {
      at: "",
      kind: "door",
      line: [
        [4.3, 3],
        [4.3, 3.8],
      ],
    },
  ]);
  expect([pixelCount(draft.outdoors), draft.doors.length]).toEqual([0, 1]);
});
