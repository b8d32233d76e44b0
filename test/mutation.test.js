// Each parser, given a damaged file, ends in a result or a plain refusal.
import { readFileSync } from "node:fs";
import { encode } from "bmp-ts";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as cad from "../fixtures/generator/dxf.mjs";
import { decodeText } from "../src/base/text.ts";
import { parseQueries } from "../src/files/query-file.ts";
import {
  buildGraph,
  Euclidean2DNavigationGraph,
  exportGraph,
  FloornavError,
  findPath,
  parseMengeNav,
  Roadmap,
  renderSvg,
} from "../src/index.ts";
import { parseRobotMap } from "../src/reading/decode/robot-map.ts";
import { assemble } from "../src/runs/scenario/assemble.ts";
import { evaluateFormula } from "../src/runs/scenario/formula.ts";
import { Scenario } from "../src/runs/scenario/scenario.ts";
import { fromRoot, pgm, scratch } from "./support/command.js";
import { graphOf, runs, walled } from "./support/plans.js";
import { STORED_BUILDING, STORED_STOREYS, storedBuildingIn } from "./support/stored-storeys.js";

const pixels = walled(20, 12, [9, 0, 11, 4], [9, 8, 11, 12], [3, 3, 5, 5]);
const graph = graphOf(pixels);
const SPLICES = [
  "",
  "0",
  "1",
  "7",
  "-1",
  "0.5",
  "1e99",
  "999999999",
  "null",
  "[]",
  "{}",
  '"',
  ",",
  ":",
  " ",
  "\n",
  "*a",
  "#",
  "\u00e9",
  "\0",
  "__proto__",
];

/** Replaces a few tokens or bytes, and may cut the end off. */
const mutations = (sample) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...SPLICES), fc.boolean()), {
        minLength: 1,
        maxLength: 3,
      }),
      fc.noBias(fc.nat(9)),
    )
    .map(([edits, cut]) => {
      let text = Buffer.from(sample).toString("latin1");
      for (const [place, splice, wholeToken] of edits) {
        const parts = wholeToken ? text.split(/([\w.-]+)/) : [...text];
        parts[(place % (parts.length || 1)) | (wholeToken ? 1 : 0)] = splice;
        text = parts.join("");
      }
      return Buffer.from(cut === 0 ? text.slice(0, edits[0][0] % (text.length || 1)) : text, "latin1");
    });

function use(loaded) {
  const { regions, storeys } = loaded;
  const middleOf = (id) => {
    const { centroid } = regions.at(id);
    return storeys.length > 1
      ? [...centroid, loaded.heightIn((id + regions.length) % regions.length, centroid)]
      : centroid;
  };
  for (const planner of regions.length > 0 ? ["shortest", "portal", "roadmap"] : [])
    for (const radius of [0, 0.5]) findPath(loaded, middleOf(0), middleOf(-1), { planner, radius });
  return [
    renderSvg(loaded),
    exportGraph(loaded, "wkt", { storey: storeys[0]?.name }),
    ...["menge-nav", "geojson", "graphml"].map((format) => exportGraph(loaded, format)),
  ];
}

// Each kind of entity, in a room so small that reading it is quick.
const DXF = cad.dxf({
  layers: { Wall: [70, 0, 62, 7] },
  blocks: [cad.block("Door", [cad.line("0", [0, 0], [0, 0.8]), cad.arc("0", [0, 0], 0.8, 0, 90)])],
  entities: [
    cad.polyline(
      "Wall",
      [
        [0, 0],
        [3, 0, 0.2],
        [3, 2],
        [0, 2],
      ],
      { width: 0.1 },
    ),
    cad.insert("0", "Door", [1, 0], 41, 1, 50, 0, 70, 1, 71, 1, 230, 1),
    cad.hatch("Column", cad.box(2, 1, 2.3, 1.3)),
    cad.entity("ELLIPSE", "0", 10, 1, 20, 1, 11, 0.2, 21, 0, 40, 0.5),
    cad.entity("SPLINE", "Glass", 71, 1, 40, 0, 40, 0, 40, 1, 40, 1, 10, 1, 20, 2, 10, 2, 20, 2),
    cad.entity("MLINE", "Wall", 11, 0, 21, 1, 13, 0, 23, 1, 74, 1, 41, 0, 11, 1, 21, 1, 13, 0, 23, 1, 74, 1, 41, 0),
    cad.text("0", [1, 1.5], 0.2, "Hall"),
  ],
});

