// A DXF as it is drawn: named walls are filled, named doors are open, and every other line is an obstacle.
import { union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Marks, withRole } from "../roles/marks.js";
import { findDoorways } from "./doorways.js";
import { type Grid, Probe } from "./grid.js";
import type { Linework } from "./linework.js";
import { paintLines, paintWalls, segmentsOf, withoutPixels } from "./solid.js";

export function literalObstacles({ shapes }: Marks, work: Linework, grid: Grid): Runs {
  const drawn = paintWalls(
    work,
    work.lines.all.filter(({ group }) => group.role === "wall" || group.role === "window"),
    grid,
  );
  const doorways = findDoorways(
    work.swings.filter(({ group }) => group.role === "door"),
    work.slabs,
    new Probe(drawn.all, grid),
    work.lines,
  );
  const { all } = withoutPixels(
    drawn,
    grid.paintStrips(
      doorways.filter(({ isCut }) => isCut),
      0,
      2,
    ),
  );
  const fills = withRole(work.fills, "other");
  const lines = [
    ...segmentsOf(withRole(shapes, "other").filter(({ group, isDashed }) => !group.isFill && !isDashed)),
    ...work.lines.all.filter(({ group }) => group.role === "opening").map(({ from, to }) => [from, to] as const),
  ];
  return [
    all,
    paintLines(lines, grid),
    grid.paint(
      [],
      fills.map((fill) => fill.lines),
    ),
  ].reduce(union);
}
