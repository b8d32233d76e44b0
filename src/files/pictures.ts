import type { Pixels } from "../reading/image/pixels.js";

/** A plan that lies under a drawing is scaled down to this many pixels a side. */
const UNDERLAY_SIDE = 2400;

/** The plan as a data URL, to lie under an SVG or the viewer. */
export async function planUnderlay(
  { data, width, height, channels, source }: Pixels,
  side = UNDERLAY_SIDE,
): Promise<string> {
  const { default: sharp } = await import("sharp");
  const image = sharp(data, { raw: { width, height, channels }, limitInputPixels: false })
    .flatten({ background: "white" })
    .resize(side, side, { fit: "inside", withoutEnlargement: true });
  const format = source === "lossy" ? "jpeg" : "png";
  return `data:image/${format};base64,${(await image.toFormat(format).toBuffer()).toString("base64")}`;
}

export async function svgToPng(svg: string): Promise<Uint8Array> {
  const { default: sharp } = await import("sharp");
  return sharp(Buffer.from(svg), { unlimited: true }).png().toBuffer();
}

/** Storeys that share a plan share the work. */
export async function planUnderlays(plans: readonly Pixels[]): Promise<string[]> {
  const drawn = new Map<Pixels, string>();
  for (const plan of new Set(plans)) drawn.set(plan, await planUnderlay(plan));
  return plans.map((plan) => drawn.get(plan) as string);
}
