// A wing of 20 m × 7 m in walls of 0.2 m: a corridor from y = 0 to 2, and five rooms of 4 m north of it. In metres.
import { dxf, hatch, line, text } from "../../fixtures/generator/dxf.mjs";
import { box } from "./plans.js";

const LEFTS = [0, 4, 8, 12, 16];
/** Each room's door is 0.9 m wide, from 0.5 m east of its corner. The exit is 1.2 m wide, at x = 0. */
export const WALLS = [
  [-0.1, -0.1, 20.1, 0.1],
  [-0.1, 6.9, 20.1, 7.1],
  [-0.1, 0, 0.1, 0.4],
  [-0.1, 1.6, 0.1, 7],
  [19.9, 0, 20.1, 7],
  [0, 1.9, 0.5, 2.1],
  ...LEFTS.map((x) => [x + 1.4, 1.9, Math.min(20, x + 4.5), 2.1]),
  ...LEFTS.slice(1).map((x) => [x - 0.1, 2, x + 0.1, 7]),
];

const swing = ([x, y], width, from) => [
  [x, y],
  ...Array.from({ length: 13 }, (_, k) => from - (k * Math.PI) / 24).map((a) => [
    x + width * Math.cos(a),
    y + width * Math.sin(a),
  ]),
];
const DOORS = [...LEFTS.map((x) => swing([x + 0.5, 2.1], 0.9, Math.PI / 2)), swing([-0.1, 0.4], 1.2, Math.PI)];

/** Eleven treads of 0.25 m, from y up, between two values of x. */
export const flight = (left, right, y) =>
  Array.from({ length: 11 }, (_, k) => [left, right].map((x) => [x, y + 0.25 * k]));

const labels = (names) => LEFTS.map((x, k) => [names[k] ?? `OFFICE ${k + 1}`, [x + 1.6, 3.3]]);

export function wingDxf({ names = [], treads = [] } = {}) {
  const mm = (points) => points.map((point) => point.map((value) => 1000 * value));
  const lines = (layer, points) => points.slice(1).map((end, k) => line(layer, ...mm([points[k], end])));
  return dxf({
    units: 4,
    entities: [
      ...WALLS.map((wall) => hatch("A-WALL", mm(box(...wall)))),
      ...DOORS.flatMap((door) => lines("A-DOOR", door)),
      ...treads.flatMap((tread) => lines("A-FLOR-STRS", tread)),
      ...labels(names).map(([words, at]) => text("A-AREA-IDEN", mm([at])[0], 200, words)),
    ],
  });
}

/** The options that put an SVG of the wing where its DXF is. Its picture is coarser than the lattice that it is read on. */
export const SVG_PLACE = { drawing: true, dpi: 72, scale: 0.04, origin: [-4, -4] };

export function wingSvg({ names = [], walls = WALLS } = {}) {
  const on = ([x, y]) => [25 * (x + 4), 25 * (11 - y)];
  const parts = [
    ...walls.map(
      (wall) =>
        `<polygon points="${box(...wall)
          .map(on)
          .join(" ")}"/>`,
    ),
    ...DOORS.map(
      (door) => `<polyline fill="none" stroke="#000" stroke-width="0.7" points="${door.map(on).join(" ")}"/>`,
    ),
    ...labels(names).map(([words, at]) => `<text font-size="7" transform="translate(${on(at)})">${words}</text>`),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="375">${parts.join("")}</svg>`;
}

/** The wing without the north wall of its second and third rooms, and the wall between them. */
export const OPEN_FRONT = [
  ...WALLS.filter(([x, y]) => y !== 6.9 && x !== 7.9),
  [-0.1, 6.9, 4.1, 7.1],
  [11.9, 6.9, 20.1, 7.1],
];
