// Paints the groups that are walls, and opens the doors that are drawn in them. All is in metres.
import { piecesMeeting } from "../drawing/marks.js";
import { lineOf, middleOf, type Strip, skew, stripHolds } from "../drawing/strip.js";
import { subtract, union } from "../mask/morphology.js";
import type { Group } from "../roles/marks.js";
import { type Line, LineIndex, segmentOf } from "../symbols/lines.js";
import { isSure } from "../symbols/swings.js";
import { type Doorway, findDoorways } from "./doorways.js";
import { furnitureAmong } from "./furniture.js";
import { type Grid, Probe } from "./grid.js";
import type { Linework } from "./linework.js";
import { hasBody, paintLines, paintWalls, type Solid, withoutPixels } from "./solid.js";

/** What may be read either way. */
export interface Choices {
  readonly walls: ReadonlySet<Group>;
  /** Whether the lines round the whole sheet are the building's, and no frame. */
  readonly isFrameWall: boolean;
  /** Bare lines of those groups that are no walls after all. */
  readonly strays?: ReadonlySet<Line>;
}

export interface DrawnWalls {
  readonly solid: Solid;
  readonly doorways: readonly Doorway[];
  /** The lines of the walls, and those of them that are bare where the others have a thickness. */
  readonly faces: readonly Line[];
  readonly thin: readonly Line[];
  /** The lines that are no walls, but may be the building's edge. */
  readonly edges: readonly Line[];
}

/** In metres: a shorter line that is no wall encloses nothing. */
const SHORTEST_EDGE = 0.25;
/** In metres: a line across the way, this near to a door, is its threshold, its lintel or its step. */
const DOORSTEP = 0.7;
/** In metres: such a line is at most this much longer than the door, on each side. */
const STEP_OVERHANG = 0.8;
/** The sine of 9°. */
const PARALLEL = 0.16;

export function drawWalls(work: Linework, { walls, isFrameWall, strays }: Choices, grid: Grid): DrawnWalls {
  const lines = work.lines.all.filter((line) => isFrameWall || !work.frame.has(line));
  const isWall = (line: Line): boolean => walls.has(line.group) && !strays?.has(line);
  const candidates = lines.filter(isWall);
  const first = paintWalls(work, candidates, grid);
  const fixed = [...work.swings.filter(isSure).map(({ hinge }) => hinge), ...work.crosses.map(({ at }) => at)];
  const furniture = furnitureAmong(candidates, first, fixed, grid);
  const faces = candidates.filter((line) => !furniture.has(line));
  const drawn =
    furniture.size > 0
      ? withoutPixels(first, piecesMeeting(first.all, paintLines([...furniture].map(segmentOf), grid)))
      : first;
  const swings = work.swings.filter(({ group }) => group.role !== "window" || !group.isAssigned);
  const doorways = findDoorways(swings, work.slabs, new Probe(drawn.all, grid), work.lines);

  const index = new LineIndex(doorways);
  const isDoorstep = (line: Strip): boolean =>
    index
      .about(...lineOf(line), 2 * DOORSTEP)
      .some(
        (door) =>
          skew(door, line) < PARALLEL &&
          line.length < door.length + 2 * STEP_OVERHANG &&
          stripHolds({ ...door, thickness: door.thickness + 2 * DOORSTEP }, middleOf(line)),
      );
  const body = new Probe(drawn.thick, grid);
  const bare = drawn.isMostlyThick
    ? faces.filter((line) => line.group.role !== "window" && line.length > SHORTEST_EDGE && !hasBody(line, body))
    : [];
  const steps = subtract(grid.paintStrips(bare.filter(isDoorstep), -1, 1), drawn.thick);
  const panes = grid.paintStrips(
    doorways.flatMap((door) => door.panes ?? []),
    1,
  );
  const cuts = union(
    grid.paintStrips(
      doorways.filter((door) => door.isCut || door.panes),
      0,
      2,
    ),
    steps,
  );
  return {
    solid: withoutPixels({ ...drawn, all: union(drawn.all, panes) }, cuts),
    doorways,
    faces,
    thin: bare.filter((line) => !isDoorstep(line)),
    edges: lines.filter(
      (line) => line.length > SHORTEST_EDGE && !isWall(line) && !line.group.isFill && !isDoorstep(line),
    ),
  };
}
