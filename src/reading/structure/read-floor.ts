// One reading of a sheet: its linework, and which groups are walls → its spaces, openings and rooms.

import { median } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import { centroidOf, signedArea } from "../../geometry/ring.js";
import { placeOn, type Strip } from "../drawing/strip.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { withRole } from "../roles/marks.js";
import { placeNamed } from "../roles/places.js";
import type { Cross } from "../symbols/crosses.js";
import { type Line, linesOf } from "../symbols/lines.js";
import { type Choices, drawWalls } from "./draw-walls.js";
import { findGaps, linesAlong, NARROWEST_WAY, type WallGap, WIDEST_DOOR } from "./gaps.js";
import { Cells, type Grid, Probe } from "./grid.js";
import { findGround, type Ground } from "./indoors.js";
import type { Linework } from "./linework.js";
import { findNecks } from "./necks.js";
import { THICKEST_WALL } from "./pairs.js";
import { findRooms, HOLE, LABEL_REACH, OUTDOORS, type Rooms, sidesOf } from "./rooms.js";
import { enclosedBy, type Solid } from "./solid.js";
import { findUses, isCarSized, type Use } from "./uses.js";

export interface Floor extends Rooms {
  readonly grid: Grid;
  readonly solid: Solid;
  /** The bare lines of the walls' pens, where the other walls have a thickness. */
  readonly thin: readonly Line[];
  readonly spaces: Cells;
  readonly uses: readonly Use[];
  /** The open air round the building, and the holes that are marked in its floor. */
  readonly air: Runs;
  readonly holes: Runs;
  /** Where the building was closed with no line to go by. */
  readonly leaks: readonly Strip[];
  /** A place before each outer door that bare lines of the walls' pen go round. */
  readonly porches: readonly Point[];
}

/** In metres: two lines that are this near together are glazing, where steps and shelves are wider. */
const THICKEST_GLASS = 0.2;
/** In square metres: a larger crossed box is a hole even with no wall round it. A smaller one may be a table. */
const LEAST_OPEN_HOLE = 9;
/** As a multiple of the usual label's height: a taller text is a caption or a title. */
const CAPTION = 2.5;
/** In metres: a way out with no door drawn has open ground this far before it. */
const CLEAR_AHEAD = 0.9;
/** In pixels: the rim of a line that is left standing between the floor and the open air. */
const RIM = 2;

