import { FloornavError, requireNonNegative, requirePositive } from "../../base/errors.js";
import type { Random } from "../../base/random.js";
import type { Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Place } from "../environment/floor.js";
import { polygonArea } from "./area.js";
import { addAtRandom, headcount } from "./scatter.js";

/** The places that an arrival tries in each step. */
const DRAWS = 30;
/** A source in which this many places are all too near a wall is taken to have no room at all. */
const MOST_DRAWS = 20_000;

export interface SourceOptions {
  /** Each agent appears at a random place on the floor within it. */
  polygon: readonly Point[];
  /** In a building of several storeys, the one that the polygon is on. */
  storey?: string;
  /** Agents a second, evenly timed. */
  rate: number;
  /** When the first is due. Default: now. */
  start?: number;
  /** How many come, or the time before which the last is due. With both, whichever gives fewer. */
  count?: number;
  until?: number;
  /** Makes each agent. */
  create(): Agent;
  /** Called when an agent has its place: give it its programs here. */
  arrived?(node: Agent): void;
  /** Default: the environment's. */
  random?: Random;
}

/** Has agents arrive during a simulation. One that finds no room waits, and those after it wait their turn. */
export function addSource(environment: Environment, options: SourceOptions): void {
  const { rate, start = environment.time, create, arrived, random = environment.random } = options;
  const count = arrivalCount({ ...options, start });
  const area = polygonArea(environment, options.polygon, options.storey);
  if (count === 0) return;
  let [done, next] = [0, create()];
  const fits = ({ point, sheet }: Place): boolean => environment.isClearOfWalls(next.shape.placed(point), sheet);
  for (let draws = 1; !fits(area.draw(random)); draws++)
    if (draws === MOST_DRAWS) throw new FloornavError("no agent fits between the walls in the source's polygon");
  environment.awaited += count;
  environment.expectChangeAt(start + (count - 1) / rate);

  const admit = (): void => {
    while (done < count && start + done / rate <= environment.time + 1e-9) {
      if (!addAtRandom(environment, next, area, random, DRAWS)) return;
      environment.awaited--;
      environment.expectChangeAt(environment.time);
      arrived?.(next);
      if (++done < count) next = create();
      else stop();
    }
  };
  const stop = environment.subscribe(({ type }) => type === "stepped" && admit());
  admit();
}

export function arrivalCount({ rate, start = 0, count, until }: Omit<SourceOptions, "polygon" | "create">): number {
  requirePositive(rate, "a source's rate");
  requireNonNegative(start, "a source's start");
  if (count === undefined && until === undefined) throw new FloornavError("a source needs an end; give count or until");
  if (until !== undefined && requireNonNegative(until, "until") <= start)
    throw new FloornavError(`a source's until, ${until}, must be after its start, ${start}`);
  return Math.min(
    count === undefined ? Infinity : headcount({ count }, 0),
    until === undefined ? Infinity : Math.ceil((until - start) * rate - 1e-9),
  );
}
