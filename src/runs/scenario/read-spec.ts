import { quote } from "../../base/errors.js";
import type { Reader, Thing, TypeEntry } from "../../base/yaml/reader.js";
import { mistake, type Tree } from "../../base/yaml/tree.js";
import { exitNamesOf, LAYERS, MOVEMENTS, NETWORK_MODELS, TERMINATORS } from "./catalogue.js";
import { DEPLOYMENTS } from "./deployments.js";
import { CHEMISTRY, readDeployment, type Surroundings } from "./read-deployment.js";
import { mayHaveRooms, readEnvironment } from "./read-environment.js";
import { readEvents, readExit, readLine } from "./read-places.js";
import { COLUMNS, type ExporterSpec, extensionOf, type RunSpec, type SurveyType } from "./spec.js";

export const TOP_KEYS = [
  ...(["variables", "launcher", "seeds", "environment", "movement", "exits", "layers", "network-model"] as const),
  ...(["deployments", "events", "lines", "export", "terminate", "incarnation"] as const),
];

const SAMPLING: TypeEntry = { signature: { fileNameRoot: "text?", interval: "positive?" } };
const LISTING: TypeEntry = { signature: { fileNameRoot: "text?" } };
const EXPORTERS: Record<Exclude<ExporterSpec["type"], SurveyType>, TypeEntry & { root: string; interval?: number }> = {
  CSVExporter: { ...SAMPLING, root: "results", interval: 1 },
  TrajectoryExporter: { ...SAMPLING, root: "trajectories", interval: 0.1 },
  CrossingExporter: { ...LISTING, root: "crossings" },
  AgentExporter: { ...LISTING, root: "agents" },
};
const plain = ({ type, args }: Thing): Thing => ({ type, args });

export interface Limits {
  readonly maxAgents: number;
  /** The time at which the run ends, if nothing has ended it. */
  readonly until?: number;
}

/** Checks a scenario with one choice of values, down to the last parameter. */
export function readSpec(
  root: Tree,
  reader: Reader,
  warn: Surroundings["warn"],
  { maxAgents, until }: Limits,
): RunSpec {
  const top = reader.fields(root, TOP_KEYS, "the scenario");
  if (top.incarnation) warn(top.incarnation, CHEMISTRY);
  const exits = unique(reader.flatItems(top.exits), "exit", (tree, i) => readExit(reader, tree, i));
  const layers = unique(reader.flatItems(top.layers), "layer", (tree) => {
    const layer = reader.thing(tree, LAYERS, "a layer", ["molecule"]);
    if (!layer.rest.molecule) throw mistake(layer, "a layer needs a name; give it as molecule");
    if (reader.items((layer.rest as { parameters?: Tree }).parameters).length === 5)
      warn(
        layer,
        "a Gaussian layer's five values are read as x, y, norm, sigmaX, sigmaY, but Alchemist reads baseline, x, y, norm, sigmaX; give them by name",
      );
    return { ...plain(layer), name: reader.read("text", layer.rest.molecule, "molecule") };
  });
  const plan = readEnvironment(reader, top.environment);
  const mayHaveDoors = plan !== undefined && mayHaveRooms(plan);
  const exitNames = exits.map(({ name }) => name);
  const surroundings = {
    reader,
    warn,
    maxAgents,
    exits: exits.length === 0 && mayHaveDoors ? undefined : exitNames,
    layers: layers.map(({ name }) => name),
  };
  const deployments = reader.flatItems(top.deployments).map((tree) => readDeployment(tree, surroundings));
  const agents = deployments.reduce((sum, { type, args }) => sum + (DEPLOYMENTS[type].make(args).count ?? 1), 0);
  if (agents > maxAgents)
    throw mistake(
      top.deployments as Tree,
      `${agents} agents are over the limit of ${maxAgents}; deploy fewer, or raise --max-agents`,
    );

  const terminators = reader
    .flatItems(top.terminate)
    .map((tree) => plain(reader.thing(tree, TERMINATORS, "a terminator")));
  if (until !== undefined) terminators.push({ type: "AfterTime", args: { time: until } });
  // A destination may lie in an exit, and the agent then leaves by it.
  const mayLeave = (action: Thing): boolean =>
    exitNamesOf(action) !== undefined ||
    (surroundings.exits?.length !== 0 &&
      (["Seek", "Arrive"].includes(action.type) || "destinations" in action.args || "points" in action.args));
  const anyLeave = deployments.some(({ programs }) => programs.some(({ actions }) => actions.some(mayLeave)));
  if (terminators.every(({ type }) => type === "AllExited" && !anyLeave && agents > 0)) {
    const cause =
      terminators.length > 0 ? "no agent heads for an exit, so AllExited never terminates it" : "it has no terminator";
    throw mistake(
      top.terminate ?? root,
      `the run has no way to end: ${cause}; give --until and the seconds, or add under terminate, say, {type: AfterTime, parameters: [60]}`,
    );
  }
  const lines = unique(reader.flatItems(top.lines), "line", (tree, i) => readLine(reader, tree, i));
  return {
    seeds: readSeeds(reader, top.seeds),
    plan,
    movement: top.movement
      ? plain(reader.thing(top.movement, MOVEMENTS, "the movement"))
      : { type: "CollisionFreeSpeed", args: {} },
    network: top["network-model"] && plain(reader.thing(top["network-model"], NETWORK_MODELS, "the network-model")),
    exits,
    events: reader
      .flatItems(top.events)
      .flatMap((tree) => readEvents(reader, tree, mayHaveDoors ? undefined : exitNames))
      .sort((a, b) => a.at - b.at),
    lines,
    layers,
    deployments,
    exporters: unique(reader.flatItems(top.export), "result file", (tree) =>
      readExporter(reader, tree, lines.length > 0),
    ).map(({ name: _, ...exporter }) => exporter),
    terminators,
  };
}

