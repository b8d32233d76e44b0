import { blue, green, luma, red } from "../image/colour.js";
import type { Picture } from "./picture.js";
import { levelsApart, rgbOf, WHITE } from "./survey.js";

/** The colours in which a picture is flat somewhere. The first is the paper's. */
export interface Tones {
  readonly colours: readonly number[];
  /** Levels by which a pixel may differ from its tone. */
  readonly slack: number;
  /** The one tone that stands for all that is nearly black. */
  readonly black: number;
  /** For each tone, whether it is ink and no floor, so that a line which touches it is part of it. Its shapes decide that, later. */
  readonly isSolid: Uint8Array;
}

/** A picture, parted into the flat tones of its ground and the thin ink that lies on them. */
export interface Ground extends Picture {
  readonly tones: Tones;
  /** For each pixel, the number of the tone that it has or lies on. */
  readonly tone: Uint8Array;
  /** For each pixel, by how many levels thin ink darkens it. */
  readonly ink: Uint8Array;
}

export const PAPER = 0;
/** Stands for a colour that is none of the tones. */
export const NO_TONE = 255;

const MOST_TONES = 40;
/** Levels up to which a fill cannot be told from its black outline, or from black into which a colour has bled. */
const NEARLY_BLACK = { luma: 70, channel: 100 };

/** The slack in levels: for a drawn picture, whose colours may have been cut down to 256, and for a noisy one. */
const SLACK = { clean: 7, noisy: 14 };
/** Flat patches that make a tone. A column of 8 by 8 pixels has as many. */
const FEWEST_PATCHES = 4;
/** In a noisy picture, a tone has also this share of all patches: noise makes some of any colour. */
const LEAST_NOISY_SHARE = 1e-4;

export function findFlatTones(picture: Picture): Tones {
  const { isNoisy, grain, width, height } = picture;
  const slack = Math.round(isNoisy ? SLACK.noisy + grain : SLACK.clean);
  const sums = countFlatPatches(picture, isNoisy ? slack : SLACK.clean / 2);
  const fewest = Math.max(FEWEST_PATCHES, isNoisy ? (LEAST_NOISY_SHARE * width * height) / 4 : 0);
  const bins: number[] = [];
  for (let bin = 0; bin < sums.length; bin += 4) if (sums[bin] >= fewest) bins.push(bin);
  const colours = [WHITE];
  for (const bin of bins.sort((a, b) => sums[b] - sums[a])) {
    const colour = rgbOf(sums[bin + 1] / sums[bin], sums[bin + 2] / sums[bin], sums[bin + 3] / sums[bin]);
    if (isNearlyBlack(colour) && colours.some(isNearlyBlack)) continue;
    if (colours.length < MOST_TONES && colours.every((other) => levelsApart(other, colour) > 1.5 * slack))
      colours.push(colour);
  }
  // Ink so dense that no paper shows needs a tone too, although it is nowhere flat.
  if (!colours.some(isNearlyBlack)) colours.push(0);
  const isSolid = new Uint8Array(colours.length);
  return { colours, slack, black: colours.findIndex(isNearlyBlack), isSolid };
}

export function isNearlyBlack(rgb: number): boolean {
  return luma(rgb) <= NEARLY_BLACK.luma && levelsApart(rgb, 0) <= NEARLY_BLACK.channel;
}

/** For each colour at 5 bits a channel: how many patches of 4 by 4 pixels have it, and their sums of each channel. */
function countFlatPatches({ rgb, width, height }: Picture, slack: number): Float64Array {
  const sums = new Float64Array(4 << 15);
  const others = Int32Array.of(3, 3 * width, 3 * width + 3, width + 1, 2 * width + 2, width + 2, 2 * width + 1);
  for (let row = 0; row < height - 3; row += 2)
    for (let at = row * width, end = at + width - 3; at < end; at += 2) {
      const colour = rgb[at];
      if (colour === WHITE) continue;
      let k = 0;
      while (k < 7 && (rgb[at + others[k]] === colour || levelsApart(rgb[at + others[k]], colour) <= slack)) k++;
      if (k < 7) continue;
      const bin = 4 * (((red(colour) >> 3) << 10) | ((green(colour) >> 3) << 5) | (blue(colour) >> 3));
      sums[bin]++;
      sums[bin + 1] += red(colour);
      sums[bin + 2] += green(colour);
      sums[bin + 3] += blue(colour);
    }
  return sums;
}

/** The number of the tone that is nearest to a colour, if it is within so many levels. */
export function nearestTone({ colours }: Tones, rgb: number, within: number): number {
  let best = NO_TONE;
  for (let tone = 0, least = within + 1; tone < colours.length; tone++) {
    const apart = levelsApart(colours[tone], rgb);
    if (apart >= least) continue;
    least = apart;
    best = tone;
  }
  return best;
}
