import { distance, type Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { alongOf, asideOf, placeOn, type Strip } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";

export interface Leaf {
  readonly length: number;
  /** How far open it is drawn, in radians. */
  readonly angle: number;
  readonly hasArc: boolean;
  /** 1 if it opens to the left of its gap, and −1 if to the right. */
  readonly side: number;
}

/** Whether a swing's door, when shut, lies in a gap. */
export function shutsIn(swing: Swing, gap: Strip, door: number): boolean {
  const isInGap = (point: Point): boolean => {
    const along = alongOf(gap, point);
    const slack = 2 + 0.2 * door;
    return along > -slack && along < gap.length + slack && Math.abs(asideOf(gap, point)) < gap.thickness / 2 + slack;
  };
  const hinge: Point = [swing.x, swing.y];
  return (
    isInGap(hinge) &&
    swing.ends.some((end, k) => {
      const tip = tipOf(swing, end);
      return (
        swing.isDrawn[1 - k] && isInGap(tip) && Math.abs(asideOf(gap, tip) - asideOf(gap, hinge)) < 0.3 * swing.radius
      );
    })
  );
}

/** A leaf that stands open at a jamb of the gap, with a broken arc or none. */
export function findLeaf(gap: Strip, ink: Bitmap, walls: Bitmap, door: number, needsArc: boolean): Leaf | undefined {
  const step = door < 50 ? 1 : 2;
  const widths = [gap.length, gap.length / 2].filter((width) => width > 0.4 * door && width < 1.6 * door);
  if (widths.length === 0) return undefined;
  const angles: number[] = [];
  for (let angle = Math.PI / 2; angle > 0.3; angle -= 1.5 / widths[0]) angles.push(angle);
  const fan = { widths, angles, cosines: angles.map(Math.cos), sines: angles.map(Math.sin) };
  for (const end of [0, 1])
    for (const side of [-1, 1])
      for (let inset = -step; inset < 2 + 0.12 * door; inset += step)
        for (const depth of gap.thickness > 6 * step ? [1, 0.5, 0, -0.5, -1] : [1, 0]) {
          const hinge = placeOn(gap, end ? gap.length - inset : inset, (side * depth * gap.thickness) / 2);
          const shut: Point = end ? [-gap.ux, -gap.uy] : [gap.ux, gap.uy];
          const open: Point = [-side * gap.uy, side * gap.ux];
          for (const stroke of strokesFrom(hinge, shut, open, fan, ink)) {
            const leaf = leafAt(hinge, shut, open, stroke, ink, walls, needsArc);
            if (leaf) return { ...leaf, side };
          }
        }
  return undefined;
}

const fits = (leaf: number, width: number): boolean => leaf > 0.7 * width && leaf < 1.08 * width + 1;

/** The widths that a leaf may have, widest first, and the angles at which it may stand. */
type Fan = Record<"widths" | "angles" | "cosines" | "sines", readonly number[]>;
type Stroke = Pick<Leaf, "length" | "angle">;

/** The straight strokes of a leaf's length that start near a hinge. They may skip single pixels. */
function strokesFrom(hinge: Point, shut: Point, open: Point, fan: Fan, ink: Bitmap): Stroke[] {
  const { widths, angles, cosines, sines } = fan;
  const narrowest = widths[widths.length - 1];
  const shortest = 0.7 * narrowest;
  const strokes: Stroke[] = [];
  for (let k = 0; k < angles.length; k++) {
    const dx = cosines[k] * shut[0] + sines[k] * open[0];
    const dy = cosines[k] * shut[1] + sines[k] * open[1];
    if (!ink.has(hinge[0] + shortest * dx, hinge[1] + shortest * dy)) continue;
    let length = 0.15 * shortest;
    for (let missed = 0; missed < 2 && length < 1.3 * widths[0]; length++)
      missed = ink.has(hinge[0] + length * dx, hinge[1] + length * dy) ? 0 : missed + 1;
    length -= 2.5;
    if (fits(length, widths[0]) || fits(length, narrowest)) strokes.push({ length, angle: angles[k] });
  }
  return strokes;
}

/** Whether a stroke from a hinge is a leaf. `shut` and `open` are unit vectors: across the gap, and square to it. */
function leafAt(
  hinge: Point,
  shut: Point,
  open: Point,
  { length, angle }: Stroke,
  ink: Bitmap,
  walls: Bitmap,
  needsArc: boolean,
): Omit<Leaf, "side"> | undefined {
  const at = (radius: number, angle: number): Point => [
    hinge[0] + radius * (Math.cos(angle) * shut[0] + Math.sin(angle) * open[0]),
    hinge[1] + radius * (Math.cos(angle) * shut[1] + Math.sin(angle) * open[1]),
  ];
  if (walls.has(...at(0.7 * length, angle))) return undefined;
  const shareOfArc = (radius: number): number => {
    let hits = 0;
    for (let k = 0.5; k < 20; k++) {
      const cos = Math.cos((0.2 + 0.035 * k) * angle);
      const sin = Math.sin((0.2 + 0.035 * k) * angle);
      const dx = cos * shut[0] + sin * open[0];
      const dy = cos * shut[1] + sin * open[1];
      if (ink.reach(hinge[0] + (radius - 0.6) * dx, hinge[1] + (radius - 0.6) * dy, 0.6 * dx, 0.6 * dy, 2) <= 2) hits++;
    }
    return hits / 20;
  };
  const aside = 3 + 0.08 * length;
  const arc = Math.max(shareOfArc(length - 1.5), shareOfArc(length), shareOfArc(length + 1.5));
  const margin = needsArc ? 0.65 : 0.35;
  if (arc > margin && arc > Math.max(shareOfArc(length - aside), shareOfArc(length + aside)) + margin)
    return { length, angle, hasArc: true };
  if (needsArc) return undefined;
  // With no arc, the leaf must end in the open: the edge of a cupboard turns a corner.
  const [x, y] = at(length, angle);
  const back = at(length - aside - 1, angle);
  for (let k = 0; k < 40; k++) {
    const point = tipOf({ x, y, radius: aside + 1 }, (k * Math.PI) / 20);
    if (ink.has(point[0], point[1]) && distance(point, back) >= 0.8 * aside) return undefined;
  }
  return { length, angle, hasArc: false };
}
