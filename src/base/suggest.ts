import { closest } from "fastest-levenshtein";
import { FloornavError, quote } from "./errors.js";

/** The end of a message about an unknown name: the nearest valid one, and all of them if they are few. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return "there are none";
  const lower = valid.map((candidate) => candidate.toLowerCase());
  const nearest = valid[lower.indexOf(closest(name.slice(0, 100).toLowerCase(), lower))];
  return `did you mean ${quote(nearest)}?${valid.length > 1 && valid.length <= 16 ? ` Valid: ${valid.join(", ")}` : ""}`;
}

export function requireOneOf<T extends string>(value: unknown, valid: readonly T[], what: string): T {
  if (valid.includes(value as T)) return value as T;
  throw new FloornavError(`unknown ${what} ${quote(value)}; ${suggest(String(value), valid)}`);
}
