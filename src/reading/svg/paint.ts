// How a `fill` or a `stroke` looks on white paper.
import cssColours from "color-name";
import { colord } from "colord";
import { blue, green, over, red } from "../image/colour.js";
import type { Fill } from "../sheet/sheet.js";
import type { Cascade } from "./cascade.js";
import { linkOf, type SvgDocument, type SvgElement, targetOf } from "./document.js";
import { INITIAL_STYLE, inherit, type Style, shareOf } from "./style.js";

/** A paint before it is laid on paper. */
interface Ink extends Fill {
  readonly alpha: number;
}

/** A gradient or a pattern may take its content from another. Real files do so once or twice. */
const MOST_LINKS = 16;
/** A pattern that is made of a picture has no colour that is known here. */
const GREY = 0x808080;
const WHITE = 0xffffff;

export class Paints {
  private readonly known = new Map<string, Ink | undefined>();

  constructor(
    private readonly document: SvgDocument,
    private readonly cascade: Cascade,
  ) {}

  /** None if it leaves no mark. */
  of(style: Style, part: "fill" | "stroke"): Fill | undefined {
    const ink = this.inkOf(style[part], style);
    const alpha = ink ? Math.round(255 * ink.alpha * style.opacity * shareOf(style[`${part}-opacity`])) : 0;
    return ink && alpha > 0 ? { colour: over((alpha << 24) | ink.colour, 255), isPattern: ink.isPattern } : undefined;
  }

  /** Whether nothing shows through the fill. A pattern may have gaps between its figures. */
  isOpaque(style: Style): boolean {
    if (targetOf(this.document, style.fill)?.name === "pattern") return false;
    return this.inkOf(style.fill, style)?.alpha === 1 && style.opacity * shareOf(style["fill-opacity"]) === 1;
  }

  private inkOf(written: string, style: Style): Ink | undefined {
    const paint = written.length === 12 && written.toLowerCase() === "currentcolor" ? style.color : written;
    if (this.known.has(paint)) return this.known.get(paint);
    // A pattern may be painted with itself.
    this.known.set(paint, undefined);
    const ink = /^url\(/i.test(paint) ? this.servedInk(paint) : plainInk(paint);
    this.known.set(paint, ink);
    return ink;
  }

  private servedInk(paint: string): Ink | undefined {
    const server = targetOf(this.document, paint);
    if (!server) return plainInk(paint.slice(paint.indexOf(")") + 1).trim());
    let source = server;
    for (let links = 0; links < MOST_LINKS && source.children.length === 0; links++)
      source = targetOf(this.document, linkOf(source)) ?? source;
    if (server.name !== "pattern") return this.meanOfStops(source);
    const inks = this.inksIn(source, INITIAL_STYLE);
    // A tile's ground comes first, and its lines after it.
    const ink = inks.findLast(({ colour }) => colour !== WHITE) ?? inks[0];
    return ink && { ...ink, isPattern: ink.colour !== WHITE };
  }

  private inksIn(element: SvgElement, outer: Style): Ink[] {
    const style = inherit(outer, this.cascade.of(element));
    if (element.name === "image" || element.name === "use") return [{ colour: GREY, alpha: 1, isPattern: true }];
    if (element.name === "pattern" || element.name === "g")
      return element.children.flatMap((child) => this.inksIn(child, style));
    const paints = element.name === "line" ? [style.stroke] : [style.fill, style.stroke];
    return paints.flatMap((paint) => this.inkOf(paint, style) ?? []);
  }

  private meanOfStops({ children }: SvgElement): Ink | undefined {
    const stops = children
      .filter(({ name }) => name === "stop")
      .flatMap((stop) => {
        const declared = this.cascade.of(stop);
        const ink = plainInk(declared["stop-color"] ?? "black");
        return ink ? { ...ink, alpha: ink.alpha * shareOf(declared["stop-opacity"]) } : [];
      });
    const total = stops.reduce((sum, { alpha }) => sum + alpha, 0);
    if (total === 0) return undefined;
    const mean = (channel: (colour: number) => number): number =>
      Math.round(stops.reduce((sum, { colour, alpha }) => sum + alpha * channel(colour), 0) / total);
    return {
      colour: (mean(red) << 16) | (mean(green) << 8) | mean(blue),
      alpha: total / stops.length,
      isPattern: false,
    };
  }
}

function plainInk(paint: string): Ink | undefined {
  // A colour profile's own colour may follow the plain one.
  const name = paint.toLowerCase().split("icc-color")[0].trim();
  const named = Object.hasOwn(cssColours, name) && cssColours[name as keyof typeof cssColours];
  const colour = colord(named ? `rgb(${named})` : name);
  if (!colour.isValid()) return undefined;
  const { r, g, b, a } = colour.toRgb();
  return { colour: (r << 16) | (g << 8) | b, alpha: a, isPattern: false };
}
