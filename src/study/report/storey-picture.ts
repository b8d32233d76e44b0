import { formatNumber, roundStep } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { outlineOf } from "../../graph/storeys.js";
import { describeRoom, guessNote } from "../../graph/wording.js";
import { closedMarks } from "../../picture/closed-marks.js";
import {
  doorMarks,
  doubtMarks,
  exitMarks,
  type Mark,
  nameMarks,
  type Screen,
  windowMarks,
} from "../../picture/room-marks.js";
import type { RoomScene } from "../../picture/room-scene.js";
import { INK, pageCorners } from "../../picture/scene.js";
import { stairMarks, stairNameMarks } from "../../picture/stair-marks.js";
import { sharedBounds, storeyScene } from "../../picture/storey-scene.js";
import { planLayer } from "../../picture/svg.js";
import { markText } from "../../picture/svg-rooms.js";
import { fitView, MARGIN, type View } from "../../picture/svg-view.js";
import { symbolMarks } from "../../picture/symbol-marks.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { clausesOf } from "../findings/advice.js";
import { onBlankSpot } from "./blank-spots.js";
import type { ReportContent } from "./content.js";
import { html, Markup, type Part } from "./html.js";
import { covers, doorTags, LEAST_NAME } from "./plan-labels.js";

/** A room, or a flight or landing of a stair, as a storey's picture shows it. */
export interface Zone {
  /** Of the path that the page defines for it. `${id}c` clips to it. */
  readonly id: string;
  readonly room: number;
  readonly sheet: number;
  readonly rings: readonly Ring[];
}

/** The longer side of a picture, in the units that its lettering is sized in: about its pixels on a page. */
const SIDE = 800;
const FOOTER = 14;
/** In metres: how thick walls are drawn where the plan is not shown. */
const WALL = 0.16;
/** The largest that a name is written: a share of a middling room's side, within these sizes. Small rooms need space for their doors' numbers. */
const NAMES = { share: 0.23, least: 7, most: 13 };
/** A hall among small rooms has space for more: this share of its own side. */
const HALL_NAME = 0.12;
/** A door's number over a room's name, in size. */
const DOOR_TAG = 0.73;

/** The pictures of one storey. What they share is defined once in the page. */
export class StoreyPicture {
  readonly name?: string;
  readonly width: number;
  readonly height: number;
  /** In the order in which they are painted. */
  readonly zones: readonly Zone[];
  private readonly scene: RoomScene;
  private readonly screen: Screen;
  private readonly nameSize: number;

  static allOf(content: ReportContent): StoreyPicture[] {
    const { graph } = content.site;
    const view = fitView(sharedBounds(graph), SIDE);
    return Array.from({ length: graph.storeys.length || 1 }, (_, storey) => new StoreyPicture(content, view, storey));
  }

  private constructor(
    private readonly content: ReportContent,
    readonly view: View,
    readonly storey: number,
  ) {
    const { graph } = content.site;
    this.name = graph.storeys.length > 1 ? graph.storeys[storey].name : undefined;
    [this.width, this.height] = [view.width + 2 * MARGIN, view.height + 2 * MARGIN + FOOTER];
    this.scene = storeyScene(graph, storey);
    this.screen = { zoom: view.zoom, width: this.width, toScreen: view.at };
    const areas = graph.rooms.map(({ area }) => area).sort((a, b) => a - b);
    const side = Math.sqrt(areas[areas.length >> 1]) * view.zoom;
    this.nameSize = Math.max(NAMES.least, Math.min(NAMES.most, NAMES.share * side));
    const ids = new Map(graph.rooms.map(({ name }, id) => [name, id]));
    const rooms = this.scene.rooms.flatMap(({ rings }, k) =>
      rings.length > 0 ? { room: ids.get(this.scene.graph.rooms[k].name) as number, sheet: storey, rings } : [],
    );
    // Where stairs stand above each other, the one that leads down is on top.
    const stairs = this.scene.stairs
      .toSorted((a, b) => Number(b.isUp) - Number(a.isUp))
      .flatMap(({ stair }) =>
        (graph.data.building?.sheets ?? []).flatMap((on, sheet) => {
          if (graph.stairs[on.stair] !== stair) return [];
          const rings = [on.flight ? outlineOf(on.flight) : stair.landings[on.part]];
          return { room: ids.get(stair.name) as number, sheet, rings };
        }),
      );
    this.zones = [...rooms, ...stairs].map((zone, k) => ({ ...zone, id: `z${storey}-${k}` }));
  }

