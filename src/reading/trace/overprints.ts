// A coloured outline is often drawn exactly over a black line, as a room's is over its walls. Two hairlines on one
// path blend into a dark colour that no pen has.
import { blue, green, red } from "../image/colour.js";
import type { Pen } from "../sheet/sheet.js";
import { type Hue, huesApart } from "./hues.js";

/** Pixels above which the upper line hides the lower. */
const WIDEST_HAIRLINE = 1.2;
/** A blend is from this much to that much black. */
const BLACKNESS = { least: 0.38, most: 0.85 };
/** The black in it weighs this much of the black pen: less where the colour lies on top. */
const BLACK_PART = { least: 0.65, most: 1.13 };
/** And the whole is this many times as heavy, which a dark pen of the same width is not. */
const HEAVIER = 1.35;
/** What is left without the black is this near to the hue of the coloured pen. */
const SAME_HUE = 0.35;

/** For each pen, the pens that it stands for: itself, or a black and a coloured one that are both among the others. */
export function partOverprints(pens: readonly Pen[]): Pen[][] {
  const hairlines = pens.filter(({ width }) => width <= WIDEST_HAIRLINE);
  return pens.map((pen) => {
    const hue = hueOf(pen);
    const blackness = Math.min(...hue);
    if (!hairlines.includes(pen) || blackness < BLACKNESS.least || blackness > BLACKNESS.most) return [pen];
    const [r, g, b] = hue.map((share) => (share - blackness) / (1 - blackness));
    const under = hairlines.find(({ colour, width }) => {
      const part = (blackness * pen.width) / width;
      return colour === 0 && pen.width >= HEAVIER * width && part >= BLACK_PART.least && part <= BLACK_PART.most;
    });
    const over = hairlines.find((other) => huesApart(hueOf(other), [r, g, b]) <= SAME_HUE);
    return under && over ? [under, over] : [pen];
  });
}

function hueOf({ colour }: Pen): Hue {
  return [1 - red(colour) / 255, 1 - green(colour) / 255, 1 - blue(colour) / 255];
}
