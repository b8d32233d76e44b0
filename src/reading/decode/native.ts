import type { Metadata, Sharp } from "sharp";
import { FloornavError, messageOf } from "../../base/errors.js";
import type { Pixels } from "../image/pixels.js";
import type { DecodedImage } from "./decoded-image.js";
import { chooseDpi, type DecodeOptions, damaged, requirePage, requireSize } from "./limits.js";
import { type Resolution, resolutionOf } from "./resolution.js";
import { scanDpi, withSquarePixels } from "./square-pixels.js";
import { Svg } from "./svg.js";

/** Above this many pixels, alpha is dropped while decoding, to save memory. */
const LARGE = 30e6;

const INPUT = { limitInputPixels: false, autoOrient: true, failOn: "error" } as const;

/**
 * PNG, JPEG, WebP, GIF, TIFF and SVG, through sharp; none for another format. Given bytes and no path, it loads nothing
 * that an SVG links to.
 */
export async function decodeWithSharp(
  bytes: Buffer,
  options: DecodeOptions & { invert?: boolean },
): Promise<DecodedImage | undefined> {
  const { default: sharp } = await import("sharp");
  try {
    const svg = Svg.from(bytes);
    const pages = svg || options.page === undefined ? 1 : ((await sharp(bytes, INPUT).metadata()).pages ?? 1);
    const page = requirePage(pages, options);
    const { image, dpi } = svg
      ? await openSvg(svg, options)
      : { image: sharp(bytes, { ...INPUT, page }), dpi: undefined };
    const header = await image.metadata();
    if (header.format === "svg" && !svg) throw damaged("SVG", "it does not start with an svg element");
    const { width, height } = header;
    requireSize(width, height, options, svg !== undefined);
    const flatten = header.hasAlpha && width * height > LARGE;
    if (flatten) image.flatten({ background: options.invert ? "black" : "white" });
    image.toColourspace(header.channels === 1 || (header.channels === 2 && flatten) ? "b-w" : "srgb");
    const drawing = image.raw({ depth: "uchar" }).toBuffer({ resolveWithObject: true });
    options.onDrawing?.();
    const { data, info } = await drawing;
    const source = sourceOf(header, bytes);
    const decoded = {
      width: info.width,
      height: info.height,
      channels: info.channels,
      data,
      source,
      dpi,
      paperDpi: dpi === undefined ? scanDpi(header.density) : svg?.hasPaperSize ? dpi : undefined,
      pageCount: header.pages,
    };
    return svg ? decoded : withSquarePixels(decoded, shownResolution(bytes, page, header), options);
  } catch (error) {
    if (error instanceof FloornavError) throw error;
    if (/unsupported image format/.test(messageOf(error))) return undefined;
    throw damaged("image", messageOf(error));
  }
}

async function openSvg(svg: Svg, options: DecodeOptions): Promise<{ image: Sharp; dpi: number }> {
  const { default: sharp } = await import("sharp");
  const size = svg.size ?? (await measure(svg));
  const dpi = chooseDpi(...size, options);
  requireSize(Math.round((size[0] * dpi) / 72), Math.round((size[1] * dpi) / 72), options, true);
  return { image: sharp(svg.zoomed(size, dpi / 72), INPUT), dpi };
}

/** sharp rounds the size that it finds, so a small one is asked for again, magnified. Paper units magnify twice. */
async function measure({ bytes }: Svg): Promise<[number, number]> {
  const { default: sharp } = await import("sharp");
  const rough = await sharp(bytes, INPUT).metadata();
  const zoom = Math.max(1, Math.min(1000, Math.sqrt(1e7 / Math.max(rough.width, rough.height))));
  const fine = await sharp(bytes, { ...INPUT, density: 72 * zoom }).metadata();
  const refined = (side: "width" | "height"): number =>
    [zoom, zoom ** 2].map((by) => fine[side] / by).find((length) => Math.abs(length - rough[side]) < 1) ?? rough[side];
  return [refined("width"), refined("height")];
}

/** Of the picture as it is shown. Exif's orientations from 5 on swap its rows and columns. */
function shownResolution(bytes: Buffer, page: number, { exif, orientation = 1 }: Metadata): Resolution | undefined {
  const stored = resolutionOf(bytes, page, exif);
  return stored && orientation >= 5 ? { ...stored, across: stored.down, down: stored.across } : stored;
}

function sourceOf({ format }: Metadata, bytes: Buffer): Pixels["source"] {
  if (format === "svg") return "vector";
  if (format === "webp") return bytes.includes("VP8L") ? undefined : "lossy";
  // A TIFF may hold JPEG data, which starts with these bytes.
  const jpegInTiff = format === "tiff" && bytes.includes("ffd8ffc0", 0, "hex");
  return format === "jpeg" || format === "heif" || jpegInTiff ? "lossy" : undefined;
}
