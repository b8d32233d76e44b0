import { fromRoot, pgm } from "./command.js";
import { walled } from "./plans.js";

/** A sweep with drawn numbers, sources, closures, searches and the rest that studies use. */
export const STUDY = fromRoot("test/stored/v2-scenario.yml");

/** Writes s.yml: six seeds of 60 agents who wander in a room for some simulated seconds. */
export function wanderers(dir, seconds, interval = seconds / 4) {
  dir.write("room.pgm", pgm(walled(100, 100, [40, 40, 60, 60])));
  return dir.write(
    "s.yml",
    `variables: { seed: &seed { type: LinearVariable, parameters: { min: 1, max: 6, step: 1 } } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: ImageEnvironment, parameters: [room.pgm, 0.2] }
deployments: { type: Rectangle, parameters: [60, 0, 0, 20, 20], properties: CircularArea, programs: { actions: { type: Wander, parameters: [4, 1] } } }
export: { type: TrajectoryExporter, parameters: [walk, ${interval}] }
terminate: { type: AfterTime, parameters: ${seconds} }
`,
  );
}

/** Every file of a folder, hidden ones too, by name. */
export const contents = (dir, folder) =>
  Object.fromEntries(dir.list(folder).map((name) => [name, dir.read(`${folder}/${name}`)]));

export const PATIENTLY = { timeout: 60_000, interval: 10 };
