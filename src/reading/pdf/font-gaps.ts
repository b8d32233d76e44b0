// AutoCAD lists only some of a font's letters in the table that says which they are. In a font that is embedded whole,
// the glyphs of ASCII stand in its order, so those that are listed tell the rest.
import type { PdfObjects } from "./objects.js";
import type { Dictionary } from "./syntax.js";

const [FIRST_ASCII, LAST_ASCII] = [0x20, 0x7e];
/** So many listed letters must all lie at the same distance from their codes. */
const FEWEST_LISTED = 3;
/** A table of every letter of Unicode is smaller. */
const MOST_TABLE_BYTES = 2 ** 22;
/** The name of a font that was cut down to the glyphs in use, which may have been numbered anew. */
const SUBSET = /^[A-Z]{6}\+/;

/** Gives the letter of an unlisted code in the font of some name, if that can be told. */
export function gapFiller(
  objects: PdfObjects,
  fonts: Iterable<Dictionary>,
): (font: string, code: number) => number | undefined {
  const shifts = new Map<string, number[]>();
  for (const font of fonts) {
    const name = String(objects.get(font, "BaseFont"));
    if (objects.get(font, "Encoding") !== "Identity-H" || SUBSET.test(name)) continue;
    shifts.set(name, (shifts.get(name) ?? []).concat(shiftsIn(objects, objects.dictionary(font, "ToUnicode"))));
  }
  for (const [name, all] of shifts) if (all.length < FEWEST_LISTED || new Set(all).size > 1) shifts.delete(name);
  return (font, code) => {
    const letter = code + (shifts.get(font)?.[0] ?? Number.NaN);
    return isAscii(letter) ? letter : undefined;
  };
}

function isAscii(letter: number): boolean {
  return letter >= FIRST_ASCII && letter <= LAST_ASCII;
}

/** For each letter of ASCII that is listed singly, how far it lies above its code. */
function shiftsIn(objects: PdfObjects, table: Dictionary | undefined): number[] {
  let text: string;
  try {
    text = (table && objects.data(table, MOST_TABLE_BYTES))?.toString("latin1") ?? "";
  } catch {
    return [];
  }
  return text
    .split("beginbfchar")
    .slice(1)
    .flatMap((list) => [...list.split("endbfchar")[0].matchAll(/<([\da-f]+)>\s*<([\da-f]+)>/gi)])
    .map((pair) => pair.slice(1).map((hex) => Number.parseInt(hex, 16)))
    .flatMap(([code, letter]) => (isAscii(letter) ? letter - code : []));
}
