// The stairs, lifts and voids that were found drawn on a plan.
import { boundsOf, distance, lerp, type Point } from "../geometry/point.js";
import type { PlanSymbol } from "../graph/plan-facts.js";
import { emsOf, type Mark, type Screen, through } from "./room-marks.js";
import type { RoomScene } from "./room-scene.js";
import { INK } from "./scene.js";

const MEANINGS: Record<PlanSymbol["kind"], string> = {
  stair: "a stair, as the plan draws it",
  lift: "a lift, by which nobody leaves",
  void: "a void, where nobody can stand",
};
/** In pixels: the sizes between which a symbol's word is written. */
const [SMALLEST_WORD, LARGEST_WORD] = [3, 11];

export function describeSymbol({ kind }: PlanSymbol): string {
  return MEANINGS[kind];
}

/** A stair is floor, with a room's name on it, so it is only outlined. A lift or a void is tinted, and says what it is. */
export function symbolMarks({ graph }: RoomScene, screen: Screen): Mark[] {
  return (graph.attributes.symbols ?? []).map((symbol) => {
    const { kind, polygon } = symbol;
    const corners = polygon.map((corner) => screen.toScreen(corner));
    const [colour, tip] = [INK[kind], describeSymbol(symbol)];
    const outline = { d: `${through(corners)}Z`, stroke: colour, width: 1.6 };
    if (kind === "stair") return { strokes: [outline], tip };
    const { minX, minY, maxX, maxY } = boundsOf(corners.flat());
    const [low, high]: Point[] = [
      [minX, minY],
      [maxX, maxY],
    ];
    const size = Math.min(LARGEST_WORD, (0.8 * (maxX - minX)) / emsOf(kind), 0.3 * distance(low, high));
    const lettering = { text: kind, at: lerp(low, high, 0.5), size, fill: colour, halo: true };
    return { strokes: [{ ...outline, fill: `${colour}30` }], tip, ...(size >= SMALLEST_WORD && { lettering }) };
  });
}
