import { FloornavError, quote } from "../base/errors.js";
import { suggest } from "../base/suggest.js";
import { type Point, requirePoint } from "../geometry/point.js";
import { type Building, heightOn } from "./storeys.js";

/** The name of a storey or a stair; or a height, which means the floor that is nearest to it. */
export type Level = string | number;

/** x and y, and in a building of several storeys, on which. */
export type Position = readonly [x: number, y: number, level?: Level];

/** A point of a path. It has a height in a building of several storeys. */
export type PathPoint = readonly [x: number, y: number, z?: number];

export function hasSeveralStoreys(building: Building | undefined): building is Building {
  return building !== undefined && building.storeys.length > 1;
}

export function storeyNamed(building: Building | undefined, name: string): number {
  const names = building?.storeys.map((storey) => storey.name) ?? [];
  if (names.includes(name)) return names.indexOf(name);
  throw new FloornavError(
    `there is no storey ${quote(name)}; ${building ? suggest(name, names) : "this graph has no storeys, so leave it out"}`,
  );
}

/** A height matches a floor that is at most this share of the way to the next storey. */
const HEIGHT_PLAY = 0.5;

/** A position's point, and the sheets that it may be on, the likeliest first. */
export function readPosition(
  building: Building | undefined,
  position: Position,
  what: string,
): { point: Point; sheets: number[] } {
  const hasLevel = Array.isArray(position) && position.length === 3;
  const level = hasLevel ? position[2] : undefined;
  const point = requirePoint(
    hasLevel && (building || typeof level === "string") ? position.slice(0, 2) : position,
    what,
  );
  return { point, sheets: sheetsAt(building, point, level, what) };
}

export function sheetsAt(
  building: Building | undefined,
  point: Point,
  level: Level | undefined,
  what: string,
): number[] {
  if (level === undefined) {
    if (!hasSeveralStoreys(building)) return [0];
    const [{ name }] = building.storeys;
    throw new FloornavError(`${what} must name its storey, as there are several: such as ${point},${name}`);
  }
  if (typeof level === "string") {
    const stair = building?.stairs.findIndex(({ name }) => name === level) ?? -1;
    if (!building || stair < 0) return [storeyNamed(building, level)];
    return [...building.sheets.keys()].filter((sheet) => building.sheets[sheet].stair === stair);
  }
  if (!Number.isFinite(level)) throw new FloornavError(`${what} must name a storey or a height, not ${quote(level)}`);
  if (!hasSeveralStoreys(building)) return [0];
  const elevations = [...new Set(building.storeys.map(({ elevation }) => elevation))].sort((a, b) => a - b);
  const play = HEIGHT_PLAY * Math.min(...elevations.slice(1).map((elevation, i) => elevation - elevations[i]));
  const gaps = building.sheets.map((sheet) => Math.abs(heightOn(sheet, ...point) - level));
  return [...gaps.keys()].filter((sheet) => gaps[sheet] <= play).sort((a, b) => gaps[a] - gaps[b]);
}
