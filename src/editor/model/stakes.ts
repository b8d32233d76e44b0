// How much floor hangs on each doubt, so that rooms come before the hollows of their furniture.
import { sumOf } from "../../base/statistics.js";
import { ringContains, signedArea } from "../../geometry/ring.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { Built } from "./builder.js";
import { roomUnder, type Trapped } from "./trapped.js";
import { yardsAmong } from "./yards.js";

/** Nothing else can be judged until the size and the place are right, and there is a way out. */
const FIRST = ["scale", "alignment", "no-exit", "no-stair"];

/** The severe come first, and then those with the most floor that is cut off or left out. The rest keep their order. */
export function worstFirst(doubts: readonly Doubt[], { graph, plans }: Built, { rooms, nooks }: Trapped): Doubt[] {
  const groupAreas = new Map<number | undefined, number>();
  for (const [{ area }, group] of rooms) groupAreas.set(group, (groupAreas.get(group) ?? 0) + area);
  const yards = plans.map((plan, storey) => yardsAmong(graph.storeys[storey].dropped, plan));
  const stakeOf = (doubt: Doubt): number => {
    if (FIRST.includes(doubt.kind)) return Number.MAX_VALUE / (1 + FIRST.indexOf(doubt.kind));
    const nook = nooks.find((each) => each.doubt === doubt);
    if (nook) return sumOf(nook.cells, signedArea);
    const room = roomUnder(graph, doubt);
    if (room) return doubt.kind === "unnamed-opening" ? 0 : (groupAreas.get(rooms.get(room)) ?? 0);
    const around = yards[doubt.storey ?? 0].filter((yard) => ringContains(yard, ...doubt.at));
    return around.length > 0 ? Math.min(...around.map(signedArea)) : 0;
  };
  return doubts
    .map((doubt) => ({ doubt, stake: stakeOf(doubt) }))
    .sort((a, b) => Number(Boolean(b.doubt.severe)) - Number(Boolean(a.doubt.severe)) || b.stake - a.stake)
    .map(({ doubt }) => doubt);
}
