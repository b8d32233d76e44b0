import { FloornavError, naming, quote } from "../base/errors.js";
import { requireConvex } from "../geometry/convex-polygon.js";
import { pointAt } from "../geometry/polygons.js";
import { requirePolygon } from "../geometry/ring.js";
import type { GraphData } from "./graph-data.js";
import {
  checkPlanFields,
  each,
  type Fields,
  fields,
  indexInto,
  list,
  points,
  requireUniqueNames,
  segmentOf,
  text,
} from "./json-values.js";
import { checkPlanFacts } from "./read-facts.js";
import { type Building, type Flight, heightOn, outlineOf, type Stair, type Storey, sheetsOf } from "./storeys.js";

/** Checks a file's storeys and stairs, and takes them out of the graph's and the regions' attributes. */
export function readBuilding(data: GraphData): GraphData {
  const { storeys: storeyList, stairs: stairList = [], ...attributes } = data.attributes;
  const storeys = requireUniqueNames(each(storeyList, "storeys", readStorey), "storeys");
  if (storeys.length === 0) throw new FloornavError("attributes.storeys is empty; a building has at least one");
  const stairs = requireUniqueNames(
    each(stairList, "stairs", (stair) => readStair(stair, storeys)),
    "stairs",
  );
  const sheets = sheetsOf(storeys, stairs);
  const firstSheets = stairs.map((_, k) => sheets.findIndex((sheet) => sheet.stair === k));
  const sheetFor = ({ storey, stair, flight, landing }: Fields): number => {
    if (stair === undefined) return indexInto(storey, storeys.length, "storey", "attributes.storeys");
    const k = indexInto(stair, stairs.length, "stair", "attributes.stairs");
    return landing === undefined
      ? firstSheets[k] + 2 * indexInto(flight, stairs[k].flights.length, "flight", "its stair's flights")
      : firstSheets[k] + 2 * indexInto(landing, stairs[k].landings.length, "landing", "its stair's landings") + 1;
  };
  const labels = data.regionLabels ?? [];
  const sheetOf = new Int32Array(labels.length);
  const regionLabels = labels.map(({ key, extra: { storey, stair, flight, landing, z: _, ...extra } = {} }, i) => {
    sheetOf[i] = naming(`region ${quote(key)} (nodes[${i}])`, () => sheetFor({ storey, stair, flight, landing }));
    return { key, extra };
  });
  const building = { storeys, stairs, sheets, sheetOf };
  requireNoSteps(data, building);
  for (const name of ["rooms", "doors", "doubts"] as const)
    each(data.layout?.[name] ?? [], name, (item) => {
      const { storey, stair } = item as Fields;
      if (name === "rooms" && stair !== undefined) indexInto(stair, stairs.length, "stair", "attributes.stairs");
      else indexInto(storey, storeys.length, "storey", "attributes.storeys");
    });
  return { ...data, attributes, regionLabels, building };
}

function readStorey(value: unknown): Storey {
  const storey = fields(value, "it");
  checkPlanFields(storey, "");
  checkPlanFacts(storey, "");
  for (const window of list(storey.windows ?? [], "windows")) segmentOf(window, "each window");
  return { ...storey, name: text(storey.name, "name"), elevation: height(storey.elevation, "elevation") };
}

function readStair(value: unknown, storeys: readonly Storey[]): Stair {
  const stair = fields(value, "it");
  const name = text(stair.name, "name");
  if (storeys.some((storey) => storey.name === name)) throw new FloornavError(`a storey is called ${quote(name)} too`);
  const [from, to] = ["from", "to"].map((end) => indexInto(stair[end], storeys.length, end, "attributes.storeys"));
  const flights = list(stair.flights, "flights").map((flight, i) => naming(`flights[${i}]`, () => readFlight(flight)));
  const landings = list(stair.landings ?? [], "landings").map((ring) =>
    requirePolygon(points(ring, "a landing"), "a landing"),
  );
  if (landings.length !== flights.length - 1)
    throw new FloornavError("a stair has at least one flight, and a landing between each two");
  return { ...stair, name, from, to, flights, landings };
}

function readFlight(value: unknown): Flight {
  const flight = fields(value, "it");
  const [bottom, top] = ["bottom", "top"].map((edge) => segmentOf(flight[edge], edge));
  requireConvex(outlineOf({ bottom, top }), 0);
  const [low, high] = list(flight.elevations, "elevations").map((each) => height(each, "each of its elevations"));
  if (!(low < high)) throw new FloornavError(`elevations must be two rising numbers, not ${quote(flight.elevations)}`);
  return { ...flight, bottom, top, elevations: [low, high] };
}

function height(value: unknown, what: string): number {
  if (typeof value === "number" && Math.abs(value) < 1e15) return value;
  throw new FloornavError(`${what} must be a number, not ${quote(value)}`);
}

/** A passage from one sheet to another lies where the two are equally high. */
function requireNoSteps({ tails, heads, segments }: GraphData, { sheets, sheetOf }: Building): void {
  for (const [p, tail] of tails.entries()) {
    const pair = [sheets[sheetOf[tail]], sheets[sheetOf[heads[p]]]];
    if (pair[0] === pair[1]) continue;
    const rise = Math.max(...pair.map(({ flight }) => (flight ? flight.elevations[1] - flight.elevations[0] : 0)));
    for (const end of [2 * p, 2 * p + 1]) {
      const [here, there] = pair.map((sheet) => heightOn(sheet, ...pointAt(segments, end)));
      if (!(Math.abs(here - there) <= 1e-3 * rise))
        throw new FloornavError(`passage edges[${p}]: it steps from a height of ${here} to one of ${there}`);
    }
  }
}
