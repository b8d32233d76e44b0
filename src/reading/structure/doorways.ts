// Where each drawn door shuts: in a gap of its wall, over a wall that was not cut for it, or in glazing. In metres.
import { median } from "../../base/statistics.js";
import { distance } from "../../geometry/point.js";
import { asideOf, middleOf, placeOn, type Strip, skew, stripBetween, stripHolds } from "../drawing/strip.js";
import { LineIndex } from "../symbols/lines.js";
import { type DoorSwing, isSure } from "../symbols/swings.js";
import type { Probe } from "./grid.js";

export interface Doorway extends Strip {
  /** How many leaves swing in it; 0 for a door that is drawn as a strip. */
  readonly leaves: number;
  /** Whether it has to be cut through the wall. */
  readonly isCut: boolean;
  /** Whether a wall stands at each of its ends. */
  readonly hasJambs: boolean;
  /** The fixed glass between it and those walls. */
  readonly panes?: readonly Strip[];
}

/** A shut door: from its hinge to its tip, or from hinge to hinge. */
interface Shut {
  readonly line: Strip;
  /** The side that its leaves swing to: 1 for the left, −1 for the right, 0 for neither. */
  readonly side: number;
  readonly leaves: number;
  /** Whether this is where its leaf is drawn, which is more often where it stands open. */
  readonly isLeaf: boolean;
}

/** In metres: how far a door's symbol may stand off its wall, and the thickest wall that a door is cut through. */
const [OFFSET, THICKEST] = [0.14, 0.9];
/** In metres: the frame between a leaf and its jamb, and a fixed light beside a leaf. */
const [FRAME, SIDE_LIGHT] = [0.22, 1.3];
/** In metres: the longest wall of glass beside a door. */
const GLASS_WALL = 8;
/** As a share of the leaves' width: a leaf overlaps its jambs, or is drawn larger than its opening. */
const LEAST_FIT = 0.72;
/** In metres: a smaller swing is a cupboard's or a window's, and cuts no wall. */
const NARROWEST = 0.52;
/** In metres: the widest door that is drawn as one strip, a roller shutter's. */
const WIDEST_SLAB = 6;
/** In metres: the thickness that a doorway is given where no wall says it. */
const USUAL_THICKNESS = 0.1;
/** In metres: how far apart the tips of a double door's leaves may be drawn. */
const MEETING = 0.15;
/** The sine of 9°. */
const IN_LINE = 0.16;
/** The shares of a doorway's length at which its wall is probed. */
const STATIONS = [0.2, 0.35, 0.5, 0.65, 0.8];

export function findDoorways(
  swings: readonly DoorSwing[],
  slabs: readonly Strip[],
  walls: Probe,
  lines: LineIndex,
): Doorway[] {
  const index = new LineIndex(swings.map((swing) => ({ ...stripBetween(swing.hinge, swing.hinge, 0), swing })));
  const found: Doorway[] = [];
  const add = (doorway: Doorway | undefined): void => {
    if (!doorway) return;
    const middle = middleOf(doorway);
    if (!found.some((other) => skew(other, doorway) < IN_LINE && stripHolds(other, middle, FRAME))) found.push(doorway);
  };
  for (const swing of [...swings].sort((a, b) => b.radius - a.radius)) {
    const near = index.near(swing.hinge, 2 * (swing.radius + SIDE_LIGHT)).map((other) => other.swing);
    add(
      doorwayOf(
        swing,
        [0, 1].map((end) => shutAt(swing, end, near)),
        walls,
        lines,
      ),
    );
  }
  for (const line of slabs) {
    if (line.length < NARROWEST || line.length > WIDEST_SLAB) continue;
    const shut = { line, side: 0, leaves: 0, isLeaf: false };
    // A sliding leaf may be drawn open, beside its doorway, where the wall then stops.
    const hasWallOn = [-FRAME, line.length + FRAME].every((along) => facesAt(line, along, walls));
    add(inGap(shut, walls) ?? (hasWallOn ? throughWall(shut, walls) : undefined) ?? inTheOpen(shut, walls, lines));
  }
  return found;
}

function shutAt(swing: DoorSwing, end: number, near: readonly DoorSwing[]): Shut {
  const { hinge, tips, isDrawn } = swing;
  const own = stripBetween(hinge, tips[end], 0);
  const twin = near.find(
    (other) =>
      distance(other.hinge, hinge) > swing.radius + other.radius - MEETING &&
      other.tips.some((tip) => distance(tip, tips[end]) < MEETING),
  );
  return {
    line: twin ? stripBetween(hinge, twin.hinge, 0) : own,
    side: Math.sign(asideOf(own, tips[1 - end])),
    leaves: twin ? 2 : 1,
    isLeaf: isDrawn[end] && !isDrawn[1 - end],
  };
}

function doorwayOf(swing: DoorSwing, ends: readonly Shut[], walls: Probe, lines: LineIndex): Doorway | undefined {
  const likely = [...ends].sort((a, b) => Number(a.isLeaf) - Number(b.isLeaf) || b.leaves - a.leaves);
  if (swing.radius < NARROWEST && likely[0].leaves === 1) return undefined;
  const isKnown = likely[1].isLeaf || likely[0].leaves > likely[1].leaves;
  const [first, second] = likely.map((shut) => inGap(shut, walls));
  if (first && second && !isKnown) return first.length <= second.length ? first : second;
  if (first || !isSure(swing)) return first ?? second;
  const [cut, otherCut] = likely.map((shut) => throughWall(shut, walls));
  if (isKnown)
    return (likely[0].leaves === 1 && cut ? second : undefined) ?? cut ?? inTheOpen(likely[0], walls, lines) ?? second;
  // An open leaf often lies along a wall, so with a wall along both lines neither is known to be the door.
  return second ?? (cut && otherCut ? undefined : (cut ?? otherCut));
}

