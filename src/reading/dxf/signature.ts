import { FloornavError } from "../../base/errors.js";

export const BINARY_SENTINEL = "AutoCAD Binary DXF\r\n\x1a\0";

const OTHER_FORMATS: [name: string, start: RegExp][] = [
  ["a DWG", /^AC(10\d\d|[12]\.\d)/],
  ["an IFC or STEP file", /^\s*ISO-10303-21;/],
];

export function headOf(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

/** Tells a DXF by its first bytes, and refuses the CAD formats that are not read. */
export function isDxf(bytes: Uint8Array): boolean {
  const head = headOf(bytes, 256);
  if (head.startsWith(BINARY_SENTINEL)) return true;
  const text = head.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replaceAll("\0", "");
  const other = OTHER_FORMATS.find(([, start]) => start.test(text));
  if (other)
    throw new FloornavError(
      `this is ${other[0]}, which cannot be read; export the plan as DXF or PDF from its program`,
    );
  return /^\s*(0[ \t]*[\r\n]\s*SECTION|999[ \t]*[\r\n])/i.test(text);
}
