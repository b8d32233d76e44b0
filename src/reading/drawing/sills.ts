import type { Bitmap } from "../mask/bitmap.js";
import { placeOn, type Strip, stripBetween } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";

/** In door widths: the swings that may open a wall. A wider range lets windows and furniture cut holes in walls. */
const DOOR_SWING = { least: 0.7, most: 1.4 };
/** In pixels: a thicker sill is probed beside its middle too. In a thinner one, that would meet its own two lines. */
const THICK_SILL = 12;
/** A share of a sill's thickness: how far beside its middle that is. */
const OFF_MIDDLE = 0.2;
/** Shares of a sill's length between which it is probed. The ends hold the frame. */
const PROBED = { from: 0.15, to: 0.85 };
/** The share of a sill's length that may be inked, as by a line that crosses it. More opens hatched walls. */
const MOST_INKED = 0.08;

/**
 * Finds the doorways that were taken for hollow wall because their sills are drawn with two lines. Such a doorway has a
 * swing with wall along one radius, where the door shuts, and none along the other, where the leaf stands.
 */
export function sillsUnder(swings: readonly Swing[], walls: Bitmap, body: Bitmap, dark: Bitmap, door: number): Strip[] {
  return swings.flatMap((swing) => {
    if (swing.radius < DOOR_SWING.least * door || swing.radius > DOOR_SWING.most * door) return [];
    const radii = swing.ends.map((end) => stripBetween([swing.x, swing.y], tipOf(swing, end), 0));
    // The wall lies on the side away from the swing: to the right of its first radius, and to the left of its second.
    const [first, second] = radii.map((radius, k) => wallBehind(radius, k ? 1 : -1, walls, door));
    const sill = first && second ? undefined : first ? swing.isDrawn[1] && first : swing.isDrawn[0] && second;
    if (!sill || endsAtJamb(radii[first ? 1 : 0], first ? 1 : -1, body, door)) return [];
    // A sill is blank, where a wall may be hatched.
    const asides = sill.thickness > THICK_SILL ? [-OFF_MIDDLE * sill.thickness, 0, OFF_MIDDLE * sill.thickness] : [0];
    let inked = 0;
    for (let along = PROBED.from * sill.length; along < PROBED.to * sill.length; along++)
      if (asides.some((aside) => dark.has(...placeOn(sill, along, aside)))) inked++;
    return inked <= MOST_INKED * sill.length ? [sill] : [];
  });
}

/**
 * In door widths: where a jamb is sought, aside of a radius and beyond its tip. Both are clear of the arc's own line.
 */
const JAMB_PROBES = { aside: [0.03, 0.07], beyond: [0.08, 0.14] };

/**
 * Whether a wall goes on from a radius's tip. If so, it is the doorway, and the other is a leaf against a real wall.
 */
function endsAtJamb(radius: Strip, side: number, walls: Bitmap, door: number): boolean {
  return JAMB_PROBES.aside.some((aside) =>
    JAMB_PROBES.beyond.every((beyond) =>
      walls.has(...placeOn(radius, radius.length + beyond * door, side * aside * door)),
    ),
  );
}

/** In door widths: how far before and behind a radius the wall's face may be, as a hinge is not exactly on it. */
const FACE_SEARCH = { before: 0.2, behind: 0.15 };
/** Shares of a radius at which the wall is measured, clear of both jambs. The middle one gives the result. */
const SECTIONS = [0.3, 0.55, 0.8];
/** In door widths: a section this deep runs along another wall, and not across this one. */
const DEEPEST = 0.8;

/** The stretch of wall that runs along a radius, on its given side. */
function wallBehind(radius: Strip, side: number, walls: Bitmap, door: number): Strip | undefined {
  const [dx, dy] = [-side * radius.uy, side * radius.ux];
  const back = FACE_SEARCH.before * door;
  const sections = SECTIONS.map((part) => {
    const [x, y] = placeOn(radius, part * radius.length, -side * back);
    const from = walls.reach(x, y, dx, dy, back + FACE_SEARCH.behind * door);
    return { from: from - back, depth: walls.depth(x + from * dx, y + from * dy, dx, dy, DEEPEST * door) };
  });
  if (sections.some(({ depth }) => depth === 0 || depth >= DEEPEST * door)) return undefined;
  const { from, depth } = sections[1];
  const [x, y] = placeOn(radius, 0, side * (from + depth / 2));
  return { ...radius, x, y, thickness: depth };
}
