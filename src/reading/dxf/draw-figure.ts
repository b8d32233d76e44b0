import { sumOf } from "../../base/statistics.js";
import { polylineLength } from "../../geometry/point.js";
import type { Origin } from "../sheet/sheet.js";
import type { Figure } from "./figure.js";
import type { Marks } from "./marks.js";
import type { PenCase } from "./pens.js";
import { normalOf, placed, within } from "./placement.js";
import type { DxfRecord } from "./records.js";
import type { Relief } from "./relief.js";
import type { Setting } from "./walk.js";

interface Canvas {
  readonly pens: PenCase;
  readonly marks: Marks;
  readonly relief: Relief;
}

/** Turns an entity's figure into marks. What has height goes to the relief as well, or in the case of faces, instead. */
export function drawFigure(figure: Figure, record: DxfRecord, origin: Origin, setting: Setting, canvas: Canvas): void {
  const [{ pens, marks, relief }, { placement, clips }] = [canvas, setting];
  const [plane, look] = [within(placement, figure.plane), pens.lookOf(record, origin.layer, setting.look)];
  const [pen, fill] = [pens.pen(look), pens.fill(look.colour, figure.isPattern ?? false)];

  // A wide polyline that is dashed is no solid band, but a boundary or something overhead.
  const filled = look.isDashed && record.type.endsWith("POLYLINE") ? [] : (figure.areas ?? []);
  const areas = filled.flatMap((rings) =>
    marks.area({ rings: rings.map((ring) => marks.place(ring, plane, record)), fill, origin }, clips),
  );
  const strokes = figure.paths.flatMap((path, k) => {
    const [points, lineType] = [marks.place(path, plane, record), figure.lineTypes?.[k]];
    const isWire = path.length === 2 && polylineLength(points) === 0 && path[0][2] !== path[1][2];
    if (isWire) relief.wires.push(origin);
    const own = lineType ? pens.pen({ ...look, isDashed: pens.isDashed(lineType) }) : pen;
    return marks.stroke({ points, pen: own, origin }, clips);
  });

  for (const { corners, isHidden } of figure.faces ?? []) {
    marks.place(corners, plane, record);
    relief.faces.push({ corners: corners.map((corner) => placed(plane, corner)), isHidden, pen, origin, clips });
  }

  const [thickness, start] = [record.number(39, 0), figure.paths[0]?.[0] ?? figure.areas?.[0]?.[0]?.[0]];
  if (thickness === 0 || !start) return;
  const rise = thickness * sumOf([...normalOf(record).entries()], ([axis, part]) => part * placement[axis][2]);
  const base = placed(plane, start)[2];
  const lines = strokes.length > 0 ? strokes.map(({ points }) => points) : areas.flatMap(({ rings }) => rings);
  const [low, high] = [base + Math.min(0, rise), base + Math.max(0, rise)];
  if (high > low)
    relief.extrusions.push({ low, high, length: sumOf(lines, polylineLength), origin, marks: [...strokes, ...areas] });
}
