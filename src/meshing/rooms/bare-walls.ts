import { distance, type Point } from "../../geometry/point.js";
import { blobBoxes, eachRun, findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { complement } from "../../reading/mask/morphology.js";
import type { Runs } from "../../reading/mask/runs.js";
import { floorOutlines } from "../regions/complete.js";
import type { Subdivision } from "../regions/subdivision.js";
import { triangulate } from "../regions/triangulate.js";
import { addCorners, type Jamb, stepsAlong } from "./jambs.js";

/** In pixels: rooms are found on outlines of this tolerance, so that they do not depend on the graph's own. */
const SMOOTHING = 1.5;

/** In widths of a door: a free-standing thing up to this size is a leg, a chair, a bin or a pillar. */
const SMALL_THING = 1.3;
/** One up to this size is a table or a pallet if it is bulky. */
const BULKY_THING = 2;
/** The share of its bounding square that a square fills at any angle, and a piece of wall does not. */
const BULK = 0.5;

/** The floor with its free-standing furniture gone. `door` is a usual door's width in pixels. */
export function withoutFurniture(floor: Runs, door: number): Runs {
  const obstacles = findBlobs(complement(floor), "corners");
  const boxes = blobBoxes(obstacles);
  const sizes = boxes.map(({ left, top, right, bottom }) =>
    left === 0 || top === 0 || right === floor.width || bottom === floor.height
      ? Infinity
      : Math.max(right - left, bottom - top),
  );
  const shadows = sizes.map((size) =>
    size > SMALL_THING * door && size <= BULKY_THING * door ? [new Spans(size), new Spans(size)] : undefined,
  );
  eachRun(obstacles, (blob, row, from, to) => {
    const shadow = shadows[blob];
    const { left, top } = boxes[blob];
    for (let column = from; shadow && column < to; column++) {
      shadow[0].add(row - top, column - left);
      shadow[1].add(column - left, row - top);
    }
  });
  const isBulky = (blob: number): boolean =>
    shadows[blob]?.every((spans) => spans.area() >= BULK * sizes[blob] ** 2) ?? false;
  const isWall = sizes.map((size, blob) => size > SMALL_THING * door && !isBulky(blob));
  return complement(keepBlobs(obstacles, (blob) => isWall[blob]));
}

/** A shape's extent on each of its lines. A scanner sees only the outside of a thing, so that is taken as filled. */
class Spans {
  private readonly first: Int32Array;
  private readonly end: Int32Array;

  constructor(size: number) {
    this.first = new Int32Array(size).fill(size);
    this.end = new Int32Array(size);
  }

  add(line: number, at: number): void {
    this.first[line] = Math.min(this.first[line], at);
    this.end[line] = Math.max(this.end[line], at + 1);
  }

  area(): number {
    return this.end.reduce((sum, end, line) => sum + Math.max(0, end - this.first[line]), 0);
  }
}

/** In pixels: corners that are closer together show nothing more of the picture, and only add triangles. */
const LEAST_SPACING = 2;

/**
 * Triangulates a floor with a corner every `spacing` pixels of wall, so that each narrow place has an edge across it.
 */
export function triangulateFinely(floor: Runs, spacing: number): Subdivision {
  const outlines = floorOutlines(floor, SMOOTHING);
  const { start, x, y } = outlines;
  const corner = (i: number): Point => [x[i], y[i]];
  const added: Jamb[] = [];
  for (let i = 0; i + 1 < start.length; i++)
    for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++) {
      const parts = Math.ceil(distance(corner(a), corner(b)) / Math.max(LEAST_SPACING, spacing));
      const steps = stepsAlong(corner(a), corner(b));
      for (let k = 1; k < parts; k++) added.push({ corner: a, share: Math.round((k * steps) / parts) / steps });
    }
  return triangulate(addCorners(outlines, added).outlines).mesh;
}
