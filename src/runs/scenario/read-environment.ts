import { naming } from "../../base/errors.js";
import type { Reader, TypeEntry } from "../../base/yaml/reader.js";
import { mistake, type Tree } from "../../base/yaml/tree.js";
import { isGraphFile } from "../../files/graph-file.js";
import { BUILD_OPTION_SYNONYMS, BUILD_OPTIONS, withThresholdRead } from "../../meshing/building-file/build-options.js";
import { type BuildOptions, checkBuildOptions } from "../../meshing/pipeline/options.js";
import type { PlanSpec } from "./spec.js";

const IMAGE: TypeEntry = {
  signature: {
    path: "text",
    dx: "number?",
    dy: "number?",
    ...BUILD_OPTIONS,
  },
  order: () => ["path", "scale", "dx", "dy", "wallColor", "markerColor"],
  synonyms: { zoom: "scale", obstacleColor: "wallColor", ...BUILD_OPTION_SYNONYMS },
};

const ENVIRONMENTS: Record<string, TypeEntry> = {
  ImageEnvironmentWithGraph: IMAGE,
  ImageEnvironment: IMAGE,
  GraphEnvironment: { signature: { path: "text" } },
  ContinuousPhysics2DEnvironment: { signature: {} },
};

/** The plan that an `environment` names; none for the open plane. */
export function readEnvironment(reader: Reader, tree: Tree | undefined): PlanSpec | undefined {
  const thing = tree && reader.thing(tree, ENVIRONMENTS, "the environment");
  if (thing?.args.path === undefined) return undefined;
  const {
    path: written,
    dx,
    dy,
    ...rest
  } = thing.args as unknown as BuildOptions & { path: string; dx?: number; dy?: number };
  // A path that was written on Windows works everywhere.
  const path = written.replaceAll("\\", "/");
  if (thing.type === "GraphEnvironment" || isGraphFile(path)) {
    if (Object.keys(thing.args).length > 1)
      throw mistake(thing, `${path} is a graph, which is already built; remove the build options`);
    return { path };
  }
  if (rest.origin && (dx ?? dy) !== undefined) throw mistake(thing, "give either origin, or dx and dy");
  const options: BuildOptions = {
    ...(thing.type === "ImageEnvironment" ? { keep: "all" } : {}),
    ...((dx ?? dy) === undefined ? {} : { origin: [dx ?? 0, dy ?? 0] }),
    ...withThresholdRead(rest),
  };
  naming(thing.at, () => checkBuildOptions(options));
  return { path, options };
}

/** Whether the plan's graph may turn out to have doors and exits. A file that is not named as a picture may be a building file. */
export function mayHaveRooms({ path, options }: PlanSpec): boolean {
  const isPicture = /\.(png|jpe?g|gif|webp|tiff?|avif|bmp|p[bgpn]m|svgz?|pdf|dxf)$/i.test(path);
  return !options || Boolean(options.rooms || options.drawing) || !isPicture;
}
