import { describe, expect, test } from "vitest";
import { Agent, drawPerson, Evacuate, GraphEnvironment, Simulation } from "../../../src/core.ts";
import { floorGridOf } from "../../../src/runs/survey/floor-grid.ts";
import { Survey } from "../../../src/runs/survey/survey.ts";
import { buildingOf } from "../../support/buildings.js";
import { walled } from "../../support/plans.js";

/** Two rooms of 6 m × 6 m, with a door between them at x = 6.1 and an exit at x = 0. */
function survey(people, seconds) {
  const across = (x) => [2.5, 3.5].map((y) => [x, y]);
  const edits = [
    { door: across(6.1), name: "door" },
    { exit: across(0), name: "exit" },
  ];
  const { graph } = buildingOf({ storeys: [{ name: "ground", plan: walled(122, 60, [60, 0, 62, 60]), edits }] });
  const environment = new GraphEnvironment(graph);
  const simulation = new Simulation(environment);
  for (const { at, delay } of people) {
    const agent = new Agent({ ...drawPerson("design"), delay });
    environment.addNode(agent, at);
    simulation.addProgram(agent, { actions: [new Evacuate(environment, agent)] });
  }
  const watch = new Survey(simulation, true);
  for (watch.observe(); !environment.isTerminated && environment.time < seconds; watch.observe()) simulation.step();
  const record = watch.finish();
  const roomAt = (point) => graph.roomIdOf(graph.regionOn(point, 0));
  const mapAt = (name, point) => record.maps[name][floorGridOf(graph).squareAt(...point, 0, roomAt(point))];
  return { ...record, mapAt, roomAt: (point) => record.rooms[roomAt(point)] };
}

describe("a survey", () => {
  test("times one who walks 12 m at 1.2 m/s after 5 s, who never queues", () => {
    const { departures, doors, mapAt, roomAt } = survey([{ at: [12, 3], delay: 5 }], 60);
    const about = (time) => expect.toSatisfy((found) => Math.abs(found - time) < 0.6);
    expect(departures).toEqual([about(15)]);
    expect(doors).toMatchObject([
      { name: "door", people: 1, last: about(10), longestWait: about(0) },
      { name: "exit", people: 1, last: about(15), longestWait: 0 },
    ]);
    expect(roomAt([9, 3])).toMatchObject({ people: 1, users: 1, clearedAt: about(10), stuck: 0 });
    expect([mapAt("clearAt", [3.6, 3]), mapAt("clearAt", [3, 5.5])]).toEqual([about(13), 0]);
  });

  test("finds the density of a standing crowd, beside a wall too, and none beyond the wall", () => {
    const places = Array.from({ length: 144 }, (_, k) => [0.25 + (k % 12) / 2, 0.25 + Math.floor(k / 12) / 2]);
    const { mapAt } = survey(
      places.map((at) => ({ at, delay: 100 })),
      10,
    );
    for (const point of [
      [3, 3],
      [5.8, 1.6],
    ])
      expect(Math.abs(mapAt("density", point) / 4 - 1)).toBeLessThan(0.2);
    expect(mapAt("density", [6.4, 1.6])).toBe(0);
  });

  test("of a run that ends early says who is still inside, and where", () => {
    const { departures, roomAt } = survey([{ at: [1, 3] }, { at: [12, 3] }], 7);
    expect([departures.length, roomAt([3, 3]).stuck, roomAt([9, 3]).stuck]).toEqual([1, 1, 0]);
  });
});
