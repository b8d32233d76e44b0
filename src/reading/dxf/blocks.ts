// Which block an entity shows, under what name, and where.
import { attachedTo, type Block, type DxfDocument } from "./document.js";
import {
  headedAt,
  normalOf,
  type Placement,
  planeOf,
  project,
  radians,
  shiftedBy,
  turnedAt,
  vectorOf,
  within,
} from "./placement.js";
import type { DxfRecord } from "./records.js";

export function isDimension({ type }: DxfRecord): boolean {
  return type.endsWith("DIMENSION") && !type.startsWith("AEC");
}

/** Dimensions and tables keep what they look like in blocks of their own. */
export function showsBlock(record: DxfRecord): boolean {
  return record.type === "INSERT" || record.type === "ACAD_TABLE" || isDimension(record);
}

export function blockOf({ blocks }: DxfDocument, record: DxfRecord): Block | undefined {
  return showsBlock(record) ? blocks.get(record.key(2)) : undefined;
}

/** A dynamic block that was changed is inserted as a copy with a name like `*U12`. This gives its original's name. */
export function blockNameOf(document: DxfDocument, record: DxfRecord): string {
  const name = blockOf(document, record)?.record.text(2) ?? record.text(2);
  if (isDimension(record)) return name.startsWith("*D") ? name : "*D";
  if (!name.startsWith("*")) return name;
  const original =
    document.tables.BLOCK_RECORD.get(record.key(2))?.part(1001, "AcDbBlockRepBTag")?.key(1005) ??
    attachedTo(document, record, "AcDbBlockRepresentation", "AcDbRepData")?.key(340);
  return (original && document.objects.get(original)?.text(2)) || name;
}

/** The columns and rows of an INSERT. */
export function gridOf(record: DxfRecord): [columns: number, rows: number] {
  const count = (code: number): number => Math.max(1, Math.floor(record.number(code, 1)));
  return record.type === "INSERT" ? [count(70), count(71)] : [1, 1];
}

/** Where an entity puts each copy of its block. An INSERT's grid turns with it, but is not scaled. */
export function* copiesOf(record: DxfRecord, block: DxfRecord): Generator<Placement> {
  if (isDimension(record)) return yield shiftedBy([...project(planeOf(record), vectorOf(record, 12)), 0]);
  if (record.type === "ACAD_TABLE") return yield headedAt(vectorOf(record, 10), vectorOf(record, 11), normalOf(record));
  const base = vectorOf(block, 10);
  const turned = within(planeOf(record), turnedAt(vectorOf(record, 10), radians(record.number(50, 0))));
  const [sx, sy, sz] = [41, 42, 43].map((code) => record.number(code, 1));
  const [[columns, rows], across, up] = [gridOf(record), record.number(44, 0), record.number(45, 0)];
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      yield within(turned, [
        [sx, 0, 0],
        [0, sy, 0],
        [0, 0, sz],
        [column * across - sx * base[0], row * up - sy * base[1], -sz * base[2]],
      ]);
}
