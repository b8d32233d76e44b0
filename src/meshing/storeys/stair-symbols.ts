// The `stair` and `noStair` edits, which correct the stairs that were read from a plan.
import type { Point } from "../../geometry/point.js";
import { type Ring, ringContains } from "../../geometry/ring.js";
import type { Frame } from "../../graph/frame.js";
import type { PlanSymbol } from "../../graph/plan-facts.js";
import type { BuildOptions } from "../pipeline/options.js";
import type { Edit } from "./design.js";

/** Such an edit, less where it was written. */
export type StairMark = { readonly polygon: Ring } | { readonly point: Point };

export function stairMarksOf(edits: readonly Edit[]): StairMark[] {
  return edits.flatMap((edit): StairMark[] =>
    edit.kind === "stair" ? [{ polygon: edit.polygon }] : edit.kind === "noStair" ? [{ point: edit.point }] : [],
  );
}

/** The marks that a storey's reading rests on: an upper floor's stairs decide its floor and its exits. */
export function marksToRead({ upper }: BuildOptions, edits: readonly Edit[] = []): StairMark[] | undefined {
  const marks = upper ? stairMarksOf(edits) : [];
  return marks.length > 0 ? marks : undefined;
}

/** The symbols are on the lattice, and the marks in the world. */
export function withStairMarks(read: readonly PlanSymbol[], marks: readonly StairMark[], frame: Frame): PlanSymbol[] {
  const denials = marks.flatMap((mark) => ("point" in mark ? [frame.toLattice(mark.point)] : []));
  const added = marks.flatMap((mark) => ("polygon" in mark ? [mark.polygon.map((at) => frame.toLattice(at))] : []));
  return [
    ...read.filter(({ kind, polygon }) => kind !== "stair" || !denials.some((at) => ringContains(polygon, ...at))),
    ...added.map((polygon) => ({ kind: "stair" as const, polygon })),
  ];
}
