// Writes small PDFs.

/** An object that is a stream. */
export const stream = (data, entries = "") =>
  `<<${entries}/Length ${data.length}>>\nstream\n${data.toString("latin1")}\nendstream`;

export const form = (content, entries = "") => stream(content, `/Subtype/Form/BBox[-999 -999 999 999]${entries}`);

/** A file of these objects, numbered from 1, of which the first is its catalogue. */
export function pdfOf(objects, trailer = "") {
  let file = "%PDF-1.7\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, body] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${body}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, "latin1");
}

/** One page, on which /F is Helvetica. `objects` are numbered from 5. */
export function onePage(content, options = {}) {
  const { size = [200, 100], page = "", resources = "", fonts = "", catalogue = "", filter = "" } = options;
  const font = `/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>${fonts}>>`;
  return pdfOf(
    [
      `<</Type/Catalog/Pages 2 0 R${catalogue}>>`,
      `<</Type/Pages/Count 1/Kids[3 0 R]/Resources<<${font}${resources}>>>>`,
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${size.join(" ")}]/Contents 4 0 R${page}>>`,
      stream(content, filter),
      ...(options.objects ?? []),
    ],
    options.trailer,
  );
}
