import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { clinic, LAYERS, ROOMS } from "../../../fixtures/generator/clinic.mjs";
import { arc, box, dxf, entity, hatch, line, polyline, text, xy } from "../../../fixtures/generator/dxf.mjs";
import { buildGraph, buildGraphFromDxf, buildGraphSync, findPath } from "../../../src/index.ts";
import { fromRoot, OFFICE, scratch } from "../../support/command.js";

const build = (style, options) => buildGraphFromDxf(clinic(style).text, { drawing: true, ...options });
const draw = (entities, options) => buildGraphFromDxf(dxf({ entities }), options);
const attributesOf = (graph) => graph.toJSON().attributes;
const areaOf = (graph) => attributesOf(graph).rooms.reduce((sum, { area }) => sum + area, 0);
const status = (graph, from, to, radius = 0) => findPath(graph, from, to, { radius }).status;
const mm = (points) => points.map((point) => point.map((value) => 1000 * value));

describe("the clinic has its rooms, doors, exit and windows", () => {
  const { aia, german, numbered } = LAYERS;
  test.each([
    ["as outlines", {}],
    ["as faces with open ends, turned", { walls: "open faces", doors: "exploded", angle: 33 }],
    ["as hatches, with sliding doors", { walls: "hatches", doors: "sliding", angle: 45 }],
    ["as wide polylines, with doors on uncut walls", { walls: "wide polylines", doors: "on the wall", angle: -12 }],
    ["as multilines, in inches", { walls: "multilines", metre: 1 / 0.0254, units: 1 }],
    ["as single lines", { walls: "single lines" }],
    ["in German, on a national grid", { layers: german, corner: [4_468_000, 5_333_000] }],
    ["on numbered layers", { layers: numbered }],
    ["on numbered layers, with open ends", { layers: numbered, walls: "open faces" }],
    ["with partitions on an unknown layer", { layers: { ...aia, partition: "X1" } }],
    ["with windows on layer 0", { layers: { ...aia, window: "0" } }],
    ["with doors, windows and furniture on layer 0", { layers: { ...aia, door: "0", window: "0", furniture: "0" } }],
    ["with one layer for all openings", { layers: { ...aia, door: "A-OPENING", window: "A-OPENING" } }],
    ["with no units", { units: 0, metre: 100 }],
    [
      "with a stray line, and one that runs off",
      { more: [line("A-WALL", [9e8, 0], [9e8, 10]), line("A-WALL", [0, 0], [-5e7, -4e7])] },
    ],
    ["with a coloured floor", { layers: numbered, more: [hatch("Layer 9", mm(box(0.15, 2.56, 3.94, 7.85)))] }],
  ])("%s", (_, style) => {
    const { graph, report } = build(style);
    const { world } = clinic(style);
    const { rooms, doors } = attributesOf(graph);
    expect(report).toMatchObject({ doors: 3, exits: 1, windows: 5, doubts: [] });
    expect(rooms.map(({ name }) => name).sort()).toEqual(Object.keys(ROOMS).sort());
    for (const { width, exit } of doors) expect(Math.abs(width - (exit ? 1 : 0.9))).toBeLessThan(0.045);
    const surgery = style.walls === "single lines" ? 4 * 5.5 : 3.88 * 5.29;
    expect(rooms.find(({ name }) => name === "Surgery").area / surgery).toBeCloseTo(1, 1);
    for (const room of Object.values(ROOMS)) expect(status(graph, world(ROOMS.Hall), world(room), 0.35)).toBe("ok");
    expect(status(graph, world(ROOMS.Hall), world([3, -0.6]))).toBe("off-floor");
  });
});

