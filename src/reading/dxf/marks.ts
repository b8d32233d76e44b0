import { type Bounds, direction, distance, norm, type Point } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons } from "../../geometry/polygons.js";
import { type Ring, ringContains } from "../../geometry/ring.js";
import { clipAreas, clipStrokes } from "../sheet/clip.js";
import { boxAround } from "../sheet/clip-outline.js";
import { type Area, MOST_POINTS, type Origin, type Sheet, type Stroke, type Text } from "../sheet/sheet.js";
import type { Lettering } from "./lettering.js";
import { tooLarge } from "./limits.js";
import type { Clip } from "./masks.js";
import { type Placement, project, type Vector, within } from "./placement.js";
import { type DxfRecord, damagedDxf } from "./records.js";
import type { Setting } from "./walk.js";

/** Beyond this, products of distances may no longer be finite. */
const FARTHEST = 1e100;
/** The share of a wipeout's size within which a line may count as on its edge. */
const WIPEOUT_MARGIN = 1e-6;

type Cut<Mark> = (marks: readonly Mark[], rings: readonly Ring[], keep: Clip["keep"]) => Mark[];

/** Lettering is kept or hidden whole, as its middle is. */
const clipTexts: Cut<Text> = (texts, rings, keep) =>
  texts.filter(({ at }) => rings.filter((ring) => ringContains(ring, ...at)).length % 2 === Number(keep === "inside"));

function clipped<Mark>(mark: Mark, cut: Cut<Mark>, clips: readonly Clip[]): Mark[] {
  return clips.reduce((left, { rings, keep }) => cut(left, rings, keep), [mark]);
}

/** It hides the marks that were drawn before it: as many of each kind as these numbers say. */
type Wipeout = Clip & Readonly<Record<"strokes" | "areas" | "texts", number>>;

/** The marks of a sheet, in the order in which they are drawn. */
export class Marks {
  private readonly strokes: Stroke[] = [];
  private readonly areas: Area[] = [];
  private readonly texts: Text[] = [];
  private readonly pictures: Bounds[] = [];
  private readonly wipeouts: Wipeout[] = [];
  private points = 0;

  /** Where the points of an entity lie on the plan. */
  place(path: readonly (Point | Vector)[], plane: Placement, record: DxfRecord): Point[] {
    this.points += path.length;
    if (this.points > MOST_POINTS) throw tooLarge(MOST_POINTS, "points; pick fewer layers with --layers");
    const placed = path.map((point) => project(plane, point));
    if (placed.every((point) => Math.abs(point[0]) + Math.abs(point[1]) < FARTHEST)) return placed;
    throw damagedDxf(`${record.place} lies at no finite place`);
  }

  /** Returns what is left of it within the clips. */
  stroke({ points: path, pen, origin }: Stroke, clips: readonly Clip[]): Stroke[] {
    const points = path.filter((point, k) => k === 0 || distance(point, path[k - 1]) > 0);
    const left = points.length > 1 ? clipped({ points, pen, origin }, clipStrokes, clips) : [];
    for (const stroke of left) this.strokes.push(stroke);
    return left;
  }

  area({ rings: outlines, fill, origin }: Area, clips: readonly Clip[]): Area[] {
    const rings = outlines
      .map((ring) => ring.filter((point, k) => distance(point, ring[(k + 1) % ring.length]) > 0))
      .filter((ring) => ring.length > 2);
    const left = rings.length > 0 ? clipped({ rings, fill, origin }, clipAreas, clips) : [];
    this.areas.push(...left);
    return left;
  }

  text({ words, plane, middle, width, height }: Lettering, record: DxfRecord, origin: Origin, setting: Setting): void {
    const axes = within(setting.placement, plane);
    const [[at], [x, y]] = [this.place([middle], axes, record), axes];
    const along = direction([0, 0], [x[0], x[1]]);
    const rise = Math.abs(along[0] * y[1] - along[1] * y[0]);
    const text = { words, at, along, width: width * norm(x[0], x[1]), height: height * rise, origin };
    // Lettering that stands upright is not seen from above.
    if (rise > 0) this.texts.push(...clipped(text, clipTexts, setting.clips));
  }

  /** Places a picture, or a wipeout. */
  cover(outline: Ring, isWipeout: boolean, origin: Origin, clips: readonly Clip[]): void {
    const [strokes, areas, texts] = [this.strokes.length, this.areas.length, this.texts.length];
    const paper = { rings: [outline], fill: { colour: 0xffffff, isPattern: false }, origin };
    for (const { rings } of clipped<Area>(paper, clipAreas, clips))
      if (isWipeout) this.wipeouts.push({ rings, keep: "outside", strokes, areas, texts });
      else this.pictures.push(boxAround(rings));
  }

  /** What the wipeouts leave, without some marks that turned out not to belong. */
  shown(omitted: ReadonlySet<Stroke | Area | Text>): Pick<Sheet, "strokes" | "areas" | "texts" | "pictures"> {
    const { wipeouts } = this;
    const boxes = wipeouts.map(({ rings }): Ring => {
      const { minX, minY, maxX, maxY } = boxAround(rings);
      const margin = WIPEOUT_MARGIN * Math.max(maxX - minX, maxY - minY);
      const [left, low, right, high] = [minX - margin, minY - margin, maxX + margin, maxY + margin];
      return [
        [left, low],
        [right, low],
        [right, high],
        [left, high],
      ];
    });
    const grid = wipeouts.length > 0 ? new PolygonGrid(packPolygons(boxes), 0) : undefined;
    const left = <Mark extends Stroke | Area | Text>(
      kind: "strokes" | "areas" | "texts",
      marks: readonly Mark[],
      cut: Cut<Mark>,
      linesOf: (mark: Mark) => readonly Ring[],
    ): Mark[] => {
      if (!grid) return marks.filter((mark) => !omitted.has(mark));
      return marks.flatMap((mark, index) => {
        if (omitted.has(mark)) return [];
        const { minX, minY, maxX, maxY } = boxAround(linesOf(mark));
        const near = grid.near(minX, minY, maxX, maxY).map((k) => wipeouts[k]);
        return clipped(
          mark,
          cut,
          near.filter((wipeout) => wipeout[kind] > index),
        );
      });
    };
    return {
      strokes: left("strokes", this.strokes, clipStrokes, ({ points }) => [points]),
      areas: left("areas", this.areas, clipAreas, ({ rings }) => rings),
      texts: left("texts", this.texts, clipTexts, ({ at }) => [[at]]),
      pictures: this.pictures,
    };
  }
}
