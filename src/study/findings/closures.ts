// What the loss of an exit costs, in words.
import { plural } from "../../base/text.js";
import { seconds } from "./phrases.js";
import type { ClosureFigures, EvacuationReport } from "./report.js";

/** Those that trap most come first, and then the slowest. One that has no time is slower than any. */
export function worstFirst(closures: readonly ClosureFigures[]): ClosureFigures[] {
  const timeOf = ({ time }: ClosureFigures): number => time.mean ?? Number.MAX_VALUE;
  return closures.toSorted((a, b) => b.trapped - a.trapped || timeOf(b) - timeOf(a));
}

/** As "31 trapped; 58 s". The trapped come first, as the time leaves them out. */
export function outcomeOf({ trapped, time, unfinished }: ClosureFigures, report: EvacuationReport): string {
  const parts = [
    trapped > report.trapped && `${trapped} trapped`,
    time.mean !== null && seconds(time.mean),
    unfinished > 0 && `${plural(unfinished, "run")} did not finish`,
  ];
  return parts.filter(Boolean).join("; ");
}
