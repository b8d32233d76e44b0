// Building a mesh and planning on it, against both peers.
import { buildGraphFromPixels, findPath, seededRandom } from "floornav/core";
import { buildNavcat, buildRecast, floorTriangles } from "./peers.mjs";
import { coverage, trimmed } from "./plans.mjs";
import { check, geometricMean, median, printTable, race, rounds, sum, warm } from "./timing.mjs";

const OPTIONS = { keep: "all" };
const [ROUNDS, QUERIES] = [7, 500];
const lengthOf = (points) =>
  points.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);
const exactly = (mask) => buildGraphFromPixels(mask, { threshold: 200, tolerance: 0, minArea: 0 }).graph;

export function meshes(plans, { navcat, timeBuild, timePaths }) {
  const tables = { build: [], quality: [], paths: [], lengths: [] };
  for (const [name, pixels] of plans) {
    console.error(name);
    const { graph, mask: maskOf } = buildGraphFromPixels(pixels, OPTIONS);
    const mask = maskOf();
    const [input, inner] = [floorTriangles(mask), trimmed(mask)];
    const peers = { recast: buildRecast(input), ...(navcat ? { navcat: buildNavcat(input) } : {}) };

    const quality = [
      [graph.regions.map(({ vertices }) => vertices), graph.regionCount, mask],
      ...Object.values(peers).map((peer) => [peer.polygons(), peer.count, inner]),
    ].map(([polygons, count, floor]) => ({ count, ...coverage(polygons, mask, floor) }));
    check(
      quality[0].walls === 0 && quality.every(({ lost }) => lost < 25),
      `${name}: a mesh does not match the floor: ${JSON.stringify(quality)}`,
    );
    tables.quality.push([
      name,
      ...["count", "walls", "lost"].map((key) => quality.map((figures) => Number(figures[key].toFixed(1))).join(" / ")),
    ]);

    if (timeBuild) {
      const ours = (method) => () => buildGraphFromPixels(pixels, { ...OPTIONS, method });
      for (const method of ["complete", "navigator"]) warm(ours(method));
      const contenders = {
        complete: ours("complete"),
        navigator: ours("navigator"),
        recast: () => buildRecast(input).destroy,
      };
      const time = race({ ...contenders, ...(navcat ? { navcat: () => buildNavcat(input) } : {}) }, ROUNDS);
      tables.build.push([
        name,
        time.complete,
        time.recast,
        time.navcat,
        time.recast / time.complete,
        time.navigator / time.complete,
      ]);
    }
    if (timePaths) {
      const fresh = () => buildGraphFromPixels(pixels, OPTIONS).graph;
      comparePaths(name, fresh, peers, [exactly(mask), exactly(inner)], tables);
    }
    peers.recast.destroy();
  }
  const withMeans = (rows, ...columns) => [
    ...rows,
    rows[0].map((_, k) =>
      k === 0 ? "geometric mean" : columns.includes(k) ? geometricMean(rows.map((row) => row[k])) : "",
    ),
  ];
  if (timeBuild)
    printTable(
      "Pixels to graph, in ms",
      ["plan", "floornav", "Recast", "navcat", "Recast ÷ floornav", "navigator ÷ complete"],
      withMeans(tables.build, 4),
    );
  printTable(
    "Meshes: floornav / Recast / navcat",
    ["plan", "regions", "wall pixels covered", "floor lost, %"],
    tables.quality,
  );
  if (!timePaths) return;
  printTable(
    "Paths, in thousands a second",
    [
      "plan",
      "shortest",
      "portal",
      "roadmap",
      "Detour",
      "navcat",
      "shortest ÷ Detour",
      "the same, over all rounds",
      "portal ÷ Detour",
    ],
    withMeans(tables.paths, 6, 7, 8),
  );
  printTable(
    "Path length over the pixel-exact shortest, in %: mean / worst",
    ["plan", "shortest", "portal", "roadmap", "Detour", "navcat"],
    tables.lengths,
  );
}

/** Every round has queries of its own. All planners must finish each, which is checked on another copy of the graph. */
function comparePaths(name, fresh, peers, [exact, exactInner], tables) {
  let graph = fresh();
  const ours = ["shortest", "portal", "roadmap"].map((planner) => [
    planner,
    { plan: (from, to) => findPath(graph, from, to, { planner }), pointsOf: ({ points = [] }) => points, truth: exact },
  ]);
  const theirs = Object.entries(peers).map(([key, peer]) => [
    key,
    { plan: peer.planner(), pointsOf: peer.pointsOf, truth: exactInner },
  ]);
  const planners = [...ours, ...theirs];
  const random = seededRandom(1);
  const { minX, minY, maxX, maxY } = graph.bounds;
  const place = () => [minX + random() * (maxX - minX), minY + random() * (maxY - minY)];
  const [queries, excess] = [[], planners.map(() => [])];
  while (queries.length < ROUNDS * QUERIES) {
    const [from, to] = [place(), place()];
    const shortest = new Map([exact, exactInner].map((truth) => [truth, findPath(truth, from, to).length]));
    if (!(shortest.get(exactInner) > 20)) continue;
    const answers = planners.map(([, { plan, pointsOf }]) => pointsOf(plan(from, to)));
    const isWhole = (points) => points.length > 1 && lengthOf([points[0], from]) + lengthOf([points.at(-1), to]) < 0.01;
    if (!answers.every(isWhole)) continue;
    queries.push([from, to]);
    for (const [k, [, { truth }]] of planners.entries())
      excess[k].push(100 * (lengthOf(answers[k]) / shortest.get(truth) - 1));
  }
  const means = excess.map((values) => values.reduce((a, b) => a + b) / values.length);
  check(Math.abs(means[0]) < 1, `${name}: shortest is ${means[0]}% off`);
  tables.lengths.push([
    name,
    ...excess.map((values, k) => `${means[k].toFixed(1)} / ${Math.max(...values).toFixed(0)}`),
  ]);

  const batch = (plan) => (round) => {
    for (let q = round * QUERIES; q < (round + 1) * QUERIES; q++) plan(queries[q][0], queries[q][1]);
  };
  for (const [, { plan }] of planners) warm(() => batch(plan)(0), 100);
  graph = fresh();
  for (const [, { plan }] of ours)
    plan(
      queries[0][0],
      queries[0][0].map((value) => value + 1e-3),
    );
  const times = rounds(Object.fromEntries(planners.map(([key, { plan }]) => [key, batch(plan)])), ROUNDS);
  const rates = ["shortest", "portal", "roadmap", "recast", "navcat"].map(
    (key) => times[key] && QUERIES / median(times[key]),
  );
  const [shortest, portal, , detour] = rates;
  const inAll = sum(times.recast) / sum(times.shortest);
  tables.paths.push([name, ...rates, shortest / detour, inAll, portal / detour]);
}
