import { formatNumber } from "../../base/text.js";
import { direction, distance, lerp, type Point } from "../../geometry/point.js";
import type { DxfDocument } from "./document.js";
import { type Lettering, typeset } from "./lettering.js";
import { planeOf, project, radians, turnedAt, vectorOf } from "./placement.js";
import type { DxfRecord } from "./records.js";

/** The height of a dimension's figure if its style gives none, as a share of its length. */
const FIGURE_HEIGHT = 0.05;

/**
 * What a dimension shows if its file has no block for it: a line as long as what it measures, and its figure.
 * Undefined for the dimension of an angle, a radius or a coordinate.
 */
export function bareDimension(
  record: DxfRecord,
  { tables }: DxfDocument,
): { line: Point[]; figure: Lettering[] } | undefined {
  const [ROTATED, ALIGNED, SIZE_FACTOR, TEXT_HEIGHT, LENGTH_FACTOR] = [0, 1, 40, 140, 144];
  const kind = record.number(70, 0) & 15;
  if (record.type !== "DIMENSION" || kind > ALIGNED || !record.has(13) || !record.has(14)) return undefined;
  const [from, to, through] = [13, 14, record.has(10) ? 10 : 13].map(
    (code): Point => [record.number(code), record.number(code + 10)],
  );
  const [plane, angle] = [planeOf(record), radians(record.number(50, 0))];
  const [dx, dy] = kind === ROTATED ? project(plane, [Math.cos(angle), Math.sin(angle)]) : direction(from, to);
  const line = [from, to].map(([x, y]): Point => {
    const along = (x - through[0]) * dx + (y - through[1]) * dy;
    return [through[0] + along * dx, through[1] + along * dy];
  });

  // An entity overrides its style by pairs of groups: the setting's code, and then its value.
  const overrides = record.part(1000, "DSTYLE");
  const setting = (code: number): number | undefined => {
    const at =
      overrides?.codes.findIndex(
        (each, k, codes) => each === 1070 && codes[k + 1] === 1040 && overrides.numberAt(k) === code,
      ) ?? -1;
    return at >= 0 ? overrides?.numberAt(at + 1) : tables.DIMSTYLE.get(record.key(3))?.number(code, 0);
  };
  const length = distance(line[0], line[1]);
  const measured = formatNumber(length * Math.abs(setting(LENGTH_FACTOR) || 1));
  // A single space stands for no figure.
  const written = record.values[record.codes.indexOf(1)] === " " ? "" : record.text(1) || "<>";
  const height = (setting(TEXT_HEIGHT) ?? 0) * (setting(SIZE_FACTOR) || 1) || FIGURE_HEIGHT * length;
  const at = record.has(11) ? project(plane, vectorOf(record, 11)) : lerp(line[0], line[1], 0.5);
  const axes = turnedAt([...at, 0], Math.atan(dy / dx) || 0);
  return { line, figure: typeset(written.replace("<>", measured), axes, height, { attachment: 5 }) };
}
