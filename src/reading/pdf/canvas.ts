// Gathers what a page draws, in order, and keeps the parts that its clips and masks let through.
import type { Bounds } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { clipAreas, clipStrokes } from "../sheet/clip.js";
import { boxAround } from "../sheet/clip-outline.js";
import { Masks, TOO_MANY_MASKS } from "../sheet/masks.js";
import { type Area, MOST_POINTS, NO_LAYER, type Origin, type Sheet, type Stroke } from "../sheet/sheet.js";
import { PATTERN_FILL } from "./paint.js";
import { tooManyPoints } from "./survey.js";

/** What lies inside these rings, by the even-odd rule, and inside the outer clip too. */
export interface Clip {
  readonly rings: readonly Ring[];
  readonly outer?: Clip;
}

export class Canvas {
  readonly masks: Masks;
  /** The marks in batches, each with the number of masks that were drawn before it. */
  private readonly drawn: { strokes: Stroke[]; areas: Area[]; from: number }[] = [];
  private readonly pictures: Bounds[] = [];
  private readonly unread = new Map<string, { what: string; count: number; origin: Origin }>();
  /** Marks in a row mostly share their clip, and are cut together. */
  private waiting: { clip?: Clip; strokes: Stroke[]; areas: Area[] } = { strokes: [], areas: [] };
  private points = 0;

  constructor(paper: Bounds) {
    this.masks = new Masks(paper);
  }

  addStroke(stroke: Stroke, clip: Clip): void {
    this.prepare(clip, stroke.points.length);
    this.waiting.strokes.push(stroke);
  }

  addArea(area: Area, clip: Clip): void {
    for (const ring of area.rings) this.prepare(clip, ring.length);
    if (area.rings.length > 0) this.waiting.areas.push(area);
  }

  /** An area that also hides what was drawn before it. */
  addMask(area: Area, clip: Clip): void {
    this.flush();
    for (const shown of cut([area], clip, clipAreas)) {
      for (const ring of shown.rings) this.count(ring.length);
      this.masks.add(shown.rings);
      this.drawn.push({ strokes: [], areas: [shown], from: this.masks.count });
    }
  }

  addPicture(corners: Ring, clip: Clip): void {
    const [shown] = cut([{ rings: [corners], fill: PATTERN_FILL, origin: NO_LAYER }], clip, clipAreas);
    if (shown) this.pictures.push(boxAround(shown.rings));
  }

  addUnread(what: string, count: number, origin: Origin): void {
    const key = `${what}\n${origin.layer}`;
    if (count > 0) this.unread.set(key, { what, count: count + (this.unread.get(key)?.count ?? 0), origin });
  }

  finish(): Pick<Sheet, "strokes" | "areas" | "pictures" | "unread"> {
    this.flush();
    const { masks, drawn } = this;
    const strokes = drawn.flatMap((batch) => batch.strokes.flatMap((stroke) => masks.leftOfStroke(stroke, batch.from)));
    const areas = drawn.flatMap((batch) => batch.areas.flatMap((area) => masks.leftOfArea(area, batch.from)));
    if (masks.gaveUp) this.addUnread(TOO_MANY_MASKS, masks.count, NO_LAYER);
    return { strokes, areas, pictures: this.pictures, unread: [...this.unread.values()] };
  }

  /** Counts points toward the limit. */
  count(points: number): void {
    this.points += points;
    if (this.points > MOST_POINTS) throw tooManyPoints(MOST_POINTS);
  }

  private prepare(clip: Clip, points: number): void {
    this.count(points);
    if (clip !== this.waiting.clip) this.flush(clip);
  }

  private flush(next?: Clip): void {
    const { clip, strokes, areas } = this.waiting;
    if (clip)
      this.drawn.push({
        strokes: cut(strokes, clip, clipStrokes),
        areas: cut(areas, clip, clipAreas),
        from: this.masks.count,
      });
    this.waiting = { clip: next, strokes: [], areas: [] };
  }
}

function cut<T>(
  marks: T[],
  clip: Clip | undefined,
  by: (marks: T[], rings: readonly Ring[], keep: "inside") => T[],
): T[] {
  let left = marks;
  for (let each = clip; each && left.length > 0; each = each.outer) left = by(left, each.rings, "inside");
  return left;
}
