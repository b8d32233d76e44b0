import { sumOf } from "../../base/statistics.js";
import { polylineLength, type Segment } from "../../geometry/point.js";
import { signedArea } from "../../geometry/ring.js";
import { lineOf } from "../drawing/strip.js";
import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { dilate, open, subtract, union } from "../mask/morphology.js";
import { pixelCount, type Runs } from "../mask/runs.js";
import type { Sorted } from "./building.js";
import { type Canvas, type Sheet, segmentsOf } from "./canvas.js";
import { withDoorways } from "./doorways.js";
import { enclosedBy } from "./outlined-floor.js";
import type { Role } from "./roles.js";
import { type Shape, withRole } from "./shapes.js";
import { capsOf, solidWalls } from "./solid-walls.js";
import { bundlesOf, findSymbols } from "./symbols.js";

/** In metres. A broader fill that no layer calls a wall is a floor's finish. */
const BROADEST_FILL = 0.8;

/** Paints each kind of ink apart. `literal` is what blocks the way if nothing is to be recognised. */
export function sortInk(
  shapes: readonly Shape[],
  canvas: Canvas,
  sheet: Sheet,
  door: number,
): Sorted & { literal: Runs } {
  const { metre } = sheet;
  const paths = shapes.filter(({ isArea }) => !isArea);
  const { strokes, swings } = findSymbols(withRole(paths, "wall", "door", "window", "opening", "other"), metre);
  const straight = (role: Role): Segment[] =>
    strokes.flatMap((stroke) => (stroke.role === role && !stroke.isOfSwing ? [stroke.segment] : []));
  const swung = (role: Role): Segment[] =>
    strokes.flatMap((stroke) => (stroke.role === role && stroke.isOfSwing ? [stroke.segment] : []));
  const areas = (...roles: Role[]): Shape[] => withRole(shapes, ...roles).filter(({ isArea }) => isArea);
  const pen = (segments: readonly Segment[], fills: readonly Shape[] = []): Runs =>
    union(dilate(canvas.lines(segments).take(), 1, 0), canvas.areas(fills.map(({ lines }) => lines)).take());

  const blocks = withRole(shapes, "column", "obstacle");
  const fills = areas("wall", "window");
  const faces = [...straight("wall"), ...straight("window"), ...segmentsOf([...fills, ...blocks])];
  const filled = solidWalls(
    faces,
    fills.map(({ lines }) => lines),
    canvas,
    sheet,
  );
  const named = swings.filter(({ role }) => role === "door");
  const slabs = bundlesOf(straight("door"), metre).filter((slab) =>
    named.every(({ x, y, radius }) => Math.hypot(slab.x - x, slab.y - y) > 1.5 * radius),
  );
  const opened = withDoorways(filled, named, slabs, metre);
  const solid = union(opened, enclosedBy(blocks, canvas));

  const finishes = areas("other").filter((area) => breadthOf(area) < BROADEST_FILL * metre);
  const other = pen([...straight("other"), ...swung("other")], finishes);
  const caps = (): Runs => pen(capsOf([...faces, ...straight("other")], metre));
  const glazing = pen(straight("opening"), areas("opening"));
  return {
    solid,
    lone: loneLines(solid, pen([...straight("window"), ...segmentsOf(blocks)]), metre),
    outlines: () => subtract(union(pen(faces, fills), caps()), subtract(filled, opened)),
    doors: pen([...straight("door"), ...swung("door")], areas("door")),
    openings: union(glazing, pen([...swung("opening"), ...swung("wall")])),
    other,
    literal: union(union(solid, glazing), other),
    swings,
    windows: bundlesOf(straight("window"), metre).map((strip) => lineOf(strip)),
    door,
    metre,
    wantsOther: withRole(shapes, "other").some(({ layer }) => layer.isNamed),
  };
}

/** The long, bare lines among walls that are otherwise drawn with their thickness. */
function loneLines(solid: Runs, certain: Runs, metre: number): Runs {
  const pieces = findBlobs(subtract(solid, dilate(union(open(solid, 3), certain), 1)), "corners");
  const lone = keepBlobs(pieces, (piece) => pieces.areas[piece] > metre);
  return pixelCount(lone) < 0.1 * pixelCount(solid) ? lone : subtract(lone, lone);
}

/** Twice the area over the perimeter: the width of a band. */
function breadthOf({ lines }: Shape): number {
  const [outer, ...inner] = lines.map((ring) => Math.abs(signedArea(ring))).sort((a, b) => b - a);
  const area = Math.abs(outer - sumOf(inner, Number));
  return (2 * area) / sumOf(lines, (ring) => polylineLength([...ring, ring[0]]));
}
