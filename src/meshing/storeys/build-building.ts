import { quote } from "../../base/errors.js";
import { sumOf } from "../../base/statistics.js";
import { ROUNDING_SLACK } from "../../geometry/convex-polygon.js";
import { boundsOf, epsilonOf } from "../../geometry/point.js";
import { totalArea } from "../../geometry/polygons.js";
import type { Door, Layout, Room } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { sheetsOf } from "../../graph/storeys.js";
import { isScaleGuessed } from "../../graph/wording.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { findBlobs } from "../../reading/mask/blobs.js";
import { pixelCount, toBitmap } from "../../reading/mask/runs.js";
import type { BuildResult } from "../pipeline/build.js";
import { type BuildReport, countsOf } from "../pipeline/report.js";
import { severeFirst } from "../pipeline/ways-out.js";
import { withAccepted } from "./accepted.js";
import { Assembly } from "./assembly.js";
import type { BuildingDesign } from "./design.js";
import { aboveGround, groundLevels, groundWarnings, waysDown } from "./ground-level.js";
import { type MeshedStorey, meshStorey } from "./mesh-storey.js";
import { uniqueNames } from "./names.js";
import { withLastingNumbers } from "./numbers.js";
import { withPeople } from "./people.js";
import { requireStairsApart, steepnessWarnings } from "./stair-checks.js";
import { type StairShape, shapeStair } from "./stair-shape.js";
import { pictureScale, type StoreyPlan } from "./storey-plan.js";

/**
 * The quick half of a building's build: edits and stairs on what was read from each storey's plan → one graph.
 * A caller that builds again and again may give a `mesh` that remembers the storeys which did not change.
 */
export function buildBuilding(
  design: BuildingDesign,
  plans: readonly StoreyPlan[],
  mesh = meshStorey,
): Omit<BuildResult, "pixels"> {
  const shapes = design.stairs.map((stair) => shapeStair(stair, design.storeys));
  requireStairsApart(shapes);
  const apart = design.storeys.map((storey, index) => mesh(storey, index, plans[index], shapes));
  const isGround = groundLevels(design, plans, apart);
  const settled = apart.map((storey, k) =>
    withPeople(isGround[k] ? storey : aboveGround(storey, k), plans[k], design.version),
  );
  // Scenarios name a version 1 file's rooms and doors by the numbers that they have after its edits.
  const meshed = design.version === 2 ? withLastingNumbers(settled, design.storeys, plans, isGround) : settled;
  // Tighter than what a graph file allows, so that every join is still one when the file is read.
  const slack = (ROUNDING_SLACK / 10) * Math.max(...meshed.map(({ regions }) => epsilonOf(boundsOf(regions.xy))));
  const assembly = new Assembly(slack);
  for (const storey of meshed) assembly.addStorey(storey);
  for (const [index, shape] of shapes.entries()) assembly.addStair(shape, index, (k) => design.storeys[k].name);

  const storeys = meshed.map(({ storey }) => storey);
  const stairs = shapes.map(({ stair }) => stair);
  const layout = layoutOf(assembly, design, plans, meshed);
  const [[{ origin, tolerance }], scale] = [plans, pictureScale(plans[0])];
  const isGuessed =
    plans.some(({ report }) => report.scale?.estimated) || design.storeys.some(({ scaleFrom }) => scaleFrom);
  const graph = Euclidean2DNavigationGraph.wrap({
    ...assembly.shape,
    attributes: { scale, ...(isGuessed ? { scaleEstimated: true } : {}), origin, method: "complete", tolerance },
    layout,
    building: { storeys, stairs, sheets: sheetsOf(storeys, stairs), sheetOf: Int32Array.from(assembly.sheetOf) },
  });
  const report = reportOf(graph, layout, plans, meshed, shapes);
  const warnings = [...report.warnings, ...groundWarnings(design, isGround, plans)];
  return { graph, report: { ...report, warnings }, mask: () => masksSideBySide(meshed) };
}

