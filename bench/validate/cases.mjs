// A case is given `run` and `plot`, and returns its rows of the table. Its name is what --only takes.
import { experiments } from "./experiments.mjs";
import { guidelines } from "./guidelines.mjs";
import { motion } from "./motion.mjs";
import { stairs } from "./stairs.mjs";

export const SECTIONS = { Experiments: experiments, Guidelines: guidelines, Stairs: stairs, Motion: motion };

/** The cases that some constant was chosen by. They show only that the fit worked. */
const FITTED = [
  "openings",
  "gate",
  "exit-placement",
  "corridor",
  "corner",
  "counterflow",
  "rimea-15",
  "rimea-16",
  "imo-4",
  "stair-flow",
];

export const roleOf = (name, { passed }) =>
  passed === undefined ? "record" : FITTED.includes(name) ? "fitted" : "test";
