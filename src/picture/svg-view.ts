import type { Bounds, Point } from "../geometry/point.js";
import type { Ring } from "../geometry/ring.js";

export const MARGIN = 16;

/** World → picture. `width` and `height` leave out the margin. */
export interface View {
  readonly zoom: number;
  readonly width: number;
  readonly height: number;
  at(point: Point): Point;
  outline(rings: readonly Ring[]): string;
}

/** The view in which the longer side of the bounds is `side` pixels. */
export function fitView({ minX, minY, maxX, maxY }: Bounds, side: number): View {
  const zoom = side / (Math.max(maxX - minX, maxY - minY) || 1);
  const place = (length: number): number => Number((MARGIN + length * zoom).toFixed(2));
  const at = ([x, y]: Point): Point => [place(x - minX), place(maxY - y)];
  const outline = (rings: readonly Ring[]): string =>
    rings.map((ring) => (ring.length ? `M${ring.map(at).join(" ")}Z` : "")).join("");
  return { zoom, width: Math.round((maxX - minX) * zoom), height: Math.round((maxY - minY) * zoom), at, outline };
}

export function dot([x, y]: Point, radius: number, fill: string): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}" stroke="#fff" stroke-width="1.5"/>`;
}
