import { naming, quote } from "../../base/errors.js";
import type { Exit } from "../../crowd/environment/extensions.js";
import { requirePolygon } from "../../geometry/ring.js";
import { DEPLOYMENTS, LAYERS, MOVEMENTS, NETWORK_MODELS, TERMINATORS } from "./catalogue.js";
import { CHEMISTRY, readDeployment, type Surroundings } from "./read-deployment.js";
import { readEnvironment } from "./read-environment.js";
import type { Reader, Thing, TypeEntry } from "./reader.js";
import { COLUMNS, type ExporterSpec, type RunSpec } from "./spec.js";
import { mistake, type Tree } from "./tree.js";

export const TOP_KEYS = [
  ...(["variables", "launcher", "seeds", "environment", "movement", "exits", "layers", "network-model"] as const),
  ...(["deployments", "export", "terminate", "incarnation"] as const),
];

const EXPORTER: TypeEntry = { signature: { fileNameRoot: "text?", interval: "positive?" } };
const plain = ({ type, args }: Thing): Thing => ({ type, args });

/** Checks a scenario with one choice of values, down to the last parameter. */
export function readSpec(root: Tree, reader: Reader, warn: Surroundings["warn"], maxAgents: number): RunSpec {
  const top = reader.fields(root, TOP_KEYS, "the scenario");
  if (top.incarnation) warn(top.incarnation, CHEMISTRY);
  const exits = unique(reader.flatItems(top.exits), "exit", (tree, i) => readExit(reader, tree, i));
  const layers = unique(reader.flatItems(top.layers), "layer", (tree) => {
    const layer = reader.thing(tree, LAYERS, "a layer", ["molecule"]);
    if (!layer.rest.molecule) throw mistake(layer, "a layer needs a name; give it as molecule");
    return { ...plain(layer), name: reader.read("text", layer.rest.molecule, "molecule") };
  });
  const surroundings = { reader, warn, exits: exits.map(({ name }) => name), layers: layers.map(({ name }) => name) };
  const deployments = reader.flatItems(top.deployments).map((tree) => readDeployment(tree, surroundings));
  const agents = deployments.reduce((sum, { type, args }) => sum + DEPLOYMENTS[type].make(args).count, 0);
  if (agents > maxAgents)
    throw mistake(
      top.deployments as Tree,
      `${agents} agents are over the limit of ${maxAgents}; deploy fewer, or raise --max-agents`,
    );

  const terminators = reader
    .flatItems(top.terminate)
    .map((tree) => plain(reader.thing(tree, TERMINATORS, "a terminator")));
  const anyLeave = deployments.some(({ programs }) =>
    programs.some(({ actions }) => actions.some(({ type }) => type === "Evacuate")),
  );
  if (terminators.every(({ type }) => type === "AllExited" && !anyLeave && agents > 0)) {
    const cause =
      terminators.length > 0 ? "no agent has Evacuate, so AllExited never terminates it" : "it has no terminator";
    throw mistake(
      top.terminate ?? root,
      `the run has no way to end: ${cause}; add under terminate, say, {type: AfterTime, parameters: [60]}`,
    );
  }
  return {
    seeds: readSeeds(reader, top.seeds),
    plan: readEnvironment(reader, top.environment),
    movement: top.movement
      ? plain(reader.thing(top.movement, MOVEMENTS, "the movement"))
      : { type: "CollisionFreeSpeed", args: {} },
    network: top["network-model"] && plain(reader.thing(top["network-model"], NETWORK_MODELS, "the network-model")),
    exits,
    layers,
    deployments,
    exporters: unique(reader.flatItems(top.export), "result file", (tree) => readExporter(reader, tree)).map(
      ({ name: _, ...exporter }) => exporter,
    ),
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

function readExit(reader: Reader, tree: Tree, index: number): Exit {
  const fields = reader.fields(tree, ["name", "polygon"], "an exit");
  const name = fields.name ? reader.read("text", fields.name, "an exit's name") : `exit ${index + 1}`;
  if (!fields.polygon) throw mistake(tree, `the exit ${quote(name)} needs a polygon: a list of [x, y]`);
  const polygon = reader.read("points", fields.polygon, "an exit's polygon");
  return { name, polygon: naming(fields.polygon.at, () => requirePolygon(polygon, `the exit ${quote(name)}`)) };
}

function readExporter(reader: Reader, tree: Tree): ExporterSpec & { name: string } {
  const { type, args, rest, at } = reader.thing(
    tree,
    { CSVExporter: EXPORTER, TrajectoryExporter: EXPORTER },
    "an exporter",
    ["data"],
  );
  const isCsv = type === "CSVExporter";
  const { fileNameRoot: root = isCsv ? "results" : "trajectories", interval = isCsv ? 1 : 0.1 } = args as {
    fileNameRoot?: string;
    interval?: number;
  };
  if (/[/\\\p{Cc}]|^\.|^$/u.test(root))
    throw mistake(
      { at },
      `fileNameRoot ${quote(root)} must be a plain name, with no folder and no leading dot; --out picks the folder`,
    );
  if (isCsv && root.toLowerCase() === "summary")
    throw mistake({ at }, "summary.csv is written by floornav itself; give fileNameRoot another name");
  if (interval < 1e-3) throw mistake({ at }, `an interval of ${interval} s is far below a step; use 0.001 or more`);
  if (rest.data && !isCsv) throw mistake(rest.data, "a TrajectoryExporter takes no data; remove it");
  const columns = reader.flatItems(rest.data).map((item) => {
    const named =
      reader.resolve(item).kind === "map" ? (reader.fields(item, ["type"], "a data column").type ?? item) : item;
    const written = reader.read("text", named, "a data column").toLowerCase();
    return (
      COLUMNS.find((column) => column.toLowerCase() === written) ??
      (reader.name(named, COLUMNS, "data column") as never)
    );
  });
  const name = `${root.toLowerCase()}.${isCsv ? "csv" : "txt"}`;
  return {
    name,
    type: type as ExporterSpec["type"],
    root,
    interval,
    columns: columns.length > 0 ? columns : COLUMNS.slice(0, 3),
  };
}
