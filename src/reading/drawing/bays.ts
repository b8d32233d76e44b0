// A room whose outer wall was missed passes for a bay of the outdoors, and its doors for exits.
import { sumOf } from "../../base/statistics.js";
import { direction, distance, distanceToSegment, lerp, type Point, type Segment } from "../../geometry/point.js";
import { type Runs, runAtPlace } from "../mask/runs.js";

interface Walled {
  readonly outdoors: Runs;
  readonly exits: readonly Segment[];
  readonly windows: readonly Segment[];
  readonly doorWidth: number;
}

/** A multiple of 4, so that two of them run along the exit's wall. */
const RAYS = 48;
/** In door widths: how far before an exit one stands to look round, and how far one sees. */
const [STAND_OFF, FARTHEST] = [1.5, 16];
/** The share of the view that is building, in a bay with several exits, and in one with a single exit. */
const LEAST_WALLED = { several: 0.6, single: 0.75 };
/** In square door widths: a smaller bay is a porch. */
const LEAST_BAY = 14;
/** In door widths: a ray that ends this near a window has met it. */
const AT_WINDOW = 0.4;

/** A place in each bay that exits lead into, and that no window looks into, as some would into a forecourt. */
export function baysLikeRooms({ outdoors, exits, windows, doorWidth: door }: Walled): Point[] {
  const isOutdoors = (place: Point): boolean => runAtPlace(outdoors, place) >= 0;
  const isInPicture = ([x, y]: Point): boolean => x >= 0 && y >= 0 && x < outdoors.width && y < outdoors.height;
  const hitFrom = ([x, y]: Point, angle: number, most = FARTHEST * door): Point | undefined => {
    for (let gone = 0; gone < most; gone++) {
      const place: Point = [x + gone * Math.cos(angle), y + gone * Math.sin(angle)];
      if (!isOutdoors(place)) return isInPicture(place) ? place : undefined;
    }
    return undefined;
  };
  const sees = (a: Point, b: Point): boolean => !hitFrom(a, Math.atan2(b[1] - a[1], b[0] - a[0]), distance(a, b));

  const bays = exits.flatMap((exit) => {
    const [[x, y], [dx, dy]] = [lerp(...exit, 0.5), direction(...exit)];
    const at = [-1, 1]
      .map((side): Point => [x - side * dy * STAND_OFF * door, y + side * dx * STAND_OFF * door])
      .find(isOutdoors);
    if (!at) return [];
    const rays = Array.from({ length: RAYS }, (_, k) => hitFrom(at, Math.atan2(dy, dx) + (2 * Math.PI * k) / RAYS));
    const hits = rays.filter((hit) => hit !== undefined);
    const area = (Math.PI / RAYS) * sumOf(hits, (hit) => distance(at, hit) ** 2);
    const isOverlooked = hits.some((hit) => windows.some((line) => distanceToSegment(...line, hit) < AT_WINDOW * door));
    const isBay = rays[0] && rays[RAYS / 2] && area > LEAST_BAY * door * door && !isOverlooked;
    return isBay && hits.length > LEAST_WALLED.several * RAYS ? [{ at, walled: hits.length / RAYS }] : [];
  });
  return bays
    .filter((bay, k) => {
      const together = bays.filter((other) => other === bay || sees(bay.at, other.at));
      return together[0] === bays[k] && (together.length > 1 || bay.walled > LEAST_WALLED.single);
    })
    .map(({ at }) => at);
}
