// A graph with rooms, in pictures, exports and the commands.
import fc from "fast-check";
import Graph from "graphology";
import graphml from "graphology-graphml";
import GeoJSONReader from "jsts/org/locationtech/jts/io/GeoJSONReader.js";
import IsValidOp from "jsts/org/locationtech/jts/operation/valid/IsValidOp.js";
import sharp from "sharp";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, exportGraph, renderSvg } from "../../src/core.ts";
import { labelFloors } from "../../src/graph/graph-data.ts";
import { exitMarks } from "../../src/picture/room-marks.ts";
import { buildingBounds, roomScene } from "../../src/picture/room-scene.ts";
import { INK } from "../../src/picture/scene.ts";
import { scratch } from "../support/command.js";
import { graphOf, plan, randomPlans, runs } from "../support/plans.js";
import { STORED_ROOMS, storedRooms } from "../support/stored-rooms.js";

const MARKUP = '<a href="x">&amp;</text>';

function stored(change = () => {}) {
  const json = storedRooms();
  change(json.attributes);
  return Euclidean2DNavigationGraph.fromJSON(json);
}

/** The graph with rooms, given the room of each region. */
function withRooms({ data, regions }, roomOf = labelFloors(data).labels) {
  const rooms = Array.from({ length: Math.max(...roomOf) + 1 }, (_, id) => ({ name: `room ${id}`, area: 0 }));
  for (const [id, { area }] of regions.entries()) rooms[roomOf[id]].area += area;
  return Euclidean2DNavigationGraph.wrap({ ...data, layout: { rooms, roomOf, doors: [], windows: [], doubts: [] } });
}

test("however regions are shared out, a room's GeoJSON is valid and has its area, and its name lies in it", () => {
  const holds = fc.property(randomPlans(30), fc.integer({ min: 1, max: 4 }), (pixels, count) => {
    const plain = graphOf(pixels);
    const graph = withRooms(
      plain,
      Int32Array.from(plain.regions, (_, id) => id % count),
    );
    const rooms = new GeoJSONReader().read(exportGraph(graph, "geojson")).features.slice(-graph.rooms.length);
    for (const [id, { spot }] of roomScene(graph).rooms.entries()) {
      expect(IsValidOp.isValid(rooms[id].geometry)).toBe(true);
      expect(rooms[id].geometry.getArea()).toBeCloseTo(graph.rooms[id].area, 6);
      expect(graph.roomAt(spot.at)).toBe(graph.rooms[id]);
    }
    expect(renderSvg(graph)).not.toMatch(/NaN|Infinity|undefined/);
  });
  fc.assert(holds, runs(60));
});

test.each([1, 8])("300 rooms laid like bricks differ in colour across walls of %i pixels", (wall) => {
  const shifted = (x, y) => x + (Math.floor(y / 20) % 2) * 15;
  const graph = withRooms(graphOf(plan(600, 300, (x, y) => shifted(x, y) % 30 > wall && y % 20 > wall)));
  const { rooms } = roomScene(graph);
  let pairs = 0;
  for (const [id, { spot, colour }] of rooms.entries())
    for (const [dx, dy] of [
      [30, 0],
      [8, 20],
      [-8, 20],
    ]) {
      const other = graph.roomIdOf(graph.regionIdAt([spot.at[0] + dx, spot.at[1] + dy]));
      if (other === undefined || other === id) continue;
      expect(rooms[other].colour).not.toBe(colour);
      pairs++;
    }
  expect(pairs).toBeGreaterThan(750);
});

test("an exit points out whichever way its segment runs, and if the floor stands off it", () => {
  for (const x of [-0.3, -0.35])
    for (const ys of [
      [3, 4.2],
      [4.2, 3],
    ]) {
      const { exits } = roomScene(stored(({ doors }) => Object.assign(doors[1], { segment: ys.map((y) => [x, y]) })));
      expect(exits[0].outward.map((part) => part + 0)).toEqual([-1, 0]);
    }
});

test("the names of exits side by side do not cover each other", () => {
  const graph = stored(({ doors }) =>
    doors.push({
      ...doors[1],
      name: "exit 2",
      segment: [
        [-0.3, 3.1],
        [-0.3, 4.2],
      ],
    }),
  );
  const screen = { zoom: 50, width: 800, toScreen: ([x, y]) => [200 + 50 * x, 400 - 50 * y] };
  const [first, second] = exitMarks(roomScene(graph), screen).map(({ lettering }) => lettering);
  expect(first.at[1] - second.at[1]).toBeGreaterThan(first.size);
});

test("the names of a row of exits stack beyond the arrows", () => {
  const graph = stored(({ doors }) => {
    for (const x of [1, 2, 3])
      doors.push({
        ...doors[1],
        name: `south ${x}`,
        segment: [
          [x, 0],
          [x + 0.5, 0],
        ],
      });
  });
  const screen = { zoom: 15, width: 800, toScreen: ([x, y]) => [200 + 15 * x, 400 - 15 * y] };
  const levels = exitMarks(roomScene(graph), screen)
    .slice(1)
    .map(({ lettering }) => lettering.at[1]);
  expect([levels[0] > 440, levels[1] - levels[0] > 19, levels[2] - levels[1] > 19]).toEqual([true, true, true]);
});