export function readFloor(work: Linework, choices: Choices, grid: Grid): Floor {
  const { solid, doorways, faces, edges, thin } = drawWalls(work, choices, grid);
  const view = {
    all: new Probe(solid.all, grid),
    thick: new Probe(solid.thick, grid),
    isMostlyThick: solid.isMostlyThick,
    lines: work.lines,
    zones: linesOf(work.zones.filter(({ group }) => !choices.walls.has(group))),
    flights: work.flights.map(({ outline }) => outline),
  };
  const { gaps, mouths } = findGaps(faces, view, doorways);
  for (const neck of findNecks(union(solid.all, grid.paintStrips([...doorways, ...gaps], 1)), grid)) {
    if (neck.length > WIDEST_DOOR) mouths.push(neck);
    else
      gaps.push({
        ...neck,
        jambs: 1,
        isNeck: true,
        lines: linesAlong({ ...neck, thickness: THICKEST_WALL }, work.lines),
      });
  }

  const isShut = ({ lines, length, jambs }: WallGap): boolean =>
    length < NARROWEST_WAY || lines > 1 || (lines > 0 && jambs > 1);
  const isDoorlike = ({ jambs, withPosts = jambs, length, isNeck }: WallGap): boolean =>
    (isNeck || withPosts > 1) && length < WIDEST_DOOR;
  const isEdge = new Set(edges);
  const glass = work.pairs.filter(
    (pair) => pair.thickness < THICKEST_GLASS && pair.lines.every((line) => isEdge.has(line)),
  );
  const bare = intersect(subtract(solid.all, solid.thick), grid.paintStrips(thin, 0, 1));
  const shut = [
    subtract(solid.all, bare),
    grid.paintStrips([...doorways, ...gaps.filter(isShut)], 1),
    grid.paint(
      [],
      glass.map(({ between }) => [between]),
    ),
  ];
  const beside = (door: Strip): Point[] =>
    [-1, 1].map((side) => placeOn(door, door.length / 2, side * (door.thickness / 2 + LABEL_REACH)));
  const doors = doorways.flatMap(beside);
  const usualHeight = median(work.labels.map(({ height }) => height));
  const ground = findGround(
    {
      shut: shut.reduce(union),
      thin: { pixels: bare, lines: thin },
      edges: [...edges, ...work.finishes],
      doorlike: gaps.filter((gap) => !isShut(gap) && isDoorlike(gap)),
      open: [
        ...gaps.filter((gap) => !isShut(gap) && !isDoorlike(gap)),
        ...mouths.map((mouth) => ({ ...mouth, thickness: 0 })),
      ],
      labels: work.labels
        .filter(({ place, height }) => place !== "outdoors" && height < CAPTION * usualHeight)
        .map(({ at }) => at),
      doors,
      gaps: gaps.filter((gap) => !isShut(gap) && isDoorlike(gap)).flatMap(beside),
      steps: work.flights.map(({ outline }) => centroidOf(outline)),
      yards: work.zones.filter(({ group }) => placeNamed(group.name) === "outdoors").map(({ lines: [ring] }) => ring),
    },
    grid,
  );
  const air = ground.cells.pixelsOf((cell) => ground.isOutdoors[cell]);
  const holes = subtract(holesIn(work, ground, doors, grid), air);
  const off = union(air, holes);
  const lost = union(off, subtract(dilate(off, RIM), ground.cells.blobs.runs));
  const spaces = new Cells(
    complement(union(union(solid.all, grid.paintStrips([...doorways, ...gaps], 1)), lost)),
    grid,
  );

  const probes = [new Probe(air, grid), new Probe(holes, grid), view.thick] as const;
  const openings = [
    ...doorways.map((doorway) => ({ strip: doorway, doorway })),
    ...gaps.map((gap) => ({ strip: gap, gap })),
  ].map((opening) => ({ ...opening, sides: sidesOf(opening.strip, spaces, ...probes) }));
  const rooms = findRooms(openings, spaces, work);
  for (const opening of rooms.openings) {
    const { strip, gap, kind, sides } = opening;
    const ahead = placeOn(
      strip,
      strip.length / 2,
      (sides[1] === OUTDOORS ? 1 : -1) * (strip.thickness / 2 + CLEAR_AHEAD),
    );
    if (gap && kind === "exit" && spaces.at(ahead) >= 0) opening.kind = "shut";
  }
  const leaks = mouths.filter((mouth) => {
    const sides = sidesOf({ ...mouth, thickness: 0 }, spaces, ...probes);
    return sides.includes(OUTDOORS) && Math.max(...sides) >= 0 && !sides.includes(HOLE);
  });
  return {
    ...rooms,
    grid,
    solid,
    thin,
    spaces,
    uses: findUses(rooms, spaces, solid.all, work, grid),
    air,
    holes,
    leaks,
    porches: porchesOf(ground, thin, doors),
  };
}

function porchesOf({ cells, isOutdoors }: Ground, thin: readonly Strip[], doors: readonly Point[]): Point[] {
  const edged = new Set(
    thin.flatMap((line) => [-1, 1].map((side) => cells.at(placeOn(line, line.length / 2, side * LABEL_REACH)))),
  );
  const open = cells.edgeLengths();
  return doors.filter((place) => {
    const cell = cells.at(place);
    return isOutdoors[cell] && open[cell] === 0 && edged.delete(cell);
  });
}

/** The holes that a layer, a large cross or a word marks. One that walls go round is found among the rooms too. */
function holesIn(
  { outlines, crosses, labels }: Linework,
  { cells }: Ground,
  doors: readonly Point[],
  grid: Grid,
): Runs {
  const entered = new Set(doors.map((place) => cells.at(place)));
  const cellOf = labels.map(({ at }) => cells.near(at, LABEL_REACH));
  const named = new Set(cellOf.filter((_, k) => labels[k].place === "void"));
  const isHole = (cell: number): boolean =>
    named.has(cell) &&
    !entered.has(cell) &&
    labels.filter(({ place }, k) => cellOf[k] === cell && place !== "void").length <= 1;
  const isOpenHole = (cross: Cross): boolean =>
    cross.diagonals[0].group.role === "void" ||
    (signedArea(cross.outline) > LEAST_OPEN_HOLE && !isCarSized(cross) && !entered.has(cells.at(cross.at)));
  const crossed = grid.paint(
    [],
    crosses.filter(isOpenHole).map(({ outline }) => [outline]),
  );
  return [cells.pixelsOf(isHole), crossed, enclosedBy(withRole(outlines, "void"), grid)].reduce(union);
}
