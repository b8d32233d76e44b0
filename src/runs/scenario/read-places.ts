// The exits, the counting lines, and the events that close and open exits, doors and stairs.
import { naming, quote } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import type { Reader } from "../../base/yaml/reader.js";
import { lineOf, mistake, type Tree } from "../../base/yaml/tree.js";
import { requireSegment, type Segment } from "../../geometry/point.js";
import { requirePolygon } from "../../geometry/ring.js";
import type { EventSpec, ExitSpec, LineSpec } from "./spec.js";

export function readExit(reader: Reader, tree: Tree, index: number): ExitSpec {
  const fields = reader.fields(tree, ["name", "polygon", "segment", "storey"], "an exit");
  const name = fields.name ? reader.read("text", fields.name, "an exit's name") : `exit ${index + 1}`;
  const [what, line] = [`the exit ${quote(name)}`, lineOf(tree)];
  const storey = readStorey(reader, fields.storey);
  if (fields.polygon && fields.segment) throw mistake(tree, `${what} has both a polygon and a segment; remove one`);
  if (fields.segment) return { name, polygon: readSegment(reader, fields.segment, what), storey, line };
  if (!fields.polygon) throw mistake(tree, `${what} needs a polygon or a segment: a list of [x, y]`);
  const polygon = reader.read("points", fields.polygon, "an exit's polygon");
  return { name, polygon: naming(fields.polygon.at, () => requirePolygon(polygon, what)), storey, line };
}

export function readLine(reader: Reader, tree: Tree, index: number): LineSpec {
  const fields = reader.fields(tree, ["name", "segment", "storey"], "a line");
  const name = fields.name ? reader.read("text", fields.name, "a line's name") : `line ${index + 1}`;
  if (!fields.segment) throw mistake(tree, `the line ${quote(name)} needs a segment: [[x, y], [x, y]]`);
  const segment = readSegment(reader, fields.segment, `the line ${quote(name)}`);
  return { name, segment, storey: readStorey(reader, fields.storey), line: lineOf(tree) };
}

/** Whether the building has it is known only once it is built. */
export function readStorey(reader: Reader, tree: Tree | undefined): string | undefined {
  return tree && reader.read("text", tree, "a storey's name");
}

function readSegment(reader: Reader, tree: Tree, what: string): Segment {
  const points = reader.read("points", tree, `the segment of ${what}`);
  return naming(tree.at, () => requireSegment(points, what));
}

/** One for each name. `closable` is absent if the plan may have doors, whose names are known only once it is built. */
export function readEvents(reader: Reader, tree: Tree, closable: readonly string[] | undefined): EventSpec[] {
  const { at, close, open } = reader.fields(tree, ["at", "close", "open"], "an event");
  if (!at || !(close || open))
    throw mistake(tree, "an event is {at: seconds, close: name} or {at: seconds, open: name}");
  const time = reader.read("nonNegative", at, "an event's time");
  return (["close", "open"] as const).flatMap((verb) => {
    const names = { close, open }[verb];
    return (names ? reader.read("texts", names, `what to ${verb}`) : []).map((name) => {
      if (closable) naming(tree.at, () => requireOneOf(name, closable, "exit"));
      return { at: time, verb, name, line: lineOf(tree) };
    });
  });
}
