// A version 1 file's edits were made on an older reading of a DXF, which cannot be had again. They are fitted to today's.
import { lerp, type Point, type Segment } from "../../geometry/point.js";
import { centroidOf } from "../../geometry/ring.js";
import { Frame } from "../../graph/frame.js";
import { Ruler } from "../rooms/ruler.js";
import type { BuildingDesign, Edit, PartMistake } from "./design.js";
import { groundAt, isInPicture } from "./ground.js";
import type { SoundBuilder, SoundPart } from "./sound-part.js";
import type { StoreyPlan } from "./storey-plan.js";

/** In door widths: how far beside a door's line the ground that it leads to is looked for. */
const BEYOND = 0.8;

/**
 * Brings back ground that a failing edit or stair stands on or leads to, where today's reading drops it as a lift, a
 * void or a yard. An edit that still fails, but lies within the plan, is left out with a severe doubt.
 */
export function fitOlderEdits(
  whole: BuildingDesign,
  plans: readonly StoreyPlan[],
  isOlder: (storey: number) => boolean,
  builder: SoundBuilder,
): SoundPart {
  let [design, best] = [whole, builder.build(whole, plans)];
  const warnings: string[] = [];
  for (const { part } of best.faults)
    for (const { storey, point } of placesOf(part, whole, plans)) {
      if (!isOlder(storey) || !best.faults.some((fault) => fault.part === part)) continue;
      if (groundAt(plans[storey], latticeOf(plans[storey], point)) === "floor") continue;
      const edits: Edit[] = [{ at: part.at, kind: "indoors", point }, ...design.storeys[storey].edits];
      const tried = { ...design, storeys: design.storeys.with(storey, { ...design.storeys[storey], edits }) };
      const built = builder.build(tried, plans);
      if (built.faults.length >= best.faults.length) continue;
      [design, best] = [tried, built];
      warnings.push(
        `${part.at}: this needs ground that is now read as no floor, so that was kept, as by an indoors edit`,
      );
    }

  const storeys = design.storeys.map((storey, k) => {
    const failing = isOlder(k) ? storey.edits.filter((edit) => best.faults.some(({ part }) => part === edit)) : [];
    const lost = failing.filter((edit) => isInPicture(plans[k].floor, latticeOf(plans[k], middleOf(edit))));
    const doubts = lost.map((edit) => {
      const { message } = best.faults.find(({ part }) => part === edit) as PartMistake;
      warnings.push(`${message}; it was left out`);
      const fault = `the ${edit.kind} edit here does not fit the plan as it is read, and was left out; make it again, or delete it`;
      // A wall that has no floor to stand on takes nothing from the answer.
      return { kind: "lost-edit", ...(edit.kind !== "wall" && { severe: true }), message: fault, at: middleOf(edit) };
    });
    return { ...storey, edits: storey.edits.filter((edit) => !lost.includes(edit)), doubts };
  });
  const { result, ...rest } = builder.build({ ...design, storeys }, plans);
  return {
    result: { ...result, report: { ...result.report, warnings: [...result.report.warnings, ...warnings] } },
    ...rest,
  };
}

function latticeOf({ scale, origin, yaw }: StoreyPlan, point: Point): Point {
  return new Frame(scale, origin, yaw).toLattice(point);
}

function middleOf(edit: Edit): Point {
  return "polygon" in edit ? centroidOf(edit.polygon) : "line" in edit ? lerp(...edit.line, 0.5) : edit.point;
}

/** Where a part needs floor. */
function placesOf(
  part: PartMistake["part"],
  { storeys }: BuildingDesign,
  plans: readonly StoreyPlan[],
): { storey: number; point: Point }[] {
  const beside = (storey: number, line: Segment): { storey: number; point: Point }[] => {
    const [ruler, { doorWidth, scale }] = [new Ruler(line), plans[storey]];
    return [-1, 1].map((side) => ({ storey, point: ruler.at(ruler.length / 2, side * BEYOND * doorWidth * scale) }));
  };
  if ("flights" in part) {
    const [low, high] = [part.from, part.to].sort((a, b) => storeys[a].elevation - storeys[b].elevation);
    const [first, last] = [part.flights.at(0), part.flights.at(-1)];
    return first && last ? [...beside(low, first.bottom), ...beside(high, last.top)] : [];
  }
  const storey = storeys.findIndex(({ edits }) => edits.includes(part));
  return "line" in part ? beside(storey, part.line) : [{ storey, point: middleOf(part) }];
}
