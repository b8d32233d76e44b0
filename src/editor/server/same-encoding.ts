import { isUtf8 } from "node:buffer";

/** The bytes of a text that was decoded from `original` and changed: with its line ends, encoding and byte-order mark. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const wide = { fffe: "little", feff: "big" }[original.toString("hex", 0, 2)];
  const ended = original.includes("\r") ? text.replaceAll("\n", "\r\n") : text;
  if (wide) {
    const bytes = Buffer.from(`\ufeff${ended}`, "utf16le");
    return wide === "big" ? bytes.swap16() : bytes;
  }
  const bytes = Buffer.from(original.toString("hex", 0, 3) === "efbbbf" ? `\ufeff${ended}` : ended);
  if (isUtf8(original)) return bytes;
  // A comment may be in any code page. It cannot be read, but it can be put back.
  let raw = bytes.toString("latin1");
  for (const [comment] of original.toString("latin1").matchAll(/#[^\r\n]*/g))
    raw = raw.replace(Buffer.from(Buffer.from(comment, "latin1").toString()).toString("latin1"), () => comment);
  return Buffer.from(raw, "latin1");
}
