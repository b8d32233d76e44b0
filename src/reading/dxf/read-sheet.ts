// Reads a DXF into the one vector form.
import { quote } from "../../base/errors.js";
import type { LayerFilter, Origin, Sheet, SheetLayer } from "../sheet/sheet.js";
import { isDimension } from "./blocks.js";
import { bareDimension } from "./dimensions.js";
import { type DxfDocument, type Entity, parseDxf } from "./document.js";
import { FIGURES, type Figure } from "./figures.js";
import { layersOf } from "./layers.js";
import { LETTERINGS } from "./lettering.js";
import { requireBounded } from "./limits.js";
import { Marks } from "./marks.js";
import { PenCase } from "./pens.js";
import { within } from "./placement.js";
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

/** Entities that are never part of a building: aids to drawing and viewing, and annotation that names nothing. */
const PASSED_OVER =
  /^(POINT|XLINE|RAY|VIEWPORT|LEADER|TOLERANCE|LIGHT|SUN|CAMERA|SECTION(OBJECT|LINE)|(GEO)?POSITIONMARKER)$/;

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
  private readonly pens: PenCase;
  private readonly marks = new Marks();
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
    const { document, layers } = this;
    requireBounded(document, document.entities, (layer) => this.enters(layer));
    walk(document, document.entities, layers, this.pens, this);
    const { strokes, areas, texts } = this.marks;
    const [fileUnit, unread] = [UNITS[document.unitCode], [...this.missed.values()]];
    return { format: "dxf", strokes, areas, texts, layers: [...layers.values()], fileUnit, pictures: [], unread };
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
    const [{ record }, { document, marks }, { placement }] = [entity, this, setting];
    const [figureOf, letteringOf] = [FIGURES.get(record.type), LETTERINGS.get(record.type)];
    const dimension = isDimension(record) ? bareDimension(record, document) : undefined;
    if (figureOf) {
      if (!this.draws(origin)) return;
      const figure = this.figures.get(entity) ?? figureOf(entity);
      if (origin.block) this.figures.set(entity, figure);
      this.draw(entity, figure, origin, setting);
    } else if (letteringOf) {
      for (const line of letteringOf(record, document, Boolean(origin.block)))
        marks.text(line, placement, record, origin);
    } else if (dimension) {
      if (this.draws(origin))
        marks.stroke(marks.place(dimension.line, placement, record), this.pens.pen(setting.look), origin);
      for (const line of dimension.figure) marks.text(line, placement, record, origin);
    } else if (!PASSED_OVER.test(record.type) && !isDimension(record))
      this.unread(`entities of the type ${quote(record.type)}`, origin);
  }

  private draws(origin: Origin): boolean {
    const isDrawn = this.isDrawn.get(origin) ?? this.options.draws?.(origin) ?? true;
    this.isDrawn.set(origin, isDrawn);
    return isDrawn;
  }

  private draw({ record }: Entity, figure: Figure, origin: Origin, setting: Setting): void {
    const { marks, pens } = this;
    const [plane, look] = [within(setting.placement, figure.plane), pens.lookOf(record, origin.layer, setting.look)];
    const fill = pens.fill(look.colour, record.type === "HATCH" && !record.hasFlag(1));
    for (const rings of figure.areas ?? [])
      marks.area(
        rings.map((ring) => marks.place(ring, plane, record)),
        fill,
        origin,
      );
    for (const path of figure.paths) marks.stroke(marks.place(path, plane, record), pens.pen(look), origin);
  }
}
