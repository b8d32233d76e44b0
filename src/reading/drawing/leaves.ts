import { distance, type Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { alongOf, asideOf, placeOn, type Strip } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";
import { EDGE_SLACK } from "./tolerances.js";

export interface Leaf {
  readonly length: number;
  /** How far open it is drawn, in radians. */
  readonly angle: number;
  readonly hasArc: boolean;
  /** 1 if it opens to the left of its gap, and −1 if to the right. */
  readonly side: number;
}

/**
 * How far outside its gap a hinge or a shut tip may be. More takes the next door's swing; less misses offset hinges.
 */
const OUT_OF_GAP = { pixels: 2, doors: 0.2 };
/** The sine of the angle between a shut door and its gap. More takes a leaf that is ajar; less fails on a short arc. */
const MOST_ASKEW = 0.3;

/** Whether a swing's door, when shut, lies in a gap. */
export function shutsIn(swing: Swing, gap: Strip, door: number): boolean {
  const isInGap = (point: Point): boolean => {
    const along = alongOf(gap, point);
    const slack = OUT_OF_GAP.pixels + OUT_OF_GAP.doors * door;
    return along > -slack && along < gap.length + slack && Math.abs(asideOf(gap, point)) < gap.thickness / 2 + slack;
  };
  const hinge: Point = [swing.x, swing.y];
  return (
    isInGap(hinge) &&
    swing.ends.some((end, k) => {
      const tip = tipOf(swing, end);
      return (
        swing.isDrawn[1 - k] &&
        isInGap(tip) &&
        Math.abs(asideOf(gap, tip) - asideOf(gap, hinge)) < MOST_ASKEW * swing.radius
      );
    })
  );
}

/** In pixels: from this width of door on, lines are wide enough for hinges to be sought at every second pixel. */
const LARGE_DOOR = 50;
/** In door widths: the leaves that are sought. Shorter strokes are mostly clutter, and longer ones furniture. */
const LEAF_WIDTH = { least: 0.4, most: 1.6 };
/** In radians: a leaf that is less open than this cannot be told from a line along the gap. */
const LEAST_OPEN = 0.3;
/** In pixels: how far the tip moves between the angles tried. More could step over a thin leaf. */
const TIP_STEP = 1.5;
/** How far into the gap a hinge may be, for the frame. More finds strokes that hang on nothing. */
const HINGE_INSET = { pixels: 2, doors: 0.12 };
/** In steps of the search: in a thicker wall, a leaf's line could pass between the hinges tried for a thin one. */
const THICK_WALL = 6;
/** Where hinges are tried across the wall, from 1 at the face that the leaf opens to, to −1 at the other. */
const HINGE_DEPTHS = { thick: [1, 0.5, 0, -0.5, -1], thin: [1, 0] };

/** A leaf that stands open at a jamb of the gap, with a broken arc or none. */
export function findLeaf(gap: Strip, ink: Bitmap, walls: Bitmap, door: number, needsArc: boolean): Leaf | undefined {
  const step = door < LARGE_DOOR ? 1 : 2;
  const widths = [gap.length, gap.length / 2].filter(
    (width) => width > LEAF_WIDTH.least * door && width < LEAF_WIDTH.most * door,
  );
  if (widths.length === 0) return undefined;
  const angles: number[] = [];
  for (let angle = Math.PI / 2; angle > LEAST_OPEN; angle -= TIP_STEP / widths[0]) angles.push(angle);
  const fan = { widths, angles, cosines: angles.map(Math.cos), sines: angles.map(Math.sin) };
  for (const end of [0, 1])
    for (const side of [-1, 1])
      for (let inset = -step; inset < HINGE_INSET.pixels + HINGE_INSET.doors * door; inset += step)
        for (const depth of gap.thickness > THICK_WALL * step ? HINGE_DEPTHS.thick : HINGE_DEPTHS.thin) {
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

/** A leaf's length, as a share of the width that it shuts. The frame makes it shorter, and only the pen longer. */
const FIT = { least: 0.7, most: 1.08 };

const fits = (leaf: number, width: number): boolean => leaf > FIT.least * width && leaf < FIT.most * width + 1;

/** The widths that a leaf may have, widest first, and the angles at which it may stand. */
type Fan = Record<"widths" | "angles" | "cosines" | "sines", readonly number[]>;
type Stroke = Pick<Leaf, "length" | "angle">;

/** A share of the shortest leaf: a stroke is followed from here on, as the hinge is only known roughly. */
const STROKE_START = 0.15;
/** In widths of the widest leaf: a stroke that gets this far is surely too long, and is followed no more. */
const STROKE_LIMIT = 1.3;
/** In pixels: a break this long ends a stroke. A shorter one is a flaw in the print. */
const STROKE_BREAK = 2;
/** In pixels: how far past a stroke's end the walk has gone when it stops. */
const OVERRUN = STROKE_BREAK + 0.5;

/** The straight strokes of a leaf's length that start near a hinge. They may skip single pixels. */
function strokesFrom(hinge: Point, shut: Point, open: Point, fan: Fan, ink: Bitmap): Stroke[] {
  const { widths, angles, cosines, sines } = fan;
  const narrowest = widths[widths.length - 1];
  const shortest = FIT.least * narrowest;
  const strokes: Stroke[] = [];
  for (let k = 0; k < angles.length; k++) {
    const dx = cosines[k] * shut[0] + sines[k] * open[0];
    const dy = cosines[k] * shut[1] + sines[k] * open[1];
    if (!ink.has(hinge[0] + shortest * dx, hinge[1] + shortest * dy)) continue;
    let length = STROKE_START * shortest;
    for (let missed = 0; missed < STROKE_BREAK && length < STROKE_LIMIT * widths[0]; length++)
      missed = ink.has(hinge[0] + length * dx, hinge[1] + length * dy) ? 0 : missed + 1;
    length -= OVERRUN;
    if (fits(length, widths[0]) || fits(length, narrowest)) strokes.push({ length, angle: angles[k] });
  }
  return strokes;
}

/** A share of a stroke's length: if there is wall here, well clear of the jamb, the stroke is a wall. */
const WALL_PROBE = 0.7;
/** The probes along an arc, in shares of its angle. They run from 0.2 to 0.9, clear of the sill and of the leaf. */
const ARC_PROBES = { count: 20, from: 0.2, step: 0.035 };
/** In pixels: each probe also looks this far inward and outward, so that it cannot step over a hairline. */
const ARC_SPREAD = 0.6;
/** How far off the arc, or round the tip, there should be bare paper. Less meets the line itself; more, furniture. */
const CLEARANCE = { pixels: 3, lengths: 0.08 };
/**
 * The share of an arc that must be inked, over and above the share beside it, which tiles or hatching would raise. The
 * usual one admits a dashed arc; the strict one is for a gap that is glazed or has no jamb.
 */
const LEAST_ARC = { usual: 0.35, strict: 0.65 };
/** How many probes ring a leaf's tip. With fewer, a thin line could pass between two. */
const TIP_PROBES = 40;
/** A share of the clearance: ink on the ring this near to the leaf is the leaf itself. */
const OWN_INK = 0.8;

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
  if (walls.has(...at(WALL_PROBE * length, angle))) return undefined;
  const shareOfArc = (radius: number): number => {
    let hits = 0;
    for (let k = 0.5; k < ARC_PROBES.count; k++) {
      const cos = Math.cos((ARC_PROBES.from + ARC_PROBES.step * k) * angle);
      const sin = Math.sin((ARC_PROBES.from + ARC_PROBES.step * k) * angle);
      const dx = cos * shut[0] + sin * open[0];
      const dy = cos * shut[1] + sin * open[1];
      const inner = radius - ARC_SPREAD;
      if (ink.reach(hinge[0] + inner * dx, hinge[1] + inner * dy, ARC_SPREAD * dx, ARC_SPREAD * dy, 2) <= 2) hits++;
    }
    return hits / ARC_PROBES.count;
  };
  const aside = CLEARANCE.pixels + CLEARANCE.lengths * length;
  const arc = Math.max(shareOfArc(length - EDGE_SLACK), shareOfArc(length), shareOfArc(length + EDGE_SLACK));
  const margin = needsArc ? LEAST_ARC.strict : LEAST_ARC.usual;
  if (arc > margin && arc > Math.max(shareOfArc(length - aside), shareOfArc(length + aside)) + margin)
    return { length, angle, hasArc: true };
  if (needsArc) return undefined;
  // With no arc, the leaf must end in the open: the edge of a cupboard turns a corner.
  const [x, y] = at(length, angle);
  const back = at(length - aside - 1, angle);
  for (let k = 0; k < TIP_PROBES; k++) {
    const point = tipOf({ x, y, radius: aside + 1 }, (k * Math.PI) / (TIP_PROBES / 2));
    if (ink.has(point[0], point[1]) && distance(point, back) >= OWN_INK * aside) return undefined;
  }
  return { length, angle, hasArc: false };
}
