// A graph's `fromPlan`, `scaleFrom` and `symbols`. Users could give attributes those names before floornav did.
import { FloornavError, quote } from "../base/errors.js";
import { type Fields, fields, list, points, text } from "./json-values.js";

/** Floornav writes the three together, so where one is missing the others are a user's own, and may hold anything. */
export function checkPlanFacts({ fromPlan, scaleFrom, symbols }: Fields, prefix: string): void {
  if ([fromPlan, scaleFrom, symbols].includes(undefined)) return;
  if (!isTransform(fromPlan)) throw new FloornavError(`${prefix}fromPlan must be six numbers, not ${quote(fromPlan)}`);
  text(scaleFrom, `${prefix}scaleFrom`);
  for (const [k, value] of list(symbols, `${prefix}symbols`).entries()) {
    const what = `${prefix}symbols[${k}]`;
    const { kind, polygon } = fields(value, what);
    text(kind, `${what}.kind`);
    if (points(polygon, `${what}.polygon`).length < 3)
      throw new FloornavError(`${what}.polygon needs three corners or more`);
  }
}

function isTransform(value: unknown): boolean {
  return Array.isArray(value) && value.length === 6 && value.every(Number.isFinite);
}
