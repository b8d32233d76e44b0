import { readFileSync } from "node:fs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { buildGraph, loadGraph } from "../../src/index.ts";
import { parseBuilding } from "../../src/meshing/building-file/parse-building.ts";
import { versionNeeded } from "../../src/meshing/building-file/version.ts";
import { describeReport } from "../../src/meshing/pipeline/report.ts";
import { fromRoot, scratch } from "../support/command.js";
import { box } from "../support/plans.js";
import { STORED_BUILDING, storedBuildingIn } from "../support/stored-storeys.js";
import { flight, OPEN_FRONT, SVG_PLACE, wingDxf, wingSvg } from "../support/wing.js";

const dxf = (style) => ({ plan: scratch().write("p.dxf", wingDxf(style)), drawing: true });
const svg = (style) => ({ plan: scratch().write("p.svg", wingSvg(style)), ...SVG_PLACE });
const build = (storeys, version = 2) =>
  buildGraph(scratch().write("b.yml", JSON.stringify({ version, storeys: [storeys].flat() }, null, 1)));
const kinds = ({ graph }) => graph.doubts.map(({ kind, severe }) => `${kind}${severe ? "!" : ""}`);
const widths = (doors) => doors.map(({ width }) => Math.round(10 * width) / 10).sort();
const upright = (x, from, to) => [from, to].map((y) => [x, y]);
const level = (y, from, to) => [from, to].map((x) => [x, y]);
const linesOf = (promise) =>
  promise.catch(({ message }) => [...message.matchAll(/, line (\d+): /g)].map(([, n]) => +n));

test("a building needs version 2 for its keys alone, and they work without it", () => {
  const needed = (more, top = "") =>
    versionNeeded(parseBuilding(`{ ${top} storeys: [{ plan: p.png, ${more} }] }`, "b"));
  const keys = [
    "ground: true",
    "rotate: 9",
    "upper: true",
    "edits: [void: [1, 1]]",
    "accepted: [{ kind: a, at: [1, 1] }]",
  ];
  expect(keys.map((key) => needed(key))).toEqual([2, 2, 2, 2, 2]);
  expect([needed("edits: [room: [1, 1]]"), needed("scale: auto", "version: 2,")]).toEqual([1, 2]);
});

test("the stored version 2 file opens whole", async () => {
  const built = await buildGraph(fromRoot("test/stored/v2-building.yml"));
  expect(built.graph.rooms).toMatchObject([{ people: 7 }]);
  expect([built.graph.exits.length, built.graph.storeys[0].symbols.map(({ kind }) => kind)]).toEqual([1, ["void"]]);
});

describe("several mistakes are refused at once", () => {
  const changed = (...pairs) => {
    const dir = scratch();
    const text = pairs.reduce((last, pair) => last.replace(...pair), storedBuildingIn(dir));
    return linesOf(buildGraph(dir.write("b.yml", text)));
  };
  test("those of the text, with a missing plan", async () => {
    const lines = changed(
      ["plan: v1", "plan: no"],
      ["elevation: 3", "elevaton: 3"],
      ["{ door:", "{ dor:"],
      ["to: first", "to: x"],
    );
    expect(await lines).toEqual([4, 11, 17, 22]);
  });
  test("those of edits and of a missing plan", async () => {
    const dir = scratch();
    storedBuildingIn(dir);
    const edits = ["room: [90, 9]", "void: [90, 9]", "room: [2, 2]", "exit: [[90, 1], [90, 2]]", "room: [80, 9]"];
    const text = `storeys:\n- plan: no.png\n- plan: v1-building.png\n  scale: 0.1\n  edits:\n  - ${edits.join("\n  - ")}`;
    expect(await linesOf(buildGraph(dir.write("b.yml", text)))).toEqual([2, 6, 7, 9, 10]);
  });
});

