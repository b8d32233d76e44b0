// Stops a small file that would draw without end.
import { FloornavError } from "../../base/errors.js";
import { MOST_POINTS } from "../sheet/sheet.js";
import { linkOf, MOST_DEPTH, type SvgDocument, type SvgElement, targetOf, tooDeep } from "./document.js";
import { numbersIn } from "./lengths.js";

/** Elements drawn, with each copy that `use` makes. The densest real sheets have about a tenth as many. */
const MOST_ELEMENTS = 2_000_000;

const ADVICE = "delete the layers that are not needed, and export it again";

export class Budget {
  private elements = 0;
  private points = 0;

  /** Counts the copies first, which takes no time, so that a file with far too many is refused at once. */
  constructor(document: SvgDocument) {
    if (summing(document, () => 1)(document.root) > MOST_ELEMENTS) throw tooMany(MOST_ELEMENTS, "elements");
    const pointsIn = summing(document, leastPoints);
    const copied = summing(document, (element) => (element.name === "use" ? pointsIn(element) : 0), false);
    if (copied(document.root) > MOST_POINTS) throw tooMany(MOST_POINTS, "points");
  }

  countElement(): void {
    if (++this.elements > MOST_ELEMENTS) throw tooMany(MOST_ELEMENTS, "elements");
  }

  readonly countPoints = (points: number): void => {
    this.points += points;
    if (this.points > MOST_POINTS) throw tooMany(MOST_POINTS, "points");
  };
}

/** Adds up a measure over an element and all that is in it, with what `use` copies if `followsUses`. */
function summing(
  document: SvgDocument,
  measure: (element: SvgElement) => number,
  followsUses = true,
): (element: SvgElement) => number {
  const sums = new Map<SvgElement, number>();
  const sumOf = (element: SvgElement, depth: number): number => {
    if (depth > MOST_DEPTH) throw tooDeep();
    if (sums.has(element)) return sums.get(element) ?? 0;
    // What uses itself is not drawn again.
    sums.set(element, 0);
    const target = followsUses && element.name === "use" && targetOf(document, linkOf(element));
    const parts = target ? [target] : element.name === "defs" ? [] : element.children;
    const sum = parts.reduce((total, part) => total + sumOf(part, depth + 1), measure(element));
    sums.set(element, sum);
    return sum;
  };
  return (element) => sumOf(element, 1);
}

/** A path has a point for each command at least, and no command takes more than seven numbers. */
function leastPoints({ attributes: { d = "", points } }: SvgElement): number {
  return Math.max(d.match(/[a-df-y]/gi)?.length ?? 0, numbersIn(d).length / 7, numbersIn(points).length / 2);
}

function tooMany(most: number, what: string): FloornavError {
  return new FloornavError(
    `the SVG draws more than ${most.toLocaleString("en")} ${what}, which is the limit; ${ADVICE}`,
  );
}
