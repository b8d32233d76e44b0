import type { PopulationName } from "../../crowd/environment/populations.js";
import { distance } from "../../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Stair } from "../../graph/storeys.js";
import type { Delay } from "./delays.js";

/** The building, as a study takes it. */
export interface Site {
  /** The plan's file name. */
  readonly name: string;
  /** With the exits that were added. One that was a door keeps both of its rooms. */
  readonly graph: Euclidean2DNavigationGraph;
  readonly readAs: "drawing" | "literal" | "building" | "graph";
  /** Whether `readAs` was floornav's choice. */
  readonly wasDecided: boolean;
  /** What the scale rests on, as the end of a sentence. */
  readonly scaleBasis: string;
  /** Of the reading. */
  readonly warnings: readonly string[];
  /** The names of the exits that were added. */
  readonly added: readonly string[];
}

/** What is asked of a study, checked. */
export interface Terms {
  /** One of the two is given. */
  readonly people?: number;
  readonly density?: number;
  /** Whether neither was, so that the density is the default. */
  readonly isCrowdAssumed: boolean;
  readonly population: PopulationName;
  readonly delay?: Delay;
  readonly runs: number;
  readonly closed: readonly string[];
  /** Whether the editor asked, so that advice names its tools and no options. */
  readonly fromEditor: boolean;
}

export function widthOfStair({ flights }: Stair): number {
  return Math.min(...flights.flatMap(({ bottom, top }) => [distance(...bottom), distance(...top)]));
}
