// The outlines of the patches of flat tone, as straight sides and arcs.
import { distance, norm, type Point } from "../../geometry/point.js";
import { blue, green, red } from "../image/colour.js";
import { runAt } from "../mask/runs.js";
import { traceOutlines } from "../mask/trace.js";
import { crossingsOf, pointsAlong } from "./curve.js";
import type { Ground } from "./flat-tones.js";
import { blobsOfTones } from "./ground.js";
import { fewestPieces, type Piece } from "./pieces.js";

/** A connected patch of one tone. Its first ring is its outer edge. */
export interface Patch {
  readonly tone: number;
  readonly rings: Point[][];
  /** In pixels. */
  readonly area: number;
}

export interface Patches {
  readonly list: readonly Patch[];
  /** The number of the patch that holds a pixel, or −1. */
  at(pixel: number): number;
}

/** Pixels by which an outline may stray from the edge. */
const SLACK = 0.75;

export function findPatches(ground: Ground): Patches {
  const { width, height, thick } = ground;
  const list: Patch[] = [];
  const all = blobsOfTones(ground);
  const numbers = all.map(({ runs, labels, areas }, tone) => {
    const numberOf = Int32Array.from(areas, (area) =>
      area < thick * thick ? -1 : list.push({ tone, rings: [], area }) - 1,
    );
    const { start, x, y } = traceOutlines(runs);
    for (let i = 0; i + 1 < start.length; i++) {
      const edge = edgeOf(ground, x.subarray(start[i], start[i + 1]), y.subarray(start[i], start[i + 1]), height);
      const patch = list[numberOf[labels[runAt(runs, edge.inside % width, Math.floor(edge.inside / width))]]];
      if (!patch || (patch.rings.length > 0 && edge.x.length < 3 * thick)) continue;
      patch.rings.push(tidyRing(edge, thick));
    }
    return numberOf;
  });
  const at = (pixel: number): number => {
    const { runs, labels } = all[ground.tone[pixel]];
    const run = runAt(runs, pixel % width, Math.floor(pixel / width));
    return run < 0 ? -1 : numbers[ground.tone[pixel]][labels[run]];
  };
  return { list, at };
}

interface Edge {
  readonly x: number[];
  readonly y: number[];
  /** A pixel of the patch. */
  readonly inside: number;
}

/** A point for each side of a pixel on a ring of the lattice, moved to where the two pixels' blend puts the edge. */
function edgeOf(ground: Ground, xs: Int32Array, ys: Int32Array, height: number): Edge {
  const [x, y]: number[][] = [[], []];
  let inside = 0;
  for (let i = 0; i < xs.length; i++) {
    const next = (i + 1) % xs.length;
    const [dx, dy] = [Math.sign(xs[next] - xs[i]), Math.sign(ys[i] - ys[next])];
    const steps = Math.abs(xs[next] - xs[i]) + Math.abs(ys[next] - ys[i]);
    for (let step = 0.5; step < steps; step++) {
      const px = xs[i] + step * dx - 0.5;
      const py = height - ys[i] + step * dy - 0.5;
      // The lattice has y up and the patch on its left, so here the way out is −dy, dx.
      inside = (py - dx / 2) * ground.width + px + dy / 2;
      const out = overhang(ground, inside, inside + dx * ground.width - dy);
      x.push(px - out * dy);
      y.push(py + out * dx);
    }
  }
  return { x, y, inside };
}

/** How far the tone of one pixel reaches into its neighbour; below 0 if it falls short. */
function overhang({ rgb, tone, tones, ink }: Ground, inside: number, outside: number): number {
  if (Math.max(ink[inside], ink[outside]) > 2 * tones.slack) return 0;
  const [own, other] = [tones.colours[tone[inside]], tones.colours[tone[outside]]];
  return Math.max(-0.5, Math.min(0.5, shareOf(own, other, rgb[inside]) + shareOf(own, other, rgb[outside]) - 1));
}

function shareOf(own: number, other: number, blend: number): number {
  const r = red(own) - red(other);
  const g = green(own) - green(other);
  const b = blue(own) - blue(other);
  const along = r * (red(blend) - red(other)) + g * (green(blend) - green(other)) + b * (blue(blend) - blue(other));
  return Math.max(0, Math.min(1, along / (r * r + g * g + b * b || 1)));
}

function tidyRing(edge: Edge, thick: number): Point[] {
  const { x, y } = edge;
  const pointOf = (i: number): Point => [x[i], y[i]];
  const path = pathRound(edge);
  // The blurred end of a wall looks round.
  const pieces = withoutChamfers(fewestPieces(edge, path, SLACK, 2 * thick), edge, thick);
  const corners = pieces.map((piece, i): Point[] => {
    const next = pieces[(i + 1) % pieces.length];
    const [end, start] = [pointOf(piece.points[piece.points.length - 1]), pointOf(next.points[0])];
    const corner = cornerBetween(piece, next, edge, thick);
    const onto = ({ curve }: Piece, point: Point): Point => curve.pointAt(curve.placeOf(...point));
    return corner
      ? [corner]
      : distance(onto(piece, end), onto(next, start)) < SLACK
        ? [end]
        : [onto(piece, end), onto(next, start)];
  });
  const ring = pieces.flatMap(({ curve, points }, i) => {
    if (curve.radius === 0) return corners[i];
    const placeOf = (point: Point, near: number): number => curve.placeOf(point[0], point[1], near);
    const [early, late] = [points.length >> 2, (3 * points.length) >> 2].map((k) => placeOf(pointOf(points[k]), 0));
    const start = corners.at(i - 1)?.at(-1) as Point;
    return [...pointsAlong(curve, placeOf(start, early), placeOf(corners[i][0], late)).slice(1, -1), ...corners[i]];
  });
  return ring.length >= 3 ? ring : x.map((_, i) => pointOf(i));
}

/** All points of an edge in turn, and the first again. That is the farthest from some other, and so a corner. */
function pathRound({ x, y }: Edge): Int32Array {
  let first = 0;
  for (let i = 0, most = 0; i < x.length; i++) {
    const away = norm(x[i] - x[0], y[i] - y[0]);
    if (away <= most) continue;
    first = i;
    most = away;
  }
  const path = new Int32Array(x.length + 1);
  for (let i = 0; i < path.length; i++) path[i] = (first + i) % x.length;
  return path;
}

/** A corner that no square of `thick` pixels fits into was cut off, and blur rounds the others. */
function withoutChamfers(pieces: readonly Piece[], edge: Edge, thick: number): Piece[] {
  const kept: Piece[] = [];

  for (const [i, piece] of pieces.entries()) {
    const before = kept.at(-1) ?? pieces[pieces.length - 1];
    const after = i + 1 < pieces.length ? pieces[i + 1] : kept[0];
    const isShort = after && piece.points.length <= Math.min(2 * thick, before.points.length, after.points.length);
    const isNeeded = kept.length + pieces.length - i <= 4;
    if (isNeeded || !isShort || !(piece.points.length <= 2 || cornerBetween(before, after, edge, thick)))
      kept.push(piece);
  }
  return kept;
}

/** Where one piece's curve meets the next one's, if that is near the ends of both. */
function cornerBetween(piece: Piece, next: Piece, { x, y }: Edge, reach: number): Point | undefined {
  const ends = [piece.points[piece.points.length - 1], next.points[0]];
  return crossingsOf(piece.curve, next.curve, SLACK).find((corner) =>
    ends.every((end) => distance(corner, [x[end], y[end]]) <= (ends[0] === ends[1] ? reach / 2 : reach + 2)),
  );
}
