// What is typed must be of a size that a building can have. A slip of a unit is otherwise taken without a word.
import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import type { Room } from "../../graph/graph-data.js";
import { areaText, lengthText, unitOf } from "../../graph/wording.js";
import { parseCount, parseLength } from "./lengths.js";
import type { StoreyView } from "./storey-view.js";

/** In door widths, so that they hold at any scale: from a hatch to a hangar's gate, and from a screen to a castle's wall. */
const RANGES = { opening: [0.3, 15], wall: [0.02, 4] } as const;
/** In metres, up or down: no building is taller. */
const HIGHEST = 1000;
/** People to a m², in a crush. */
const DENSEST = 10;

export type Sized = keyof typeof RANGES;

export function readSize({ graph, doorWidth, plan }: StoreyView, what: Sized, text: string): number {
  const length = parseLength(text);
  const [least, most] = RANGES[what].map((doors) => Number(Math.max(doors * doorWidth, plan.scale).toPrecision(2)));
  if (length < least || length > most)
    throw new FloornavError(`give from ${formatNumber(least)} to ${lengthText(graph, most)}`);
  return length;
}

export function readElevation({ graph }: StoreyView, text: string): number {
  const elevation = parseLength(text);
  if (unitOf(graph) === "m" && Math.abs(elevation) > HIGHEST)
    throw new FloornavError(`give from -${HIGHEST} to ${HIGHEST} m, or add the unit, as in 3500 mm`);
  return elevation;
}

export function readPeople({ graph }: StoreyView, { area }: Room, text: string): number | undefined {
  const [people, most] = [parseCount(text, 0), Math.ceil(DENSEST * area)];
  if (people !== undefined && people > most)
    throw new FloornavError(`no more than ${most} fit into ${areaText(graph, area)}, even in a crush`);
  return people;
}
