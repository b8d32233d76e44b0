import type { Layout, Room } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { isAccepted } from "./accepting.js";
import type { Built } from "./builder.js";
import type { Building } from "./building.js";
import { worstFirst } from "./stakes.js";
import { findTrapped, type Nook } from "./trapped.js";
import { yardDoubts } from "./yards.js";

interface Review {
  readonly graph: Euclidean2DNavigationGraph;
  readonly trapped: ReadonlyMap<Room, number>;
  readonly nooks: readonly Nook[];
}

/** What is red, and the graph with the doubts that the page lists. */
export function reviewed(building: Building, built: Built): Review {
  const { data } = built.graph;
  const trapped = findTrapped(built.graph);
  const own = [...trapped.doubts, ...yardDoubts(built)].filter((doubt) => !isAccepted(doubt, building, built));
  const doubts = worstFirst([...built.graph.doubts.filter(({ accepted }) => !accepted), ...own], built, trapped);
  const graph = Euclidean2DNavigationGraph.wrap({ ...data, layout: { ...(data.layout as Layout), doubts } });
  return { graph, trapped: trapped.rooms, nooks: trapped.nooks };
}
