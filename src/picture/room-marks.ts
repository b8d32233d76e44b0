// Doors, windows, exits, names and doubts as strokes and lettering on a screen, y down, for the SVG and the viewer alike.

import { formatNumber } from "../base/text.js";
import { distance, lerp, type Point, type Segment } from "../geometry/point.js";
import type { Doubt } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { describeDoor, describeDoubt, oneLine } from "../graph/wording.js";
import type { RoomScene, Spot } from "./room-scene.js";
import { INK } from "./scene.js";

interface Stroke {
  /** SVG path data, which a canvas takes too. */
  readonly d: string;
  readonly fill?: string;
  readonly stroke: string;
  readonly width: number;
}

export interface Lettering {
  readonly text: string;
  /** Its middle. */
  readonly at: Point;
  readonly size: number;
  readonly fill: string;
  /** Whether it has a white edge, to stand out from a drawing's lines. */
  readonly halo?: boolean;
  /** Whether it reads from the bottom up. */
  readonly upright?: boolean;
}

/** One thing on the picture, and what to say when it is pointed at. */
export interface Mark {
  readonly strokes: readonly Stroke[];
  readonly lettering?: Lettering;
  readonly tip?: string;
}

export interface Screen {
  /** Pixels per world unit. */
  readonly zoom: number;
  readonly width: number;
  toScreen(point: Point): Point;
}

/** How far above its place a doubt's number stands, and the radius of the disc about it. */
export const PIN = { rise: 21, radius: 10 };
/** The radius of the ring about a severe doubt's place. */
const RING = 15;
const ARROW = { start: 5, head: 19, tip: 31, shaft: 3.5, barb: 9.5 };
const [LARGEST_NAME, EXIT_NAME, TAG_HEIGHT] = [15, 12, 19];
const LONGEST_NAME = 40;

/** How wide text is, in ems, near enough without a font: East Asian letters and emoji are a whole em. */
export function emsOf(text: string): number {
  return [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 1 : /[A-Z@%mw]/.test(letter) ? 0.76 : 0.55), 0);
}

export function shortened(name: string): string {
  const letters = [...oneLine(name)];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : letters.join("");
}

export function through(points: readonly Point[]): string {
  return `M${points.map((point) => point.map((value) => formatNumber(value, 2))).join(" ")}`;
}

/** A line across an opening, as thick as suits its length, but never too thin to see. */
function bar(screen: Screen, segment: Segment, colour: string, least: number): Stroke[] {
  const [a, b] = segment.map((end) => screen.toScreen(end));
  const width = Math.max(least, Math.min(least + 3, distance(a, b) / 7));
  // The round caps end at the jambs.
  const inset = Math.min(0.5, width / 2 / (distance(a, b) || 1));
  const d = through([lerp(a, b, inset), lerp(b, a, inset)]);
  return [
    { d, stroke: "#fff", width: 1.5 * width },
    { d, stroke: colour, width },
  ];
}

export function windowMarks({ graph }: RoomScene, screen: Screen): Mark[] {
  return graph.windows.map((segment) => ({ strokes: bar(screen, segment, INK.window, 1.8), tip: "window" }));
}

export function doorMarks({ graph }: RoomScene, screen: Screen): Mark[] {
  return graph.doors
    .filter((door) => !door.exit)
    .map((door) => ({ strokes: bar(screen, door.segment, INK.door, 2), tip: describeDoor(graph, door) }));
}

/** The space that an exit's name or arrow takes: its middle, and half its width. */
interface Tag {
  readonly at: Point;
  readonly half: number;
}

