import { decodeText } from "../base/text.js";
import { decodeBmp } from "./bmp.js";
import type { DecodedImage } from "./decoded-image.js";
import { type DecodeOptions, requirePage } from "./limits.js";
import { decodeWithSharp } from "./native.js";
import { decodeNetpbm } from "./netpbm.js";
import { decodePdf } from "./pdf.js";

/** Decodes an image of any known format, which it tells from the content. */
export async function decodeImage(bytes: Buffer, options: DecodeOptions & { invert?: boolean }): Promise<DecodedImage> {
  const head = bytes.toString("latin1", 0, 1024);
  if (/^[\s\xef\xbb\xbf]*%PDF-/.test(head)) return decodePdf(bytes, options);
  if (/^(P[1-6][\s#]|BM[\s\S]{12}[\s\S]\0\0\0)/.test(head)) {
    requirePage(1, options);
    return head[0] === "P" ? decodeNetpbm(bytes, options) : decodeBmp(bytes, options);
  }
  // libvips knows an SVG only as UTF-8.
  const wide = head.startsWith("\xff\xfe") || head.startsWith("\xfe\xff");
  return decodeWithSharp(wide ? Buffer.from(decodeText(bytes).replace(/^<\?xml[^>]*>/, "")) : bytes, options);
}
