import { nearestAlong } from "./point.js";

// A disc at the origin moves by (mx, my). Each function gives the part of that move, from 0 to 1, after which it
// first touches something; Infinity if it never does. A disc that already touches may move along or away.

/** Against a disc at (cx, cy); `reach` is the sum of the radii. */
export function contactWithDisc(mx: number, my: number, cx: number, cy: number, reach: number): number {
  const toward = mx * cx + my * cy;
  const moveSquared = mx * mx + my * my;
  const awaySquared = cx * cx + cy * cy;
  if (toward <= 0 || toward * toward <= 1e-18 * moveSquared * awaySquared) return Infinity;
  const clear = awaySquared - reach * reach;
  if (clear <= 0) return 0;
  const discriminant = toward * toward - moveSquared * clear;
  const part = discriminant > 0 ? clear / (toward + Math.sqrt(discriminant)) : Infinity;
  return part <= 1 ? part : Infinity;
}

/** Against the wall a→b, which is met from its left. */
export function contactWithWall(
  mx: number,
  my: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
  radius: number,
): number {
  const dx = bx - ax;
  const dy = by - ay;
  const length = Math.sqrt(dx * dx + dy * dy);
  const height = (dy * ax - dx * ay) / length;
  const closing = (dy * mx - dx * my) / length;
  if (height >= -1e-9 * length && closing > 1e-9 * (Math.abs(mx) + Math.abs(my))) {
    const part = Math.max(0, (height - radius) / closing);
    const along = ((part * mx - ax) * dx + (part * my - ay) * dy) / (length * length);
    if (along >= -1e-12 && along <= 1 + 1e-12) return part <= 1 ? part : Infinity;
  }
  const nearest = nearestAlong(ax, ay, bx, by, 0, 0);
  if (radius === 0 || (nearest > 0 && nearest < 1 && Math.abs(height) <= radius * (1 + 1e-9))) return Infinity;
  return Math.min(contactWithDisc(mx, my, ax, ay, radius), contactWithDisc(mx, my, bx, by, radius));
}