const text = (parse) => (bytes) => parse(decodeText(bytes));

const rooms = Euclidean2DNavigationGraph.fromJSON(readFileSync(fromRoot("test/stored/v2-rooms.json"), "utf8"));

/** What is built must also open again. */
async function buildingFrom(bytes, dir) {
  storedBuildingIn(dir);
  const text = (await buildGraph(dir.write("b.yml", bytes))).graph.serialize();
  expect(() => Euclidean2DNavigationGraph.fromJSON(text)).not.toThrow();
  return Euclidean2DNavigationGraph.fromJSON(text);
}

function lastSpec(bytes, dir) {
  const scenario = new Scenario(dir.write("s.yml", bytes), {}, () => {});
  return scenario.specOf(scenario.runCount - 1);
}

test.each([
  ["graph JSON", graph.serialize(), text((json) => use(Euclidean2DNavigationGraph.fromJSON(json)))],
  [
    "graph JSON with rooms",
    readFileSync(fromRoot("test/stored/v2-rooms.json")),
    text((json) => use(Euclidean2DNavigationGraph.fromJSON(json))),
  ],
  [
    "graph JSON with storeys",
    readFileSync(STORED_STOREYS),
    text((json) => use(Euclidean2DNavigationGraph.fromJSON(json))),
  ],
  ["building file", readFileSync(STORED_BUILDING), async (bytes, dir) => use(await buildingFrom(bytes, dir))],
  [".nav", exportGraph(graph, "menge-nav"), text((nav) => use(parseMengeNav(nav)))],
  [
    "roadmap",
    exportGraph(graph, "menge-roadmap"),
    text((map) => findPath(graph, [1, 1], [18, 1], { roadmap: Roadmap.load(map, graph) })),
  ],
  ["queries", 'Walks\nfrom_x;from_y;to_x;to_y;radius\n1,5;2;"3";4;0\n5;6;7;8\n', text(parseQueries)],
  [
    "robot map",
    "image: a.pgm\nresolution: 0.05\norigin: [1, 2, 0]\nnegate: 0\nmode: scale\nfree_thresh: 0.2\noccupied_thresh: 0.6\n",
    text(parseRobotMap),
  ],
  ["formula", "max(a, 2) * (3 - a) ** 2 / 4", text((formula) => evaluateFormula(formula, ["a"], () => 5))],
  ["binary PGM", pgm(pixels), buildGraph],
  ["text PGM", `P2 20 12 255 ${pixels.data.join(" ")}`, (bytes) => buildGraph(bytes, { clean: true })],
  ["DXF", DXF, (bytes) => buildGraph(bytes, { drawing: true, maxMegapixels: 0.05 })],
  ["BMP", encode({ width: 6, height: 6, bitPP: 24, data: Buffer.alloc(144, 255) }).data, buildGraph],
  ["scenario", readFileSync(fromRoot("test/stored/v1-scenario.yml")), lastSpec],
  [
    "scenario of a study",
    readFileSync(fromRoot("test/stored/v2-scenario.yml")),
    (bytes, dir) => assemble(lastSpec(bytes, dir), rooms, () => {}),
  ],
])("%s", async (name, sample, parse) => {
  const dir = scratch();
  const outcomes = new Set();
  const holds = fc.asyncProperty(mutations(sample), async (bytes) => {
    try {
      await parse(bytes, /^(scenario|building)/.test(name) ? dir : undefined);
      outcomes.add("result");
    } catch (error) {
      if (!(error instanceof FloornavError)) throw error;
      outcomes.add("refusal");
    }
  });
  await fc.assert(holds, runs(300));
  expect([...outcomes].sort()).toEqual(["refusal", "result"]);
});
