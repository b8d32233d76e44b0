import { describe, expect, test } from "vitest";
import * as floornav from "../../../src/core.ts";
import { near } from "../../support/matchers.js";
import { box, graphOf, walled } from "../../support/plans.js";

const { Agent, DistanceWeighted, Filtered, Nearest, Seek, Flee, SteeringAction, TypeBased, Weighted } = floornav;

/** An environment with a node of speed 2. */
function actor(position = [0, 0], environment = new floornav.ContinuousPhysics2DEnvironment(), traits = {}) {
  const node = new Agent({ speed: 2, ...traits });
  environment.addNode(node, position);
  return [environment, node];
}

class Push extends SteeringAction {
  constructor(at, step, isGroupAction = false) {
    super(...at);
    Object.assign(this, { step, isGroupAction });
  }
  nextPosition() {
    return this.step;
  }
}

describe("strategies", () => {
  const at = actor([1, 1]);
  const [east, north] = [new Seek(...at, 11, 1), new Seek(...at, 1, 6)];

  test("Weighted adds the mean of the group actions to the mean of the rest", () => {
    const actions = [
      new Push(at, [2, 0]),
      new Push(at, [0, 2]),
      new Push(at, [-1, 0], true),
      new Push(at, [0, -1], true),
    ];
    const weighted = (...weights) =>
      new Weighted(...at, (action) => weights[actions.indexOf(action)]).computeNextPosition(actions);
    expect(weighted(3, 1, 1, 1)).toEqual([1.5 - 0.5, 0.5 - 0.5]);
    expect(weighted(0, 0, 0, 5)).toEqual([2, -1]);
    for (const bad of [-1, Number.NaN, Infinity]) expect(() => weighted(1, bad, 1, 1)).toThrow(/weight of Push/);
    expect(new Weighted(...at, () => 1).computeNextPosition([])).toEqual([0, 0]);
  });

  test("the target is the closest, or else the node's position", () => {
    const strategy = new Weighted(...at, () => 1);
    expect([strategy.computeTarget([east, north]), strategy.computeTarget([new Push(at, [1, 0])])]).toEqual([
      [1, 6],
      [1, 1],
    ]);
  });

  test("DistanceWeighted weighs by 1 over the distance, 0 at the target and 1 with none", () => {
    const next = (...actions) => new DistanceWeighted(...at).computeNextPosition(actions);
    expect(next(east, north)).toEqual(near(2 / 3, 4 / 3));
    expect(next(new Seek(...at, 1, 1), east)).toEqual([2, 0]);
    expect(next(north, new Push(at, [1.2, 0]))).toEqual(near(1, 1 / 3));
  });

  test("Nearest keeps, of each part, the action with the nearest target or else the first", () => {
    expect(
      new Nearest(...at).computeNextPosition([east, north, new Push(at, [1, 0], true), new Push(at, [0, 1], true)]),
    ).toEqual([1, 2]);
  });

  test("TypeBased weighs by class, 0 by default; Filtered hides actions", () => {
    const strategy = new TypeBased(
      ...at,
      new Map([
        [Seek, 3],
        [Push, 1],
      ]),
    );
    expect(strategy.computeNextPosition([east, new Push(at, [0, 2]), new Flee(...at, 0, 0)])).toEqual([1.5, 0.5]);
    const filtered = new Filtered(strategy, (actions) => actions.slice(0, 1));
    expect([filtered.computeNextPosition([east, north]), filtered.computeTarget([east, north])]).toEqual([
      [2, 0],
      [11, 1],
    ]);
  });
});

