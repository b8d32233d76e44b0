import { FloornavError, messageOf } from "../../base/errors.js";
import type { DecodedImage } from "./decoded-image.js";
import { chooseDpi, type DecodeOptions, damaged, requirePage, requireSize } from "./limits.js";
import { userUnitOf } from "./pdf-user-unit.js";

export async function decodePdf(bytes: Buffer, options: DecodeOptions): Promise<DecodedImage> {
  const { PDFiumLibrary } = await import("@hyzyla/pdfium");
  const library = await PDFiumLibrary.init();
  try {
    const document = await library.loadDocument(bytes);
    const pageCount = document.getPageCount();
    const pageIndex = requirePage(pageCount, options);
    const page = document.getPage(pageIndex);
    const { originalWidth, originalHeight } = page.getOriginalSize();
    const unit = userUnitOf(bytes, pageIndex);
    const size = [unit * originalWidth, unit * originalHeight];
    const dpi = chooseDpi(size[0], size[1], options);
    const [width, height] = size.map((points) => Math.round((points * dpi) / 72));
    requireSize(width, height, options, true);
    // Despite the name of its default colour space, BGRA, the library has PDFium write RGBA.
    const { data } = await page.render({ width, height, scale: 1, render: "bitmap" });
    document.destroy();
    return { width, height, channels: 4, data, source: "vector", dpi, paperDpi: dpi, pageCount };
  } catch (error) {
    if (error instanceof FloornavError) throw error;
    if (/password/i.test(messageOf(error))) throw new FloornavError("the PDF has a password; save a copy without one");
    throw damaged("PDF", messageOf(error));
  } finally {
    library.destroy();
  }
}
