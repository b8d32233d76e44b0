import { sumOf } from "../../base/statistics.js";
import { type Bounds, distance, type Point, polylineLength } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { DxfDocument } from "../dxf/document.js";
import { expand, type Origin } from "../dxf/expand.js";
import type { Label } from "../dxf/labels.js";
import { type Layer, readLayers } from "./layers.js";
import { isFurnishing, isOfOthers, isOfRooms, type Role, roleOfBlock } from "./roles.js";

export interface Shape {
  readonly role: Role;
  /** One path, or the rings of an area. */
  readonly lines: readonly Ring[];
  readonly isArea: boolean;
  readonly isDashed: boolean;
  readonly layer: Layer;
}

export interface RoomLabel extends Label {
  /** Whether its layer is one for the names of rooms. */
  readonly isOfRooms: boolean;
}

interface Contents {
  readonly shapes: readonly Shape[];
  readonly labels: readonly RoomLabel[];
  /** Those that have lines in model space. */
  readonly layers: readonly Layer[];
  /** What could not be drawn, in words. */
  readonly unread: readonly string[];
}

const DASHED = /dash|hidden|cent(er|re)|phantom|divide|dot|iso\d|strich|verdeckt/i;

function remembered<T>(work: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => (known.has(name) ? known : known.set(name, work(name))).get(name) as T;
}

/** All that model space shows, each thing with its role. */
export function contentsOf(document: DxfDocument, wanted?: string | readonly string[]): Contents {
  const table = readLayers(document, wanted);
  const layerOf = (name: string): Layer => table.get(name.toUpperCase()) as Layer;
  const [symbolOf, isFurniture, holdsRooms] = [
    remembered(roleOfBlock),
    remembered(isFurnishing),
    remembered(isOfRooms),
  ];
  const holdsNoNames = remembered((name) => isOfOthers(name) || roleOfBlock(name) !== undefined);

  /** An entity's own layer says most, then the name of its block, then the layer that the block is inserted on. */
  const roleOf = ({ layer: name, isInherited, block }: Origin): Role => {
    const { role, isAssigned } = layerOf(name);
    if (isAssigned || !block || role === "ignored") return role;
    const symbol = symbolOf(block.name);
    if (!isInherited && role !== "other")
      return symbol === "door" && (role === "window" || role === "opening") ? symbol : role;
    if (symbol && symbol !== "opening") return symbol;
    if (role === "other" && isFurniture(block.name)) return "ignored";
    const outer = roleOf(block.insert);
    // A whole storey may be inserted on any layer.
    if (!isInherited && (outer === "ignored" || outer === "wall")) return role;
    return outer === "other" || outer === "wall" ? (symbol ?? outer) : outer;
  };

  const [shapes, labels]: [Shape[], RoomLabel[]] = [[], []];
  const [used, unread] = [new Set<Layer>(), new Set<string>()];
  expand<Pick<Shape, "role" | "isDashed" | "layer">>(document, {
    enters: (name) => layerOf(name).hidden !== "frozen",
    kindOf(origin, { record }) {
      const layer = layerOf(origin.layer);
      used.add(layer);
      const role = layer.hidden ? "ignored" : roleOf(origin);
      if (role === "ignored") return undefined;
      return { role, layer, isDashed: DASHED.test(record.text(6).replace(/^(bylayer)?$/i, () => layer.lineType)) };
    },
    path: ({ role, layer, isDashed }, points) => shapes.push({ role, layer, isDashed, lines: [points], isArea: false }),
    area: ({ role, layer }, rings) => shapes.push({ role, layer, isDashed: false, lines: rings, isArea: true }),
    label({ layer, block }, label) {
      const { hidden } = layerOf(layer);
      if (hidden === "frozen" || hidden === "off" || holdsNoNames(layer) || (block && symbolOf(block.name))) return;
      labels.push({ ...label, isOfRooms: holdsRooms(layer) || (block !== undefined && holdsRooms(block.name)) });
    },
    unread(origin, what) {
      if (!layerOf(origin.layer).hidden && roleOf(origin) !== "ignored") unread.add(what);
    },
  });
  return { shapes: withoutHiddenLines(shapes), labels, layers: [...used], unread: [...unread] };
}

/** A dashed wall is above, below or gone, unless dashes are just how this drawing's walls are drawn. */
function withoutHiddenLines(shapes: readonly Shape[]): Shape[] {
  const walls = withRole(shapes, "wall");
  const keepsDashes = 2 * lengthOf(walls.filter(({ isDashed }) => isDashed)) > lengthOf(walls);
  // A swing is often dashed, and has many points.
  return shapes.filter(
    ({ role, isDashed, lines }) =>
      !isDashed || (role === "wall" ? keepsDashes : role !== "other" || lines[0].length > 8),
  );
}

export function withRole(shapes: readonly Shape[], ...roles: Role[]): Shape[] {
  return shapes.filter(({ role }) => roles.includes(role));
}

export function lengthOf(shapes: readonly Shape[]): number {
  return sumOf(shapes, ({ lines }) => sumOf(lines, polylineLength));
}

export function isClosed({ isArea, lines: [path] }: Shape): boolean {
  return isArea || (path.length > 3 && distance(path[0], path[path.length - 1]) <= 1e-4 * polylineLength(path));
}

export function boxOf(shapes: readonly Shape[]): Bounds {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { lines } of shapes)
    for (const line of lines)
      for (const [x, y] of line) {
        box.minX = Math.min(box.minX, x);
        box.minY = Math.min(box.minY, y);
        box.maxX = Math.max(box.maxX, x);
        box.maxY = Math.max(box.maxY, y);
      }
  return box;
}

export function sizeOf({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(maxX - minX, maxY - minY);
}

export function moved(shape: Shape, move: (point: Point) => Point): Shape {
  return { ...shape, lines: shape.lines.map((line) => line.map(move)) };
}
