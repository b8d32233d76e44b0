import { median } from "../../base/statistics.js";
import type { Point, Segment } from "../../geometry/point.js";
import { findBands } from "../drawing/bands.js";
import { findGaps, type Gap } from "../drawing/gaps.js";
import { readGlazing } from "../drawing/glazing.js";
import { type Ink, inkOfMask, layerOf } from "../drawing/ink.js";
import { shutsIn } from "../drawing/leaves.js";
import { areasIn, Marks } from "../drawing/marks.js";
import { type Drawing, readStructure, type Unsure } from "../drawing/recognise.js";
import { findSpaces } from "../drawing/spaces.js";
import { lineOf } from "../drawing/strip.js";
import { findStructure, type Structure } from "../drawing/structure.js";
import { findSwings, type Swing } from "../drawing/swings.js";
import type { Walls } from "../drawing/walls.js";
import { Bitmap } from "../mask/bitmap.js";
import { blobCentres, findBlobs, keepBlobs } from "../mask/blobs.js";
import { intersect, subtract, union } from "../mask/morphology.js";
import { pixelCount, type Runs } from "../mask/runs.js";
import { bundlesOf, type DrawnSwing } from "./symbols.js";

/** A drawing's ink, as far as its layers and blocks tell it apart. */
export interface Sorted {
  /** Walls, columns and windows, filled. */
  readonly solid: Runs;
  /** The part of that which is single lines, where the other walls have a thickness. */
  readonly lone: Runs;
  /** Walls, columns and windows as they are drawn, with the open ends of all walls shut. */
  outlines(): Runs;
  readonly doors: Runs;
  /** Doors or windows. */
  readonly openings: Runs;
  readonly other: Runs;
  readonly swings: readonly DrawnSwing[];
  readonly windows: readonly Segment[];
  /** In pixels: the width of a usual door, and a metre. */
  readonly door: number;
  readonly metre: number;
  /** Whether the user asked for some of the other ink by name. */
  readonly wantsOther: boolean;
}

/** A porch or a terrace is at most this part of a building. */
const LARGEST_PORCH = 0.2;

/** The edge of a porch is often a single line on the walls' layer. As a wall, it would shut the front door in. */
export function recogniseSorted(sorted: Sorted): Drawing {
  const whole = recogniseWith(sorted);
  if (sorted.lone.xs.length === 0) return whole;
  const without = (lines: Runs): Drawing =>
    recogniseWith({
      ...sorted,
      solid: subtract(sorted.solid, lines),
      outlines: () => subtract(sorted.outlines(), lines),
    });
  const bare = without(sorted.lone);
  const pieces = findBlobs(sorted.lone, "corners");
  const outside = areasIn(pieces, intersect(sorted.lone, bare.outdoors));
  const isEdge = (piece: number): boolean => outside[piece] > 0.9 * pieces.areas[piece];
  const edges = keepBlobs(pieces, isEdge);
  if (edges.xs.length === 0) return whole;
  const opened = edges.xs.length === sorted.lone.xs.length ? bare : without(edges);
  if (indoorsOf(opened) < (1 - LARGEST_PORCH) * indoorsOf(whole) || opened.exits.length <= whole.exits.length)
    return whole;
  const unsure = porchesIn(subtract(opened.outdoors, whole.outdoors), sorted.metre).map(
    ([column, row]): Unsure => ({
      at: [column + 0.5, edges.height - row - 0.5],
      message: "single lines among thick walls shut this in, so it was taken as a porch or a terrace",
    }),
  );
  return { ...opened, unsure: [...opened.unsure, ...unsure] };
}

function porchesIn(lost: Runs, metre: number): Point[] {
  const pieces = findBlobs(lost, "sides");
  return blobCentres(pieces).filter((_, piece) => pieces.areas[piece] > metre ** 2 / 2);
}

function indoorsOf({ outdoors }: Drawing): number {
  return outdoors.width * outdoors.height - pixelCount(outdoors);
}

