import { FloornavError } from "../../base/errors.js";
import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Doubt } from "../../graph/graph-data.js";

/** Something that a person wrote. `at` says where, such as a file and a line; mistakes start with it. */
export interface Written {
  readonly at: string;
}

/** A correction to what was read, in world units. */
export type Edit = Written &
  (
    | { readonly kind: "floor" | "wall" | "stair"; readonly polygon: Ring; readonly name?: string }
    | { readonly kind: "door" | "exit"; readonly line: Segment; readonly name?: string }
    | { readonly kind: "room"; readonly point: Point; readonly name?: string; readonly people?: number }
    | { readonly kind: "indoors" | "outdoors" | "void"; readonly point: Point; readonly name?: string }
    | { readonly kind: "noStair"; readonly point: Point; readonly name?: string }
  );

export type RoomEdit = Extract<Edit, { kind: "room" }>;

/** It says what all the enclosed ground at its point is: floor, open air, or neither. */
export type GroundEdit = Extract<Edit, { kind: "indoors" | "outdoors" | "void" }>;

export function isGroundEdit(edit: Edit): edit is GroundEdit {
  return edit.kind === "indoors" || edit.kind === "outdoors" || edit.kind === "void";
}

/** A doubt that the user has looked at: its kind, and its place in world units. */
export interface Accepted {
  readonly kind: string;
  readonly at: Point;
}

export type BuildingVersion = 1 | 2;

export interface StoreyDesign extends Written {
  readonly name: string;
  readonly elevation: number;
  /** Whether the exits that are found on it count. By default they do on the storey nearest elevation 0 that has any. */
  readonly ground?: boolean;
  /** Its scale is written as a number, but was guessed from the doors. */
  readonly scaleFrom?: "doors";
  readonly edits: readonly Edit[];
  readonly accepted?: readonly Accepted[];
  /** Doubts that are known before it is built. No file gives these. */
  readonly doubts?: readonly Doubt[];
}

export interface StairDesign extends Written {
  readonly name: string;
  /** Indices into the storeys. */
  readonly from: number;
  readonly to: number;
  /** From the bottom up. */
  readonly flights: readonly (Written & { readonly bottom: Segment; readonly top: Segment })[];
  readonly landings: readonly (Written & { readonly polygon: Ring })[];
}

/** All that a building file says, but for its plans. It is plain data. */
export interface BuildingDesign {
  /** As the file says; default 1. It decides what `scale: auto` and several counts in one room mean, and how rooms are numbered. */
  readonly version?: BuildingVersion;
  readonly storeys: readonly StoreyDesign[];
  readonly stairs: readonly StairDesign[];
}

export function describeEdit(edit: Edit): string {
  return `the ${edit.kind}${isGroundEdit(edit) ? " edit" : ""}${"name" in edit && edit.name !== undefined ? ` ${JSON.stringify(edit.name)}` : ""}`;
}

/** A refusal of one edit or stair, without which the rest may be sound. */
export class PartMistake extends FloornavError {
  constructor(
    readonly part: Edit | StairDesign,
    message: string,
  ) {
    super(message);
  }
}

export function editMistake(edit: Edit, fault: string): PartMistake {
  return new PartMistake(edit, `${edit.at}: ${describeEdit(edit)} ${fault}`);
}

export function stairMistake(stair: StairDesign, { at }: Written, fault: string): FloornavError {
  return new PartMistake(stair, `${at}: the stair ${JSON.stringify(stair.name)} ${fault}`);
}
