import { plural } from "../../base/text.js";
import { oneLine } from "../../graph/wording.js";
import { outcomeOf, worstFirst } from "./closures.js";
import { whyProvisional } from "./doubts.js";
import { farthestRoom, isTrappedAtMost, LEAST_SHOWN, worstQueue } from "./figures.js";
import { doorInWords, metres, persons, seconds } from "./phrases.js";
import type { EvacuationReport } from "./report.js";

/** A study's answer in a few lines. */
export function describeStudy(report: EvacuationReport): string[] {
  const { people, trapped, runs, unfinished, time, closures } = report;
  const [atLeast, upTo] = isTrappedAtMost(report) ? ["at least ", "up to "] : ["", ""];
  const who = trapped > 0 ? `${atLeast}${people - trapped} of ${persons(people)}` : persons(people);
  const spread =
    runs - unfinished > 1
      ? `${seconds(time.min)} to ${seconds(time.max)} in ${plural(runs - unfinished, "run")}`
      : "1 run";
  const lost = [
    trapped > 0 && `${upTo}${trapped} trapped`,
    unfinished > 0 && `${plural(unfinished, "run")} did not finish`,
  ];
  const doors = [...report.exits, ...report.doors];
  const [queue, wait] = [worstQueue(doors), worstQueue(doors, LEAST_SHOWN)];
  const noQueue = wait ? `only brief waits, of ${seconds(wait.longestWait)} at most` : "none";
  const farthest = farthestRoom(report.rooms);
  const [loss] = worstFirst(closures);
  return [
    ...(report.provisional ? [`PROVISIONAL: ${whyProvisional(report.doubts)}; see the warnings`] : []),
    `time:     ${[`${seconds(time.mean)} for ${who} to leave (${spread}; ${seconds(report.handCalculation)} by hand)`, ...lost].filter(Boolean).join("; ")}`,
    `queue:    ${queue ? `longest at ${doorInWords(queue)}, with ${persons(Math.max(1, queue.longestQueue))} and a wait of ${seconds(queue.longestWait)}` : noQueue}`,
    `way out:  longest from ${farthest.name}, ${metres(farthest.travelDistance)}`,
    ...(loss ? [`closures: worst without ${loss.exit}, ${outcomeOf(loss, report)}`] : []),
  ].map(oneLine);
}
