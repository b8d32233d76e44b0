import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { INK } from "../../picture/scene.js";
import type { Drag } from "../../viewer/gestures.js";
import { kindOf, outlinesOf, type Part } from "../model/building.js";
import type { Workshop } from "../model/workshop.js";

/** A place in the world that is pointed at. */
export interface Pointer {
  readonly point: Point;
  /** How far off, in the world, a thing still counts as under the pointer. */
  readonly reach: number;
  /** Whether snapping is turned off. */
  readonly isFree: boolean;
}

/** Two corners make a line, and one a dot. */
export interface Figure {
  readonly ring: Ring;
  readonly colour: string;
}

/** What a click would do, to be drawn over the map. */
export interface Sketch {
  readonly figures?: readonly Figure[];
  readonly dots?: readonly Point[];
  readonly tip?: string;
}

/** Something to type in or choose. `set` may refuse, at once or by a promise. */
export interface Field {
  readonly label: string;
  readonly value: string;
  readonly choices?: readonly (readonly [value: string, label: string])[];
  readonly placeholder?: string;
  readonly unit?: string;
  /** A colour to show beside the label. */
  readonly swatch?: string;
  set(text: string): unknown;
}

export interface Question {
  readonly title: string;
  readonly text?: string;
  readonly fields?: readonly Field[];
  /** The first is the usual answer. One that refuses leaves the question open. Cancel is always there. */
  readonly answers: readonly { readonly label: string; act(signal: AbortSignal): unknown }[];
}

/** What a tool may ask of the page. */
export interface Desk {
  readonly shop: Workshop;
  ask(question: Question): void;
  /** Puts the caret in the first field of what is selected. */
  focusDetails(): void;
}

export interface Tool {
  readonly name: string;
  readonly key: string;
  /** SVG path data, in a square of 20. */
  readonly icon: string;
  /** Whether it helps to see the other storeys through this one. */
  readonly showsOthers?: boolean;
  /** What to do next. */
  hint(): string;
  fields?(): Field[];
  sketch(pointer?: Pointer): Sketch;
  /** May refuse, at once or by a promise. */
  pick(pointer: Pointer): unknown;
  grab?(pointer: Pointer): (Omit<Drag, "move"> & { move(pointer: Pointer): void }) | undefined;
  /** Takes back the last click of what is being drawn; false if there is none. */
  back?(): boolean;
  /** Forgets what is being drawn. */
  reset?(): void;
}

export const MARKER = "#1f63b5";
export const PART_COLOURS = {
  ...INK,
  floor: MARKER,
  room: MARKER,
  indoors: MARKER,
  outdoors: MARKER,
  void: MARKER,
  noStair: MARKER,
};

export function figuresOf(part: Part): Figure[] {
  return outlinesOf(part).map((ring) => ({ ring, colour: PART_COLOURS[kindOf(part)] }));
}
