// The letters of a page's live text, each with its place.
import { direction, distance, leftOf, norm, type Point } from "../../geometry/point.js";
import { ClipOutline } from "../sheet/clip-outline.js";
import { apply, compose, type Matrix } from "../sheet/matrix.js";
import type { Canvas, Clip } from "./canvas.js";
import type { PdfPage } from "./document.js";
import { writtenMatrix } from "./engine.js";
import { gapFiller } from "./font-gaps.js";
import { type Glyph, UNKNOWN_LETTER } from "./text-lines.js";
import type { TextSetting } from "./walk.js";

/** In most fonts, capitals are this share of the font's size high. */
const CAPITALS = 0.7;
/** These stand on the baseline and are as high as capitals in nearly every font. */
const FULL_HEIGHT = /[A-IK-PR-Z0-9]/;
const LAST_LETTER = 0x10ffff;
/** In bytes, with its closing zero: the most that a PDF's name may have. */
const LONGEST_NAME = 128;
const UNREADABLE = /[\p{Cc}\p{Co}\p{Cn}\ufffd]/u;

/** In the order in which PDFium would read them out. Text that is invisible counts, as a scan's recognised text is. */
export function glyphsOf(
  page: PdfPage,
  texts: ReadonlyMap<number, TextSetting>,
  toPlan: Matrix,
  canvas: Canvas,
): Glyph[] {
  if (texts.size === 0) return [];
  const { call } = page.engine;
  const outlines = new Map<Clip, ClipOutline>();
  const isShown = (point: Point, clip: Clip | undefined): boolean => {
    if (!clip) return true;
    const outline = outlines.get(clip) ?? new ClipOutline(clip.rings);
    outlines.set(clip, outline);
    return outline.holds(point, 0) && isShown(point, clip.outer);
  };
  const glyphs: Glyph[] = [];
  const fillGap = gapFiller(page.objects, page.survey.fonts);
  const letters = call.FPDFText_LoadPage(page.handle);
  try {
    for (let i = 0, count = call.FPDFText_CountChars(letters); i < count; i++) {
      const object = call.FPDFText_GetTextObject(letters, i);
      const setting = call.FPDFText_IsGenerated(letters, i) ? undefined : texts.get(object);
      if (!setting) continue;
      const letter = letterAt(page, letters, i, fillGap);
      const place = placeOf(page, letters, i, toPlan, FULL_HEIGHT.test(letter));
      if (!place || !isShown(place.middle, setting.clip)) continue;
      if (letter === UNKNOWN_LETTER)
        canvas.addUnread("letters of a font that does not say which they are", 1, setting.origin);
      const { start, along, up, width, height, capital, middle } = place;
      const isHidden = canvas.masks.hides(middle, setting.masksBefore);
      glyphs.push({ letter, start, along, up, width, height, capital, isHidden, object, origin: setting.origin });
    }
  } finally {
    call.FPDFText_ClosePage(letters);
  }
  return glyphs;
}

function letterAt({ engine }: PdfPage, letters: number, index: number, fillGap: ReturnType<typeof gapFiller>): string {
  const { call, out } = engine;
  // PDFium has a code of its own for a hyphen at the end of a line.
  if (call.FPDFText_IsHyphen(letters, index)) return "-";
  let code: number | undefined = call.FPDFText_GetUnicode(letters, index);
  if (call.FPDFText_HasUnicodeMapError(letters, index)) {
    // What it gave is then the font's own code.
    const length = call.FPDFText_GetFontInfo(letters, index, out, LONGEST_NAME, 0);
    code =
      length > 0 && length <= LONGEST_NAME
        ? fillGap(engine.bytesAt(out, length - 1).toString("latin1"), code)
        : undefined;
  }
  const letter = code !== undefined && code >= 0 && code <= LAST_LETTER ? String.fromCodePoint(code) : UNKNOWN_LETTER;
  return /\s/.test(letter) || !UNREADABLE.test(letter) ? letter : UNKNOWN_LETTER;
}

/** PDFium gives boxes that are level on the page. The middle of such a box is that of the turned one within it. */
function placeOf(
  { engine }: PdfPage,
  letters: number,
  index: number,
  toPlan: Matrix,
  isFullHeight: boolean,
): (Omit<Glyph, "letter" | "object" | "isHidden" | "origin"> & { middle: Point }) | undefined {
  const { call, out } = engine;
  call.FPDFText_GetMatrix(letters, index, out);
  const [a, b, c, d] = compose(toPlan, writtenMatrix(engine));
  const size = call.FPDFText_GetFontSize(letters, index);
  const determinant = a * d - b * c;
  const along = direction([0, 0], [a * size, b * size]);
  const em = Math.abs((size * determinant) / norm(a, b));
  if (!(em > 0 && em < Infinity)) return undefined;

  call.FPDFText_GetCharOrigin(letters, index, out, out + 8);
  const start = apply(toPlan, engine.double(0), engine.double(1));
  call.FPDFText_GetLooseCharBox(letters, index, out);
  const middle = apply(toPlan, (engine.float(0) + engine.float(2)) / 2, (engine.float(1) + engine.float(3)) / 2);
  const [dx, dy] = [middle[0] - start[0], middle[1] - start[1]];
  const width = 2 * Math.abs((dx * d - dy * c) / determinant) * norm(a, b);
  const ahead: Point = [start[0] + along[0], start[1] + along[1]];
  const side = Math.sign(determinant);
  const up: Point = [-side * along[1], side * along[0]];

  call.FPDFText_GetCharBox(letters, index, out, out + 8, out + 16, out + 24);
  const inked = apply(toPlan, (engine.double(0) + engine.double(1)) / 2, (engine.double(2) + engine.double(3)) / 2);
  const measured = isFullHeight && distance(inked, start) > 0 ? 2 * side * leftOf(start, ahead, inked) : 0;
  return { start, along, up, width, height: CAPITALS * em, capital: measured > 0 ? measured : undefined, middle };
}
