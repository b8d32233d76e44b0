import { luma } from "../image/colour.js";
import { partOfMark, partOfPatch } from "./glyphs.js";
import { type Hue, inkOfColour } from "./hues.js";
import { findLettering, type Label } from "./lettering.js";
import { findContacts, lengthOf, type Mark, ownersOf } from "./mark.js";
import type { Patch, Patches } from "./outlines.js";
import type { Ridges } from "./ridges.js";
import { stepsAround } from "./thinning.js";

/** Pixels from the end of a line's skeleton to an area that the line runs into. */
const REACH = 4;
/** A jamb is within this sine of square to its wall, and within this factor of its weight. */
const SQUARE = 0.2;
const SAME_PEN = 1.5;

/** The lines of lettering, and the marks and patches that are left without them. */
export function takeLettering(
  ridges: Ridges,
  marks: readonly Mark[],
  patches: Patches,
  hues: readonly Hue[],
): { labels: Label[]; marks: Mark[]; patches: Patch[] } {
  const { ground, skeleton } = ridges;
  const { tone, tones, width, height } = ground;
  const inks = tones.colours.map((colour) => inkOfColour(colour, hues));
  const parts = [
    ...marks.map((mark) => partOfMark(ridges, mark)),
    ...patches.list.map((patch) => partOfPatch(patch, inks[patch.tone])),
  ];
  const owners = ownersOf(ridges, marks);
  const touches: number[] = [];
  const contacts = findContacts(ridges, owners);
  for (const { a, b } of contacts) if (marks[a].hue === marks[b].hue) touches.push(a, b);
  // A bold letter is part area and part line.
  const around = stepsAround(width);
  const levels = tones.colours.map(luma);
  for (let point = 0; point < skeleton.count; point++) {
    if ((skeleton.degree[point] > 1 && !ridges.moorings[point]) || owners[point] < 0) continue;
    const at = skeleton.pixels[point];
    for (const step of around)
      for (let pixel = at + step, steps = 1; steps <= REACH; steps++, pixel += step) {
        if (levels[tone[pixel]] < levels[tone[at]] && patches.at(pixel) >= 0)
          touches.push(owners[point], marks.length + patches.at(pixel));
        if (tone[pixel] !== tone[at] || ground.rgb[pixel] === tones.colours[tone[at]]) break;
      }
  }
  const { labels, isLetter } = findLettering(parts, touches, Math.max(width, height));
  const walls = marks.map((): Mark[] => []);
  for (const { a, b } of contacts) {
    if (isLetter[a] && !isLetter[b]) walls[a].push(marks[b]);
    if (isLetter[b] && !isLetter[a]) walls[b].push(marks[a]);
  }
  return {
    labels,
    marks: marks.filter((mark, i) => !isLetter[i] || isJamb(mark, walls[i])),
    patches: patches.list.filter((_, i) => !isLetter[marks.length + i]),
  };
}

/** Whether a mark among letters belongs to the drawing: it is part of a longer line, or leads squarely from one to another. */
function isJamb(mark: Mark, touched: readonly Mark[]): boolean {
  if (touched.some(({ curve }) => curve === mark.curve)) return true;
  const weightOf = ({ breadth, peak }: Mark): number => breadth * peak;
  const lines = touched.filter((other) => {
    const cosine = Math.abs(mark.curve.dx * other.curve.dx + mark.curve.dy * other.curve.dy);
    const isSquare =
      mark.curve.radius + other.curve.radius === 0 && (cosine < SQUARE || cosine > Math.sqrt(1 - SQUARE ** 2));
    return (
      isSquare &&
      lengthOf(other) > lengthOf(mark) &&
      Math.abs(Math.log(weightOf(other) / weightOf(mark))) < Math.log(SAME_PEN)
    );
  });
  return new Set(lines).size >= 2;
}
