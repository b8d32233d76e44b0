// The properties that an element ends up with, after inheritance.
import type { Declared } from "./cascade.js";
import { lengthOf, USUAL_FONT_SIZE } from "./lengths.js";

/** Those that are inherited and matter here, with the values that they start from. */
const INITIAL = {
  color: "black",
  fill: "black",
  "fill-opacity": "1",
  "fill-rule": "nonzero",
  "clip-rule": "nonzero",
  stroke: "none",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-dasharray": "none",
  marker: "none",
  "marker-start": "none",
  "marker-mid": "none",
  "marker-end": "none",
  visibility: "visible",
  "font-family": "",
  "letter-spacing": "0",
  "text-anchor": "start",
  "dominant-baseline": "auto",
  "writing-mode": "lr",
  "xml:space": "default",
};
type Property = keyof typeof INITIAL;
const PROPERTIES = Object.keys(INITIAL) as Property[];

export interface Style extends Readonly<Record<Property, string>> {
  /** In user units. */
  readonly fontSize: number;
  /** Its own, times that of each group around it. */
  readonly opacity: number;
}

export const INITIAL_STYLE: Style = { ...INITIAL, fontSize: USUAL_FONT_SIZE, opacity: 1 };

/** The parent's own object if nothing differs. */
export function inherit(parent: Style, declared: Declared): Style {
  let changed: { -readonly [Key in keyof Style]?: Style[Key] } | undefined;
  for (const property of PROPERTIES) {
    const value = declared[property]?.trim();
    if (!value || value === "inherit" || value === parent[property]) continue;
    changed ??= {};
    changed[property] = value;
  }
  const fontSize = lengthOf(declared["font-size"], parent.fontSize, parent.fontSize) ?? parent.fontSize;
  const opacity = parent.opacity * shareOf(declared.opacity);
  if (!changed && fontSize === parent.fontSize && opacity === parent.opacity) return parent;
  return { ...parent, ...changed, fontSize, opacity };
}

/** An opacity, from 0 to 1. */
export function shareOf(text: string | undefined): number {
  return Math.max(0, Math.min(1, lengthOf(text, 1) ?? 1));
}
