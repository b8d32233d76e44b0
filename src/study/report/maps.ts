import { formatNumber, roundStep } from "../../base/text.js";
import { boundsOf, type Point } from "../../geometry/point.js";
import { emsOf } from "../../picture/room-marks.js";
import { INK } from "../../picture/scene.js";
import { storeyShowing } from "../../picture/storey-scene.js";
import { DENSITY_WINDOW } from "../../runs/survey/crowding.js";
import { type FloorGrid, floorGridOf, NEARBY } from "../../runs/survey/floor-grid.js";
import { listed, metres, seconds } from "../findings/phrases.js";
import type { ReportContent } from "./content.js";
import { contoursAbove, extend } from "./contours.js";
import { html, type Markup, type Part } from "./html.js";
import { marks, type StoreyPicture, type Zone } from "./storey-picture.js";

/** A quantity over the floor, in bands. Band `k` ends at `levels[k]`, and the last has no end. */
interface Theme {
  readonly title: string;
  readonly values: Float32Array;
  readonly colours: readonly string[];
  readonly labels: readonly Part[];
  levels(isStair: boolean): readonly number[];
  note(picture: StoreyPicture): Part;
  over?(picture: StoreyPicture): Part;
}

/** People to a m² at which Fruin's levels of service A to E end. */
const FRUIN = { walkway: [0.31, 0.43, 0.72, 1.08, 2.15], stair: [0.54, 0.72, 1.08, 1.54, 2.69] };
/** Each runs from light to dark, so that it reads in grey and to the colour-blind. */
const BLUES = ["#f1f7fb", "#d8e9f4", "#b8d7eb", "#92bfdf", "#6aa3d0", "#4884bc", "#2f64a2", "#22467e"];
const GREENS = ["#f7f9e4", "#e2f0c0", "#bfe2ab", "#8fcfa5", "#5cb6a4", "#35979f", "#27748f", "#254f77"];
const REDS = ["#f6f6f0", "#fbeeb2", "#fbcf72", "#f59a4a", "#dd5138", "#8c1740"];
/** In squares: how far beyond a zone its values are carried on. */
const BEYOND = 3;

/** Three maps of each storey. All storeys share their scales. */
export function storeyMaps(content: ReportContent, pictures: readonly StoreyPicture[]): Markup[] {
  const grid = floorGridOf(content.site.graph);
  const themes = [distanceTheme(content), clearingTheme(content), densityTheme(content)];
  return pictures.flatMap((picture) => {
    const hasShutRooms = picture.zones.some(({ room }) => content.ways.hasNoWayOut(room));
    return themes.map(
      (theme) => html`<figure class="map">
<figcaption><h4>${picture.name !== undefined && html`<span>${picture.name}</span> `}${theme.title}</h4><p>${theme.note(picture)}</p></figcaption>
<ul class="legend">${theme.colours.map((colour, k) => html`<li><i style="background:${colour}"></i>${theme.labels[k]}</li>`)}${hasShutRooms && html`<li><i class="hatched"></i>no way out</li>`}</ul>
<div class="frame">${picture.map(
        theme.title,
        picture.zones.map((zone) => !content.ways.isShutIn[zone.room] && paint(zone, theme, grid, picture)),
        theme.over?.(picture),
      )}</div></figure>`,
    );
  });
}

/** Round bands from 0 to the greatest value, in as many of the colours as they need. */
function evenBands(most: number, ramp: readonly string[], unit: string): Pick<Theme, "colours" | "labels" | "levels"> {
  const least = Math.max(most, 1) / ramp.length;
  const base = roundStep(least);
  const step = [1, 2, 2.5, 5].map((factor) => factor * base).find((each) => each >= least) as number;
  const count = Math.max(2, Math.ceil(most / step));
  const bands = Array.from({ length: count }, (_, k) => k);
  const levels = bands.slice(1).map((k) => k * step);
  return {
    colours: bands.map((k) => ramp[Math.round((k * (ramp.length - 1)) / (count - 1))]),
    labels: bands.map((k) => `${formatNumber(k * step)}–${formatNumber((k + 1) * step)} ${unit}`),
    levels: () => levels,
  };
}

function distanceTheme({ ways, site: { graph } }: ReportContent): Theme {
  const all = ways.farthest.flatMap((farthest, room) => (farthest ? { ...farthest, room } : []));
  const worstOf = (some: typeof all): (typeof all)[number] | undefined =>
    some.toSorted((a, b) => b.distance - a.distance)[0];
  const worstOn = ({ storey }: StoreyPicture): ReturnType<typeof worstOf> =>
    worstOf(all.filter(({ sheet, at }) => storeyShowing(graph.data.building, sheet, ...at) === storey));
  return {
    title: "Distance to an exit",
    values: ways.distances,
    ...evenBands(worstOf(all)?.distance ?? 0, BLUES, "m"),
    note(picture) {
      const worst = worstOn(picture);
      return html`The shortest walk to the nearest exit.${worst && html` The longest is <b>${metres(worst.distance)}</b>, from ${graph.rooms[worst.room].name}.`}`;
    },
    over(picture) {
      const worst = worstOn(picture);
      return worst && pin(picture, picture.view.at(worst.at), metres(worst.distance));
    },
  };
}

