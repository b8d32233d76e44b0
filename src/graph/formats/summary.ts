import { formatNumber } from "../../base/text.js";
import type { Door } from "../graph-data.js";
import type { Euclidean2DNavigationGraph } from "../navigation-graph.js";
import { areaText, doorSides, guessNote, isScaleGuessed, lengthText, oneLine } from "./wording.js";

/** What `inspect --json` prints. */
export function graphFigures(graph: Euclidean2DNavigationGraph): object {
  const { regionCount: regions, passageCount: passages, floorCount: floors, bounds } = graph;
  const { rooms, doors, exits, windows, doubts } = graph;
  const { method, scale, origin, tolerance, image } = graph.attributes;
  return {
    regions,
    passages,
    area: tidyArea(graph),
    floors,
    bounds,
    method,
    scale,
    scaleEstimated: isScaleGuessed(graph) || undefined,
    origin,
    tolerance,
    image: image && { width: image.width, height: image.height },
    ...(graph.data.layout && { rooms, doors, exits, windows, doubts }),
  };
}

/** What `inspect` prints. Doubts come last, where a terminal leaves them in sight. */
export function describeGraph(graph: Euclidean2DNavigationGraph): string {
  const { bounds, attributes } = graph;
  return [
    `regions:  ${graph.regionCount}`,
    `passages: ${graph.passageCount}`,
    `area:     ${areaText(graph, tidyArea(graph))}${guessNote(graph)}`,
    `floors:   ${graph.floorCount}`,
    `extent:   ${place(bounds.minX, bounds.minY)} to ${place(bounds.maxX, bounds.maxY)}`,
    ...(isScaleGuessed(graph)
      ? [`scale:    ${Number(attributes.scale.toPrecision(3))} m a pixel, a guess; if you know it, build with --scale`]
      : []),
    ...(graph.data.layout ? layoutLines(graph) : []),
  ].join("\n");
}

function layoutLines(graph: Euclidean2DNavigationGraph): string[] {
  const note = isScaleGuessed(graph) ? " (their sizes rest on the guess)" : "";
  const doorRow = (door: Door): string[] => [
    door.name,
    `${lengthText(graph, door.width)} clear`,
    doorSides(graph, door),
  ];
  return [
    ...section(
      "rooms:",
      graph.rooms.map(({ name, area }) => [name, areaText(graph, area)]),
      note,
    ),
    ...section("doors:", graph.doors.filter((door) => !door.exit).map(doorRow), note),
    ...section("exits:", graph.exits.map(doorRow), note),
    `windows:  ${graph.windows.length}`,
    ...section(
      "doubts:",
      graph.doubts.map(({ message, at }, i) => [`${i + 1}`, `at ${place(...at)}`, message]),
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

function tidyArea(graph: Euclidean2DNavigationGraph): number {
  return Number(graph.area.toPrecision(12));
}

function place(x: number, y: number): string {
  return `${formatNumber(x)},${formatNumber(y)}`;
}
