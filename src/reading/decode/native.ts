import type { Metadata } from "sharp";
import { FloornavError, messageOf } from "../../base/errors.js";
import type { Pixels } from "../image/pixels.js";
import type { DecodedImage } from "./decoded-image.js";
import { chooseDpi, type DecodeOptions, damaged, requirePage, requireSize } from "./limits.js";

/** Above this many pixels, alpha is dropped while decoding, to save memory. */
const LARGE = 30e6;

/** PNG, JPEG, WebP, GIF, TIFF and SVG, through sharp. Given bytes and no path, it loads nothing that an SVG links to. */
export async function decodeWithSharp(
  bytes: Buffer,
  options: DecodeOptions & { invert?: boolean },
): Promise<DecodedImage> {
  const { default: sharp } = await import("sharp");
  const input = { limitInputPixels: false, autoOrient: true, failOn: "error" } as const;
  try {
    const pages = options.page === undefined ? 1 : ((await sharp(bytes, input).metadata()).pages ?? 1);
    const image = sharp(bytes, { ...input, page: requirePage(pages, options) });
    const header = await image.metadata();
    let { width, height } = header;
    const dpi = header.format === "svg" ? chooseDpi(width, height, options) : undefined;
    if (dpi !== undefined) [width, height] = [width, height].map((side) => Math.round((side * dpi) / 72));
    requireSize(width, height, options, dpi !== undefined);
    // sharp draws an SVG at the size asked for; it does not enlarge a small picture of it.
    if (dpi !== undefined) image.resize(width, height, { fit: "fill" });
    const flatten = header.hasAlpha && width * height > LARGE;
    if (flatten) image.flatten({ background: options.invert ? "black" : "white" });
    image.toColourspace(header.channels === 1 || (header.channels === 2 && flatten) ? "b-w" : "srgb");
    const { data, info } = await image.raw({ depth: "uchar" }).toBuffer({ resolveWithObject: true });
    const source = sourceOf(header, bytes);
    return {
      width: info.width,
      height: info.height,
      channels: info.channels,
      data,
      source,
      dpi,
      paperDpi: dpi === undefined ? scanDpi(header) : hasPaperSize(bytes) ? dpi : undefined,
      pageCount: header.pages,
    };
  } catch (error) {
    if (error instanceof FloornavError) throw error;
    if (!/unsupported image format/.test(messageOf(error))) throw damaged("image", messageOf(error));
    throw new FloornavError(
      "not an image in a known format; use PNG, JPEG, WebP, GIF, TIFF, BMP, PGM, PBM, SVG, PDF, DXF or a ROS map's YAML",
    );
  }
}

/** Programs write a screen's 72 or 96 when they know no better, and no plan is scanned as coarsely as that. */
function scanDpi({ density = 0 }: Metadata): number | undefined {
  return density > 96 ? density : undefined;
}

/** Whether an SVG gives its width in a unit of paper. */
function hasPaperSize(svg: Buffer): boolean {
  const root = /<(?:\w+:)?svg\s[^>]*/.exec(svg.toString("utf8", 0, 1 << 16))?.[0] ?? "";
  return /\swidth\s*=\s*["'][^"']*(mm|cm|in|pt|pc)\s*["']/.test(root);
}

function sourceOf({ format }: Metadata, bytes: Buffer): Pixels["source"] {
  if (format === "svg") return "vector";
  if (format === "webp") return bytes.includes("VP8L") ? undefined : "lossy";
  // A TIFF may hold JPEG data, which starts with these bytes.
  const jpegInTiff = format === "tiff" && bytes.includes("ffd8ffc0", 0, "hex");
  return format === "jpeg" || format === "heif" || jpegInTiff ? "lossy" : undefined;
}
