import { escapeMarkup } from "../base/markup.js";
import { formatNumber, plural, roundStep } from "../base/text.js";
import type { Point } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { guessNote, isScaleGuessed, layoutCounts, lengthText, oneLine, unitOf } from "../graph/wording.js";
import { INK, pageBounds, pageCorners, ROOM_STYLE } from "./scene.js";
import { sharedBounds, storeyScene } from "./storey-scene.js";
import { pathLayer, type Route } from "./svg-paths.js";
import { idLayer, passageLayer, regionLayer, seedLayer } from "./svg-regions.js";
import { densityFor, legend, roomLayers } from "./svg-rooms.js";
import { fitView, MARGIN, type View } from "./svg-view.js";

export interface SvgOptions {
  title?: string;
  /** A data URL of the plan, to lie underneath. Without it, walls are drawn from the graph. */
  underlay?: string;
  /** Paths to draw on top. One with no points shows only its two ends. */
  paths?: readonly { from: Point; to: Point; points?: readonly Point[]; radius?: number }[];
}

/** The options for a graph of any kind: of a building too. */
export interface BuildingSvgOptions extends Omit<SvgOptions, "paths"> {
  /** The plan of each storey. */
  underlays?: readonly (string | undefined)[];
  paths?: readonly Route[];
}

const FOOTER = 44;
/** The longer side of a picture of rooms, in the units that marks and lettering are sized in. */
const ROOMS_SIDE = 1200;
/** That of each of several storeys, how many stand in a row at the least, and the height of a storey's heading. */
const [STOREY_SIDE, IN_A_ROW, HEADING] = [760, 3, 26];
/** A PNG of a tower stays below this many pixels, unless its storeys would then be smaller than they are drawn. */
const MOST_PIXELS = 25e6;

/** A picture of the graph: of its rooms if it has any, else of its regions. Storeys stand side by side. */
export function renderSvg(graph: Euclidean2DNavigationGraph, options: BuildingSvgOptions = {}): string {
  return graph.data.layout || graph.data.building ? roomPicture(graph, options) : regionPicture(graph, options);
}

function regionPicture(graph: Euclidean2DNavigationGraph, options: BuildingSvgOptions): string {
  const { image, dropped = [] } = graph.attributes;
  const side = Math.max(1100, Math.min(2400, image ? Math.max(image.width, image.height) : 0));
  const view = fitView(pageBounds(graph), side);
  const [width, height] = sizeOf(graph, [view.width, view.height]);
  const counts = [plural(graph.regionCount, "region"), plural(graph.passageCount, "passage")];
  return svgText([width, height], 1, options.title, [
    `<defs><pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7" fill="#eceef1" fill-opacity=".75"/><rect width="1.2" height="7" fill="${INK.dropped}"/></pattern></defs>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `${planLayer(graph, view, options.underlay)}<path id="dropped" d="${view.outline(dropped)}" fill="url(#hatch)"/>`,
    ...regionLayer(graph, view, options.paths ? 0.4 : 0.72),
    passageLayer(graph, view, options.paths ? 0.35 : 1),
    ...idLayer(graph, view),
    ...(options.paths ? options.paths.map((path) => pathLayer(graph, path)(view, 0)) : seedLayer(graph, view)),
    footer(graph, view.zoom, [width, height], counts, options.title),
  ]);
}

/** Dropped floor is left blank: it is mostly the outdoors, and colour alone tells what was kept. */
function roomPicture(graph: Euclidean2DNavigationGraph, options: BuildingSvgOptions): string {
  const { title, underlay, underlays = [underlay], paths = [] } = options;
  const count = Math.max(1, graph.storeys.length);
  const ends = paths.flatMap(({ from, to }) => [from, to].map(([x, y]): Point => [x, y]));
  const view = fitView(sharedBounds(graph, ends), count > 1 ? STOREY_SIDE : ROOMS_SIDE);
  const heading = count > 1 ? HEADING : 0;
  const [across, down] = [view.width + MARGIN, view.height + MARGIN + heading];
  const columns = Math.min(count, Math.max(IN_A_ROW, Math.round(Math.sqrt((1.5 * count * down) / across))));
  const [width, bottom] = sizeOf(graph, [columns * across - MARGIN, Math.ceil(count / columns) * down - MARGIN]);
  const key = legend(graph, bottom - 12, width);
  const height = bottom + key.height;

  const scenes = Array.from({ length: count }, (_, storey) => storeyScene(graph, storey));
  const routes = paths.map((path) => pathLayer(graph, path));
  const panels = scenes.flatMap((scene, storey) => {
    const prefix = count > 1 ? `storey-${storey}-` : "";
    const layers = [
      `<g clip-path="url(#view)">${planLayer(scene.graph, view, underlays[storey], prefix)}</g>`,
      ...roomLayers(scene, view, paths.length > 0 ? 0.35 : ROOM_STYLE.opacity, prefix),
      ...routes.map((draw) => draw(view, storey)),
    ];
    if (count === 1) return layers;
    const { name, elevation } = graph.storeys[storey];
    const [x, y] = [(storey % columns) * across, Math.floor(storey / columns) * down + heading];
    return [
      `<g id="storey-${storey}" transform="translate(${x} ${y})">`,
      `<text x="${MARGIN}" y="${MARGIN - 8}" font-size="18" fill="${INK.text}"><tspan font-weight="bold">${escapeMarkup(oneLine(name).slice(0, 40))}</tspan> at ${lengthText(graph, elevation)}</text>`,
      ...layers,
      "</g>",
    ];
  });
  const wanted = Math.max(...scenes.map((scene) => densityFor(scene.graph, view)));
  const density = Math.max(1, Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height))));
  return svgText([width, height], density, title, [
    `<defs><clipPath id="view"><rect x="${MARGIN}" y="${MARGIN}" width="${view.width}" height="${view.height}"/></clipPath></defs>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...panels,
    footer(graph, view.zoom, [width, bottom], layoutCounts(graph), title),
    key.text,
  ]);
}

