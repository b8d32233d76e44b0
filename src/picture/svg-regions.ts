import { escapeMarkup } from "../base/markup.js";
import { formatNumber } from "../base/text.js";
import { depthIn } from "../geometry/convex-polygon.js";
import { lerp } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { areaText, guessNote } from "../graph/wording.js";
import { colourRegions, distinctPassages, INK } from "./scene.js";
import { dot, type View } from "./svg-view.js";

export function regionLayer(graph: Euclidean2DNavigationGraph, view: View, opacity: number): string[] {
  const colours = colourRegions(graph);
  const shapes = graph.regions.map(({ vertices, area }, id) => {
    const key = escapeMarkup(graph.keyOf(id));
    const tip = `<title>region ${key}: ${areaText(graph, area)}${guessNote(graph)}</title>`;
    return `<path id="region-${key}" d="${view.outline([vertices])}" fill="${colours[id]}">${tip}</path>`;
  });
  return [`<g id="regions" fill-opacity="${opacity}" stroke="#0003" stroke-width=".5">`, ...shapes, "</g>"];
}

export function passageLayer(graph: Euclidean2DNavigationGraph, view: View, opacity: number): string {
  const lines = distinctPassages(graph).map((p) => {
    const passage = graph.passages[p];
    const middle = lerp(...passage.passageShapeOnTail, 0.5);
    const [near, far] = [middle, passage.crossingPointOnHead(middle)].map(view.at);
    return `M${passage.passageShapeOnTail.map(view.at).join(" ")}${`${near}` === `${far}` ? "" : `M${near} ${far}`}`;
  });
  const thickness = lines.length > 800 ? 0.6 : 1.3;
  return `<path id="passages" d="${lines.join("")}" fill="none" stroke="${INK.passage}" stroke-width="${thickness}" stroke-opacity="${opacity}"/>`;
}

/** Each id is sized to its region; the smallest show on zooming in. */
export function idLayer(graph: Euclidean2DNavigationGraph, view: View): string[] {
  const texts = graph.regions.map(({ vertices, centroid }, id) => {
    const key = graph.keyOf(id);
    const size = Math.max(0.3, Math.min(12, (depthIn(vertices, centroid) * view.zoom * 2.4) / Math.max(2, key.length)));
    const [x, y] = view.at(centroid);
    return `<text x="${x}" y="${formatNumber(y + 0.35 * size, 2)}" font-size="${formatNumber(size, 1)}">${escapeMarkup(key)}</text>`;
  });
  return [`<g id="ids" fill="${INK.text}" text-anchor="middle" pointer-events="none">`, ...texts, "</g>"];
}

export function seedLayer(graph: Euclidean2DNavigationGraph, view: View): string[] {
  return ['<g id="seeds">', ...(graph.attributes.seeds ?? []).map((seed) => dot(view.at(seed), 4.5, INK.seed)), "</g>"];
}