  definitions(): Markup {
    const { view, zones, storey, scene, screen } = this;
    const { ways } = this.content;
    const stairs = stairMarks(scene, screen).map(({ strokes }) => ({
      strokes: strokes.map((stroke) => ({ ...stroke, fill: undefined })),
    }));
    return html`${zones.map(
      ({ id, rings }) =>
        html`<path id="${id}" d="${view.outline(rings)}"/><clipPath id="${id}c"><use href="#${id}"/></clipPath>`,
    )}
<g id="floor${storey}">${zones.map(({ id }) => html`<use href="#${id}"/>`)}</g>
<g id="shut${storey}" fill="url(#hatch)">${zones.map(({ id, room }) => ways.hasNoWayOut(room) && html`<use href="#${id}"/>`)}</g>
<g id="walls${storey}"><use href="#floor${storey}" fill="none" stroke="${INK.wall}" stroke-linejoin="miter" stroke-miterlimit="2" stroke-width="${formatNumber(Math.max(2, 2 * WALL * view.zoom), 2)}"/><use href="#floor${storey}" fill="#fff" stroke="#fff" stroke-width=".3"/></g>
<g id="ways${storey}"><use href="#shut${storey}"/>${marks([...symbolMarks(scene, screen), ...stairs, ...stairNameMarks(scene, screen)])}${this.scaleBar()}</g>
<g id="exits${storey}">${marks(this.exits())}</g>
<g id="names${storey}">${marks(this.names())}</g>`;
  }

  /** The drawing, with what was read from it. */
  plan(): Markup {
    const { view, scene, screen, storey, zones } = this;
    const { site, terms, underlays, pictures } = this.content;
    const underlay = underlays[storey];
    const rooms = scene.rooms.filter(({ rings }) => rings.length > 0);
    const washes = rooms.map(
      ({ colour }, k) =>
        html`<use href="#${zones[k].id}" fill="${colour}"><title>${describeRoom(site.graph, site.graph.rooms[zones[k].room])}</title></use>`,
    );
    const ground = underlay
      ? html`<svg x="${MARGIN}" y="${MARGIN}" width="${view.width}" height="${view.height}" viewBox="${MARGIN} ${MARGIN} ${view.width} ${view.height}">${new Markup(planLayer(scene.graph, view, underlay, `storey${storey}-`))}</svg>`
      : html`<use href="#walls${storey}"/>`;
    const names = [...this.names(pictures[storey]), ...stairNameMarks(scene, screen)];
    const written = new Set(names.flatMap(({ lettering }) => lettering?.text ?? []));
    const covered = underlay && covers(scene, view, pictures[storey], written);
    const pins = doubtMarks(scene, screen).map(({ tip = "", ...pin }) => ({
      ...pin,
      tip: clausesOf(tip, terms).join("; "),
    }));
    const over = [
      ...symbolMarks(scene, screen),
      ...stairMarks(scene, screen),
      ...windowMarks(scene, screen),
      ...doorMarks(scene, screen),
    ];
    return this.svg(
      "The plan, with its rooms, doors and exits",
      html`${ground}${covered}<g fill-opacity="${underlay ? 0.62 : 0.7}">${washes}</g><use href="#shut${storey}"/>${marks(over)}${marks([...doorTags(scene, view, names, DOOR_TAG * this.nameSize), ...names])}${marks([...this.exits(), ...pins])}${this.scaleBar()}`,
    );
  }

