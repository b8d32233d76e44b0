import { median } from "../../base/statistics.js";
import { blue, chroma, colourDistance, green, luma, red, shareOfHue } from "../image/colour.js";

/** The colour of the pixel at a column and row, as dark ink on evenly lit paper. */
type ColourAt = (column: number, row: number) => number;

/** What a drawing's colours mean. Levels run from 0, black, to 255. */
export interface Palette {
  /** The level of the darkest floor: the paper's, or that of a tone which fills rooms. */
  readonly floor: number;
  /** The level of the darkest ink. */
  readonly ink: number;
  /** The level of the walls' fill, where that is a grey. */
  readonly grey?: number;
  /** Whether rooms have tones of their own. */
  readonly hasFills: boolean;
  /** A colour's level. One that is laid over the drawing, as an escape route is, and a vivid floor, are as white paper. */
  levelOf(rgb: number): number;
}

/** A flat colour that many samples have. */
interface Swatch {
  readonly rgb: number;
  readonly places: number[];
}

const SAMPLES = 12_000;
/** Above this chroma, a colour is neither black ink nor a grey. */
const VIVID = 70;
/** Colours this close are one, whatever compression did to them. */
const SAME = 22;
/** A line on a vivid floor is at most this light beside it. The grain of a printed wood is lighter. */
const ON_VIVID = 0.8;

/** Learns the palette from a sample of the pixels. A flat colour in long, narrow bands is wall; in areas it is floor. */
export function findPalette(colourAt: ColourAt, width: number, height: number): Palette {
  const { colours, swatches, edges } = sample(colourAt, width, height);
  const levels = new Uint8Array(colours.map(luma)).sort();
  const paper = levels[Math.floor(0.9 * levels.length)] >= 100 ? levels[Math.floor(0.9 * levels.length)] : 255;

  // Most edges belong to the drawing proper, so a vivid colour that has most of them is the drawing's own.
  const vividEdges = edges.filter((rgb) => chroma(rgb) >= VIVID).sort((a, b) => chroma(a) - chroma(b));
  const own = vividEdges.length > 0.7 * edges.length ? vividEdges[vividEdges.length >> 1] : undefined;
  const isOverlay = (rgb: number): boolean => chroma(rgb) >= VIVID && (own === undefined || shareOfHue(rgb, own) === 0);

  const side = Math.max(width, height);
  const tones = swatches
    .filter(({ rgb, places }) => luma(rgb) < 0.93 * paper && !isOverlay(rgb) && places.length >= 8)
    .map((swatch) => {
      const { narrow, long } = shapeOf(swatch, colourAt, width, height);
      const run = (swatch.places.length * width * height) / colours.length / narrow;
      return { level: luma(swatch.rgb), narrow, run, isBand: long >= 3.5 * narrow && narrow < side / 20 };
    })
    .sort((a, b) => a.level - b.level);

  const vivid = swatches.filter(({ rgb, places }) => isOverlay(rgb) && places.length >= 8);
  const vividFloors = vivid.filter((swatch) => shapeOf(swatch, colourAt, width, height).narrow > side / 50);

  const inked = edges.filter((rgb) => !isOverlay(rgb)).map(luma);
  const darkest = Uint8Array.from(inked).sort()[Math.floor(0.1 * inked.length)] ?? 0;
  // Of the bands that run round a building, the darkest are its walls; paler ones are corridors.
  const bands = tones.filter(
    ({ isBand, level, narrow, run }) => isBand && level < 0.86 * paper && narrow >= 4 && run > side,
  );
  const longest = Math.max(...bands.map(({ run }) => run));
  const ink = Math.min(paper - 30, darkest);
  const wall = Math.max(ink, bands.find(({ run }) => run > 0.25 * longest)?.level ?? 0);
  const fills = tones.filter(({ level, narrow }) => level > wall + 60 && narrow > side / 150);
  return {
    ink,
    grey: wall > ink + 0.2 * (paper - ink) ? wall : undefined,
    floor: Math.min(paper, ...fills.map(({ level }) => level)),
    hasFills: swatches.some(
      ({ rgb, places }) => Math.abs(luma(rgb) - paper) > 8 && luma(rgb) > wall + 60 && places.length >= 8,
    ),
    levelOf: (rgb) => (isOverlay(rgb) ? levelOnVivid(rgb, vivid, vividFloors) : luma(rgb)),
  };
}

