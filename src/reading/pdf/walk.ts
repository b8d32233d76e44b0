// Goes through the objects of a page, and of the forms within it, and draws them on a canvas.
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { isWhite } from "../sheet/masks.js";
import { compose, cornersOf, type Matrix, zoomOf } from "../sheet/matrix.js";
import { NO_LAYER, type Origin } from "../sheet/sheet.js";
import { asEvenOdd, TOO_INTRICATE } from "../sheet/winding.js";
import type { Canvas, Clip } from "./canvas.js";
import type { PdfPage } from "./document.js";
import { writtenMatrix } from "./engine.js";
import type { PdfLayers } from "./layers.js";
import { OptionalMarks } from "./optional-marks.js";
import { PATTERN_FILL, Paints } from "./paint.js";
import { linesOf, ringsOf } from "./paths.js";
import { Survey, tooMuch } from "./survey.js";

/** What `FPDFPageObj_GetType` gives. */
const [TEXT, PATH, IMAGE, SHADING, FORM] = [1, 2, 3, 4, 5];
/** The fill mode of `FPDFPath_GetDrawMode` that is not even-odd, nor none. */
const NON_ZERO = 2;
/** Each mark is cut by each of its clips, and a real one has a handful. */
const MOST_CLIPS = 200;

/** Where an object is drawn. */
export interface Setting {
  readonly clip: Clip;
  readonly origin: Origin;
}

export interface TextSetting extends Setting {
  /** How many masks were drawn before it. */
  readonly masksBefore: number;
}

/** The page or the form that is being read. */
interface Holder extends Setting {
  readonly toPlan: Matrix;
  readonly opacity: number;
  /** Whether what lies beneath it may show through its fills. */
  readonly isBlended: boolean;
  readonly survey: Survey;
}

export class Walk {
  /** The text objects that show, by their handles. */
  readonly texts = new Map<number, TextSetting>();
  private readonly paints: Paints;
  /** By the outer clip, and then by the address of a clip's first segment. */
  private readonly clips = new Map<Clip, Map<number, Clip>>();

  constructor(
    private readonly page: PdfPage,
    private readonly layers: PdfLayers,
    private readonly canvas: Canvas,
  ) {
    this.paints = new Paints(page.engine);
  }

  readPage(toPlan: Matrix, clip: Clip): void {
    const { engine, handle, survey } = this.page;
    const objects = Array.from({ length: engine.call.FPDFPage_CountObjects(handle) }, (_, i) =>
      engine.call.FPDFPage_GetObject(handle, i),
    );
    this.read(objects, { toPlan, clip, origin: NO_LAYER, opacity: 1, isBlended: false, survey });
  }

  private read(objects: number[], holder: Holder): void {
    const { engine } = this.page;
    const { call, out } = engine;
    const { survey } = holder;
    const marks = new OptionalMarks(this.page, this.layers, survey.optional, holder.origin);
    let [forms, fills, strokes] = [0, 0, 0];
    for (const object of objects) {
      const type = call.FPDFPageObj_GetType(object);
      const inner = type === FORM ? survey.forms[forms++] : undefined;
      const origin = this.layers.enter(this.page.objects.dictionary(inner?.form, "OC"), marks.originOf(object));
      const isPath = type === PATH && call.FPDFPath_GetDrawMode(object, out, out + 4);
      const [fillMode, isStroked] = isPath ? [engine.integer(0), engine.integer(1)] : [0, 0];
      const fill = fillMode
        ? { isNonZero: fillMode === NON_ZERO, isPattern: survey.fills.patterned.has(fills++) }
        : undefined;
      const stroke = isStroked ? { isPattern: survey.strokes.patterned.has(strokes++) } : undefined;
      if (!origin) {
        // PDFium drops text that is written twice in one place, and must not keep the hidden one.
        call.FPDFPageObj_SetIsActive(object, 0);
        continue;
      }
      const clip = this.clipOf(object, holder);
      if (type === TEXT) {
        if (holder.opacity > 0) this.texts.set(object, { clip, origin, masksBefore: this.canvas.masks.count });
      } else if (type === PATH) this.readPath(object, holder, { clip, origin }, fill, stroke);
      else if (type === IMAGE) this.canvas.addPicture(cornersOf(this.matrixOf(object, holder), [0, 0, 1, 1]), clip);
      else if (type === SHADING) this.readShading(object, holder, { clip, origin });
      else if (type === FORM) this.readForm(object, holder, { clip, origin }, inner);
    }
    const isAstray = ({ count, patterned }: Survey["fills"], seen: number): number =>
      count === seen ? 0 : patterned.size;
    this.canvas.addUnread("patterns", isAstray(survey.fills, fills) + isAstray(survey.strokes, strokes), holder.origin);
    this.canvas.addUnread("forms", survey.forms.length - forms, holder.origin);
    this.canvas.addUnread("soft masks", survey.softMasks, holder.origin);
  }

