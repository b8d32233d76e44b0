import { naming } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import type { Reader } from "../../base/yaml/reader.js";
import { lineOf, mistake, type Tree } from "../../base/yaml/tree.js";
import { requireStages, type Stage } from "../../crowd/steering/journey.js";
import { CHOICES } from "../../crowd/steering/route-actions.js";
import { ACTIONS, exitNamesOf } from "./catalogue.js";
import { DEPLOYMENTS } from "./deployments.js";
import { readPerson } from "./read-person.js";
import { readStorey } from "./read-places.js";
import type { ActionSpec, DeploymentSpec, ProgramSpec } from "./spec.js";

export interface Surroundings {
  readonly reader: Reader;
  /** Absent if they are the plan's, which is not built yet. */
  readonly exits?: readonly string[];
  readonly layers: readonly string[];
  readonly maxAgents: number;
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
    "storey",
  ]);
  if (rest.contents) warn(rest.contents, CHEMISTRY);
  const { count } = naming(at, () => DEPLOYMENTS[type].make(args));
  const person = readPerson(reader, rest.properties);
  const programs = reader.flatItems(rest.programs).flatMap((item) => readProgram(item, surroundings) ?? []);
  if (programs.length > 0 && person.radius === undefined && !person.population)
    warn({ at }, "agents with no CircularArea have no body, and walk through each other");
  const maxAgents = count === undefined ? surroundings.maxAgents : undefined;
  return { type, args, line: lineOf({ at }), storey: readStorey(reader, rest.storey), person, programs, maxAgents };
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

  const actions = reader.flatItems(fields.actions).map((item) => readAction(item, surroundings, weights));
  return { type, rate: readRate(reader, fields["time-distribution"]), actions };
}

function readAction(tree: Tree, { reader, exits, layers }: Surroundings, weights: Map<unknown, number>): ActionSpec {
  const { type, args: given, at } = reader.thing(tree, ACTIONS, "an action", [], ACTION_PREFIX);
  const stages = (given.stages as Tree[] | undefined)?.map((stage) => readStage(reader, stage));
  const args = stages ? { stages } : given;
  const names = exitNamesOf({ type, args });
  if (names && exits?.length === 0)
    throw mistake({ at }, `${type} needs an exit; add one under exits, or have the plan's found with rooms: true`);
  naming(at, () => {
    if (stages) requireStages(stages);
    if (exits) for (const name of names ?? []) requireOneOf(name, exits, "exit");
    if (given.layer !== undefined) requireOneOf(given.layer, layers, "layer");
    if (given.choice !== undefined) requireOneOf(given.choice, CHOICES, "choice");
  });
  return { type, args, line: lineOf({ at }), weight: weights.get(ACTIONS[type]) ?? 0 };
}

function readStage(reader: Reader, tree: Tree): Stage {
  const { to, storey, within, wait, exit } = reader.fields(tree, ["to", "storey", "within", "wait", "exit"], "a stage");
  if (exit && !(to || storey || within || wait)) return { exit: reader.read("text", exit, "a stage's exit") };
  if (exit || !to)
    throw mistake(tree, "a stage is either {to: [x, y]}, with any storey, within and wait, or {exit: name}");
  return {
    to: reader.read("point", to, "a stage's to"),
    storey: readStorey(reader, storey),
    within: within && reader.read("nonNegative", within, "a stage's within"),
    wait: wait && reader.read("nonNegative", wait, "a stage's wait"),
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
