import { seededRandom } from "floornav/core";

/**
 * A block of square rooms, as RGBA pixels. Each has doors to its neighbours, placed by chance, and a pillar.
 * `room` is a room's side in pixels; a door is a fifth of that.
 */
export function blockOfRooms(columns, rows, room) {
  const random = seededRandom(1);
  const wall = Math.max(2, Math.round(room / 50));
  const [width, height] = [columns * room + wall, rows * room + wall];
  const data = new Uint8Array(4 * width * height).fill(255);
  const words = new Uint32Array(data.buffer);
  const paint = (x, y, w, h, colour = 0xff000000) => {
    for (let row = Math.round(y); row < Math.round(y + h); row++)
      words.fill(colour, row * width + Math.round(x), row * width + Math.round(x + w));
  };
  for (let column = 0; column <= columns; column++) paint(column * room, 0, wall, height);
  for (let row = 0; row <= rows; row++) paint(0, row * room, width, wall);
  const place = () => room * (0.1 + 0.6 * random());
  for (let y = 0; y < rows * room; y += room)
    for (let x = 0; x < columns * room; x += room) {
      if (x > 0) paint(x, y + place(), wall, room / 5, 0xffffffff);
      if (y > 0) paint(x + place(), y, room / 5, wall, 0xffffffff);
      paint(x + room * (0.3 + 0.35 * random()), y + room * (0.3 + 0.35 * random()), room / 20, room / 20);
    }
  return { width, height, channels: 4, data };
}

/** The floor less its outermost pixels, which is what the peers' ledge filter leaves them. */
export function trimmed({ width, height, data }) {
  const isFloor = (x, y) => x >= 0 && y >= 0 && x < width && y < height && data[y * width + x] === 255;
  const inner = data.map((_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    return isFloor(x, y) && isFloor(x - 1, y) && isFloor(x + 1, y) && isFloor(x, y - 1) && isFloor(x, y + 1) ? 255 : 0;
  });
  return { width, height, channels: 1, data: inner };
}

/** How many wall pixels have their centre in a convex polygon, and what part of `floor` has not. Polygons are y up. */
export function coverage(polygons, mask, floor) {
  const { width, height } = mask;
  const covered = new Uint8Array(width * height);
  for (const polygon of polygons) {
    const ys = polygon.map(([, y]) => y);
    for (let y = Math.ceil(Math.min(...ys) - 0.5) + 0.5; y < Math.max(...ys); y++) {
      const xs = polygon.flatMap(([ax, ay], i) => {
        const [bx, by] = polygon[(i + 1) % polygon.length];
        return ay > y !== by > y ? [ax + ((y - ay) * (bx - ax)) / (by - ay)] : [];
      });
      const row = (height - y - 0.5) * width;
      covered.fill(1, row + Math.ceil(Math.min(...xs) - 0.5), row + Math.floor(Math.max(...xs) - 0.5) + 1);
    }
  }
  let [walls, lost, total] = [0, 0, 0];
  for (let i = 0; i < covered.length; i++) {
    if (covered[i] && mask.data[i] === 0) walls++;
    if (floor.data[i] === 255) total++;
    if (floor.data[i] === 255 && !covered[i]) lost++;
  }
  return { walls, lost: (100 * lost) / total };
}
