import { DisjointSets } from "../../base/disjoint-sets.js";
import { blobBoxes, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import type { Runs } from "../mask/runs.js";
import type { Gauge } from "./stroke-width.js";

type Box = ReturnType<typeof blobBoxes>[number];

/**
 * Removes text by its shape, however bold: small marks of like size that stand in a row, closer than they are
 * tall, of which several have a bowl, a fork or a bend, as letters do. Pillars stand farther apart, and are solid.
 */
export function withoutLettering(ink: Runs, { extent, wall }: Gauge): Runs {
  const blobs = findBlobs(ink, "corners");
  const boxes = blobBoxes(blobs);
  const forkedRows = new Int32Array(boxes.length);
  const lastRow = new Int32Array(boxes.length).fill(-1);
  eachRun(blobs, (blob, row) => {
    if (lastRow[blob] === row) forkedRows[blob]++;
    lastRow[blob] = row;
  });
  const fillOf = (blob: number): number => blobs.areas[blob] / sidesOf(boxes[blob]).reduce((a, b) => a * b);
  const marks = [...boxes.keys()].filter((blob) => {
    const [short, long] = sidesOf(boxes[blob]).sort((a, b) => a - b);
    const isBlock = fillOf(blob) > 0.75 && short > 1.5 * wall && short > long / 3;
    // A piece of wall between doors is long for its thickness, or fills little of its box.
    return long <= extent / 8 && short <= extent / 15 && long <= 12 * short && fillOf(blob) >= 0.2 && !isBlock;
  });

  const words = new DisjointSets(boxes.length);
  for (const [i, a] of marks.entries()) {
    const reach = boxes[a].bottom + Math.max(...sidesOf(boxes[a]));
    for (let k = i + 1; k < marks.length && boxes[marks[k]].top <= reach; k++)
      if (standTogether(boxes[a], boxes[marks[k]])) words.join(a, marks[k]);
  }
  const [size, forks, bent] = [0, 0, 0].map(() => new Int32Array(boxes.length));
  for (const mark of marks) {
    size[words.find(mark)]++;
    if (forkedRows[mark] >= 2) forks[words.find(mark)]++;
    if (fillOf(mark) < 0.6) bent[words.find(mark)]++;
  }
  const isText = (word: number): boolean =>
    size[word] >= 2 && (forks[word] >= size[word] / 4 || (bent[word] >= 3 && size[word] <= 12));
  return keepBlobs(blobs, (blob) => !isText(words.find(blob)));
}

function sidesOf({ left, top, right, bottom }: Box): number[] {
  return [right - left, bottom - top];
}

/** Side by side, or one above the other as in a label that is turned. */
function standTogether(a: Box, b: Box): boolean {
  const gaps = [
    Math.max(a.left, b.left) - Math.min(a.right, b.right),
    Math.max(a.top, b.top) - Math.min(a.bottom, b.bottom),
  ];
  return [0, 1].some((along) => {
    const heights = [sidesOf(a)[1 - along], sidesOf(b)[1 - along]];
    const [low, tall] = [Math.min(...heights), Math.max(...heights)];
    const isApart = gaps[along] > -0.4 * Math.min(sidesOf(a)[along], sidesOf(b)[along]);
    return isApart && gaps[along] <= 0.6 * tall && -gaps[1 - along] >= 0.75 * low && tall <= 2 * low;
  });
}
