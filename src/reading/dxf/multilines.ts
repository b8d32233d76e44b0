// Parallel lines, as walls are often drawn.
import { distance, lerp, type Point } from "../../geometry/point.js";
import type { DxfDocument, Entity } from "./document.js";
import { type Figure, pointOf } from "./figure.js";
import { IN_PLACE } from "./placement.js";
import { damagedDxf } from "./records.js";

/** One of the lines, at one vertex. */
interface Station {
  readonly at: Point;
  /** How far along it, from here toward the next vertex, it starts, stops, starts again and so on. */
  readonly stops: readonly number[];
}

export function multiline({ record }: Entity, { objects }: DxfDocument): Figure {
  const [IS_CLOSED, HAS_OPEN_START, HAS_OPEN_END] = [2, 4, 8];
  const rungs = record
    .split(11)
    .slice(1)
    .map((vertex) => {
      const [[x, y], mitre] = [pointOf(vertex, 11), pointOf(vertex, 13)];
      return vertex
        .split(74)
        .slice(1)
        .map((line): Station => {
          const [offset = 0, ...stops] = line.numbers(41);
          return { at: [x + offset * mitre[0], y + offset * mitre[1]], stops };
        });
    });
  if (rungs.some((rung) => rung.length !== rungs[0].length)) throw damagedDxf(`${record.place} loses one of its lines`);
  if (rungs.length < 2) return { plane: IN_PLACE, paths: [] };

  const isClosed = record.hasFlag(IS_CLOSED, 71);
  const elements = objects.get(record.key(340))?.split(49).slice(1) ?? [];
  const lines = rungs[0].flatMap((_, k) => {
    const stations = (isClosed ? [...rungs, rungs[0]] : rungs).map((rung) => rung[k]);
    const lineType = elements[k]?.key(6).replace(/^BY(LAYER|BLOCK)$/, "") || undefined;
    return piecesOf(stations).map((path) => ({ path, lineType }));
  });
  // A wall's ends are shut whether or not its style draws caps, unless they were opened to join another wall.
  const caps = [rungs[0], rungs[rungs.length - 1]]
    .filter((_, end) => !isClosed && !record.hasFlag(end ? HAS_OPEN_END : HAS_OPEN_START, 71))
    .map((rung) => rung.map(({ at }) => at));
  return {
    plane: IN_PLACE,
    paths: [...lines.map(({ path }) => path), ...caps],
    lineTypes: lines.map(({ lineType }) => lineType),
  };
}

/** What is left of one line between its cuts. */
function piecesOf(stations: readonly Station[]): Point[][] {
  const pieces: Point[][] = [];
  for (const [k, { at: end }] of stations.slice(1).entries()) {
    const { at: start, stops } = stations[k];
    const length = distance(start, end);
    const along = (reach: number): Point => (reach === length ? end : lerp(start, end, reach / length));
    for (let i = 0; i < Math.max(1, stops.length); i += 2) {
      const [from, to] = [stops[i] ?? 0, stops[i + 1] ?? length];
      if (!(to > from && length > 0)) continue;
      const last = pieces.at(-1);
      if (from === 0 && last?.at(-1) === start) last.push(along(to));
      else pieces.push([along(from), along(to)]);
    }
  }
  return pieces;
}
