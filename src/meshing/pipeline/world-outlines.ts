import type { Point } from "../../geometry/point.js";
import { unpackPolygons } from "../../geometry/polygons.js";
import type { Frame } from "../../graph/frame.js";
import type { Runs } from "../../reading/mask/runs.js";
import { traceOutlines } from "../../reading/mask/trace.js";
import { simplify } from "../regions/simplify.js";
import { DEFAULT_TOLERANCE } from "./options.js";

export function worldOutlines(runs: Runs, frame: Frame): Point[][] {
  if (runs.xs.length === 0) return [];
  const { start, x, y } = simplify(traceOutlines(runs), DEFAULT_TOLERANCE);
  const xy = Float64Array.from({ length: 2 * x.length }, (_, i) => (i & 1 ? y : x)[i >> 1]);
  return unpackPolygons({ start, xy: frame.toWorld(xy) });
}
