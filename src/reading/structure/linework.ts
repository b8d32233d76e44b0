// A sheet's marks, taken apart into symbols and the lines that are left. All is in metres.

import { sumOf } from "../../base/statistics.js";
import { polylineLength } from "../../geometry/point.js";
import { distanceToEdge, ringContains, signedArea } from "../../geometry/ring.js";
import { middleOf, type Strip, skew, stripHolds } from "../drawing/strip.js";
import {
  boxOf,
  type Group,
  isBlank,
  isClosed,
  lengthOf,
  type Marks,
  type Shape,
  sizeOf,
  withRole,
} from "../roles/marks.js";
import { withDashesJoined } from "../symbols/chains.js";
import { type Cross, findCrosses } from "../symbols/crosses.js";
import { findLabels, type RoomLabel } from "../symbols/labels.js";
import { findLeaves } from "../symbols/leaves.js";
import { type Line, LineIndex, linesOf } from "../symbols/lines.js";
import { findNotes } from "../symbols/notes.js";
import { type DoorSwing, findSwings, isSure } from "../symbols/swings.js";
import { type DrawnFlight, findFlights } from "../symbols/treads.js";
import { findZones } from "../symbols/zones.js";
import { findPairs, type Pair } from "./pairs.js";

export interface Linework {
  /** The lines that are no symbol, and so may be walls or edges. The sides of narrow fills are among them. */
  readonly lines: LineIndex;
  readonly pairs: readonly Pair[];
  /** The fills that are narrow enough to be walls. */
  readonly fills: readonly Shape[];
  /** What is solid by its layer, whatever its size: columns and obstacles. */
  readonly blocks: readonly Shape[];
  /** What the layers of stairs, lifts and voids show. */
  readonly outlines: readonly Shape[];
  /** The outlines of rooms and zones, which run along walls and across doorways. */
  readonly zones: readonly Shape[];
  /** The sides of the broad fills that colour floors. */
  readonly finishes: readonly Line[];
  readonly swings: readonly DoorSwing[];
  /** The doors that their layer names, and that have no swing. */
  readonly slabs: readonly Strip[];
  readonly flights: readonly DrawnFlight[];
  readonly crosses: readonly Cross[];
  readonly labels: readonly RoomLabel[];
  /** The groups that many dimensions are drawn with, and that are therefore no walls. */
  readonly annotating: ReadonlySet<Group>;
  /** The lines of the sheet's frame. */
  readonly frame: ReadonlySet<Line>;
}

/** In metres: the radii of swings, from the narrow leaf of a pair to a gate. */
const [SHORTEST_LEAF, LONGEST_LEAF] = [0.28, 1.7];
/** In metres: a broader fill that no layer calls a wall is a floor's finish. */
const BROADEST_FILL = 0.8;
/** In metres: a smaller shape on no named layer is a leaf of a plant, a dot of a hatch or a stroke of a letter. */
const SMALLEST_SHAPE = 0.065;
/** In metres: the same for a curved one. */
const SMALLEST_CURVE = 0.2;
/** In metres: a line that keeps this far inside a flight is drawn on it, and is not its string or its wall. */
const ON_FLIGHT = 0.1;
/** In metres: a tread's second line, for its nosing, lies this near. */
const NOSING = 0.07;
/** The sine of 6°. */
const PARALLEL = 0.1;
/** An arrow or a break line has no more points than this. A longer path that crosses a flight is something else too. */
const MOST_ARROW_POINTS = 12;
/** In metres: smaller lettering could not be read on paper at any scale that rooms are labelled at. */
const SMALLEST_LABEL = 0.07;
/** Where so many doors have swings, a strip on their layer may be glass; one of more metres than this is. */
const [ENOUGH_SWINGS, WIDEST_SLIDING] = [5, 2.7];
/** In metres: the lines of one window or one sliding door lie within this of each other. */
const BUNDLE = 0.4;