function layoutOf(
  assembly: Assembly,
  design: BuildingDesign,
  plans: readonly StoreyPlan[],
  meshed: readonly MeshedStorey[],
): Layout {
  const stairNames = design.stairs.map(({ name }) => name);
  const nameOf = (storey = 0): string => design.storeys[storey].name;
  // Stairs come last among the rooms, and keep their own names.
  const roomClaims = assembly.rooms
    .filter(({ stair }) => stair === undefined)
    .map(({ given, usual, storey }, k) => ({ given, usual: usual ?? `room ${k + 1}`, storey: nameOf(storey) }));
  const roomNames = [...uniqueNames(roomClaims, stairNames), ...stairNames];
  const rooms = assembly.rooms.map(({ given: _, usual: __, ...room }, k): Room => ({ name: roomNames[k], ...room }));

  const counts = { door: 0, exit: 0 };
  const doorClaims = assembly.doors.map(({ given, usual, storey, exit }) => {
    const kind = exit ? "exit" : "door";
    return { given, usual: usual ?? `${kind} ${++counts[kind]}`, storey: nameOf(storey) };
  });
  const doorNames = uniqueNames(doorClaims, stairNames);
  const doors = assembly.doors.map(({ given: _, usual: __, ...door }, k): Door => ({ name: doorNames[k], ...door }));
  const all = [
    ...waysDown(design, plans, { rooms, doors, places: assembly.places }),
    ...meshed.flatMap((storey) => storey.doubts),
    ...design.storeys.flatMap(({ doubts = [] }, storey) => doubts.map((doubt) => ({ ...doubt, storey }))),
  ];
  const doubts = severeFirst(withAccepted(all, design.storeys, plans));
  return { rooms, doors, roomOf: Int32Array.from(assembly.roomOf), windows: [], doubts };
}

function reportOf(
  graph: Euclidean2DNavigationGraph,
  layout: Layout,
  plans: readonly StoreyPlan[],
  meshed: readonly MeshedStorey[],
  stairs: readonly StairShape[],
): BuildReport {
  const names = graph.storeys.map(({ name }) => name);
  const floorArea = sumOf([...plans.keys()], (k) => pixelCount(meshed[k].floor) * plans[k].scale ** 2);
  const floorsOf = (part: "floor" | "dropped"): number =>
    sumOf(meshed, (storey) => findBlobs(storey[part], "sides").areas.length);
  const warnings = plans.flatMap((plan, k) => [
    ...(plans.indexOf(plan) === k
      ? plan.report.warnings.map((warning) => `storey ${quote(names[k])}: ${warning}`)
      : []),
    ...meshed[k].warnings,
  ]);
  const guess = graph.storeys.find(({ scaleFrom }) => scaleFrom === "doors" && isScaleGuessed(graph));
  const scale =
    plans.find(({ report }) => report.scale)?.report.scale ??
    (guess && { value: guess.scale ?? 1, estimated: true, basis: "the widths of the doors" });
  return {
    walls: [...new Set(plans.map(({ report }) => report.walls))].join("; "),
    ...(scale && { scale }),
    ...unitsAndLayersOf(plans),
    storeys: names,
    stairs: graph.stairs.length,
    markers: sumOf(plans, ({ report }) => report.markers),
    regions: graph.regionCount,
    passages: graph.passageCount,
    covered: Math.min(1, sumOf(meshed, ({ regions }) => totalArea(regions)) / floorArea),
    floorsKept: floorsOf("floor"),
    floorsDropped: floorsOf("dropped"),
    ...countsOf({ ...layout, windows: graph.windows }),
    warnings: [...warnings, ...stairs.flatMap(steepnessWarnings)],
  };
}

/** Of all storeys, taken together. */
function unitsAndLayersOf(plans: readonly StoreyPlan[]): Pick<BuildReport, "units" | "layers"> {
  const units = plans.flatMap(({ report }) => report.units ?? []);
  const all = (part: "name" | "source"): string => [...new Set(units.map((unit) => unit[part]))].join(" and ");
  const layers = plans.flatMap(({ report }) => report.layers ?? []);
  return {
    ...(units.length > 0 && { units: { name: all("name"), source: all("source") } }),
    ...(layers.length > 0 && {
      layers: [...new Map(layers.map((layer) => [`${layer.readAs}:${layer.name}`, layer])).values()],
    }),
  };
}

function masksSideBySide(meshed: readonly MeshedStorey[]): Pixels {
  const width = sumOf(meshed, ({ floor }) => floor.width);
  const height = Math.max(...meshed.map(({ floor }) => floor.height));
  const data = new Uint8Array(width * height);
  let left = 0;
  for (const { floor, dropped } of meshed) {
    const mask = toBitmap(dropped, 128, toBitmap(floor, 255));
    for (let row = 0; row < floor.height; row++)
      data.set(mask.subarray(row * floor.width, (row + 1) * floor.width), row * width + left);
    left += floor.width;
  }
  return { width, height, channels: 1, data };
}