/** A thin line takes on the hue of the floor that it is drawn on, but is darker than any flat tone of it, and no purer. */
function levelOnVivid(rgb: number, flats: readonly Swatch[], floors: readonly Swatch[]): number {
  const shares = (swatch: Swatch): number => shareOfHue(rgb, swatch.rgb);
  if (!floors.map(shares).some((share) => share > 0 && share < 1.15)) return 255;
  const ground = Math.min(...flats.filter((flat) => shares(flat) > 0).map((flat) => luma(flat.rgb)));
  return luma(rgb) < ON_VIVID * ground ? Math.round((255 * luma(rgb)) / ground) : 255;
}

/** `edges` holds the darker colour of each sample that lies across a sharp change. */
function sample(
  colourAt: ColourAt,
  width: number,
  height: number,
): { colours: number[]; swatches: Swatch[]; edges: number[] } {
  const [colours, edges]: number[][] = [[], []];
  const bins = new Map<number, Swatch>();
  for (let i = 0; i < SAMPLES; i++) {
    // Irrational steps spread the samples evenly, and never in step with a regular plan.
    const column = Math.floor(((i * 0.754877666) % 1) * width);
    const row = Math.floor(((i * 0.569840291) % 1) * height);
    const rgb = colourAt(column, row);
    colours.push(rgb);
    const right = Math.min(width - 1, column + 2);
    const below = Math.min(height - 1, row + 2);
    let darkest = rgb;
    let farthest = 0;
    for (let k = 1; k < 4; k++) {
      const other = colourAt(k & 1 ? right : column, k & 2 ? below : row);
      if (other === rgb) continue;
      farthest = Math.max(farthest, colourDistance(rgb, other));
      if (luma(other) < luma(darkest)) darkest = other;
    }
    if (farthest > 4 * SAME) edges.push(darkest);
    if (farthest > SAME) continue;
    const key = ((red(rgb) >> 3) << 10) | ((green(rgb) >> 3) << 5) | (blue(rgb) >> 3);
    const bin = bins.get(key);
    if (bin) bin.places.push(row * width + column);
    else bins.set(key, { rgb, places: [row * width + column] });
  }
  const swatches: Swatch[] = [];
  for (const bin of [...bins.values()].sort((a, b) => b.places.length - a.places.length)) {
    const same = swatches.find(({ rgb }) => colourDistance(rgb, bin.rgb) <= SAME);
    if (same) same.places.push(...bin.places);
    else if (swatches.length < 24) swatches.push(bin);
  }
  return { colours, swatches, edges };
}

/** How far a swatch's colour usually runs through its samples, in its narrowest and its longest direction. */
function shapeOf(
  { rgb, places }: Swatch,
  colourAt: ColourAt,
  width: number,
  height: number,
): { narrow: number; long: number } {
  const most = Math.max(width, height) / 8;
  const runFrom = (place: number, dx: number, dy: number): number => {
    let steps = 1;
    for (; steps < most; steps += 1 + (steps >> 4)) {
      const column = Math.round((place % width) + steps * dx);
      const row = Math.round(Math.floor(place / width) + steps * dy);
      if (column < 0 || row < 0 || column >= width || row >= height) break;
      if (colourDistance(colourAt(column, row), rgb) > 2 * SAME) break;
    }
    return steps;
  };
  const count = Math.min(15, places.length);
  const spans = Array.from({ length: count }, (_, i) =>
    Array.from({ length: 12 }, (_, k) => {
      const [dx, dy] = [Math.cos((k * Math.PI) / 12), Math.sin((k * Math.PI) / 12)];
      const place = places[Math.floor((i * places.length) / count)];
      return runFrom(place, dx, dy) + runFrom(place, -dx, -dy) - 1;
    }),
  );
  return { narrow: median(spans.map((all) => Math.min(...all))), long: median(spans.map((all) => Math.max(...all))) };
}
