// The one form that PDF, SVG, DXF and traced pictures are read into. Everything is in plan coordinates: a picture's
// pixels and a PDF's points from the top left of the page as shown, an SVG's viewBox units, a DXF's drawing units.
import type { Bounds, Point } from "../../geometry/point.js";

/** Where a mark stands among the layers and blocks. */
export interface Origin {
  /** A DXF's layer, a PDF's optional content or an SVG's named group; empty if it is on none. */
  readonly layer: string;
  /** Whether it has the layer of its block's insert, as a DXF's entities on layer 0 do. */
  readonly isInherited: boolean;
  /** The block that holds it, and where that block's insert stands. */
  readonly block?: { readonly name: string; readonly insert: Origin };
}

export interface Pen {
  /** 0xRRGGBB, as it looks on white paper. */
  readonly colour: number;
  /** In plan units. 0 is a hairline, or a weight that has no size on the plan. */
  readonly width: number;
  /** Whether it draws dashes or dots. The path itself is whole. */
  readonly isDashed: boolean;
}

export interface Fill {
  /** 0xRRGGBB, as it looks on white paper. */
  readonly colour: number;
  /** Whether it is a hatch or a tiled pattern, and no flat tone. */
  readonly isPattern: boolean;
}

/** A line, with curves as chords that turn by 12° at most. A closed one repeats its first point. */
export interface Stroke {
  readonly points: readonly Point[];
  readonly pen: Pen;
  readonly origin: Origin;
}

/** A filled shape. Its rings do not repeat their first points, and are filled by the even-odd rule. */
export interface Area {
  readonly rings: readonly (readonly Point[])[];
  readonly fill: Fill;
  readonly origin: Origin;
}

/** One line of lettering. */
export interface Text {
  /** Empty where lettering is seen but cannot be read, as in a picture. */
  readonly words: string;
  /** The middle of its box. */
  readonly at: Point;
  /** The unit vector along which it reads. */
  readonly along: Point;
  /** Its box: the length of the line, and the height of its capitals. */
  readonly width: number;
  readonly height: number;
  readonly origin: Origin;
}

export interface SheetLayer {
  readonly name: string;
  /** Why the file itself does not show it. */
  readonly state?: "frozen" | "off";
  /** Whether the file shows it on screen only. */
  readonly isUnplotted?: boolean;
}

/** Whether to read a layer. What is inserted on a frozen layer that is not read is hidden too. */
export type LayerFilter = (layer: SheetLayer) => boolean;

/** What a sheet shows, after clips and masks. A shape that is both filled and outlined is an area and its strokes. */
export interface Sheet {
  readonly format: "pdf" | "svg" | "dxf" | "picture";
  readonly strokes: readonly Stroke[];
  readonly areas: readonly Area[];
  readonly texts: readonly Text[];
  /** All that the file has, read or not. */
  readonly layers: readonly SheetLayer[];
  /** The box that a picture of the whole page covers. A DXF has none, and is the one format whose y points up. */
  readonly page?: Bounds;
  /** Metres of paper to a plan unit, if the file knows its paper's size. */
  readonly paperUnit?: number;
  /** Metres of building to a plan unit, if the file says so: a DXF's units, or a PDF's measure. */
  readonly fileUnit?: { readonly name: string; readonly metres: number };
  /** The boxes of the pictures that are placed on it, which are not read. */
  readonly pictures: readonly Bounds[];
  /** What else could not be read, in words, such as `entities of the type "REGION"`, and how often. */
  readonly unread: readonly { readonly what: string; readonly count: number; readonly origin: Origin }[];
}

/** The origin of a mark that is on no layer and in no block. */
export const NO_LAYER: Origin = { layer: "", isInherited: false };

/** A sheet with more points is refused. The densest real sheets have about a fifth as many. */
export const MOST_POINTS = 5_000_000;
