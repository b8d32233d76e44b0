// Runs a scenario of validation/ as a user would, and reads its result files back.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { runScenario } from "floornav";

export const FOLDER = fileURLToPath(new URL("../../validation", import.meta.url));

/** For each agent in order of id, its places `{time, x, y, z}`. */
export function readWalks(text) {
  const rate = Number(text.match(/framerate: *([\d.]+)/)[1]);
  const walks = [];
  for (const line of text.split("\n")) {
    if (line === "" || line.startsWith("#")) continue;
    const [id, frame, x, y, z] = line.split(/\s+/).map(Number);
    walks[id] ??= [];
    walks[id].push({ time: frame / rate, x, y, z });
  }
  return walks;
}

/**
 * Gives the runs of a scenario: each has the values of its batch variables, and its results. It throws if a run fails,
 * or ends with somebody inside unless `isCutShort`. `changes` are merged over the file, and `label` keeps them apart.
 */
export async function runFile(name, { label = "", isCutShort = false, ...changes } = {}, { seeds, jobs, out: root }) {
  const out = join(root, name, label);
  const seed = { parameters: { min: 1, max: seeds } };
  const { variables, runs } = await runScenario(join(FOLDER, `${name}.yml`), {
    overrides: [{ variables: { seed } }, changes].map((override) => JSON.stringify(override)),
    onWarning: (message) => console.error(`warning: ${name}.yml: ${message}`),
    out,
    jobs,
  });
  return runs.map(({ values, files, status, error, stillInside, endTime, lastExit }) => {
    const which = `${name}.yml, ${variables.map((variable, k) => `${variable}=${values[k]}`).join(" ")}`;
    if (status !== "ok") throw new Error(`${which}: ${error}`);
    if (stillInside && !isCutShort) throw new Error(`${which}: still inside after ${endTime} s are ${stillInside}`);
    const read = (kind) => {
      const file = files.find((each) => each.startsWith(kind));
      if (!file) throw new Error(`${which}: it exports no ${kind}`);
      return readFileSync(join(out, file), "utf8");
    };
    const table = (kind) => parse(read(kind), { columns: true, cast: true });
    return {
      ...Object.fromEntries(variables.map((variable, k) => [variable, values[k]])),
      lastExit,
      agents: () => table("agents"),
      crossings: () => table("crossings"),
      walks: () => readWalks(read("trajectories")),
    };
  });
}

/** The runs, as pairs of a variable's value and those that have it. */
export const by = (variable, runs) =>
  [...new Set(runs.map((run) => run[variable]))].map((value) => [value, runs.filter((run) => run[variable] === value)]);

/** The changes that put another population in a scenario. */
export const withPopulation = (name) => ({
  label: name,
  variables: { people: [{ type: "Population", parameters: [name] }] },
});

/** The changes that run a scenario at its defaults for each seed, and record everybody's place at an interval. */
export const withWalks = (interval) => ({
  launcher: { parameters: { batch: ["seed"] } },
  export: [{ type: "TrajectoryExporter", parameters: { interval } }],
});