  /** Walls, exits and names, with something painted on the floor and something more over all. */
  map(label: string, floor?: Part, over?: Part): Markup {
    const { storey } = this;
    return this.svg(
      label,
      html`<use href="#walls${storey}"/>${floor}<use href="#ways${storey}"/><use href="#exits${storey}"/><use href="#names${storey}" ${floor === undefined && html`opacity=".45"`}/>${over}`,
    );
  }

  /** A bare map on which each exit's name is followed by its note. */
  withExitNotes(label: string, notes: ReadonlyMap<string, string>): Markup {
    const { storey } = this;
    return this.svg(
      label,
      html`<use href="#walls${storey}"/><use href="#ways${storey}"/><use href="#names${storey}" opacity=".45"/>${marks(this.exits(notes))}`,
    );
  }

  private svg(label: string, body: Markup): Markup {
    const named = this.name === undefined ? label : `${label}: ${this.name}`;
    return html`<svg class="picture" viewBox="0 0 ${this.width} ${this.height}" role="img" aria-label="${named}">${body}</svg>`;
  }

  /** Over a plan, they keep clear of what is drawn there. */
  private names(pixels?: Pixels): Mark[] {
    const { scene, screen, view } = this;
    const { graph } = scene;
    const sheet = pixels && { pixels, corners: pageCorners(graph).map(view.at) };
    const [left, top] = view.at([0, 0]);
    const roomAt = ([x, y]: Point): number | undefined =>
      graph.roomIdOf(graph.regionOn([(x - left) / view.zoom, (top - y) / view.zoom], 0));
    const pinned = new Set(graph.doubts.map(({ at }) => roomAt(view.at(at))));
    return nameMarks(scene, screen, LEAST_NAME).map(({ lettering, ...mark }) => {
      if (!lettering) return mark;
      const room = roomAt(lettering.at);
      const side = room === undefined ? 0 : Math.sqrt(graph.rooms[room].area) * view.zoom;
      const size = Math.min(lettering.size, NAMES.most, Math.max(this.nameSize, HALL_NAME * side));
      const name = { ...lettering, size };
      const stays = !sheet || room === undefined || pinned.has(room);
      return { ...mark, lettering: stays ? name : onBlankSpot(name, sheet, (place) => roomAt(place) === room) };
    });
  }

  /** An exit that is closed turns grey, and every closed door gets a cross. */
  private exits(notes?: ReadonlyMap<string, string>): Mark[] {
    const { scene, screen } = this;
    const { closed } = this.content.terms;
    const exits = exitMarks(scene, screen, notes).map((mark, k) => {
      const grey = (colour?: string): string | undefined => (colour === INK.exit ? INK.unused : colour);
      const strokes = mark.strokes.map((each) => ({
        ...each,
        fill: grey(each.fill),
        stroke: grey(each.stroke) as string,
      }));
      return closed.includes(scene.exits[k].door.name) ? { ...mark, strokes } : mark;
    });
    return [...exits, ...closedMarks(scene, screen, closed)];
  }

  private scaleBar(): Markup {
    const { view, height } = this;
    const length = roundStep(130 / view.zoom);
    const bar = formatNumber(length * view.zoom, 1);
    return html`<path d="M${MARGIN},${height - 12}v6h${bar}v-6" fill="none" stroke="${INK.text}" stroke-width="1.5"/><text x="${MARGIN + Number(bar) + 7}" y="${height - 5}" font-size="13" fill="${INK.text}">${length} m${guessNote(this.content.site.graph)}</text>`;
  }
}

export function marks(some: readonly Mark[]): Markup {
  return html`<g text-anchor="middle" font-family="Helvetica, Arial, sans-serif" font-weight="600" stroke-linejoin="round" stroke-linecap="round">${new Markup(some.map(markText).join(""))}</g>`;
}
