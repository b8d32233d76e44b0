import type { DecodedImage } from "./decoded-image.js";
import { type DecodeOptions, requireSize } from "./limits.js";
import type { Resolution } from "./resolution.js";

/** Resolutions that differ by less than this factor were only rounded differently. */
const LEAST_STRETCH = 1.005;
/** A fax's coarsest mode has 4.2. No scanner has more, so a file that says so is wrong. */
const MOST_STRETCH = 8;
/** Programs write a screen's 72 or 96 when they know no better, and no plan is scanned as coarsely as that. */
const SCREEN_DPI = 96;

export function scanDpi(stated = 0): number | undefined {
  return Math.round(stated) > SCREEN_DPI ? Math.round(stated) : undefined;
}

/** Repeats rows, or columns, until both directions have the finer resolution. No colour is mixed and no line is lost. */
export function withSquarePixels(
  image: DecodedImage,
  stated: Resolution | undefined,
  options: DecodeOptions,
): DecodedImage {
  const { scale, squarePixels = typeof scale === "string" && scale !== "auto" } = options;
  if (!stated || !squarePixels) return image;
  const finer = Math.max(stated.across, stated.down);
  const factor = finer / Math.min(stated.across, stated.down);
  if (factor < LEAST_STRETCH || factor > MOST_STRETCH) return image;
  const width = Math.round((image.width * finer) / stated.across);
  const height = Math.round((image.height * finer) / stated.down);
  requireSize(width, height, options);
  const stretch = [width / image.width, height / image.height] as const;
  const { channels } = image;
  const sources = Int32Array.from(
    { length: width * channels },
    (_, i) => channels * Math.floor((Math.floor(i / channels) + 0.5) / stretch[0]) + (i % channels),
  );
  const data = new Uint8Array(height * sources.length);
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y + 0.5) / stretch[1]) * image.width * channels;
    for (let i = 0; i < sources.length; i++) data[y * sources.length + i] = image.data[row + sources[i]];
  }
  return { ...image, width, height, data, stretch, paperDpi: stated.isRelative ? undefined : scanDpi(finer) };
}
