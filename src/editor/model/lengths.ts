import { FloornavError, quote } from "../../base/errors.js";
import { parseDecimal } from "../../base/text.js";

const METRES: Record<string, number> = { "": 1, m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254 };
const SIGNS: Record<string, string> = { "'": "ft", "′": "ft", "’": "ft", '"': "in", "″": "in", "”": "in" };

/** A length as a person types it, such as 3.5, 3,5 m, 3500 mm or 11' 6", in metres. */
export function parseLength(typed: string): number {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/['′’"″”]/g, (sign) => SIGNS[sign]);
  const [, feet, inches] = /^(\d+)\s*ft[\s-]*([\d.]+)\s*(?:in)?$/.exec(text) ?? [];
  const [, digits = "", unit = ""] = /^(.*?)\s*([a-z]*)$/.exec(text) ?? [];
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new FloornavError(
      `${quote(digits)} can be read in two ways; write ${digits.replace(",", "")} or ${digits.replace(",", ".")}`,
    );
  const metres = feet
    ? Number(feet) * METRES.ft + parseDecimal(inches) * METRES.in
    : parseDecimal(digits.replace(",", ".")) * METRES[unit];
  if (Number.isNaN(metres)) throw new FloornavError(`${quote(typed)} is no length; write it as 3.5, 350 cm or 11' 6"`);
  return Number(metres.toPrecision(12));
}

/** In degrees. */
export function parseAngle(typed: string): number {
  const degrees = parseDecimal(typed.replace("°", "").replace(",", ".").trim());
  if (Math.abs(degrees) <= 360) return degrees;
  throw new FloornavError(`give degrees from -360 to 360, not ${quote(typed)}`);
}

/** A whole number of at least `least`; none for an empty field. */
export function parseCount(typed: string, least: number): number | undefined {
  if (typed.trim() === "") return undefined;
  if (/^\s*\d{1,9}\s*$/.test(typed) && Number(typed) >= least) return Number(typed);
  throw new FloornavError(`give a whole number of ${least} or more, in digits alone, not ${quote(typed)}`);
}
