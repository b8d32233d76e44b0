// Slow, obvious answers to path questions in a random building. Lengths are in cells, and a place is { sheet, point }.
import FlatQueue from "flatqueue";
import { along, gap, isOnFloor, sees } from "./oracle.js";
import { floorAt } from "./plans.js";

const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export const spatialGap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const raised = (sheet, point) => [...point, sheet.heightAt(point)];
const lengthOn = (sheet, a, b) => spatialGap(raised(sheet, a), raised(sheet, b));

/** For edges that run along an axis. */
const gapToEdge = ([a, b], [x, y]) => Math.sqrt(outside(x, a[0], b[0]) ** 2 + outside(y, a[1], b[1]) ** 2);
const outside = (value, a, b) => Math.max(Math.min(a, b) - value, value - Math.max(a, b), 0);

function dijkstra(start, stepsFrom) {
  const [costs, queue] = [new Map(), new FlatQueue()];
  queue.push(start, 0);
  while (queue.length > 0) {
    const [cost, node] = [queue.peekValue(), queue.pop()];
    if (costs.has(node)) continue;
    costs.set(node, cost);
    for (const [next, length] of stepsFrom(node, costs)) queue.push(next, cost + length);
  }
  return costs;
}

/** Over wall corners, and points a quarter of a cell apart along each join. Gives the distance to any place. */
export function distancesInBuilding({ sheets, joins }, from) {
  const start = { sheets: [from.sheet], point: from.point };
  const nodes = [start, ...joins.flatMap((join) => along(join.edge, 0.25).map((point) => ({ ...join, point })))];
  for (const sheet of sheets)
    for (let y = 0; y <= sheet.cells.height; y++)
      for (let x = 0; x <= sheet.cells.width; x++)
        if ([0, 1, 2, 3].filter((k) => floorAt(sheet.cells, x - (k & 1), y - (k >> 1))).length === 3)
          nodes.push({ sheets: [sheet], point: [x, y] });
  const stepsOn = (sheet, point, others) =>
    others
      .filter((other) => other.sheets.includes(sheet) && sees(sheet.cells, point, other.point))
      .map((other) => [other, lengthOn(sheet, point, other.point)]);
  const costs = dijkstra(start, (node, done) => {
    const open = nodes.filter((other) => !done.has(other));
    return node.sheets.flatMap((sheet) => stepsOn(sheet, node.point, open));
  });
  return ({ sheet, point }) =>
    Math.min(...stepsOn(sheet, point, [...costs.keys()]).map(([node, length]) => costs.get(node) + length));
}

/** The sheets that one who stands at a point of some sheets is on as well. */
function sheetsMeeting({ joins }, sheets, point) {
  const met = new Set(sheets);
  for (const sheet of met)
    for (const join of joins)
      if (join.sheets.includes(sheet) && gapToEdge(join.edge, point) < 1e-4)
        for (const each of join.sheets) met.add(each);
  return [...met];
}

/** Whether a disc touches no wall. It spreads from cell to cell, as one walks, through each side that it touches. */
export function fits({ joins }, { sheet, point }, radius) {
  const [first] = [0, 1, 2, 3]
    .map((k) => [Math.floor(point[0] + (k & 1 ? 1e-4 : -1e-4)), Math.floor(point[1] + (k & 2 ? 1e-4 : -1e-4))])
    .filter((cell) => floorAt(sheet.cells, ...cell));
  if (!first) return false;
  const met = [[sheet, ...first]];
  for (const [on, x, y] of met)
    for (const [dx, dy] of STEPS) {
      const middle = [x + 0.5 + dx / 2, y + 0.5 + dy / 2];
      const side = [-0.5, 0.5].map((half) => [middle[0] + half * dy, middle[1] + half * dx]);
      if (gapToEdge(side, point) >= radius) continue;
      const join = joins.find(({ sheets, edge }) => sheets.includes(on) && gapToEdge(edge, middle) === 0);
      const next = [join?.sheets.find((other) => other !== on) ?? on, x + dx, y + dy];
      if (!floorAt(next[0].cells, next[1], next[2])) return false;
      if (!met.some((cell) => cell.every((part, k) => part === next[k]))) met.push(next);
    }
  return true;
}

/**
 * For a disc: over a lattice of half cells, by steps along it and across it. That is up to 8.3% longer than the
 * shortest way in the open, and more round corners.
 */
export function latticeDistances(building, from, radius) {
  const nodes = new Map(building.sheets.map((sheet) => [sheet, new Map()]));
  const nodeAt = (sheet, point) => {
    const own = nodes.get(sheet);
    if (!own.has(`${point}`)) own.set(`${point}`, { sheet, point, fits: fits(building, { sheet, point }, radius) });
    return own.get(`${point}`);
  };
  const costs = dijkstra(nodeAt(from.sheet, from.point), ({ sheet, point: [x, y] }) => [
    ...sheetsMeeting(building, [sheet], [x, y]).map((other) => [nodeAt(other, [x, y]), 0]),
    ...[...STEPS, [1, 1], [1, -1], [-1, 1], [-1, -1]]
      .map(([dx, dy]) => [4, 2].map((part) => nodeAt(sheet, [x + dx / part, y + dy / part])))
      .filter((stops) => stops.every((stop) => stop.fits))
      .map(([, next]) => [next, lengthOn(sheet, [x, y], next.point)]),
  ]);
  return ({ sheet, point }) => costs.get(nodeAt(sheet, point)) ?? Infinity;
}

/** Why a line of [x, y, z] is no walk between two places for a disc; nothing if it is one. */
export function faultOfWalk(building, from, to, line, radius) {
  if (gap(line[0], from.point) > 1e-6 || gap(line.at(-1), to.point) > 1e-6) return "it has the wrong ends";
  // Turning the building leaves a corner a hair off the lattice.
  const points = line.map((point) => point.map((v) => (Math.abs(v - Math.round(v)) < 1e-4 ? Math.round(v) : v)));
  let sheets = [from.sheet];
  for (const [k, b] of points.slice(1).entries()) {
    const a = points[k];
    sheets = sheetsMeeting(building, sheets, a).filter(
      (sheet) =>
        [a, b].every((end) => isOnFloor(sheet.cells, end) && Math.abs(sheet.heightAt(end) - end[2]) < 1e-3) &&
        sees(sheet.cells, a, b),
    );
    if (sheets.length === 0) return `it leaves the floor between ${a} and ${b}`;
    const tight =
      radius > 0 && along([a, b], 0.2).find((point) => !fits(building, { sheet: sheets[0], point }, radius));
    if (tight) return `it is too near a wall at ${tight}`;
  }
  return sheetsMeeting(building, sheets, to.point).includes(to.sheet) ? undefined : "it ends on another sheet";
}
