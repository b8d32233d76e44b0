// A building as the editor holds it: a parsed building file that is replaced, never changed. The `at` of a storey, an
// edit or a stair is a mark that it keeps through every change, and that a refusal about it starts with.
import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { outlineOf } from "../../graph/storeys.js";
import { type BuildingFile, parseBuilding, type StoreyEntry } from "../../meshing/building-file/parse-building.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import type { Edit, StairDesign } from "../../meshing/storeys/design.js";

export type Building = BuildingFile;
/** What can be selected, moved and deleted. */
export type Part = Edit | StairDesign;
export type Opening = Extract<Edit, { line: Segment }>;

let marksMade = 0;

export function newMark(): string {
  return `#${++marksMade}`;
}

/** Parts a refusal into the mark that it starts with, if any, and the rest. */
export function splitMark(message: string): { at?: string; text: string } {
  const [, at, text] = /^(?:(#\d+)(?:, line \d+)?: )?(.*)$/s.exec(message) as RegExpExecArray;
  return { at, text };
}

export function openBuilding(text: string, name: string): Building {
  const { version, storeys, stairs } = parseBuilding(text, name);
  return {
    version,
    storeys: storeys.map((storey) => ({ ...storey, at: newMark(), edits: storey.edits.map(marked) })),
    stairs: stairs.map(marked),
  };
}

/** The same part, under a mark of its own. */
export function marked<T extends Part>(part: T): T {
  const at = newMark();
  if (!isStair(part)) return { ...part, at };
  const [flights, landings] = [part.flights, part.landings].map((list) => list.map((each) => ({ ...each, at })));
  return { ...part, at, flights, landings };
}

export function isStair(part: Part): part is StairDesign {
  return "flights" in part;
}

export function isOpening(part: Part): part is Opening {
  return "line" in part;
}

export function kindOf(part: Part): Edit["kind"] | "stair" {
  return isStair(part) ? "stair" : part.kind;
}

/** A storey's edits, and the stairs that end on it. */
export function partsOn({ storeys, stairs }: Building, storey: number): Part[] {
  return [...storeys[storey].edits, ...stairs.filter(({ from, to }) => from === storey || to === storey)];
}

export function withStorey(building: Building, index: number, changes: Partial<StoreyEntry>): Building {
  return { ...building, storeys: building.storeys.with(index, { ...building.storeys[index], ...changes }) };
}

/** An option that is undefined is taken out. */
export function withOptions(building: Building, index: number, changes: BuildOptions): Building {
  return withStorey(building, index, { options: { ...building.storeys[index].options, ...changes } });
}

/** Its stairs go with it. */
export function withoutStorey({ storeys, stairs, ...rest }: Building, index: number): Building {
  const renumbered = (storey: number): number => (storey > index ? storey - 1 : storey);
  return {
    ...rest,
    storeys: storeys.toSpliced(index, 1),
    stairs: stairs
      .filter(({ from, to }) => from !== index && to !== index)
      .map((stair) => ({ ...stair, from: renumbered(stair.from), to: renumbered(stair.to) })),
  };
}

/** Puts a part in place of the one with its mark, or else after all others. */
export function withPart(building: Building, storey: number, part: Part): Building {
  const put = <T extends Part>(list: readonly T[], item: T): T[] =>
    list.some(({ at }) => at === item.at) ? list.map((each) => (each.at === item.at ? item : each)) : [...list, item];
  return isStair(part)
    ? { ...building, stairs: put(building.stairs, part) }
    : withStorey(building, storey, { edits: put(building.storeys[storey].edits, part) });
}

export function withoutPart({ storeys, stairs, ...rest }: Building, mark: string): Building {
  const isKept = ({ at }: Part): boolean => at !== mark;
  return {
    ...rest,
    storeys: storeys.map((storey) =>
      storey.edits.every(isKept) ? storey : { ...storey, edits: storey.edits.filter(isKept) },
    ),
    stairs: stairs.filter(isKept),
  };
}

/** A part's shapes. That of a door has two corners, and that of a room one. */
export function outlinesOf(part: Part): Ring[] {
  if (isStair(part)) return [...part.flights.map(outlineOf), ...part.landings.map(({ polygon }) => polygon)];
  return ["polygon" in part ? part.polygon : "line" in part ? part.line : [part.point]];
}

export function withPointsMoved<T extends Part>(part: T, move: (point: Point) => Point): T {
  const moveLine = ([a, b]: Segment): Segment => [move(a), move(b)];
  if (isStair(part))
    return {
      ...part,
      flights: part.flights.map(({ at, bottom, top }) => ({ at, bottom: moveLine(bottom), top: moveLine(top) })),
      landings: part.landings.map(({ at, polygon }) => ({ at, polygon: polygon.map(move) })),
    };
  if ("polygon" in part) return { ...part, polygon: part.polygon.map(move) };
  return "line" in part ? { ...part, line: moveLine(part.line) } : { ...part, point: move(part.point) };
}

/** To a tenth of a pixel or better, which keeps the file's numbers short. */
export function rounded([x, y]: Point, scale: number): Point {
  const decimals = Math.max(0, Math.ceil(-Math.log10(scale / 10) - 1e-9));
  return [Number(x.toFixed(decimals)) + 0, Number(y.toFixed(decimals)) + 0];
}

/** The first of `stem 1`, `stem 2` and so on, from `count`, that no storey or stair has. */
export function freeName({ storeys, stairs }: Building, stem: string, count: number): string {
  const name = `${stem} ${count}`;
  const isTaken = [...storeys, ...stairs].some((each) => each.name === name);
  return isTaken ? freeName({ storeys, stairs }, stem, count + 1) : name;
}

/** The other storeys: those above from the nearest, and then those below from the nearest. */
export function storeysAround({ storeys }: Building, storey: number): number[] {
  const rise = (other: number): number => storeys[other].elevation - storeys[storey].elevation;
  return [...storeys.keys()]
    .filter((other) => other !== storey)
    .sort((a, b) => Number(rise(b) > 0) - Number(rise(a) > 0) || Math.abs(rise(a)) - Math.abs(rise(b)));
}
