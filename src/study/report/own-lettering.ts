// A room's name mostly comes from the plan's lettering. This finds that lettering again, so that it is not shown twice.
import type { Bounds } from "../../geometry/point.js";
import { emsOf } from "../../picture/room-marks.js";
import type { Pixels } from "../../reading/image/pixels.js";

/** A box of pixels from the top left, with its maxima included. */
type Box = { -readonly [Key in keyof Bounds]: number };

/** Of 255: how far ink's tone is from the floor's. */
const CONTRAST = 48;
/** In ems: the height of a digit or a capital. */
const CAPITAL = 0.72;
/** As a factor: how far fonts differ in the length of a word, for its height. */
const FONTS = 1.35;
/** In heights of a letter: the widest gap in a name, and how far its letters are out of line. */
const [GAP, STRAY] = [0.75, 0.35];
/** In pixels: lower lettering is a smudge. */
const LOWEST = 4;
/** A word with fewer letters has the shape of too many other things. */
const FEWEST_LETTERS = 3;

/**
 * The rows of separate marks in `area` that have the shape of a name or of one of its words, each with the floor's colour
 * about it. Walls, door swings and desks are joined up, or of another shape.
 */
export function findLettering(
  name: string,
  pixels: Pixels,
  area: Bounds,
  isInRoom: (x: number, y: number) => boolean,
): (Bounds & { colour: string })[] {
  const texts = [name, ...name.split(/[\s/]+/)].filter((text) => [...text].length >= FEWEST_LETTERS);
  const box = {
    ...{ minX: Math.max(0, Math.floor(area.minX)), maxX: Math.min(pixels.width - 1, Math.ceil(area.maxX)) },
    ...{ minY: Math.max(0, Math.floor(area.minY)), maxY: Math.min(pixels.height - 1, Math.ceil(area.maxY)) },
  };
  const floor = floorColour(pixels, box, isInRoom);
  if (!floor || texts.length === 0) return [];
  const isInk = (x: number, y: number): boolean => Math.abs(channelAt(pixels, x, y, 1) - floor[1]) > CONTRAST;
  // A column has floor at its corners, and none in its middle.
  const marks = marksIn(box, isInk).filter(({ minX, minY, maxX, maxY }) =>
    [0, 0.5, 1].every((share) => isInRoom(minX + share * (maxX - minX), minY + share * (maxY - minY))),
  );
  const fits = ({ minX, minY, maxX, maxY }: Box): boolean => {
    const [length, height] = [maxX - minX + 1, maxY - minY + 1];
    let strokes = 0;
    for (let x = minX, y = (minY + maxY) >> 1; x <= maxX; x++) strokes += Number(isInk(x, y) && !isInk(x - 1, y));
    const isLike = (text: string): boolean =>
      Math.abs(Math.log((CAPITAL * length) / height / emsOf(text))) < Math.log(FONTS) &&
      strokes >= [...text.replace(/[\s/]/g, "")].length;
    return height >= LOWEST && texts.some(isLike);
  };
  return rowsOf(marks)
    .filter(fits)
    .map((row) => ({ ...row, colour: `rgb(${floor})` }));
}

function channelAt({ data, width, channels }: Pixels, x: number, y: number, channel: number): number {
  const at = (y * width + x) * channels;
  const value = data[channels < 3 ? at : at + channel];
  return channels % 2 === 0 ? Math.round(255 - ((255 - value) * data[at + channels - 1]) / 255) : value;
}

/** The middle one of some samples. */
function floorColour(pixels: Pixels, box: Box, isInRoom: (x: number, y: number) => boolean): number[] | undefined {
  const side = 7;
  const samples = Array.from({ length: side * side }, (_, k) => [
    Math.round(box.minX + ((box.maxX - box.minX) * ((k % side) + 0.5)) / side),
    Math.round(box.minY + ((box.maxY - box.minY) * (Math.floor(k / side) + 0.5)) / side),
  ])
    .filter(([x, y]) => isInRoom(x, y))
    .map(([x, y]) => [0, 1, 2].map((channel) => channelAt(pixels, x, y, channel)));
  return samples.sort((a, b) => a[1] - b[1])[samples.length >> 1];
}

/** The box of each patch of ink. */
function marksIn({ minX, minY, maxX, maxY }: Box, isInk: (x: number, y: number) => boolean): Box[] {
  const width = maxX - minX + 1;
  const seen = new Uint8Array(width * (maxY - minY + 1));
  const take = (x: number, y: number): boolean =>
    x >= minX && x <= maxX && y >= minY && y <= maxY && isInk(x, y) && seen[(y - minY) * width + x - minX]++ === 0;
  const marks: Box[] = [];
  for (let top = minY; top <= maxY; top++)
    for (let left = minX; left <= maxX; left++) {
      if (!take(left, top)) continue;
      const mark = { minX: left, minY: top, maxX: left, maxY: top };
      for (const open = [top, left]; open.length > 0; ) {
        const [x, y] = [open.pop() as number, open.pop() as number];
        grow(mark, { minX: x, minY: y, maxX: x, maxY: y });
        for (let dy = -1; dy <= 1; dy++)
          for (let dx = -1; dx <= 1; dx++) if (take(x + dx, y + dy)) open.push(y + dy, x + dx);
      }
      marks.push(mark);
    }
  return marks;
}

/** Marks that stand side by side on one line, as one box. */
function rowsOf(marks: readonly Box[]): Box[] {
  const ended: Box[] = [];
  let rows: Box[] = [];
  const heightOf = ({ minY, maxY }: Box): number => maxY - minY + 1;
  for (const mark of marks.toSorted((a, b) => a.minX - b.minX)) {
    const isNear = (row: Box): boolean => mark.minX - row.maxX <= GAP * heightOf(row);
    ended.push(...rows.filter((row) => !isNear(row)));
    rows = rows.filter(isNear);
    const row = rows.find((each) => {
      const play = STRAY * heightOf(each);
      return (
        mark.minY >= each.minY - play &&
        mark.maxY <= each.maxY + play &&
        heightOf(mark) < 2 * heightOf(each) &&
        heightOf(each) < 5 * heightOf(mark)
      );
    });
    if (row) grow(row, mark);
    else rows.push({ ...mark });
  }
  return [...ended, ...rows];
}

function grow(box: Box, other: Box): void {
  box.minX = Math.min(box.minX, other.minX);
  box.minY = Math.min(box.minY, other.minY);
  box.maxX = Math.max(box.maxX, other.maxX);
  box.maxY = Math.max(box.maxY, other.maxY);
}
