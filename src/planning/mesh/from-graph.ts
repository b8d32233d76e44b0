import { convexDifference, facingOverlap } from "../../geometry/clip.js";
import { depthIn, ROUNDING_SLACK, rayEntry } from "../../geometry/convex-polygon.js";
import { boundsOf, distance, epsilonOf, lerp, nearestAlong, type Point, type Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons, pointAt, unpackPolygons } from "../../geometry/polygons.js";
import { counterClockwise, type Ring, sidesOf, signedArea } from "../../geometry/ring.js";
import type { GraphShape } from "../../graph/graph-data.js";
import { passageNormal } from "../../graph/passage.js";
import type { Stacking } from "../../graph/storeys.js";
import type { Mesh } from "./mesh.js";
import { type Seam, stitch } from "./stitch.js";

/**
 * The floor that a graph vouches for: its regions, which are the mesh's first cells, and the strip that each
 * passage sweeps across a gap, whose parent is the passage's tail. Floor can be walked either way, so a passage
 * needs no reverse. `openings` are more floor, convex and counter-clockwise, joined to all that it touches on
 * its sheet, which `openingSheets` gives; by default 0.
 */
export function meshFromGraph(
  { regions, tails, heads, segments, building }: GraphShape & { readonly building?: Stacking },
  openings: readonly Ring[] = [],
  openingSheets: readonly number[] = [],
): Mesh {
  const epsilon = epsilonOf(boundsOf(regions.xy));
  const slack = epsilon * ROUNDING_SLACK;
  const cells: Ring[] = unpackPolygons(regions);
  const parents = [...cells.keys()];
  const seams: Seam[] = [];
  for (const [p, tail] of tails.entries()) {
    const segment: Segment = [pointAt(segments, 2 * p), pointAt(segments, 2 * p + 1)];
    const head = cells[heads[p]];
    if (segment.every((end) => depthIn(head, end) >= -slack)) {
      seams.push({ first: tail, second: heads[p], segment });
      continue;
    }
    const normal = passageNormal(cells[tail], head, segment, slack);
    for (const part of spansAcross(segment, normal, head, slack)) {
      if (part.length < 3) seams.push({ first: tail, second: heads[p], segment: [part[0], part[1]] });
      else {
        cells.push(part);
        parents.push(tail);
      }
    }
  }
  cells.push(...openings);
  const sheets = parents.map((region) => building?.sheetOf[region] ?? 0);
  parents.push(...openings.map(() => -1));
  sheets.push(...openings.map((_, k) => openingSheets[k] ?? 0));
  const regionCount = regions.start.length - 1;
  if (cells.length > regionCount) layBridges(cells, parents, sheets, regionCount, seams, slack);
  const stacking = building && { sheets: building.sheets, sheetOf: Int32Array.from(sheets) };
  return stitch(cells, Int32Array.from(parents), seams, epsilon, slack, stacking);
}

/** The gap as one trapezoid for each side of the head that faces it; two points where that side touches. */
function spansAcross([a, b]: Segment, normal: Point, head: Ring, slack: number): Ring[] {
  const stops = [0, 1, ...head.map((vertex) => nearestAlong(...a, ...b, ...vertex))].sort((s, t) => s - t);
  const feet = stops.filter((t, i) => i === 0 || (t - stops[i - 1]) * distance(a, b) > slack).map((t) => lerp(a, b, t));
  const tops = feet.map((foot): Point[] => {
    const gap = rayEntry(head, foot, normal, 2 * slack);
    return gap > 0 && gap < Infinity ? [[foot[0] + gap * normal[0], foot[1] + gap * normal[1]]] : [];
  });
  return feet.slice(1).map((foot, i) => counterClockwise([feet[i], foot, ...tops[i + 1], ...tops[i]]));
}

/** Trims each bridge, from `firstBridge` on, to what no earlier cell covers, and opens it to all that it touches. */
function layBridges(
  cells: Ring[],
  parents: number[],
  sheets: number[],
  firstBridge: number,
  seams: Seam[],
  slack: number,
): void {
  const whole = [...cells];
  const wholeGrid = new PolygonGrid(packPolygons(whole), slack);
  const owners = parents.splice(firstBridge);
  const wholeSheets = [...sheets];
  sheets.length = firstBridge;
  cells.length = firstBridge;
  for (let bridge = firstBridge; bridge < whole.length; bridge++) {
    let pieces = [whole[bridge]];
    for (const other of wholeGrid.around(whole[bridge]))
      if (other < bridge && wholeSheets[other] === wholeSheets[bridge])
        pieces = pieces.flatMap((piece) => convexDifference(piece, whole[other], slack));
    for (const piece of pieces.filter((ring) => signedArea(ring) > slack * slack)) {
      cells.push(piece);
      parents.push(owners[bridge - firstBridge]);
      sheets.push(wholeSheets[bridge]);
    }
  }

  const grid = new PolygonGrid(packPolygons(cells), slack);
  for (let first = firstBridge; first < cells.length; first++)
    for (const second of grid.around(cells[first]).filter((other) => other < first && sheets[other] === sheets[first]))
      for (const side of sidesOf(cells[first]))
        for (const other of sidesOf(cells[second])) {
          const segment = facingOverlap(side, other, slack);
          if (segment) seams.push({ first, second, segment });
        }
}
