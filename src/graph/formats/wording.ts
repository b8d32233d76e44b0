// How figures are put into words, alike in the terminal, the SVG and the viewer.
import { formatNumber, plural } from "../../base/text.js";
import type { Door, Room } from "../graph-data.js";
import type { Euclidean2DNavigationGraph } from "../navigation-graph.js";

export function isScaleGuessed(graph: Euclidean2DNavigationGraph): boolean {
  return graph.attributes.scaleEstimated === true;
}

/** What to put after a length or an area; nothing if the scale is known. */
export function guessNote(graph: Euclidean2DNavigationGraph): string {
  return isScaleGuessed(graph) ? " (the scale is a guess)" : "";
}

/** Without a scale, a graph built from an image is in pixels. */
export function unitOf(graph: Euclidean2DNavigationGraph): string {
  return graph.attributes.image && graph.attributes.scale === 1 && !isScaleGuessed(graph) ? "px" : "m";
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

/** Here, as wherever they are counted for people, exits are not among the doors. */
export function layoutCounts({ rooms, doors, exits }: Euclidean2DNavigationGraph): string[] {
  return [plural(rooms.length, "room"), plural(doors.length - exits.length, "door"), plural(exits.length, "exit")];
}

/** The rooms that a door joins. */
export function doorSides(graph: Euclidean2DNavigationGraph, { rooms, exit }: Door): string {
  const names = rooms.map((room) => oneLine(graph.rooms[room].name));
  return exit ? `from ${names[0]}` : `between ${names.join(" and ")}`;
}

export function describeRoom(graph: Euclidean2DNavigationGraph, { name, area }: Room): string {
  return `${oneLine(name)}\narea ${areaText(graph, area)}${guessNote(graph)}`;
}

export function describeDoor(graph: Euclidean2DNavigationGraph, door: Door): string {
  const width = `clear width ${lengthText(graph, door.width)}${guessNote(graph)}`;
  return `${oneLine(door.name)}\n${width}\n${door.exit ? "exit" : "door"} ${doorSides(graph, door)}`;
}

/** Doubts are numbered from 1. */
export function describeDoubt(graph: Euclidean2DNavigationGraph, index: number): string {
  return `Doubt ${index + 1}\n${oneLine(graph.doubts[index].message)}`;
}
