import { decodeText } from "../../base/text.js";
import { type Decode, decoderOf } from "./code-pages.js";

/** The code pages that the digit of a `\M+` escape stands for. */
const MULTIBYTE: Record<string, string> = { 1: "932", 2: "950", 3: "949", 5: "936" };

/**
 * How to read a file's text. Programs get the version's rule wrong in both directions, so bytes that are valid UTF-8
 * are taken as that, and any others as the header's code page.
 */
export function textDecoderFor(file: Uint8Array): Decode {
  const head = decoderOf("1252")(file.subarray(0, 65536));
  const page = decoderOf(/\$DWGCODEPAGE[^a-z]{1,40}([a-z][\w-]*)/i.exec(head)?.[1] ?? "1252");
  const unicode = new TextDecoder("utf-8", { fatal: true });
  return (bytes) => {
    if (bytes === file && (bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0))
      return decodeText(bytes, { lenient: true });
    try {
      return unicode.decode(bytes);
    } catch {
      return page(bytes);
    }
  };
}

/** Resolves the escapes for characters that a file's code page lacks. */
export function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text
    .replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/\\M\+([1235])([\da-f]{2})([\da-f]{2})/gi, (_, page, high, low) =>
      decoderOf(MULTIBYTE[page])(Uint8Array.of(Number.parseInt(high, 16), Number.parseInt(low, 16))),
    );
}

const SIGNS: Record<string, string> = { c: "Ø", d: "°", p: "±", "%": "%" };

/** Words with their signs for `%%d` and the like, and with a space for each tab or other control character. */
export function plainWords(text: string): string {
  return text
    .replace(/%%(\d{3}|.)/g, (_, code) =>
      code.length === 3 ? String.fromCharCode(Number(code)) : (SIGNS[code.toLowerCase()] ?? ""),
    )
    .replace(/\^[IJM]|\p{Cc}/gu, " ");
}
