import { weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import type { Band } from "./bands.js";
import {
  alongOf,
  asideOf,
  lineOf,
  middleOf,
  placeOn,
  type Strip,
  StripIndex,
  skew,
  stripBetween,
  stripHolds,
} from "./strip.js";
import { radiiOf, type Swing } from "./swings.js";

// Which bands are walls.

export const weightAt = (bands: readonly Band[], part: number): number =>
  weightedQuantile(
    bands,
    part,
    ({ weight }) => weight,
    ({ clear }) => clear,
  );

/** The bands that are too long, or too `thick`, for a letter's stroke, and the stubs that grow out of those. */
export function network(
  bands: readonly Band[],
  door: number,
  sure: { long: number; thick?: number; alike?: number },
): Band[] {
  const isSure = ({ clear, thickness, length }: Band): boolean =>
    (clear >= sure.long && length >= 3 * thickness) || thickness >= (sure.thick ?? Infinity);
  // A building has few thicknesses of wall, so a shorter band that has one of them is wall too.
  const models = bands.filter(({ clear }) => clear >= sure.long);
  const isAlike = ({ clear, thickness, length }: Band): boolean =>
    clear >= (sure.alike ?? Infinity) &&
    length >= 2.5 * thickness &&
    models.some((model) => Math.abs(model.thickness - thickness) < 0.7 + 0.08 * thickness);
  const kept = bands.filter((band) => isSure(band) || isAlike(band));
  const index = new StripIndex(0.3 * door, kept);
  const thinnest = weightAt(kept, 0.1);
  let stubs = bands.filter(
    (band) => !isSure(band) && !isAlike(band) && band.weight >= 0.7 * thinnest && band.clear >= band.thickness,
  );
  const grows = (stub: Band): boolean =>
    lineOf(stub).some((end) =>
      index
        .near(end)
        .some(
          (wall) =>
            stripHolds(wall, end, 1.5 + stub.thickness / 2) && stub.clear >= 0.3 * (stub.length - wall.thickness),
        ),
    );
  for (let round = 0; round < 3; round++) {
    const grown = new Set(stubs.filter(grows));
    for (const stub of grown) index.add(stub);
    kept.push(...grown);
    stubs = stubs.filter((stub) => !grown.has(stub));
  }
  return kept;
}

/** A leaf may be drawn as heavily as a partition. It lies along its swing, stands out at a slant, or slides between jambs. */
export function withoutLeaves(bands: readonly Band[], swings: readonly Swing[], door: number): Band[] {
  const radii = new StripIndex(0.2 * door, swings.filter(({ radius }) => radius < 1.35 * door).flatMap(radiiOf));
  const walls = new StripIndex(0.3 * door, bands);
  const liesAlong = (band: Band, radius: Strip): boolean => {
    const [from, to] = lineOf(band)
      .map((end) => alongOf(radius, end))
      .sort((a, b) => a - b);
    const isOn =
      skew(band, radius) < 0.2 && Math.abs(asideOf(radius, middleOf(band))) < band.thickness / 2 + 1.5 + 0.02 * door;
    return isOn && from > -0.6 * door && to > 0.4 * radius.length && to < 1.12 * radius.length + 2;
  };
  const standsOut = (band: Band): boolean => {
    if (band.length > 1.5 * door || !band.hasFreeEnd) return false;
    const met = lineOf(band).map((end) =>
      walls.near(end).filter((wall) => wall.weight > 1.3 * band.weight && stripHolds(wall, end, 0.15 * door)),
    );
    const isSlanted = (wall: Band): boolean => skew(wall, band) > 0.25 && skew(wall, band) < 0.97;
    return (met[0].length === 0) !== (met[1].length === 0) && met.flat().some(isSlanted);
  };
  const slides = (band: Band): boolean => jambsOf(band, walls, door) === 2;
  return bands.filter(
    (band) =>
      band.thickness > 0.09 * door + 2 ||
      !(standsOut(band) || slides(band) || radii.near(middleOf(band)).some((radius) => liesAlong(band, radius))),
  );
}

/** Thin stretches of a door's length that go on from a thicker wall. */
export function necksIn(bands: readonly Band[], door: number): Strip[] {
  const walls = new StripIndex(2, bands);
  return bands.flatMap((band) => {
    const {
      clearSpan: [from, to],
      thickness,
    } = band;
    if (thickness > 0.14 * door + 2 || to - from < 0.55 * door || jambsOf(band, walls, door) === 0) return [];
    return stripBetween(placeOn(band, from + 2), placeOn(band, to - 2), thickness + 1);
  });
}

/** At how many ends a band of a door's length is in line with a thicker one. */
function jambsOf(band: Band, walls: StripIndex<Band>, door: number): number {
  const [from, to] = band.clearSpan;
  const isJambAt = (point: Point): boolean =>
    walls
      .near(point)
      .some((wall) => wall.thickness > 1.45 * band.thickness && skew(wall, band) < 0.15 && stripHolds(wall, point));
  // One of two leaves stops half a door short.
  const reaches = (start: number, sign: number): number =>
    Number([0.1, 0.25, 0.45, 0.65].some((doors) => isJambAt(placeOn(band, start + sign * doors * door))));
  return to - from < 2.2 * door ? reaches(from, -1) + reaches(to, 1) : 0;
}

/** A sheet's border runs along the page's edges, and is lighter than the outer walls that a tight crop would put there. */
export function withoutBorder(bands: readonly Band[], width: number, height: number, swings: readonly Swing[]): Band[] {
  const isAtEdge = (band: Band): boolean => {
    const isLevel = Math.abs(band.ux) > Math.abs(band.uy);
    const across = isLevel ? middleOf(band)[1] / height : middleOf(band)[0] / width;
    return band.length > 0.8 * (isLevel ? width : height) && Math.abs(across - 0.5) > 0.4;
  };
  const [edge, inner] = [bands.filter(isAtEdge), bands.filter((band) => !isAtEdge(band))];
  const joins = new StripIndex(2, edge);
  const joined = inner.filter((band) =>
    lineOf(band).some((end) => joins.near(end).some((side) => stripHolds(side, end, 2))),
  );
  // Where it is as heavy as they are, it is still unbroken all round, and only a title block joins it.
  const standsApart = swings.length >= 3 && edge.length >= 4 && joined.length < 0.1 * inner.length;
  const outerWall = weightAt(inner, 0.85);
  return [...inner, ...edge.filter(({ weight }) => !standsApart && !(weight < 0.7 * outerWall))];
}

/** In a drawing with no symbols, a line that crosses a room squarely from wall to wall is a partition, however thin. */
export function thinPartitions(strokes: readonly Band[], walls: readonly Band[], door: number): Band[] {
  const index = new StripIndex(2, walls);
  const known = new Set(walls);
  const meetsSquarely = (band: Band, end: Point): boolean =>
    index.near(end).some((wall) => stripHolds(wall, end, 1.5) && skew(wall, band) > 0.98);
  return strokes.filter(
    (band) =>
      !known.has(band) &&
      band.clear > 1.5 * door &&
      band.weight >= 0.035 * door &&
      lineOf(band).every((end) => meetsSquarely(band, end)),
  );
}