function sizeOf(graph: Euclidean2DNavigationGraph, [width, height]: Point): Point {
  // The footer must fit, and a guess makes it longer.
  const least = 640 + (graph.data.layout ? 100 : 0) + (isScaleGuessed(graph) ? 160 : 0);
  return [Math.max(width, least) + 2 * MARGIN, height + 2 * MARGIN + FOOTER];
}

function svgText([width, height]: Point, density: number, title: string | undefined, parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.round(width * density)}" height="${Math.round(height * density)}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">`,
    `<title>${escapeMarkup(title ?? "Navigation graph")}</title>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}

/** The plan's picture in its place; without one, walls drawn from the graph. */
export function planLayer(graph: Euclidean2DNavigationGraph, view: View, underlay?: string, prefix = ""): string {
  const { dropped = [], outlines = graph.regions.map((region) => region.vertices) } = graph.attributes;
  const corners = pageCorners(graph);
  if (!underlay) {
    const floor = `<path d="${view.outline([...outlines, ...dropped])}" fill="#fff"/>`;
    return `<g id="${prefix}plan"><path d="${view.outline([corners])}" fill="${INK.wall}"/>${floor}</g>`;
  }
  const crisp = view.zoom * graph.attributes.scale > 2 ? ' image-rendering="optimizeSpeed"' : "";
  const [bottomLeft, , topRight, topLeft] = corners.map(view.at);
  const axes = [topRight, bottomLeft].flatMap((corner) =>
    [0, 1].map((k) => formatNumber((corner[k] - topLeft[k]) / 1000, 6)),
  );
  return `<image id="${prefix}plan"${crisp} width="1000" height="1000" preserveAspectRatio="none" transform="matrix(${axes},${topLeft})" href="${escapeMarkup(underlay)}"/>`;
}

function footer(
  graph: Euclidean2DNavigationGraph,
  zoom: number,
  [width, bottom]: Point,
  counts: string[],
  title?: string,
): string {
  const y = bottom - FOOTER - MARGIN + 30;
  const length = roundStep(150 / zoom);
  const bar = formatNumber(length * zoom, 2);
  const caption = [title?.slice(0, 40), ...counts].filter(Boolean);
  return [
    `<g id="scale" font-size="14" fill="${INK.text}">`,
    `<path d="M${MARGIN},${y - 8}v8h${bar}v-8" fill="none" stroke="${INK.text}" stroke-width="2"/>`,
    `<text x="${MARGIN + Number(bar) + 8}" y="${y}">${length} ${unitOf(graph)}${guessNote(graph)}</text>`,
    `<text x="${width - MARGIN}" y="${y}" text-anchor="end">${escapeMarkup(caption.join(" · "))}</text></g>`,
  ].join("");
}
