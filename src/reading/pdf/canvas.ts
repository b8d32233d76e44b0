// Gathers what a page draws, in order, and keeps the parts that its clips let through.
import type { Bounds } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { clipAreas, clipStrokes } from "../sheet/clip.js";
import { boxAround } from "../sheet/clip-outline.js";
import { type Area, MOST_POINTS, NO_LAYER, type Origin, type Sheet, type Stroke } from "../sheet/sheet.js";
import { PATTERN_FILL } from "./paint.js";
import { tooManyPoints } from "./survey.js";

/** What lies inside these rings, by the even-odd rule, and inside the outer clip too. */
export interface Clip {
  readonly rings: readonly Ring[];
  readonly outer?: Clip;
}

export class Canvas {
  private readonly strokes: Stroke[] = [];
  private readonly areas: Area[] = [];
  private readonly pictures: Bounds[] = [];
  private readonly unread = new Map<string, { what: string; count: number; origin: Origin }>();
  /** Marks in a row mostly share their clip, and are cut together. */
  private waiting: { clip?: Clip; strokes: Stroke[]; areas: Area[] } = { strokes: [], areas: [] };
  private points = 0;

  addStroke(stroke: Stroke, clip: Clip): void {
    this.prepare(clip, stroke.points.length);
    this.waiting.strokes.push(stroke);
  }

  addArea(area: Area, clip: Clip): void {
    for (const ring of area.rings) this.prepare(clip, ring.length);
    if (area.rings.length > 0) this.waiting.areas.push(area);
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
    return { strokes: this.strokes, areas: this.areas, pictures: this.pictures, unread: [...this.unread.values()] };
  }

  private prepare(clip: Clip, points: number): void {
    this.points += points;
    if (this.points > MOST_POINTS) throw tooManyPoints(MOST_POINTS);
    if (clip !== this.waiting.clip) this.flush(clip);
  }

  private flush(next?: Clip): void {
    const { clip, strokes, areas } = this.waiting;
    for (const stroke of cut(strokes, clip, clipStrokes)) this.strokes.push(stroke);
    for (const area of cut(areas, clip, clipAreas)) this.areas.push(area);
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
