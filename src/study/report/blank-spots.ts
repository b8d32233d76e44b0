// An architect letters a room at its middle, which is where its name would go too.
import type { Point } from "../../geometry/point.js";
import { emsOf, type Lettering } from "../../picture/room-marks.js";
import type { Pixels } from "../../reading/image/pixels.js";

/** A plan as it lies in a picture. */
export interface Sheet {
  readonly pixels: Pixels;
  /** Where its bottom left, bottom right, top right and top left corners are. */
  readonly corners: readonly Point[];
}

/** In heights of the name: how far it may move up or down, by steps. */
const [FARTHEST, STEP] = [5, 0.5];
/** A move must leave so little of the ink behind the name, or it is not worth leaving the middle for. */
const GAIN = 0.5;
/** The samples along a name, and across it. */
const [ALONG, ACROSS] = [48, 8];

/** The name, moved up or down to the nearest place with little drawn on it. `isFree` says where it may lie. */
export function onBlankSpot(name: Lettering, sheet: Sheet, isFree: (place: Point) => boolean): Lettering {
  const { text, size, at, upright } = name;
  if (upright) return name;
  const [width, height] = [emsOf(text) * size, 1.2 * size];
  const placeIn = (rise: number, across: number, down: number): Point => [
    at[0] + (across - 0.5) * width,
    at[1] - rise * size + (down - 0.5) * height,
  ];
  // Ink is where the tone changes, so that a coloured floor is as blank as a white one.
  const inkAt = (rise: number): number => {
    let ink = 0;
    for (let row = 0; row < ACROSS; row++)
      for (let column = 0, before = 0; column <= ALONG; column++) {
        const tone = toneAt(sheet, placeIn(rise, column / ALONG, (row + 0.5) / ACROSS));
        if (column > 0) ink += Math.abs(tone - before);
        before = tone;
      }
    return ink;
  };
  // With a line to spare, which keeps it off the doors' numbers.
  const fits = (rise: number): boolean =>
    [0, 0.5, 1].every((across) => isFree(placeIn(rise + Math.sign(rise), across, Number(rise < 0))));
  let best = { rise: 0, ink: inkAt(0) };
  for (let reach = STEP, sides = [1, -1]; reach <= FARTHEST && best.ink > 0; reach += STEP) {
    sides = sides.filter((side) => fits(side * reach));
    for (const rise of sides.map((side) => side * reach)) {
      const ink = inkAt(rise);
      if (ink < GAIN * best.ink) best = { rise, ink };
    }
  }
  return { ...name, at: placeIn(best.rise, 0.5, 0.5) };
}

function toneAt({ pixels: { data, width, height, channels }, corners }: Sheet, place: Point): number {
  const from = corners[3];
  const indexAlong = (to: Point, count: number): number => {
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    const share = ((place[0] - from[0]) * dx + (place[1] - from[1]) * dy) / (dx * dx + dy * dy);
    return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  };
  const at = (indexAlong(corners[0], height) * width + indexAlong(corners[2], width)) * channels;
  const tone = data[channels < 3 ? at : at + 1];
  return channels % 2 === 0 ? 255 - ((255 - tone) * data[at + channels - 1]) / 255 : tone;
}
