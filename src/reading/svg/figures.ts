// Draws the elements that leave marks of their own: shapes, text and pictures.
import { orient, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { isWhite } from "../sheet/masks.js";
import { zoomOf } from "../sheet/matrix.js";
import type { Fill, Pen } from "../sheet/sheet.js";
import { asEvenOdd, TOO_INTRICATE } from "../sheet/winding.js";
import type { SvgElement } from "./document.js";
import { lengthOf, lengthsIn } from "./lengths.js";
import { setLetters } from "./lettering.js";
import { outlineOf } from "./outlines.js";
import { diagonalOf, measureOf, type Place, type Scene } from "./scene.js";
import type { Style } from "./style.js";
import { pieceOf } from "./text-lines.js";
import { cornersOfBox } from "./transform.js";

/** For what has a shape, but no paint that matters. */
const BLANK: Fill = { colour: 0xffffff, isPattern: false };
const MARKERS = ["marker", "marker-start", "marker-mid", "marker-end"] as const;

const isVisible = ({ visibility }: Style): boolean => visibility !== "hidden" && visibility !== "collapse";

export function drawShape(scene: Scene, shape: SvgElement, place: Place): void {
  const { style, origin, into, isClip } = place;
  if (!isVisible(style)) return;
  if (!isClip && MARKERS.some((marker) => style[marker] !== "none")) scene.skip("markers, such as arrowheads", place);
  const fill = isClip ? BLANK : scene.paints.of(style, "fill");
  const pen = isClip ? undefined : penOf(scene, shape, place);
  if (!fill && !pen) return;
  const { lines, isDamaged } = outlineOf(shape, measureOf(shape, place), place.matrix, scene.budget.countPoints);
  if (isDamaged) scene.skip("the ends of paths with errors", place);
  const rings = fill ? filledRings(scene, lines, place) : [];
  if (fill && rings.length > 0) {
    const isMask = !isClip && isWhite(fill) && scene.paints.isOpaque(style);
    into.areas.push({ rings, fill, origin, isMask, masksBefore: scene.maskCount });
    if (isMask) scene.maskCount++;
  }
  if (pen) for (const points of lines) into.strokes.push({ points, pen, origin, masksBefore: scene.maskCount });
}

/** Rings for the even-odd rule. Those with no area are left out. */
function filledRings(scene: Scene, lines: readonly Point[][], place: Place): Ring[] {
  const rings = lines
    .map(withoutRepeat)
    .filter((ring) => ring.some((point) => orient(...ring[0], ...ring[1 % ring.length], ...point)));
  const plain = place.style[place.isClip ? "clip-rule" : "fill-rule"] === "evenodd" ? rings : asEvenOdd(rings);
  if (!plain) scene.skip(TOO_INTRICATE, place);
  return plain ?? rings;
}

function withoutRepeat(line: Point[]): Point[] {
  const [first, last] = [line[0], line[line.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? line.slice(0, -1) : line;
}

function penOf(scene: Scene, shape: SvgElement, { style, matrix, viewport }: Place): Pen | undefined {
  const paint = scene.paints.of(style, "stroke");
  const width = paint && (lengthOf(style["stroke-width"], diagonalOf(viewport), style.fontSize) ?? 1);
  if (!paint || !width || width < 0) return undefined;
  const isUnscaled = scene.cascade.of(shape)["vector-effect"] === "non-scaling-stroke";
  const dashes = style["stroke-dasharray"] === "none" ? [] : lengthsIn(style["stroke-dasharray"], 1);
  // A list of odd length is run through twice, so that each of its lengths is a gap once.
  const hasGaps = dashes.some((length, i) => length > 0 && (i % 2 === 1 || dashes.length % 2 === 1));
  const isDashed = hasGaps && dashes.every((length) => length >= 0);
  return { colour: paint.colour, width: width * (isUnscaled ? scene.unscaledUnit : zoomOf(matrix)), isDashed };
}

export function drawText(scene: Scene, text: SvgElement, place: Place): void {
  if (text.children.some(({ name }) => name === "textPath")) scene.skip("text along a path", place);
  if (/^(tb|vertical)/.test(place.style["writing-mode"])) return void scene.skip("text in columns", place);
  for (const run of setLetters(text, place.style, scene.cascade, place.viewport)) {
    const { style } = run;
    scene.budget.countPoints(run.words.length);
    if (isVisible(style) && style.fontSize > 0 && (scene.paints.of(style, "fill") || scene.paints.of(style, "stroke")))
      place.into.pieces.push({ ...pieceOf(run, place.matrix, text, place.origin), masksBefore: scene.maskCount });
  }
}

export function drawPicture(scene: Scene, image: SvgElement, place: Place): void {
  if (!isVisible(place.style) || place.style.opacity === 0) return;
  const [x = 0, y = 0, width, height] = ["x", "y", "width", "height"].map(measureOf(image, place));
  if (width === undefined || height === undefined) scene.skip("pictures with no stated size", place);
  else if (width > 0 && height > 0)
    place.into.pictures.push({
      rings: [cornersOfBox([x, y, width, height], place.matrix)],
      fill: BLANK,
      origin: place.origin,
    });
}
