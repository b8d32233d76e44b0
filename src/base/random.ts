import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { FloornavError, quote } from "./errors.js";

/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** A generator that depends on the seed alone. Each `stream` of one seed is independent of the others. */
export function seededRandom(seed: number, stream = 0): Random {
  if (!Number.isSafeInteger(seed)) throw new FloornavError(`a seed must be a whole number, not ${quote(seed)}`);
  const generator = xoroshiro128plus(seed ^ Math.imul(Math.floor(seed / 2 ** 32), 0x9e3779b1));
  // Seeds that are close together start with close outputs; a jump scatters them.
  for (let i = 0; i <= stream; i++) generator.jump();
  return () => uniformFloat64(generator);
}
