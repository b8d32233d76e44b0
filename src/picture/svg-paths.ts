import { formatNumber } from "../base/text.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { PathPoint, Position } from "../graph/position.js";
import { INK } from "./scene.js";
import { storeyOfPosition, stretchesOf } from "./storey-scene.js";
import { dot, type View } from "./svg-view.js";

export interface Route {
  from: Position;
  to: Position;
  points?: readonly PathPoint[];
  radius?: number;
}

/** Draws what a storey shows of a path. A small dot marks where it goes on in another storey's picture. */
export function pathLayer(
  graph: Euclidean2DNavigationGraph,
  { from, to, points, radius = 0 }: Route,
): (view: View, storey: number) => string {
  const stretches = stretchesOf(graph, points ?? []);
  const ends = [from, to].map((end, k) => ({
    storey: storeyOfPosition(graph, end),
    at: [end[0], end[1]] as const,
    size: 6,
    colour: points ? ["#13813f", INK.path][k] : INK.passage,
  }));
  const breaks = stretches
    .slice(1)
    .flatMap(({ storey, points: [at] }, k) =>
      [stretches[k].storey, storey].map((on) => ({ storey: on, at, size: 4, colour: INK.path })),
    );
  return (view, storey) => {
    const lines = (width: number, opacity: number): string[] =>
      stretches
        .filter((stretch) => stretch.storey === storey)
        .map(
          (stretch) =>
            `<polyline points="${stretch.points.map(view.at).join(" ")}" fill="none" stroke="${INK.path}" stroke-width="${formatNumber(width)}" stroke-opacity="${opacity}"/>`,
        );
    const dots = [...breaks, ...ends]
      .filter((each) => each.storey === storey)
      .map(({ at, size, colour }) => dot(view.at(at), size, colour));
    const parts = [...(radius > 0 ? lines(2 * radius * view.zoom, 0.2) : []), ...lines(2.5, 1), ...dots];
    return parts.length > 0 ? `<g class="path">${parts.join("")}</g>` : "";
  };
}
