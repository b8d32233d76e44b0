// Colours and dashes, which an entity may take from its layer or from the insert of its block.
import type { Fill, Pen } from "../sheet/sheet.js";
import type { DxfDocument } from "./document.js";
import type { DxfRecord } from "./records.js";

const [BLACK, WHITE] = [0, 0xffffff];
const [BY_BLOCK, FOREGROUND, BY_LAYER] = [0, 7, 256];
const FIRST_COLOURS = [BLACK, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, BLACK, 0x808080, 0xc0c0c0];
const LAST_GREYS = [0x33, 0x5b, 0x84, 0xad, 0xd6, 0xff];
const SHADES = [255, 204, 153, 127, 76];
/** The usual names of dashed linetypes, for a file that does not define its own. */
const DASHED = /dash|hidden|cent(er|re)|phantom|divide|dot|iso\d|strich|verdeckt/i;

/** The AutoCAD Color Index. From 10 to 249 it has 24 hues, each in five shades that are full and pale in turn. */
function indexedColour(index: number): number {
  if (index < 10 || index > 255) return FIRST_COLOURS[index] ?? BLACK;
  if (index >= 250) return LAST_GREYS[index - 250] * 0x010101;
  const [sixths, shade, saturation] = [
    (Math.floor(index / 10) - 1) / 4,
    SHADES[(index % 10) >> 1],
    index % 2 ? 0.5 : 1,
  ];
  const [red, green, blue] = [5, 3, 1]
    .map((start) => (start + sixths) % 6)
    .map((at) => Math.floor(shade * (1 - saturation * Math.max(0, Math.min(at, 4 - at, 1)))));
  return (red << 16) | (green << 8) | blue;
}

/** Undefined if the record takes it from elsewhere. */
function ownColour(record: DxfRecord): number | undefined {
  const [index, exact] = [Math.abs(record.number(62, BY_LAYER)), record.number(420, -1)];
  // Some exporters spell out the foreground colour as the white that it has on a dark screen.
  if (record.has(420) && !(index === FOREGROUND && (exact & WHITE) === WHITE)) return exact & WHITE;
  return index === BY_LAYER || index === BY_BLOCK ? undefined : indexedColour(index);
}

/** An entity's colour and dashes, before they are those of a line or of a fill. */
export type Look = Pick<Pen, "colour" | "isDashed">;

export const PLAIN: Look = { colour: BLACK, isDashed: false };

/** Hands out one object for each pen and each fill. */
export class PenCase {
  private readonly pens = new Map<number, Pen>();
  private readonly fills = new Map<number, Fill>();
  private readonly layers = new Map<string, Look>();
  private readonly dashes = new Map<string, boolean>();

  constructor(tables: DxfDocument["tables"]) {
    for (const [name, entry] of tables.LTYPE)
      this.dashes.set(
        name,
        entry.numbers(49).some((length) => length < 0),
      );
    for (const entry of tables.LAYER.values())
      this.layers.set(entry.text(2), { colour: ownColour(entry) ?? BLACK, isDashed: this.isDashed(entry.key(6)) });
  }

  /** `layer` is spelt as in the table. */
  lookOf(record: DxfRecord, layer: string, ofInsert: Look): Look {
    const [ofLayer, lineType] = [this.layers.get(layer) ?? PLAIN, record.key(6) || "BYLAYER"];
    return {
      colour: ownColour(record) ?? (record.number(62, BY_LAYER) === BY_BLOCK ? ofInsert : ofLayer).colour,
      isDashed:
        lineType === "BYLAYER"
          ? ofLayer.isDashed
          : lineType === "BYBLOCK"
            ? ofInsert.isDashed
            : this.isDashed(lineType),
    };
  }

  /** `lineType` is in upper case. */
  isDashed(lineType: string): boolean {
    return this.dashes.get(lineType) ?? DASHED.test(lineType);
  }

  /** A white line was drawn on a dark screen, to be seen. */
  pen({ colour, isDashed }: Look): Pen {
    const shown = colour === WHITE ? BLACK : colour;
    return shared(this.pens, 2 * shown + Number(isDashed), { colour: shown, width: 0, isDashed });
  }

  fill(colour: number, isPattern: boolean): Fill {
    return shared(this.fills, 2 * colour + Number(isPattern), { colour, isPattern });
  }
}

function shared<T>(known: Map<number, T>, key: number, fresh: T): T {
  if (!known.has(key)) known.set(key, fresh);
  return known.get(key) ?? fresh;
}
