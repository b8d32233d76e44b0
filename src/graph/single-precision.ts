import { formatNumber } from "../base/text.js";
import type { Euclidean2DNavigationGraph } from "./navigation-graph.js";

/** The error that does no harm, as a part of the graph's size: a millimetre in 100 m, far less than any plan's pixel. */
const HARMLESS = 1e-5;

/** Menge reads 32-bit floats. Far from 0,0 they are coarse, and the two ends of a short edge become one point. */
export function mengePrecisionWarning({ bounds, regionCount }: Euclidean2DNavigationGraph): string | undefined {
  const { minX, minY, maxX, maxY } = bounds;
  const farthest = Math.max(...[minX, minY, maxX, maxY].map(Math.abs));
  const step = 2 ** (Math.floor(Math.log2(farthest)) - 23);
  if (regionCount === 0 || step <= HARMLESS * Math.max(maxX - minX, maxY - minY)) return undefined;
  const back = [minX, minY].map((least) => formatNumber(-Math.floor(least))).join(",");
  return `Menge reads 32-bit numbers, which this far from 0,0 are ${Number(step.toPrecision(2))} apart, so it may distort or reject the file; build the plan again with --origin 0,0 (a DXF with --origin ${back}), and export that`;
}