export function readSeeds(reader: Reader, tree: Tree | undefined): RunSpec["seeds"] {
  const fields = tree ? reader.fields(tree, ["scenario", "simulation"], "seeds") : {};
  const [scenario, simulation] = [fields.scenario, fields.simulation].map((seed) => {
    const value = seed ? reader.read("number", seed, "a seed") : 0;
    if (!Number.isInteger(value)) throw mistake(seed as Tree, `a seed must be a whole number, not ${value}`);
    return value;
  });
  return { scenario, simulation };
}

function unique<T extends { name: string }>(
  trees: readonly Tree[],
  what: string,
  read: (tree: Tree, index: number) => T,
): T[] {
  const names = new Set<string>();
  return trees.map((tree, index) => {
    const item = read(tree, index);
    if (names.has(item.name))
      throw mistake(tree, `a second ${what} is named ${quote(item.name)}; give it another name`);
    names.add(item.name);
    return item;
  });
}

function readExporter(reader: Reader, tree: Tree, hasLines: boolean): ExporterSpec & { name: string } {
  const { args, rest, at, ...thing } = reader.thing(tree, EXPORTERS, "an exporter", ["data"]);
  const type = thing.type as keyof typeof EXPORTERS;
  const { fileNameRoot: root = EXPORTERS[type].root, interval = EXPORTERS[type].interval ?? 1 } = args as {
    fileNameRoot?: string;
    interval?: number;
  };
  if (type === "CrossingExporter" && !hasLines)
    throw mistake({ at }, "a CrossingExporter needs something to count at; add {name, segment} under lines");
  if (/[/\\\p{Cc}]|^\.|^$/u.test(root))
    throw mistake(
      { at },
      `fileNameRoot ${quote(root)} must be a plain name, with no folder and no leading dot; --out picks the folder`,
    );
  if (extensionOf(type) === "csv" && root.toLowerCase() === "summary")
    throw mistake({ at }, "summary.csv is written by floornav itself; give fileNameRoot another name");
  if (interval < 1e-3) throw mistake({ at }, `an interval of ${interval} s is far below a step; use 0.001 or more`);
  if (rest.data && type !== "CSVExporter") throw mistake(rest.data, `${type} takes no data; remove it`);
  const columns = reader.flatItems(rest.data).map((item) => {
    const named =
      reader.resolve(item).kind === "map" ? (reader.fields(item, ["type"], "a data column").type ?? item) : item;
    const written = reader.read("text", named, "a data column").toLowerCase();
    return (
      COLUMNS.find((column) => column.toLowerCase() === written) ??
      (reader.name(named, COLUMNS, "data column") as never)
    );
  });
  const name = `${root.toLowerCase()}.${extensionOf(type)}`;
  return {
    name,
    type,
    root,
    interval,
    columns: columns.length > 0 ? columns : COLUMNS.slice(0, 3),
  };
}
