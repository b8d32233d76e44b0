// A sheet's strokes and areas, sorted into groups that each get one role. Here y always points up.
import { sumOf } from "../../base/statistics.js";
import { type Bounds, distance, type Point, polylineLength } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Role } from "./names.js";

/** All that is drawn on one layer with one pen or fill, and that names give one role. */
export interface Group {
  /** Its layer's name; or, if it is on none, its pen's or fill's. */
  readonly name: string;
  /** Its pen or fill, as `--layers` names it. */
  readonly pen: string;
  readonly role: Role;
  /** Whether the user gave its role. */
  readonly isAssigned: boolean;
  /** Whether the user asked for it by its whole name. */
  readonly isNamed: boolean;
  readonly colour: number;
  readonly isFill: boolean;
}

export interface Shape {
  readonly group: Group;
  /** One path, or the rings of an area. */
  readonly lines: readonly Ring[];
  readonly isDashed: boolean;
  /** Of its pen; 0 for an area or a hairline. */
  readonly width: number;
}

/** One line of text. */
export interface Lettering {
  /** Empty if it cannot be read. */
  readonly words: string;
  /** The middle of its box. */
  readonly at: Point;
  readonly along: Point;
  readonly width: number;
  readonly height: number;
  /** What its layer or block is for: the names of rooms, or something that no room is named after. */
  readonly isOf?: "rooms" | "others";
}

export interface Marks {
  readonly shapes: readonly Shape[];
  readonly texts: readonly Lettering[];
}

/** A path whose ends are nearer together than this share of its length is closed: far above rounding error. */
const CLOSING = 1e-4;
/** A closed path has three corners, and repeats the first. */
const LEAST_CLOSED_POINTS = 4;

/** The bits that a colour has if each of its channels is 248 or more. */
const NEARLY_WHITE = 0xf8f8f8;

/** A white fill shows nothing: it hides what is under it. */
export function isBlank({ isFill, colour, pen }: Group): boolean {
  return isFill && (colour & NEARLY_WHITE) === NEARLY_WHITE && !pen.endsWith("hatched");
}

export function withRole(shapes: readonly Shape[], ...roles: Role[]): Shape[] {
  return shapes.filter(({ group }) => roles.includes(group.role));
}

export function lengthOf(shapes: readonly Shape[]): number {
  return sumOf(shapes, ({ lines }) => sumOf(lines, polylineLength));
}

export function isClosed({ group, lines: [path] }: Shape): boolean {
  if (group.isFill) return true;
  return (
    path.length >= LEAST_CLOSED_POINTS && distance(path[0], path[path.length - 1]) <= CLOSING * polylineLength(path)
  );
}

export function boxOf(shapes: readonly Pick<Shape, "lines">[]): Bounds {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { lines } of shapes)
    for (const line of lines)
      for (const point of line) {
        box.minX = Math.min(box.minX, point[0]);
        box.minY = Math.min(box.minY, point[1]);
        box.maxX = Math.max(box.maxX, point[0]);
        box.maxY = Math.max(box.maxY, point[1]);
      }
  return box;
}

export function sizeOf({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** The marks as measured from `corner`, in a unit of which `factor` make one of theirs. */
export function rescaled({ shapes, texts }: Marks, corner: Point, factor: number): Marks {
  const move = (point: Point): Point => [(point[0] - corner[0]) * factor, (point[1] - corner[1]) * factor];
  return {
    shapes: shapes.map(({ group, lines, isDashed, width }) => ({
      group,
      lines: lines.map((line) => line.map(move)),
      isDashed,
      width: width * factor,
    })),
    texts: texts.map((text) => ({
      ...text,
      at: move(text.at),
      width: text.width * factor,
      height: text.height * factor,
    })),
  };
}
