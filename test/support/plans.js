// Plans for tests: pixels in memory, 255 for floor and 0 for wall.
import fc from "fast-check";
import { buildGraphFromPixels } from "../../src/core.ts";

/** `isFloor` gets each pixel's centre, with y up. */
export function plan(width, height, isFloor) {
  const data = Uint8Array.from({ length: width * height }, (_, i) =>
    isFloor((i % width) + 0.5, height - Math.floor(i / width) - 0.5) ? 255 : 0,
  );
  return { width, height, channels: 1, data };
}

export const within = (x, y, [x0, y0, x1, y1]) => x > x0 && x < x1 && y > y0 && y < y1;

/** An open plan with walls, each [x0, y0, x1, y1]. */
export const walled = (width, height, ...walls) =>
  plan(width, height, (x, y) => !walls.some((wall) => within(x, y, wall)));

/** Whether the pixel whose bottom-left corner is (x, y) is floor. */
export const floorAt = ({ width, height, data }, x, y) =>
  x >= 0 && y >= 0 && x < width && y < height && data[(height - 1 - y) * width + x] > 0;

export const graphOf = (pixels, options) =>
  buildGraphFromPixels(pixels, { threshold: 128, keep: "all", minArea: 0, ...options }).graph;

export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** Numbers from 0 to 1 that depend on the seed alone. */
export function dice(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
}

/** Specks, blocks, and one-pixel strokes of wall and of floor at any angle. The floor reaches the border. */
export function randomPlans(largest, speckRates = [0, 0, 0.01, 0.05, 0.3, 0.5]) {
  const side = fc.integer({ min: 1, max: largest });
  const parts = {
    width: side,
    height: side,
    specks: fc.constantFrom(...speckRates),
    marks: fc.nat(14),
    seed: fc.nat(),
  };
  return fc.record(parts).map(({ width, height, specks, marks, seed }) => {
    const random = dice(seed);
    const pixels = plan(width, height, () => random() >= specks);
    const paint = (x, y, value) => {
      if (x >= 0 && y >= 0 && x < width && y < height) pixels.data[Math.floor(y) * width + Math.floor(x)] = value;
    };
    for (let n = 0; n < marks; n++) {
      const [x, y, kind, length] = [random() * width, random() * height, random(), random() * largest];
      const angle = random() < 0.5 ? (Math.floor(random() * 8) * Math.PI) / 4 : random() * 2 * Math.PI;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map(
        (part, _, both) => part / Math.max(...both.map(Math.abs)),
      );
      const thickness = kind < 0.3 ? 1 + Math.floor(random() * 8) : 1;
      for (let d = 0; d < length; d++)
        for (let k = 0; k < thickness ** 2; k++)
          paint(x + d * dx + (k % thickness), y + d * dy + Math.floor(k / thickness), kind > 0.8 ? 255 : 0);
    }
    pixels.data[Math.floor(random() * width * height)] = 255;
    return pixels;
  });
}

/** Seeded, and quick unless FLOORNAV_SOAK asks for that many times the runs. */
export const runs = (count) => ({
  seed: Number(process.env.FLOORNAV_SEED ?? 20261221),
  numRuns: count * Number(process.env.FLOORNAV_SOAK ?? 1),
});

/** The distance from a point to the nearest wall pixel, or `most` if none is that near. */
export function clearance(pixels, [x, y], most) {
  let nearest = most;
  for (let wy = Math.floor(y - most); wy <= y + most; wy++)
    for (let wx = Math.floor(x - most); wx <= x + most; wx++)
      if (!floorAt(pixels, wx, wy))
        nearest = Math.min(nearest, Math.hypot(Math.max(wx - x, x - wx - 1, 0), Math.max(wy - y, y - wy - 1, 0)));
  return nearest;
}

/** A function from a pixel's bottom-left corner to the label of its floor; 0 for wall. */
export function floorLabels(pixels) {
  const labels = new Map();
  for (let i = 0; i < pixels.data.length; i++) {
    const stack = [[i % pixels.width, Math.floor(i / pixels.width)]];
    while (stack.length > 0) {
      const [x, y] = stack.pop();
      if (!floorAt(pixels, x, y) || labels.has(y * pixels.width + x)) continue;
      labels.set(y * pixels.width + x, i + 1);
      stack.push([x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]);
    }
  }
  return (x, y) => (floorAt(pixels, x, y) ? labels.get(y * pixels.width + x) : 0);
}
