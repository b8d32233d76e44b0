// The size of lettering, without its font. The figures are Helvetica's, in ems, which most plans' fonts are close to.

export const CAPITAL_HEIGHT = 0.72;

const USUAL_WIDTH = 0.556;
const CAPITAL_WIDTH = 0.68;
const TYPEWRITER_WIDTH = 0.6;
const WIDTHS = new Map(
  Object.entries({
    "ijl'|": 0.22,
    " ftI.,:;!/\\[]": 0.278,
    'r-()"': 0.333,
    cksvxyzJ: 0.5,
    L: 0.556,
    FTZ: 0.611,
    CDHNRUw: 0.722,
    GOQ: 0.778,
    "mM%": 0.833,
    "W@": 0.944,
  }).flatMap(([letters, width]) => [...letters].map((letter) => [letter, width] as const)),
);
const SQUARE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;

export function widthOf(letter: string, family: string): number {
  if (SQUARE.test(letter)) return 1;
  if (/\p{M}/u.test(letter)) return 0;
  if (/mono(?!type)|courier|consolas/i.test(family)) return TYPEWRITER_WIDTH;
  return WIDTHS.get(letter.normalize("NFD")[0]) ?? (letter === letter.toLowerCase() ? USUAL_WIDTH : CAPITAL_WIDTH);
}
