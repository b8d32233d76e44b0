import { withPage } from "../pdf/document.js";
import { MOST_POINTS } from "../sheet/sheet.js";
import type { DecodedImage } from "./decoded-image.js";
import { chooseDpi, type DecodeOptions, requireSize } from "./limits.js";

/** Flags of `FPDF_RenderPageBitmap`. With its bytes reversed, PDFium's format BGRA is RGBA. */
const [ANNOTATIONS, LCD_TEXT, REVERSE_BYTE_ORDER] = [0x01, 0x02, 0x10];
const BGRA = 4;
const WHITE = 0xffffffff;
/** A picture keeps no points of its own, so it may have as many as PDFium's memory holds. */
const MOST_DRAWN_POINTS = 2 * MOST_POINTS;

export function decodePdf(bytes: Buffer, options: DecodeOptions): Promise<DecodedImage> {
  return withPage(bytes, { page: options.page, mostPoints: MOST_DRAWN_POINTS }, (page) => {
    const { engine, handle, userUnit, pageCount } = page;
    const { call } = engine;
    const size = [userUnit * call.FPDF_GetPageWidth(handle), userUnit * call.FPDF_GetPageHeight(handle)];
    const dpi = chooseDpi(size[0], size[1], options);
    const [width, height] = size.map((points) => Math.round((points * dpi) / 72));
    requireSize(width, height, options, true);
    // On a page that is otherwise blank, the annotations are the plan.
    const hasAnnotations = options.annotations ?? call.FPDFPage_CountObjects(handle) === 0;
    const flags = LCD_TEXT | REVERSE_BYTE_ORDER | (hasAnnotations ? ANNOTATIONS : 0);
    const data = engine.withMemory(4 * width * height, (address) => {
      const bitmap = call.FPDFBitmap_CreateEx(width, height, BGRA, address, 4 * width);
      call.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
      call.FPDF_RenderPageBitmap(bitmap, handle, 0, 0, width, height, 0, flags);
      call.FPDFBitmap_Destroy(bitmap);
      return Buffer.from(engine.bytesAt(address, 4 * width * height));
    });
    return { width, height, channels: 4, data, source: "vector", dpi, paperDpi: dpi, pageCount };
  });
}
