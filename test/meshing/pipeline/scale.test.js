import sharp from "sharp";
import { expect, test } from "vitest";
import { buildGraph } from "../../../src/index.ts";
import { fromRoot } from "../../support/command.js";
import { drawn, house, pdf, WIDTH } from "../../support/drawings.js";

async function metresAcross(plan, options) {
  const { attributes } = (await buildGraph(plan, { scale: "1:100", ...options })).graph;
  expect(attributes.scaleEstimated).toBeUndefined();
  return attributes.image.width * attributes.scale;
}

test("auto guesses the scale from the doors, and says that it is a guess", async () => {
  const { graph, report } = await buildGraph(fromRoot("fixtures/drawing.png"), { drawing: true, scale: "auto" });
  expect(Math.abs(graph.attributes.scale / 0.02 - 1)).toBeLessThan(0.15);
  expect([graph.attributes.scaleEstimated, report.scale.estimated]).toEqual([true, true]);
});

test("auto is refused where there is no door", async () => {
  await expect(buildGraph(pdf("30 30 300 6 re f"), { scale: "auto", dpi: 72 })).rejects.toThrow(/no door to measure/);
});

test.each([72, 200])("at 1:100 a PDF is 100 times as wide as its paper, when drawn at %i dpi", async (dpi) => {
  expect(await metresAcross(pdf("30 30 300 6 re f"), { dpi })).toBeCloseTo((WIDTH / 72) * 2.54, 2);
});

test.each([72, 200])("so is an SVG in millimetres, at %i dpi", async (dpi) => {
  const svg = String(house()).replace('width="360" height="240"', 'width="180mm" height="120mm" viewBox="0 0 360 240"');
  expect(await metresAcross(Buffer.from(svg), { dpi })).toBeCloseTo(18, 1);
});

test("a scan's size comes from its own resolution, unless one is given", async () => {
  const scan = await drawn().withMetadata({ density: 254 }).png().toBuffer();
  expect(await metresAcross(scan)).toBeCloseTo(3.6, 6);
  expect(await metresAcross(scan, { dpi: 127 })).toBeCloseTo(7.2, 6);
});

test("a ratio is refused for a file that does not know its paper", async () => {
  for (const plan of [house(), await sharp(house()).png().toBuffer()])
    await expect(metresAcross(plan)).rejects.toThrow(/needs the paper's size/);
});

test.each(["1:0", "1:-5", "2:100", "1:", "guess"])("%s is no scale", async (scale) => {
  await expect(buildGraph(house(), { scale })).rejects.toThrow(/--scale must be/);
});
