import { findBlobs, keepBlobs } from "../mask/blobs.js";
import type { FloorMask } from "../mask/floor-mask.js";
import { close, complement, dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { pixelCount, type Runs } from "../mask/runs.js";
import { brighten, colourDistance, distanceFromBlend, lightness, luma, over } from "./colour.js";
import { evenOutLight, type Gain } from "./lighting.js";
import { findMarkers, isFadedMarker, isMarker, isMarkerFringe } from "./markers.js";
import { argbAt, type Pixels } from "./pixels.js";
import { samplePatches } from "./samples.js";
import { type RowFilter, scanPixels } from "./scan.js";
import { chooseThresholds } from "./tones.js";

/** Which colours are floor. With none of `threshold`, `wallColour`, `floorColours` and `rule`, the picture decides. */
export interface ReadingOptions {
  readonly markerColour?: number;
  readonly threshold?: number;
  readonly wallColour?: number;
  readonly floorColours?: readonly number[];
  readonly invert?: boolean;
  readonly rule?: FloorRule;
}

export interface FloorRule {
  /** What is taken as wall, and why, for the report. */
  readonly description: string;
  /** `rgb` is `argb` laid over the paper. */
  isFloor(rgb: number, argb: number): boolean;
  /** Floor colours that are wall where they cover a broad area. */
  isWallIfBroad?(rgb: number): boolean;
  /** Whether a marker's colour, blended into the paper, is floor wherever it occurs. */
  readonly blendsAreFloor?: boolean;
  readonly noisy?: boolean;
  readonly gain?: Gain;
}

export interface Reading extends FloorMask {
  readonly description: string;
  /** How many pixels the markers have in all. */
  readonly markerArea: number;
}

// The layers of the scan, as bits.
const [FLOOR, MARKER, FRINGE, FADED, GREY] = [1, 2, 4, 8, 16];
/** In a noisy picture, a spot of wall of at most this many pixels is noise. */
const SPECK = 4;

/** Pixels → floor and marker seeds. */
export function readFloor(pixels: Pixels, options: ReadingOptions): Reading {
  const { markerColour: marker } = options;
  const ground = options.invert ? 0 : 255;
  const rule = options.rule ?? givenRule(pixels, options) ?? automaticRule(pixels, options);
  const noisy = rule.noisy ?? pixels.source === "lossy";

  const classify = (argb: number): number => {
    const rgb = over(argb, ground);
    const floor = rule.isFloor(rgb, argb);
    if (marker !== undefined) {
      if (isMarker(rgb, marker)) return FLOOR | MARKER;
      const fringe = isMarkerFringe(rgb, marker);
      const faded = noisy && fringe && isFadedMarker(rgb, marker) ? FADED : 0;
      const blend = rule.blendsAreFloor && distanceFromBlend(rgb, marker, ground * 0x010101) <= 3;
      if (fringe && (noisy || !(floor || blend))) return (floor ? FLOOR : 0) | FRINGE | faded;
      if (blend) return FLOOR;
    }
    return floor ? (rule.isWallIfBroad?.(rgb) ? FLOOR | GREY : FLOOR) : 0;
  };
  const filter = rule.gain && brightenRows(pixels, rule.gain, ground);
  const [light, core, fringe, faded, grey] = scanPixels(pixels, classify, 5, filter);
  const markers = findMarkers(light, core, fringe, faded);
  let floor = grey.xs.length > 0 ? subtract(light, broadAreas(light, grey, noisy)) : light;
  if (markers.pixels !== core || floor !== light) floor = union(floor, markers.pixels);
  if (noisy) floor = withoutSpecks(floor);
  return { floor, seeds: markers.seeds, markerArea: pixelCount(markers.pixels), description: rule.description };
}

function givenRule(
  { source }: Pixels,
  { threshold, wallColour, floorColours, invert }: ReadingOptions,
): FloorRule | undefined {
  const hex = (rgb: number): string => `#${rgb.toString(16).padStart(6, "0")}`;
  if (floorColours?.length) {
    const slack = source === "lossy" ? 28 : 10;
    return {
      description: `every colour but ${floorColours.map(hex).join(", ")} and markers (--floor-color)`,
      isFloor: (rgb) => floorColours.some((colour) => colourDistance(rgb, colour) <= slack),
    };
  }
  if (wallColour !== undefined) {
    const slack = source === "lossy" ? 72 : 28;
    return {
      description: `only ${hex(wallColour)} (--wall-color)`,
      isFloor: (rgb) => colourDistance(rgb, wallColour) > slack,
    };
  }
  if (threshold === undefined) return undefined;
  return {
    description: `luma below ${threshold}${invert ? ", once inverted" : ""} (--threshold)`,
    isFloor: (rgb) => (invert ? 255 - luma(rgb) : luma(rgb)) >= threshold,
    blendsAreFloor: true,
    noisy: false,
  };
}

function automaticRule(pixels: Pixels, { markerColour, invert }: ReadingOptions): FloorRule {
  const flip = invert ? 0xffffff : 0;
  const shade = (argb: number): number => {
    const rgb = over(argb, flip ? 0 : 255);
    return markerColour !== undefined && isMarker(rgb, markerColour) ? -1 : rgb ^ flip;
  };
  let samples = samplePatches(pixels, shade);
  const gain = evenOutLight(samples, pixels.width, pixels.height);
  if (gain)
    samples = samplePatches(pixels, (argb, x, y) => (shade(argb) < 0 ? -1 : brighten(shade(argb), gain(x, y))), true);
  const { paper, ink, area, grey, noisy } = chooseThresholds(samples, gain ? "lossy" : pixels.source);
  const notes = [
    `darker than ${ink}${invert ? " once inverted" : ""}, as the paper is ${paper}`,
    grey !== undefined && `flat grey ${grey} is not walkable`,
    gain && "uneven light was evened out",
  ];
  return {
    description: `${notes.filter(Boolean).join("; ")} (automatic)`,
    isFloor: (rgb) => lightness(rgb ^ flip) >= ink,
    isWallIfBroad: area > ink ? (rgb) => lightness(rgb ^ flip) < area : undefined,
    noisy,
    gain,
  };
}

function brightenRows({ data, width, channels }: Pixels, gain: Gain, ground: number): RowFilter {
  const flip = ground === 0 ? 0xffffff : 0;
  return (y, row) => {
    for (let x = 0, factor = 0; x < width; x++) {
      if (x % 4 === 0) factor = gain(x + 2, y);
      const rgb = brighten(over(argbAt(data, (y * width + x) * channels, channels), ground) ^ flip, factor) ^ flip;
      row[4 * x] = rgb >> 16;
      row[4 * x + 1] = rgb >> 8;
      row[4 * x + 2] = rgb;
      row[4 * x + 3] = 255;
    }
  };
}

/** Light grey that is an area, not a faint line or the ringing beside a wall. */
function broadAreas(light: Runs, grey: Runs, noisy: boolean): Runs {
  const broad = open(grey, noisy ? 4 : 3);
  if (!noisy) return broad;
  // Ringing also leaves white flecks in the grey, most of all along walls.
  return intersect(close(union(broad, complement(light)), 7), dilate(broad, 8));
}

function withoutSpecks(floor: Runs): Runs {
  const ink = findBlobs(complement(floor), "corners");
  return union(
    floor,
    keepBlobs(ink, (blob) => ink.areas[blob] <= SPECK),
  );
}
