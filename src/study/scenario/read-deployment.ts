import { naming } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { PEDESTRIAN } from "../../crowd/environment/agent.js";
import { ACTIONS, DEPLOYMENTS, PROPERTIES } from "./catalogue.js";
import type { Reader } from "./reader.js";
import type { DeploymentSpec, ProgramSpec } from "./spec.js";
import { mistake, type Tree } from "./tree.js";

export interface Surroundings {
  readonly reader: Reader;
  readonly exits: readonly string[];
  readonly layers: readonly string[];
  /** Each message is shown once, at the first place that gives it. */
  warn(where: { at: string }, message: string): void;
}

export const CHEMISTRY = "incarnation, contents and chemical program lines are ignored: floornav moves people only";
const ACTION_PREFIX = /^([a-z]\w*\.)*(CognitiveAgent)?/;
const STRATEGIES = ["BlendedSteering", "PrioritySteering", "WeightedSteering"] as const;

export function readDeployment(tree: Tree, surroundings: Surroundings): DeploymentSpec {
  const { reader, warn } = surroundings;
  const { type, args, rest, at } = reader.thing(tree, DEPLOYMENTS, "a deployment", [
    "properties",
    "programs",
    "contents",
  ]);
  if (rest.contents) warn(rest.contents, CHEMISTRY);
  const properties = new Map(
    reader
      .flatItems(rest.properties)
      .map((item) => reader.thing(item, PROPERTIES, "a property"))
      .map((thing) => [thing.type, thing]),
  );
  const number = (property: string, name: string): number | undefined =>
    properties.get(property)?.args[name] as number | undefined;
  if ((number("Orienting2D", "knowledgeDegree") ?? 1) < 1)
    warn({ at }, "agents know the whole map, though Orienting2D asks for less");

  const programs = reader.flatItems(rest.programs).flatMap((item) => readProgram(item, surroundings) ?? []);
  const radius = properties.has("CircularArea") ? (number("CircularArea", "radius") ?? PEDESTRIAN.radius) : undefined;
  if (programs.length > 0 && radius === undefined)
    warn({ at }, "agents with no CircularArea have no body, and walk through each other");
  const [speed, timeGap] = [number("Pedestrian", "speed"), number("Pedestrian", "timeGap")];
  return {
    type,
    args,
    line: at.slice(at.lastIndexOf("line ")),
    speed,
    timeGap,
    radius,
    social: properties.has("Social"),
    programs,
  };
}

function readProgram(tree: Tree, surroundings: Surroundings): ProgramSpec | undefined {
  const { reader, warn } = surroundings;
  const fields = reader.fields(tree, ["type", "parameters", "actions", "time-distribution", "program"], "a program");
  if (fields.program) warn(fields.program, CHEMISTRY);
  if (fields.program && !fields.actions) return undefined;
  const type = fields.type
    ? (reader.name(fields.type, STRATEGIES, "type of program") as ProgramSpec["type"])
    : "BlendedSteering";
  const weights = readWeights(reader, fields.parameters);
  if ((type === "WeightedSteering") !== weights.size > 0)
    throw mistake(
      tree,
      "WeightedSteering, and no other program, takes parameters: a weight for each type of action, as {Seek: 2, Wander: 1}",
    );

  const actions = reader.flatItems(fields.actions).map((item) => {
    const {
      type: action,
      args,
      at,
    } = reader.thing(withPointsAsList(reader, item), ACTIONS, "an action", [], ACTION_PREFIX);
    if (action === "Evacuate" && surroundings.exits.length === 0)
      throw mistake({ at }, "Evacuate needs an exit; add one under exits");
    for (const exit of (args.exits as string[] | undefined) ?? [])
      naming(at, () => requireOneOf(exit, surroundings.exits, "exit"));
    if (args.layer !== undefined) naming(at, () => requireOneOf(args.layer, surroundings.layers, "layer"));
    return { type: action, args, weight: weights.get(ACTIONS[action]) ?? 0 };
  });
  return { type, rate: readRate(reader, fields["time-distribution"]), actions };
}

/** Lets an action that takes a list of points take one as {x, y}, as Seek does. */
function withPointsAsList(reader: Reader, tree: Tree): Tree {
  const action = reader.resolve(tree);
  const given = action.kind === "map" ? action.entries.get("parameters") : undefined;
  const [type, parameters] = [
    action.kind === "map" ? action.entries.get("type")?.value : undefined,
    given && reader.resolve(given.value),
  ];
  if (action.kind !== "map" || !type || parameters?.kind !== "map" || !parameters.entries.has("x")) return action;
  if (!/Destination|Pursue|Route/.test(reader.read("text", type, "an action's type"))) return action;
  return {
    ...action,
    entries: new Map([
      ...action.entries,
      ["parameters", { at: parameters.at, value: { kind: "list", at: parameters.at, items: [parameters] } }],
    ]),
  };
}

/** By catalogue entry, so that the synonyms of one action share a weight. */
function readWeights(reader: Reader, tree: Tree | undefined): Map<unknown, number> {
  const weights = new Map<unknown, number>();
  for (const item of reader.items(tree).map(reader.resolve)) {
    if (item.kind !== "map") throw mistake(item, "weights are given by type of action, as {Seek: 2, Wander: 1}");
    const nested = item.entries.get("weights");
    if (nested) return readWeights(reader, nested.value);
    for (const [name, { at, value }] of item.entries) {
      const type = naming(at, () =>
        requireOneOf(name.replace(ACTION_PREFIX, ""), Object.keys(ACTIONS), "type of action"),
      );
      weights.set(ACTIONS[type], reader.read("nonNegative", value, `the weight of ${name}`));
    }
  }
  return weights;
}

function readRate(reader: Reader, tree: Tree | undefined): number | undefined {
  if (!tree) return undefined;
  if (reader.resolve(tree).kind === "scalar") return reader.read("positive", tree, "time-distribution");
  return reader.thing(tree, { DiracComb: { signature: { rate: "positive" } } }, "a time-distribution").args
    .rate as number;
}
