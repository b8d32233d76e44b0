// The lettering on a storey's plan: which of the drawing's own is covered, and where the doors' numbers go.
import { boundsOf, direction, distance, lerp, type Point } from "../../geometry/point.js";
import { ringContains } from "../../geometry/ring.js";
import { Frame } from "../../graph/frame.js";
import { emsOf, type Lettering, type Mark } from "../../picture/room-marks.js";
import type { RoomScene } from "../../picture/room-scene.js";
import { INK } from "../../picture/scene.js";
import type { View } from "../../picture/svg-view.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { html, type Markup } from "./html.js";
import { findLettering } from "./own-lettering.js";

/** A name that would be smaller cannot be read even when the picture is enlarged. */
export const LEAST_NAME = 2.5;
/** In the plan's pixels: how far a letter's soft edge reaches. */
const FRINGE = 1.5;

/** Floor over the plan's own lettering of each name in `written`, which the picture writes larger. */
export function covers(
  { graph, rooms }: RoomScene,
  view: View,
  pixels: Pixels,
  written: ReadonlySet<string>,
): Markup[] {
  const { scale, origin, yaw } = graph.attributes;
  const frame = new Frame(scale, origin, yaw);
  const inWorld = (x: number, y: number): Point => frame.pointToWorld([x, pixels.height - y]);
  return rooms.flatMap(({ rings }, room) => {
    const { name } = graph.rooms[room];
    if (rings.length === 0 || !written.has(name) || /^room \d+$/.test(name)) return [];
    const outlines = rings.map((ring) =>
      ring.map((corner) => frame.toLattice(corner)).map(([x, y]): Point => [x, pixels.height - y]),
    );
    const isInRoom = (x: number, y: number): boolean =>
      outlines.filter((ring) => ringContains(ring, x + 0.5, y + 0.5)).length % 2 === 1;
    return findLettering(name, pixels, boundsOf(outlines.flat(2)), isInRoom).map(({ colour, ...box }) => {
      const [left, top, right, bottom] = [
        box.minX - FRINGE,
        box.minY - FRINGE,
        box.maxX + 1 + FRINGE,
        box.maxY + 1 + FRINGE,
      ];
      const ring = [inWorld(left, top), inWorld(right, top), inWorld(right, bottom), inWorld(left, bottom)];
      return html`<path class="cover" d="${view.outline([ring])}" fill="${colour}"/>`;
    });
  });
}

/** Beside each door, its number, or the name that it was given. It takes the side on which less is written. */
export function doorTags({ graph }: RoomScene, view: View, names: readonly Mark[], largest: number): Mark[] {
  const written = names.flatMap(({ lettering }) => lettering ?? []);
  return graph.doors.flatMap(({ name, segment, exit, rooms }) => {
    if (exit || rooms.some((room) => graph.rooms[room].stair !== undefined)) return [];
    const [a, b] = segment.map((end) => view.at(end));
    const text = [...name.replace(/^door (\d+)$/, "$1")].slice(0, 20).join("");
    const size = Math.min(largest, 0.75 * distance(a, b));
    if (size < LEAST_NAME) return [];
    const [[dx, dy], [x, y]] = [direction(a, b), lerp(a, b, 0.5)];
    const upright = text.length > 2 && Math.abs(dy) > Math.abs(dx);
    // Above a level door, and to the right of an upright one, unless the other side is freer.
    const off = (0.6 * size + 2.5) * (Math.abs(dx) > Math.abs(dy) ? Math.sign(dx) : Math.sign(dy));
    const [lettering] = [off, -off]
      .map((far): Lettering => ({ text, at: [x + far * dy, y - far * dx], size, upright, fill: INK.door, halo: true }))
      .sort((one, other) => overlapOf(one, written) - overlapOf(other, written));
    written.push(lettering);
    return { strokes: [], lettering };
  });
}

function overlapOf(own: Lettering, others: readonly Lettering[]): number {
  const halves = ({ text, size, upright }: Lettering): Point =>
    upright ? [size / 2, (emsOf(text) * size) / 2] : [(emsOf(text) * size) / 2, size / 2];
  const mine = halves(own);
  return others.reduce((sum, other) => {
    const [across, down] = halves(other).map((half, k) =>
      Math.max(0, half + mine[k] - Math.abs(other.at[k] - own.at[k])),
    );
    return sum + across * down;
  }, 0);
}
