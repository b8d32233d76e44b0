// How much floor hangs on each doubt, so that rooms come before the hollows of their furniture.
import { sumOf } from "../../base/statistics.js";
import { ringContains, signedArea } from "../../geometry/ring.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { Built } from "./builder.js";
import { roomUnder, type Trapped } from "./trapped.js";
import { yardsAmong } from "./yards.js";

/** Those with the most floor that is cut off or left out come first. The rest keep their order. */
export function largestFirst(doubts: readonly Doubt[], { graph, plans }: Built, { rooms, nooks }: Trapped): Doubt[] {
  const groupAreas = new Map<number | undefined, number>();
  for (const [{ area }, group] of rooms) groupAreas.set(group, (groupAreas.get(group) ?? 0) + area);
  const yards = plans.map((plan, storey) => yardsAmong(graph.storeys[storey].dropped, plan));
  const stakeOf = (doubt: Doubt): number => {
    // Nothing else can be judged until there is a way out.
    if (doubt.kind === "no-exit") return Number.MAX_VALUE;
    const nook = nooks.find((each) => each.doubt === doubt);
    if (nook) return sumOf(nook.cells, signedArea);
    const room = roomUnder(graph, doubt);
    if (room) return doubt.kind === "unnamed-opening" ? 0 : (groupAreas.get(rooms.get(room)) ?? 0);
    const around = yards[doubt.storey ?? 0].filter((yard) => ringContains(yard, ...doubt.at));
    return around.length > 0 ? Math.min(...around.map(signedArea)) : 0;
  };
  return doubts
    .map((doubt) => ({ doubt, stake: stakeOf(doubt) }))
    .sort((a, b) => b.stake - a.stake)
    .map(({ doubt }) => doubt);
}
