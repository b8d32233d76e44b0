// How a building is shared out among its storeys' pictures. The SVG and the viewer both draw from it.
import { type Bounds, boundsOf, lerp, type Point } from "../geometry/point.js";
import { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { PathPoint, Position } from "../graph/position.js";
import { storeyGraph } from "../graph/storey-graph.js";
import { type Building, heightOn, outlineOf } from "../graph/storeys.js";
import { buildingBounds, type RoomScene, roomScene } from "./room-scene.js";

/** What the picture of one storey shows. A graph without storeys is its own storey 0. */
export function storeyScene(graph: Euclidean2DNavigationGraph, storey: number): RoomScene {
  if (!graph.data.building) return roomScene(graph);
  const own = storeyGraph(graph, storey);
  // A graph that obstacles have changed has no rooms, so its storey is drawn as one.
  const rooms = [{ name: graph.storeys[storey].name, area: own.area }];
  const { layout = { rooms, doors: [], roomOf: new Int32Array(own.regionCount), windows: [], doubts: [] } } = own.data;
  return {
    ...roomScene(Euclidean2DNavigationGraph.wrap({ ...own.data, layout })),
    doubtNumbers: own.doubts.map((doubt) => graph.doubts.indexOf(doubt) + 1),
    stairs: graph.stairs
      .filter(({ from, to }) => from === storey || to === storey)
      .map((stair) => ({
        stair,
        isUp: stair.from === storey,
        leadsTo: graph.storeys[stair.from + stair.to - storey].name,
      })),
  };
}

/** One frame for all storeys, so that what stands above each other is at the same place in each picture. */
export function sharedBounds(graph: Euclidean2DNavigationGraph, more: readonly Point[] = []): Bounds {
  if (!graph.data.building) return buildingBounds(graph, more);
  const stairs = graph.stairs.flatMap(({ flights, landings }) => [...flights.map(outlineOf), ...landings].flat());
  const boxes = graph.storeys.flatMap((_, storey) => {
    const { minX, minY, maxX, maxY } = buildingBounds(storeyGraph(graph, storey), more);
    return [minX, minY, maxX, maxY];
  });
  return boundsOf([...boxes, ...stairs.flat()]);
}

/** The storey in whose picture a place is shown. As in an architect's plan, a stair is parted halfway up. */
export function storeyShowing(building: Building | undefined, sheet: number, x: number, y: number): number {
  if (!building || building.sheets[sheet].stair < 0) return sheet;
  const { from, to } = building.stairs[building.sheets[sheet].stair];
  return heightOn(building.sheets[sheet], x, y) <= halfwayUp(building, from, to) ? from : to;
}

function halfwayUp({ storeys }: Building, from: number, to: number): number {
  // A landing that is exactly halfway belongs to the lower storey, whatever rounding does.
  return storeys[from].elevation + (0.5 + 1e-6) * (storeys[to].elevation - storeys[from].elevation);
}

/** The storey in whose picture a position is shown, even if it is off the floor. */
export function storeyOfPosition(graph: Euclidean2DNavigationGraph, position: Position): number {
  const { building } = graph.data;
  const [x, y, level] = position;
  if (!building || level === undefined) return 0;
  const region = graph.regionIdAt(position);
  if (region !== undefined) return storeyShowing(building, building.sheetOf[region], x, y);
  const gaps = graph.storeys.map(({ name, elevation }) =>
    typeof level === "string" ? Number(name !== level) : Math.abs(elevation - level),
  );
  return graph.stairs.find(({ name }) => name === level)?.from ?? gaps.indexOf(Math.min(...gaps));
}

/** What a point of a storey's picture means: the storey, or else the nearest in height of its stairs that are there. */
export function positionShownAt(graph: Euclidean2DNavigationGraph, point: Point, storey: number): Position {
  const { building } = graph.data;
  if (!building) return point;
  const { name, elevation } = building.storeys[storey];
  if (graph.regionOn(point, storey) >= 0) return [...point, name];
  const [height] = building.sheets
    .filter(({ stair }, sheet) => stair >= 0 && graph.regionOn(point, sheet) >= 0)
    .filter(({ stair }) => building.stairs[stair].from === storey || building.stairs[stair].to === storey)
    .map((sheet) => heightOn(sheet, ...point))
    .sort((a, b) => Math.abs(a - elevation) - Math.abs(b - elevation));
  return [...point, height ?? name];
}

/** A stretch of a path that is shown on one storey. */
export interface Stretch {
  readonly storey: number;
  readonly points: Point[];
}

/** Cuts a path where it passes from one storey's picture to another's. */
export function stretchesOf(graph: Euclidean2DNavigationGraph, path: readonly PathPoint[]): Stretch[] {
  const { building } = graph.data;
  const cuts = building?.stairs.map(({ from, to }) => halfwayUp(building, from, to)) ?? [];
  const stretches: Stretch[] = [];
  for (let i = 1; i < path.length; i++) {
    const [[ax, ay, az = 0], [bx, by, bz = 0]] = [path[i - 1], path[i]];
    const at = (share: number): Point => lerp([ax, ay], [bx, by], share);
    const within = cuts.map((height) => (height - az) / (bz - az)).filter((share) => share > 0 && share < 1);
    const shares = [0, ...new Set(within.sort((a, b) => a - b)), 1];
    for (let k = 1; k < shares.length; k++) {
      const middle = (shares[k - 1] + shares[k]) / 2;
      const storey = storeyOfPosition(graph, [...at(middle), az + middle * (bz - az)]);
      if (stretches.at(-1)?.storey !== storey) stretches.push({ storey, points: [at(shares[k - 1])] });
      stretches[stretches.length - 1].points.push(at(shares[k]));
    }
  }
  return stretches;
}
