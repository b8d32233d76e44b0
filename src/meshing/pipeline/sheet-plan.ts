// The lines of a page → its reading, on a lattice that divides the pixels of the page's picture.
import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import type { Bounds } from "../../geometry/point.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { complement } from "../../reading/mask/morphology.js";
import { lengthOf, rescaled } from "../../reading/roles/marks.js";
import { findScale, LARGEST, type ScaleFinding, SMALLEST } from "../../reading/scale/find-scale.js";
import { Grid } from "../../reading/structure/grid.js";
import { takeApart } from "../../reading/structure/linework.js";
import { doorFinder, recogniseSheet } from "../../reading/structure/recognise-sheet.js";
import type { RoomLabel } from "../../reading/symbols/labels.js";
import type { BuildOptions } from "./options.js";
import type { PlanReading } from "./plan-reading.js";
import { layerReport, marksOf, type SheetMarks, type SheetSource } from "./sheet-marks.js";

/** In metres: the lattice is made about this fine, so that a door's width is right to a few centimetres. */
const FINE_PIXEL = 0.022;
/** But it has no more pixels than this, nor on one side, as the largest plans would take too long. */
const [MOST_PIXELS, LONGEST_SIDE] = [100e6, 30_000];
/** In pixels. A hospital's lines come to a few million. */
const MOST_INK = 2e8;
/** As a ratio: a given scale at which the plan's own evidence is this far out is not used to tell walls and doors. */
const MOST_DISAGREEMENT = 1.6;
/** A guess from the doors is good to three figures; written evidence keeps all that it has. */
const [GUESSED_FIGURES, EXACT_FIGURES] = [3, 9];

export function requireFewLines(pixels: number): void {
  if (pixels > MOST_INK)
    throw new FloornavError("the drawing has too many lines to read; pick those of the plan with --layers or --crop");
}

export class NoBuilding extends FloornavError {
  constructor() {
    super(
      "no building was found, as no walls enclose a room; check --page, name the walls as in --layers '*,NAME=wall', or leave out --drawing to read every line as it is",
    );
  }
}

export function labelsOn(labels: readonly RoomLabel[], { pixel }: Grid): RoomLabel[] {
  return labels.map((label) => ({
    ...label,
    at: [label.at[0] / pixel, label.at[1] / pixel],
    height: label.height / pixel,
  }));
}

/** A page's lines, and the scale that they give. */
export class PageLines {
  readonly read: SheetMarks;
  private readonly page: Bounds;
  /** Pixels of the picture to a plan unit. */
  private readonly zoom: number;
  private finding?: { readonly scale?: ScaleFinding };

  constructor(
    private readonly source: SheetSource,
    private readonly picture: Pick<Pixels, "width" | "height">,
    options: BuildOptions,
  ) {
    this.read = marksOf(source, options);
    this.page = source.sheet.page as Bounds;
    this.zoom = picture.width / (this.page.maxX - this.page.minX);
  }

  private get found(): ScaleFinding | undefined {
    const { withNotes, marks, size } = this.read;
    this.finding ??= { scale: size > 0 ? findScale(this.source.sheet, withNotes, size, doorFinder(marks)) : undefined };
    return this.finding.scale;
  }

  /** What the page says of its scale, for `--scale auto`. */
  get scale(): Pick<PlanReading, "scale" | "scaleFrom" | "warnings"> {
    const { found, read, zoom } = this;
    if (!found) return {};
    const across = (metres: number): string => `${formatNumber(read.size * metres, 1)} m across`;
    const value = Number((found.metres / zoom).toPrecision(found.from === "doors" ? GUESSED_FIGURES : EXACT_FIGURES));
    const warnings = found.overruled.map(
      ({ basis, metres }) =>
        `${basis} would make the sheet ${across(metres)}, and was overruled by ${found.basis}, at which it is ${across(found.metres)}; if that is wrong, give --scale`,
    );
    return { scale: { value, basis: found.basis }, scaleFrom: found.from, warnings };
  }

  /** Undefined if no scale is known at which it could be a building. `stated` is in metres to a pixel of the picture. */
  recognise(stated: number | undefined, trustsStated = false): PlanReading | undefined {
    const { read, zoom, page, picture, source } = this;
    const given = stated === undefined ? undefined : stated * zoom;
    const fits = given !== undefined && read.size * given >= SMALLEST && read.size * given <= LARGEST;
    const own = fits && trustsStated ? undefined : this.found;
    const agrees = fits && (!own || Math.abs(Math.log(own.metres / given)) < Math.log(MOST_DISAGREEMENT));
    const metres = agrees ? given : own?.metres;
    if (metres === undefined) return undefined;

    const { width, height } = picture;
    const most = Math.min(Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
    const fineness = Math.max(1, Math.min(Math.floor(most), Math.round(metres / zoom / FINE_PIXEL)));
    const grid = new Grid(width * fineness, height * fineness, metres / zoom / fineness);
    requireFewLines(lengthOf(read.marks.shapes) * zoom * fineness);
    const marks = rescaled(read.marks, [page.minX, -page.maxY], metres);
    const work = takeApart(marks);
    const { drawing, check, walls } = recogniseSheet(work, grid);
    const scale = stated === undefined ? this.scale : {};
    return {
      floor: complement(drawing.obstacles),
      seeds: [],
      markerArea: 0,
      isCad: source.sheet.format !== "picture",
      description: `${drawing.style} (${source.sheet.format === "picture" ? "traced" : "recognised"})`,
      drawing,
      check,
      inkKept: 1,
      fineness,
      labels: labelsOn(work.labels, grid),
      layers: layerReport(source, marks, work, walls),
      ...scale,
      warnings: [...(scale.warnings ?? []), ...read.warnings],
    };
  }
}
