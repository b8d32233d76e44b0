// The last defence against a leak: wherever the open air narrows to a door's width, there is a gap. All is in metres.
import { distance, type Point } from "../../geometry/point.js";
import { type Strip, stripBetween } from "../drawing/strip.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { Cells, type Grid } from "./grid.js";

/** In metres: the side of the square that roams the open air. It passes no double door. */
const ROAMER = 3;
/** In square metres: less behind a neck is a corner or a niche of the façade. */
const LEAST_BEHIND = 8;

/** The lines across the necks through which the open air gets into what `shut` nearly encloses. */
export function findNecks(shut: Runs, grid: Grid): Strip[] {
  const reach = grid.count(ROAMER / 2);
  const [right, top] = [(grid.width - 1) * grid.pixel, (grid.height - 1) * grid.pixel];
  const { pixel } = grid;
  const rim = complement(
    grid.paint(
      [],
      [
        [
          [
            [pixel, pixel],
            [right, pixel],
            [right, top],
            [pixel, top],
          ],
        ],
      ],
    ),
  );
  const fromEdge = (runs: Runs): Runs => {
    const cells = new Cells(runs, grid);
    const edges = cells.edgeLengths();
    return cells.pixelsOf((cell) => edges[cell] > 0);
  };
  const paper = fromEdge(complement(shut));
  const roamed = fromEdge(intersect(dilate(fromEdge(union(complement(dilate(shut, reach)), rim)), reach), paper));
  const rest = new Cells(subtract(paper, roamed), grid);
  const necks = new Cells(
    intersect(
      rest.pixelsOf((cell) => rest.areas[cell] > LEAST_BEHIND),
      dilate(roamed, 1),
    ),
    grid,
    "corners",
  );
  return [...necks.outlines((neck) => neck).values()].flatMap((ring) => {
    const farthest = (from: Point): Point =>
      ring.reduce((best, point) => (distance(from, point) > distance(from, best) ? point : best));
    const from = ring.length > 0 ? farthest(ring[0]) : undefined;
    return from ? [stripBetween(from, farthest(from), 2 * pixel)] : [];
  });
}
