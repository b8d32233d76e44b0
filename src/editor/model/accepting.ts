// Doubts that the user has looked at, and found right as they are.
import { distance } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { Accepted } from "../../meshing/storeys/design.js";
import type { Built } from "./builder.js";
import { type Building, rounded, withStorey } from "./building.js";
import { doorPixels } from "./door-width.js";

export function withAccepted(building: Building, { plans }: Built, { kind, at, storey = 0 }: Doubt): Building {
  const { accepted = [] } = building.storeys[storey];
  return withStorey(building, storey, { accepted: [...accepted, { kind, at: rounded(at, plans[storey].scale) }] });
}

export function withoutAccepted(building: Building, storey: number, doubt: Accepted): Building {
  return withStorey(building, storey, {
    accepted: building.storeys[storey].accepted?.filter((each) => each !== doubt),
  });
}

/** For the doubts that only the editor raises. The build marks its own. */
export function isAccepted({ kind, at, storey = 0 }: Doubt, { storeys }: Building, { plans }: Built): boolean {
  const reach = (doorPixels(plans[storey]) * plans[storey].scale) / 2;
  return (storeys[storey].accepted ?? []).some((each) => each.kind === kind && distance(each.at, at) <= reach);
}