describe("walls", () => {
  const shell = [polyline("Walls", box(0, 0, 10, 6)), polyline("Walls", box(-0.2, -0.2, 10.2, 6.2))];

  test("faces lie where they are drawn, and a column is filled whatever its size", () => {
    expect(areaOf(draw(shell, { drawing: true }).graph)).toBeCloseTo(60, 2);
    const column = entity("CIRCLE", "S-COLS", xy(10, [5, 3]), 40, 1);
    expect(areaOf(draw([...shell, column], { drawing: true }).graph)).toBeCloseTo(60 - Math.PI, 0);
  });

  test("a plain build keeps the outdoors, goes through doors and not through windows", () => {
    const { graph } = build({}, { drawing: false });
    expect(findPath(graph, [6, 5], [6, 8.5]).length).toBeGreaterThan(15);
  });

  test("a long bottleneck of 0.5 m stays open", () => {
    const blocks = [box(3, 0, 7, 2.75), box(3, 3.25, 7, 6)].map((ring) => polyline("Walls", ring));
    expect(status(draw([...shell, ...blocks]).graph, [1, 3], [9, 3], 0.2)).toBe("ok");
  });

  test("a wall of 0.6 m with open ends is filled, and a slip of 2 cm is shut", () => {
    const thick = [4, 4.6].map((x) => line("Walls", [x, 0], [x, 4]));
    const { graph } = draw([...shell, ...thick, line("Walls", [8, 0.02], [8, 6])]);
    expect(
      [
        [4.3, 2],
        [6, 2],
        [9, 2],
      ].map((to) => status(graph, [1, 1], to)),
    ).toEqual(["off-floor", "ok", "unreachable"]);
  });

  test("the edge of a porch does not shut the front door in", () => {
    const porch = polyline(
      "A-WALL",
      mm([
        [-0.15, 0.2],
        [-2, 0.2],
        [-2, 2.4],
        [-0.15, 2.4],
      ]),
      { closed: false },
    );
    const { report } = build({ more: [porch] });
    expect(report).toMatchObject({ rooms: 4, exits: 1, doubts: [{ message: expect.stringContaining("porch") }] });
  });
});

test("an outlined floor is exact, has its exits, and hides the plan that it was traced over", () => {
  const entities = [
    polyline("jps-walkablearea", [
      [0, 0],
      [10, 0],
      [10, 2],
      [13, 2],
      [13, 4],
      [10, 4],
      [10, 6],
      [0, 6],
    ]),
    polyline("jps-obstacles", box(2, 2, 4, 4)),
    polyline("jps-exits", box(9.9, 1.9, 13.1, 4.1)),
    polyline("jps-exits", box(0.2, 2, 0.7, 3.5)),
    line("A-WALL", [6, 0], [6, 6]),
  ];
  const { graph } = draw(entities, { drawing: true });
  expect(areaOf(graph)).toBeCloseTo(62, 2);
  const exits = attributesOf(graph).doors.filter(({ exit }) => exit);
  expect(exits.map(({ segment, width }) => [segment[0][0], segment[1][0], width]).sort()).toEqual([
    [0, 0, 1.5],
    [13, 13, 2],
  ]);
  expect(status(graph, [1, 1], [12, 3])).toBe("ok");
});

test("rooms' names are unique, and two lines make one name", () => {
  const cells = [0, 5, 10, 15].map((x) => polyline("walkablearea", box(x, 0, x + 4, 4)));
  const labels = [
    [1, 2, "Office"],
    [6, 2, "Office"],
    [11, 2, "Staff"],
    [11, 1.7, "room"],
    [16, 2, "3068"],
  ];
  const { graph } = draw([...cells, ...labels.map(([x, y, words]) => text("0", [x, y], 0.2, words))], { rooms: true });
  expect(attributesOf(graph).rooms.map(({ name }) => name)).toEqual(["Office", "Office (2)", "Staff room", "3068"]);
});

describe("units", () => {
  const inInches = { metre: 1 / 0.0254, units: 4 };
  test.each([
    [inInches, {}, /in mm, as the header says, the plan is 0.484 m across.*--units in makes it 12.3 m/, 0.001 / 0.0254],
    [{ units: 6 }, {}, /12300 m across.*--units mm/, 1000],
    [{ metre: 100, units: 1 }, {}, /doors of 2.3 m.*--units cm/, 2.54],
    [{}, { units: "m" }, /as --units says/, 1000],
    [{ units: 0 }, {}, /names no units, so mm were taken.*--units/, 1],
    [inInches, { scale: "auto" }, /mm cannot be right, so in were taken/, 1],
    [{ more: Array(20).fill(arc("A-DOOR", [2600, 2500], 20, 0, 90)) }, {}, /^$/, 1],
    [inInches, { units: "in" }, /^$/, 1],
    [{}, { scale: 0.001, invert: true }, /--invert had no effect.*--scale had no effect/, 1],
  ])("%j with %j warns %s", (style, options, warning, factor) => {
    const { graph, report } = build(style, options);
    expect(report.warnings.join("; ")).toMatch(warning);
    expect(attributesOf(graph).doors.find(({ exit }) => exit).width / factor).toBeCloseTo(1, 1);
  });

  test("--origin moves the drawing's 0,0", () => {
    const { segment } = attributesOf(build({}, { origin: [-30, 7] }).graph).doors.find(({ exit }) => exit);
    expect(segment.map(([x, y]) => [x.toFixed(1), y.toFixed(1)]).sort()).toEqual([
      ["-30.1", "7.8"],
      ["-30.1", "8.8"],
    ]);
  });
});