function clearingTheme({ tally, report }: ReportContent): Theme {
  const values = tally.meanMap("clearAt");
  const latest = values.reduce((most, value) => Math.max(most, value), report.time.mean);
  return {
    title: "When each place is clear",
    values,
    ...evenBands(latest, GREENS, "s"),
    note({ storey, name }) {
      const isWhole = name === undefined;
      const hasTrapped = report.rooms.some((room) => room.trapped > 0 && (isWhole || room.storey === name));
      const aside = [...(isWhole ? [] : ["its stairs"]), ...(hasTrapped ? ["the trapped"] : [])];
      return html`The last time that anybody is within ${NEARBY} m. ${aside.length > 0 ? `But for ${listed(aside)}, the` : "The"} ${isWhole ? "floor" : "storey"} is empty after <b>${seconds(isWhole ? report.time.mean : report.storeys[storey].clearedAt)}</b>.`;
    },
  };
}

function densityTheme({ tally, site }: ReportContent): Theme {
  const meanings = ["free", "nearly free", "restricted", "crowded", "shuffling", "jammed"];
  const bound = (k: number): string => (k < 5 ? `≤ ${FRUIN.walkway[k]}` : `> ${FRUIN.walkway[4]}`);
  return {
    title: "Worst crowding",
    values: tally.meanMap("density"),
    colours: REDS,
    labels: meanings.map((meaning, k) => html`<b>${"ABCDEF"[k]}</b> ${meaning} <small>${bound(k)}</small>`),
    levels: (isStair) => (isStair ? FRUIN.stair : FRUIN.walkway),
    note: () =>
      html`Fruin's level of service in the busiest ${DENSITY_WINDOW} s, with people per m².${site.graph.stairs.length > 0 && ` On stairs the levels end at ${FRUIN.stair.join(", ")}.`}`,
  };
}

/** Each zone is painted apart, from its own squares, so that no colour comes through a wall. */
function paint(zone: Zone, theme: Theme, grid: FloorGrid, { view, storey }: StoreyPicture): Markup {
  const { id, room, sheet, rings } = zone;
  const { side, patches, roomOf } = grid;
  const patch = patches[sheet];
  const box = boundsOf(rings.flat(2));
  const [left, bottom] = [box.minX - patch.minX, box.minY - patch.minY].map((length) => Math.floor(length / side) - 1);
  const [columns, rows] = [box.maxX - box.minX, box.maxY - box.minY].map((length) => Math.ceil(length / side) + 3);
  const values = new Float32Array(columns * rows).map((_, k) => {
    const square = patch.first + (bottom + Math.floor(k / columns)) * patch.columns + left + (k % columns);
    return roomOf[square] === room ? theme.values[square] : Number.NaN;
  });
  const samples = { columns, rows, values };
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) if (!Number.isNaN(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  if (least > most) return html``;
  const levels = theme.levels(sheet !== storey);
  const [lowest, highest] = [least, most].map((value) => levels.filter((level) => value > level).length);
  const ground = html`<use href="#${id}" fill="${theme.colours[lowest]}"/>`;
  if (lowest === highest) return ground;
  extend(samples, BEYOND);
  const bands = levels.slice(lowest, highest).map((level, k) => {
    const outlines = contoursAbove(samples, level).map((ring) =>
      ring.map(([column, row]) => grid.middleOf(sheet, left + column, bottom + row)),
    );
    return html`<path d="${view.outline(outlines)}" fill="${theme.colours[lowest + k + 1]}"/>`;
  });
  return html`${ground}<g clip-path="url(#${id}c)" fill-rule="evenodd">${bands}</g>`;
}

/** A dot, with its label on the side that is away from the picture's middle. */
function pin({ width, height }: StoreyPicture, [x, y]: Point, text: string): Markup {
  const half = (emsOf(text) * 14) / 2 + 6;
  const at: Point = [Math.max(half + 1, Math.min(width - half - 1, x)), y + (y < height / 2 ? -21 : 21)];
  const strokes = [
    { d: `M${x - 5.5},${y}a5.5,5.5 0 1 0 11,0a5.5,5.5 0 1 0 -11,0`, fill: INK.doubt, stroke: "#fff", width: 2 },
    { d: `M${at[0] - half},${at[1] - 11}h${2 * half}v22h${-2 * half}Z`, fill: INK.doubt, stroke: "#fff", width: 1.2 },
  ];
  return marks([{ strokes, lettering: { text, at, size: 14, fill: "#fff" } }]);
}
