import { distance, lerp, norm } from "../../geometry/point.js";
import type { Mesh } from "./mesh.js";

/**
 * Lengths along slopes. Folded flat, a flight is longer than in plan, and pushes away all that lies beyond it. So a
 * straight way is as long as its plan plus a *shift*: the stretch at its end, less the stretch at its start, plus the
 * jump of each edge that it crosses. Searches decide what is in sight on the plan, and carry the shift along.
 */
export class Unfolding {
  /** x, y for each edge: what crossing it, out of its cell, adds to a shift. */
  readonly jumps: Float64Array;
  /** The most by which a flight is longer than its plan. */
  readonly mostStretch: number;
  /** Room for x, y of each vertex of a corridor that is folded flat. */
  readonly scratch: Float64Array;
  /** For each sheet a vector w and a number c, such that the stretch at p is (w·p − c) w. */
  private readonly forms: Float64Array;
  private readonly sheetOf: Int32Array;

  constructor(mesh: Mesh) {
    const { sheets, sheetOf, twin, cellOf } = mesh;
    this.sheetOf = sheetOf;
    this.forms = new Float64Array(3 * sheets.length);
    let most = 0;
    for (const [sheet, { flight, gradient }] of sheets.entries()) {
      if (!flight) continue;
      const slope = norm(...gradient);
      const excess = norm(1, slope) - 1;
      const [wx, wy] = gradient.map((part) => (part * Math.sqrt(excess)) / slope);
      const foot = lerp(...flight.bottom, 0.5);
      this.forms.set([wx, wy, wx * foot[0] + wy * foot[1]], 3 * sheet);
      most = Math.max(most, excess * distance(foot, lerp(...flight.top, 0.5)));
    }
    this.mostStretch = most;
    this.scratch = new Float64Array(2 * twin.length);
    this.jumps = new Float64Array(2 * twin.length);
    for (let e = 0; e < twin.length; e++) {
      if (!mesh.isJoin(e)) continue;
      const [x, y] = lerp(...mesh.ends(e), 0.5);
      for (const axis of [0, 1])
        this.jumps[2 * e + axis] = this.stretch(cellOf[e], x, y, axis) - this.stretch(cellOf[twin[e]], x, y, axis);
    }
  }

  /** How far a point of a cell moves along x (0) or y (1) when its own sheet is folded flat. */
  stretch(cell: number, x: number, y: number, axis: number): number {
    const { forms } = this;
    const at = 3 * this.sheetOf[cell];
    return (forms[at] * x + forms[at + 1] * y - forms[at + 2]) * forms[at + axis];
  }
}
