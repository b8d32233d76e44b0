// Whether a storey is at ground level, which decides how it is left.
import type { StoreyEntry } from "../../meshing/building-file/parse-building.js";
import { withOptions, withStorey } from "./building.js";
import type { Workshop } from "./workshop.js";

export type Level = "found" | "ground" | "upper";

const LABELS: Record<Level, string> = {
  found: "Leave the level open",
  ground: "Mark the storey as ground",
  upper: "Study it as an upper floor",
};

export function levelOf({ ground, options }: StoreyEntry): Level {
  return options.upper ? "upper" : ground ? "ground" : "found";
}

export function setLevel(shop: Workshop, level: Level): Promise<void> {
  const { storey } = shop;
  const [ground, upper] = [level === "ground" || undefined, level === "upper" || undefined];
  return shop.reread(LABELS[level], () =>
    withOptions(withStorey(shop.building, storey, { ground }), storey, { upper }),
  );
}

/** Whether a door in its outer wall would lead onto the ground, and not into the air. */
export function isAtGround({ building: { storeys }, graph }: Workshop, storey: number): boolean {
  const { ground, options, elevation } = storeys[storey];
  if (options.upper || ground !== undefined) return Boolean(ground);
  if (graph.exits.length > 0) return graph.exits.some((exit) => exit.storey === storey);
  return storeys.every((other) => Math.abs(other.elevation) >= Math.abs(elevation));
}
