// How figures are put into words, alike in the terminal, the SVG and the viewer.
import { formatNumber, plural } from "../base/text.js";
import type { Door, Doubt, Room } from "./graph-data.js";
import type { Euclidean2DNavigationGraph } from "./navigation-graph.js";

export function isScaleGuessed(graph: Euclidean2DNavigationGraph): boolean {
  return graph.attributes.scaleEstimated === true;
}

/** What to put after a length or an area; nothing if the scale is known. */
export function guessNote(graph: Euclidean2DNavigationGraph): string {
  return isScaleGuessed(graph) ? " (the scale is a guess)" : "";
}

/** Without a scale, a graph built from an image is in pixels. */
export function unitOf(graph: Euclidean2DNavigationGraph): string {
  return (graph.attributes.image ?? graph.storeys[0]?.image) && graph.attributes.scale === 1 && !isScaleGuessed(graph)
    ? "px"
    : "m";
}

export function lengthText(graph: Euclidean2DNavigationGraph, length: number): string {
  return `${formatNumber(length, 2)} ${unitOf(graph)}`;
}

export function areaText(graph: Euclidean2DNavigationGraph, area: number): string {
  return `${lengthText(graph, area)}²`;
}

/** Users' text for a single line: a line break would split it, and other control characters steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** Here, as wherever they are counted for people, exits are not among the doors, nor stairs among the rooms. */
export function layoutCounts(graph: Euclidean2DNavigationGraph): string[] {
  return [...(graph.storeys.length > 1 ? [plural(graph.storeys.length, "storey")] : []), ...floorCounts(graph)];
}

/** The same without the storeys. To a reader, a stair is no room. */
export function floorCounts({ rooms, stairs, doors, exits }: Euclidean2DNavigationGraph): string[] {
  return [
    plural(rooms.filter(({ stair }) => stair === undefined).length, "room"),
    ...(stairs.length > 0 ? [plural(stairs.length, "stair")] : []),
    plural(doors.length - exits.length, "door"),
    plural(exits.length, "exit"),
  ];
}

/** The rooms that a door joins. */
export function doorSides(graph: Euclidean2DNavigationGraph, { rooms, exit }: Door): string {
  const names = rooms.map((room) => oneLine(graph.rooms[room].name));
  return exit ? `from ${names[0]}` : `between ${names.join(" and ")}`;
}

export function describeRoom(graph: Euclidean2DNavigationGraph, { name, area, people }: Room): string {
  const holds = people === undefined ? "" : `\npeople ${people}`;
  return `${oneLine(name)}\narea ${areaText(graph, area)}${guessNote(graph)}${holds}`;
}

export function describeDoor(graph: Euclidean2DNavigationGraph, door: Door): string {
  const width = `clear width ${lengthText(graph, door.width)}${guessNote(graph)}`;
  return `${oneLine(door.name)}\n${width}\n${door.exit ? "exit" : "door"} ${doorSides(graph, door)}`;
}

/** Its message, marked if it is severe or accepted. */
export function doubtText({ message, severe, accepted }: Doubt): string {
  return `${severe === true ? "SEVERE: " : accepted === true ? "accepted: " : ""}${oneLine(message)}`;
}

export function describeDoubt(doubt: Doubt, number: number): string {
  return `Doubt ${number}\n${doubtText(doubt)}`;
}

/** The storey of a room, a door or a doubt, where there are several to tell apart. */
export function storeyNote(
  { storeys }: Euclidean2DNavigationGraph,
  { storey }: { storey?: number },
): string | undefined {
  return storeys.length > 1 && storey !== undefined ? oneLine(storeys[storey].name) : undefined;
}

/** For exports: the name that goes with an item's `storey` or `stair`. */
export function levelNames(
  { storeys, stairs }: Euclidean2DNavigationGraph,
  { storey, stair }: { storey?: number; stair?: number },
): { storeyName?: string; stairName?: string } {
  if (storeys.length === 0) return {};
  return stair === undefined ? { storeyName: storeys[storey ?? -1]?.name } : { stairName: stairs[stair]?.name };
}
