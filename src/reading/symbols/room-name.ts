import type { RoomLabel } from "./labels.js";

/** In characters: a longer text is a note. */
const LONGEST = 80;
/** A hall with more numbers in it is named by these first ones. */
const MOST_NUMBERS = 3;
/** As a share: texts whose heights differ by less are of one size. */
const SAME_SIZE = 0.05;
/** A room's number: 101, A305, 1612B, 0P08, LT-11-1, 2.14. */
const NUMBER = /^(?=.*\d)[\p{Lu}\d]{1,7}([-./][\p{Lu}\d]{1,4}){0,3}( ?\p{L})?$/u;
const WORD = /\p{L}{2}|\p{Lo}/u;

/** The name that the labels in a room give it: its number and its name. Those on a layer for rooms count first, then the tallest. */
export function nameAmong(labels: readonly RoomLabel[]): string | undefined {
  const ranked = labels
    .map((label) => ({ ...label, text: label.lines.join(" ") }))
    .filter(
      ({ text }) =>
        text.length <= LONGEST && (WORD.test(text) || /\d/.test(text)) && ([...text].length > 1 || labels.length === 1),
    )
    .sort(
      (a, b) =>
        Number(b.isOfRooms) - Number(a.isOfRooms) ||
        (Math.abs(b.height / a.height - 1) > SAME_SIZE ? b.height - a.height : b.at[1] - a.at[1]),
    );
  const named = ranked.find(({ text }) => WORD.test(text) && !NUMBER.test(text));
  if (named?.lines.some((line) => NUMBER.test(line) || /\d{3}/.test(line))) return named.text;
  const numbered = ranked
    .flatMap((label) => label.lines.map((text) => ({ ...label, text })))
    .filter(({ text, isOfRooms }) => NUMBER.test(text) && (isOfRooms || !named?.isOfRooms));
  const numbers = [
    ...new Set(numbered.filter(({ isOfRooms }) => isOfRooms === numbered[0].isOfRooms).map(({ text }) => text)),
  ];
  return [numbers.slice(0, MOST_NUMBERS).join(" / "), named?.text].filter(Boolean).join(" ") || ranked[0]?.text;
}