/** The gap that lies along a shut door, or just behind it, through the wall's thickness. */
function inGap({ line, side, leaves }: Shut, walls: Probe): Doorway | undefined {
  const { ux, uy, length } = line;
  const spans: { aside: number; from: number; to: number }[] = [];
  for (let behind = side === 0 ? -2 * OFFSET : -OFFSET; behind < THICKEST; behind += walls.pixel / 2) {
    const aside = -(side || 1) * behind;
    const middle = placeOn(line, length / 2, aside);
    const from = length / 2 - walls.reach(middle, -ux, -uy, length / 2 + FRAME);
    const to = length / 2 + walls.reach(middle, ux, uy, length / 2 + FRAME);
    if (to - from < Infinity && to - from > LEAST_FIT * length) spans.push({ aside, from, to });
    else if (behind > 2 * OFFSET && (spans.length === 0 || !walls.has(middle))) break;
  }
  if (spans.length === 0) return undefined;
  const narrowest = Math.min(...spans.map(({ from, to }) => to - from));
  const within = spans.filter(({ from, to }) => to - from < narrowest + OFFSET);
  const asides = within.map(({ aside }) => aside);
  let [low, high] = [Math.min(...asides), Math.max(...asides)];
  // Between the side walls of a passage the gap never ends, so the door is where its symbol is.
  if (high - low > THICKEST - OFFSET) [low, high] = [-USUAL_THICKNESS / 2, USUAL_THICKNESS / 2];
  const [from, to] = [median(within.map((span) => span.from)), median(within.map((span) => span.to))];
  const gap = stripBetween(
    placeOn(line, from, (low + high) / 2),
    placeOn(line, to, (low + high) / 2),
    high - low + walls.pixel / 2,
  );
  // A threshold may be drawn on each face, with the wall's pen. A wall that stands there is the side of a niche.
  const blocking = [-1, 1].map((way) => {
    const start = walls.reach(middleOf(gap), -way * uy, way * ux, gap.thickness / 2 + 2 * walls.pixel);
    return start === Infinity
      ? 0
      : walls.depth(placeOn(gap, gap.length / 2, way * (start + walls.pixel / 2)), -way * uy, way * ux, THICKEST);
  });
  if (Math.max(...blocking) > Math.max(USUAL_THICKNESS / 2, 2 * walls.pixel) + walls.pixel) return undefined;
  return { ...gap, leaves, isCut: Math.max(...blocking) > 0, hasJambs: true };
}

/** The wall that lies all along a shut door, through its thickness. */
function throughWall({ line, leaves }: Shut, walls: Probe): Doorway | undefined {
  const faces = STATIONS.map((part) => facesAt(line, part * line.length, walls));
  if (!faces.every((pair) => pair !== undefined)) return undefined;
  const [low, high] = [0, 1].map((k) => median(faces.map((pair) => pair[k])));
  const [x, y] = placeOn(line, 0, (low + high) / 2);
  return high - low < THICKEST
    ? { ...line, x, y, thickness: high - low, leaves, isCut: true, hasJambs: true }
    : undefined;
}

/** How far to the left of a line the nearest wall starts and ends. */
function facesAt(line: Strip, along: number, walls: Probe): [number, number] | undefined {
  const [nx, ny] = [-line.uy, line.ux];
  const [right, left] = [-1, 1].map((side) => walls.reach(placeOn(line, along), side * nx, side * ny, OFFSET));
  const nearest = Math.min(right, left);
  if (nearest === Infinity) return undefined;
  const inside = nearest === 0 ? 0 : (left <= right ? 1 : -1) * (nearest + walls.pixel / 2);
  const depth = (side: number): number => walls.depth(placeOn(line, along, inside), side * nx, side * ny, THICKEST);
  return [inside - depth(-1), inside + depth(1)];
}

/** A door with no wall at one end, or at either. Fixed lights or a glass wall reach on from it to the nearest one. */
function inTheOpen({ line, leaves }: Shut, walls: Probe, lines: LineIndex): Doorway | undefined {
  const { ux, uy, length } = line;
  if (STATIONS.some((part) => walls.has(placeOn(line, part * length)))) return undefined;
  const panes = [-1, 1].flatMap((way) => {
    const end = way > 0 ? length : 0;
    const reach = Math.min(
      ...[-1, 0, 1].map((side) =>
        walls.reach(placeOn(line, end, (side * USUAL_THICKNESS) / 2), way * ux, way * uy, GLASS_WALL),
      ),
    );
    if (reach === Infinity) return [];
    const pane = stripBetween(placeOn(line, end), placeOn(line, end + way * reach), USUAL_THICKNESS / 2);
    const isGlass = (part: number): boolean =>
      lines.near(placeOn(pane, part * reach), OFFSET).some((other) => skew(other, line) < IN_LINE);
    return reach < SIDE_LIGHT / 2 || STATIONS.filter(isGlass).length > STATIONS.length / 2 ? [pane] : [];
  });
  return { ...line, thickness: USUAL_THICKNESS, leaves, isCut: false, hasJambs: panes.length === 2, panes };
}
