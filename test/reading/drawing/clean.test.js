import sharp from "sharp";
import { expect, test } from "vitest";
import { buildGraph } from "../../../src/index.ts";
import { OFFICE } from "../../support/command.js";
import { house, statuses, WIDTH } from "../../support/drawings.js";

const stroke = (path, width) => `<path d="${path}" fill="none" stroke="#000" stroke-width="${width}"/>`;
const door = (wall, width) => stroke(`M${170 + wall} 100h36a36 36 0 0 1-36 36`, width);
/** The word HOPE, 14 high. */
const label = (width) => stroke("M70 80v14m0-7h8m0-7v14M85 80h8v14h-8zM100 94v-14h8v7h-8M123 80h-8v14h8m-8-7h7", width);

async function floorArea(style, zoom, clean, angle = 0) {
  const picture = await sharp(house(style))
    .resize(WIDTH * zoom)
    .png()
    .toBuffer();
  const result = await buildGraph(await sharp(picture).rotate(angle, { background: "white" }).png().toBuffer(), {
    clean,
    tolerance: 0,
  });
  return { graph: result.graph, area: result.graph.area / zoom ** 2 };
}

test.each([
  { thickness: 6, pen: 1, zoom: 1 },
  { thickness: 6, pen: 2, zoom: 1 },
  { thickness: 6, pen: 1.5, zoom: 5 },
  { thickness: 4, pen: 3, zoom: 2 },
  { thickness: 2, pen: 2, zoom: 1 },
  { thickness: 1, pen: 1, zoom: 3 },
])("labels and doors go, and walls stay: %j", async ({ thickness, pen, zoom }) => {
  const style = { thickness, more: door(thickness, pen) + label(pen) };
  const [bare, asDrawn, cleaned] = [
    await floorArea({ thickness }, zoom, false),
    await floorArea(style, zoom, false),
    await floorArea(style, zoom, true),
  ];
  expect(statuses(asDrawn.graph).study).toBe("off-floor");
  expect(statuses(cleaned.graph, 14)).toEqual(statuses(bare.graph, 14));
  expect(Math.abs(cleaned.area - bare.area)).toBeLessThan(12);
});

test("a plan that is turned is cleaned too", async () => {
  const [bare, cleaned] = [
    await floorArea({}, 2, false, 27),
    await floorArea({ more: door(6, 1.5) + label(1.5) }, 2, true, 27),
  ];
  expect(Math.abs(cleaned.area / bare.area - 1)).toBeLessThan(0.005);
});

test("a thin partition between thick walls stays, and so does a pillar", async () => {
  const style = { thickness: 10, more: `${stroke("M231 30v180", 2)}<rect x="110" y="110" width="9" height="9"/>` };
  expect((await floorArea(style, 1, true)).area).toBe((await floorArea(style, 1, false)).area);
});

test("a plan with nothing to clean keeps its walls", async () => {
  const [plain, cleaned] = [await buildGraph(OFFICE), await buildGraph(OFFICE, { clean: true })];
  expect(Math.abs(cleaned.graph.area / plain.graph.area - 1)).toBeLessThan(0.002);
});
