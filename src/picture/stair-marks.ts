import { direction, distance, lerp, type Point, type Segment } from "../geometry/point.js";
import { centroidOf } from "../geometry/ring.js";
import { type Flight, outlineOf } from "../graph/storeys.js";
import { oneLine } from "../graph/wording.js";
import { emsOf, type Lettering, type Mark, type Screen, shortened, through } from "./room-marks.js";
import type { RoomScene, StairEnd } from "./room-scene.js";
import { INK } from "./scene.js";

/** Treads are drawn this share of a flight's width apart, but never closer than some pixels. */
const [TREAD, LEAST_TREAD] = [0.24, 4];
const BARB = 5;
/** In pixels: the sizes of a stair's name. It may be longer than its stair is wide, as it must stay legible. */
const [SMALLEST_NAME, LARGEST_NAME] = [9, 11];
/** The height of the plate under it, over its size. */
const PLATE = 1.25;

export function describeStairEnd({ stair, isUp, leadsTo }: StairEnd): string {
  return `${oneLine(stair.name)}\nstair ${isUp ? "up" : "down"} to ${oneLine(leadsTo)}`;
}

/** Each stair's flights, treads and landings; and over all of them, an arrow into each from this storey. */
export function stairMarks({ stairs }: RoomScene, screen: Screen): Mark[] {
  const onScreen = (points: readonly Point[]): Point[] => points.map((point) => screen.toScreen(point));
  const bodies = stairs.map((end): Mark => {
    const { flights, landings } = end.stair;
    const outlines = [...flights.map(outlineOf), ...landings].map((ring) => `${through(onScreen(ring))}Z`);
    const treads = flights.flatMap((flight) => treadsOf(flight, screen.zoom)).map((tread) => through(onScreen(tread)));
    return {
      strokes: [
        { d: outlines.join(""), fill: INK.stairFloor, stroke: INK.stair, width: 1.2 },
        { d: treads.join(""), stroke: `${INK.stair}66`, width: 0.8 },
      ],
      tip: describeStairEnd(end),
    };
  });
  return [...bodies, ...stairs.map((end) => arrowInto(end, screen))];
}

/** Each stair's name, on its first landing, or else at the end that is far from this storey. Those that meet are stacked. */
export function stairNameMarks({ stairs }: RoomScene, screen: Screen): Mark[] {
  const placed: Lettering[] = [];
  return stairs.map(({ stair: { name, flights, landings }, isUp }) => {
    const { bottom, top } = flights[isUp ? 0 : flights.length - 1];
    const landing = landings.find((ring) => ring.length > 0);
    const [x, y] = screen.toScreen(landing ? centroidOf(landing) : lerp(...(isUp ? top : bottom), 0.5));
    const text = `${isUp ? "↑" : "↓"} ${shortened(name)}`;
    const size = Math.max(SMALLEST_NAME, Math.min(LARGEST_NAME, 0.5 * distance(...bottom) * screen.zoom));
    const isTaken = (level: number): boolean =>
      placed.some(
        (other) =>
          Math.abs(other.at[0] - x) < (emsOf(other.text) * other.size + emsOf(text) * size) / 2 &&
          Math.abs(other.at[1] - level) < Math.max(size, other.size),
      );
    let level = y - size / 2;
    while (isTaken(level)) level += PLATE * size;
    const lettering: Lettering = { text, at: [x, level], size, fill: INK.stair };
    placed.push(lettering);
    // The name may reach over a wall, so it has a plate.
    const [across, up] = [(emsOf(text) * size) / 2 + 1, (PLATE * size) / 2];
    const corners = [-1, 1, 1, -1].map((side, k): Point => [x + side * across, level + (k < 2 ? -up : up)]);
    return { strokes: [{ d: `${through(corners)}Z`, fill: INK.stairFloor, stroke: INK.stair, width: 0.6 }], lettering };
  });
}

function treadsOf({ bottom, top }: Flight, zoom: number): Segment[] {
  const length = distance(lerp(...bottom, 0.5), lerp(...top, 0.5));
  const count = Math.min(40, Math.round(length / Math.max(TREAD * distance(...bottom), LEAST_TREAD / zoom)));
  return Array.from({ length: Math.max(0, count - 1) }, (_, k) => [
    lerp(bottom[0], top[0], (k + 1) / count),
    lerp(bottom[1], top[1], (k + 1) / count),
  ]);
}

/** It keeps to this storey's half of the stair, which leaves room for that of a stair above or below. */
function arrowInto(end: StairEnd, screen: Screen): Mark {
  const { stair, isUp } = end;
  const { bottom, top } = stair.flights[isUp ? 0 : stair.flights.length - 1];
  const [near, far] = (isUp ? [bottom, top] : [top, bottom]).map((edge) => screen.toScreen(lerp(...edge, 0.5)));
  const tip = lerp(near, far, stair.flights.length > 1 ? 0.92 : 0.47);
  const [dx, dy] = direction(near, far);
  const barb = (side: number): Point => [
    tip[0] - BARB * (1.5 * dx + side * dy),
    tip[1] - BARB * (1.5 * dy - side * dx),
  ];
  const size = Math.min(12, 0.5 * distance(...bottom) * screen.zoom, distance(near, tip) / 4);
  return {
    strokes: [{ d: through([near, tip]) + through([barb(1), tip, barb(-1)]), stroke: INK.stair, width: 1.8 }],
    lettering: {
      text: isUp ? "up" : "down",
      at: lerp(near, tip, 0.45),
      size,
      fill: INK.stair,
      halo: true,
      upright: Math.abs(dy) > Math.abs(dx),
    },
    tip: describeStairEnd(end),
  };
}
