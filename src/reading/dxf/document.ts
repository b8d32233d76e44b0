import { type DxfRecord, damagedDxf, recordsOf } from "./records.js";

export interface Entity {
  readonly record: DxfRecord;
  readonly layer: string;
  /** The vertices of a POLYLINE, or the attributes of an INSERT. */
  readonly parts: DxfRecord[];
}

export interface Block {
  readonly record: DxfRecord;
  readonly entities: Entity[];
}

const TABLES = ["LAYER", "LTYPE", "STYLE", "DIMSTYLE", "BLOCK_RECORD"] as const;
type Table = (typeof TABLES)[number];
/** The objects that bear on what is drawn. */
const OBJECTS = /^(DICTIONARY|SPATIAL_FILTER|XRECORD|SORTENTSTABLE|MLINESTYLE|ACDB_BLOCKREPRESENTATION_DATA)$/;

export interface DxfDocument {
  /** The header's `$INSUNITS`; 0 if it has none. */
  readonly unitCode: number;
  /** The entries of each table. These and the blocks go by their names in upper case, as case does not count. */
  readonly tables: Readonly<Record<Table, ReadonlyMap<string, DxfRecord>>>;
  readonly blocks: ReadonlyMap<string, Block>;
  /** Objects and the entries of tables, by their handles in upper case. */
  readonly objects: ReadonlyMap<string, DxfRecord>;
  /** What model space shows. */
  readonly entities: readonly Entity[];
  /** What the current layout shows in paper space. Other layouts are blocks. */
  readonly paper: readonly Entity[];
}

export function parseDxf(bytes: Uint8Array): DxfDocument {
  const tables = Object.fromEntries(TABLES.map((name) => [name, new Map()])) as Record<Table, Map<string, DxfRecord>>;
  const [blocks, objects] = [new Map<string, Block>(), new Map<string, DxfRecord>()];
  const [entities, paper]: Entity[][] = [[], []];
  let [section, unitCode, hasEntities] = ["", 0, false];
  let list: Entity[] | undefined;
  let last: Entity | undefined;
  for (const record of recordsOf(bytes)) {
    const { type } = record;
    if (type === "SECTION") {
      section = record.key(2);
      list = section === "ENTITIES" ? entities : undefined;
      if (section === "HEADER") unitCode = headerNumber(record, "$INSUNITS");
    } else if (type === "ENDSEC") {
      hasEntities ||= section === "ENTITIES";
      [section, list] = ["", undefined];
    } else if (section === "TABLES" && Object.hasOwn(tables, type)) {
      tables[type as Table].set(record.key(2), record);
      if (record.has(5)) objects.set(record.key(5), record);
    } else if (section === "OBJECTS" && OBJECTS.test(type)) objects.set(record.key(5), record);
    else if (section === "BLOCKS" && type === "BLOCK") {
      list = [];
      blocks.set(record.key(2), { record, entities: list });
    } else if (section === "BLOCKS" && type === "ENDBLK") list = undefined;
    else if (type === "VERTEX" || (type === "ATTRIB" && last?.record.type === "INSERT")) last?.parts.push(record);
    else if (type === "SEQEND") last = undefined;
    else if (list && type !== "EOF") {
      last = { record, layer: record.text(8) || "0", parts: [] };
      const isOnPaper = list === entities && record.number(67, 0) === 1;
      if (record.number(60, 0) === 0) (isOnPaper ? paper : list).push(last);
    }
  }
  if (section !== "") throw damagedDxf(`it ends within the section ${section.slice(0, 20)}`);
  if (!hasEntities) throw damagedDxf("it has no section ENTITIES");
  return { unitCode, tables, blocks, objects, entities, paper };
}

function headerNumber(header: DxfRecord, name: string): number {
  const variable = header.split(9).find((part) => part.key(9) === name);
  return variable?.number(70, 0) ?? 0;
}

/** The object that a path of names leads to, from the dictionary that is attached to an entity or an object. */
export function attachedTo({ objects }: DxfDocument, owner: DxfRecord, ...path: string[]): DxfRecord | undefined {
  if (!owner.has(360)) return undefined;
  let found = objects.get(owner.part(102, "{ACAD_XDICTIONARY")?.key(360) ?? "none");
  for (const name of path) {
    const entry = found?.part(3, name);
    found = entry && objects.get(entry.key(360) || entry.key(350));
  }
  return found;
}
