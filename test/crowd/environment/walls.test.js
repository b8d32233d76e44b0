import sharp from "sharp";
import { expect, test } from "vitest";
import {
  Agent,
  Euclidean2DNavigationGraph,
  findPath,
  GraphEnvironment,
  ImageEnvironment,
  ImageEnvironmentWithGraph,
  saveGraph,
  shapeFactory,
} from "../../../src/index.ts";
import { OFFICE, scratch } from "../../support/command.js";
import { near } from "../../support/matchers.js";
import { box, graphOf, walled } from "../../support/plans.js";

/** A room of 40 × 20 with a pillar from (18, 8) to (22, 12). */
const room = () => new ImageEnvironmentWithGraph(graphOf(walled(40, 20, [18, 8, 22, 12])));

test("a point stops at a wall, and can leave it again", () => {
  const environment = room();
  expect(environment.next([10, 9], [30, 14])).toEqual(near(18, 11));
  expect(environment.next([10, 2], [30, 4])).toEqual([30, 4]);
  expect(environment.next([18, 11], [19, 11])).toEqual(near(18, 11));
  expect(environment.next([18, 11], [10, 11])).toEqual([10, 11]);
  expect(environment.next([14, 4], [26, 16])).toEqual(near(18, 8));
});

test("a disc stops at a wall's side or corner, and is not placed in one", () => {
  const environment = room();
  const node = new Agent({ shape: shapeFactory.circle(1) });
  expect(
    [
      [20, 10],
      [17.5, 10],
      [-5, 5],
      [10, 12.6],
    ].map((position) => environment.addNode(node, position)),
  ).toEqual([false, false, false, true]);
  expect(environment.farthestPositionReachable(node, [30, 12.6])).toEqual(near(17.2, 12.6));
  expect(environment.farthestPositionReachable(node, [10, 50])).toEqual(near(10, 19));
  expect([environment.offset, environment.size]).toEqual([
    [0, 0],
    [40, 20],
  ]);
});

test("the graph follows an obstacle, concave or not, in and out", () => {
  const environment = room();
  const bracket = environment.addObstacle([
    [5, 0],
    [7, 0],
    [7, 14],
    [12, 14],
    [12, 16],
    [5, 16],
  ]);
  expect(environment.graph.area).toBeCloseTo(800 - 16 - 42, 9);
  expect(findPath(environment.graph, [2, 12], [12, 10]).length).toBeCloseTo(5 + 7 + 6, 6);
  expect(Euclidean2DNavigationGraph.fromJSON(environment.graph.serialize()).area).toBeCloseTo(742, 9);
  expect(environment.snapshot().obstacles).toEqual([bracket.polygon]);
  expect([environment.removeObstacle(bracket), environment.removeObstacle(bracket), environment.graph.area]).toEqual([
    true,
    false,
    784,
  ]);
});

test("obstacles are found by range, and the plan's own can be removed or broken through", () => {
  const environment = room();
  environment.addObstacle(box(10, 9, 11, 10));
  expect(
    [2.9, 3, 4, 10].map((range) =>
      environment
        .getObstaclesInRange([15, 10], range)
        .map(({ kind }) => kind)
        .sort(),
    ),
  ).toEqual([[], ["island"], ["added", "island"], ["added", "island", "outer"]]);
  const [pillar] = environment.getObstaclesInRange([15, 10], 3);
  expect([environment.removeObstacle(pillar), environment.removeObstacle(pillar)]).toEqual([true, false]);
  expect(environment.next([15, 10], [30, 10])).toEqual([30, 10]);

  const split = new GraphEnvironment(graphOf(walled(40, 20, [18, 0, 22, 20])));
  split.removeObstacle(box(17, 8, 23, 12));
  expect([
    split.graph.floorCount,
    split.graph.area,
    findPath(split.graph, [5, 10], [35, 10], { radius: 1.9 }).length,
  ]).toEqual([1, 736, 30]);
});

test("a node that an obstacle covers steps out on its own side of the wall", () => {
  const environment = new GraphEnvironment(graphOf(walled(40, 20, [18, 0, 19, 20])));
  const node = new Agent();
  environment.addNode(node, [17.5, 10]);
  environment.addObstacle(box(12, 0, 18, 20));
  expect(environment.getPosition(node)).toEqual([expect.closeTo(12, 1), 10]);
});

test("the positional parameters are path, zoom, dx, dy, obstacle colour and marker colour", async () => {
  const dir = scratch();
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20" fill="#333"/><rect x="10" width="2" height="20" fill="red"/><rect x="30" y="5" width="3" height="3" fill="lime"/></svg>';
  await sharp(Buffer.from(svg)).png().toFile(dir.file("p.png"));
  expect(new ImageEnvironmentWithGraph(dir.file("p.png"), 0.5, 100, 200, "red", "lime").graph.bounds).toEqual({
    minX: 106,
    minY: 200,
    maxX: 120,
    maxY: 210,
  });
  expect(new ImageEnvironment(dir.file("p.png"), 1, 0, 0, "red").next([1, 1], [30, 1])).toEqual(near(10, 1));
});

test("the synchronous and the asynchronous decoder give one graph, which also loads from JSON", async () => {
  const dir = scratch();
  const { graph } = await ImageEnvironmentWithGraph.load(OFFICE, { scale: 0.05 });
  saveGraph(graph, dir.file("g.json"));
  for (const source of [OFFICE, dir.file("g.json")])
    expect(new ImageEnvironmentWithGraph(source, 0.05).graph.serialize()).toBe(graph.serialize());
});
