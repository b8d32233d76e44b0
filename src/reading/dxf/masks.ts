// What hides part of a drawing: the clip of an insert, and wipeouts, which go by the order of drawing.
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround } from "../sheet/clip-outline.js";
import { attachedTo, type DxfDocument, type Entity } from "./document.js";
import { IN_PLACE, type Placement, project, type Vector, vectorOf } from "./placement.js";
import type { DxfRecord } from "./records.js";

export interface Clip {
  readonly rings: readonly Ring[];
  readonly keep: "inside" | "outside";
}

/** Two points stand for the rectangle between them. */
function outlineOf(points: Point[]): Point[] {
  if (points.length !== 2) return points;
  const [a, b] = points;
  return [a, [b[0], a[1]], b, [a[0], b[1]]];
}

function boxArea(ring: Ring): number {
  const { minX, minY, maxX, maxY } = boxAround([ring]);
  return (maxX - minX) * (maxY - minY);
}

/** The clip that XCLIP has given an insert, in the coordinates of its block. */
export function clipOf(document: DxfDocument, insert: DxfRecord): Clip | undefined {
  const filter = attachedTo(document, insert, "ACAD_FILTER", "SPATIAL");
  if (!filter || filter.number(71, 1) === 0) return undefined;
  // It ends with two matrices of 3 rows by 4. The first takes the outline from the drawing into the block.
  const matrix = filter.numbers(40).slice(-24);
  const column = (k: number): Vector => [matrix[k], matrix[k + 4], matrix[k + 8]];
  const toBlock: Placement = matrix.length === 24 ? [column(0), column(1), column(2), column(3)] : IN_PLACE;
  // An inverted clip has a second outline, for older programs, that goes round the whole block with the hole left out.
  const inverted = attachedTo(document, filter, "ACAD_XREC_ROUNDTRIP")?.part(102, "ACAD_INVERTEDCLIP_ROUNDTRIP");
  const [outline] = [filter, inverted]
    .map((record) => outlineOf(record?.points(10) ?? []))
    .filter((ring) => ring.length > 2)
    .sort((a, b) => boxArea(a) - boxArea(b));
  return outline && { rings: [outline.map((point) => project(toBlock, point))], keep: inverted ? "outside" : "inside" };
}

/** What a WIPEOUT or an IMAGE covers. Its outline is in pixels, from the middle of the top left one, with y down. */
export function coverOf(record: DxfRecord): { plane: Placement; outline: Ring } {
  const [columns, rows] = [record.number(13, 1), record.number(23, 1)];
  const isOutlined = record.type === "WIPEOUT" || record.number(280, 0) !== 0;
  const corners = (isOutlined ? record.points(14) : []).map(([x, y]): Point => [x + 0.5, rows - y - 0.5]);
  return {
    plane: [vectorOf(record, 11), vectorOf(record, 12), IN_PLACE[2], vectorOf(record, 10)],
    outline: outlineOf(
      corners.length > 1
        ? corners
        : [
            [0, 0],
            [columns, rows],
          ],
    ),
  };
}

/**
 * Puts entities in the order in which they are drawn. That is the file's, unless some were sent to the front or the
 * back: then each is sorted by its handle, or by the one that a SORTENTSTABLE gives it instead.
 */
export function drawOrderOf({ objects }: DxfDocument): (entities: readonly Entity[]) => readonly Entity[] {
  const standIns = new Map<string, string>();
  for (const table of objects.values())
    if (table.type === "SORTENTSTABLE")
      for (const pair of table.split(331).slice(1)) standIns.set(pair.key(331), pair.key(5));
  if (standIns.size === 0) return (entities) => entities;
  const sorted = (entities: readonly Entity[]): readonly Entity[] => {
    if (!entities.some(({ record }) => standIns.has(record.key(5)))) return entities;
    // The handle 0 comes last.
    const ranks = entities.map(
      ({ record }) => Number.parseInt(standIns.get(record.key(5)) ?? record.key(5), 16) || Number.MAX_VALUE,
    );
    return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]).map((index) => entities[index]);
  };
  const known = new Map<readonly Entity[], readonly Entity[]>();
  return (entities) => known.get(entities) ?? known.set(entities, sorted(entities)).get(entities) ?? entities;
}
