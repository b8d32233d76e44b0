import cssColours from "color-name";
import { FloornavError, quote } from "../../base/errors.js";
import { suggest } from "../../base/suggest.js";

// Colours are numbers, 0xRRGGBB.
export const red = (rgb: number): number => (rgb >> 16) & 255;
export const green = (rgb: number): number => (rgb >> 8) & 255;
export const blue = (rgb: number): number => rgb & 255;

export function parseColour(text: string, option: string): number {
  const name = String(text).trim().toLowerCase();
  if (Object.hasOwn(cssColours, name)) {
    const [r, g, b] = cssColours[name as keyof typeof cssColours];
    return (r << 16) | (g << 8) | b;
  }
  const hex = /^#?([0-9a-f]{3}|[0-9a-f]{6})$/.exec(name)?.[1];
  if (hex) return Number.parseInt(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, 16);
  const hint = /^[a-z ]+$/.test(name) ? `; ${suggest(name, Object.keys(cssColours))}` : "";
  throw new FloornavError(`${option}: ${quote(text)} is not a CSS colour name or a hex colour such as #0000ff${hint}`);
}

/** Lays 0xAARRGGBB over a grey ground. */
export function over(argb: number, ground: number): number {
  const alpha = argb >>> 24;
  if (alpha === 255) return argb & 0xffffff;
  const mix = (value: number): number => Math.round((value * alpha + ground * (255 - alpha)) / 255);
  return (mix(red(argb)) << 16) | (mix(green(argb)) << 8) | mix(blue(argb));
}

/** ITU-R BT.601. */
export function luma(rgb: number): number {
  return ((299 * red(rgb) + 587 * green(rgb) + 114 * blue(rgb) + 500) / 1000) | 0;
}

export function chroma(rgb: number): number {
  return Math.max(red(rgb), green(rgb), blue(rgb)) - Math.min(red(rgb), green(rgb), blue(rgb));
}

/** Luma, except that a vivid colour counts as dark: yellow is ink, although it is nearly as bright as paper. */
export function lightness(rgb: number): number {
  return Math.min(luma(rgb), 295 - chroma(rgb));
}

export function colourDistance(a: number, b: number): number {
  return Math.sqrt((red(a) - red(b)) ** 2 + (green(a) - green(b)) ** 2 + (blue(a) - blue(b)) ** 2);
}

/** How far a colour is from the nearest mixture of two others. */
export function distanceFromBlend(rgb: number, a: number, b: number): number {
  const dr = red(b) - red(a);
  const dg = green(b) - green(a);
  const db = blue(b) - blue(a);
  const r = red(rgb) - red(a);
  const g = green(rgb) - green(a);
  const l = blue(rgb) - blue(a);
  const t = Math.max(0, Math.min(1, (r * dr + g * dg + l * db) / (dr * dr + dg * dg + db * db || 1)));
  return Math.sqrt((r - t * dr) ** 2 + (g - t * dg) ** 2 + (l - t * db) ** 2);
}

/** How much of the chroma of `pure` a colour has, from 0 to about 1; 0 if its hue is another. */
export function shareOfHue(rgb: number, pure: number): number {
  const u = blue(rgb) - luma(rgb);
  const v = red(rgb) - luma(rgb);
  const pureU = blue(pure) - luma(pure);
  const pureV = red(pure) - luma(pure);
  const along = u * pureU + v * pureV;
  return along > 3 * Math.abs(u * pureV - v * pureU) ? along / (pureU * pureU + pureV * pureV) : 0;
}

/** Multiplies a colour by `gain` ÷ 256. */
export function brighten(rgb: number, gain: number): number {
  const r = Math.min(255, (red(rgb) * gain) >> 8);
  const g = Math.min(255, (green(rgb) * gain) >> 8);
  return (r << 16) | (g << 8) | Math.min(255, (blue(rgb) * gain) >> 8);
}