test("a picture closes in on the building, but shows a third of the page at least", () => {
  const widthOn = (side) => {
    const { minX, maxX } = buildingBounds(
      stored(({ image }) => Object.assign(image, { width: side / 0.05, height: side / 0.05 })),
    );
    return maxX - minX;
  };
  expect(widthOn(20) / 8.3).toBeLessThan(1.25);
  expect(widthOn(90)).toBeCloseTo(30);
});

test("the picture has every kind of mark, no hatching, and names as text", async () => {
  const svg = renderSvg(
    stored(({ rooms, doors, doubts }) => {
      rooms[0].name = doors[0].name = doubts[0].message = MARKUP;
      doors[1].name = `${MARKUP}\u0000`;
    }),
  );
  expect(svg).not.toMatch(/<a |hatch/);
  expect(svg.match(/>&#60;a href[^<]*<\/text>/g)).toHaveLength(3);
  const [width, height] = svg.match(/viewBox="0 0 (\d+) (\d+)/).slice(1);
  // Without the key, which has the same colours.
  const picture = sharp(Buffer.from(svg)).extract({ left: 0, top: 0, width: Number(width), height: height - 110 });
  const colours = new Set((await picture.removeAlpha().raw().toBuffer()).toString("hex").match(/.{6}/g));
  expect(["door", "exit", "window", "doubt"].filter((kind) => !colours.has(INK[kind].slice(1)))).toEqual([]);
});

test("the picture lists the first doubts, and counts the rest", () => {
  const svg = renderSvg(stored(({ doubts }) => doubts.push(...Array(29).fill(doubts[0]))));
  expect([svg.match(/>nobody can reach store<\/text>/g).length, /and 10 more doubts/.test(svg)]).toEqual([20, true]);
});

test("GeoJSON has each region's room, and the rooms, doors, exits, windows and doubts", () => {
  const { features } = JSON.parse(
    exportGraph(
      stored(({ rooms }) => Object.assign(rooms[1], { use: "desks" })),
      "geojson",
    ),
  );
  const of = (kind) => features.filter(({ properties }) => properties.kind === kind);
  expect(of("region")[3].properties).toMatchObject({ room: 1, roomName: "office", scaleEstimated: true });
  expect(of("room")[1]).toMatchObject({
    geometry: { type: "Polygon" },
    properties: { name: "office", room: 1, use: "desks" },
  });
  expect(
    [...of("door"), ...of("exit")].map(({ geometry, properties: { kind, scaleEstimated, ...door } }) => ({
      ...door,
      segment: geometry.coordinates,
    })),
  ).toEqual(storedRooms().attributes.doors);
  expect(of("window")).toHaveLength(1);
  expect(of("doubt")).toMatchObject([
    { geometry: { coordinates: [6.1, 4.1] }, properties: { doubt: "unreachable-room" } },
  ]);
});

test("GraphML has each region's room and each passage's door, and the lists on the graph", () => {
  const source = stored(({ rooms }) => Object.assign(rooms[1], { name: MARKUP }));
  const graph = graphml.parse(Graph, exportGraph(source, "graphml"));
  expect([graph.order, graph.size]).toEqual([6, 8]);
  expect(graph.getNodeAttributes("3")).toMatchObject({ room: 1, roomName: MARKUP });
  expect(graph.filterEdges((_, { door }) => door === "door 1").map((edge) => graph.extremities(edge).join())).toEqual([
    "1,2",
    "2,1",
  ]);
  const { rooms, doors, scaleEstimated } = graph.getAttributes();
  expect([JSON.parse(rooms), JSON.parse(doors), scaleEstimated]).toEqual([source.rooms, source.doors, true]);
});

test("inspect lists rooms, doors, exits and doubts, and a name cannot break a line or steer the terminal", () => {
  const dir = scratch();
  const { rooms, doors, windows, doubts } = storedRooms().attributes;
  expect(JSON.parse(dir.run("inspect", STORED_ROOMS, "--json").stdout)).toMatchObject({
    scaleEstimated: true,
    rooms,
    doors,
    exits: [doors[1]],
    windows,
    doubts,
  });
  const graph = stored((attributes) => {
    attributes.scaleEstimated = false;
    attributes.rooms[1].name = "a\n\u001b[2J";
  });
  expect(dir.run("inspect", dir.write("g.json", graph.serialize())).stdout.split("\n").slice(5)).toEqual([
    "rooms:    3",
    "  hall   20.45 m²",
    "  a [2J  11.49 m²",
    "  store  6.84 m²",
    "doors:    1",
    "  door 1  0.9 m clear  between hall and a [2J",
    "exits:    1",
    "  exit 1  1.2 m clear  from hall",
    "windows:  1",
    "doubts:   1",
    "  1  at 6.1,4.1  nobody can reach store",
    "",
  ]);
});

test.each([
  [1, true],
  [2, true],
  [2, false],
])("in version %i, the commands call the scale a guess: %s", (version, scaleEstimated) => {
  const dir = scratch();
  const json = storedRooms();
  Object.assign(json.attributes, { version, scaleEstimated });
  const file = dir.write("g.json", JSON.stringify(json));
  const path = ["path", file, "--from", "1,1", "--to", "7,1"];
  const texts = [
    dir.run("inspect", file).stdout,
    dir.run(...path, "--svg", "p.svg").stdout,
    dir.read("p.svg").match(/<g id="scale".*/)[0],
    dir.run(...path, "--json").stderr,
    dir.run("export", file, "--format", "wkt", "-o", "g.wkt").stderr,
  ];
  expect(texts.map((text) => /scale is a guess/.test(text))).toEqual(texts.map(() => scaleEstimated));
});
