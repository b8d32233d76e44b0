// What the first query with a new radius costs, as it carves the mesh.
import { buildGraphFromPixels, findPath } from "floornav/core";
import { check, printTable, race, warm } from "./timing.mjs";

/** In pixels: a body of 0.2 m, at 10, 5 and 2 cm a pixel. */
const RADII = [2, 4, 10];

export function radii(plans) {
  const rows = plans.map(([name, pixels]) => {
    const build = () => buildGraphFromPixels(pixels, { keep: "all" }).graph;
    const graph = build();
    const { centroid, vertices } = graph.regions.reduce((best, region) => (region.area > best.area ? region : best));
    let asked = 0;
    const query = (about) => () => {
      const { status } = findPath(graph, centroid, vertices[0], { radius: about * (1 + 1e-5 * ++asked) });
      check(status === "ok", `${name}: a path in the largest region is ${status}`);
    };
    const contenders = { build, ...Object.fromEntries(RADII.map((radius) => [radius, query(radius)])) };
    for (const work of Object.values(contenders)) warm(work);
    const time = race(contenders, 7);
    return [name, time.build, ...RADII.map((radius) => time[radius] / time.build)];
  });
  printTable(
    "The first query with a new radius, in builds",
    ["plan", "a build, ms", ...RADII.map((radius) => `${radius} pixels`)],
    rows,
  );
}
