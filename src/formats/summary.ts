import { formatNumber, plural } from "../base/text.js";
import { ringAt } from "../geometry/polygons.js";
import { signedArea } from "../geometry/ring.js";
import type { Door } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import {
  areaText,
  doorSides,
  doubtText,
  guessNote,
  isScaleGuessed,
  lengthText,
  oneLine,
  storeyNote,
} from "../graph/wording.js";

/** What `inspect --json` prints. */
export function graphFigures(graph: Euclidean2DNavigationGraph): object {
  const { regionCount: regions, passageCount: passages, floorCount: floors, bounds } = graph;
  const { rooms, doors, exits, windows, doubts } = graph;
  const { method, scale, origin, tolerance, image } = graph.attributes;
  const areas = sheetAreas(graph);
  return {
    regions,
    passages,
    area: tidy(graph.area),
    floors,
    bounds,
    method,
    scale,
    scaleEstimated: isScaleGuessed(graph) || undefined,
    origin,
    tolerance,
    image: image && { width: image.width, height: image.height },
    ...(graph.data.building && {
      storeys: graph.storeys.map(({ name, elevation }, storey) => ({ name, elevation, area: tidy(areas[storey]) })),
      stairs: graph.stairs,
    }),
    ...(graph.data.layout && { rooms, doors, exits, windows, doubts }),
  };
}

/** What `inspect` prints. Doubts come last, where a terminal leaves them in sight. */
export function describeGraph(graph: Euclidean2DNavigationGraph): string {
  const { bounds, attributes } = graph;
  return [
    `regions:  ${graph.regionCount}`,
    `passages: ${graph.passageCount}`,
    `area:     ${areaText(graph, tidy(graph.area))}${guessNote(graph)}`,
    `floors:   ${graph.floorCount}`,
    `extent:   ${place(bounds.minX, bounds.minY)} to ${place(bounds.maxX, bounds.maxY)}`,
    ...(isScaleGuessed(graph)
      ? [`scale:    ${Number(attributes.scale.toPrecision(3))} m a pixel, a guess; if you know it, build with --scale`]
      : []),
    ...(graph.data.building ? buildingLines(graph) : []),
    ...(graph.data.layout ? layoutLines(graph) : []),
  ].join("\n");
}

function buildingLines(graph: Euclidean2DNavigationGraph): string[] {
  const { storeys, stairs } = graph;
  const areas = sheetAreas(graph);
  return [
    ...section(
      "storeys:",
      storeys.map(({ name, elevation }, k) => [name, `at ${lengthText(graph, elevation)}`, areaText(graph, areas[k])]),
    ),
    ...section(
      "stairs:",
      stairs.map(({ name, from, to, flights }) => [
        name,
        plural(flights.length, "flight"),
        `from ${storeys[from].name} to ${storeys[to].name}`,
      ]),
    ),
  ];
}

function sheetAreas({ data: { building, regions } }: Euclidean2DNavigationGraph): number[] {
  const areas = building?.sheets.map(() => 0) ?? [];
  for (const [region, sheet] of building?.sheetOf.entries() ?? []) areas[sheet] += signedArea(ringAt(regions, region));
  return areas;
}

function layoutLines(graph: Euclidean2DNavigationGraph): string[] {
  const note = isScaleGuessed(graph) ? " (their sizes rest on the guess)" : "";
  const on = (item: { storey?: number }): string[] =>
    storeyNote(graph, item) ? [`on ${storeyNote(graph, item)}`] : [];
  const doorRow = (door: Door): string[] => [
    door.name,
    `${lengthText(graph, door.width)} clear`,
    [doorSides(graph, door), ...on(door)].join(", "),
  ];
  return [
    ...section(
      "rooms:",
      graph.rooms.map((room) => [
        room.name,
        areaText(graph, room.area),
        [...on(room), ...(room.people === undefined ? [] : [`for ${room.people}`])].join(", "),
      ]),
      note,
    ),
    ...section("doors:", graph.doors.filter((door) => !door.exit).map(doorRow), note),
    ...section("exits:", graph.exits.map(doorRow), note),
    `windows:  ${graph.windows.length}`,
    ...section(
      "doubts:",
      graph.doubts.map((doubt, i) => [
        `${i + 1}`,
        [`at ${place(...doubt.at)}`, ...on(doubt)].join(" "),
        doubtText(doubt),
      ]),
    ),
  ];
}

/** A count, and under it the rows in columns. One long name does not widen its column for all. */
function section(heading: string, rows: readonly string[][], note = ""): string[] {
  const widths = [0, 1].map((k) => rows.reduce((most, row) => Math.max(most, Math.min(32, oneLine(row[k]).length)), 0));
  const lines = rows.map((row) =>
    `  ${row.map((cell, k) => oneLine(cell).padEnd(widths[k] ?? 0)).join("  ")}`.trimEnd(),
  );
  return [`${heading.padEnd(10)}${rows.length}${rows.length > 0 ? note : ""}`, ...lines];
}

function tidy(area: number): number {
  return Number(area.toPrecision(12));
}

function place(x: number, y: number): string {
  return `${formatNumber(x)},${formatNumber(y)}`;
}
