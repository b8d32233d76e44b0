// Joins letters into lines. A PDF only places them: one object may hold two labels, and one word may be many objects.
import { distance, type Point } from "../../geometry/point.js";
import type { Origin, Text } from "../sheet/sheet.js";

/** Stands for a letter that cannot be read. To leave it out would make another word or number. */
export const UNKNOWN_LETTER = "\ufffd";

export interface Glyph {
  readonly letter: string;
  /** Where it starts on its baseline, and the unit vectors along that and toward its top. */
  readonly start: Point;
  readonly along: Point;
  readonly up: Point;
  /** How far it moves the next one on. */
  readonly width: number;
  /** The height of capitals, as its font's size suggests, and as measured if it is one. */
  readonly height: number;
  readonly capital?: number;
  /** Whether a white fill was drawn over it. */
  readonly isHidden: boolean;
  /** The handle of the text object that holds it. */
  readonly object: number;
  readonly origin: Origin;
}

// Lengths are in heights of capitals.
/** A space is 0.35 to 0.5, and 0.86 in a typewriter's font. What stands further off is another label. */
const WIDEST_GAP = 1;
/** Kerning leaves less than this between the letters of a word. */
const NARROWEST_SPACE = 0.22;
/** Where the file has a space, any gap that can be seen is one. */
const NARROWEST_WRITTEN_SPACE = 0.05;
/** Kerning pulls a letter back by less than this. */
const MOST_OVERLAP = 0.35;
/** Baselines that differ by less are one, and letters that differ by less are in one place. */
const SLACK = 0.15;
/** A small letter that is raised or lowered, as in m², stays within this of the baseline. */
const MOST_RISE = 0.75;
/** Letters of one size differ by less than this factor. */
const SAME_SIZE = 1.15;
/** The cosine of 2°: lines that differ by more have other directions. */
const SAME_WAY = 0.9994;

/** More runs than this in one cell lie over each other and cannot be read, and comparing them all would take long. */
const MOST_IN_CELL = 64;

const ROOM_NUMBER = /\d\d/;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** Letters on one baseline, which reach from `from` to `to` along it, counted from the start of the first. */
class Run {
  readonly glyphs: Glyph[];
  words: string;
  /** Whether the file has a space after its last letter. */
  isSpaced = false;
  from = 0;
  to: number;

  constructor(readonly first: Glyph) {
    this.glyphs = [first];
    this.words = first.letter;
    this.to = first.width;
  }

  pointAt(along: number, up = 0): Point {
    const { start, along: u, up: v } = this.first;
    return [start[0] + along * u[0] + up * v[0], start[1] + along * u[1] + up * v[1]];
  }

  /** Takes in another run if that carries this one on. `isNext` if the file draws it straight after this one. */
  absorb(other: Run, isNext: boolean): boolean {
    const [own, next] = [this.first, other.first];
    if (own.origin !== next.origin || dot(own.along, next.along) < SAME_WAY || dot(own.up, next.up) < 0) return false;
    const offset: Point = [next.start[0] - own.start[0], next.start[1] - own.start[1]];
    const [shift, rise] = [dot(offset, own.along), Math.abs(dot(offset, own.up)) / own.height];
    const [after, before] = [(shift + other.from - this.to) / own.height, (this.from - shift - other.to) / own.height];
    const isBackward = isNext && before > after && RIGHT_TO_LEFT.test(this.words + other.words);
    const gap = isBackward ? before : after;
    const ratio = next.height / own.height;
    const isInLine = rise < SLACK && ratio < SAME_SIZE && ratio > 1 / SAME_SIZE;
    const isAttached = isNext && gap < NARROWEST_SPACE && (rise < SLACK || (ratio < 1 / SAME_SIZE && rise < MOST_RISE));
    // A swash may reach far over the next letter.
    const last = this.glyphs[this.glyphs.length - 1];
    const overlap = Math.max(MOST_OVERLAP, isNext && last.object === next.object ? last.width / own.height - SLACK : 0);
    if (gap < -overlap || gap > WIDEST_GAP || !(isInLine || isAttached)) return false;
    // The numbers of two small rooms may stand as close as words do, but are seldom drawn one after the other.
    if (!isNext && gap >= NARROWEST_SPACE && ROOM_NUMBER.test(this.words) && ROOM_NUMBER.test(other.words))
      return false;
    this.words += (gap < (this.isSpaced ? NARROWEST_WRITTEN_SPACE : NARROWEST_SPACE) ? "" : " ") + other.words;
    this.isSpaced = other.isSpaced;
    this.from = Math.min(this.from, shift + other.from);
    this.to = Math.max(this.to, shift + other.to);
    for (const glyph of other.glyphs) this.glyphs.push(glyph);
    return true;
  }

