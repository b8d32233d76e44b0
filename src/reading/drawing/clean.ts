import { complement } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { withoutLettering } from "./lettering.js";
import { gaugeOf } from "./stroke-width.js";
import { withoutSwings } from "./swings.js";
import { withoutThinStrokes } from "./thin-strokes.js";

/** The floor with labels, doors and thin strokes taken off it. Every size comes from the drawing itself. */
export function cleanFloor(floor: Runs): { floor: Runs; description: string } {
  const drawn = complement(floor);
  if (drawn.xs.length === 0) return { floor, description: "nothing to clean" };
  const gauge = gaugeOf(drawn);
  const { ink, doorWidth } = withoutSwings(withoutLettering(drawn, gauge), gauge);
  const strokes =
    gauge.wall < 3 ? "thin strokes stay, as the walls are as thin" : `strokes up to ${gauge.wall >> 1} px`;
  return {
    floor: complement(withoutThinStrokes(ink, gauge, doorWidth)),
    description: `cleaned of lettering and door swings; ${strokes}${gauge.wall < 3 ? "" : ` went too, as walls are ${gauge.wall} px`}`,
  };
}
