import { InvalidArgumentError } from "commander";
import { parseDecimal } from "../base/text.js";
import type { Point } from "../geometry/point.js";
import type { Position } from "../graph/position.js";

export function toNumber(text: string): number {
  const value = parseDecimal(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError("Give a number, such as 0.05.");
  return value;
}

export function toScale(text: string): number | string {
  if (text === "auto" || /[:/=]/.test(text)) return text;
  const value = parseDecimal(text);
  if (Number.isNaN(value))
    throw new InvalidArgumentError("Give a number, such as 0.05, or auto, or a ratio such as 1:100.");
  return value;
}

export function toPoint(text: string): Point {
  const parts = text.split(",").map(parseDecimal);
  if (parts.length !== 2 || parts.some(Number.isNaN))
    throw new InvalidArgumentError("Give two numbers as x,y, such as 3.5,-2.");
  return [parts[0], parts[1]];
}

export function toBox(text: string): number[] {
  const parts = text.split(",").map(parseDecimal);
  if (parts.length !== 4 || parts.some(Number.isNaN))
    throw new InvalidArgumentError("Give two opposite corners as x0,y0,x1,y1, such as 40,60,900,700.");
  return parts;
}

/** A storey's name may hold commas. */
export function toPosition(text: string): Position {
  const [x, y, ...rest] = text.split(",");
  const [point, storey] = [toPoint(`${x},${y}`), rest.join(",").trim()];
  return storey === "" ? point : [...point, storey];
}

/** For an option that may be given more than once. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
