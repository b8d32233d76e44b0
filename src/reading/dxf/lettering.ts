// The lines of lettering that an entity shows, each with its box.
import { sumOf } from "../../base/statistics.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import type { DxfDocument } from "./document.js";
import { type Font, linesOf, widthOf } from "./paragraphs.js";
import { headedAt, normalOf, type Placement, planeOf, radians, turnedAt, vectorOf, within } from "./placement.js";
import type { DxfRecord } from "./records.js";
import { plainWords, unescaped } from "./text.js";

export interface Lettering {
  readonly words: string;
  /** The axes of the line: it reads along x. Its middle and its size are measured in these. */
  readonly plane: Placement;
  readonly middle: Point;
  readonly width: number;
  readonly height: number;
}

/** From one baseline to the next, over the height of the capitals. */
const LINE_PITCH = 5 / 3;
/** How far the middle of the capitals is above a TEXT's anchor, over their height: baseline, bottom, middle and top. */
const RISES = [0.5, 0.8, 0, -0.5];
/** The widths of Asian signs over the height of the capitals, in a plotter's "big font" and in a TrueType font. */
const [BIG_FONT_SIGN, TRUE_TYPE_SIGN] = [1, 1.35];
/** A measured width is believed within this factor of the estimate. */
const MOST_MISJUDGED = 2;

type Reader = (record: DxfRecord, document: DxfDocument, isInBlock: boolean) => Lettering[];

/** How to read each type of entity that is lettering. */
export const LETTERINGS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["TEXT", (record, document) => singleLine(record, document, record.text(1), record.number(73, 0))],
  ["MTEXT", paragraphs],
  ["ATTRIB", attribute],
  ["ATTDEF", definition],
  ["MULTILEADER", leader],
  ["MLEADER", leader],
]);

function fontOf(style: DxfRecord | undefined, height: number, stretch = style?.number(41, 1)): Font {
  return {
    height: Math.abs(height || (style?.number(40, 0) ?? 0)),
    stretch: Math.abs(stretch || 1),
    wideSign: style?.text(4) ? BIG_FONT_SIGN : TRUE_TYPE_SIGN,
  };
}

const styleOf = (record: DxfRecord, { tables }: DxfDocument): DxfRecord | undefined =>
  tables.STYLE.get(record.key(7) || "STANDARD");

function singleLine(record: DxfRecord, document: DxfDocument, written: string, vertical: number): Lettering[] {
  const [CENTRE, RIGHT, ALIGNED, MIDDLE, FIT, IS_BACKWARD, IS_UPSIDE_DOWN] = [1, 2, 3, 4, 5, 2, 4];
  const words = plainWords(written).replace(/\s+/g, " ").trim();
  if (words === "") return [];
  const font = fontOf(styleOf(record, document), record.number(40, 0), record.number(41, 1));
  const [{ height }, estimate, horizontal] = [font, widthOf(words, font), record.number(72, 0)];
  const [start, second] = [10, 11].map((code): Point => [record.number(code, 0), record.number(code + 10, 0)]);
  const axesAt = (at: Point, angle: number): Placement =>
    within(planeOf(record), turnedAt([...at, record.number(30, 0)], angle));
  const isStretched = horizontal === ALIGNED || horizontal === FIT;
  if (isStretched && record.has(11) && distance(start, second) > 0) {
    const plane = axesAt(lerp(start, second, 0.5), Math.atan2(second[1] - start[1], second[0] - start[0]));
    return [{ words, plane, middle: [0, height / 2], width: distance(start, second), height }];
  }
  const isAnchored = record.has(11) && (horizontal > 0 || vertical > 0);
  const [anchor, angle] = [isAnchored ? second : start, radians(record.number(50, 0))];
  const side = !isAnchored ? 0 : horizontal === RIGHT ? 1 : horizontal === CENTRE || horizontal === MIDDLE ? 0.5 : 0;
  const rise = !isAnchored ? RISES[0] : horizontal === MIDDLE ? 0 : (RISES[vertical] ?? 0);
  // A program that had the font has put the first point where the line really starts.
  const measured = Math.abs((anchor[0] - start[0]) * Math.cos(angle) + (anchor[1] - start[1]) * Math.sin(angle)) / side;
  const width = measured > estimate / MOST_MISJUDGED && measured < estimate * MOST_MISJUDGED ? measured : estimate;
  // In an attribute these flags come first, before another group of the same code.
  const [across, up] = [IS_BACKWARD, IS_UPSIDE_DOWN].map((flag) => (record.hasFlag(flag, 71) ? -1 : 1));
  const middle: Point = [across * (0.5 - side) * width, up * rise * height];
  return [{ words, plane: axesAt(anchor, angle), middle, width, height }];
}

