import { direction, distance, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { type Area, type Fill, MOST_POINTS, type Origin, type Pen, type Stroke, type Text } from "../sheet/sheet.js";
import type { Lettering } from "./lettering.js";
import { tooLarge } from "./limits.js";
import { type Placement, project, type Vector, within } from "./placement.js";
import { type DxfRecord, damagedDxf } from "./records.js";

/** Beyond this, the squares of distances are no longer finite for certain. */
const FARTHEST = 1e100;

/** The marks of a sheet, in the order in which they are drawn. */
export class Marks {
  readonly strokes: Stroke[] = [];
  readonly areas: Area[] = [];
  readonly texts: Text[] = [];
  private points = 0;

  /** Where the points of an entity lie on the plan. */
  place(path: readonly (Point | Vector)[], plane: Placement, record: DxfRecord): Point[] {
    this.points += path.length;
    if (this.points > MOST_POINTS) throw tooLarge(MOST_POINTS, "points; pick fewer layers with --layers");
    const placed = path.map((point) => project(plane, point));
    if (placed.every((point) => Math.abs(point[0]) + Math.abs(point[1]) < FARTHEST)) return placed;
    throw damagedDxf(`${record.place} lies at no finite place`);
  }

  stroke(path: readonly Point[], pen: Pen, origin: Origin): void {
    const points = path.filter((point, k) => k === 0 || distance(point, path[k - 1]) > 0);
    if (points.length > 1) this.strokes.push({ points, pen, origin });
  }

  area(outlines: readonly Ring[], fill: Fill, origin: Origin): void {
    const rings = outlines
      .map((ring) => ring.filter((point, k) => distance(point, ring[(k + 1) % ring.length]) > 0))
      .filter((ring) => ring.length > 2);
    if (rings.length > 0) this.areas.push({ rings, fill, origin });
  }

  text(
    { words, plane, middle, width, height }: Lettering,
    placement: Placement,
    record: DxfRecord,
    origin: Origin,
  ): void {
    const axes = within(placement, plane);
    const [[at], [x, y]] = [this.place([middle], axes, record), axes];
    const [along, stretch] = [direction([0, 0], [x[0], x[1]]), distance([0, 0], [x[0], x[1]])];
    const rise = Math.abs(along[0] * y[1] - along[1] * y[0]);
    // Lettering that stands upright is not seen from above.
    if (rise > 0) this.texts.push({ words, at, along, width: width * stretch, height: height * rise, origin });
  }
}
