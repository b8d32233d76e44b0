import { boxAround } from "../sheet/clip-outline.js";
import { cornersOf, type Matrix } from "../sheet/matrix.js";
import { type LayerFilter, MOST_POINTS, type Sheet } from "../sheet/sheet.js";
import { annotatedTexts, notAmong } from "./annotations.js";
import { Canvas } from "./canvas.js";
import { type PdfPage, withPage } from "./document.js";
import { glyphsOf } from "./glyphs.js";
import { PdfLayers } from "./layers.js";
import { measureOf, POINT } from "./measure.js";
import { linesOfText } from "./text-lines.js";
import { Walk } from "./walk.js";

/** A page, counted from 1, in points from its top left as it is shown. By default the layers that it shows are read. */
export async function readPdfSheet(
  bytes: Buffer,
  options: { page?: number; wants?: LayerFilter } = {},
): Promise<Sheet> {
  return withPage(bytes, { page: options.page, mostPoints: MOST_POINTS }, (page) => {
    const { toPlan, shown } = frameOf(page);
    const corners = cornersOf(toPlan, shown);
    const paper = { ...boxAround([corners]), minX: 0, minY: 0 };
    const layers = new PdfLayers(page.objects, options.wants ?? (({ state }) => state === undefined));
    const canvas = new Canvas(paper);
    const walk = new Walk(page, layers, canvas);
    walk.readPage(toPlan, { rings: [corners] });
    const live = linesOfText(glyphsOf(page, walk.texts, toPlan, canvas));
    const texts = [...live, ...notAmong(live, annotatedTexts(page, layers, toPlan, paper, canvas))];
    const marks = canvas.finish();
    const fileUnit = measureOf(page, toPlan, marks.strokes);
    return { format: "pdf", ...marks, texts, layers: layers.all, page: paper, paperUnit: POINT, fileUnit };
  });
}

/** The box that the page shows of its own space, in which y points up, and the way from there to the plan. */
function frameOf({ engine, handle, objects, dictionary, userUnit: u }: PdfPage): { shown: number[]; toPlan: Matrix } {
  engine.call.FPDF_GetPageBoundingBox(handle, engine.out);
  const [left, top, right, bottom] = [0, 1, 2, 3].map((i) => engine.float(i));
  const byQuarterTurns: Matrix[] = [
    [u, 0, 0, -u, -u * left, u * top],
    [0, u, u, 0, -u * bottom, -u * left],
    [-u, 0, 0, u, u * right, -u * bottom],
    [0, -u, -u, 0, u * top, u * right],
  ];
  // PDFium draws a page that does not give its type, but will not tell its rotation.
  const turns = (Number(objects.inherited(dictionary, "Rotate")) / 90) & 3;
  const told = engine.call.FPDFPage_GetRotation(handle);
  return { shown: [left, bottom, right, top], toPlan: byQuarterTurns[told < 0 ? turns : told] };
}
