// Texts that stand together as the label of a room, and what their words say that the place is.
import { DisjointSets } from "../../base/disjoint-sets.js";
import type { Point } from "../../geometry/point.js";
import { alongOf, asideOf, skew, stripBetween } from "../drawing/strip.js";
import type { Lettering } from "../roles/marks.js";
import { type Place, placeNamed } from "../roles/places.js";
import { LineIndex } from "./lines.js";

export interface RoomLabel {
  /** From the top down; none if it cannot be read. */
  readonly lines: readonly string[];
  readonly at: Point;
  /** Of its tallest capitals. */
  readonly height: number;
  /** Whether its layer is one for the names of rooms. */
  readonly isOfRooms: boolean;
  readonly place?: Place;
}

/** An area, a length, a level or a count of desks, and not a name. */
const MEASURE =
  /\d\s*(m[²2]?|mm|cm|qm|sqm?|sf|ft|м[²2]?|㎡)(?![\p{L}\d])(?!.*\p{L}{4})|\d\s*['"]|\d\s*[x×]\s*\d|^[-+±]\s*\d|=/iu;
/** What is written on a stair to say where it leads. */
const DIRECTION =
  /^(\d+\s*R\s*)?(up|dn|down|dwn|auf|ab|sube|baja|sobe|desce|op|neer|上|下|вверх|вниз)\.?(\s*\d+\s*R)?$/iu;
/** In heights of the taller: how far apart the middles of two lines of one label are at most. */
const LEADING = 2.3;
/** As a ratio: a room's number may be set this much larger or smaller than its name. */
const MOST_SIZE_RATIO = 2;
/** The sine of 6°. */
const PARALLEL = 0.1;

export function findLabels(texts: readonly Lettering[]): RoomLabel[] {
  const strips = texts
    .filter(({ words, isOf }) => isOf !== "others" && !DIRECTION.test(words.trim()) && /^$|[\p{L}\d]/u.test(words))
    .map((text, id) => {
      const [from, to] = [-0.5, 0.5].map((part): Point => {
        const reach = part * Math.max(text.width, text.height);
        return [text.at[0] + reach * text.along[0], text.at[1] + reach * text.along[1]];
      });
      return { ...stripBetween(from, to, 0), from, to, text, id };
    });
  const [index, stacks] = [new LineIndex(strips), new DisjointSets(strips.length)];
  for (const strip of strips) {
    const { height } = strip.text;
    for (const other of index.about(strip.from, strip.to, LEADING * height)) {
      const isAlike =
        other.text.height <= height && MOST_SIZE_RATIO * other.text.height > height && skew(strip, other) < PARALLEL;
      const shift = Math.abs(alongOf(strip, other.text.at) - strip.length / 2);
      const drop = Math.abs(asideOf(strip, other.text.at));
      if (isAlike && shift < Math.max(strip.length, other.length) / 2 && drop > height / 2 && drop < LEADING * height)
        stacks.join(strip.id, other.id);
    }
  }
  const { labels, count } = stacks.label();
  const members = Array.from({ length: count }, (): typeof strips => []);
  for (const strip of strips) members[labels[strip.id]].push(strip);
  return members.flatMap((stack): RoomLabel[] => {
    const own = stack
      .sort((a, b) => asideOf(stack[0], b.text.at) - asideOf(stack[0], a.text.at))
      .map(({ text }) => text)
      .filter(({ words }) => !MEASURE.test(words))
      // A lone sign beside other text is the 2 of a square metre, or a footnote's mark.
      .filter(({ words }) => [...words.trim()].length !== 1 || stack.length === 1);
    if (own.length === 0) return [];
    const lines = own.map(({ words }) => words.trim()).filter(Boolean);
    const height = Math.max(...own.map((text) => text.height));
    const isOfRooms = own.some(({ isOf }) => isOf === "rooms");
    return [{ lines, at: own[(own.length - 1) >> 1].at, height, isOfRooms, place: placeNamed(lines.join(" ")) }];
  });
}

export function isNumbered({ lines }: RoomLabel): boolean {
  return lines.some((line) => /\d/.test(line));
}
