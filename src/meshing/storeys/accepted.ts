import { distance } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { StoreyDesign } from "./design.js";
import type { StoreyPlan } from "./storey-plan.js";

/** In door widths: how far a doubt may have moved since it was accepted, as edits and later readings shift it. */
const NEARBY = 2;

/** Each acceptance holds for one doubt: the nearest of its kind, if that is near. */
export function withAccepted(
  doubts: readonly Doubt[],
  storeys: readonly StoreyDesign[],
  plans: readonly StoreyPlan[],
): Doubt[] {
  const chosen = storeys.flatMap(({ accepted = [] }, storey) =>
    accepted.flatMap(({ kind, at }) =>
      doubts
        .filter((doubt) => doubt.storey === storey && doubt.kind === kind)
        .filter((doubt) => distance(doubt.at, at) <= NEARBY * plans[storey].doorWidth * plans[storey].scale)
        .sort((a, b) => distance(a.at, at) - distance(b.at, at))
        .slice(0, 1),
    ),
  );
  return doubts.map((doubt) => {
    const { severe: _, ...calm } = doubt;
    return chosen.includes(doubt) ? { ...calm, accepted: true } : doubt;
  });
}
