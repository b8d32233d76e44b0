// The scale that a page gives for measuring on it (ISO 32000-1, 12.9).
import { boxAround } from "../sheet/clip-outline.js";
import { cornersOf, type Matrix } from "../sheet/matrix.js";
import type { Sheet, Stroke } from "../sheet/sheet.js";
import type { PdfPage } from "./document.js";
import { textOf, type Value } from "./syntax.js";

/** In metres. */
export const POINT = 0.0254 / 72;

const UNITS = [
  { name: "millimetres", metres: 0.001, written: /^(mm|millimet(re|er)s?)$/ },
  { name: "centimetres", metres: 0.01, written: /^(cm|centimet(re|er)s?)$/ },
  { name: "metres", metres: 1, written: /^(m|met(re|er)s?)$/ },
  { name: "inches", metres: 0.0254, written: /^(in|inch(es)?|["″”])$/ },
  { name: "feet", metres: 0.3048, written: /^(ft|f(oo|ee)t|['′’])$/ },
  { name: "yards", metres: 0.9144, written: /^(yd|yards?)$/ },
];
/** AutoCAD names no unit. Drawings are in one of these, and mostly just one gives a scale that plans are plotted at. */
const USUAL_UNITS = ["millimetres", "inches", "metres"];
const PLAN_SCALES = { least: 20, most: 1000 };
/** A measure within this share of the paper's own is that of the sheet, and not of the building. */
const AS_PAPER = 0.02;

/** That of the viewport which holds most of the strokes. Where viewports overlap, the last counts. */
export function measureOf(page: PdfPage, toPlan: Matrix, strokes: readonly Stroke[]): Sheet["fileUnit"] {
  const { objects } = page;
  const viewports = objects.list(page.dictionary, "VP").flatMap((viewport) => {
    const corners = objects.numbers(viewport, "BBox");
    const unit = unitOf(page, objects.get(viewport, "Measure"));
    return unit && corners.length === 4 ? { unit, box: boxAround([cornersOf(toPlan, corners)]), held: 0 } : [];
  });
  if (viewports.length < 2) return viewports[0]?.unit;
  for (const { points } of strokes) {
    const [x, y] = points[0];
    const holder = viewports.findLast(({ box }) => x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY);
    if (holder) holder.held++;
  }
  return viewports.reduce((best, each) => (each.held >= best.held ? each : best)).unit;
}

function unitOf({ objects, userUnit }: PdfPage, measure: Value): Sheet["fileUnit"] {
  if ((objects.get(measure, "Subtype") ?? "RL") !== "RL") return undefined;
  const [format] = objects.list(measure, "X");
  const perPoint = Number(objects.get(format, "C")) / userUnit;
  const label = textOf(objects.get(format, "U")).trim().toLowerCase().replace(/\.$/, "");
  const possible = label
    ? UNITS.filter(({ written }) => written.test(label))
    : USUAL_UNITS.flatMap((usual) => UNITS.filter(({ name }) => name === usual));
  const scaleIn = ({ metres }: { metres: number }): number => (perPoint * metres) / POINT;
  if (!(perPoint > 0 && perPoint < Infinity) || possible.some((unit) => Math.abs(scaleIn(unit) - 1) < AS_PAPER))
    return undefined;
  const unit = possible.find(
    (each) => label || (scaleIn(each) >= PLAN_SCALES.least && scaleIn(each) <= PLAN_SCALES.most),
  );
  return unit && { name: label ? unit.name : `unnamed units, taken for ${unit.name}`, metres: perPoint * unit.metres };
}
