import { chroma, luma, shareOfHue } from "../image/colour.js";
import { type ColourAt, type Swatch, sample, shapeOf } from "./swatches.js";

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
  /** A colour's level. Vivid floors, and overlays such as an escape route, count as white paper. */
  levelOf(rgb: number): number;
}

/** The level of white. */
export const WHITE = 255;
/** The share of the samples that are no lighter than the paper. Lower may land on a floor's tone; higher, on glare. */
const PAPER_QUANTILE = 0.9;
/** A level. Anything darker is not paper, but a picture that is nearly all ink, and its paper is taken as white. */
const DARKEST_PAPER = 100;
/**
 * The share of the edges that are darker than the ink. Lower may land on a black logo; higher, on blurred thin lines.
 */
const INK_QUANTILE = 0.1;
/** In levels: ink is taken as at least this far below the paper, so that a blank page's noise is not ink. */
const LEAST_CONTRAST = 30;
/** A chroma, out of 255, from which a colour is vivid. Lower takes in tinted greys; higher misses pale overlays. */
const VIVID = 70;
/** A share of the edges. If more are vivid, the drawing itself is in colour; an overlay is expected to have fewer. */
const MOSTLY_VIVID = 0.7;
/** A colour with fewer samples than this is chance, or too rare for its shape to be measured. */
const FEWEST_SAMPLES = 8;
/** A share of the paper's level, below which a colour is a tone. Higher takes in stains; lower misses pale floors. */
const PALEST_TONE = 0.93;
/** A share of the paper's level, below which a tone may be wall. Higher takes in corridors; lower misses pale walls. */
const PALEST_WALL = 0.86;
/** A tone in bands is at least this many times as long as wide. Lower takes in rooms; higher misses short walls. */
const BAND_ASPECT = 3.5;
/** In pixels: a narrower band of tone is a pale line, and not a wall's fill. */
const NARROWEST_FILL = 4;
/** A share of the longest band tone's length. A dark tone with less is furniture; with more asked, a paler one wins. */
const LEAST_WALL_RUN = 0.25;
/** A share of the way from ink to paper. Walls that are lighter are grey; darker ones are found as ink anyway. */
const DARKEST_GREY = 0.2;
/**
 * In levels: a floor is this much lighter than the walls. Less takes in paler walls; more leaves dark floors as ink.
 */
const FLOOR_OVER_WALL = 60;
/** In levels: a flat colour that is nearer than this to the paper's is the paper, with its noise. */
const PAPER_SLACK = 8;

// Widths, each as the number of times that it fits into the picture's longer side, for the scale is not known yet.
/** A wider tone is a room or a hall, however long it is. */
const WIDEST_BAND = 20;
/** A narrower vivid colour is an overlay's line or arrow, and not a floor. */
const NARROWEST_VIVID_FLOOR = 50;
/** A narrower tone is a pale line, which would be lost if it were taken for a floor. */
const NARROWEST_FLOOR = 150;

/**
 * Learns the palette from a sample of the pixels. A flat colour in long, narrow bands is wall; in areas it is floor.
 */
export function findPalette(colourAt: ColourAt, width: number, height: number): Palette {
  const { colours, swatches, edges } = sample(colourAt, width, height);
  const levels = new Uint8Array(colours.map(luma)).sort();
  const light = levels[Math.floor(PAPER_QUANTILE * levels.length)];
  const paper = light >= DARKEST_PAPER ? light : WHITE;

  // A vivid colour is an overlay, unless most edges are vivid: then the drawing itself is in that colour.
  const vividEdges = edges.filter((rgb) => chroma(rgb) >= VIVID).sort((a, b) => chroma(a) - chroma(b));
  const own = vividEdges.length > MOSTLY_VIVID * edges.length ? vividEdges[vividEdges.length >> 1] : undefined;
  const isOverlay = (rgb: number): boolean => chroma(rgb) >= VIVID && (own === undefined || shareOfHue(rgb, own) === 0);

  const side = Math.max(width, height);
  const tones = swatches
    .filter(({ rgb, places }) => luma(rgb) < PALEST_TONE * paper && !isOverlay(rgb) && places.length >= FEWEST_SAMPLES)
    .map((swatch) => {
      const { narrow, long } = shapeOf(swatch, colourAt, width, height);
      // The tone's area over its width is the length of all its bands, in pixels.
      const run = (swatch.places.length * width * height) / colours.length / narrow;
      return {
        level: luma(swatch.rgb),
        narrow,
        run,
        isBand: long >= BAND_ASPECT * narrow && narrow < side / WIDEST_BAND,
      };
    })
    .sort((a, b) => a.level - b.level);

  const vivid = swatches.filter(({ rgb, places }) => isOverlay(rgb) && places.length >= FEWEST_SAMPLES);
  const vividFloors = vivid.filter(
    (swatch) => shapeOf(swatch, colourAt, width, height).narrow > side / NARROWEST_VIVID_FLOOR,
  );

  const inked = edges.filter((rgb) => !isOverlay(rgb)).map(luma);
  const darkest = Uint8Array.from(inked).sort()[Math.floor(INK_QUANTILE * inked.length)] ?? 0;
  // Of the bands that run round a building, the darkest are its walls; paler ones are corridors.
  const bands = tones.filter(
    ({ isBand, level, narrow, run }) => isBand && level < PALEST_WALL * paper && narrow >= NARROWEST_FILL && run > side,
  );
  const longest = Math.max(...bands.map(({ run }) => run));
  const ink = Math.min(paper - LEAST_CONTRAST, darkest);
  const wall = Math.max(ink, bands.find(({ run }) => run > LEAST_WALL_RUN * longest)?.level ?? 0);
  const fills = tones.filter(({ level, narrow }) => level > wall + FLOOR_OVER_WALL && narrow > side / NARROWEST_FLOOR);
  return {
    ink,
    grey: wall > ink + DARKEST_GREY * (paper - ink) ? wall : undefined,
    floor: Math.min(paper, ...fills.map(({ level }) => level)),
    hasFills: swatches.some(
      ({ rgb, places }) =>
        Math.abs(luma(rgb) - paper) > PAPER_SLACK &&
        luma(rgb) > wall + FLOOR_OVER_WALL &&
        places.length >= FEWEST_SAMPLES,
    ),
    levelOf: (rgb) => (isOverlay(rgb) ? levelOnVivid(rgb, vivid, vividFloors) : luma(rgb)),
  };
}

/** A share of a vivid floor's level, below which a colour is a line. Higher takes in the grain of a printed wood. */
const ON_VIVID = 0.8;
/** A share of the floor's chroma. Ink only dulls a floor, so a purer colour is an overlay; the excess is for noise. */
const PUREST_LINE = 1.15;

/**
 * The level of a vivid colour, which is white unless it is a thin line on a vivid floor. Such a line takes on the
 * floor's hue, but is darker than any flat colour of that hue, and no purer.
 */
function levelOnVivid(rgb: number, flats: readonly Swatch[], floors: readonly Swatch[]): number {
  const shares = (swatch: Swatch): number => shareOfHue(rgb, swatch.rgb);
  if (!floors.map(shares).some((share) => share > 0 && share < PUREST_LINE)) return WHITE;
  const ground = Math.min(...flats.filter((flat) => shares(flat) > 0).map((flat) => luma(flat.rgb)));
  return luma(rgb) < ON_VIVID * ground ? Math.round((WHITE * luma(rgb)) / ground) : WHITE;
}
