import { naming } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import type { Reader, TypeEntry } from "../../base/yaml/reader.js";
import { scalar, type Tree } from "../../base/yaml/tree.js";
import { PEDESTRIAN } from "../../crowd/environment/agent.js";
import { POPULATIONS } from "../../crowd/environment/populations.js";
import { DISTRIBUTIONS } from "./catalogue.js";
import type { Drawn, PersonSpec } from "./spec.js";

const PROPERTIES: Readonly<Record<string, TypeEntry>> = {
  Pedestrian: { signature: { speed: "tree?", timeGap: "tree?", delay: "tree?", speedUp: "tree?", speedDown: "tree?" } },
  CircularArea: { signature: { radius: "tree?" } },
  Population: { signature: { name: "text" } },
  Social: { signature: {} },
  Perceptive2D: { signature: { depth: "positive?", aperture: "positive?" } },
  Orienting2D: { signature: { knowledgeDegree: "nonNegative?" } },
};

/** What a deployment's `properties` say of each of its agents. */
export function readPerson(reader: Reader, tree: Tree | undefined): PersonSpec {
  const properties = new Map(
    reader
      .flatItems(tree)
      .map((item) => reader.thing(item, PROPERTIES, "a property"))
      .map((thing) => [thing.type, thing]),
  );
  const drawn = (type: string, name: string, kind: "positive" | "nonNegative"): Drawn | undefined => {
    const given = properties.get(type)?.args[name] as Tree | undefined;
    return given && readDrawn(reader, given, kind, `${type}'s ${name}`);
  };
  const named = properties.get("Population");
  const population = named && naming(named.at, () => requireOneOf(named.args.name, POPULATIONS, "population"));
  const usualRadius = properties.has("CircularArea") && !population ? PEDESTRIAN.radius : undefined;
  return {
    population,
    radius: drawn("CircularArea", "radius", "positive") ?? usualRadius,
    gait: {
      speed: drawn("Pedestrian", "speed", "nonNegative"),
      timeGap: drawn("Pedestrian", "timeGap", "positive"),
      delay: drawn("Pedestrian", "delay", "nonNegative"),
      speedUp: drawn("Pedestrian", "speedUp", "positive"),
      speedDown: drawn("Pedestrian", "speedDown", "positive"),
    },
    knowledgeDegree: Math.min(1, (properties.get("Orienting2D")?.args.knowledgeDegree as number | undefined) ?? 1),
    social: properties.has("Social"),
  };
}

function readDrawn(reader: Reader, tree: Tree, kind: "positive" | "nonNegative", what: string): Drawn {
  if (tree.kind !== "map") return reader.read(kind, tree, what);
  const { type, args, at } = reader.thing(tree, DISTRIBUTIONS, "a distribution");
  // What must be above 0 needs a least value, or a mean, that is.
  const bound = { Uniform: args.min, Normal: args.mean }[type];
  if (bound !== undefined) reader.read(kind, scalar(bound as number, at), what);
  naming(at, () => DISTRIBUTIONS[type].make(args));
  return { type, args };
}
