import { DisjointSets } from "../../base/disjoint-sets.js";
import { norm } from "../../geometry/point.js";
import { blobBoxes, findBlobs, keepBlobs } from "../mask/blobs.js";
import { runAtPlace } from "../mask/runs.js";
import { type Gap, isLined, JAMB_AND_CORNER, WIDEST_DOOR } from "./gaps.js";
import { layerOf } from "./ink.js";
import { placeOn, type Strip } from "./strip.js";
import { EDGE_SLACK, FLANK } from "./tolerances.js";
import type { Walls } from "./walls.js";

/** In door widths: the diagonal of a car, or of a table for twelve. A larger piece is wall, joined or not. */
const LARGEST_FURNITURE = 7;
/** The share of a plain band's length that has nothing joined to it. Less keeps furniture; more drops screen walls. */
const PLAIN = 0.6;
/** In door widths: a plain band that is longer is a screen wall. Less keeps the heavy edges of furniture. */
const SHORTEST_SCREEN = 1.2;
/** In door widths: a plain band that is thicker is a pillar. Less keeps radiators; more drops slim pillars. */
const THINNEST_PILLAR = 0.25;

/**
 * Walls form one network, through their doors and windows. A small piece that is no part of it is furniture, unless it
 * is solid and plain: a pillar, or a screen wall.
 */
export function withoutFurniture(walls: Walls, gaps: readonly Gap[]): { walls: Walls; gaps: Gap[] } {
  const { door, layer } = walls;
  const pieces = findBlobs(layer.runs, "corners");
  const pieceAt = (strip: Strip, along: number): number => {
    for (const aside of [0, -FLANK, FLANK]) {
      const run = runAtPlace(layer.runs, placeOn(strip, along, aside * strip.thickness));
      if (run >= 0) return pieces.labels[run];
    }
    return -1;
  };
  const endsOf = (gap: Gap): number[] => [pieceAt(gap, -EDGE_SLACK), pieceAt(gap, gap.length + EDGE_SLACK)];

  const network = pieces.areas.length;
  const joined = new DisjointSets(network + 1);
  const sizes = blobBoxes(pieces).map(({ left, top, right, bottom }) => norm(right - left, bottom - top));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  for (const [piece, size] of sizes.entries())
    if (size >= Math.min(largest, LARGEST_FURNITURE * door)) joined.join(piece, network);
  for (const gap of gaps) {
    const [a, b] = endsOf(gap);
    const isOpening =
      gap.leaf?.hasArc ||
      (isLined(gap) ? gap.jambs >= JAMB_AND_CORNER : gap.jambs === 2 && gap.length < WIDEST_DOOR * door);
    if (isOpening && a >= 0 && b >= 0) joined.join(a, b);
  }
  if (walls.style !== "hollow or hatched")
    for (const band of walls.bands) {
      const isPlain =
        band.clear > PLAIN * band.length &&
        (band.clear > SHORTEST_SCREEN * door || band.thickness > THINNEST_PILLAR * door);
      const piece = pieceAt(band, band.length / 2);
      if (isPlain && piece >= 0) joined.join(piece, network);
    }

  const stays = (piece: number): boolean =>
    piece < 0 || walls.style === "single lines" || joined.find(piece) === joined.find(network);
  return {
    walls: {
      ...walls,
      layer: layerOf(keepBlobs(pieces, stays)),
      bands: walls.bands.filter((band) => stays(pieceAt(band, band.length / 2))),
    },
    gaps: gaps.filter((gap) => endsOf(gap).every(stays)),
  };
}
