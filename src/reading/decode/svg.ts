import { gunzipSync } from "node:zlib";
import { FloornavError, messageOf } from "../../base/errors.js";
import { damaged } from "./limits.js";

type Size = readonly [width: number, height: number];

/** Pixels to each unit at 72 dpi. */
export const UNITS: Record<string, number> = { "": 1, px: 1, pt: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };
const PAPER_UNIT = /(mm|cm|in|pt|pc)$/i;
/** The most that librsvg draws in one piece. */
const LONGEST_SIDE = 32_767;
/** A compressed SVG may grow to this many bytes. */
const MOST_BYTES = 2 ** 30;

/** A byte-order mark, white space, instructions, comments and a document type, one at a time. */
const PROLOGUE = /\xef\xbb\xbf|\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>/y;
const ROOT = /(<(?:[\w.-]+:)?svg)((?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)(?=\s*\/?>)/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(["'])([\s\S]*?)\2/g;

/** An SVG's size, unrounded. sharp knows it only in whole pixels, which distorts a drawing in metres. */
export class Svg {
  private readonly attributes: Map<string, string>;

  private constructor(
    readonly bytes: Buffer,
    private readonly root: RegExpExecArray,
  ) {
    this.attributes = new Map([...root[2].matchAll(ATTRIBUTE)].map(([, name, , value]) => [name, value]));
  }

  /** None if the file is something else. */
  static from(file: Buffer): Svg | undefined {
    const bytes = file[0] === 0x1f && file[1] === 0x8b ? unzip(file) : file;
    if (!/^(\xef\xbb\xbf)?\s*(<|$)/.test(bytes.toString("latin1", 0, 64))) return undefined;
    const text = bytes.toString("latin1", 0, 1 << 24);
    let at = 0;
    for (PROLOGUE.lastIndex = 0; PROLOGUE.test(text); ) at = PROLOGUE.lastIndex;
    ROOT.lastIndex = at;
    const root = ROOT.exec(text);
    return root ? new Svg(bytes, root) : undefined;
  }

  /** In pixels at 72 dpi. None if it depends on a font or on what is drawn. */
  get size(): Size | undefined {
    const given = [this.side("width"), this.side("height")];
    if (given.some((side) => /(e[mx]|ch|;)$/i.test(side))) return undefined;
    const [width, height] = given.map(lengthOf);
    if (width && height) return [width, height];
    const box = this.viewBox;
    if (!box) return undefined;
    const scale = width ? width / box[0] : height ? height / box[1] : 1;
    return [box[0] * scale, box[1] * scale];
  }

  get hasPaperSize(): boolean {
    return PAPER_UNIT.test(this.side("width")) || PAPER_UNIT.test(this.side("height"));
  }

  /** The file, which is of this size, with a root that is `zoom` times as large. */
  zoomed([width, height]: Size, zoom: number): Buffer {
    if (Math.round(zoom * Math.max(width, height)) > LONGEST_SIDE)
      throw new FloornavError(`an SVG can be drawn at most ${LONGEST_SIDE} pixels across; lower --dpi`);
    const { index, 0: whole, 1: name, 2: attributes } = this.root;
    const hasBox = this.viewBox !== undefined || this.attributes.get("viewBox")?.includes("&");
    const replaced = ["width", "height", "style", ...(hasBox ? [] : ["viewBox"])];
    const kept = attributes.replace(ATTRIBUTE, (attribute, key) => (replaced.includes(key) ? "" : attribute));
    const box = hasBox ? "" : ` viewBox="0 0 ${width} ${height}"`;
    // In the style, as that outranks the attributes and the file's style sheets.
    const size = `width:${zoom * width}px!important;height:${zoom * height}px!important`;
    const style = `${size};${this.attributes.get("style") ?? ""};${size}`.replaceAll('"', "&quot;");
    const tag = Buffer.from(`${name}${kept}${box} style="${style}"`, "latin1");
    return Buffer.concat([this.bytes.subarray(0, index), tag, this.bytes.subarray(index + whole.length)]);
  }

  private get viewBox(): Size | undefined {
    const numbers = (this.attributes.get("viewBox") ?? "")
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const [, , width, height] = numbers;
    return numbers.length === 4 && numbers.every(Number.isFinite) && width > 0 && height > 0
      ? [width, height]
      : undefined;
  }

  /** As written, with its unit. */
  side(name: "width" | "height"): string {
    const styled = new RegExp(`(?:^|;)\\s*${name}\\s*:([^;!]*)`).exec(this.attributes.get("style") ?? "")?.[1];
    return (styled ?? this.attributes.get(name) ?? "").trim();
  }
}

/** None for a percentage or an unknown unit, which leave the size to the view box. */
function lengthOf(text: string): number | undefined {
  const [, number, unit = ""] = /^([\d.+-]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const length = Number(number) * UNITS[unit];
  return length > 0 && length < Infinity ? length : undefined;
}

export function unzip(file: Buffer): Buffer {
  try {
    return gunzipSync(file, { maxOutputLength: MOST_BYTES });
  } catch (error) {
    throw damaged("compressed file", messageOf(error));
  }
}
