import { luma } from "../image/colour.js";
import { partOfMark, partOfPatch } from "./glyphs.js";
import { findLettering, type Label } from "./lettering.js";
import { findContacts, type Mark, ownersOf } from "./mark.js";
import type { Patch, Patches } from "./outlines.js";
import type { Ridges } from "./ridges.js";

/** Pixels from the end of a line's skeleton to an area that the line runs into. */
const REACH = 4;

/** The lines of lettering, and the marks and patches that are left without them. */
export function takeLettering(
  ridges: Ridges,
  marks: readonly Mark[],
  patches: Patches,
): { labels: Label[]; marks: Mark[]; patches: Patch[] } {
  const { ground, skeleton, x, y } = ridges;
  const { tone, tones, width, height } = ground;
  const parts = [...marks.map((mark) => partOfMark(mark, x, y)), ...patches.list.map(partOfPatch)];
  const owners = ownersOf(ridges, marks);
  const touches: number[] = [];
  for (const { a, b } of findContacts(ridges, owners)) if (marks[a].hue === marks[b].hue) touches.push(a, b);
  // A bold letter is part area and part line.
  const levels = tones.colours.map(luma);
  for (let point = 0; point < skeleton.count; point++) {
    if (skeleton.degree[point] > 1 || owners[point] < 0) continue;
    const at = skeleton.pixels[point];
    for (const step of [1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width])
      for (let pixel = at + step, steps = 1; steps <= REACH; steps++, pixel += step) {
        if (levels[tone[pixel]] < levels[tone[at]] && patches.at(pixel) >= 0)
          touches.push(owners[point], marks.length + patches.at(pixel));
        if (tone[pixel] !== tone[at] || ground.rgb[pixel] === tones.colours[tone[at]]) break;
      }
  }
  const { labels, isLetter } = findLettering(parts, touches, Math.max(width, height));
  return {
    labels,
    marks: marks.filter((_, i) => !isLetter[i]),
    patches: patches.list.filter((_, i) => !isLetter[marks.length + i]),
  };
}
