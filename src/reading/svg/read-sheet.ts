// Reads what an SVG shows as strokes, areas and text, in the units of its view box.
import { damaged } from "../decode/limits.js";
import { Svg } from "../decode/svg.js";
import { boxAround } from "../sheet/clip-outline.js";
import { IDENTITY } from "../sheet/matrix.js";
import { type LayerFilter, NO_LAYER, type Sheet } from "../sheet/sheet.js";
import { parseDocument } from "./document.js";
import { draw } from "./draw.js";
import { Marks } from "./marks.js";
import { METRES_PER_POINT, pageOf } from "./page.js";
import { type Place, Scene } from "./scene.js";
import { INITIAL_STYLE, inherit } from "./style.js";
import { joinLines } from "./text-lines.js";
import { type Box, cornersOfBox } from "./transform.js";
import { uncovered } from "./uncovered.js";

/** Marks that are on no layer are read whatever `wants` says. */
export function readSvgSheet(bytes: Buffer, options: { wants?: LayerFilter } = {}): Sheet {
  const { wants = (layer) => !layer.state } = options;
  const svg = Svg.from(bytes);
  if (!svg) throw damaged("SVG", "it does not start with an svg element");
  const document = parseDocument(svg.bytes);
  const { box, viewport, matrix, paperUnit } = pageOf(svg, document.root);
  const scene = new Scene(document, wants, paperUnit ? METRES_PER_POINT / paperUnit : 0);
  const style = inherit(INITIAL_STYLE, scene.cascade.of(document.root));
  const place: Place = { matrix, viewport, style, origin: NO_LAYER, isWanted: true, isClip: false, into: new Marks() };
  for (const child of document.root.children) draw(scene, child, place);
  if (document.hasMarkupEntities) scene.skip("entities that stand for elements", place);

  const page = cornersOfBox(box ?? sizedToFit(place.into), IDENTITY);
  const shown = new Marks();
  shown.add(place.into, [page]);
  const { strokes, areas, pieces } = uncovered(scene, shown, boxAround([page]));
  return {
    format: "svg",
    strokes,
    areas,
    texts: joinLines(pieces),
    layers: [...scene.layers.byName.values()],
    page: boxAround([page]),
    ...(paperUnit && { paperUnit }),
    pictures: shown.pictures.map(({ rings }) => boxAround(rings)),
    unread: scene.unread,
  };
}

/** With no size given, the picture is as large as what is drawn, but starts at 0,0 wherever that is. */
function sizedToFit(marks: Marks): Box {
  const [, , width, height] = marks.boxUnder(IDENTITY);
  const pen = marks.strokes.reduce((widest, { pen }) => Math.max(widest, pen.width), 0);
  return [0, 0, width + pen, height + pen];
}
