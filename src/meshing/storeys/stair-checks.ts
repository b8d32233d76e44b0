import { quote } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { convexIntersection } from "../../geometry/clip.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { type Ring, signedArea } from "../../geometry/ring.js";
import { heightOn, type Sheet, sheetsOf } from "../../graph/storeys.js";
import { stairMistake } from "./design.js";
import type { StairShape } from "./stair-shape.js";

/** In degrees. Building rules allow stairs of up to about 45°, and call anything over 60° a ladder. */
const STEEPEST = 60;
/** Parts that share less of the smaller one's area only touch, as drawn by hand. */
const LEAST_OVERLAP = 0.25;
/** Parts with less than this share of a stair's rise between them leave nobody room to pass. */
const LEAST_HEADROOM = 0.1;

/** Such a stair works, but its usual cause is an elevation in other units than the plan's. */
export function steepnessWarnings({ design, stair }: StairShape): string[] {
  const [{ bottom, top, elevations }] = stair.flights;
  const [rise, going] = [elevations[1] - elevations[0], distance(lerp(...bottom, 0.5), lerp(...top, 0.5))];
  if ((Math.atan2(rise, going) * 180) / Math.PI <= STEEPEST) return [];
  const fault = `rises ${formatNumber(rise)} over a length of ${formatNumber(going)}, which is steeper than any stair; give the elevations in the same units as the flights`;
  return [stairMistake(design, design, fault).message];
}

interface Piece {
  readonly ring: Ring;
  readonly sheet: Sheet;
}

/** Refuses two stairs in one place, as when one was copied and its storeys were not changed. People would pass through each other. */
export function requireStairsApart(shapes: readonly StairShape[]): void {
  const pieces = shapes.map(({ stair, parts }) =>
    sheetsOf([], [stair]).flatMap((sheet, k) => parts[k].map((ring): Piece => ({ ring, sheet }))),
  );
  const spans = shapes.map(({ stair: { flights } }) => [
    flights[0].elevations[0],
    flights[flights.length - 1].elevations[1],
  ]);
  for (const [k, { design }] of shapes.entries())
    for (let other = 0; other < k; other++) {
      const shared = Math.min(spans[k][1], spans[other][1]) - Math.max(spans[k][0], spans[other][0]);
      if (shared <= 0) continue;
      if (pieces[k].some((a) => pieces[other].some((b) => collide(a, b, LEAST_HEADROOM * shared))))
        throw stairMistake(
          design,
          design,
          `runs through the stair ${quote(shapes[other].design.name)}; move it, or change its from and to`,
        );
    }
}

function collide(a: Piece, b: Piece, headroom: number): boolean {
  const common = convexIntersection(a.ring, b.ring, 0);
  if (common.length < 3 || signedArea(common) < LEAST_OVERLAP * Math.min(signedArea(a.ring), signedArea(b.ring)))
    return false;
  const gaps = common.map((corner: Point) => heightOn(a.sheet, ...corner) - heightOn(b.sheet, ...corner));
  return Math.min(...gaps) < headroom && Math.max(...gaps) > -headroom;
}
