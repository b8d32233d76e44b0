// The coordinates in a version 1 building file or a scenario with `scale: auto` rest on the guess of release 1eca94d.
// Every expected figure here is what that release gave, and none may change.
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { buildGraph, runScenario } from "../src/index.ts";
import { scratch } from "./support/command.js";
import { form, onePage } from "./support/pdf-file.js";

// In metres, on a sheet of 20 × 14: three rooms on a corridor, with an exit at its end. The doors are 1 m wide.
const DOORS = [4, 8.5, 13];
const WALLS = [
  [2, 3, 16.2, 3.2],
  [2, 10, 16.2, 10.2],
  [16, 3, 16.2, 10.2],
  [2, 3, 2.2, 3.8],
  [2, 4.8, 2.2, 10.2],
  [6.6, 5.4, 6.8, 10],
  [11.2, 5.4, 11.4, 10],
  ...[2, ...DOORS.map((x) => x + 1)].map((x, i) => [x, 5.4, DOORS[i] ?? 16, 5.6]),
];
/** Each leaf's hinge, and the angle from which it swings a quarter turn anticlockwise to stand open. */
const SWINGS = [...DOORS.map((x) => [x, 5.6, 0]), [2, 3.8, 90]];
const onArc = ([x, y], degrees) => [x + Math.cos((degrees * Math.PI) / 180), y + Math.sin((degrees * Math.PI) / 180)];
const LINES = SWINGS.map((swing) => [
  ...Array.from({ length: 19 }, (_, k) => onArc(swing, swing[2] + 5 * k)),
  swing.slice(0, 2),
]);

const svg = (size) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 -14 20 14">
    <path d="M0-14h20v14H0z" fill="#fff"/><g transform="scale(1 -1)">
    ${WALLS.map(([x0, y0, x1, y1]) => `<path d="M${x0} ${y0}H${x1}V${y1}H${x0}z"/>`).join("")}
    ${LINES.map((line) => `<path d="M${line.join("L")}" fill="none" stroke="#000" stroke-width=".03"/>`).join("")}
  </g></svg>`);

/** In points to a metre, at 1:100. */
const PLOTTED = 720 / 25.4;
const at = (numbers) => numbers.map((number) => (number * PLOTTED).toFixed(3)).join(" ");
const INK = [
  ...WALLS.map(([x0, y0, x1, y1]) => `${at([x0, y0, x1 - x0, y1 - y0])} re f`),
  ...LINES.map((line) => `.5 w ${line.map((point, i) => `${at(point)} ${i ? "l" : "m"}`).join(" ")} S`),
].join("\n");
const PAGE = [20 * PLOTTED, 14 * PLOTTED];
const MEASURE = `/VP[<</BBox[0 0 ${at([20, 14])}]/Measure<</R(1:100)/X[<</U(m)/C ${1 / PLOTTED}>>]>>>>]`;

/** In millimetres, whatever the header says. */
function dxf(unitCode) {
  const point = (code, [x, y]) => [code, 1000 * x, code + 10, 1000 * y];
  const corners = ([x0, y0, x1, y1]) =>
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ].flatMap((corner) => point(10, corner));
  return [
    unitCode ? [0, "SECTION", 2, "HEADER", 9, "$INSUNITS", 70, unitCode, 0, "ENDSEC"] : [],
    [0, "SECTION", 2, "ENTITIES"],
    ...WALLS.map((wall) => [0, "LWPOLYLINE", 8, "A-WALL", 90, 4, 70, 1, ...corners(wall)]),
    ...SWINGS.flatMap((swing) => [
      [0, "ARC", 8, "A-DOOR", ...point(10, swing), 40, 1000, 50, swing[2], 51, swing[2] + 90],
      [0, "LINE", 8, "A-DOOR", ...point(10, swing), ...point(11, onArc(swing, swing[2] + 90))],
    ]),
    [0, "ENDSEC", 0, "EOF", ""],
  ]
    .flat()
    .join("\n");
}

const PLANS = {
  "a PNG": () => sharp(svg('width="1000" height="700"')).png().toBuffer(),
  "an SVG": () => svg('width="200mm" height="140mm"'),
  "a PDF": () => onePage(INK, { size: PAGE }),
  "a PDF that states a scale at which its doors are wider": () =>
    onePage(`${INK} BT /F 12 Tf 60 30 Td (SCALE 1:100) Tj ET`, { size: PAGE, page: MEASURE }),
  "a PDF whose plan is a stamp": () =>
    onePage("", {
      size: PAGE,
      page: "/Annots[<</Subtype/Stamp/F 4/Rect[-999 -999 999 999]/AP<</N 5 0 R>>>>]",
      objects: [form(INK)],
    }),
  "a DXF whose header is right": () => dxf(4),
  "a DXF whose header lies": () => dxf(6),
  "a DXF with no units": () => dxf(),
};

// The box of the floor in metres, and how many people it holds at 20 to a square metre.
describe.each([
  ["a PNG", [1.7, 2.72, 13.6, 8.5], 1302],
  ["an SVG", [1.701, 2.713, 13.585, 8.488], 1299],
  ["a PDF", [1.706, 2.738, 13.676, 8.545], 1314],
  ["a PDF that states a scale at which its doors are wider", [1.706, 2.738, 13.676, 8.545], 1314],
  ["a PDF whose plan is a stamp", [1.706, 2.738, 13.676, 8.545], 1314],
  ["a DXF whose header is right", [2, 3.2, 16, 10], 1802],
  ["a DXF whose header lies", [2, 3.2, 16, 10], 1802],
  ["a DXF with no units", [2, 3.2, 16, 10], 1802],
])("%s", (name, box, people) => {
  async function withPlan() {
    const dir = scratch();
    dir.write("plan", await PLANS[name]());
    return dir;
  }

  test("keeps its frame in a version 1 building file", async () => {
    const dir = await withPlan();
    const file = dir.write(
      "building.yml",
      "version: 1\nstoreys: [{ name: ground, plan: plan, scale: auto, drawing: true }]",
    );
    const corners = JSON.parse((await buildGraph(file)).graph.serialize()).nodes.flatMap(
      (node) => node.attributes.polygon,
    );
    const found = [Math.min, Math.max].flatMap((end) =>
      [0, 1].map((axis) => end(...corners.map((corner) => corner[axis]))),
    );
    // One step of the guess's third digit moves the far wall by more than this.
    expect(found).toEqual(box.map((metres) => expect.closeTo(metres, 2)));
  });

  test("keeps its size in a scenario", async () => {
    const dir = await withPlan();
    const scenario = `
      environment: { type: ImageEnvironmentWithGraph, parameters: { path: plan, scale: auto, drawing: true } }
      deployments: [{ type: Rooms, parameters: { density: 20 } }]
      terminate: [{ type: AfterTime, parameters: [0.01] }]`;
    const { runs } = await runScenario(dir.write("scenario.yml", scenario), { out: dir.file("out"), jobs: 1 });
    // A scale that is 1% off gives 2% more or fewer. The outlines of doorways may differ by a pixel.
    expect(Math.abs(runs[0].deployed / people - 1)).toBeLessThan(0.005);
  });
});
