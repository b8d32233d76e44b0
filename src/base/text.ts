import { FloornavError } from "./errors.js";

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in "\n". Text in some other
 * code page cannot be read for sure, so it is refused, unless it is only in `#` comments or `lenient` is set.
 */
export function decodeText(bytes: Uint8Array, { lenient = false } = {}): string {
  const encoding = sniffEncoding(bytes);
  const decode = (fatal: boolean): string => new TextDecoder(encoding, { fatal }).decode(bytes).replace(/\r\n?/g, "\n");
  try {
    return decode(!lenient);
  } catch {
    const text = decode(false);
    const line = text.split("\n").findIndex((each) => each.replace(/^([^"']*\s)?#.*/, "$1").includes("\ufffd"));
    if (line < 0) return text;
    throw new FloornavError(`line ${line + 1} is not ${encoding.toUpperCase()} text; save the file as UTF-8`);
  }
}

function sniffEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** A plain decimal number, or NaN. Unlike `Number`, it takes neither "" nor "0x10". */
export function parseDecimal(text: string): number {
  const plain = text.trim().replace(/^\u2212/, "-");
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** At most `decimals` decimals, with no trailing zeros. */
export function formatNumber(value: number, decimals = 3): string {
  return String(Number(value.toFixed(decimals)));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return Number((power * ([5, 2].find((factor) => factor * power <= limit) ?? 1)).toPrecision(1));
}
