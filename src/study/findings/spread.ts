// What a sample of times says.
import { sumOf } from "../../base/statistics.js";
import type { Times } from "./report.js";

/** The runs are enough when the mean is known to within this share of itself... */
export const ENOUGH = 0.05;
/** ...and there are at least so many, as fewer say too little of the spread. */
const FEWEST = 5;
/** Student's t for 95% on two sides, at 1 to 9 degrees of freedom. */
const STUDENT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];
const NORMAL = 1.95996;

export function timesOf(sample: readonly number[]): Times {
  const sorted = sample.toSorted((a, b) => a - b);
  const count = sorted.length;
  const mean = sumOf(sorted, Number) / count;
  const sd = Math.sqrt(sumOf(sorted, (time) => (time - mean) ** 2) / Math.max(1, count - 1));
  return { mean, sd, min: sorted[0], p95: sorted[Math.ceil(0.95 * count - 1e-9) - 1], max: sorted[count - 1] };
}

/** Half the width of the mean's 95% confidence interval, for two runs or more. */
export function marginOf(sd: number, count: number): number {
  const freedom = count - 1;
  const z = NORMAL;
  // Beyond the table, Fisher's expansion is right to three decimals.
  const t =
    STUDENT[freedom - 1] ??
    z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2) + 2.56 / freedom ** 3;
  return (t * sd) / Math.sqrt(count);
}

export function runsNeededFor({ mean, sd }: Times): number {
  let count = Math.max(FEWEST, Math.floor(((NORMAL * sd) / (ENOUGH * mean)) ** 2));
  while (marginOf(sd, count) > ENOUGH * mean) count++;
  return count;
}
