// A small house to draw in many ways: a hall and a study joined by a door, and a sealed store. Units are pixels, y down.
import sharp from "sharp";
import { expect } from "vitest";
import { findPath } from "../../src/core.ts";

export const [WIDTH, HEIGHT] = [360, 240];
export const wallsOf = (t) => [
  [30, 30, 300, t],
  [30, 210 - t, 300, t],
  [30, 30, t, 180],
  [330 - t, 30, t, 180],
  [170, 30, t, 70],
  [170, 136, t, 74],
  [270, 150, t, 60],
  [270, 150, 60, t],
];
export const MARKER = [60, 170, 12, 12];

export function house({ paper = "#fff", floor = paper, ink = "#000", marker = "#00f", thickness = 6, more = "" } = {}) {
  const rect = ([x, y, width, height], fill) =>
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
  const shapes = [
    rect([0, 0, WIDTH, HEIGHT], paper),
    rect([30, 30, 300, 180], floor),
    ...wallsOf(thickness).map((wall) => rect(wall, ink)),
    rect(MARKER, marker),
    more,
  ];
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">${shapes.join("")}</svg>`,
  );
}

export const drawn = (style) => sharp(house(style));

const PLACES = { hall: [60, 60], marker: [66, 176], study: [300, 60], store: [300, 180], outside: [10, 10] };

/** For each place, the status of a path to it from the hall. */
export function statuses(graph, radius = 0) {
  const zoom = graph.attributes.image.width / WIDTH;
  const at = ([x, y]) => [x * zoom, (HEIGHT - y) * zoom];
  return Object.fromEntries(
    Object.entries(PLACES).map(([name, place]) => [
      name,
      findPath(graph, at(PLACES.hall), at(place), { radius: radius * zoom }).status,
    ]),
  );
}

/** The hall and the study, and nothing else, in few regions. */
export function expectHouse({ graph, report }, mostRegions = 10) {
  expect(statuses(graph, 12)).toEqual({
    hall: "ok",
    marker: "ok",
    study: "ok",
    store: "off-floor",
    outside: "off-floor",
  });
  expect(report.markers).toBe(1);
  expect(graph.regionCount).toBeLessThanOrEqual(mostRegions);
}

/** A PDF with a page for each list of drawing operators. */
export function pdf(...pages) {
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, i) => `${3 + 2 * i} 0 R`).join(" ")}]>>`,
  ];
  for (const page of pages)
    objects.push(
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${WIDTH} ${HEIGHT}]/Contents ${objects.length + 2} 0 R>>`,
      `<</Length ${page.length}>>stream\n${page}\nendstream`,
    );
  return Buffer.from(
    `%PDF-1.4\n${objects.map((body, i) => `${i + 1} 0 obj\n${body}\nendobj\n`).join("")}trailer<</Root 1 0 R>>\n%%EOF`,
  );
}
