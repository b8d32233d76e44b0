// A case is given `run` and `plot`, and returns its rows of the table. Its name is what --only takes.
import { experiments } from "./experiments.mjs";
import { guidelines } from "./guidelines.mjs";
import { motion } from "./motion.mjs";
import { stairs } from "./stairs.mjs";

export const SECTIONS = { Experiments: experiments, Guidelines: guidelines, Stairs: stairs, Motion: motion };