  get text(): Text {
    const capitals = this.glyphs.flatMap(({ capital }) => capital ?? []).sort((a, b) => a - b);
    const { along, origin, height: usual } = this.first;
    const height = capitals[capitals.length >> 1] ?? usual;
    const at = this.pointAt((this.from + this.to) / 2, height / 2);
    const words = this.words.replaceAll(UNKNOWN_LETTER, "").trim() === "" ? "" : this.words.normalize();
    return { words, at, along, width: this.to - this.from, height, origin };
  }
}

/** A label that is only partly hidden, as by a chair, is read whole. */
export function linesOfText(glyphs: readonly Glyph[]): Text[] {
  const shown = runsOf(glyphs).filter((run) => !run.glyphs.every(({ isHidden }) => isHidden));
  return joinApart(withoutTwins(shown)).map((run) => run.text);
}

/** Joins letters that the file draws one after the other. Many files hold no spaces, and others long rows of them. */
function runsOf(glyphs: readonly Glyph[]): Run[] {
  const runs: Run[] = [];
  let last: Glyph | undefined;
  for (const glyph of glyphs) {
    const run = runs.at(-1);
    if (/\s/.test(glyph.letter)) {
      if (run) run.isSpaced = true;
      continue;
    }
    // The letters of a ligature all have its place.
    const isSamePlace = last && last.start[0] === glyph.start[0] && last.start[1] === glyph.start[1];
    if (run && isSamePlace && last?.width === glyph.width) run.words += glyph.letter;
    else if (!run?.absorb(new Run(glyph), true)) runs.push(new Run(glyph));
    last = glyph;
  }
  return runs;
}

/** Text is drawn twice to make it bold, or to give it an outline. */
function withoutTwins(runs: readonly Run[]): Run[] {
  const kept = new RunGrid();
  return runs.filter((run) => {
    const [end, slack] = [run.pointAt(run.to), SLACK * run.first.height];
    const isTwin = (other: Run): boolean =>
      other.words === run.words &&
      distance(other.pointAt(other.to), end) < slack &&
      distance(other.first.start, run.first.start) < slack;
    if (kept.near(run.pointAt(run.from), run.first.height).some(isTwin)) return false;
    kept.add(run);
    return true;
  });
}

/** Joins runs that carry each other on, in whatever order the file draws them. */
function joinApart(runs: readonly Run[]): Run[] {
  const grid = new RunGrid();
  for (const run of runs) grid.add(run);
  const taken = new Set<Run>();
  for (const run of runs) {
    for (let isGrowing = !taken.has(run); isGrowing; ) {
      const end = run.pointAt(run.to);
      const away = (other: Run): number => distance(other.pointAt(other.from), end);
      const others = grid.near(end, run.first.height).filter((other) => other !== run && !taken.has(other));
      const next = others.sort((a, b) => away(a) - away(b)).find((other) => run.absorb(other, false));
      if (next) taken.add(next);
      isGrowing = next !== undefined;
    }
  }
  return runs.filter((run) => !taken.has(run));
}

/** Runs by where they start. Each size of lettering has cells of its own, two to four times as large. */
class RunGrid {
  private readonly cells = new Map<string, Run[]>();

  add(run: Run): void {
    const [x, y] = run.pointAt(run.from);
    const cell = cellFor(run.first.height);
    const key = `${cell} ${Math.floor(x / cell)} ${Math.floor(y / cell)}`;
    const others = this.cells.get(key) ?? [];
    if (others.length < MOST_IN_CELL) this.cells.set(key, [...others, run]);
  }

  /** All of about this height that start within the widest gap of a point, and some more. */
  near([x, y]: Point, height: number): Run[] {
    const found: Run[] = [];
    const reach = (WIDEST_GAP + SLACK) * height;
    for (const cell of new Set([cellFor(height / SAME_SIZE), cellFor(height * SAME_SIZE)]))
      for (let i = 0, column = Math.floor((x - reach) / cell); i < 3 && (column + i) * cell <= x + reach; i++)
        for (let k = 0, row = Math.floor((y - reach) / cell); k < 3 && (row + k) * cell <= y + reach; k++)
          found.push(...(this.cells.get(`${cell} ${column + i} ${row + k}`) ?? []));
    return found;
  }
}

function cellFor(height: number): number {
  return 2 ** Math.ceil(Math.log2(2 * height));
}

function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}
