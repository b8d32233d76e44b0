import fc from "fast-check";
import { expect, test } from "vitest";
import {
  DistanceField,
  Euclidean2DNavigationGraph,
  findPath,
  PathPlanner,
  PortalPath,
  Roadmap,
} from "../../src/core.ts";
import { distancesInBuilding, faultOfWalk, fits, latticeDistances, spatialGap } from "../support/building-oracle.js";
import { buildingSeeds, CELL, randomBuilding } from "../support/buildings.js";
import { gap } from "../support/oracle.js";
import { runs } from "../support/plans.js";

const PLANNERS = ["shortest", "portal", "roadmap"];

const lengthOf = (points) => points.slice(1).reduce((sum, point, k) => sum + spatialGap(points[k], point), 0);

/** Plans with a radius in cells, checks that any path is a walk of the length that it states, and gives that in cells. */
function walk(building, from, to, planner, radius) {
  const path = findPath(building.graph, from.position, to.position, { planner, radius: radius * CELL });
  if (path.status !== "ok") return { status: path.status, length: Infinity };
  expect(path.length).toBeCloseTo(lengthOf(path.points), 6);
  expect(faultOfWalk(building, from, to, path.points.map(building.toCells), 0.98 * radius), planner).toBeUndefined();
  return { status: "ok", length: path.length / CELL };
}

test("in random buildings every planner walks the floor, and the shortest is no longer than a slow search's", () => {
  const seen = new Set();
  const holds = (seed) => {
    const built = randomBuilding(seed);
    const building = { ...built, graph: Euclidean2DNavigationGraph.fromJSON(built.graph.serialize()) };
    const [from, ...goals] = building.places(13);
    const slow = distancesInBuilding(building, from);
    const field = new DistanceField(building.graph, [from.position]);
    for (const to of goals) {
      const paths = PLANNERS.map((planner) => walk(building, from, to, planner, 0));
      const expected = slow(to);
      const status = expected < Infinity ? "ok" : "unreachable";
      seen.add(`${status} ${to.sheet === from.sheet ? "here" : to.sheet.name ? "on a storey" : "on a stair"}`);
      expect(paths.map((path) => path.status)).toEqual([status, status, status]);
      const distance = field.at(to.position)?.distance;
      expect(distance === undefined).toBe(status !== "ok");
      if (status !== "ok") continue;
      expect(paths[0].length).toBeLessThan(expected + 1e-4);
      expect(Math.abs(distance / CELL / expected - 1)).toBeLessThan(0.01);
    }
  };
  fc.assert(fc.property(buildingSeeds, holds), runs(20));
  expect([...seen]).toEqual(
    expect.arrayContaining(["ok here", "ok on a storey", "ok on a stair", "unreachable on a storey"]),
  );
});

test("a disc keeps its radius on every storey and stair, and gets wherever a slow search does", () => {
  const seen = new Set();
  const holds = (seed, radius) => {
    const building = randomBuilding(seed);
    const [from, ...goals] = building
      .places(80)
      .filter((place) => fits(building, place, radius))
      .slice(0, 7);
    const slow = latticeDistances(building, from, radius);
    const field = new DistanceField(building.graph, [from.position], { radius: radius * CELL });
    for (const to of goals) {
      const [shortest, ...others] = PLANNERS.map((planner) => walk(building, from, to, planner, radius));
      seen.add(shortest.status);
      expect(others.map(({ status }) => status)).toEqual([shortest.status, shortest.status]);
      expect(shortest.length).toBeLessThanOrEqual(Math.min(slow(to), ...others.map(({ length }) => length)) + 1e-4);
      const distance = field.at(to.position)?.distance;
      if (shortest.status !== "ok") expect(distance).toBeUndefined();
      else expect(Math.abs(distance / CELL / shortest.length - 1)).toBeLessThan(0.01);
    }
  };
  fc.assert(fc.property(buildingSeeds, fc.constantFrom(0.4, 0.7, 0.9, 1.2), holds), runs(10));
  expect([...seen]).toEqual(expect.arrayContaining(["ok", "too-narrow"]));
});

const FOLLOWERS = {
  "portal path"(graph, agent, from, to) {
    const [start, end] = [from, to].map((position) => graph.regionIdAt(position));
    const route = new PathPlanner(graph).getRoute(start, end, 2 * agent.radius);
    const path = new PortalPath(agent.position, to.slice(0, 2), route, agent.radius);
    return () => {
      path.updateLocation(agent);
      return path.setPreferredDirection(agent);
    };
  },
  "roadmap path"(graph, agent, from, to) {
    const path = Roadmap.fromGraph(graph, agent.radius).getPath(agent, to.slice(0, 2), { from: from[2], to: to[2] });
    return () => path.setPreferredDirection(agent);
  },
};

test.each(Object.keys(FOLLOWERS))("one who follows a %s arrives on the goal's storey, by the stairs", (name) => {
  const holds = (seed, radius) => {
    const { graph, places } = randomBuilding(seed);
    const [from, ...goals] = places(5).map(({ position }) => position);
    for (const to of goals) {
      const shortest = findPath(graph, from, to, { radius });
      if (shortest.status !== "ok") continue;
      const inPlan = lengthOf(shortest.points.map(([x, y]) => [x, y, 0]));
      const agent = { position: from.slice(0, 2), radius };
      const steer = FOLLOWERS[name](graph, agent, from, to);
      let walked = 0;
      for (let step = 0; step < 5000; step++) {
        const { direction, speed } = steer();
        if (speed < 1e-6) break;
        agent.position = agent.position.map((value, k) => value + 0.1 * speed * direction[k]);
        walked += 0.1 * speed;
      }
      expect(gap(agent.position, to)).toBeLessThan(1e-6);
      // Seen from above, the shortest way along the slope is not quite the shortest.
      expect(walked).toBeGreaterThan(0.9 * inPlan);
      expect(walked).toBeLessThan(3 * inPlan + 5);
    }
  };
  fc.assert(fc.property(buildingSeeds, fc.constantFrom(0, 0.2), holds), runs(20));
});
