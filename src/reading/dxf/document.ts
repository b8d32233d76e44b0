import { type DxfRecord, damagedDxf, recordsOf } from "./records.js";

export interface Entity {
  readonly record: DxfRecord;
  readonly layer: string;
  /** The vertices of a POLYLINE. */
  readonly parts: DxfRecord[];
}

export interface Block {
  readonly record: DxfRecord;
  readonly entities: Entity[];
}

export interface DxfDocument {
  /** The header's `$INSUNITS`; 0 if it has none. */
  readonly unitCode: number;
  /** The entries of the table. These and the blocks go by their names in upper case, as case does not count. */
  readonly layers: ReadonlyMap<string, DxfRecord>;
  readonly blocks: ReadonlyMap<string, Block>;
  /** What model space shows. */
  readonly entities: readonly Entity[];
}

export function parseDxf(bytes: Uint8Array): DxfDocument {
  const [layers, blocks] = [new Map<string, DxfRecord>(), new Map<string, Block>()];
  const entities: Entity[] = [];
  let [section, unitCode, hasEntities] = ["", 0, false];
  let list: Entity[] | undefined;
  let last: Entity | undefined;
  for (const record of recordsOf(bytes)) {
    const { type } = record;
    if (type === "SECTION") {
      section = record.text(2).toUpperCase();
      list = section === "ENTITIES" ? entities : undefined;
      if (section === "HEADER") unitCode = headerNumber(record, "$INSUNITS");
    } else if (type === "ENDSEC") {
      hasEntities ||= section === "ENTITIES";
      [section, list] = ["", undefined];
    } else if (section === "TABLES" && type === "LAYER") layers.set(record.text(2).toUpperCase(), record);
    else if (section === "BLOCKS" && type === "BLOCK") {
      list = [];
      blocks.set(record.text(2).toUpperCase(), { record, entities: list });
    } else if (section === "BLOCKS" && type === "ENDBLK") list = undefined;
    else if (type === "VERTEX") last?.parts.push(record);
    else if (list && type !== "SEQEND" && type !== "EOF") {
      last = { record, layer: record.text(8) || "0", parts: [] };
      const isOnPaper = list === entities && record.number(67, 0) === 1;
      if (!isOnPaper && record.number(60, 0) === 0) list.push(last);
    }
  }
  if (section !== "") throw damagedDxf(`it ends within the section ${section.slice(0, 20)}`);
  if (!hasEntities) throw damagedDxf("it has no section ENTITIES");
  return { unitCode, layers, blocks, entities };
}

function headerNumber(header: DxfRecord, name: string): number {
  const variable = header.split(9).find((part) => part.text(9).toUpperCase() === name);
  return variable?.number(70, 0) ?? 0;
}