test("a drawing with nothing to read says where to look", () => {
  expect(() => draw([text("0", [0, 0], 1, "Plan")])).toThrow(/model space has no lines/);
  expect(() => draw([line("A-ANNO", [0, 0], [5, 5])])).toThrow(/--layers, such as A-ANNO \(ignored\)/);
});

test("the library, the command and a scenario all take a DXF", async () => {
  const path = fromRoot("fixtures/clinic.dxf");
  expect(readFileSync(path, "utf8")).toBe(clinic().text);
  const dir = scratch();
  dir.write("plan.dxf", clinic({ units: 6 }).text);
  const { stdout } = dir.run("build", "plan.dxf", "--drawing", "--units", "mm", "--layers", "A-*");
  expect(stdout).toMatch(/wall: A-WALL\n +door: A-DOOR\n +window: A-GLAZ\n.*\n +not chosen: I-FURN/);
  for (const reader of [buildGraph, buildGraphSync])
    expect((await reader(path, { drawing: true })).graph.serialize()).toBe(
      dir.read("graph.json").replace('"scaleFrom":"given"', '"scaleFrom":"file"'),
    );
  dir.write(
    "s.yml",
    `environment: { type: ImageEnvironmentWithGraph, parameters: { path: plan.dxf, units: mm, layers: [A-WALL, A-GLAZ] } }
exits: [{ name: out, polygon: [[-1, 0], [-0.3, 0], [-0.3, 3], [-1, 3]] }]
deployments:
  - type: SpecificPositions
    parameters: [[10, 5]]
    properties: [{ type: Pedestrian }]
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate }] }]
terminate: [{ type: AllExited }, { type: AfterTime, parameters: [40] }]`,
  );
  dir.run("run", "s.yml");
  expect(dir.read("summary.csv")).toMatch(/ok,[\d.]+,1,1/);
  dir.write("plan.dwg", "AC1027\0\0\0");
  expect(dir.refuse("build", "plan.dwg")).toMatch(/plan.dwg: this is a DWG.*export the plan as DXF or PDF/);
  expect((await buildGraph(OFFICE, { units: "mm" })).report.warnings.join()).toMatch(/they are for DXF/);
});

test("a building file's storeys may be DXF, each with its own units and layers", async () => {
  const dir = scratch();
  dir.write("right.dxf", clinic().text);
  dir.write("wrong.dxf", clinic({ units: 6 }).text);
  const file = dir.write(
    "building.yml",
    `storeys:
  - { name: ground, plan: right.dxf, drawing: true }
  - { name: first, plan: wrong.dxf, elevation: 3, drawing: true, units: mm, layers: [A-*] }
stairs:
  - { name: east, from: ground, to: first, flights: [{ bottom: [[6, 0.3], [6, 1.3]], top: [[10, 0.3], [10, 1.3]] }] }`,
  );
  const { graph, report } = await buildGraph(file);
  expect(report.units).toEqual({ name: "mm", source: "the header and --units" });
  expect(report.layers.filter(({ name }) => name === "I-FURN").map(({ readAs }) => readAs)).toEqual([
    "ignored",
    "not chosen",
  ]);
  // 4 m on the plan and 3 m up make a flight of 5 m.
  expect(findPath(graph, [5, 0.8, "ground"], [11, 0.8, "first"]).length).toBeCloseTo(7, 6);
});
