// Traces a picture back into the strokes, areas and lettering that it was drawn from.
import { requirePositive } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import { type Pixels, requirePixels } from "../image/pixels.js";
import { type Area, NO_LAYER, type Pen, type Sheet, type Stroke, type Text } from "../sheet/sheet.js";

import { type BoldLine, takeBoldDashes } from "./bold-dashes.js";
import { joinDashes } from "./dashes.js";
import { fitMarks } from "./fit-marks.js";
import type { Ground } from "./flat-tones.js";
import { findGround } from "./ground.js";
import { sortByHue } from "./hues.js";
import { joinMarks } from "./joints.js";
import type { Label } from "./lettering.js";
import { findNearMisses, finishEnds } from "./loose-ends.js";
import { findContacts, lengthOf, type Mark, ownersOf, pathOf } from "./mark.js";
import { mergeMarks } from "./merge-marks.js";
import { findSeams, moor, Shore } from "./moorings.js";
import { findPatches, type Patch } from "./outlines.js";
import { partOverprints } from "./overprints.js";
import { MARGIN, preparePicture, type TraceOptions } from "./picture.js";
import { findRidges, type Ridges } from "./ridges.js";
import { takeLettering } from "./take-lettering.js";
import { isInkedAt } from "./thinning.js";
import { isSpeck, squareShortLines, withoutFringes, withoutTips } from "./tidy.js";
import { sortByPen } from "./weights.js";

/** No gap of a dashed line is as wide as a narrow door: in metres, or else as a multiple of `thick`. */
const WIDEST_GAP = { metres: 0.45, thicks: 2.5 };
/** Pixels below which a mark has no length. */
const NO_LENGTH = 0.01;

export function traceSheet(pixels: Pixels, options: TraceOptions = {}): Sheet {
  requirePixels(pixels);
  const { metresPerPixel } = options;
  if (metresPerPixel !== undefined) requirePositive(metresPerPixel, "metresPerPixel");
  const ground = findGround(preparePicture(pixels, options));
  const ridges = findRidges(ground);
  const flats = findPatches(ground);
  const fitted = withoutTips(ridges, mergeMarks(ridges, fitMarks(ridges)), flats);
  const coloured = sortByHue(ridges, withoutFringes(ridges, fitted));
  const { labels, marks: lines, patches: shapes } = takeLettering(ridges, coloured.marks, flats, coloured.hues);
  const { lines: bold, patches } = takeBoldDashes(shapes);
  const { pens, marks } = sortByPen(ridges, lines, coloured.hues);
  const widestGap = metresPerPixel
    ? WIDEST_GAP.metres / metresPerPixel / ground.shrink
    : WIDEST_GAP.thicks * ground.thick;
  return {
    format: "picture",
    strokes: [...strokesOf(ground, connect(ridges, marks, patches, widestGap), pens), ...boldStrokesOf(ground, bold)],
    areas: areasOf(ground, [...patches, ...findSeams(ground, patches)]),
    texts: labels.map((label) => textOf(ground, label)),
    layers: [],
    page: { minX: 0, minY: 0, maxX: pixels.width, maxY: pixels.height },
    pictures: [],
    unread: [],
  };
}

/** Settles where each mark ends: on another, on an area, where its ink stops, or at the last of its dashes. */
function connect(ridges: Ridges, marks: readonly Mark[], patches: readonly Patch[], widestGap: number): Mark[] {
  const owners = ownersOf(ridges, marks);
  const contacts = [...findContacts(ridges, owners), ...findNearMisses(ridges, marks, owners)];
  squareShortLines(marks, contacts);
  const { links, isMet } = joinMarks(marks, contacts, (point) => isInkedAt(ridges.ground, point));
  finishEnds(ridges, marks, isMet, new Shore(patches));
  const moorings = moor(ridges, marks, new Shore(patches.filter(({ tone }) => ridges.ground.tones.isSolid[tone])));
  const specks = new Set(marks.filter((mark, i) => !(isMet[2 * i] && isMet[2 * i + 1]) && isSpeck(ridges, mark)));
  return [...joinDashes(ridges, marks, isMet, widestGap).filter((mark) => !specks.has(mark)), ...links, ...moorings];
}

function toPlan({ shrink }: Ground, [x, y]: Point): Point {
  return [(x - MARGIN + 0.5) * shrink, (y - MARGIN + 0.5) * shrink];
}

function strokesOf(ground: Ground, marks: readonly Mark[], pens: readonly Pen[]): Stroke[] {
  const meant = ground.isNoisy ? pens.map((pen) => [pen]) : partOverprints(pens);
  const [solid, dashed] = [false, true].map((isDashed) => {
    const scaled = pens.map(({ colour, width }) => ({ colour, width: width * ground.shrink, isDashed }));
    return meant.map((own) => own.map((pen) => scaled[pens.indexOf(pen)]));
  });
  return marks
    .filter((mark) => lengthOf(mark) > NO_LENGTH)
    .flatMap((mark) => {
      const points = pathOf(mark).map((point) => toPlan(ground, point));
      return (mark.isDashed ? dashed : solid)[mark.pen].map((pen) => ({ points, pen, origin: NO_LAYER }));
    });
}

function boldStrokesOf(ground: Ground, lines: readonly BoldLine[]): Stroke[] {
  const pens = new Map<number, Pen>();
  return lines.map(({ points, tone, width }) => {
    const pen = pens.get(tone) ?? { colour: ground.tones.colours[tone], width: width * ground.shrink, isDashed: true };
    pens.set(tone, pen);
    return { points: points.map((point) => toPlan(ground, point)), pen, origin: NO_LAYER };
  });
}

function areasOf(ground: Ground, patches: readonly Patch[]): Area[] {
  const fills = ground.tones.colours.map((colour) => ({ colour, isPattern: false }));
  return patches.map(({ rings, tone }) => ({
    rings: rings.map((ring) => ring.map((point) => toPlan(ground, point))),
    fill: fills[tone],
    origin: NO_LAYER,
  }));
}

function textOf(ground: Ground, { along, start, end, top, bottom }: Label): Text {
  const [u, v] = [(start + end) / 2, (top + bottom) / 2];
  const at = toPlan(ground, [u * along[0] - v * along[1], u * along[1] + v * along[0]]);
  const [width, height] = [(end - start) * ground.shrink, (bottom - top) * ground.shrink];
  return { words: "", at, along, width, height, origin: NO_LAYER };
}
