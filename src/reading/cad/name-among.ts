import type { RoomLabel } from "./shapes.js";

const LONGEST = 40;
/** An area, a length or a level, and not a name. */
const MEASURE =
  /\d\s*(m[²2]?|mm|cm|qm|sq|sf|ft|м[²2]?|㎡)(?!\p{L})|\d\s*['"]|\d\s*[x×]\s*\d|^[-+±]\s*\d|=|^\d+[.,]\d+$/iu;

/** The name that the texts in a room give it: those on a layer for rooms first, then the tallest. */
export function nameAmong(labels: readonly RoomLabel[]): string | undefined {
  const names = labels
    .map((label) => ({ ...label, text: label.lines.filter((line) => !MEASURE.test(line)).join(" ") }))
    .filter(
      ({ text, isOfRooms }) =>
        text.length <= LONGEST && (isOfRooms ? /[\p{L}\d]/u : /^\P{N}*\p{L}{2}|^\p{Lo}|\p{L}{3}/u).test(text),
    );
  const hasWord = ({ text }: { text: string }): number => Number(/\p{L}{2}|\p{Lo}/u.test(text));
  const [best] = names.sort(
    (a, b) =>
      Number(b.isOfRooms) - Number(a.isOfRooms) ||
      hasWord(b) - hasWord(a) ||
      (Math.abs(b.height / a.height - 1) > 0.01 ? b.height - a.height : b.at[1] - a.at[1]),
  );
  if (!best) return undefined;
  // A name of two words is often two texts, one under the other.
  const below = names.find(({ at, height }) => {
    const drop = (best.at[1] - at[1]) / best.height;
    return (
      Math.abs(height / best.height - 1) < 0.01 && drop > 0.9 && drop < 2 && Math.abs(at[0] - best.at[0]) < 5 * height
    );
  });
  return below ? `${best.text} ${below.text}` : best.text;
}
