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
import { EDGE_SLACK, JOINT_REACH, PAST_EDGE, TOUCHING } from "./tolerances.js";

/** A thicker band is a wall, wherever it stands. More removes partitions beside doors; less keeps bold leaves. */
const THICKEST_LEAF = { doors: 0.09, pixels: 2 };
/** In door widths: a larger swing is more likely some other arc, so the bands along its radii stay. */
const LARGEST_SWING = 1.35;
/** In door widths: how far from a band to look for the radius of a swing. */
const RADIUS_REACH = 0.2;
/** How far a leaf may be off a swing's radius, in angle and aside. More takes the wall that the door opens against. */
const ON_RADIUS = { sine: 0.2, doors: 0.02 };
/** In door widths: how far behind its hinge a leaf's band may start, as it is followed on through the wall. */
const BEHIND_HINGE = 0.6;
/** Where a leaf's band ends, in radii from the hinge. A shorter one is a frame, and a longer one a wall. */
const LEAF_TIP = { least: 0.4, most: 1.12 };
/** In door widths: the longest slanted band that is a leaf. More would remove slanted partitions. */
const LONGEST_LEAF = 1.5;
/** A leaf's wall is this many times as heavy, and within so many door widths. Without that, a wall's bend would do. */
const HUNG_ON = { weights: 1.3, doors: 0.15 };
/**
 * Sines of the angle to its wall at which a leaf is ajar: about 15° to 75°. Walls run straight on, or meet squarely.
 */
const AJAR = { least: 0.25, most: 0.97 };

/**
 * Drops the bands that are door leaves, which may be drawn as heavily as partitions. A leaf lies along a radius of its
 * swing, stands out from a wall at a slant, or slides between two jambs.
 */
export function withoutLeaves(bands: readonly Band[], swings: readonly Swing[], door: number): Band[] {
  const radii = new StripIndex(
    RADIUS_REACH * door,
    swings.filter(({ radius }) => radius < LARGEST_SWING * door).flatMap(radiiOf),
  );
  const walls = new StripIndex(JOINT_REACH * door, bands);
  const liesAlong = (band: Band, radius: Strip): boolean => {
    const [from, to] = lineOf(band)
      .map((end) => alongOf(radius, end))
      .sort((a, b) => a - b);
    const isOn =
      skew(band, radius) < ON_RADIUS.sine &&
      Math.abs(asideOf(radius, middleOf(band))) < band.thickness / 2 + EDGE_SLACK + ON_RADIUS.doors * door;
    return (
      isOn &&
      from > -BEHIND_HINGE * door &&
      to > LEAF_TIP.least * radius.length &&
      to < LEAF_TIP.most * radius.length + PAST_EDGE
    );
  };
  const standsOut = (band: Band): boolean => {
    if (band.length > LONGEST_LEAF * door || !band.hasFreeEnd) return false;
    const met = lineOf(band).map((end) =>
      walls
        .near(end)
        .filter((wall) => wall.weight > HUNG_ON.weights * band.weight && stripHolds(wall, end, HUNG_ON.doors * door)),
    );
    const isSlanted = (wall: Band): boolean => skew(wall, band) > AJAR.least && skew(wall, band) < AJAR.most;
    return (met[0].length === 0) !== (met[1].length === 0) && met.flat().some(isSlanted);
  };
  const slides = (band: Band): boolean => jambsOf(band, walls, door) === 2;
  return bands.filter(
    (band) =>
      band.thickness > THICKEST_LEAF.doors * door + THICKEST_LEAF.pixels ||
      !(standsOut(band) || slides(band) || radii.near(middleOf(band)).some((radius) => liesAlong(band, radius))),
  );
}

/** A thicker stretch is a wall, and never a sliding door. More lets a cut-off room open through its partition. */
const THICKEST_NECK = { doors: 0.14, pixels: 2 };
/** In door widths: a shorter stretch is too narrow to be a door. */
const SHORTEST_NECK = 0.55;
/** In pixels: a neck stops this far short at each end, as painting a gap or cutting it out adds as much again. */
export const NECK_INSET = PAST_EDGE;

/** Thin stretches of a door's length that go on from a thicker wall. */
export function necksIn(bands: readonly Band[], door: number): Strip[] {
  const walls = new StripIndex(TOUCHING, bands);
  return bands.flatMap((band) => {
    const {
      clearSpan: [from, to],
      thickness,
    } = band;
    if (
      thickness > THICKEST_NECK.doors * door + THICKEST_NECK.pixels ||
      to - from < SHORTEST_NECK * door ||
      jambsOf(band, walls, door) === 0
    )
      return [];
    return stripBetween(placeOn(band, from + NECK_INSET), placeOn(band, to - NECK_INSET), thickness + 1);
  });
}

/** A jamb is this many times as thick as the leaf, and in line to this sine. Less thick, an uneven wall would do. */
const JAMB = { thicknesses: 1.45, sine: 0.15 };
/** In door widths: where past a leaf's end its jamb is sought. One of two sliding leaves stops half a door short. */
const JAMB_PROBES = [0.1, 0.25, 0.45, 0.65];
/** In door widths: a pair of sliding leaves. A longer thin stretch between thick walls is a partition. */
const LONGEST_SLIDER = 2.2;

/** At how many ends a band of a door's length is in line with a thicker one. */
function jambsOf(band: Band, walls: StripIndex<Band>, door: number): number {
  const [from, to] = band.clearSpan;
  const isJambAt = (point: Point): boolean =>
    walls
      .near(point)
      .some(
        (wall) =>
          wall.thickness > JAMB.thicknesses * band.thickness && skew(wall, band) < JAMB.sine && stripHolds(wall, point),
      );
  const reaches = (start: number, sign: number): number =>
    Number(JAMB_PROBES.some((doors) => isJambAt(placeOn(band, start + sign * doors * door))));
  return to - from < LONGEST_SLIDER * door ? reaches(from, -1) + reaches(to, 1) : 0;
}
