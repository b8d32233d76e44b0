// The parts of the SVG that only a graph with rooms has.

import { escapeMarkup } from "../base/markup.js";
import { formatNumber, plural } from "../base/text.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { describeRoom, doubtText, storeyNote } from "../graph/wording.js";
import {
  doorMarks,
  doubtMarks,
  emsOf,
  exitMarks,
  keyEntries,
  type Lettering,
  type Mark,
  nameMarks,
  pinColour,
  severeFirst,
  windowMarks,
} from "./room-marks.js";
import type { RoomScene } from "./room-scene.js";
import { INK, ROOM_STYLE } from "./scene.js";
import { stairMarks, stairNameMarks } from "./stair-marks.js";
import { MARGIN, type View } from "./svg-view.js";
import { symbolMarks } from "./symbol-marks.js";

/** Pixels across a middling room, for its name to be read in a PNG. */
const ROOM_PIXELS = 70;
const MOST_DENSITY = 2.5;
const [LINE, LIST_SIZE] = [21, 13];
const [LISTED_DOUBTS, LINES_PER_DOUBT] = [20, 3];

/** How many pixels each unit of the picture gets: more for small rooms, and for a finely drawn plan. */
export function densityFor({ rooms, attributes }: Euclidean2DNavigationGraph, view: View): number {
  const median = rooms.map(({ area }) => area).sort((a, b) => a - b)[rooms.length >> 1] ?? Infinity;
  const forPlan = attributes.image ? Math.min(1.75, 1 / (attributes.scale * view.zoom)) : 1;
  return Math.max(1, forPlan, Math.min(MOST_DENSITY, ROOM_PIXELS / (Math.sqrt(median) * view.zoom)));
}

/** Each id starts with `prefix`, which tells storeys apart. */
export function roomLayers(scene: RoomScene, view: View, opacity: number, prefix: string): string[] {
  const { graph } = scene;
  const screen = { zoom: view.zoom, width: view.width + 2 * MARGIN, toScreen: view.at };
  const group = (id: string, marks: readonly Mark[]): string[] => [
    `<g id="${prefix}${id}" text-anchor="middle" font-weight="bold">`,
    ...marks.map(markText),
    "</g>",
  ];
  return [
    `<g id="${prefix}rooms" fill-opacity="${opacity}" stroke="${ROOM_STYLE.edge}" stroke-width=".7">`,
    ...scene.rooms.map(
      ({ rings, colour }, id) =>
        `<path id="${prefix}room-${id}" d="${view.outline(rings)}" fill="${colour}">${title(describeRoom(graph, graph.rooms[id]))}</path>`,
    ),
    "</g>",
    `<path id="${prefix}regions" d="${view.outline(graph.regions.map(({ vertices }) => vertices))}" fill="none" stroke="${ROOM_STYLE.regionEdge}" stroke-width=".5" pointer-events="none"/>`,
    ...(graph.attributes.symbols?.length ? group("symbols", symbolMarks(scene, screen)) : []),
    ...(scene.stairs.length > 0 ? group("stairs", stairMarks(scene, screen)) : []),
    ...group("windows", windowMarks(scene, screen)),
    ...group("doors", doorMarks(scene, screen)),
    // The smallest names show on zooming in.
    ...group("names", [...nameMarks(scene, screen, 0.3), ...stairNameMarks(scene, screen)]),
    ...group("exits", exitMarks(scene, screen)),
    ...group("doubts", doubtMarks(scene, screen)),
  ];
}

function title(text: string): string {
  return `<title>${escapeMarkup(text)}</title>`;
}

export function markText({ strokes, lettering, tip }: Mark): string {
  const paths = strokes.map(
    ({ d, fill = "none", stroke, width }) =>
      `<path d="${d}" fill="${fill}" stroke="${stroke}" stroke-width="${formatNumber(width, 2)}"/>`,
  );
  const content = paths.join("") + (lettering ? letteringText(lettering) : "");
  return tip ? `<g>${title(tip)}${content}</g>` : content;
}

function letteringText({ text, at, size, fill, halo, upright }: Lettering): string {
  const [x, y, baseline] = [...at, at[1] + 0.35 * size].map((value) => formatNumber(value, 2));
  const edge = halo
    ? ` stroke="${ROOM_STYLE.halo}" stroke-width="${formatNumber(size / 4, 2)}" paint-order="stroke"`
    : "";
  const turn = upright ? ` transform="rotate(-90 ${x} ${y})"` : "";
  return `<text x="${x}" y="${baseline}" font-size="${formatNumber(size, 1)}" fill="${fill}"${edge}${turn} pointer-events="none">${escapeMarkup(text)}</text>`;
}

/** The key to the marks and the list of doubts, from `top` down, and the height that they take. */
export function legend(
  graph: Euclidean2DNavigationGraph,
  top: number,
  width: number,
): { text: string; height: number } {
  const { doubts } = graph;
  const text = (x: number, y: number, content: string): string =>
    `<text x="${x}" y="${y}">${escapeMarkup(content)}</text>`;
  let y = top + 8;
  const parts = keyEntries(graph)
    .filter(({ name }) => name !== "doubt")
    .map(({ name, colour }, k) => {
      const x = MARGIN + 2 + 84 * k;
      return `<path d="M${x},${y - 4}h18" stroke="${colour}" stroke-width="4"/>${text(x + 27, y, name)}`;
    });
  y += 6;
  for (const [i, doubt] of severeFirst(doubts).slice(0, LISTED_DOUBTS)) {
    parts.push(
      `<circle cx="${MARGIN + 9}" cy="${y + LINE - 4.5}" r="9" fill="${pinColour(doubt)}"/>`,
      `<g text-anchor="middle" font-weight="bold">${letteringText({ text: `${i + 1}`, at: [MARGIN + 9, y + LINE - 4.5], size: 11, fill: "#fff" })}</g>`,
    );
    for (const line of wrap(
      [storeyNote(graph, doubt) ?? [], doubtText(doubt)].flat().join(": "),
      (width - 2 * MARGIN - 28) / LIST_SIZE,
    )) {
      y += LINE;
      parts.push(text(MARGIN + 28, y, line));
    }
  }
  if (doubts.length > LISTED_DOUBTS) {
    y += LINE;
    parts.push(
      text(
        MARGIN + 28,
        y,
        `and ${plural(doubts.length - LISTED_DOUBTS, "more doubt")}: floornav inspect lists them all`,
      ),
    );
  }
  return {
    text: `<g id="legend" font-size="${LIST_SIZE}" fill="${INK.text}">${parts.join("\n")}</g>`,
    height: y - top,
  };
}

function wrap(text: string, ems: number): string[] {
  const lines = [""];
  // A long word is taken in pieces, so that it too can break.
  for (const piece of text.match(/\S{1,24}\s*/gu) ?? []) {
    if (emsOf(lines[lines.length - 1] + piece) <= ems) lines[lines.length - 1] += piece;
    else if (lines.length < LINES_PER_DOUBT) lines.push(piece);
    else return [...lines.slice(0, -1), `${lines.at(-1)}…`];
  }
  return lines;
}