describe("actions", () => {
  test("Seek and Flee go straight, by at most speed over rate", () => {
    const at = actor();
    expect(
      [new Seek(...at, 30, 40), new Seek(...at, 0.3, 0.4), new Flee(...at, 3, 4)].map((action) =>
        action.nextPosition(),
      ),
    ).toEqual([near(1.2, 1.6), near(0.3, 0.4), near(-1.2, -1.6)]);
    expect(Object.assign(new Seek(...at, 30, 40), { rate: 4 }).nextPosition()).toEqual(near(0.3, 0.4));
  });

  test("Arrive seeks, slows and stops", () => {
    expect([20, 5, 0.9].map((x) => new floornav.Arrive(...actor(), 10, 1, x, 0).nextPosition())).toEqual([
      [2, 0],
      [1, 0],
      [0, 0],
    ]);
  });

  test("Wander keeps within the angle of its circle, and drifts", () => {
    const wander = new floornav.Wander(...actor(), 4, 2);
    const steps = Array.from({ length: 300 }, () => wander.nextPosition());
    const angles = steps.map(([x, y]) => Math.atan2(y, x));
    expect(steps.map((step) => Math.hypot(...step))).toEqual(near(...steps.map(() => 2)));
    // The tangents to a circle of radius 2, 4 away, are 30 degrees off.
    expect([Math.min(...angles), Math.max(...angles)]).toEqual([
      expect.closeTo(-Math.PI / 6, 2),
      expect.closeTo(Math.PI / 6, 2),
    ]);
  });

  test("Cohesion heads for the group's centre, and Separation away from its near members", () => {
    const at = actor([0, 0], undefined, { group: "a" });
    for (const [position, group] of [
      [[0, 0.5], "a"],
      [[9, 11.5], "a"],
      [[0.1, 0], "b"],
    ])
      actor(position, at[0], { group });
    const actions = [new floornav.Cohesion(...at), new floornav.Separation(...at, 2)];
    expect(actions.map((action) => [action.isGroupAction, action.nextPosition()])).toEqual([
      [true, near(1.2, 1.6)],
      [true, near(0, -1.5)],
    ]);
  });

  test("ObstacleAvoidance pushes off the wall ahead, and off none behind", () => {
    const at = actor([17, 5], new floornav.GraphEnvironment(graphOf(walled(20, 20))));
    const avoid = new floornav.ObstacleAvoidance(...at, 4);
    expect(avoid.nextPosition()).toEqual(near(-0.5, 0));
    at[0].setHeading(at[1], [-1, 0]);
    expect(avoid.nextPosition()).toEqual([0, 0]);
  });

  test("FollowLayer goes up a slope and AvoidLayer down it; at the top FollowLayer stays", () => {
    const at = actor();
    at[0].addLayer("ramp", ([x, y]) => 3 * x + 4 * y);
    at[0].addLayer("peak", ([x, y]) => -x * x - y * y);
    const actions = [
      new floornav.FollowLayer(...at, "ramp"),
      new floornav.AvoidLayer(...at, "ramp", 5),
      new floornav.FollowLayer(...at, "peak"),
    ];
    expect(actions.map((action) => action.nextPosition())).toEqual([near(1.2, 1.6), near(-1.2, -1.6), [0, 0]]);
    expect(() => new floornav.FollowLayer(...at, "rump")).toThrow(/did you mean "ramp"/);
  });

  /** A wall at x = 20 with a way round at its top, y = 16. The node is at (17, 12): 5 from that corner. */
  const behindWall = () => actor([17, 12], new floornav.GraphEnvironment(graphOf(walled(40, 20, [20, 0, 21, 16]))));
  const roughly = (...values) => values.map((value) => expect.closeTo(value, 1));

  test("ReachDestination goes to the nearest on foot, round the corner", () => {
    expect(
      new floornav.ReachDestination(...behindWall(), [
        [22, 12],
        [9, 12],
      ]).nextPosition(),
    ).toEqual(near(-2, 0));
    const action = new floornav.ReachDestination(...behindWall(), [[24, 12]]);
    expect([action.nextPosition(), action.target(), [action.remaining]]).toEqual([
      roughly(1.2, 1.6),
      roughly(20, 16),
      roughly(11),
    ]);
  });

  test("FollowRoute takes its points in turn", () => {
    const at = behindWall();
    const action = new floornav.FollowRoute(...at, [
      [17, 2],
      [10, 2],
    ]);
    expect(action.nextPosition()).toEqual(near(0, -2));
    at[0].moveNodeToPosition(at[1], [17, 2]);
    expect(action.nextPosition()).toEqual(near(-2, 0));
  });

  test("Evacuate heads for the nearest point of the nearest exit on foot, or of one that it names", () => {
    const at = behindWall();
    at[0].addExit("behind", box(21, 0, 23, 10));
    at[0].addExit("west", box(0, 0, 8, 20));
    expect([new floornav.Evacuate(...at).target(), new floornav.Evacuate(...at, ["behind"]).target()]).toEqual([
      near(8, 12),
      roughly(20, 16),
    ]);
  });
});