  private readForm(
    form: number,
    holder: Holder,
    setting: Setting,
    surveyed: Survey["forms"][number] | undefined,
  ): void {
    // A group is made faint as a whole. The objects of any other form have its opacity for their own.
    const isGroup = this.page.objects.get(surveyed?.form, "Group", "S") === "Transparency";
    const { call } = this.page.engine;
    const objects = Array.from({ length: call.FPDFFormObj_CountObjects(form) }, (_, i) =>
      call.FPDFFormObj_GetObject(form, i),
    );
    this.read(objects, {
      ...setting,
      survey: surveyed?.survey ?? new Survey(),
      isBlended: holder.isBlended || (holder.survey.blends && Boolean(call.FPDFPageObj_HasTransparency(form))),
      toPlan: this.matrixOf(form, holder),
      opacity: holder.opacity * (isGroup ? this.paints.opacityOf(form) : 1),
    });
  }

  private readPath(
    path: number,
    holder: Holder,
    { clip, origin }: Setting,
    filled: { isNonZero: boolean; isPattern: boolean } | undefined,
    stroked: { isPattern: boolean } | undefined,
  ): void {
    const { engine } = this.page;
    const { call } = engine;
    const matrix = this.matrixOf(path, holder);
    const lines = linesOf(
      engine,
      call.FPDFPath_CountSegments(path),
      (i) => call.FPDFPath_GetPathSegment(path, i),
      matrix,
    );
    const fill = filled && this.paints.fillOf(path, holder.opacity, filled.isPattern);
    if (fill) {
      const area = { rings: this.enclosedBy(lines, filled.isNonZero, origin), fill, origin };
      const mayHide = isWhite(fill) && !fill.isPattern && holder.opacity === 1 && !holder.isBlended;
      if (mayHide && !call.FPDFPageObj_HasTransparency(path)) this.canvas.addMask(area, clip);
      else this.canvas.addArea(area, clip);
    }
    const pen = stroked && this.paints.penOf(path, zoomOf(matrix), holder.opacity, stroked.isPattern);
    if (pen) for (const points of lines) this.canvas.addStroke({ points, pen, origin }, clip);
  }

  /** Rings for the even-odd rule. */
  private enclosedBy(lines: Point[][], isNonZero: boolean, origin: Origin): Ring[] {
    const rings = ringsOf(lines);
    const plain = isNonZero ? asEvenOdd(rings) : rings;
    if (!plain) this.canvas.addUnread(TOO_INTRICATE, 1, origin);
    return plain ?? rings;
  }

  /** A shading fills all of its clip. */
  private readShading(shading: number, holder: Holder, { clip, origin }: Setting): void {
    const { engine } = this.page;
    const { out } = engine;
    engine.call.FPDFPageObj_GetBounds(shading, out, out + 4, out + 8, out + 12);
    const corners = cornersOf(
      holder.toPlan,
      [0, 1, 2, 3].map((i) => engine.float(i)),
    );
    this.canvas.addArea({ rings: [corners], fill: PATTERN_FILL, origin }, clip);
  }

  private matrixOf(object: number, { toPlan }: Holder): Matrix {
    const { engine } = this.page;
    engine.call.FPDFPageObj_GetMatrix(object, engine.out);
    return compose(toPlan, writtenMatrix(engine));
  }

  /** Objects under one clip share its segments in PDFium's memory, and so share one `Clip` here. */
  private clipOf(object: number, holder: Holder): Clip {
    const { engine } = this.page;
    const { call } = engine;
    const paths = call.FPDFPageObj_GetClipPath(object);
    const count = call.FPDFClipPath_CountPaths(paths);
    if (count > MOST_CLIPS) throw tooMuch(`nests more clips than the limit of ${MOST_CLIPS}`);
    let { clip } = holder;
    for (let k = 0; k < count; k++) {
      const segmentAt = (i: number): number => call.FPDFClipPath_GetPathSegment(paths, k, i);
      const inner = this.clips.get(clip) ?? new Map<number, Clip>();
      let next = inner.get(segmentAt(0));
      if (!next) {
        const lines = linesOf(engine, call.FPDFClipPath_CountPathSegments(paths, k), segmentAt, holder.toPlan);
        for (const line of lines) this.canvas.count(line.length);
        const rings = this.enclosedBy(lines, !holder.survey.evenOddClips.has(lines.length), holder.origin);
        next = { rings, outer: clip };
        this.clips.set(clip, inner.set(segmentAt(0), next));
      }
      clip = next;
    }
    return clip;
  }
}
