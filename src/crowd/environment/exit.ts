import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";

export interface Exit {
  readonly name: string;
  /** Two points for an exit that is a line. */
  readonly polygon: readonly Point[];
  /** In a building of several storeys, the name of its own. */
  readonly storey?: string;
}

/** Where the centre of an agent must come for it to leave by an exit. */
export interface Gate {
  readonly ring: Ring;
  readonly sheet: number;
  /** For an exit on the floor's edge, which no centre can reach: that edge. The ring lies before it. */
  readonly threshold?: Segment;
}
