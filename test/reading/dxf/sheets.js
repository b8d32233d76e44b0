// Writes DXFs, reads them as sheets, and measures those.
import { expect } from "vitest";
import { dxf } from "../../../fixtures/generator/dxf.mjs";
import { signedArea } from "../../../src/geometry/ring.ts";
import { readDxfSheet } from "../../../src/reading/dxf/read-sheet.ts";
import { boxAround } from "../../../src/reading/sheet/clip-outline.ts";

export const FLIPPED = [210, 0, 220, 0, 230, -1];
export const xyz = (code, [x, y, z = 0]) => [code, x, code + 10, y, code + 20, z];
/** Points from their coordinates in a row. */
export const points = (...xy) => xy.flatMap((x, k) => (k % 2 ? [] : [[x, xy[k + 1]]]));

export const parse = (content, options) => readDxfSheet(Buffer.from(content), options);

/** `tables` and `objects` are lists of records. The options of the reader may be given too. */
export function read(entities, { tables = [], objects = [], wants, draws, ...more } = {}) {
  const section = (name, records) => `${[0, "SECTION", 2, name, ...records.flat(), 0, "ENDSEC"].join("\n")}\n`;
  const sections = section("TABLES", tables) + section("OBJECTS", objects);
  return parse(
    dxf({ entities, ...more }).replace(/0\nEOF\n$/, () => sections),
    { wants, draws },
  );
}

export const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 2)));
export const pathOf = (one) => read([one]).strokes[0].points;
/** Each stroke's coordinates in a row. */
export const linesOf = ({ strokes }) => strokes.map((stroke) => stroke.points.flat());
export const filled = ({ areas }) =>
  areas.flatMap(({ rings }) => rings).reduce((sum, ring) => sum + Math.abs(signedArea(ring)), 0);
export const unreadOf = ({ unread }) => unread.map(({ what, count, origin }) => `${count} ${what} on ${origin.layer}`);

export function bounds({ strokes, areas }) {
  return Object.values(boxAround([...strokes.map((stroke) => stroke.points), ...areas.flatMap(({ rings }) => rings)]));
}
