import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findPath, PathPlanner, PortalPath, Roadmap } from "../../src/core.ts";
import { gap } from "../support/oracle.js";
import { box, clearance, dice, graphOf, randomPlans, runs, walled } from "../support/plans.js";

/** Two rooms, with a door 6 wide at y = 20 and one 16 wide at y = 80. */
const pixels = walled(100, 100, [48, 0, 52, 17], [48, 23, 52, 72], [48, 88, 52, 100]);
const graph = graphOf(pixels);
const [west, east] = [
  [10, 30],
  [90, 30],
].map((point) => graph.regionIdAt(point));

/** The same, with the narrow door at y = 45, nearly in line with the rooms' centres. */
const lopsided = graphOf(walled(100, 100, [48, 0, 52, 42], [48, 48, 52, 80], [48, 96, 52, 100]));
const [left, right] = [
  [10, 30],
  [90, 30],
].map((point) => lopsided.regionIdAt(point));

/** Walks an agent until it stops, and returns where it has been. */
function walk(path, agent, push = () => {}) {
  const trail = [agent.position];
  for (let step = 0; step < 3000; step++) {
    push(agent, step);
    path.updateLocation?.(agent);
    const { direction, speed } = path.updateLocation
      ? path.setPreferredDirection(agent, 0.95, 0.5)
      : path.setPreferredDirection(agent, 0.5);
    if (speed < 1e-9) return [...trail, agent.position];
    agent.position = agent.position.map((value, k) => value + direction[k] * speed * 0.5);
    trail.push(agent.position);
  }
  return trail;
}

describe("PathPlanner", () => {
  test("takes the short way if the agent fits, else the long way, else none", () => {
    const planner = new PathPlanner(lopsided);
    const routes = [5, 10, 17].map((width) => planner.getRoute(left, right, width));
    expect(routes.map((route) => route?.maxWidth)).toEqual([6, 16, undefined]);
    expect(routes[0].portals.map((portal) => [portal.left, portal.right])).toEqual([
      [
        [48, 48],
        [48, 42],
      ],
      [
        [52, 48],
        [52, 42],
      ],
    ]);
    expect(routes[0].length).toBeCloseTo(2 * Math.hypot(24, 5) + 4, 9);
  });

  test("a cached route serves a request that it fits, but not one for which a shorter way may be open", () => {
    const planner = new PathPlanner(lopsided);
    const long = planner.getRoute(left, right, 10);
    expect(planner.getRoute(left, right, 15)).toBe(long);
    expect(planner.getRoute(left, right, 9.6)).toBe(long);
    const short = planner.getRoute(left, right, 2);
    // It has as many portals as the long way, and is not merged into it.
    expect([short.portals.length, short.maxWidth]).toEqual([long.portals.length, 6]);
    expect(planner.getRoute(left, right, 7)).toBe(long);
    expect(planner.getRoute(left, right, 0)).toBe(short);
  });

  test("the cache is bounded", () => {
    const planner = new PathPlanner(graph, { cacheSize: 1 });
    const first = planner.getRoute(west, east);
    expect(planner.getRoute(west, east)).toBe(first);
    planner.getRoute(east, west);
    expect(planner.getRoute(west, east)).not.toBe(first);
  });

  test("the widest agent is set by a corner that pinches the way", () => {
    const spur = graphOf(walled(200, 60, [100, 10, 101, 60]));
    expect(new PathPlanner(spur).getRoute(spur.regionIdAt([30, 40]), spur.regionIdAt([170, 40])).maxWidth).toBe(10);
  });

  test("an id that is no region is refused", () => {
    expect(() => new PathPlanner(graph).getRoute(0, 99)).toThrow(/from 0 to 3, not 99/);
  });
});