/** A bar, an arrow that points out, and the name on a tag beyond it. `notes` follow the names that they are keyed by. */
export function exitMarks({ graph, exits }: RoomScene, screen: Screen, notes?: ReadonlyMap<string, string>): Mark[] {
  const placed = exits.map(({ door, outward }) => {
    const middle = screen.toScreen(lerp(...door.segment, 0.5));
    const way: Point = [outward[0], -outward[1]];
    const at: Point = [middle[0] + ARROW.head * way[0], middle[1] + ARROW.head * way[1]];
    return { door, middle, way, arrowBox: { at, half: ARROW.tip - ARROW.head } };
  });
  const taken = new Set<Tag>(placed.map(({ arrowBox }) => arrowBox));
  return placed.map(({ door, middle, way, arrowBox }) => {
    const solid = (d: string): Stroke => ({ d, fill: INK.exit, stroke: "#fff", width: 1.2 });
    const strokes = [...bar(screen, door.segment, INK.exit, 4), solid(arrow(middle, way))];
    const text = [shortened(door.name), notes?.get(door.name) ?? []].flat().join(": ");
    const tip = describeDoor(graph, door);
    const others = [...taken].filter((box) => box !== arrowBox);
    const tag = clearOf(others, way, tagBeyond(middle, way, (emsOf(text) * EXIT_NAME) / 2 + 6, screen.width));
    if (!tag) return { strokes, tip };
    taken.add(tag);
    const { at, half } = tag;
    const length = formatNumber(2 * half, 2);
    strokes.push(solid(`${through([[at[0] - half, at[1] - TAG_HEIGHT / 2]])}h${length}v${TAG_HEIGHT}h-${length}Z`));
    return { strokes, lettering: { text, at, size: EXIT_NAME, fill: "#fff" }, tip };
  });
}

function arrow([x, y]: Point, [dx, dy]: Point): string {
  const out = (far: number, aside: number): Point => [x + far * dx - aside * dy, y + far * dy + aside * dx];
  const { start, head, tip, shaft, barb } = ARROW;
  const flank = (side: number): Point[] => [out(start, side * shaft), out(head, side * shaft), out(head, side * barb)];
  return `${through([...flank(1), out(tip, 0), ...flank(-1).reverse()])}Z`;
}

/** Past the arrow's tip; or, where the screen's side would cut it off, above the arrow. */
function tagBeyond([x, y]: Point, [dx, dy]: Point, half: number, width: number): Tag {
  const far = ARROW.tip + 3 + Math.min(half / Math.abs(dx), TAG_HEIGHT / 2 / Math.abs(dy));
  const at: Point = [x + far * dx, y + far * dy];
  const inside = Math.max(half + 2, Math.min(width - half - 2, at[0]));
  if (inside === at[0] || x < 0 || x > width) return { at, half };
  return { at: [inside, Math.abs(dy) < 0.7 ? y - TAG_HEIGHT - 2 : at[1]], half };
}

/** Exits side by side stack their tags. In a greater throng only the arrows show, until one zooms in. */
function clearOf(others: readonly Tag[], way: Point, { at: [x, y], half }: Tag): Tag | undefined {
  const coveredAt = (level: number): Tag | undefined =>
    others.find(({ at, half: its }) => Math.abs(at[0] - x) < its + half && Math.abs(at[1] - level) < TAG_HEIGHT);
  const other = coveredAt(y)?.at[1];
  if (other === undefined) return { at: [x, y], half };
  // Outwards if the exit leads up or down; else away from what is in the way.
  const step = (TAG_HEIGHT + 1) * (Math.sign(Math.abs(way[1]) < 0.7 ? y - other : way[1]) || 1);
  const level = [1, 2, 3].map((k) => other + k * step).find((each) => !coveredAt(each));
  return level === undefined ? undefined : { at: [x, level], half };
}

/** Each name is as large as its room allows. Those that would be smaller than `least` are left out. */
export function nameMarks({ graph, rooms }: RoomScene, screen: Screen, least: number): Mark[] {
  const pins = graph.doubts.map(({ at, severe }) => [...screen.toScreen(at), severe ? RING + 3 : 0]);
  return rooms.flatMap(({ spot }, id) => {
    if (!spot) return [];
    const text = shortened(graph.rooms[id].name);
    const { size, upright } = fitName(text, spot, screen.zoom);
    if (!(size >= least)) return [];
    const [x, y] = screen.toScreen(spot.at);
    // A doubt about a room points at its middle, so the name steps down from under the pin.
    const pin = pins.find(
      ([px, py, ring]) =>
        Math.abs(px - x) < (emsOf(text) * size) / 2 + ring && py + ring > y - size && py < y + PIN.rise,
    );
    const lowest = y + Math.max(0, (spot.up * screen.zoom - size) / 2);
    const at: Point = [x, pin && !upright ? Math.min(lowest, pin[1] + pin[2] + 0.75 * size) : y];
    return [{ strokes: [], lettering: { text, at, size, upright, fill: INK.text, halo: true } }];
  });
}

