import { lerp, norm, type Point } from "../../geometry/point.js";
import { IN_PLACE, type Placement, planeOf, project, radians, within } from "./placement.js";
import type { DxfRecord } from "./records.js";
import { shownLines, unescaped } from "./text.js";

export interface Label {
  readonly lines: readonly string[];
  /** About its middle. */
  readonly at: Point;
  /** Of its capitals. */
  readonly height: number;
}

export const LETTERED = ["TEXT", "MTEXT", "ATTRIB"];

/** A letter's width over its height, on the narrow side, so that a label's middle is not overshot. */
const LETTER = 0.6;

export function labelOf(record: DxfRecord, placement: Placement): Label | undefined {
  if (record.type === "ATTRIB" && record.number(70, 0) & 1) return undefined;
  const isFormatted = record.type === "MTEXT";
  const chunks = record.values.filter((_, k) => isFormatted && record.codes[k] === 3);
  const lines = shownLines(unescaped([...chunks, record.values[record.codes.indexOf(1)]].join("")), isFormatted);
  if (lines.length === 0) return undefined;
  const height = record.number(40, 0);
  const pointOf = (code: number): Point => [record.number(code, 0), record.number(code + 10, 0)];
  const hasSecond = record.codes.includes(11);
  const angle = isFormatted && hasSecond ? Math.atan2(pointOf(11)[1], pointOf(11)[0]) : radians(record.number(50, 0));

  // The anchor is at the left (0), in the middle (1) or at the right (2).
  const alignment = isFormatted ? (record.number(71, 1) - 1) % 3 : record.number(72, 0);
  const isAligned = !isFormatted && hasSecond && (alignment > 0 || record.number(73, 0) > 0);
  const isFitted = isAligned && (alignment === 3 || alignment === 5);
  const [x, y] = isAligned ? lerp(pointOf(10), pointOf(11), isFitted ? 0.5 : 1) : pointOf(10);
  const shift = (Math.min(lines[0].length, 20) * LETTER * height * (alignment > 2 ? 0 : 1 - alignment)) / 2;
  const plane = within(placement, isFormatted ? IN_PLACE : planeOf(record));
  return {
    lines,
    at: project(plane, [x + shift * Math.cos(angle), y + shift * Math.sin(angle)]),
    height: height * norm(plane[1][0], plane[1][1]),
  };
}