describe("enclosed ground", () => {
  test("a void takes a room, outdoors makes its door an exit, and indoors undoes either", async () => {
    const [plan, at] = [dxf(), [6, 5]];
    const of = async (...edits) => {
      const { graph } = await build({ ...plan, edits });
      return [graph.rooms.length, graph.exits.length, graph.doors.length, graph.area];
    };
    const whole = await of();
    const less = expect.closeTo(whole[3] - 3.8 * 4.8, 0);
    expect(await of({ void: at })).toEqual([5, 1, 5, less]);
    expect(await of({ outdoors: at })).toEqual([5, 2, 6, less]);
    expect(await of({ void: at }, { indoors: at })).toEqual(whole);
    expect(await of({ outdoors: [10, 1] }, { indoors: [10, 1] })).toEqual(whole);
  });

  test.each(["TERRACE", "LIFT"])("what was dropped as a %s comes back with its door", async (name) => {
    const plan = dxf({ names: [undefined, name] });
    expect((await build(plan)).graph.roomAt([6, 5])).toBeUndefined();
    const built = await build({ ...plan, edits: [{ indoors: [6, 5] }] });
    expect(built.graph.roomAt([6, 5]).area).toBeCloseTo(3.8 * 4.8, 0);
    expect([widths(built.graph.doors), kinds(built)]).toEqual([[0.9, 0.9, 0.9, 0.9, 0.9, 1.2], []]);
  });

  test("a room with an open front is doubted, and indoors closes it; the open air is refused", async () => {
    const png = await sharp(Buffer.from(wingSvg({ walls: OPEN_FRONT })), { density: 144 })
      .flatten({ background: "#fff" })
      .png()
      .toBuffer();
    const plan = { plan: scratch().write("p.png", png), drawing: true, scale: 0.02, origin: [-4, -4] };
    const read = await build(plan);
    expect(kinds(read)).toEqual(["dropped-floor!"]);
    const { graph } = await build({ ...plan, edits: [{ indoors: read.graph.doubts[0].at }] });
    expect([graph.exits.length, graph.doubts.some(({ severe }) => severe)]).toEqual([1, false]);
    expect(graph.roomAt([8, 5]).area / (7.8 * 5)).toBeCloseTo(1, 1);
    await expect(build({ ...plan, edits: [{ indoors: [10, -2] }] })).rejects.toThrow(/in the open.*floor edit/);
  });
});

test("a door that was read is narrowed and shut by edits, also on a lattice finer than the picture", async () => {
  const edits = [{ exit: upright(0, 0.5, 1.3) }, { door: level(2, 4.5, 5.1) }, { wall: box(8.4, 1.9, 9.5, 2.1) }];
  const built = await build({ ...svg(), edits });
  expect([widths(built.graph.doors), kinds(built)]).toEqual([[0.6, 0.8, 0.9, 0.9, 0.9], ["unreachable-room!"]]);
});

test("joined rooms keep their people in version 2, and version 1 warns of those it loses", async () => {
  const edits = [{ room: [2, 5], people: 5 }, { room: [6, 5], people: 7 }, { floor: box(3.8, 2.1, 4.2, 6.9) }];
  const [first, second] = [await build({ ...dxf(), edits }, 1), await build({ ...dxf(), edits })];
  expect([first, second].map(({ graph }) => graph.roomAt([2, 5]).people)).toEqual([7, 12]);
  expect([first, second].map(({ report }) => report.warnings)).toEqual([[expect.stringMatching(/add up to 12/)], []]);
});

test("in version 2 an edit renames no room or door elsewhere", async () => {
  const plan = dxf({ names: Array(5).fill(" ") });
  const names = async (...edits) => {
    const { graph } = await build([
      { ...plan, edits },
      { ...plan, elevation: 3 },
    ]);
    const doors = graph.doors.filter(({ segment }) => segment[0][0] > 12).map(({ name }) => name);
    return [
      ["storey 1", "storey 2"].flatMap((storey) => [14, 18].map((x) => graph.roomAt([x, 5, storey]).name)),
      doors,
    ];
  };
  const before = await names();
  expect(before[0]).toEqual(["room 4", "room 5", "room 10", "room 11"]);
  expect(await names({ void: [2, 5] }, { floor: box(7.8, 2.1, 8.2, 6.9) })).toEqual(before);
  expect(await names({ door: level(5, 0.1, 3.9) }, { exit: level(7, 1, 2) })).toEqual(before);
});

