// Breaks lettering into lines, and estimates their lengths. A DXF names its fonts, but does not hold them.
import { plainWords } from "./text.js";

export interface Font {
  /** Of its capitals. */
  readonly height: number;
  /** The factor by which its letters are widened. */
  readonly stretch: number;
  /** The width of a Chinese, Japanese or Korean sign, over the height of the capitals. */
  readonly wideSign: number;
}

export interface Line {
  /** Empty for a blank line. */
  readonly words: string;
  readonly width: number;
  readonly height: number;
  /** From 0 at the left to 1 at the right, if its paragraph has an alignment of its own. */
  readonly side?: number;
}

/** Widths over the height of the capitals, by Helvetica's metrics. */
const WIDTHS: [signs: RegExp, width: number][] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.31],
  [/[ Ift.,:;!/\\]/, 0.39],
  [/[r()\-[\]°²³"]/, 0.47],
  [/[mwMW%@]/, 1.16],
  [/\p{Lu}/u, 0.96],
];
const USUAL_WIDTH = 0.76;
const WIDE_SIGNS = "\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}";
const WIDE = new RegExp(`[${WIDE_SIGNS}]`, "u");
/** What is never broken over two lines, with the spaces after it. */
const WORD = new RegExp(`[${WIDE_SIGNS}] *|[^ ${WIDE_SIGNS}]+ *| +`, "gu");
/** A line is wrapped only if it seems this much too long, as its real font may be narrower. */
const OVERRUN = 1.2;
/** A stacked fraction, a code with a value, a code without, a brace, or plain words. */
const TOKEN =
  /\\S([^;]{0,40});|\\([ACFHQTWcfp])([^;]{0,200});|\\(.)|([{}])|(\n|\^J)|((?:[^\\{}\n^]|\^(?!J)){1,1000})/gu;
const SIDES: Record<string, number> = { l: 0, c: 0.5, r: 1 };

export function widthOf(words: string, { height, stretch, wideSign }: Font): number {
  let width = 0;
  for (const sign of words)
    width += WIDE.test(sign) ? wideSign : (WIDTHS.find(([signs]) => signs.test(sign))?.[1] ?? USUAL_WIDTH);
  return width * height * stretch;
}

/** The lines of an MTEXT, without its codes. They wrap at `column`, unless that is 0. */
export function linesOf(text: string, firstFont: Font, column: number): Line[] {
  const [lines, outerFonts]: [Line[], Font[]] = [[], []];
  let [font, words, width, height, gap] = [firstFont, "", 0, 0, 0];
  let side: number | undefined;
  const endLine = (): void => {
    lines.push({ words: words.replace(/\s+/g, " ").trim(), width, height: height || font.height, side });
    [words, width, height, gap] = ["", 0, 0, 0];
  };
  const write = (run: string): void => {
    for (const word of run.match(WORD) ?? []) {
      const [shown, space] = [widthOf(word.trimEnd(), font), widthOf(word.slice(word.trimEnd().length), font)];
      const mayBreak = column > 0 && words !== "" && (words.endsWith(" ") || WIDE.test(word));
      if (shown > 0 && mayBreak && width + gap + shown > OVERRUN * column) endLine();
      if (shown > 0) [width, height, gap] = [width + gap + shown, Math.max(height, font.height), 0];
      if (width > 0) [words, gap] = [words + word, gap + space];
    }
  };
  for (const [, stacked, code, value, sign, brace, lineEnd, plain] of text.matchAll(TOKEN)) {
    if (plain) write(plainWords(plain));
    else if (stacked) write(stacked.replace(/^\^ ?|\^ ?$/g, "").replace(/[#^]/, "/"));
    else if (lineEnd || (sign && "PNX".includes(sign))) endLine();
    else if (sign && !"LlOoKk".includes(sign)) write(sign.replace("~", "\u00a0"));
    else if (brace === "{") outerFonts.push(font);
    else if (brace === "}") font = outerFonts.pop() ?? font;
    else if (code === "H") font = { ...font, height: changed(font.height, value) };
    else if (code === "W") font = { ...font, stretch: changed(font.stretch, value) };
    else if (code === "p" && value.includes("q")) side = SIDES[value[value.indexOf("q") + 1]];
  }
  endLine();
  return lines;
}

/** `2.5` is a new value, and `2.5x` a factor. */
function changed(old: number, code: string): number {
  const value = Number.parseFloat(code) * (/x$/i.test(code) ? old : 1);
  return value > 0 && Number.isFinite(value) ? value : old;
}
