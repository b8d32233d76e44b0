import { FloornavError } from "../../base/errors.js";
import { decodeText } from "../../base/text.js";
import { isDxf } from "../dxf/signature.js";
import { decodeBmp } from "./bmp.js";
import type { DecodedImage } from "./decoded-image.js";
import { type DecodeOptions, requirePage } from "./limits.js";
import { decodeWithSharp } from "./native.js";
import { decodeNetpbm } from "./netpbm.js";
import { decodePdf } from "./pdf.js";
import { resolutionOf } from "./resolution.js";
import { scanDpi, withSquarePixels } from "./square-pixels.js";
import { Svg, unzip } from "./svg.js";

export { pdfPageCount } from "../pdf/document.js";

/** How many bytes may stand before a PDF's header. */
const PDF_LEAD = 1 << 16;
/** How the formats of pictures start. A picture may have a PDF inside, and is a picture all the same. */
const OWN_PICTURE = /^(P[1-6][\s#]|(BA[\s\S]{12})?BM[\s\S]{13}\0\0\0)/;
const SHARP_PICTURE = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF|II[*+]\0|MM\0[*+]|[\s\S]{4}ftyp)/;

/** A PDF from its header on, or an SVG as plain UTF-8. None for a picture, a DXF or anything else. */
export function vectorFileOf(file: Buffer): { format: "pdf" | "svg"; bytes: Buffer } | undefined {
  const head = file.toString("latin1", 0, 1024);
  if (OWN_PICTURE.test(head) || SHARP_PICTURE.test(head)) return undefined;
  const svg = Svg.from(asPlainUtf8(head.startsWith("\x1f\x8b") ? unzip(file) : file));
  if (svg) return { format: "svg", bytes: svg.bytes };
  // Mail programs and web servers leave text before a PDF.
  const start = file.subarray(0, PDF_LEAD).indexOf("%PDF-");
  return start < 0 ? undefined : { format: "pdf", bytes: file.subarray(start) };
}

/** Decodes an image of any known format, which it tells from the content. */
export async function decodeImage(file: Buffer, options: DecodeOptions & { invert?: boolean }): Promise<DecodedImage> {
  if (isDxf(file)) throw new FloornavError("a DXF is no picture; floornav build draws it, with --svg, --png or --html");
  const vector = vectorFileOf(file);
  if (vector?.format === "pdf") return decodePdf(vector.bytes, options);
  const bytes = vector?.bytes ?? asPlainUtf8(file);
  const head = bytes.toString("latin1", 0, 1024);
  if (OWN_PICTURE.test(head)) {
    requirePage(1, options);
    if (head[0] === "P") return decodeNetpbm(bytes, options);
    const resolution = resolutionOf(bytes);
    return withSquarePixels(
      { ...(await decodeBmp(bytes, options)), paperDpi: scanDpi(resolution?.across) },
      resolution,
      options,
    );
  }
  const image = await decodeWithSharp(bytes, options);
  if (image) return image;
  throw new FloornavError(
    "not an image in a known format; use PNG, JPEG, WebP, GIF, TIFF, BMP, PGM, PBM, SVG, PDF, DXF or a ROS map's YAML",
  );
}

/** An SVG or a text PGM, as an editor may have saved it: with a byte-order mark, or in an encoding that it declares. */
function asPlainUtf8(bytes: Buffer): Buffer {
  const head = bytes.toString("latin1", 0, 200);
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  const withoutDeclaration = (text: string): Buffer => Buffer.from(text.replace(/^<\?xml[^>]*>/, ""));
  if (head.startsWith("\xef\xbb\xbf")) return bytes.subarray(3);
  if (/^(\xff\xfe|\xfe\xff)/.test(head)) return withoutDeclaration(decodeText(bytes));
  if (declared === undefined) return bytes;
  try {
    return withoutDeclaration(new TextDecoder(declared).decode(bytes));
  } catch {
    throw new FloornavError(`the encoding ${declared} is unknown; save the file as UTF-8`);
  }
}