/** Hands the recogniser what is known, and leaves it the rest. */
function recogniseWith(sorted: Sorted): Drawing {
  const { solid, outlines, doors, openings, other, swings, wantsOther } = sorted;
  const symbols = union(doors, openings);
  const leaves = swings.map(({ radius }) => radius).filter((radius) => Math.abs(radius / sorted.door - 1) < 0.3);
  const door = median(leaves) || sorted.door;
  const read = (walls: Walls, ink: Ink, found: readonly Swing[], gaps?: readonly Gap[]): Trial => {
    const named = withNamedDoors(gaps ?? findGaps(walls, ink, found), sorted, door);
    const structure: Structure = { walls, gaps: named, swings: found, spaces: findSpaces(walls.layer.runs, named) };
    const drawing = readStructure(structure, ink);
    const hung = swings.filter((swing) => named.some((gap) => shutsIn(swing, gap, door))).length;
    const windows = bundlesOf([...sorted.windows, ...drawing.windows], sorted.metre).map((strip) => lineOf(strip));
    return { drawing: { ...drawing, windows }, hung, indoors: indoorsOf(drawing) };
  };

  let byNames: Trial | undefined;
  if (solid.xs.length > 0) {
    // Once doors and windows both have their layers, other ink could only be mistaken for them.
    const isAllNamed = openings.xs.length > 0 || (doors.xs.length > 0 && sorted.windows.length > 0);
    const marks = subtract(isAllNamed ? symbols : union(symbols, other), solid);
    const ink = inkOfMask(union(solid, marks));
    const found = swings.length > 0 || marks.xs.length === 0 ? swings : findSwings(ink, new Marks(ink.all.runs));
    byNames = read(wallsOf(solid, ink.all.runs, door), ink, found);
    const isWhole = byNames.indoors > 0 && byNames.hung >= 0.75 * swings.length;
    if (other.xs.length === 0 || (isWhole && !wantsOther)) return withSolid(byNames.drawing, solid);
  }

  const ink = inkOfMask(union(union(outlines(), symbols), other));
  const seen = findStructure(ink, door);
  const known = wallsOf(solid, ink.all.runs, door);
  const layer = layerOf(union(seen.walls.layer.runs, solid));
  const walls = { ...seen.walls, layer, bands: [...known.bands, ...seen.walls.bands] };
  const isAllSeen = solid.xs.length === 0 && doors.xs.length === 0;
  const byLooks = read(walls, ink, swings.length > 0 ? swings : seen.swings, isAllSeen ? seen.gaps : undefined);
  const isBetter = !byNames || wantsOther || byLooks.hung > byNames.hung || byLooks.indoors > 2 * byNames.indoors;
  return withSolid((byNames && !isBetter ? byNames : byLooks).drawing, solid);
}

interface Trial {
  readonly drawing: Drawing;
  /** How many swings hang in a gap, and how many pixels are indoors. */
  readonly hung: number;
  readonly indoors: number;
}

function wallsOf(solid: Runs, attached: Runs, door: number): Walls {
  const layer = layerOf(solid);
  const bands = findBands(layer, { shortest: Math.max(4, 0.13 * door), lightest: 0, thickest: 1.2 * door });
  return { style: "solid", door, bands, layer, body: layer.bits, attached, loose: subtract(solid, solid) };
}

/** The recogniser may take a thin stretch of wall for a sliding door. One that a layer names stays. */
function withSolid(drawing: Drawing, solid: Runs): Drawing {
  return { ...drawing, obstacles: union(drawing.obstacles, solid) };
}

/** A gap with a door's lines across it is a door, however much they look like glazing. */
function withNamedDoors(gaps: readonly Gap[], { doors, swings, solid }: Sorted, door: number): Gap[] {
  const [lines, walls] = [new Bitmap(doors), new Bitmap(solid)];
  const named = swings.filter(({ role }) => role === "door");
  return gaps.flatMap((gap) => {
    if (gap.isNeck && walls.has(gap.x + (gap.ux * gap.length) / 2, gap.y + (gap.uy * gap.length) / 2)) return [];
    const isDoor = gap.leaf
      ? named.some((swing) => shutsIn(swing, gap, door))
      : readGlazing(gap, lines, walls, door).spanned > 0.6;
    const leaf = { angle: Math.PI / 2, side: 0, ...gap.leaf, length: gap.leaf?.length ?? gap.length, hasArc: true };
    return isDoor ? { ...gap, leaf, lines: [], spanned: 0 } : gap;
  });
}
