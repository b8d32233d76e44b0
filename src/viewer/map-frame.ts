// What stands round a map in the viewer and the editor alike: its zoom buttons, its scale bar and its tip.

import { roundStep } from "../base/text.js";
import type { Point } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { guessNote, unitOf } from "../graph/wording.js";
import type { Camera } from "./camera.js";
import { element } from "./dom.js";

export function showScaleBar({ zoom }: Camera, graph?: Euclidean2DNavigationGraph): void {
  const length = roundStep(140 / zoom);
  element("scale").textContent = `${length} ${graph ? unitOf(graph) : "m"}`;
  element("scale").dataset.note = graph ? guessNote(graph) : "";
  element("scale").style.width = `${length * zoom}px`;
}

/** Works the zoom buttons, and keeps the camera at the map's size. */
export function frameMap(map: HTMLCanvasElement, camera: Camera, moved: () => void): void {
  const zoom = (factor: number): void => camera.zoomAt([camera.width / 2, camera.height / 2], factor);
  for (const [id, act] of Object.entries({
    "zoom-in": () => zoom(1.4),
    "zoom-out": () => zoom(1 / 1.4),
    fit: () => camera.fit(),
  }))
    element(id).addEventListener("click", () => {
      act();
      moved();
    });
  const resize = (): void => {
    const isNewWidth = camera.width !== map.clientWidth;
    Object.assign(camera, { width: map.clientWidth, height: map.clientHeight });
    if (isNewWidth) camera.fit();
    moved();
  };
  new ResizeObserver(resize).observe(map);
  resize();
}

/** Shows text beside a point of the screen, or else hides the tip. */
export function showTip({ width, height }: Camera, point?: Point, text?: string): void {
  const tip = element("tip");
  tip.hidden = !point || !text;
  if (!point || !text) return;
  tip.textContent = text;
  tip.style.left = `${Math.max(0, Math.min(point[0] + 14, width - tip.offsetWidth))}px`;
  tip.style.top = `${point[1] + 14 + tip.offsetHeight > height ? point[1] - 14 - tip.offsetHeight : point[1] + 14}px`;
}
