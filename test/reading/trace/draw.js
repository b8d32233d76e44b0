// Draws the pictures that the tests trace, and measures what comes back.
import sharp from "sharp";
import { expect } from "vitest";
import { text } from "../../../fixtures/generator/lettering.mjs";
import { seededRandom } from "../../../src/base/random.ts";
import { distance, distanceToSegment } from "../../../src/geometry/point.ts";
import { traceSheet } from "../../../src/reading/trace/trace-sheet.ts";

const penOf = ({ ink = "#000", width = 1, dash } = {}) =>
  `fill="none" stroke="${ink}" stroke-width="${width}"${dash ? ` stroke-dasharray="${dash}"` : ""}`;

export const line = (points, pen) => `<polyline points="${points.join(" ")}" ${penOf(pen)}/>`;
export const outline = (points, pen) => `<polygon points="${points.join(" ")}" ${penOf(pen)}/>`;
export const fill = (points, colour) => `<polygon points="${points.join(" ")}" fill="${colour}"/>`;
export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const polar = ([x, y], radius, degrees) => [
  x + radius * Math.cos((degrees * Math.PI) / 180),
  y + radius * Math.sin((degrees * Math.PI) / 180),
];

export const arc = (centre, radius, from, to, pen) =>
  `<path d="M${polar(centre, radius, from)}A${radius},${radius} 0 ${Number(to - from > 180)} 1 ${polar(centre, radius, to)}" ${penOf(pen)}/>`;

/** Turns a point clockwise about another, as the picture shows it. */
export const turn = ([x, y], [cx, cy], degrees) =>
  polar([cx, cy], Math.hypot(x - cx, y - cy), (Math.atan2(y - cy, x - cx) * 180) / Math.PI + degrees);

/** Lettering with its middle at a point. The generator's own has y up. */
export const label = (words, [x, y], height, { degrees = 0, weight = 0.1, ink = "#000" } = {}) =>
  `<g transform="translate(${x} ${y}) rotate(${degrees}) scale(1 -1)">${text(words, [0, -height / 2], height, { weight, ink })}</g>`;

export async function draw(shapes, { size = [300, 240], paper = "#fff", zoom = 1 } = {}) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${zoom * size[0]}" height="${zoom * size[1]}" viewBox="0 0 ${size.join(" ")}">
    ${fill(box(0, 0, ...size), paper)}${shapes.flat().join("")}</svg>`;
  const { data, info } = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: 3 };
}

export const traced = async (shapes, options) => traceSheet(await draw(shapes, options));

/** A blurred, grainy and compressed copy on yellowed paper. */
export async function scanOf({ data, ...raw }) {
  const random = seededRandom(1);
  const blurred = await sharp(data, { raw }).blur({ sigma: 0.7, minAmplitude: 0.05 }).raw().toBuffer();
  const aged = new Uint8ClampedArray(blurred.length);
  for (let at = 0; at < aged.length; at += 3) {
    const grain = 14 * (random() - random());
    for (const [k, paper] of [232, 228, 214].entries())
      aged[at + k] = 30 + ((paper - 30) * blurred[at + k]) / 255 + grain;
  }
  const jpeg = await sharp(aged, { raw }).jpeg({ quality: 75 }).toBuffer();
  return { ...raw, data: await sharp(jpeg).raw().toBuffer(), source: "lossy" };
}

export const endsOf = ({ points }) => [points[0], points.at(-1)];

/** The one stroke that runs between two points, to within so many pixels. */
export function strokeBetween({ strokes }, a, b, within = 0.5) {
  const found = strokes.filter((stroke) =>
    [endsOf(stroke), endsOf(stroke).reverse()].some(([p, q]) => distance(p, a) <= within && distance(q, b) <= within),
  );
  expect(found, `from ${a} to ${b} among ${JSON.stringify(strokes.map(endsOf))}`).toHaveLength(1);
  return found[0];
}

export const distanceToStroke = ({ points }, point) =>
  Math.min(...points.slice(1).map((end, i) => distanceToSegment(points[i], end, point)));
