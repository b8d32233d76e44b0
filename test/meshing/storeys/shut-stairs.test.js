import { expect, test } from "vitest";
import { buildGraph } from "../../../src/index.ts";
import { scratch } from "../../support/command.js";
import { box } from "../../support/plans.js";
import { flight, wingDxf } from "../../support/wing.js";

const WELL = [...flight(16.1, 17.9, 3.6), ...flight(18.1, 19.9, 3.6)];
const DESKS = flight(0.1, 1.2, 6).map((tread) => tread.map(([y, x]) => [x, y]));
const SHUT = { wall: box(16.3, 1.8, 17.6, 2.2) };

test.each([
  ["none while its door is open", [], []],
  ["a severe one if only an open stair is left", [SHUT], [true]],
  [
    "a mild one if there is a sure exit too",
    [
      SHUT,
      {
        exit: [
          [0, 4],
          [0, 5],
        ],
      },
    ],
    [false],
  ],
])("a stairwell of an upper floor gets a doubt: %s", async (_, edits, expected) => {
  const plan = scratch().write("p.dxf", wingDxf({ treads: [...WELL, ...DESKS] }));
  const file = scratch().write("b.yml", JSON.stringify({ version: 2, storeys: [{ plan, upper: true, edits }] }));
  const { doubts } = (await buildGraph(file)).graph;
  expect(doubts.filter(({ kind }) => kind === "shut-stair").map(({ severe }) => Boolean(severe))).toEqual(expected);
});
