// Pages whose figures are known from their geometry: a corridor with four offices north of it, on A3 at 1:100.
import { describe, expect, test } from "vitest";
import { buildGraph, findPath } from "../../../src/index.ts";
import { ratioOf } from "../../../src/reading/scale/written.ts";
import { figureOf } from "../../../src/reading/symbols/dimensions.ts";

// In metres from the building's corner, which lies 5 m from the page's left and 10 m from its bottom.
const on = ([x, y]) => [10 * (x + 5), 297 - 10 * (y + 10)];
const line = (points, style = "") => `<polyline points="${points.map(on).join(" ")}" ${style}/>`;
const box = (x0, y0, x1, y1, style) =>
  line(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
      [x0, y0],
    ],
    style,
  );
const text = (at, words, size = 4) =>
  `<text transform="translate(${on(at)})" font-size="${size}" fill="#000" stroke="none">${words}</text>`;
const THIN = 'stroke="#0a0" stroke-width=".1"';
const swing = ([x, y], from) => {
  const at = (k) => [
    x + 0.9 * Math.cos(((from + 7.5 * k) * Math.PI) / 180),
    y + 0.9 * Math.sin(((from + 7.5 * k) * Math.PI) / 180),
  ];
  return line([...Array.from({ length: 13 }, (_, k) => at(k)), [x, y]], THIN);
};
const LEFTS = [0, 5, 10, 15];
const HOLLOW = [
  [-0.2, -0.2, 20.2, 0],
  [-0.2, 8, 20.2, 8.2],
  [20, 0, 20.2, 8],
  [-0.2, 0, 0, 0.5],
  [-0.2, 1.4, 0, 8],
  ...[5, 10, 15].map((x) => [x - 0.06, 2.12, x + 0.06, 8]),
  [0, 2, 1, 2.12],
  ...LEFTS.map((x) => [x + 1.9, 2, Math.min(20, x + 6), 2.12]),
];
const page = (...more) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="420mm" height="297mm" viewBox="0 0 420 297">
  <g fill="none" stroke="#000" stroke-width=".3">${HOLLOW.map((wall) => box(...wall)).join("")}
  ${LEFTS.map((x, k) => swing([x + 1, 2.12], 0) + text([x + 2, 7], "Office") + text([x + 2, 6.5], 101 + k)).join("")}
  ${swing([-0.2, 0.5], 90)}${more.join("")}</g></svg>`);
const STATED = text([25, -8], "SCALE 1:100");
const read = (bytes, options) => buildGraph(bytes, { drawing: true, scale: "auto", ...options });
const world = ([x, y]) => [x + 5, y + 10];
const status = (graph, from, to) => findPath(graph, world(from), world(to), { radius: 0.3 }).status;

describe("the scale", () => {
  const dimension = [
    line(
      [
        [0, -3],
        [20, -3],
      ],
      THIN,
    ),
    ...[0, 20].map((x) =>
      line(
        [
          [x, -3.3],
          [x, -1],
        ],
        THIN,
      ),
    ),
    text([9.45, -2.8], "20000"),
  ];
  const bar = [0, 2, 4, 6].map((metres) => text([22 + metres, -5], metres, 2));
  test.each([
    ["is the stated one", [STATED], "stated", 0.001],
    ["is a dimension's", dimension, "dimensions", 0.001],
    ["is a bar's", bar, "dimensions", 0.02],
    ["is the doors'", [], "doors", 0.01],
  ])("%s", async (_, more, from, slack) => {
    const { graph, report } = await read(page(...more));
    expect([graph.attributes.scaleFrom, report.scale.estimated]).toEqual([from, from === "doors"]);
    expect(Math.abs(graph.attributes.fromPlan[0] / 0.1 - 1)).toBeLessThan(slack);
  });

  test("that is stated is overruled aloud where the doors belie it", async () => {
    const { graph, report } = await read(page(text([25, -8], "SCALE 1:200"), ...dimension));
    expect(graph.attributes.fromPlan[0]).toBeCloseTo(0.1, 4);
    expect(report.warnings.join()).toMatch(/the stated 1:200 .* was overruled by 1 dimension/);
  });

  test("is written in many ways", () => {
    expect(["1:100", "1/96", `1/8"=1'-0"`, `3/16" = 1'`, `1" = 20'`, "2:3"].map(ratioOf)).toEqual([
      100,
      96,
      96,
      64,
      240,
      Number.NaN,
    ]);
    expect(["3 600", "3,6 m", `10'-6"`, "A1"].map((words) => figureOf(words)?.value)).toEqual([
      3600,
      3.6,
      expect.closeTo(3.2004, 4),
      undefined,
    ]);
  });
});

