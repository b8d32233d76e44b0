import { basename } from "node:path";
import { FloornavError, naming, requireNonNegative } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { formatNumber } from "../../base/text.js";
import { readTextFile } from "../../files/disk/read.js";
import { loadGraph } from "../../files/graph-file.js";
import { type Query, readQueries } from "../../files/query-file.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { type PathPoint, type Position, readPosition } from "../../graph/position.js";
import { guessNote, isScaleGuessed, unitOf } from "../../graph/wording.js";
import { renderSvg } from "../../picture/svg.js";
import { findPath, type PathResult, PLANNERS } from "../../planning/find-path.js";
import { Roadmap } from "../../planning/roadmap.js";
import { checkOutputs, warn, writeOutputs } from "../outputs.js";

interface Flags {
  from?: Position;
  to?: Position;
  queries?: string;
  radius?: number;
  snap?: number;
  planner?: string;
  roadmap?: string;
  json?: boolean;
  svg?: string;
}

/** Only if `--snap` moved an end: how far it moved the start, and the goal. */
type Answer = PathResult<PathPoint> & { readonly snapped?: readonly [start: number, goal: number] };

export function action(file: string, flags: Flags): void {
  const print = checkOutputs([file, flags.queries, flags.roadmap], { "--svg": flags.svg });
  const planner = requireOneOf(flags.planner ?? (flags.roadmap ? "roadmap" : "shortest"), PLANNERS, "--planner");
  if (flags.roadmap && planner !== "roadmap")
    throw new FloornavError("--roadmap is for --planner roadmap; leave out one of them");
  const usualRadius = requireNonNegative(flags.radius ?? 0, "--radius");
  const snap = requireNonNegative(flags.snap ?? 0, "--snap");
  const graph = loadGraph(file);
  const queries = queriesOf(graph, flags).map((query) => ({ ...query, radius: query.radius ?? usualRadius }));
  const roadmap =
    flags.roadmap === undefined ? undefined : readTextFile(flags.roadmap, (text) => Roadmap.load(text, graph));

  // In order of radius, so that the floor is prepared once for each.
  const results: Answer[] = new Array(queries.length);
  for (const [i, { from, to, radius }] of [...queries.entries()].sort((a, b) => a[1].radius - b[1].radius)) {
    const [start, goal] = [from, to].map((end) => (snap > 0 && graph.nearestFloorPoint(end, snap)) || end);
    const result = findPath(graph, start, goal, { radius, planner, roadmap });
    const isMoved = result.status !== "off-floor" && (start !== from || goal !== to);
    results[i] = isMoved ? { ...result, snapped: [gap(from, start), gap(to, goal)] } : result;
  }

  if (flags.svg) {
    const paths = queries.map((query, i) => ({ ...query, ...results[i] }));
    writeOutputs([[flags.svg, renderSvg(graph, { title: basename(file), paths })]]);
  }
  const lines = results.map((result, i) =>
    flags.json ? JSON.stringify(result) : describe(graph, queries[i], result, roadmap !== undefined, snap),
  );
  if (lines.length > 0) print(lines.join("\n"));
  if (flags.json && isScaleGuessed(graph)) warn("the graph's scale is a guess, and so is every length");
  if (flags.queries === undefined && results[0].status !== "ok") process.exitCode = 2;
}

function queriesOf(graph: Euclidean2DNavigationGraph, { from, to, queries }: Flags): Query[] {
  const { building } = graph.data;
  if (queries !== undefined && !from && !to)
    return readQueries(queries, (query) => {
      for (const end of ["from", "to"] as const) {
        if (query[end].length === 2 && graph.storeys.length > 1)
          throw new FloornavError(`${end}_storey is missing; the graph has several storeys, so each row names its own`);
        naming(`${end}_storey`, () => readPosition(building, query[end], end));
      }
    });
  if (queries === undefined && from && to) {
    naming("--from", () => readPosition(building, from, "the start"));
    naming("--to", () => readPosition(building, to, "the goal"));
    return [{ from, to }];
  }
  throw new FloornavError("give either --from x,y and --to x,y, or --queries with a CSV file");
}

function gap(a: Position, b: Position): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function describe(
  graph: Euclidean2DNavigationGraph,
  { from, to, radius }: Query,
  result: Answer,
  ownRoadmap: boolean,
  snap: number,
): string {
  const show = (point: Position): string =>
    point.map((value) => (typeof value === "number" ? formatNumber(value) : value)).join(",");
  const length = (value: number): string => `${formatNumber(value)} ${unitOf(graph)}`;
  const moves = (result.snapped ?? []).flatMap((by, k) =>
    by > 0 ? [`the ${k ? "goal" : "start"} by ${length(by)}`] : [],
  );
  const moved = moves.length > 0 ? ` (--snap moved ${moves.join(" and ")})` : "";
  switch (result.status) {
    case "ok": {
      const cramped = (result.cramped ?? []).flatMap((part, k) =>
        part > 0 ? [`the ${k ? "last" : "first"} ${length(part)}`] : [],
      );
      const note = cramped.length > 0 ? ` (nearer a wall than the radius for ${cramped.join(" and ")})` : "";
      return `ok: ${length(result.length)}${guessNote(graph)}: ${result.points.map(show).join(" → ")}${note}${moved}`;
    }
    case "unreachable":
      return `unreachable: no ${ownRoadmap ? "way over the roadmap" : "floor"} connects ${show(from)} to ${show(to)}${moved}`;
    case "too-narrow":
      return `too-narrow: every way from ${show(from)} to ${show(to)} is too narrow for a radius of ${radius}${guessNote(graph)}${moved}`;
    case "off-floor": {
      const gaps = [from, to].map((end) => {
        const nearest = graph.nearestFloorPoint(end);
        return nearest ? gap(end, nearest) : Infinity;
      });
      const off = [`the start, ${show(from)},`, `the goal, ${show(to)},`].filter((_, k) => gaps[k] > snap);
      const most = Math.max(...gaps);
      const remedy = most < Infinity ? `; --snap ${roundUp(most)} reaches the floor` : "";
      return `off-floor: ${off.join(" and ")} ${off.length > 1 ? "are" : "is"} in no region: in a wall, ${graph.stairs.length > 0 ? "on a stair (give its name), " : ""}or outside the plan (world units, y up)${remedy}`;
    }
  }
}

/** To two significant digits. */
function roundUp(value: number): number {
  const rounded = Number(value.toPrecision(2));
  return rounded >= value ? rounded : Number((rounded + 10 ** (Math.floor(Math.log10(value)) - 1)).toPrecision(2));
}
