import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { COPIES, generateDrawing, rasterise, STYLES } from "../../../fixtures/generator/index.mjs";
import { buildGraph, buildGraphFromPixels, Euclidean2DNavigationGraph, FloornavError } from "../../../src/index.ts";
import { faults } from "../../meshing/guarantees.js";
import { FLOOR_CHECKS, faultsOf, judgeDrawing } from "../../support/judge-drawing.js";
import { randomPlans, runs } from "../../support/plans.js";

async function read(options, copy) {
  const drawing = generateDrawing(options);
  const result = await buildGraph(await rasterise(drawing, { copy }), { drawing: true, scale: drawing.scale });
  return { ...result, truth: drawing.truth, verdict: judgeDrawing(result.graph, drawing.truth) };
}

const WAYS = [...FLOOR_CHECKS, "missedExits", "windowExits"];

test.each(STYLES)("a flat in the %s style is walkable as drawn, and has its exits", async (style) => {
  expect(faultsOf((await read({ seed: 2, kind: "flat", style })).verdict, WAYS)).toEqual([]);
});

test.each(["scan", "photo"])("so is a %s of a house", async (copy) => {
  expect(faultsOf((await read({ seed: 2, kind: "house", style: "solid" }, copy)).verdict, WAYS)).toEqual([]);
});

test("a door beside a corner keeps the stub of wall between them, and so its width", async () => {
  const { verdict } = await read({ seed: 101, kind: "house", style: "solid" });
  expect(faultsOf(verdict, ["openWalls", "wrongWidths"])).toEqual([]);
});

test("a heavy border round hollow walls encloses no room", async () => {
  const { verdict } = await read({ seed: 130, kind: "flat", style: "hollow" });
  expect(faultsOf(verdict, ["keptOutdoors"])).toEqual([]);
});

test("hatching is no window", async () => {
  const { report, truth } = await read({ seed: 320, kind: "flat", style: "hatched" });
  expect(report.windows).toBe(truth.windows.length);
});

test("the strip between two plans on one sheet is no room, though a stray line stands at its mouth", async () => {
  const door = (x, y) => `<path d="M${x} ${y}v60h-6v-60z" fill="#fff" stroke="#fff" stroke-width="14"/>
    <path d="M${x} ${y}h60a60 60 0 0 1 -60 60" stroke-width="1.5"/>`;
  const plan = (x) => `<path d="M${x} 150h400v1000h-400zm200 0v1000m-200 -500h400" stroke-width="12"/>
    ${door(x + 203, 300)}${door(x + 203, 900)}`;
  const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="1140" height="1300"><rect width="1140" height="1300" fill="#fff"/>
    <g fill="none" stroke="#000">${plan(100)}${plan(632)}<path d="M506 1156v60" stroke-width="1.5"/></g></svg>`;
  const { graph } = await buildGraph(await sharp(Buffer.from(sheet)).png().toBuffer(), { drawing: true });
  expect([400, 566].map((x) => Boolean(graph.regionAt([x, 900])))).toEqual([true, false]);
});

test.each(["#ffc850", "#60b0ff", "#70d060"])("a hairline door is seen on a floor of vivid %s", async (fill) => {
  const door = (y) => `<path d="M197 ${y}h6v30h-6z" fill="#fff" stroke-width="0.6"/>
    <path d="M203 ${y}h30a30 30 0 0 1 -30 30" stroke-width="0.6"/>`;
  const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="500"><rect width="400" height="500" fill="#fff"/>
    <g fill="none" stroke="#000"><path d="M40 40h320v420h-320z" fill="${fill}" stroke-width="6"/>
    <path d="M200 40v420M40 180h320M40 320h320" stroke-width="6"/>${[90, 230, 370].map(door).join("")}</g></svg>`;
  const { report } = await buildGraph(await sharp(Buffer.from(sheet)).png().toBuffer(), { drawing: true });
  expect([report.doors, report.doubts.filter(({ message }) => /sliding|yard/.test(message))]).toEqual([3, []]);
});

/** The graph keeps its guarantees on the floor that was recognised, and its file loads. */
function expectSound({ graph, mask }) {
  const { data, ...size } = mask();
  expect(faults(graph, { ...size, data: data.map((level) => (level === 255 ? 255 : 0)) })).toEqual([]);
  expect(Euclidean2DNavigationGraph.fromJSON(graph.serialize()).serialize()).toBe(graph.serialize());
}

test("any mask, read as a drawing, gives a sound graph or is refused for having no floor", () => {
  const holds = fc.property(randomPlans(90), (pixels) => {
    let result;
    try {
      result = buildGraphFromPixels(pixels, { drawing: true, minArea: 0 });
    } catch (error) {
      if (error instanceof FloornavError && /no floor/.test(error.message)) return;
      throw error;
    }
    expectSound(result);
  });
  fc.assert(holds, runs(80));
});

test("any generated drawing, however coarse, gives a sound graph", async () => {
  const choices = [fc.nat(), fc.constantFrom(...STYLES), fc.constantFrom(...COPIES), fc.integer({ min: 8, max: 22 })];
  const holds = fc.asyncProperty(...choices, async (seed, style, copy, resolution) => {
    const drawing = generateDrawing({ seed, kind: "flat", style, scale: 1 / resolution });
    expectSound(await buildGraph(await rasterise(drawing, { copy }), { drawing: true }));
  });
  await fc.assert(holds, runs(6));
});
