// PDFium does not tell a page's UserUnit or measure, nor its layers' states, so the file's dictionaries are read here too.
import { decodeFilter } from "./filters.js";
import { Dictionary, Lexer, Reference, type Value } from "./syntax.js";

/** An object stream holds only dictionaries and the like, and is far smaller. */
const MOST_PACKED_BYTES = 2 ** 26;
/** An object's number and generation fit into this many bytes before `obj`. */
const HEAD_BYTES = 32;

/** A file's objects. They are found by going through it, as its table of them is often wrong. */
export class PdfObjects {
  private readonly byId = new Map<number, Value>();
  private catalogue: Value;

  /** An update is appended to the file, so the last object of a number counts. */
  constructor(private readonly bytes: Buffer) {
    const lexer = new Lexer(bytes);
    for (let at = bytes.indexOf("obj"); at >= 0; at = bytes.indexOf("obj", lexer.at)) {
      lexer.at = at + "obj".length;
      const head = /(\d+)\s+\d+\s*$/.exec(bytes.toString("latin1", Math.max(0, at - HEAD_BYTES), at));
      if (!head) continue;
      const value = lexer.value();
      this.byId.set(Number(head[1]), value);
      if (!(value instanceof Dictionary)) continue;
      value.stream = this.streamAfter(value, lexer);
      if (value.get("Type") === "ObjStm") this.unpack(value);
      if (value.get("Type") === "XRef") this.catalogue = value.get("Root") ?? this.catalogue;
    }
    for (let at = bytes.indexOf("trailer"); at >= 0; at = bytes.indexOf("trailer", lexer.at)) {
      lexer.at = at + "trailer".length;
      const trailer = lexer.value();
      if (trailer instanceof Dictionary) this.catalogue = trailer.get("Root") ?? this.catalogue;
    }
  }

  /** What lies at the end of these keys, with references followed. */
  get(from: Value, ...keys: string[]): Value {
    let value = from instanceof Reference ? this.byId.get(from.id) : from;
    for (const key of keys) value = value instanceof Dictionary ? this.get(value.get(key)) : undefined;
    return value;
  }

  dictionary(from: Value, ...keys: string[]): Dictionary | undefined {
    const value = this.get(from, ...keys);
    return value instanceof Dictionary ? value : undefined;
  }

  /** A single value counts as a list of one. */
  list(from: Value, ...keys: string[]): Value[] {
    const value = this.get(from, ...keys);
    return Array.isArray(value) ? value.map((item) => this.get(item)) : value === undefined ? [] : [value];
  }

  numbers(from: Value, ...keys: string[]): number[] {
    return this.list(from, ...keys).filter((item) => typeof item === "number");
  }

  get root(): Dictionary | undefined {
    return this.dictionary(this.catalogue);
  }

  /** A page's entry, which it may have from the nodes of the page tree above it. */
  inherited(page: Dictionary | undefined, key: string): Value {
    const seen = new Set<Dictionary>();
    for (let node = page; node && !seen.has(node); node = this.dictionary(node, "Parent")) {
      if (node.has(key)) return this.get(node, key);
      seen.add(node);
    }
    return undefined;
  }

  /** A stream's data; none if its encoding is one that only images have in practice. Throws as `decodeFilter` does. */
  data(stream: Dictionary, mostBytes: number): Buffer | undefined {
    const isPredicted = (settings: Value): boolean => Number(this.get(settings, "Predictor")) > 1;
    const isLate = (settings: Value): boolean => this.get(settings, "EarlyChange") === 0;
    if (this.list(stream, "DecodeParms").some((settings) => isPredicted(settings) || isLate(settings)))
      return undefined;
    let data = stream.stream;
    for (const filter of this.list(stream, "Filter")) data &&= decodeFilter(String(filter), data, mostBytes);
    return data;
  }

  private streamAfter(dictionary: Dictionary, lexer: Lexer): Buffer | undefined {
    const { bytes } = this;
    const before = lexer.at;
    if (lexer.next() !== "word" || lexer.text !== "stream") {
      lexer.at = before;
      return undefined;
    }
    const start = lexer.at + (/^ *(\r\n?|\n)/.exec(bytes.toString("latin1", lexer.at, lexer.at + 8))?.[0].length ?? 0);
    const stated = start + Number(this.get(dictionary, "Length"));
    const isRight = stated >= start && /^\s*endstream/.test(bytes.toString("latin1", stated, stated + 16));
    const end = isRight ? stated : bytes.indexOf("endstream", start);
    lexer.at = end < 0 ? bytes.length : end;
    return end < 0 ? undefined : bytes.subarray(start, end);
  }

  /** An object stream starts with each member's number and offset. A damaged one is left out. */
  private unpack(stream: Dictionary): void {
    let data: Buffer | undefined;
    try {
      data = this.data(stream, MOST_PACKED_BYTES);
    } catch {
      return;
    }
    const first = Number(this.get(stream, "First"));
    if (!data || !(first > 0)) return;
    const index = (data.toString("latin1", 0, first).match(/\d+/g) ?? []).map(Number);
    for (let k = 0; k + 1 < index.length; k += 2)
      this.byId.set(
        index[k],
        new Lexer(data.subarray(first + index[k + 1], first + (index[k + 3] ?? Infinity))).value(),
      );
  }
}
