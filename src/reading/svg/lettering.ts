// Sets the letters of a `text` element where its positions and anchors put them.
import type { Point } from "../../geometry/point.js";
import type { Cascade } from "./cascade.js";
import type { SvgElement } from "./document.js";
import { lengthOf, lengthsIn } from "./lengths.js";
import { CAPITAL_HEIGHT, widthOf } from "./letter-widths.js";
import { inherit, type Style } from "./style.js";

/** Letters that follow each other with no position of their own, in the element's user units. */
export interface Run {
  words: string;
  /** Where its baseline starts. */
  x: number;
  y: number;
  width: number;
  readonly style: Style;
}

/** The positions that an element lists for its letters, from the letter with which it starts. */
interface Positions {
  readonly first: number;
  readonly lists: Readonly<Record<"x" | "y" | "dx" | "dy", number[]>>;
}

/** How far below its stated place each kind of baseline puts the letters' feet, in ems. */
const BASELINE_DROP: Record<string, number | undefined> = {
  middle: 0.26,
  central: CAPITAL_HEIGHT / 2,
  hanging: CAPITAL_HEIGHT,
  "text-before-edge": 0.9,
  "text-after-edge": -0.21,
};
const SPANS = new Set(["tspan", "a"]);

export function setLetters(text: SvgElement, style: Style, cascade: Cascade, viewport: Point): Run[] {
  const setter = new Setter(cascade, viewport);
  setter.set(text, style, []);
  setter.endChunk();
  const { runs } = setter;
  const stated = lengthOf(text.attributes.textLength, viewport[0], style.fontSize);
  if (stated && runs.length === 1) {
    runs[0].x -= anchorShare(runs[0].style) * (stated - runs[0].width);
    runs[0].width = stated;
  }
  return runs;
}

function anchorShare(style: Style): number {
  return style["text-anchor"] === "middle" ? 0.5 : style["text-anchor"] === "end" ? 1 : 0;
}

class Setter {
  readonly runs: Run[] = [];
  /** A chunk starts at each stated x or y, and is anchored as a whole. */
  private chunk: Run[] = [];
  private letters = 0;
  private last = " ";
  private x = 0;
  private y = 0;

  constructor(
    private readonly cascade: Cascade,
    private readonly viewport: Point,
  ) {}

  set(element: SvgElement, style: Style, outer: readonly Positions[]): void {
    const list = (name: string, axis: number): number[] =>
      lengthsIn(element.attributes[name], this.viewport[axis], style.fontSize);
    const lists = { x: list("x", 0), y: list("y", 1), dx: list("dx", 0), dy: list("dy", 1) };
    const positions = [{ first: this.letters, lists }, ...outer];
    for (const part of element.content) {
      if (typeof part === "string")
        for (const letter of part.replace(/[\t\r\n]/g, " ")) this.put(letter, style, positions);
      else if (SPANS.has(part.name) && this.cascade.of(part).display !== "none")
        this.set(part, inherit(style, this.cascade.of(part)), positions);
    }
  }

  endChunk(): void {
    const [first, last] = [this.chunk[0], this.chunk.findLast(({ words }) => words.trim())];
    if (last && last.style["xml:space"] !== "preserve" && last.words.endsWith(" ")) {
      last.words = last.words.slice(0, -1);
      last.width -= advanceOf(" ", last.style);
    }
    const shift = last ? anchorShare(first.style) * (last.x + last.width - first.x) : 0;
    for (const run of this.chunk) run.x -= shift;
    this.x -= shift;
    this.chunk = [];
  }

  private put(letter: string, style: Style, positions: readonly Positions[]): void {
    if (letter === " " && this.last === " " && style["xml:space"] !== "preserve") return;
    const [x, y, dx = 0, dy = 0] = (["x", "y", "dx", "dy"] as const).map((name) =>
      positions.map(({ first, lists }) => lists[name][this.letters - first]).find((value) => value !== undefined),
    );
    if (x !== undefined || y !== undefined) this.endChunk();
    this.x = (x ?? this.x) + dx;
    this.y = (y ?? this.y) + dy;
    let run = this.chunk.at(-1);
    if (!run || run.style !== style || dx !== 0 || dy !== 0) {
      const drop = (BASELINE_DROP[style["dominant-baseline"]] ?? 0) * style.fontSize;
      run = { words: "", x: this.x, y: this.y + drop, width: 0, style };
      this.chunk.push(run);
      this.runs.push(run);
    }
    const advance = advanceOf(letter, style);
    run.words += letter;
    run.width += advance;
    this.x += advance;
    this.last = letter;
    this.letters++;
  }
}

function advanceOf(letter: string, { fontSize, "font-family": family, "letter-spacing": spacing }: Style): number {
  return fontSize * widthOf(letter, family) + (lengthOf(spacing, fontSize, fontSize) ?? 0);
}
