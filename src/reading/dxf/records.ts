import { FloornavError, quote } from "../../base/errors.js";
import { parseDecimal } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import { BINARY_SENTINEL, headOf } from "./signature.js";
import { textDecoderFor, unescaped } from "./text.js";

/** A text cannot be much longer in JavaScript. */
const MOST_BYTES = 500e6;

export function damagedDxf(reason: string): FloornavError {
  return new FloornavError(`the DXF is damaged or incomplete (${reason}); export or copy it again`);
}

/** The groups, each a code and a value, from one of code 0 to the next: an entity, or an entry of a table. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: (string | number)[] = [];
  /** The groups from 101 on. They belong to an object within this one, and their codes mean other things. */
  embedded?: DxfRecord;

  constructor(
    readonly type: string,
    /** The line of its type; 0 in a binary file. */
    private readonly line: number,
  ) {}

  get place(): string {
    return `the ${this.type}${this.line > 0 ? ` at line ${this.line}` : ""}`;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Whether a group of flags has any of these bits. */
  hasFlag(bits: number, code = 70): boolean {
    return (this.number(code, 0) & bits) !== 0;
  }

  /** A name or a handle in upper case, to look it up by. */
  key(code: number): string {
    return this.text(code).toUpperCase();
  }

  text(code: number): string {
    return unescaped(String(this.values[this.codes.indexOf(code)] ?? "")).trim();
  }

  /** With no `fallback`, the group must be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (fallback === undefined) throw damagedDxf(`${this.place} lacks its group ${code}`);
    return fallback;
  }

  numberAt(index: number): number {
    const value = this.values[index];
    // Some exporters write the decimal comma of their locale.
    const number = typeof value === "number" ? value : parseDecimal(value.replace(",", "."));
    if (Number.isFinite(number)) return number;
    const place = this.line > 0 ? `line ${this.line + 2 * index + 2}` : this.place;
    throw damagedDxf(`${place} has ${quote(value)} in place of a number`);
  }

  numbers(code: number): number[] {
    const numbers: number[] = [];
    for (let at = this.codes.indexOf(code); at >= 0; at = this.codes.indexOf(code, at + 1))
      numbers.push(this.numberAt(at));
    return numbers;
  }

  /** `code` is that of x; y has the code 10 higher. */
  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) throw damagedDxf(`${this.place} has half a point`);
    return xs.map((x, k) => [x, ys[k]]);
  }

  /** Cuts it before each group of the given code. The first part is what comes before any. */
  split(code: number): DxfRecord[] {
    const parts = [new DxfRecord(this.type, this.line)];
    for (const [index, each] of this.codes.entries()) {
      if (each === code) parts.push(new DxfRecord(this.type, this.line && this.line + 2 * index));
      parts[parts.length - 1].add(each, this.values[index]);
    }
    return parts;
  }

  /** From the group with this code and value, in any case, to the next with this code. */
  part(code: number, value: string): DxfRecord | undefined {
    return this.split(code).find((part) => part.key(code) === value.toUpperCase());
  }

  add(code: number, value: string | number): void {
    this.codes.push(code);
    this.values.push(value);
  }
}

type Group = [code: number, value: string | number, line: number];

/** The records of a text or binary DXF, up to its EOF. */
export function* recordsOf(bytes: Uint8Array): Generator<DxfRecord> {
  if (bytes.length > MOST_BYTES)
    throw new FloornavError(`the DXF is over the limit of ${MOST_BYTES / 1e6} MB; export the plan's layers alone`);
  const isBinary = headOf(bytes, BINARY_SENTINEL.length) === BINARY_SENTINEL;
  let record: DxfRecord | undefined;
  for (const [code, value, line] of isBinary ? binaryGroups(bytes) : textGroups(textDecoderFor(bytes)(bytes))) {
    if (code === 101 && record) record.embedded = new DxfRecord(record.type, line);
    else if (code !== 0) (record?.embedded ?? record)?.add(code, value);
    else {
      if (record) yield record;
      record = new DxfRecord(String(value).trim().toUpperCase(), line);
      if (record.type === "EOF") break;
    }
  }
  if (record) yield record;
}

function* textGroups(text: string): Generator<Group> {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let [at, line] = [0, 0];
  const nextLine = (): string => {
    const found = text.indexOf(lineEnd, at);
    const end = found < 0 ? text.length : found;
    const content = text.slice(at, text[end - 1] === "\r" ? end - 1 : end);
    at = end + 1;
    line++;
    return content;
  };
  while (at < text.length) {
    const code = nextLine().trim();
    if (code === "") continue;
    if (!/^-?\d{1,4}$/.test(code)) throw damagedDxf(`line ${line} has ${quote(code)} in place of a group code`);
    yield [Number(code), nextLine(), line];
  }
}

type Kind = "double" | "short" | "long" | "wide" | "byte" | "chunk";

/** The ranges of codes whose values are not text. */
// biome-ignore format: a table
const KINDS: [from: number, to: number, kind: Kind][] = [
  [10, 59, "double"], [60, 79, "short"], [90, 99, "long"], [110, 149, "double"], [160, 169, "wide"],
  [170, 179, "short"], [210, 239, "double"], [270, 289, "short"], [290, 299, "byte"], [310, 319, "chunk"],
  [370, 389, "short"], [400, 409, "short"], [420, 429, "long"], [440, 459, "long"], [460, 469, "double"],
  [1004, 1004, "chunk"], [1010, 1059, "double"], [1060, 1070, "short"], [1071, 1071, "long"],
];

function* binaryGroups(bytes: Uint8Array): Generator<Group> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decode = textDecoderFor(bytes);
  let at = BINARY_SENTINEL.length;
  const take = (count: number): number => {
    at += count;
    if (at > bytes.length) throw damagedDxf("it ends in the middle of a value");
    return at - count;
  };
  const readers: Record<Kind | "text", () => number | string> = {
    double: () => view.getFloat64(take(8), true),
    short: () => view.getInt16(take(2), true),
    long: () => view.getInt32(take(4), true),
    wide: () => Number(view.getBigInt64(take(8), true)),
    byte: () => bytes[take(1)],
    chunk: () => take(bytes[take(1)]),
    text: () => {
      const end = bytes.indexOf(0, at);
      return decode(bytes.subarray(take((end < 0 ? Infinity : end) + 1 - at), end));
    },
  };
  // Up to release 12 a code is one byte, and 255 announces a longer one.
  const hasShortCodes = bytes[at + 1] !== 0;
  while (at < bytes.length) {
    const first = hasShortCodes ? bytes[take(1)] : 255;
    const code = first < 255 ? first : view.getUint16(take(2), true);
    yield [code, readers[KINDS.find(([from, to]) => code >= from && code <= to)?.[2] ?? "text"](), 0];
  }
}
