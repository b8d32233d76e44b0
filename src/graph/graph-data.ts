import { DisjointSets } from "../base/disjoint-sets.js";
import type { Point, Segment } from "../geometry/point.js";
import type { Polygons } from "../geometry/polygons.js";
import type { PlanFacts } from "./plan-facts.js";
import type { Building } from "./storeys.js";

/** What a graph file says of the graph as a whole. Attributes that users add are kept. */
export interface GraphAttributes extends PlanFacts {
  /** World units per pixel. */
  readonly scale: number;
  /** True if the scale is a guess, from the widths of the doors. */
  readonly scaleEstimated?: boolean;
  /** The world position of the image's bottom-left corner. */
  readonly origin: Point;
  /** Radians by which the image is turned counter-clockwise about the origin. */
  readonly yaw?: number;
  /** Absent if the graph was not built from an image. */
  readonly image?: { readonly width: number; readonly height: number };
  readonly method?: string;
  readonly tolerance?: number;
  readonly seeds?: readonly Point[];
  /** Outlines of the floors that were left out, for pictures. */
  readonly dropped?: readonly (readonly Point[])[];
  /** Outlines of the kept floor where regions do not cover all of it, for pictures. */
  readonly outlines?: readonly (readonly Point[])[];
  readonly [name: string]: unknown;
}

/** A part of the floor that doors set apart. A corridor is one too, and so is a stair. */
export interface Room {
  readonly name: string;
  /** In plan. */
  readonly area: number;
  /** How many people the building file says that it holds. */
  readonly people?: number;
  /** In a graph with storeys, a room has an index into the storeys, or else into the stairs. */
  readonly storey?: number;
  readonly stair?: number;
}

/** Any way between two rooms, with or without a leaf, or from one room to the outdoors. */
export interface Door {
  readonly name: string;
  /** From jamb to jamb. An exit's lies on the floor's edge. */
  readonly segment: Segment;
  /** The clear width. */
  readonly width: number;
  /** Indices into the graph's rooms: two, or one for an exit. */
  readonly rooms: readonly number[];
  readonly exit: boolean;
  /** An index into the storeys, if there are any. A stair's door has that of the storey that it opens onto. */
  readonly storey?: number;
}

/** Something in the reading of a plan that a person should look at. */
export interface Doubt {
  /** Such as "unreachable-room", "dropped-floor" or "wide-exit". Later releases may add kinds. */
  readonly kind: string;
  /** True if, should it be right, the answer is void: rooms are missing or cut off, a way out is not there, or every size is wrong. */
  readonly severe?: boolean;
  /** True if the building file says that the user has looked at it. It is then not severe. */
  readonly accepted?: boolean;
  readonly message: string;
  /** Its place, in world units. */
  readonly at: Point;
  /** An index into the storeys, if there are any. */
  readonly storey?: number;
}

/** What a version 2 graph adds. */
export interface Layout {
  readonly rooms: readonly Room[];
  readonly doors: readonly Door[];
  /** The room of each region. */
  readonly roomOf: Int32Array;
  readonly windows: readonly Segment[];
  readonly doubts: readonly Doubt[];
}

/** A node's or edge's key in a loaded file, with any attributes that users added to it. */
export interface Label {
  readonly key: string;
  readonly extra?: Readonly<Record<string, unknown>>;
}

/** Regions and passages as flat arrays. */
export interface GraphShape {
  readonly regions: Polygons;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** Four numbers per passage: its two ends. */
  readonly segments: Float64Array;
}

export interface GraphData extends GraphShape {
  readonly attributes: GraphAttributes;
  readonly layout?: Layout;
  readonly building?: Building;
  /** Without labels, a key is the index. */
  readonly regionLabels?: readonly Label[];
  readonly passageLabels?: readonly Label[];
}

/** Numbers the groups of regions that passages connect. */
export function labelFloors({ regions, tails, heads }: GraphShape): { labels: Int32Array; count: number } {
  const sets = new DisjointSets(regions.start.length - 1);
  for (let p = 0; p < tails.length; p++) sets.join(tails[p], heads[p]);
  return sets.label();
}