interface Layout {
  /** 1 to 9, as on a telephone's keys: which point of the whole text lies at the plane's origin. */
  readonly attachment: number;
  /** The width at which lines wrap; 0 if they do not. */
  readonly column?: number;
  readonly spacing?: number;
  readonly style?: DxfRecord;
}

/** Sets a text that has MTEXT's codes. */
export function typeset(text: string, plane: Placement, size: number, layout: Layout): Lettering[] {
  const { attachment, column = 0, spacing = 1, style } = layout;
  const lines = linesOf(text, fontOf(style, size), column);
  const key = Math.min(9, Math.max(1, attachment)) - 1;
  const [anchorSide, anchorDepth] = [(key % 3) / 2, Math.floor(key / 3) / 2];
  const drops = lines.map(({ height }, k) => (k === 0 ? height : height * LINE_PITCH * (spacing || 1)));
  let baseline = anchorDepth * sumOf(drops, Number);
  return lines.flatMap(({ words, width, height, side = anchorSide }, k): Lettering[] => {
    baseline -= drops[k];
    const x = (side - anchorSide) * (column || width) + (0.5 - side) * width;
    return words === "" ? [] : [{ words, plane, middle: [x, baseline + height / 2], width, height }];
  });
}

function paragraphs(record: DxfRecord, document: DxfDocument): Lettering[] {
  const chunks = record.values.filter((_, k) => record.codes[k] === 3);
  const text = unescaped([...chunks, record.values[record.codes.indexOf(1)]].join(""));
  // Unlike a TEXT's, its place and direction are not measured in its own plane.
  const turned = within(planeOf(record), turnedAt([0, 0, 0], radians(record.has(11) ? 0 : record.number(50, 0))));
  const plane = headedAt(vectorOf(record, 10), record.has(11) ? vectorOf(record, 11) : turned[0], normalOf(record));
  return typeset(text, plane, record.number(40, 0), {
    attachment: record.number(71, 1),
    column: record.number(41, 0),
    spacing: record.number(44, 1),
    style: styleOf(record, document),
  });
}

function attribute(record: DxfRecord, document: DxfDocument): Lettering[] {
  const IS_INVISIBLE = 1;
  if (record.hasFlag(IS_INVISIBLE) || record.number(60, 0) !== 0) return [];
  if (record.embedded?.text(1)) return paragraphs(record.embedded, document);
  return singleLine(record, document, record.text(1), record.number(74, 0));
}

/** In a block, an attribute's definition shows only if its value is constant. Outside one, it shows its tag. */
function definition(record: DxfRecord, document: DxfDocument, isInBlock: boolean): Lettering[] {
  const IS_CONSTANT = 2;
  if (!isInBlock) return singleLine(record, document, record.text(2), record.number(74, 0));
  return record.hasFlag(IS_CONSTANT) ? attribute(record, document) : [];
}

/** The words at the end of a leader: a text, or the attributes of a block, which are set at that block's place. */
function leader(record: DxfRecord, { objects }: DxfDocument): Lettering[] {
  const context = record.part(300, "CONTEXT_DATA{")?.split(302)[0].split(301)[0];
  if (!context) return [];
  const size = context.number(41, 0);
  if (context.has(304))
    return typeset(context.text(304), headedAt(vectorOf(context, 12), vectorOf(context, 13), [0, 0, 1]), size, {
      attachment: Math.min(3, context.number(171, 1)),
      column: context.number(43, 0),
      spacing: context.number(45, 1),
      style: objects.get(context.key(340)),
    });
  const values = record
    .split(301)
    .slice(1)
    .flatMap((rest) => rest.split(302).slice(1));
  const text = values.map((value) => value.text(302)).join("\\P");
  return context.has(15) ? typeset(text, turnedAt(vectorOf(context, 15), 0), size, { attachment: 5 }) : [];
}
