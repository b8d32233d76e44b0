// Named kinds of people, in metres and seconds. docs/validation.md says what each constant was fitted to.
import type { Random } from "../../base/random.js";
import { requireOneOf } from "../../base/suggest.js";
import { shapeFactory } from "../../geometry/shape.js";
import type { AgentOptions } from "./agent.js";

export const POPULATIONS = ["adults", "design", "imo"] as const;
export type PopulationName = (typeof POPULATIONS)[number];

type Speeds = Required<Pick<AgentOptions, "speed" | "speedUp" | "speedDown">>;

/** The radius is what a person needs with the shoulders turned. The room that they keep comes from the time gap. */
const MEASURED_GAIT = { shape: shapeFactory.circle(0.175), timeGap: 0.73, spacing: 0.17, urgency: 0.42 };
/** The codes allow a door no more than a corridor, so nobody hurries. */
const DESIGN_GAIT = { shape: shapeFactory.circle(0.18), timeGap: 1.1, spacing: 0.1, urgency: 0 };

/** Weidmann's free speed, cut off at 2.5 deviations, and his horizontal speeds on stairs. */
const ADULT = { mean: 1.34, deviation: 0.26, cutOff: 2.5, up: 0.61, down: 0.69 };
/** The length of a usual stair, which rises 17 cm in a tread of 29, over its run. */
const SLOPE = Math.hypot(17, 29) / 29;

/** IMO MSC.1/Circ.1533: a group's share, then the least and greatest speed on the level, down and up. Women come first. */
const PASSENGERS = [
  [0.07, 0.93, 1.55, 0.56, 0.94, 0.47, 0.79],
  [0.07, 0.71, 1.19, 0.49, 0.81, 0.44, 0.74],
  [0.16, 0.56, 0.94, 0.45, 0.75, 0.37, 0.61],
  [0.1, 0.43, 0.71, 0.34, 0.56, 0.28, 0.46],
  [0.1, 0.37, 0.61, 0.29, 0.49, 0.23, 0.39],
  [0.07, 1.11, 1.85, 0.76, 1.26, 0.5, 0.84],
  [0.07, 0.97, 1.62, 0.64, 1.07, 0.47, 0.79],
  [0.16, 0.84, 1.4, 0.5, 0.84, 0.38, 0.64],
  [0.1, 0.64, 1.06, 0.38, 0.64, 0.29, 0.49],
  [0.1, 0.55, 0.91, 0.33, 0.55, 0.25, 0.41],
];

/** One person of a population: a body and a way of walking, for `new Agent`. */
export function drawPerson(population: PopulationName, random: Random): AgentOptions {
  switch (requireOneOf(population, POPULATIONS, "population")) {
    case "adults":
      return { ...MEASURED_GAIT, ...adult(random) };
    case "design":
      return { ...DESIGN_GAIT, speed: 1.2, speedUp: 0.8, speedDown: 1 };
    case "imo":
      return { ...DESIGN_GAIT, ...passenger(random) };
  }
}

function adult(random: Random): Speeds {
  let deviations = Infinity;
  while (Math.abs(deviations) > ADULT.cutOff)
    deviations = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const pace = 1 + (deviations * ADULT.deviation) / ADULT.mean;
  return { speed: pace * ADULT.mean, speedUp: pace * ADULT.up * SLOPE, speedDown: pace * ADULT.down * SLOPE };
}

/** One who is quick on the level is quick on stairs too. */
function passenger(random: Random): Speeds {
  let [group, left] = [0, random()];
  while (group < PASSENGERS.length - 1 && left >= PASSENGERS[group][0]) left -= PASSENGERS[group++][0];
  const [row, pace] = [PASSENGERS[group], random()];
  const [speed, speedDown, speedUp] = [1, 3, 5].map((k) => row[k] + pace * (row[k + 1] - row[k]));
  return { speed, speedUp, speedDown };
}
