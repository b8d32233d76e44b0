import { convexPieces } from "../../geometry/convex-pieces.js";
import { type Point, polylineLength } from "../../geometry/point.js";
import { band, type Ring, sidesOf, signedArea } from "../../geometry/ring.js";
import { findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { type Runs, runAt, runAtPlace } from "../../reading/mask/runs.js";
import type { Ruler } from "../rooms/ruler.js";
import type { Draft } from "./storey-plan.js";

/** What is at a place. Beyond the picture is the outdoors. */
export type Ground = "floor" | "spare" | "outdoors" | "wall";

/** The step of a ray, in pixels. */
export const STEP = 0.25;
/** A strip of this half-width covers pixels that join by their sides, at any angle. */
export const UNBROKEN = 0.75;

export function isInPicture({ width, height }: Runs, [x, y]: Point): boolean {
  return x >= 0 && y >= 0 && x < width && y < height;
}

export function groundAt(draft: Draft, place: Point): Ground {
  if (!isInPicture(draft.floor, place)) return "outdoors";
  return (["floor", "spare", "outdoors"] as const).find((kind) => runAtPlace(draft[kind], place) >= 0) ?? "wall";
}

/** Evenly spread places along a ruler, at which to look across it. */
export function stationsOn({ length }: Ruler): number[] {
  const count = Math.max(5, Math.min(41, Math.round(length)));
  return Array.from({ length: count }, (_, k) => ((k + 0.5) * length) / count);
}

/** The pixels beside a ruler, from `low` to `high` across it. */
export function paintBeside(ruler: Ruler, low: number, high: number, like: Runs): Runs {
  return paintConvex([band([ruler.from, ruler.at(ruler.length)], high, -low, 0)], like);
}

/** The pixels of a polygon. One that is thinner than a pixel still gives an unbroken line. */
export function paintPolygon(ring: Ring, like: Runs): Runs {
  const thickness = (2 * Math.abs(signedArea(ring))) / polylineLength([...ring, ring[0]]);
  const lines = thickness < 2 * UNBROKEN ? sidesOf(ring).map((side) => band(side, UNBROKEN, UNBROKEN, 0)) : [];
  return paintConvex([...convexPieces(ring), ...lines], like);
}

/** Makes some pixels floor. Spare floor that they reach is kept from then on. */
export function withFloor(draft: Draft, added: Runs): Draft {
  let floor = union(draft.floor, added);
  if (draft.spare.xs.length > 0) {
    const blobs = findBlobs(union(floor, draft.spare), "sides");
    const reached = blobsMeeting(blobs, added);
    floor = union(
      floor,
      keepBlobs(blobs, (blob) => reached.has(blob)),
    );
  }
  return { ...draft, floor, spare: subtract(draft.spare, floor), outdoors: subtract(draft.outdoors, floor) };
}

/** Some pixels, with the scraps of less than `least` pixels that they leave of the outdoors which they cover. */
export function withOutdoorScraps({ outdoors }: Draft, pixels: Runs, least: number): Runs {
  const covered = intersect(outdoors, pixels);
  if (covered.xs.length === 0) return pixels;
  const rest = findBlobs(subtract(outdoors, pixels), "sides");
  const touched = blobsMeeting(rest, dilate(covered, 1));
  return union(
    pixels,
    keepBlobs(rest, (blob) => rest.areas[blob] < least && touched.has(blob)),
  );
}

/** Makes some pixels wall. Floor of less than `least` pixels that they cut off goes with them. */
export function withWall(draft: Draft, taken: Runs, least: number): Draft {
  const blobs = findBlobs(subtract(draft.floor, taken), "sides");
  const touched = blobsMeeting(blobs, dilate(intersect(taken, draft.floor), 1));
  const isKept = (blob: number): boolean => blobs.areas[blob] >= least || !touched.has(blob);
  return {
    ...draft,
    floor: keepBlobs(blobs, isKept),
    spare: subtract(draft.spare, taken),
    outdoors: subtract(draft.outdoors, taken),
  };
}

function blobsMeeting({ runs, labels }: ReturnType<typeof findBlobs>, pixels: Runs): Set<number> {
  const { rowStart, xs, height } = intersect(runs, pixels);
  const met = new Set<number>();
  for (let row = 0; row < height; row++)
    for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2) met.add(labels[runAt(runs, xs[k], row)]);
  return met;
}
