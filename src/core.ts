// Everything that needs no file, thread or native code. It runs in a browser.
export { FloornavError } from "./base/errors.js";
export { renderSvg, type SvgOptions } from "./formats/svg.js";
export { ConvexPolygon } from "./geometry/convex-polygon.js";
export type { Bounds, Point, Segment } from "./geometry/point.js";
export type { GraphAttributes } from "./graph/graph-data.js";
export { Euclidean2DNavigationGraph } from "./graph/navigation-graph.js";
export { Euclidean2DPassage } from "./graph/passage.js";
export type { GraphJson } from "./graph/write-json.js";
export type { Pixels } from "./image/pixels.js";
export { type BuildResult, buildGraphFromPixels } from "./pipeline/build.js";
export type { BuildOptions } from "./pipeline/options.js";
export type { BuildReport } from "./pipeline/report.js";
