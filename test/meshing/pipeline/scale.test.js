import sharp from "sharp";
import { expect, test } from "vitest";
import { generateDrawing, rasterise } from "../../../fixtures/generator/index.mjs";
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

/** A row of rooms off a hall, each with a door of so many leaves of 40 px. */
function roomsWithDoors(leaves) {
  const [leaf, pitch, wall] = [40, 200, 200];
  const width = pitch * leaves.length;
  const doors = leaves.map((count, k) => {
    const [left, right] = [90 + pitch * k, 90 + pitch * k + leaf * count];
    const swing = (hinge, way) =>
      `M${hinge} ${wall}v${leaf}a${leaf} ${leaf} 0 0 ${way > 0 ? 0 : 1} ${way * leaf} ${-leaf}`;
    return `<path d="M${40 + pitch * k} 40V${wall}" stroke-width="8"/>
      <path d="M${left} ${wall}H${right}" stroke="#fff" stroke-width="10"/>
      <path d="${swing(left, 1)}${count > 1 ? swing(right, -1) : ""}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width + 80}" height="440" fill="none" stroke="#000">
    <path d="M40 40h${width}v360H40ZM40 ${wall}h${width}" stroke-width="8"/>${doors.join("")}</svg>`;
  return sharp(Buffer.from(svg)).flatten({ background: "#fff" }).png().toBuffer();
}

test.each([
  [[2, 2, 2], /^3 double doors .* 1.7 m/],
  [[2, 1, 2, 2], /^1 door .* 0.85 m/],
  [[1, 2, 1, 1], /^3 doors .* 0.85 m/],
])("auto takes a leaf as 0.85 m where the doors have %j leaves", async (leaves, basis) => {
  const { graph, report } = await buildGraph(await roomsWithDoors(leaves), { drawing: true, scale: "auto" });
  expect(40 * graph.attributes.scale).toBeCloseTo(0.85, 1);
  expect(report.scale.basis).toMatch(basis);
});

test.each([7, 30])("single doors with no whole swing are not taken for double ones, in drawing %i", async (seed) => {
  const drawing = generateDrawing({ seed });
  const { graph } = await buildGraph(await rasterise(drawing), { drawing: true, scale: "auto" });
  expect(Math.abs(graph.attributes.scale / drawing.scale - 1)).toBeLessThan(0.15);
});
