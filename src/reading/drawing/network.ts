import { weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import type { Band } from "./bands.js";
import { lineOf, middleOf, StripIndex, skew, stripHolds } from "./strip.js";
import { FEWEST_SWINGS, type Swing } from "./swings.js";
import { EDGE_SLACK, JOINT_REACH, TOUCHING } from "./tolerances.js";

export { necksIn, withoutLeaves } from "./door-bands.js";

// Which bands are walls.

/** The weight that a given part of the bands stay under, where each counts by its clear length. */
export const weightAt = (bands: readonly Band[], part: number): number =>
  weightedQuantile(
    bands,
    part,
    ({ weight }) => weight,
    ({ clear }) => clear,
  );

/** How many times as long as thick a wall is: a long one, and one that matches another's thickness. Less is a blob. */
const LEAST_ASPECT = { long: 3, alike: 2.5 };
/** How much two walls of one kind differ in thickness. More takes in furniture; less drops short walls in a scan. */
const SAME_THICKNESS = { pixels: 0.7, thicknesses: 0.08 };
/** The share of the walls' length that is lighter than the thinnest kind of wall. It passes over a few stray lines. */
const THINNEST_QUANTILE = 0.1;
/** A stub's least weight, as a share of the thinnest wall's. Less takes in furniture that stands against a wall. */
const LIGHTEST_STUB = 0.7;
/**
 * The share of a stub, outside its wall, that must be clear. Less takes in clutter; more drops stubs that bear frames.
 */
const CLEAR_STUB = 0.3;
/** How many stubs may grow one from another, as round a duct. More would creep along furniture. */
const STUB_ROUNDS = 3;

/**
 * The bands that are too `long` or too `thick` for a letter's stroke, those at least `alike` long that are as thick as
 * a long one, and the stubs that grow out of all these. The three sizes are in pixels.
 */
export function network(
  bands: readonly Band[],
  door: number,
  sure: { long: number; thick?: number; alike?: number },
): Band[] {
  const isSure = ({ clear, thickness, length }: Band): boolean =>
    (clear >= sure.long && length >= LEAST_ASPECT.long * thickness) || thickness >= (sure.thick ?? Infinity);
  // A building has few thicknesses of wall, so a shorter band that has one of them is wall too.
  const models = bands.filter(({ clear }) => clear >= sure.long);
  const isAlike = ({ clear, thickness, length }: Band): boolean =>
    clear >= (sure.alike ?? Infinity) &&
    length >= LEAST_ASPECT.alike * thickness &&
    models.some(
      (model) => Math.abs(model.thickness - thickness) < SAME_THICKNESS.pixels + SAME_THICKNESS.thicknesses * thickness,
    );
  const kept = bands.filter((band) => isSure(band) || isAlike(band));
  const index = new StripIndex(JOINT_REACH * door, kept);
  const thinnest = weightAt(kept, THINNEST_QUANTILE);
  let stubs = bands.filter(
    (band) =>
      !isSure(band) && !isAlike(band) && band.weight >= LIGHTEST_STUB * thinnest && band.clear >= band.thickness,
  );
  const grows = (stub: Band): boolean =>
    lineOf(stub).some((end) =>
      index
        .near(end)
        .some(
          (wall) =>
            stripHolds(wall, end, EDGE_SLACK + stub.thickness / 2) &&
            stub.clear >= CLEAR_STUB * (stub.length - wall.thickness),
        ),
    );
  for (let round = 0; round < STUB_ROUNDS; round++) {
    const grown = new Set(stubs.filter(grows));
    for (const stub of grown) index.add(stub);
    kept.push(...grown);
    stubs = stubs.filter((stub) => !grown.has(stub));
  }
  return kept;
}

/** Shares of the page: a border is at least this long, and this far from the middle. Less takes in more outer walls. */
const BORDER = { length: 0.8, offCentre: 0.4 };
/** How many sides a whole border has. */
const SIDES = 4;
/** The share of the other bands that may join a border, as a title block's do. An outer wall is joined by more. */
const MOST_JOINED = 0.1;
/**
 * The share of the bands' length that is lighter than an outer wall. It passes over a few pillars and filled shapes.
 */
export const OUTER_WALL_QUANTILE = 0.85;
/** A share of an outer wall's weight, under which a band at the edge is a border. More removes lighter outer walls. */
const HEAVIEST_BORDER = 0.7;

/** Drops a sheet's border. Tightly cropped outer walls run along the page's edges too, but a border is lighter. */
export function withoutBorder(bands: readonly Band[], width: number, height: number, swings: readonly Swing[]): Band[] {
  const isAtEdge = (band: Band): boolean => {
    const isLevel = Math.abs(band.ux) > Math.abs(band.uy);
    const across = isLevel ? middleOf(band)[1] / height : middleOf(band)[0] / width;
    return band.length > BORDER.length * (isLevel ? width : height) && Math.abs(across - 0.5) > BORDER.offCentre;
  };
  const [edge, inner] = [bands.filter(isAtEdge), bands.filter((band) => !isAtEdge(band))];
  const joins = new StripIndex(TOUCHING, edge);
  const joined = inner.filter((band) =>
    lineOf(band).some((end) => joins.near(end).some((side) => stripHolds(side, end, TOUCHING))),
  );
  // A border as heavy as the walls is known by being whole, and by how little joins it.
  const standsApart =
    swings.length >= FEWEST_SWINGS && edge.length >= SIDES && joined.length < MOST_JOINED * inner.length;
  const outerWall = weightAt(inner, OUTER_WALL_QUANTILE);
  return [...inner, ...edge.filter(({ weight }) => !standsApart && !(weight < HEAVIEST_BORDER * outerWall))];
}

/** The sine from which a line meets a wall squarely, to about 11°. Less takes in leader lines and crosses. */
const SQUARELY = 0.98;
/** In door widths: the least length and weight of a partition. A shorter line may be a sill; a lighter one, a grid. */
const PARTITION = { length: 1.5, weight: 0.035 };

/** In a drawing with no symbols, a line that crosses a room squarely from wall to wall is a partition, however thin. */
export function thinPartitions(strokes: readonly Band[], walls: readonly Band[], door: number): Band[] {
  const index = new StripIndex(TOUCHING, walls);
  const known = new Set(walls);
  const meetsSquarely = (band: Band, end: Point): boolean =>
    index.near(end).some((wall) => stripHolds(wall, end, EDGE_SLACK) && skew(wall, band) > SQUARELY);
  return strokes.filter(
    (band) =>
      !known.has(band) &&
      band.clear > PARTITION.length * door &&
      band.weight >= PARTITION.weight * door &&
      lineOf(band).every((end) => meetsSquarely(band, end)),
  );
}