export function takeApart({ shapes: given, texts }: Marks): Linework {
  const shapes = withDashesJoined(given).filter(
    (shape) => shape.group.role !== "other" || !(isTrifle(shape) || isFinish(shape) || isBlank(shape.group)),
  );
  const drawn = shapes.filter(({ group }) => !["column", "obstacle", "floor", "exit"].includes(group.role));
  const all = new LineIndex(linesOf(drawn));
  const strokes = all.all.filter(({ group }) => !group.isFill);
  const arcs = findSwings(
    withRole(drawn, "wall", "door", "window", "opening", "other"),
    all,
    SHORTEST_LEAF,
    LONGEST_LEAF,
  );
  const swung = new Set(linesOfSwings(arcs, strokes));
  const swings = [
    ...arcs,
    ...(arcs.filter(isSure).length < ENOUGH_SWINGS
      ? findLeaves(
          strokes.filter((line) => !swung.has(line)),
          all,
        )
      : []),
  ];
  const notes = findNotes(texts, all);
  const used = new Set<Line>([...notes.lines, ...linesOfSwings(swings, strokes)]);

  const unused = (): Line[] => strokes.filter((line) => !used.has(line));
  const crosses = findCrosses(unused(), all);
  for (const { diagonals } of crosses) for (const line of diagonals) used.add(line);
  const flights = findFlights(unused().filter(({ group }) => ["wall", "stair", "other"].includes(group.role)));
  for (const line of linesOfFlights(flights, all)) used.add(line);

  const left = all.all.filter((line) => !used.has(line));
  const walls = withRole(drawn, "wall");
  // A dashed wall is above, below or gone, unless dashes are just how this drawing's walls are drawn.
  const keepsDashes = 2 * lengthOf(walls.filter(({ isDashed }) => isDashed)) > lengthOf(walls);
  const hasSwings = swings.filter(isSure).length >= ENOUGH_SWINGS;
  const ofDoors = new LineIndex(left.filter(({ group }) => group.role === "door"));
  const strips = bundlesOf(ofDoors.all).filter(
    (slab) =>
      swings.every(({ hinge, radius }) => !stripHolds(slab, hinge, radius / 2)) &&
      (!hasSwings || slab.length < WIDEST_SLIDING),
  );
  // Windows on the doors' layer have a line for the glass between their two faces, where a door's strip has none.
  const plain = strips.filter(
    (slab) => ofDoors.near(middleOf(slab), BUNDLE).filter(({ length }) => length > slab.length / 2).length <= 2,
  );
  const slabs = plain.length >= ENOUGH_SWINGS ? plain : strips;
  const lines = left.filter(({ shape, group: { role, isAssigned } }) => {
    if (role === "wall") return keepsDashes || isAssigned || !shape.isDashed;
    return role === "other"
      ? !shape.isDashed
      : role === "window" ||
          role === "opening" ||
          (role === "door" && (hasSwings || (slabs !== strips && plain.length < strips.length)));
  });
  return {
    lines: new LineIndex(lines),
    pairs: findPairs(lines),
    fills: withRole(drawn, "wall", "window", "other").filter(({ group }) => group.isFill),
    blocks: withRole(shapes, "column", "obstacle"),
    outlines: withRole(shapes, "stair", "lift", "void"),
    zones: findZones(withRole(drawn, "other")),
    finishes: linesOf(withRole(given, "other").filter((shape) => isFinish(shape) && !isBlank(shape.group))).filter(
      ({ length }) => length > BUNDLE,
    ),
    swings,
    slabs,
    flights,
    crosses,
    labels: findLabels(texts.filter((text) => !notes.texts.has(text) && text.height > SMALLEST_LABEL)),
    annotating: notes.groups,
    frame: notes.frame,
  };
}

/** A small shape with many corners is a leaf or a letter, where the end of a wall or a mullion has few. */
function isTrifle(shape: Shape): boolean {
  return sizeOf(boxOf([shape])) < (shape.lines[0].length > MOST_ARROW_POINTS / 2 ? SMALLEST_CURVE : SMALLEST_SHAPE);
}

/** Twice the area over the perimeter is the width of a band. */
function isFinish({ group, lines }: Shape): boolean {
  if (!group.isFill) return false;
  const [outer, ...inner] = lines.map((ring) => Math.abs(signedArea(ring))).sort((a, b) => b - a);
  const perimeter = sumOf(lines, (ring) => polylineLength([...ring, ring[0]]));
  return 2 * Math.abs(outer - sumOf(inner, Number)) > BROADEST_FILL * perimeter;
}

function linesOfSwings(swings: readonly DoorSwing[], strokes: readonly Line[]): Line[] {
  const spans = new Map<Shape, (readonly [number, number])[]>();
  const sure = swings.filter(isSure);
  for (const { shape, span } of sure) if (!spans.get(shape)?.push(span)) spans.set(shape, [span]);
  return [
    ...strokes.filter(({ shape, first, last }) => spans.get(shape)?.some(([from, to]) => first >= from && last <= to)),
    ...sure.flatMap(({ radii, group }) =>
      radii.flat().filter((line) => line.group.role === group.role && !line.group.isFill),
    ),
  ];
}

/** Treads, nosings, arrows and break lines. */
function linesOfFlights(flights: readonly DrawnFlight[], all: LineIndex): Line[] {
  const arrows = new Set<Shape>();
  const lines = flights.flatMap(({ treads, outline }) => {
    const { minX, minY, maxX, maxY } = boxOf([{ lines: [outline] }]);
    const reach = Math.hypot(maxX - minX, maxY - minY);
    return all.about([minX, minY], [maxX, maxY], NOSING).filter((line) => {
      const middle = middleOf(line);
      if (line.group.isFill && line.length > BUNDLE) return false;
      const isTread = (tread: Line): boolean =>
        skew(tread, line) < PARALLEL && stripHolds(tread, line.from, NOSING) && stripHolds(tread, line.to, NOSING);
      if (treads.some(isTread)) return true;
      const isOn =
        line.length < 2 * reach && ringContains(outline, ...middle) && distanceToEdge(outline, middle) > ON_FLIGHT;
      if (isOn && !isClosed(line.shape) && line.shape.lines[0].length <= MOST_ARROW_POINTS) arrows.add(line.shape);
      return isOn;
    });
  });
  return [...lines, ...all.all.filter(({ shape }) => arrows.has(shape))];
}

/** One strip for each bundle of lines that run side by side, as those of a window or a sliding door do. */
export function bundlesOf(lines: readonly Strip[]): Strip[] {
  const index = new LineIndex(lines.filter(({ length }) => length > BUNDLE).sort((a, b) => b.length - a.length));
  const found = new Set<Strip>();
  for (const strip of index.all) {
    const middle = middleOf(strip);
    const holds = (other: Strip): boolean =>
      found.has(other) && stripHolds({ ...other, thickness: 2 * BUNDLE }, middle, NOSING);
    if (!index.near(middle, BUNDLE).some(holds)) found.add(strip);
  }
  return [...found].map(({ x, y, ux, uy, length }) => ({ x, y, ux, uy, length, thickness: 0 }));
}
