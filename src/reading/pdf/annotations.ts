// Annotations lie over a page, and are no part of the plan. AutoCAD, though, gives in them the words of stroked lettering.
import { type Bounds, distance, type Point } from "../../geometry/point.js";
import { boxAround } from "../sheet/clip-outline.js";
import { cornersOf, type Matrix } from "../sheet/matrix.js";
import { NO_LAYER, type Text } from "../sheet/sheet.js";
import type { Canvas } from "./canvas.js";
import type { PdfPage } from "./document.js";
import type { PdfLayers } from "./layers.js";
import { textOf } from "./syntax.js";

const STROKED_LETTERING = "AutoCAD SHX Text";
/** These draw nothing of their own. */
const UNSEEN = ["Link", "Popup"];
/** With this many letters, a line is longer than it is high. */
const FEWEST_LONG = 3;

/** The texts among a page's annotations. The others are counted as unread. */
export function annotatedTexts(
  page: PdfPage,
  layers: PdfLayers,
  toPlan: Matrix,
  paper: Bounds,
  canvas: Canvas,
): Text[] {
  const { objects } = page;
  const seen = new Set<string>();
  return objects.list(page.dictionary, "Annots").flatMap((annotation): Text[] => {
    const origin = layers.enter(objects.dictionary(annotation, "OC"), NO_LAYER);
    const rectangle = objects.numbers(annotation, "Rect");
    if (!origin || rectangle.length !== 4 || UNSEEN.includes(String(objects.get(annotation, "Subtype")))) return [];
    if (textOf(objects.get(annotation, "T")) !== STROKED_LETTERING) {
      canvas.addUnread("annotations, such as review marks", 1, origin);
      return [];
    }
    const words = textOf(objects.get(annotation, "Contents")).replace(/\s+/g, " ").trim();
    const { minX, minY, maxX, maxY } = boxAround([cornersOf(toPlan, rectangle)]);
    const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
    const key = `${words} ${rectangle}`;
    if (seen.has(key)) return [];
    seen.add(key);
    if (words === "" || x < paper.minX || x > paper.maxX || y < paper.minY || y > paper.maxY) return [];
    const isUpright = words.length >= FEWEST_LONG && maxY - minY > maxX - minX;
    const [width, height] = isUpright ? [maxY - minY, maxX - minX] : [maxX - minX, maxY - minY];
    return [{ words, at: [x, y], along: isUpright ? [0, -1] : [1, 0], width, height, origin }];
  });
}

/** AutoCAD can give the words as invisible text too, which has the better box. */
export function notAmong(live: readonly Text[], annotated: readonly Text[]): Text[] {
  const places = new Map<string, Point[]>(annotated.map(({ words }) => [words, []]));
  for (const { words, at } of live) places.get(words)?.push(at);
  return annotated.filter(
    ({ words, at, height }) => !places.get(words)?.some((other) => distance(at, other) < height / 2),
  );
}
