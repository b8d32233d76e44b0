// The pen or fill of a path, as it looks on white paper.
import type { Fill, Pen } from "../sheet/sheet.js";
import type { Engine } from "./engine.js";

/** PDFium tells no colour of a gradient, nor of a pattern with colours of its own. They are given this light grey. */
export const PATTERN_FILL: Fill = { colour: 0xbfbfbf, isPattern: true };
const WHITE = 0xffffff;
/** A pen's dashes are judged by no more than this many lengths. */
const MOST_DASHES = 32;

/** Marks that look alike share one pen or fill. */
export class Paints {
  private readonly pens = new Map<string, Pen>();
  private readonly fills = new Map<number, Fill>();

  constructor(private readonly engine: Engine) {}

  /** `opacity` is that of the forms which hold the object. None if nothing of it shows. */
  penOf(object: number, zoom: number, opacity: number, isPattern: boolean): Pen | undefined {
    const { engine } = this;
    const colour = this.colourBy(engine.call.FPDFPageObj_GetStrokeColor, object, opacity, isPattern);
    if (colour === undefined) return undefined;
    engine.call.FPDFPageObj_GetStrokeWidth(object, engine.out);
    // One pen may be set as a different width at each magnification. PDFium holds those to seven digits.
    const width = Number((Math.abs(engine.float(0)) * zoom).toPrecision(5));
    const isDashed = this.isDashed(object);
    const key = `${colour} ${width} ${isDashed}`;
    if (!this.pens.has(key)) this.pens.set(key, { colour, width, isDashed });
    return this.pens.get(key);
  }

  fillOf(object: number, opacity: number, isPattern: boolean): Fill | undefined {
    const colour = this.colourBy(this.engine.call.FPDFPageObj_GetFillColor, object, opacity, isPattern);
    if (colour === undefined) return undefined;
    const key = 2 * colour + Number(isPattern);
    if (!this.fills.has(key)) this.fills.set(key, { colour, isPattern });
    return this.fills.get(key);
  }

  /** From 0 to 1. */
  opacityOf(object: number): number {
    const { call, out } = this.engine;
    return call.FPDFPageObj_GetFillColor(object, out, out + 4, out + 8, out + 12) ? this.engine.integer(3) / 255 : 1;
  }

  private colourBy(
    get: (...values: number[]) => number,
    object: number,
    opacity: number,
    isPattern: boolean,
  ): number | undefined {
    const { engine } = this;
    const { out } = engine;
    if (!get(object, out, out + 4, out + 8, out + 12)) return 0;
    const alpha = (opacity * engine.integer(3)) / 255;
    if (alpha === 0) return undefined;
    const own = (engine.integer(0) << 16) | (engine.integer(1) << 8) | engine.integer(2);
    const colour = isPattern && own === WHITE ? PATTERN_FILL.colour : own;
    const blend = (shift: number): number => Math.round(255 - alpha * (255 - ((colour >> shift) & 255))) << shift;
    return blend(16) | blend(8) | blend(0);
  }

  /** Lengths are of dashes and gaps in turn, and an odd number of them swap their parts each time round. */
  private isDashed(object: number): boolean {
    const { engine } = this;
    const count = engine.call.FPDFPageObj_GetDashCount(object);
    if (count <= 0 || count > MOST_DASHES) return count > 0;
    engine.call.FPDFPageObj_GetDashArray(object, engine.out, count);
    for (let i = 0; i < count; i++) if (engine.float(i) > 0 && (i % 2 === 1 || count % 2 === 1)) return true;
    return false;
  }
}
