// The enclosed ground at a place that is no floor. All is on the lattice.
import { convexHull } from "../../geometry/hull.js";
import { distance, type Point } from "../../geometry/point.js";
import { ringContains } from "../../geometry/ring.js";
import { blobBoxes, findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { complement, dilate, intersect, open, subtract, union } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { pixelCount, type Runs, runAtPlace } from "../../reading/mask/runs.js";
import { endsOfRuns, pieceAt } from "../rooms/room-pixels.js";
import { groundAt, isInPicture, paintPolygon, STEP } from "./ground.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

export interface Enclosure {
  readonly pixels: Runs;
  /** Where it lay open to the outdoors, and was closed. */
  readonly mouth?: Runs;
}

/** In door widths: the leaks in the outer wall that are closed, from the narrowest, until the place is shut in. */
const LEAKS = [1.5, 2.5, 4];
/** In door widths: failing that, the walls that are in sight within one of these are joined by straight lines. */
const SIGHTS = [4, 7, 11, 16, 24, 36];
const RAYS = 720;
/** The share of its outline that ground may lie open along: behind a leak, and at all. A square with one side open has 0.25. */
const [MOST_LEAKING, MOST_OPEN] = [0.15, 0.39];
/** In square door widths: less is a corner outside the building, or a doorway. */
const LEAST_ROOM = 2;
/** In door widths: solid ground this wide is a shaft that was filled in, and so thick are the walls round it. */
const [LEAST_SHAFT, SHAFT_WALL] = [1, 0.16];

export function enclosureAt(plan: StoreyPlan, draft: Draft, place: Point): Enclosure | undefined {
  const ground = groundAt(draft, place);
  const notWall = union(draft.floor, union(draft.spare, draft.outdoors));
  const taken = draft.taken?.findLast((pixels) => runAtPlace(pixels, place) >= 0);
  if (taken) return { pixels: ground === "wall" ? subtract(taken, notWall) : intersect(taken, draft.outdoors) };
  if (ground === "outdoors") return pocketAt(draft.outdoors, place, plan.doorWidth);
  const pixels = ground === "spare" ? pieceAt(draft.spare, place) : shaftAt(plan, notWall, place);
  return pixels && { pixels: withDoorways(pixels, draft.outdoors, plan.doorWidth) };
}

/** A lift, a void and a shaft are read as solid. The first two have their outlines. */
function shaftAt({ symbols, doorWidth }: StoreyPlan, notWall: Runs, place: Point): Runs | undefined {
  const symbol = symbols.find(({ polygon }) => ringContains(polygon, ...place));
  if (symbol) return subtract(paintPolygon(symbol.polygon, notWall), dilate(notWall, 1));
  const inner = complement(dilate(notWall, Math.ceil(SHAFT_WALL * doorWidth)));
  return pieceAt(open(inner, Math.ceil((LEAST_SHAFT - 2 * SHAFT_WALL) * doorWidth)), place);
}

/** The doorway of ground that was dropped is left over as a scrap of the outdoors. */
function withDoorways(pixels: Runs, outdoors: Runs, door: number): Runs {
  const blobs = findBlobs(outdoors, "sides");
  const scraps = keepBlobs(blobs, (blob) => blobs.areas[blob] < LEAST_ROOM * door * door);
  const near = dilate(pixels, 3);
  const doorways = intersect(scraps, dilate(intersect(scraps, near), Math.ceil(door / 2)));
  return union(union(pixels, doorways), intersect(near, dilate(doorways, 2)));
}

/** A yard as it is; or else the pocket of the outdoors that is left when the gaps in the walls are closed. */
function pocketAt(outdoors: Runs, place: Point, door: number): Enclosure | undefined {
  const whole = pieceAt(outdoors, place);
  if (!whole) return undefined;
  if (openAirIn(whole).xs.length === 0) return { pixels: whole };
  const closedBy = (air: Runs): (Required<Enclosure> & { share: number })[] => {
    const pocket = pieceAt(subtract(whole, openAirIn(air)), place);
    if (!pocket || pixelCount(pocket) < LEAST_ROOM * door * door || openAirIn(pocket).xs.length > 0) return [];
    const pixels = withStraightMouth(pocket, whole);
    const rim = subtract(dilate(pixels, 1), pixels);
    const mouth = intersect(rim, whole);
    return [{ pixels, mouth, share: pixelCount(mouth) / pixelCount(rim) }];
  };
  for (const leak of LEAKS) {
    const [pocket] = closedBy(open(whole, Math.ceil(leak * door)));
    if (pocket && pocket.share < MOST_LEAKING) return pocket;
  }
  const seen = wallsSeenFrom(place, whole, Math.max(...SIGHTS) * door);
  return SIGHTS.map((sight) => seen.filter((hit) => distance(hit, place) < sight * door))
    .flatMap((hits) => (hits.length > 2 ? closedBy(subtract(whole, paintConvex([convexHull(hits)], whole))) : []))
    .filter(({ share }) => share < MOST_OPEN)
    .sort((a, b) => a.share - b.share)[0];
}

function wallsSeenFrom([x, y]: Point, outdoors: Runs, farthest: number): Point[] {
  return Array.from({ length: RAYS }, (_, k) => (2 * Math.PI * k) / RAYS).flatMap((angle): Point[] => {
    for (let gone = 0; gone < farthest; gone += STEP) {
      const at: Point = [x + gone * Math.cos(angle), y + gone * Math.sin(angle)];
      if (runAtPlace(outdoors, at) < 0) return isInPicture(outdoors, at) ? [at] : [];
    }
    return [];
  });
}

/** The pieces that reach the picture's edge. */
function openAirIn(runs: Runs): Runs {
  const blobs = findBlobs(runs, "sides");
  const boxes = blobBoxes(blobs);
  return keepBlobs(blobs, (blob) => {
    const { left, top, right, bottom } = boxes[blob];
    return left === 0 || top === 0 || right === runs.width || bottom === runs.height;
  });
}

/** Leaks are closed with squares, whose corners bite into a mouth that is askew. */
function withStraightMouth(pocket: Runs, outdoors: Runs): Runs {
  const mouths = findBlobs(intersect(dilate(subtract(outdoors, pocket), 1), pocket), "corners");
  const bites = endsOfRuns(mouths)
    .map(convexHull)
    .filter((hull) => hull.length > 2)
    .map((hull) => intersect(paintPolygon(hull, pocket), outdoors));
  return bites.reduce(union, pocket);
}
