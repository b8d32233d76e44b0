import type { Point } from "../../geometry/point.js";
import { blobBoxes, findBlobs, keepBlobs } from "./blobs.js";
import { type Runs, RunsBuilder, runAt } from "./runs.js";

/** What regions are grown on. */
export interface FloorMask {
  readonly floor: Runs;
  /** Column and row of each seed; all are on the floor. */
  readonly seeds: readonly Point[];
}

type Keep = "marked" | "largest" | "all";

interface SeparateFloor {
  /** In pixels. */
  readonly area: number;
  readonly kept: boolean;
  /** Its first seed, if it has one. */
  readonly seed?: Point;
}

export interface FloorChoice extends FloorMask {
  readonly dropped: Runs;
  readonly floors: readonly SeparateFloor[];
  /** The area of the largest dropped floor that does not reach the image's edge, as the outdoors would. */
  readonly largestDroppedRoom: number;
}

/** Splits the floor into its connected parts and picks those to keep. */
export function chooseFloors({ floor, seeds }: FloorMask, keep: Keep, minArea: number): FloorChoice {
  const blobs = findBlobs(floor, "sides");
  const { labels, areas } = blobs;
  const floorOf = (seed: Point): number => labels[runAt(floor, seed[0], seed[1])];
  const seedOf = new Map([...seeds].reverse().map((seed) => [floorOf(seed), seed]));
  const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
  const floors = Array.from(areas, (area, i): SeparateFloor => {
    const seed = seedOf.get(i);
    const wanted = keep === "all" || (keep === "largest" ? i === largest : seed !== undefined);
    return { area, seed, kept: wanted && (seed !== undefined || area >= minArea) };
  });
  if (floors.every(({ kept }) => kept))
    return {
      floor,
      seeds,
      floors,
      dropped: new RunsBuilder(floor.width, floor.height).finish(),
      largestDroppedRoom: 0,
    };

  const largestDroppedRoom = blobBoxes(blobs).reduce((most, { left, top, right, bottom }, i) => {
    const outdoors = left === 0 || top === 0 || right === floor.width || bottom === floor.height;
    return floors[i].kept || outdoors ? most : Math.max(most, areas[i]);
  }, 0);
  return {
    floor: keepBlobs(blobs, (i) => floors[i].kept),
    dropped: keepBlobs(blobs, (i) => !floors[i].kept),
    seeds: seeds.filter((seed) => floors[floorOf(seed)].kept),
    floors,
    largestDroppedRoom,
  };
}