describe("PortalPath", () => {
  const route = new PathPlanner(lopsided).getRoute(left, right, 4);

  test("gives its nodes, portals and waypoints", () => {
    const path = new PortalPath([10, 10], [90, 10], route, 0);
    const door = lopsided.regionIdAt([50, 45]);
    expect([path.currentNode, path.getNode(1), path.getNode(2), path.endNode]).toEqual([left, door, right, right]);
    expect([path.portalCount, path.waypointCount, path.currentPortal, path.goalCentroid]).toEqual([2, 2, 0, [90, 10]]);
    expect(path.getPortal(1)).toMatchObject({ from: door, to: right });
    expect([0, 1].map((i) => path.getWaypoint(i).point)).toEqual([
      [48, 42],
      [52, 42],
    ]);
    expect(path.getWaypoint(1).heading).toEqual([1, 0]);
    path.setWaypoints(0, 1, [48, 45], [0, 1]);
    expect([0, 1].map((i) => path.getWaypoint(i).point)).toEqual([
      [48, 45],
      [52, 42],
    ]);
    expect(() => path.getPortal(2)).toThrow(/no portal 2/);
  });

  test("its span holds the directions that clear the portal by the radius", () => {
    const {
      direction,
      left: l,
      right: r,
    } = new PortalPath([18, 45], [90, 45], route, 2).setPreferredDirection({ position: [18, 45] });
    expect(direction).toEqual([1, 0]);
    expect([l[1] / l[0], r[1] / r[0]]).toEqual([expect.closeTo(1 / 30, 3), expect.closeTo(-1 / 30, 3)]);
  });

  test("runs the funnel again only when the agent has turned from the planned heading", () => {
    const aim = (headingCos) =>
      new PortalPath([10, 10], [90, 10], route, 0).setPreferredDirection({ position: [47.5, 70] }, headingCos).target;
    expect([aim(-1), aim(0.95)]).toEqual([
      [48, 42],
      [48, 48],
    ]);
  });

  test("an agent keeps its radius, and lands on a point goal", () => {
    const trail = walk(new PortalPath([10, 10], [90, 10], new PathPlanner(graph).getRoute(west, east, 4), 2), {
      position: [10, 10],
      speed: 1.3,
    });
    expect(gap(trail.at(-1), [90, 10])).toBeLessThan(1e-6);
    expect(Math.min(...trail.map((point) => clearance(pixels, point, 3)))).toBeGreaterThan(0.98 * 2);
  });

  test("an agent pushed off its route plans another, and arrives", () => {
    const path = new PortalPath([10, 10], [90, 10], route, 2);
    const visited = new Set();
    const trail = walk(path, { position: [10, 10] }, (agent, step) => {
      if (step === 20) agent.position = [50, 88];
      visited.add(path.route.startNode);
    });
    expect(visited).toContain(lopsided.regionIdAt([50, 88]));
    expect(path.currentNode).toBe(right);
    expect(gap(trail.at(-1), [90, 10])).toBeLessThan(1e-6);
  });

  test.each([
    [{ centre: [80, 45], radius: 5 }, [75, 45]],
    [{ polygon: box(70, 30, 90, 60) }, [70, 45]],
  ])("an agent stops at the edge of the goal %j", (goal, end) => {
    expect(gap(walk(new PortalPath([10, 45], goal, route, 2), { position: [10, 45] }).at(-1), end)).toBeLessThan(1e-6);
  });

  test("a goal outside the route's last region is refused", () => {
    expect(() => new PortalPath([10, 10], [20, 10], route)).toThrow(/not in the route's last region/);
  });
});

describe("Roadmap", () => {
  /** Through the narrow door by 1, and through the wide one by 3. */
  const TEXT = "4\n2 30 20\n2 50 20\n2 70 20\n2 50 80\n4\n0 1\n1 2\n0 3\n3 2\n";

  test("loads, finds ways between vertices, and writes itself", () => {
    const roadmap = Roadmap.load(TEXT);
    expect([roadmap.vertexCount, roadmap.getVertex(3)]).toEqual([4, { position: [50, 80], neighbours: [0, 2] }]);
    expect(roadmap.getPath(0, 2)).toEqual([0, 1, 2]);
    expect(Roadmap.load(roadmap.serialize()).getVertex(3)).toEqual(roadmap.getVertex(3));
    expect(Roadmap.load("2\n0 0 0\n0 1 1\n0\n").getPath(0, 1)).toBeUndefined();
    roadmap.clear();
    expect([roadmap.vertexCount, roadmap.getClosestVertex([0, 0])]).toEqual([0, undefined]);
  });

  test("the closest vertex is one that the disc reaches", () => {
    const roadmap = Roadmap.load(TEXT, graph);
    expect(Roadmap.load(TEXT).getClosestVertex([46, 40])).toBe(1);
    expect(roadmap.getClosestVertex([46, 40])).toBe(0);
    expect([2, 4].map((radius) => roadmap.getClosestVertex([43, 20], radius))).toEqual([1, 0]);
  });

  test("an edge that is too narrow for the agent is not used", () => {
    const roadmap = Roadmap.load("5\n2 30 20\n2 70 20\n2 30 80\n2 70 80\n0 5 5\n4\n0 1\n0 2\n2 3\n3 1\n", graph);
    const top = (radius) =>
      Math.max(...findPath(graph, [25, 22], [75, 22], { roadmap, radius }).points.map((point) => point[1]));
    expect([top(2.5) < 30, top(4)]).toEqual([true, 80]);
  });

  test.each([
    ["2\n1 0 0\n2 1 1\n1\n0 1\n", /line 3: vertex 1 has degree 2, but 1/],
    ["2\n1 0 0\n1 1 x\n1\n0 1\n", /line 3: vertex 1's y must be a number/],
    ["2\n1 0 0\n1 1 1\n1\n0 2\n", /line 5: edge 0's end must be a whole number from 0 to 1/],
    ["2\n1 0 0\n1 1 1\n2\n0 1\n", /line 5: the file ends/],
  ])("damage is refused with its line: %j", (text, message) => {
    expect(() => Roadmap.load(text)).toThrow(message);
  });
});

test("on random plans, agents that are pushed about arrive, by portals and by roadmap", () => {
  const holds = fc.property(
    randomPlans(40, [0, 0.01]),
    fc.constantFrom(0, 0.7, 1.6),
    fc.nat(),
    (plan, radius, seed) => {
      const site = graphOf(plan);
      const random = dice(seed);
      const [from, to, pushedTo] = [0, 1, 2].map(() => site.regions[Math.floor(random() * site.regionCount)].centroid);
      const route = new PathPlanner(site).getRoute(site.regionIdAt(from), site.regionIdAt(to));
      fc.pre(
        [from, pushedTo].every((start) => findPath(site, start, to, { radius }).status === "ok") &&
          clearance(plan, to, 3) > radius + 1.5,
      );
      const push = (agent, step) => Object.assign(agent, step === 3 ? { position: pushedTo } : {});
      for (const path of [
        new PortalPath(from, to, route, radius),
        Roadmap.fromGraph(site, radius).getPath({ position: from, radius }, to),
      ])
        expect(gap(walk(path, { position: from, radius }, push).at(-1), to)).toBeLessThan(1e-6);
    },
  );
  fc.assert(holds, runs(60));
});