describe("doubts", () => {
  test("an outer door upstairs is no exit, unless the storey is at ground level or an edit makes it one", async () => {
    const plan = dxf();
    const of = async (more) => {
      const built = await build([plan, { ...plan, elevation: 3, ...more }]);
      return [built.graph.exits.length, kinds(built)];
    };
    expect(await of({})).toEqual([1, ["no-stair!", "upper-exit"]]);
    expect(await of({ ground: true })).toEqual([2, []]);
    expect(await of({ edits: [{ exit: upright(0, 0.4, 1.6) }] })).toEqual([2, []]);
  });

  test("a cupboard that is cut off is not severe, and an accepted room is no longer", async () => {
    const cupboard = [{ wall: box(1.5, 5.5, 1.6, 7) }, { wall: box(0, 5.5, 1.6, 5.6) }];
    expect(kinds(await build({ ...dxf(), edits: cupboard }))).toEqual(["unreachable-room"]);
    const shut = { ...dxf(), edits: [...cupboard, { wall: box(8.4, 1.9, 9.5, 2.1) }] };
    const { graph, report } = await build(shut);
    expect(describeReport(report)).toMatch(/2, 1 of them severe\n {2}1\. at \S+ \d: SEVERE: nobody can reach OFFICE 3/);
    const [x, y] = graph.doubts[0].at;
    const of = async (kind, at) => (await build({ ...shut, accepted: [{ kind, at }] })).graph.doubts[0];
    const accepted = await of("unreachable-room", [x + 0.5, y]);
    expect([accepted.accepted, accepted.severe]).toEqual([true, undefined]);
    expect([(await of("scale", [x, y])).severe, (await of("unreachable-room", [x + 5, y])).severe]).toEqual([
      true,
      true,
    ]);
  });

  test.each([
    [0.04, []],
    [0.4, ["scale!"]],
    [0.01, ["scale!"]],
  ])("a scale of %d where 0.04 is right gives %j", async (scale, expected) => {
    const { plan, ...place } = svg();
    expect(kinds(await buildGraph(plan, { ...place, scale }))).toEqual(expected);
  });
});

describe("an upper floor", () => {
  const upper = (treads) => buildGraph(dxf({ treads }).plan, { upper: true });
  test("leaves by the door of its stairwell, and not by its outer door", async () => {
    const built = await upper([...flight(16.1, 17.9, 3.6), ...flight(18.1, 19.9, 3.6)]);
    expect([widths(built.graph.exits), kinds(built)]).toEqual([[0.9], ["upper-exit"]]);
    expect(built.graph.exits[0].segment[0][1]).toBeCloseTo(2, 1);
  });

  test("leaves by one end of an open stair, at its width", async () => {
    const treads = flight(0.1, 1.2, 10).map((tread) => tread.map(([y, x]) => [x, y]));
    const { graph } = await upper(treads);
    expect(widths(graph.exits)).toEqual([1.1]);
    expect(graph.roomAt([11, 0.6])).toBeUndefined();
  });

  test("is refused if it has no stair", () => expect(upper([])).rejects.toThrow(/--upper needs the stairs/));
});

describe("a version 1 file whose edits were made on an older reading", () => {
  const [names, edits] = [[undefined, "TERRACE"], [{ room: [6, 5], people: 3 }]];
  test.each([
    ["an SVG is read as a picture", svg, /read as a picture/],
    ["a DXF keeps the ground", dxf, /that was kept/],
  ])("%s, with a warning; version 2 refuses it", async (_, planOf, warning) => {
    const storey = { ...planOf({ names }), edits };
    const { graph, report } = await build(storey, 1);
    expect([graph.roomAt([6, 5]).people, report.warnings]).toEqual([3, [expect.stringMatching(warning)]]);
    await expect(build(storey)).rejects.toThrow(/misses the floor/);
  });

  test("a wall over what is now dropped is no error, and an edit that cannot fit is a severe doubt", async () => {
    expect((await build({ ...dxf({ names }), edits: [{ wall: box(4.2, 2.2, 7.8, 6.8) }] }, 1)).report.warnings).toEqual(
      [],
    );
    expect(kinds(await build({ ...dxf(), edits: [{ exit: upright(4, 4, 5) }] }, 1))).toEqual(["lost-edit!"]);
  });
});

test("a graph's plan facts are checked, unless they are a user's own attributes", async () => {
  const json = (await buildGraph(STORED_BUILDING)).graph.toJSON();
  const load = (changes, from = json) =>
    loadGraph(scratch().write("g.json", JSON.stringify({ ...from, attributes: { ...from.attributes, ...changes } })));
  const [storey, ...rest] = json.attributes.storeys;
  expect(() => load({ storeys: [{ ...storey, fromPlan: [1, 0] }, ...rest] })).toThrow(/fromPlan must be six numbers/);
  const old = JSON.parse(readFileSync(fromRoot("test/stored/v2-rooms.json"), "utf8"));
  expect(load({ symbols: "ISO 7010", fromPlan: "A-101" }, old).attributes.symbols).toBe("ISO 7010");
});
