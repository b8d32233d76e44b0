// Buildings for tests, built in memory. Random ones are laid out on cells of half a metre.
import fc from "fast-check";
import { parseBuilding } from "../../src/meshing/building-file/parse-building.ts";
import { buildBuilding } from "../../src/meshing/storeys/build-building.ts";
import { readStoreyPlan } from "../../src/meshing/storeys/read-storey.ts";
import { box, dice, floorAt, floorLabels, plan, within } from "./plans.js";

export const CELL = 0.5;
const PIXELS_PER_CELL = 5;

/** Builds a building file's content. Each storey's `plan` is pixels, of 0.1 m unless it has a `scale`. */
export function buildingOf({ version, storeys, stairs }, source) {
  const text = JSON.stringify(
    { version, storeys: storeys.map((storey) => ({ ...storey, plan: "pixels" })), stairs },
    null,
    1,
  );
  const file = parseBuilding(text, "building.yml");
  const usual = { scale: 0.1, threshold: 128, keep: "all", tolerance: 0, rooms: true };
  const read = ({ options }, k) => readStoreyPlan(storeys[k].plan, { ...usual, ...options }, source);
  return buildBuilding(file, file.storeys.map(read));
}

const flight = (x0, y0, x1, y1, [dx, dy]) => {
  const [a, b, c, d] = box(x0, y0, x1, y1);
  const edges = dx
    ? [
        [a, d],
        [b, c],
      ]
    : [
        [a, b],
        [d, c],
      ];
  const [bottom, top] = dx + dy > 0 ? edges : edges.reverse();
  return { corners: [a, c], bottom, top };
};
const landing = (x0, y0, x1, y1) => ({
  corners: [
    [x0, y0],
    [x1, y1],
  ],
});
const [EAST, NORTH, WEST] = [
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** From a width, a length and a gap to flights and landings, from the bottom up. */
const STAIRS = {
  straight: (w, l) => [flight(0, 0, l + 3, w, EAST)],
  "with a rest": (w, l) => [flight(0, 0, l, w, EAST), landing(l, 0, l + 2, w), flight(l + 2, 0, l + 5, w, EAST)],
  "round a corner": (w, l) => [flight(0, 0, l, w, EAST), landing(l, 0, l + w, w), flight(l, w, l + w, w + 4, NORTH)],
  "dog-leg": (w, l, gap) => [
    flight(0, 0, l, w, EAST),
    landing(l, 0, l + w, 2 * w + gap),
    flight(0, w + gap, l, 2 * w + gap, WEST),
  ],
};

const boxOf = (points) => [Math.min, Math.max].flatMap((end) => [0, 1].map((k) => end(...points.map((p) => p[k]))));
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** The floor that is kept clear before an edge, away from `behind`. */
function apronOf([a, b], [behind]) {
  const out = a[0] === b[0] ? 0 : 1;
  const apron = boxOf([a, b]);
  apron[behind[out] > a[out] ? out : out + 2] += behind[out] > a[out] ? -3 : 3;
  apron[1 - out] -= 1;
  apron[3 - out] += 1;
  return apron;
}

function randomStair(whole, width, height) {
  const kind = Object.keys(STAIRS)[Math.min(3, whole(0, 4))];
  const [at, sign, swap] = [[whole(0, width), whole(0, height)], [0, 1].map(() => 2 * whole(0, 1) - 1), whole(0, 1)];
  const place = (point) => [0, 1].map((k) => at[k] + sign[k] * point[k ^ swap]);
  const parts = STAIRS[kind](whole(2, 3), whole(4, 6), whole(0, 1)).map(({ corners, bottom, top }) => ({
    box: boxOf(corners.map(place)),
    bottom: bottom?.map(place),
    top: top?.map(place),
  }));
  const [first, last] = [parts[0], parts.at(-1)];
  return { kind, parts, aprons: [apronOf(first.bottom, first.top), apronOf(last.top, last.bottom)] };
}

/** One or two stairs up from each storey, where they fit. A dog-leg may stand on another, and a stair skip a storey. */
function placeStairs(whole, storeys, width, height) {
  const stairs = [];
  const isInside = ([x0, y0, x1, y1]) => x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height;
  for (let from = 0; from + 1 < storeys.length; from++)
    for (let wanted = whole(1, 2), tries = 0; wanted > 0 && tries < 500; tries++) {
      const below = tries === 0 && stairs.find(({ kind, to }) => kind === "dog-leg" && to === from);
      const to = Math.min(storeys.length - 1, from + (wanted === 2 && whole(0, 4) === 0 ? 2 : 1));
      const { kind, parts, aprons } = below || randomStair(whole, width, height);
      const boxes = parts.map((part) => part.box);
      const fitsOn = ({ wells, clear }, k) =>
        wells.every((well) => !overlap(well, aprons[k])) &&
        boxes.every((own) => [...wells, ...clear].every((other) => other === own || !overlap(own, other)));
      if (![...boxes, ...aprons].every(isInside) || ![storeys[from], storeys[to]].every(fitsOn)) continue;
      for (const [k, storey] of [storeys[from], storeys[to]].entries()) {
        storey.wells.push(...boxes);
        storey.clear.push(aprons[k]);
      }
      stairs.push({ name: `stair ${stairs.length + 1}`, kind, parts, aprons, from, to });
      wanted--;
    }
  return stairs;
}

/** A storey's cells. Pockets that are too small to be rooms are filled. */
function floorOf({ wells, clear }, walls, width, height) {
  const isIn = (boxes, x, y) => boxes.some((each) => within(x, y, each));
  const rough = plan(width, height, (x, y) => !isIn(wells, x, y) && (isIn(clear, x, y) || !isIn(walls, x, y)));
  const labelOf = floorLabels(rough);
  const labels = [...rough.data.keys()].map((i) => labelOf(i % width, Math.floor(i / width)));
  const isRoomy = (label) => label > 0 && labels.filter((other) => other === label).length >= 8;
  return plan(width, height, (x, y) => isRoomy(labelOf(Math.floor(x), Math.floor(y))));
}

/** Each flight and landing as a sheet, and each edge at which two sheets meet. The flights share the rise by length. */
function stairSheets({ parts, from, to }, storeys, width, height) {
  const runOf = ({ bottom, top }) => (bottom ? Math.hypot(top[0][0] - bottom[0][0], top[0][1] - bottom[0][1]) : 0);
  const sum = (some) => some.reduce((total, part) => total + runOf(part), 0);
  const slope = (storeys[to].heightAt() - storeys[from].heightAt()) / sum(parts);
  const sheets = parts.map(({ box: own, bottom }, k) => {
    const axis = bottom && (bottom[0][0] === bottom[1][0] ? 0 : 1);
    const climbed = (point) => sum(parts.slice(0, k)) + (bottom ? Math.abs(point[axis] - bottom[0][axis]) : 0);
    return {
      cells: plan(width, height, (x, y) => within(x, y, own)),
      heightAt: (point) => storeys[from].heightAt() + slope * climbed(point),
    };
  });
  const chain = [storeys[from], ...sheets, storeys[to]];
  const joins = chain
    .slice(1)
    .map((upper, k) => ({ sheets: [chain[k], upper], edge: parts[k]?.bottom ?? parts[k - 1].top }));
  return { sheets, joins };
}

/**
 * A building of two to four storeys, with walls at random and an exit from the lowest. Parts of it may be cut off.
 *   graph            what floornav builds, in metres, and turned about the origin for some seeds
 *   sheets, joins    what it should be, in cells: each storey, flight and landing, and the edges where they meet
 *   toWorld, toCells take [x, y, z] from one frame to the other
 *   places(count)    the middles of that many different cells: { sheet, point } in cells, and `position` for the graph
 */
export function randomBuilding(seed) {
  const random = dice(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const [width, height, yaw] = [whole(20, 28), whole(16, 22), whole(0, 1) * random() * 2 * Math.PI];
  const reserved = Array.from({ length: whole(2, 4) }, () => ({ wells: [], clear: [] }));
  const exitAt = whole(1, height - 4);
  reserved[0].clear.push([0, exitAt - 1, 3, exitAt + 4]);
  const stairs = placeStairs(whole, reserved, width, height);
  const randomWall = () => {
    const [x, y] = [whole(-2, width), whole(-2, height)];
    const [across, up] = [
      [1, whole(3, 14)],
      [whole(3, 14), 1],
      [whole(1, 3), whole(1, 3)],
    ][whole(0, 2)];
    return [x, y, x + across, y + up];
  };
  const storeys = reserved.map((storey, k) => {
    const elevation = 6 * k + whole(0, 2) / 2;
    const walls = Array.from({ length: whole(0, 12) }, randomWall);
    return { name: `level ${k}`, cells: floorOf(storey, walls, width, height), heightAt: () => elevation };
  });
  const ways = stairs.map((stair) => stairSheets(stair, storeys, width, height));
  const sheets = [...storeys, ...ways.flatMap((way) => way.sheets)];

  const turn = ([x, y, ...z], angle, scale) =>
    [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), ...z].map((v) => v * scale);
  const toWorld = (point) => turn(point, yaw, CELL);
  const pixelsOf = (cells) =>
    plan(width * PIXELS_PER_CELL, height * PIXELS_PER_CELL, (x, y) =>
      floorAt(cells, Math.floor(x / PIXELS_PER_CELL), Math.floor(y / PIXELS_PER_CELL)),
    );
  const exit = {
    exit: [
      [0, exitAt],
      [0, exitAt + 3],
    ].map(toWorld),
    name: "way out",
  };
  const written = {
    storeys: storeys.map(({ name, cells, heightAt }, k) => ({
      name,
      plan: pixelsOf(cells),
      elevation: heightAt() * CELL,
      edits: k === 0 ? [exit] : [],
    })),
    stairs: stairs.map(({ name, from, to, parts }) => ({
      name,
      from: storeys[from].name,
      to: storeys[to].name,
      flights: parts.flatMap(({ bottom, top }) =>
        bottom ? { bottom: bottom.map(toWorld), top: top.map(toWorld) } : [],
      ),
      landings: parts.filter(({ bottom }) => !bottom).map((part) => box(...part.box).map(toWorld)),
    })),
  };
  const all = sheets.flatMap((sheet) =>
    [...sheet.cells.data.keys()]
      .map((i) => [i % width, Math.floor(i / width)])
      .filter((cell) => floorAt(sheet.cells, ...cell))
      .map(([x, y]) => {
        const point = [x + 0.5, y + 0.5];
        return { sheet, point, position: [...toWorld(point), sheet.name ?? sheet.heightAt(point) * CELL] };
      }),
  );
  return {
    graph: buildingOf(written, { yaw }).graph,
    sheets,
    joins: ways.flatMap((way) => way.joins),
    toWorld,
    toCells: (point) => turn(point, -yaw, 1 / CELL),
    places: (count) => {
      const left = [...all];
      return Array.from({ length: count }, () => left.splice(whole(0, left.length - 1), 1)[0]);
    },
  };
}

/** Seeds for `randomBuilding`. A failure then prints one number, and shrinking would only try other buildings. */
export const buildingSeeds = fc.noShrink(fc.noBias(fc.nat()));
