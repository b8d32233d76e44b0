// The words and values of which a PDF and its pages' contents are written (ISO 32000-1, 7.2 and 7.3).

/** A name is a `string`, and a PDF's string is a `Buffer`. Null, and whatever makes no sense, is undefined. */
export type Value = undefined | boolean | number | string | Buffer | Reference | Value[] | Dictionary;

export class Reference {
  constructor(readonly id: number) {}
}

export class Dictionary extends Map<string, Value> {
  /** The data that follows it, still encoded, if it heads a stream. */
  stream?: Buffer;
}

type Token = "number" | "name" | "string" | "word" | "[" | "]" | "<<" | ">>" | "end";

/** Arrays and dictionaries that nest deeper are left out, so that none can overflow the stack. */
const DEEPEST = 64;

const [REGULAR, SPACE, DELIMITER] = [0, 1, 2];
const KINDS = new Uint8Array(256);
for (const byte of Buffer.from("\0\t\n\f\r ")) KINDS[byte] = SPACE;
for (const byte of Buffer.from("()<>[]{}/%")) KINDS[byte] = DELIMITER;
const [OPEN, CLOSE, LESS, MORE, SLASH, BACKSLASH, PERCENT, LEFT, RIGHT, PLUS, NINE, CR, LF] =
  Buffer.from("()<>/\\%[]+9\r\n");
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", "\n": "", "\r": "", "\r\n": "" };

export class Lexer {
  /** Where the last token starts. It ends at `at`. */
  start = 0;

  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  get text(): string {
    return this.bytes.toString("latin1", this.start, this.at);
  }

  /** Steps over a token without making anything of it, as a page may have many millions. */
  next(): Token {
    const { bytes } = this;
    let at = this.at;
    for (; at < bytes.length; at++) {
      if (bytes[at] === PERCENT) while (at + 1 < bytes.length && bytes[at + 1] !== LF && bytes[at + 1] !== CR) at++;
      else if (KINDS[bytes[at]] !== SPACE) break;
    }
    this.start = this.at = at;
    if (at >= bytes.length) return "end";
    const first = bytes[at++];
    const isRun = KINDS[first] === REGULAR || first === SLASH;
    if (isRun) while (at < bytes.length && KINDS[bytes[at]] === REGULAR) at++;
    this.at = at;
    if (isRun) return first === SLASH ? "name" : first >= PLUS && first <= NINE ? "number" : "word";
    if ((first === LESS || first === MORE) && bytes[at] === first) {
      this.at++;
      return first === LESS ? "<<" : ">>";
    }
    if (first !== OPEN && first !== LESS) return first === LEFT ? "[" : first === RIGHT ? "]" : "word";
    this.at = first === OPEN ? endOfString(bytes, at) : bytes.indexOf(MORE, at) + 1 || bytes.length;
    return "string";
  }

  /** The value that starts with this token. */
  value(token = this.next(), depth = 0): Value {
    if (token === "number") return this.numberOrReference();
    if (token === "name") return unescapeName(this.text.slice(1));
    if (token === "string") return stringOf(this.text);
    if (token === "word") return this.text === "true" ? true : this.text === "false" ? false : undefined;
    if ((token !== "[" && token !== "<<") || depth > DEEPEST) return undefined;
    const items: Value[] = [];
    for (let next = this.next(); next !== "]" && next !== ">>" && next !== "end"; next = this.next()) {
      if (next === "word" && this.text === "endobj") break;
      items.push(this.value(next, depth + 1));
    }
    if (token === "[") return items;
    const dictionary = new Dictionary();
    for (let i = 0; i < items.length; i++) {
      const key = items[i];
      if (typeof key === "string") dictionary.set(key, items[++i]);
    }
    return dictionary;
  }

  private numberOrReference(): Value {
    const [number, end] = [Number.parseFloat(this.text) || 0, this.at];
    if (this.next() === "number" && this.next() === "word" && this.text === "R") return new Reference(number);
    this.at = end;
    return number;
  }
}

function endOfString(bytes: Buffer, from: number): number {
  let at = from;
  for (let depth = 1; depth > 0 && at < bytes.length; at++) {
    if (bytes[at] === BACKSLASH) at++;
    else if (bytes[at] === OPEN) depth++;
    else if (bytes[at] === CLOSE) depth--;
  }
  return at;
}

function unescapeName(name: string): string {
  return name.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function stringOf(written: string): Buffer {
  if (written[0] === "<") return Buffer.from(`${written.replace(/[^\da-f]/gi, "")}0`, "hex");
  const plain = (_: string, octal: string | undefined, other: string): string =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[other] ?? other);
  return Buffer.from(written.slice(1, -1).replace(/\\(?:([0-7]{1,3})|(\r\n|.))/gs, plain), "latin1");
}

/** What PDFDocEncoding has from 0x80 to 0xA0, where it differs from Latin-1. */
const DOCUMENT_ENCODING = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž €";

/** The words of a string that is meant for people. */
export function textOf(value: Value): string {
  if (!Buffer.isBuffer(value)) return "";
  const mark = value.toString("hex", 0, 3);
  const pairs = (): Buffer => Buffer.from(value.subarray(2, value.length & ~1));
  let text: string;
  if (mark.startsWith("feff")) text = pairs().swap16().toString("utf16le");
  else if (mark.startsWith("fffe")) text = pairs().toString("utf16le");
  else if (mark === "efbbbf") text = value.toString("utf8", 3);
  else text = value.toString("latin1").replace(/[\x80-\xa0]/g, (char) => DOCUMENT_ENCODING[char.charCodeAt(0) - 0x80]);
  return text.replaceAll("\0", "");
}
