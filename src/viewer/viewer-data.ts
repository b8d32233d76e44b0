import type { Bounds, Point } from "../geometry/point.js";
import type { GraphJson } from "../graph/write-json.js";

/** What a viewer page holds. */
export interface ViewerData {
  readonly title: string;
  /** Absent for a run on the open plane. */
  readonly graph?: GraphJson;
  /** A data URL of the plan; of each storey's, in a building. */
  readonly underlays?: readonly string[];
  readonly replay?: Replay;
}

/** In a frame, the coordinate of an agent that has left. */
export const GONE = 0xffff;

export interface Replay {
  readonly deployed: number;
  /** The radius of each agent that is shown. Of a very large crowd, only an even sample is. */
  readonly radii: readonly number[];
  /** The time of each frame. */
  readonly times: readonly number[];
  /** Base64 of 16-bit x and y for each agent in each frame, little-endian, from 0 to GONE − 1 across `bounds`. */
  readonly positions: string;
  /** In a building: base64 of the 16-bit storey that shows each agent in each frame, as `storeyShowing` gives it. */
  readonly storeys?: string;
  readonly bounds: Bounds;
  /** Pairs of a time and how many had left by then, for each time at which some did. */
  readonly departures: readonly (readonly [time: number, count: number])[];
  /** Pairs of a time and the names of the exits, doors and stairs that are closed from then on. Absent if none ever is. */
  readonly closures?: readonly (readonly [time: number, closed: readonly string[]])[];
  readonly exits: readonly { readonly name: string; readonly polygon: readonly Point[]; readonly storey?: number }[];
}
