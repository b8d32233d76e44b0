import type { Lettering, Mark } from "../picture/room-marks.js";
import { ROOM_STYLE } from "../picture/scene.js";

/** Draws marks on a context that is set to the screen. */
export function drawMarks(context: CanvasRenderingContext2D, marks: readonly Mark[]): void {
  for (const { strokes, lettering } of marks) {
    for (const { d, fill, stroke, width } of strokes) {
      const path = new Path2D(d);
      if (fill) Object.assign(context, { fillStyle: fill }).fill(path);
      Object.assign(context, { strokeStyle: stroke, lineWidth: width }).stroke(path);
    }
    if (lettering) drawLettering(context, lettering);
  }
}

function drawLettering(context: CanvasRenderingContext2D, { text, at, size, fill, halo, upright }: Lettering): void {
  context.save();
  context.translate(...at);
  if (upright) context.rotate(-Math.PI / 2);
  Object.assign(context, {
    // Whole sizes, as the browser prepares a font for each.
    font: `bold ${Math.floor(size)}px Helvetica, Arial, sans-serif`,
    textAlign: "center",
    textBaseline: "alphabetic",
    fillStyle: fill,
    strokeStyle: ROOM_STYLE.halo,
    lineWidth: size / 4,
  });
  if (halo) context.strokeText(text, 0, 0.35 * size);
  context.fillText(text, 0, 0.35 * size);
  context.restore();
}
