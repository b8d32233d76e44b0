// Numbers and lengths as an SVG writes them. The units are those of the picture that is drawn of it, at 72 dpi.
import { UNITS } from "../decode/svg.js";

/** The font size where none is given, in user units. It is the renderer's; a browser's is 16. */
export const USUAL_FONT_SIZE = 12;

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})([a-z]*|%)$`);

export function numbersIn(text = ""): number[] {
  return (text.match(NUMBER) ?? []).map(Number);
}

/** In user units; `whole` is what 100% comes to. None if the text is no length. */
export function lengthOf(text: string | undefined, whole: number, fontSize = USUAL_FONT_SIZE): number | undefined {
  if (text === undefined) return undefined;
  const [, number, unit] = LENGTH.exec(text.trim().toLowerCase()) ?? [];
  const relative = unit === "%" ? whole / 100 : unit === "em" ? fontSize : undefined;
  const length = Number(number) * (relative ?? (unit === "ex" || unit === "ch" ? fontSize / 2 : UNITS[unit]));
  return Number.isFinite(length) ? length : undefined;
}

export function lengthsIn(text: string | undefined, whole: number, fontSize?: number): number[] {
  return (text ?? "").split(/[\s,]+/).flatMap((item) => lengthOf(item, whole, fontSize) ?? []);
}
