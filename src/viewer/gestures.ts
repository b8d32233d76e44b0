import { distance, lerp, type Point } from "../geometry/point.js";
import type { Camera } from "./camera.js";

interface Reactions {
  moved(): void;
  /** Points are on the screen. `byKeys` is for the crosshair in the middle. */
  hover(point: Point | undefined, byKeys?: boolean): void;
  pick(point: Point): void;
  clear(): void;
  togglePlay?(): void;
  /** Takes hold of what is at a point, so that a drag from there moves it and not the map. */
  grab?(point: Point): Drag | undefined;
}

export interface Drag {
  move(point: Point): void;
  drop(): void;
  cancel(): void;
}

/** A press that travels less than this many pixels is a click. */
const CLICK = 5;
const ARROWS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Mouse, touch and keyboard on the map. */
export function listen(canvas: HTMLCanvasElement, camera: Camera, on: Reactions): void {
  const pressed = new Map<number, Point>();
  let travelled = 0;
  let drag: Drag | undefined;
  const at = (event: MouseEvent): Point => [event.offsetX, event.offsetY];

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = pressed.size === 0 ? 0 : Infinity;
    drag?.cancel();
    drag = pressed.size === 0 ? on.grab?.(at(event)) : undefined;
    pressed.set(event.pointerId, at(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), at(event)];
    on.hover(before ? undefined : now);
    if (!before) return;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, now);
    travelled += distance(before, now);
    if (drag) return travelled < CLICK ? undefined : drag.move(now);
    camera.pan((now[0] - before[0]) / pressed.size, (now[1] - before[1]) / pressed.size);
    if (other) camera.zoomAt(lerp(now, other, 0.5), distance(now, other) / (distance(before, other) || 1));
    on.moved();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    const held = drag;
    drag = undefined;
    if (travelled >= CLICK) return held?.drop();
    on.pick(at(event));
    on.hover(at(event));
  });
  canvas.addEventListener("pointercancel", (event) => {
    pressed.delete(event.pointerId);
    drag?.cancel();
    drag = undefined;
  });
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && on.hover(undefined));
  canvas.addEventListener("blur", () => on.hover(undefined));
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      camera.zoomAt(at(event), Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)));
      on.moved();
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const middle: Point = [camera.width / 2, camera.height / 2];
    const step = event.shiftKey ? 4 : 40;
    if (event.key in ARROWS) camera.pan(ARROWS[event.key][0] * step, ARROWS[event.key][1] * step);
    else if ("+=-".includes(event.key)) camera.zoomAt(middle, event.key === "-" ? 1 / 1.4 : 1.4);
    else if (event.key === "0") camera.fit();
    else if (event.key === "Enter") on.pick(middle);
    else if (event.key === "Escape") on.clear();
    else if (event.key === " ") on.togglePlay?.();
    else return;
    event.preventDefault();
    on.moved();
    on.hover(middle, true);
  });
}