test("rooms have their names, numbers and sizes, and each pen its role", async () => {
  const { graph, report } = await read(page(STATED));
  expect(graph.rooms.map(({ name }) => name)).toEqual([
    "Office 101",
    "Office 102",
    "Office 103",
    "Office 104",
    "room 5",
  ]);
  expect(graph.rooms[1].area / (4.88 * 5.88)).toBeCloseTo(1, 1);
  expect(graph.doors.map(({ width }) => width)).toEqual(Array(5).fill(expect.closeTo(0.9, 1)));
  expect(report).toMatchObject({ exits: 1, doubts: [] });
  expect(report.layers).toEqual([
    { name: "pen #000000 0.3", readAs: "wall" },
    { name: "pen #00aa00 0.1", readAs: "door" },
  ]);
});

test("a duct that runs through doors is no wall, unless --layers says so", async () => {
  const bytes = page(STATED, box(7.8, 0, 8.1, 6, 'stroke="#00f"'), box(0.5, 2.4, 19, 2.7, 'stroke="#00f"'));
  expect(status((await read(bytes)).graph, [2, 1], [17, 5])).toBe("ok");
  expect(status((await read(bytes, { layers: "*,pen #0000ff*=wall" })).graph, [2, 1], [17, 5])).toBe("unreachable");
});

test("treads are floor and a stair, and UP names no room", async () => {
  const treads = Array.from({ length: 10 }, (_, k) =>
    line([
      [8 + 0.28 * k, 0],
      [8 + 0.28 * k, 2],
    ]),
  );
  const { graph } = await read(page(STATED, ...treads, text([7, 1], "UP")));
  expect(status(graph, [2, 1], [17, 5])).toBe("ok");
  expect(graph.attributes.symbols.map(({ kind }) => kind)).toEqual(["stair"]);
  expect(graph.rooms.at(-1).name).toBe("room 5");
});

test("a large crossed box is a void, and no floor", async () => {
  const cross = [
    box(16, 3.5, 19.5, 8, THIN),
    line(
      [
        [16, 3.5],
        [19.5, 8],
      ],
      THIN,
    ),
    line(
      [
        [16, 8],
        [19.5, 3.5],
      ],
      THIN,
    ),
  ];
  const wide = [
    box(5.1, 4, 9.9, 8, THIN),
    line(
      [
        [5.1, 4],
        [9.9, 8],
      ],
      THIN,
    ),
    line(
      [
        [5.1, 8],
        [9.9, 4],
      ],
      THIN,
    ),
  ];
  const { graph } = await read(page(STATED, ...cross, ...wide));
  expect([status(graph, [2, 1], [7, 6]), status(graph, [2, 1], [8, 3]), status(graph, [2, 1], [18, 6])]).toEqual([
    "off-floor",
    "ok",
    "off-floor",
  ]);
  expect(graph.attributes.symbols.map(({ kind }) => kind)).toEqual(["void", "void"]);
});

test("--crop keeps things in their place, and --rotate turns them about 0,0", async () => {
  const other = box(25, 0, 32, 8) + box(25.2, 0.2, 31.8, 7.8);
  const { graph } = await read(page(STATED, other), {
    crop: [...on([-2, 10]), ...on([22, -2])],
    rotate: 90,
    origin: [100, 0],
  });
  const [a, b, c, d, e, f] = graph.attributes.fromPlan;
  const [x, y] = on([2, 1]);
  expect([a * x + c * y + e, b * x + d * y + f]).toEqual([expect.closeTo(89, 2), expect.closeTo(7, 2)]);
  expect(findPath(graph, [89, 7], [85, 22]).status).toBe("ok");
  expect(graph.bounds.maxY).toBeCloseTo(25, 1);
  await expect(read(page(STATED), { crop: [400, 0, 410, 5] })).rejects.toThrow(
    /--crop 400,0,410,5 holds none of the plan/,
  );
  await expect(read(page(STATED), { crop: [1, 2, 1, 5] })).rejects.toThrow(/--crop must be two opposite corners/);
});
