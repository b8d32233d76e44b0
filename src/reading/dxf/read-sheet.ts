// Reads a DXF into the one vector form.
import { quote } from "../../base/errors.js";
import type { LayerFilter, Origin, Sheet, SheetLayer } from "../sheet/sheet.js";
import { isDimension } from "./blocks.js";
import { bareDimension } from "./dimensions.js";
import { type DxfDocument, type Entity, parseDxf } from "./document.js";
import { drawFigure } from "./draw-figure.js";
import type { Figure } from "./figure.js";
import { FIGURES } from "./figures.js";
import { layersOf } from "./layers.js";
import { LETTERINGS } from "./lettering.js";
import { requireBounded } from "./limits.js";
import { Marks } from "./marks.js";
import { coverOf } from "./masks.js";
import { PenCase } from "./pens.js";
import { within } from "./placement.js";
import { Relief } from "./relief.js";
import { PASSED_OVER, spacesOf } from "./spaces.js";
import { type Setting, type Visitor, walk } from "./walk.js";

export interface DxfOptions {
  /** By default, the layers that are neither frozen nor off. */
  readonly wants?: LayerFilter;
  /** Whether to draw the lines, fills and wipeouts of an origin. Those that are not do not count toward the limits. */
  readonly draws?: (origin: Origin) => boolean;
}

/** By their codes in `$INSUNITS`. */
const UNITS: Record<number, Sheet["fileUnit"]> = {
  1: { name: "in", metres: 0.0254 },
  2: { name: "ft", metres: 0.3048 },
  4: { name: "mm", metres: 0.001 },
  5: { name: "cm", metres: 0.01 },
  6: { name: "m", metres: 1 },
  7: { name: "km", metres: 1000 },
  10: { name: "yd", metres: 0.9144 },
  14: { name: "dm", metres: 0.1 },
  21: { name: "survey ft", metres: 1200 / 3937 },
};

const documentOf = (file: Uint8Array | DxfDocument): DxfDocument => ("entities" in file ? file : parseDxf(file));

/** To parse a file only once, give this and `readDxfSheet` the result of `parseDxf`. */
export function dxfLayers(file: Uint8Array | DxfDocument): SheetLayer[] {
  return [...layersOf(documentOf(file)).values()];
}

/** The marks of one copy of a block share one `origin.block`, and no other marks have it. */
export function readDxfSheet(file: Uint8Array | DxfDocument, options: DxfOptions = {}): Sheet {
  return new SheetReader(documentOf(file), options).read();
}

class SheetReader implements Visitor {
  private readonly layers: Map<string, SheetLayer>;
  private readonly wanted: Set<string>;
  readonly pens: PenCase;
  readonly marks = new Marks();
  readonly relief = new Relief();
  private readonly missed = new Map<string, Sheet["unread"][number]>();
  /** Those of the entities in blocks, which may be drawn many times. */
  private readonly figures = new Map<Entity, Figure>();
  private readonly isDrawn = new WeakMap<Origin, boolean>();

  constructor(
    private readonly document: DxfDocument,
    private readonly options: DxfOptions,
  ) {
    const { wants = ({ state }) => !state } = options;
    this.layers = layersOf(document);
    this.wanted = new Set([...this.layers.values()].filter((layer) => wants(layer)).map(({ name }) => name));
    this.pens = new PenCase(document.tables);
  }

  read(): Sheet {
    const { document, layers, marks } = this;
    const { read, isPaper, others } = spacesOf(document);
    const size = requireBounded(document, read, (layer) => this.enters(layer));
    walk(document, read, layers, this.pens, this);
    // A layout with less on it than what was read is its frame and title.
    for (const layout of others.filter(({ length }) => isPaper || length > size))
      for (const entity of layout) {
        const layer = layers.get(entity.layer.toUpperCase())?.name ?? entity.layer;
        if (this.wanted.has(layer) && !PASSED_OVER.test(entity.record.type))
          this.unread(isPaper ? "entities of other layouts" : "entities in paper space", { layer, isInherited: false });
      }
    // The header's unit is the model's. A plan on paper is at some scale.
    const fileUnit = isPaper ? undefined : UNITS[document.unitCode];
    const overhead = this.relief.settle(marks, fileUnit?.metres, (what, origin) => this.unread(what, origin));
    const unread = [...this.missed.values()];
    return { format: "dxf", ...marks.shown(overhead), layers: [...layers.values()], fileUnit, unread };
  }

  enters(name: string): boolean {
    const layer = this.layers.get(name.toUpperCase());
    return layer?.state !== "frozen" || this.wanted.has(layer.name);
  }

  unread(what: string, origin: Origin): void {
    const key = `${origin.layer}\n${what}`;
    const known = this.missed.get(key);
    // An origin outside all blocks speaks for the whole layer better than one in some symbol does.
    this.missed.set(key, {
      what,
      count: (known?.count ?? 0) + 1,
      origin: known && origin.block ? known.origin : origin,
    });
  }

  entity(entity: Entity, origin: Origin, setting: Setting): void {
    if (!this.wanted.has(origin.layer)) return;
    const [{ record }, { document, marks }, { placement, clips }] = [entity, this, setting];
    const [figureOf, letteringOf] = [FIGURES.get(record.type), LETTERINGS.get(record.type)];
    if (figureOf) {
      if (!this.draws(origin)) return;
      const figure = this.figures.get(entity) ?? figureOf(entity, document);
      if (origin.block) this.figures.set(entity, figure);
      drawFigure(figure, record, origin, setting, this);
    } else if (letteringOf) {
      for (const line of letteringOf(record, document, Boolean(origin.block)))
        marks.text(line, record, origin, setting);
    } else if (isDimension(record)) {
      const { line = [], figure = [] } = bareDimension(record, document) ?? {};
      if (this.draws(origin))
        marks.stroke({ points: marks.place(line, placement, record), pen: this.pens.pen(setting.look), origin }, clips);
      for (const words of figure) marks.text(words, record, origin, setting);
    } else if (record.type === "IMAGE" || record.type === "WIPEOUT") {
      const [{ plane, outline }, isWipeout] = [coverOf(record), record.type === "WIPEOUT"];
      if (!isWipeout || this.draws(origin))
        marks.cover(marks.place(outline, within(placement, plane), record), isWipeout, origin, clips);
    } else if (!PASSED_OVER.test(record.type)) this.unread(`entities of the type ${quote(record.type)}`, origin);
  }

  private draws(origin: Origin): boolean {
    const isDrawn = this.isDrawn.get(origin) ?? this.options.draws?.(origin) ?? true;
    this.isDrawn.set(origin, isDrawn);
    return isDrawn;
  }
}
