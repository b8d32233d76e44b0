// node validation/draw-plans.mjs: draws validation/plans/*.svg. A plan is the floor's shapes, in metres, on black.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const tidy = (value) => Number(value.toFixed(3));
const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
/** A way along x, centred on `y`. */
const way = (x0, x1, y, width) => box(x0, y - width / 2, x1, y + width / 2);
const each = (values, draw) => Object.fromEntries(values.map(draw));

const opening = (width, depth) => [box(0, 0, 10, 8), way(10, 10 + depth, 4, width), box(10 + depth, 0, 14 + depth, 8)];
const neck = (width, length) => [box(0, 0, 10, 10), way(10, 10 + length, 5, width), box(10 + length, 0, 22, 10)];
/** A room of 30 × 20 m. Each of its ways out is 1 m wide, and leads 2 m south or north. */
const hall = (south, north) => [
  box(0, 2, 30, 22),
  ...south.map((x) => box(x, 0, x + 1, 2)),
  ...north.map((x) => box(x, 22, x + 1, 24)),
];
/** Rooms 2.8 m wide on both sides of a corridor, each with a door of 0.9 m. */
const cabins = (xs, corridor) =>
  xs.flatMap((x) => [
    box(x, 0, x + 2.8, 4.8),
    box(x, 5.2 + corridor, x + 2.8, 10 + corridor),
    box(x + 1, 4.8, x + 1.9, 5.2 + corridor),
  ]);

const FLOORS = {
  ...each([0.6, 0.8, 1, 1.2], (width) => [`door-${width}`, opening(width, 0.4)]),
  ...each([1.6, 2], (width) => [`passage-${width}`, opening(width, 4)]),
  gate: [
    box(0, 2, 5.6, 8.7),
    [
      [2.55, 0.9],
      [3.05, 0.9],
      [3.05, 1.85],
      [3.2, 2],
      [2.4, 2],
      [2.55, 1.85],
    ],
    box(0, 0, 5.6, 0.9),
  ],
  corridor: [box(0, 0, 112, 3)],
  "single-file": [box(0, 0, 112, 0.4)],
  corner: [box(0, 2.8, 10.4, 5.2), box(0, 2.8, 2.4, 12.2), box(10.4, 0, 22.4, 8)],
  counterflow: [box(0, 0, 104, 3.6)],
  "rimea-1": [box(0, 0, 44, 2)],
  "rimea-5": [box(0, 0, 8, 10)],
  "rimea-6": [box(0, 0, 12, 2), box(10, 0, 12, 12)],
  "rimea-7": [box(0, 0, 14, 400)],
  "rimea-9-2": hall([7, 22], []),
  "rimea-9-4": hall([7, 22], [7, 22]),
  "rimea-10": [box(0, 5, 21, 6.2), box(9, 6.2, 10.2, 12), ...cabins([0, 3, 6, 10.4, 13.4, 16.4], 1.2)],
  "rimea-11": hall([18, 26], []),
  ...each([0.8, 1.2], (width) => [`rimea-12-${width}x4`, neck(width, 4)]),
  ...each([0.4, 4, 8], (length) => [`rimea-12-1x${length}`, neck(1, length)]),
  "rimea-12-series": [box(0, 0, 10, 10), way(10, 14, 5, 1), box(14, 0, 24, 10), way(24, 28, 5, 1), box(28, 0, 32, 10)],
  "rimea-15-short": [box(0, 0, 51, 20)],
  "rimea-15-bend": [box(0, 0, 40, 20), box(20, 0, 40, 51)],
  "rimea-15-long": [box(0, 0, 82.4, 20)],
  "imo-4": [box(0, 0, 8, 5), way(8, 8.2, 2.5, 1), box(8.2, 0, 12, 5)],
  "imo-8": [box(0, 0, 10, 10), way(10, 20, 5, 2), box(20, 0, 30, 10)],
  "stair-foot": [box(0, 0, 10, 10)],
  "stair-head": [box(18.6, 0, 28.6, 10)],
  "rimea-8": [box(0, 5, 26, 7), box(24, 4.6, 26, 7.4), ...cabins([0, 3, 6, 9, 12, 15, 18, 21], 2)],
  "rimea-14-lower": [box(8, 0, 12, 2)],
  "rimea-14-upper": [box(0, 0, 3, 7), box(0, 5, 20, 7), box(17, 0, 20, 7)],
};

/** Pixels to a metre. The gate's bevel needs finer ones. */
const resolutionOf = (name) => (name === "gate" ? 100 : 20);

/** Half a metre of wall surrounds the floor, so a scenario puts the picture's origin at [-0.5, -0.5]. */
function svgOf(name, shapes) {
  const [width, height] = [0, 1].map((k) => tidy(Math.max(...shapes.flat().map((point) => point[k])) + 1));
  const [columns, rows] = [width, height].map((metres) => Math.round(metres * resolutionOf(name)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${columns}" height="${rows}" viewBox="0 0 ${width} ${height}">`,
    `  <rect width="${width}" height="${height}"/>`,
    `  <g fill="white" transform="translate(0.5 ${tidy(height - 0.5)}) scale(1 -1)">`,
    ...shapes.map((shape) => `    <polygon points="${shape.map((point) => point.map(tidy)).join(" ")}"/>`),
    "  </g>",
    "</svg>\n",
  ].join("\n");
}

export const PLANS = each(Object.entries(FLOORS), ([name, shapes]) => [`${name}.svg`, svgOf(name, shapes)]);

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [file, svg] of Object.entries(PLANS)) writeFileSync(new URL(`plans/${file}`, import.meta.url), svg);
