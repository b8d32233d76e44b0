// Gathers what has height, until the whole drawing tells where its floor is.
import type { Area, Origin, Pen, Stroke } from "../sheet/sheet.js";
import type { Face } from "./figure.js";
import { bodyAmong, linesOfFace, type Upright, uprightOf } from "./heights.js";
import type { Marks } from "./marks.js";
import type { Clip } from "./masks.js";

/** Fewer upright lines than two boxes have are slips of a flat drawing. */
const FEWEST_WIRES = 8;
const HIGHER_STOREYS = "3D walls above the lowest storey";

/** A face in the drawing's own coordinates, and how to draw it. */
interface PlacedFace extends Face {
  readonly pen: Pen;
  readonly origin: Origin;
  readonly clips: readonly Clip[];
}

/** A flat entity that is drawn upward by its thickness, and the marks that it has made. */
interface Extrusion extends Upright {
  readonly origin: Origin;
  readonly marks: readonly (Stroke | Area)[];
}

export class Relief {
  readonly faces: PlacedFace[] = [];
  readonly extrusions: Extrusion[] = [];
  /** The origins of lines that run straight up, as the edges of a wireframe do. */
  readonly wires: Origin[] = [];

  /** Draws the faces, and returns the marks of the extrusions that are overhead. `unit` is the header's, in metres. */
  settle(marks: Marks, unit: number | undefined, unread: (what: string, origin: Origin) => void): Set<Stroke | Area> {
    const uprights = this.faces.map(uprightOf);
    const body = bodyAmong([...uprights.filter((upright) => upright !== undefined), ...this.extrusions], unit);
    const isOverhead = (upright: Upright | undefined, origin: Origin): boolean => {
      if (!body || !upright || upright.low < body.head) return false;
      if (upright.high - upright.low >= body.wall) unread(HIGHER_STOREYS, origin);
      return true;
    };

    // Faces that meet, or stand on one another, give the same line.
    const drawn = new Map<Origin, Set<string>>();
    for (const [k, face] of this.faces.entries()) {
      const { pen, origin, clips } = face;
      if (isOverhead(uprights[k], origin)) continue;
      const known = drawn.get(origin) ?? new Set();
      drawn.set(origin, known);
      for (const points of linesOfFace(face, body)) {
        const key = `${points.map(String).sort()}`;
        if (!known.has(key)) marks.stroke({ points, pen, origin }, clips);
        known.add(key);
      }
    }
    if (this.wires.length >= FEWEST_WIRES)
      for (const origin of this.wires)
        unread("the heights of a 3D wireframe, which is read as seen from above", origin);
    return new Set(this.extrusions.flatMap((each) => (isOverhead(each, each.origin) ? each.marks : [])));
  }
}
