// Ground within the building that was left out: a yard or a light well, or else a room that was taken for one.
import { convexPieces } from "../../geometry/convex-pieces.js";
import { centroidOf, type Ring, ringContains, signedArea } from "../../geometry/ring.js";
import { Frame } from "../../graph/frame.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import type { Built } from "./builder.js";
import { doorPixels } from "./door-width.js";

/** In squares of a door's width, so about 1.5 m². What is smaller is more often a bed, a desk or a duct than a room. */
export const LEAST_ROOM = 2;

/** The outlines among `dropped` that have the building all round them. */
export function yardsAmong(dropped: readonly Ring[] = [], { scale, origin, yaw, floor }: StoreyPlan): Ring[] {
  const frame = new Frame(scale, origin, yaw);
  const isInside = (ring: Ring): boolean =>
    ring
      .map((point) => frame.toLattice(point))
      .every(([x, y]) => x > 1 && y > 1 && x < floor.width - 1 && y < floor.height - 1);
  return dropped.filter((ring) => signedArea(ring) > 0 && isInside(ring));
}

/** A doubt for each yard that could be a room, and has none yet. Nobody is in a yard, so it is never red. */
export function yardDoubts({ graph, plans }: Built): Doubt[] {
  return plans.flatMap((plan, storey) => {
    const isDoubted = (yard: Ring): boolean =>
      graph.doubts.some((doubt) => doubt.storey === storey && ringContains(yard, ...doubt.at));
    return yardsAmong(graph.storeys[storey].dropped, plan)
      .filter((yard) => signedArea(yard) > LEAST_ROOM * (doorPixels(plan) * plan.scale) ** 2 && !isDoubted(yard))
      .map((yard): Doubt => {
        const [largest] = convexPieces(yard).toSorted((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)));
        const message = "this was left out as a yard or a void, but may be a room";
        return { kind: "unnamed-opening", message, at: centroidOf(largest), storey };
      });
  });
}