function fitName(text: string, { across, up, clear }: Spot, zoom: number): { size: number; upright: boolean } {
  const [level, turned] = [across, up].map((length) =>
    Math.min(LARGEST_NAME, 0.8 * clear * zoom, (0.85 * Math.min(length, 12 * clear) * zoom) / emsOf(text)),
  );
  // Level text reads better, so it turns only for a good gain.
  const upright = level < 9 && turned > 1.4 * level;
  return { size: upright ? turned : level, upright };
}

export function pinColour({ severe, accepted }: Pick<Doubt, "severe" | "accepted">): string {
  return accepted ? INK.accepted : severe ? INK.severe : INK.doubt;
}

/** Each doubt with its index, in the order of a list. */
export function severeFirst(doubts: readonly Doubt[]): [number, Doubt][] {
  return [...doubts.entries()].sort(([, a], [, b]) => Number(b.severe ?? false) - Number(a.severe ?? false));
}

/** The indices of a graph's doubts, in the order of painting: no other pin hides a severe one. */
export function pinOrder({ doubts }: Euclidean2DNavigationGraph): number[] {
  return [...doubts.keys()].sort((a, b) => Number(doubts[a].severe ?? false) - Number(doubts[b].severe ?? false));
}

/** A pin with the doubt's number, from 1. A severe doubt's place is ringed too, which shows even in grey. */
export function doubtMarks({ graph, doubtNumbers }: RoomScene, screen: Screen): Mark[] {
  return pinOrder(graph).map((i) => {
    const doubt = graph.doubts[i];
    const [x, y] = screen.toScreen(doubt.at);
    const { rise, radius } = PIN;
    const d = `${through([[x, y]])}l${-0.88 * radius},${0.48 * radius - rise}a${radius},${radius} 0 1 1 ${1.76 * radius},0Z`;
    const ring = `${through([[x - RING, y]])}a${RING},${RING} 0 1 0 ${2 * RING},0a${RING},${RING} 0 1 0 ${-2 * RING},0`;
    const fill = pinColour(doubt);
    const alarm = [
      { d: ring, stroke: INK.alarm, width: 6 },
      { d: ring, stroke: fill, width: 2.5 },
      { d, fill, stroke: INK.alarm, width: 2.5 },
    ];
    return {
      strokes: fill === INK.severe ? alarm : [{ d, fill, stroke: "#fff", width: 1.5 }],
      lettering: { text: `${doubtNumbers[i]}`, at: [x, y - rise], size: doubtNumbers[i] < 100 ? 12 : 9, fill: "#fff" },
      tip: describeDoubt(doubt, doubtNumbers[i]),
    };
  });
}

/** The kinds of mark that a picture of this graph has, for its key. */
export function keyEntries(graph: Euclidean2DNavigationGraph): { name: string; colour: string }[] {
  const { doors, exits, windows, stairs, doubts, storeys, attributes } = graph;
  const drawn = [attributes, ...storeys].flatMap(({ symbols = [] }) => symbols.map(({ kind }) => kind));
  const has = {
    door: doors.length > exits.length,
    exit: exits.length > 0,
    window: windows.length > 0,
    stair: stairs.length > 0 || drawn.includes("stair"),
    lift: drawn.includes("lift"),
    void: drawn.includes("void"),
    doubt: doubts.length > 0,
  };
  return (Object.keys(has) as (keyof typeof has)[])
    .filter((name) => has[name])
    .map((name) => ({ name, colour: INK[name] }));
}
