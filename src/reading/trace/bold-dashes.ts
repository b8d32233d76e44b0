// The dashes of a bold line, such as a boundary, are each wide enough to be an area.
import { median } from "../../base/statistics.js";
import { boundsOf, direction, distance, type Point } from "../../geometry/point.js";
import { centroidOf } from "../../geometry/ring.js";
import { pointsAlong } from "./curve.js";
import { courseOf } from "./follow.js";
import { extentOf } from "./glyphs.js";
import type { Patch } from "./outlines.js";
import { fewestPieces } from "./pieces.js";
import { gridOf } from "./rows.js";

export interface BoldLine {
  readonly points: readonly Point[];
  readonly tone: number;
  readonly width: number;
}

/** Fewer may be desks in a row, or the piers between windows. */
const FEWEST_DASHES = 8;
/** The dashes of a line differ in area by less than this factor, although other lines cut into them. */
const SAME_AREA = 1.5;
/** A dash's length and the gap after it, in its widths. Windows are wider than their walls are thick. */
const LENGTH = { least: 1.3, most: 8 };
const WIDEST_GAP = 1.1;
/** This share of a tone's patches are dashes, if any are. Walls are not all of one size. */
const MOSTLY = 0.5;

/** The bold dashed lines, and the patches that are none of their dashes. */
export function takeBoldDashes(patches: readonly Patch[]): { lines: BoldLine[]; patches: Patch[] } {
  const lines: BoldLine[] = [];
  const taken = new Set<Patch>();
  for (const tone of new Set(patches.map((patch) => patch.tone))) {
    const own = patches.filter((patch) => patch.tone === tone);
    const usual = median(own.map(({ area }) => area));
    const alike = own.filter(
      ({ area, rings }) => rings.length === 1 && area < SAME_AREA * usual && usual < SAME_AREA * area,
    );
    const chains = chainsOf(alike).filter(({ dashes }) => dashes.length > 1);
    const longest = Math.max(0, ...chains.map(({ dashes }) => dashes.length));
    if (longest < FEWEST_DASHES || chains.flatMap(({ dashes }) => dashes).length < MOSTLY * own.length) continue;
    const width = median(chains.flatMap(({ widths }) => widths));
    for (const { dashes } of chains) {
      for (const points of pathsThrough(dashes, width)) lines.push({ points, tone, width });
      for (const dash of dashes) taken.add(dash);
    }
  }
  return { lines, patches: patches.filter((patch) => !taken.has(patch)) };
}

function chainsOf(dashes: readonly Patch[]): { dashes: Patch[]; widths: number[] }[] {
  const shapes = dashes.map(({ rings }) => ({ xy: rings[0].flat(), spread: 0, middle: centroidOf(rings[0]) }));
  const grid = gridOf(shapes.map(({ xy }) => boundsOf(xy)));
  const links = shapes.map((shape, own) => {
    const [x, y] = shape.middle;
    const reach = 3 * Math.sqrt(dashes[own].area);
    return grid.near(x - reach, y - reach, x + reach, y + reach).flatMap((other) => {
      const along = direction(shape.middle, shapes[other].middle);
      const [a, b] = [extentOf(shape, along), extentOf(shapes[other], along)];
      const width = Math.max(a.bottom - a.top, b.bottom - b.top);
      const length = (a.end - a.start + b.end - b.start) / 2 / width;
      const isNext =
        other !== own && length >= LENGTH.least && length <= LENGTH.most && b.start - a.end <= WIDEST_GAP * width;
      return isNext ? [{ other, width }] : [];
    });
  });
  const isSeen = new Uint8Array(dashes.length);
  // Chains are walked from their ends first. What is left then are rings.
  return [...dashes.keys()]
    .sort((a, b) => links[a].length - links[b].length)
    .map((first) => {
      const chain = { dashes: [] as Patch[], widths: [] as number[] };
      for (let at: number | undefined = first; at !== undefined && !isSeen[at]; ) {
        isSeen[at] = 1;
        chain.dashes.push(dashes[at]);
        const next: { other: number; width: number } | undefined = links[at].find(({ other }) => !isSeen[other]);
        if (next) chain.widths.push(next.width);
        at = next?.other;
      }
      return chain;
    });
}

function pathsThrough(dashes: readonly Patch[], width: number): Point[][] {
  const middles = dashes.map(({ rings }) => centroidOf(rings[0]));
  const tipOf = (end: number, inner: number): Point => {
    const [dx, dy] = direction(middles[inner], middles[end]);
    const half = Math.min(dashes[end].area / width, distance(middles[inner], middles[end])) / 2;
    return [middles[end][0] + half * dx, middles[end][1] + half * dy];
  };
  const path = [tipOf(0, 1), ...middles, tipOf(middles.length - 1, middles.length - 2)];
  const cloud = { x: path.map(([x]) => x), y: path.map(([, y]) => y) };
  return fewestPieces(cloud, Int32Array.from(path.keys()), width / 4).map(({ curve, points }) => {
    const { from, to } = courseOf(cloud, curve, points);
    return pointsAlong(curve, from, to);
  });
}
