import type { Bitmap } from "../mask/bitmap.js";
import { placeOn, type Strip, stripBetween } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";

/**
 * Between the two lines of a sill, a doorway looks like more of a hollow wall. Its swing gives it away: the leaf stands
 * in the open, and the shut door lies along that stretch.
 */
export function sillsUnder(swings: readonly Swing[], walls: Bitmap, body: Bitmap, dark: Bitmap, door: number): Strip[] {
  return swings.flatMap((swing) => {
    if (swing.radius < 0.7 * door || swing.radius > 1.4 * door) return [];
    const radii = swing.ends.map((end) => stripBetween([swing.x, swing.y], tipOf(swing, end), 0));
    // The wall lies on the side away from the swing: to the right of its first radius, and to the left of its second.
    const [first, second] = radii.map((radius, k) => wallBehind(radius, k ? 1 : -1, walls, door));
    const sill = first && second ? undefined : first ? swing.isDrawn[1] && first : swing.isDrawn[0] && second;
    if (!sill || endsAtJamb(radii[first ? 1 : 0], first ? 1 : -1, body, door)) return [];
    // A sill is blank, where a wall may be hatched.
    const asides = sill.thickness > 12 ? [-0.2 * sill.thickness, 0, 0.2 * sill.thickness] : [0];
    let inked = 0;
    for (let along = 0.15 * sill.length; along < 0.85 * sill.length; along++)
      if (asides.some((aside) => dark.has(...placeOn(sill, along, aside)))) inked++;
    return inked <= 0.08 * sill.length ? [sill] : [];
  });
}

/** Then this radius is the doorway, and the other is a leaf that stands open against a wall. */
function endsAtJamb(radius: Strip, side: number, walls: Bitmap, door: number): boolean {
  return [0.03, 0.07].some((aside) =>
    [0.08, 0.14].every((beyond) => walls.has(...placeOn(radius, radius.length + beyond * door, side * aside * door))),
  );
}

function wallBehind(radius: Strip, side: number, walls: Bitmap, door: number): Strip | undefined {
  const [dx, dy] = [-side * radius.uy, side * radius.ux];
  const back = 0.2 * door;
  const sections = [0.3, 0.55, 0.8].map((part) => {
    const [x, y] = placeOn(radius, part * radius.length, -side * back);
    const from = walls.reach(x, y, dx, dy, back + 0.15 * door);
    return { from: from - back, depth: walls.depth(x + from * dx, y + from * dy, dx, dy, 0.8 * door) };
  });
  if (sections.some(({ depth }) => depth === 0 || depth >= 0.8 * door)) return undefined;
  const { from, depth } = sections[1];
  const [x, y] = placeOn(radius, 0, side * (from + depth / 2));
  return { ...radius, x, y, thickness: depth };
}
