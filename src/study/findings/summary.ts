import { plural } from "../../base/text.js";
import { oneLine } from "../../graph/wording.js";
import { farthestRoom, isTrappedAtMost, worstQueue } from "./figures.js";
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
  const queue = worstQueue([...report.exits, ...report.doors]);
  const farthest = farthestRoom(report.rooms);
  const [loss] = closures.toSorted(
    (a, b) => b.trapped - a.trapped || (b.time.mean ?? Infinity) - (a.time.mean ?? Infinity),
  );
  const cost = [
    loss?.trapped > trapped && `${loss.trapped} trapped`,
    loss && loss.time.mean !== null && seconds(loss.time.mean),
    loss?.unfinished > 0 && `${plural(loss.unfinished, "run")} did not finish`,
  ];
  return [
    `time:     ${[`${seconds(time.mean)} for ${who} to leave (${spread}; ${seconds(report.handCalculation)} by hand)`, ...lost].filter(Boolean).join("; ")}`,
    `queue:    ${queue ? `longest at ${doorInWords(queue)}, with ${persons(Math.max(1, queue.longestQueue))} and a wait of ${seconds(queue.longestWait)}` : "none"}`,
    `way out:  longest from ${farthest.name}, ${metres(farthest.travelDistance)}`,
    ...(loss ? [`closures: worst without ${loss.exit}, ${cost.filter(Boolean).join("; ")}`] : []),
  ].map(oneLine);
}
