import { FloornavError, naming, quote } from "../../base/errors.js";
import { Reader } from "../../base/yaml/reader.js";
import { mistake, type Tree, TreeParser } from "../../base/yaml/tree.js";
import { distance, type Segment, segmentsMeet } from "../../geometry/point.js";
import { type Ring, requirePolygon, sidesOf } from "../../geometry/ring.js";
import { type BuildOptions, checkBuildOptions } from "../pipeline/options.js";
import type { BuildingDesign, Edit, StairDesign, StoreyDesign } from "../storeys/design.js";
import { BUILD_OPTION_SYNONYMS, BUILD_OPTIONS, withThresholdRead } from "./build-options.js";

const BUILDING_VERSION = 1;
const MOST_ALIAS_VALUES = 1e6;
/** Checking that a polygon does not cross itself takes the square of its corners. */
const MOST_CORNERS = 2000;
const EDITS = ["floor", "wall", "door", "exit", "room"] as const;

const adviceFor = (keys: readonly string[], advice: string): Record<string, string> =>
  Object.fromEntries(keys.map((key) => [key, advice]));

/** Keys that people expect, and for which the nearest spelling would mislead. */
const TOP_ADVICE = {
  ...adviceFor(["floors", "levels"], 'did you mean "storeys"?'),
  ...adviceFor(["plan", "edits", ...Object.keys(BUILD_OPTIONS)], "it belongs in each storey"),
};
const STOREY_ADVICE = {
  ...adviceFor(["image", "path", "file"], 'did you mean "plan"?'),
  ...adviceFor(["height", "level", "z"], 'did you mean "elevation", the height of its floor?'),
  ...adviceFor(["walls", "doors", "exits", ...EDITS], "it belongs in the list of edits, one to an item"),
  stairs: "it belongs at the top of the file, beside storeys",
};

export interface StoreyEntry extends StoreyDesign {
  /** The path of its plan, from the building file's folder, and where that is written. */
  readonly plan: string;
  readonly planAt: string;
  readonly options: BuildOptions;
}

export interface BuildingFile extends BuildingDesign {
  readonly storeys: readonly StoreyEntry[];
}

const reader = new Reader((tree) => tree);

/** Reads and checks a building file's text. Mistakes name `name`, and their line. */
export function parseBuilding(text: string, name: string): BuildingFile {
  const tree = new TreeParser(MOST_ALIAS_VALUES, "nest fewer").parse(text, name);
  // A later version may have keys that this one would refuse for the wrong reason.
  const written = tree.kind === "map" ? tree.entries.get("version")?.value : undefined;
  const version = written && !reader.isEmpty(written) ? reader.read("positive", written, "version") : BUILDING_VERSION;
  if (written && version > BUILDING_VERSION)
    throw mistake(
      written,
      `version ${version} is from a later release (this one reads building files up to version ${BUILDING_VERSION}); upgrade floornav`,
    );
  if (tree.kind === "map" && tree.entries.has("deployments"))
    throw new FloornavError(`${name} is a scenario; give it to floornav run, or give its plan here`);
  const fields = reader.fields(tree, ["version", "storeys", "stairs"], "a building file", {}, TOP_ADVICE);
  const storeys = reader.flatItems(fields.storeys).map(readStorey);
  if (storeys.length === 0) throw mistake(tree, "a building file needs storeys, each with a name and a plan");
  const names = storeys.map((storey) => storey.name);
  const stairs = reader.flatItems(fields.stairs).map((stair, k) => readStair(stair, k, names));
  const taken = new Set<string>();
  for (const each of [...storeys, ...stairs]) {
    if (taken.has(each.name))
      throw mistake(each, `the name ${quote(each.name)} is taken; each storey and each stair needs its own`);
    taken.add(each.name);
  }
  return { storeys, stairs };
}

function readStorey(tree: Tree, index: number): StoreyEntry {
  const keys = ["name", "plan", "elevation", "edits", ...Object.keys(BUILD_OPTIONS)];
  const { name, plan, elevation, edits, ...rest } = reader.fields(
    tree,
    keys,
    "a storey",
    BUILD_OPTION_SYNONYMS,
    STOREY_ADVICE,
  );
  if (!plan) throw mistake(tree, "a storey needs a plan: the path of its picture or drawing");
  const each = Object.entries(rest as Record<string, Tree>).map(([key, value]) => {
    const option = withThresholdRead({ [key]: reader.readParameter(BUILD_OPTIONS, key, value) });
    naming(value.at, () => checkBuildOptions(option));
    return option;
  });
  return {
    at: tree.at,
    name: readName(name) ?? `storey ${index + 1}`,
    // A path that was written on Windows works everywhere.
    plan: reader.read("text", plan, "plan").replaceAll("\\", "/"),
    planAt: plan.at,
    elevation: elevation ? reader.read("number", elevation, "elevation") : 0,
    options: Object.assign({}, ...each),
    edits: reader.flatItems(edits).map(readEdit),
  };
}

function readEdit(tree: Tree): Edit {
  const fields = reader.fields(tree, [...EDITS, "name", "people"], "an edit");
  const [kind, other] = EDITS.filter((each) => fields[each]);
  if (!kind) throw mistake(tree, `an edit needs one of ${EDITS.join(", ")}, with its place`);
  if (other) throw mistake(tree, `an edit is either a ${kind} or a ${other}; start each with a dash`);
  if (fields.people && kind !== "room") throw mistake(fields.people, `only a room has people; this is a ${kind}`);
  const [{ at }, place, name] = [tree, fields[kind] as Tree, readName(fields.name)];
  if (kind === "floor" || kind === "wall") return { at, kind, polygon: readPolygon(place, `the ${kind}`), name };
  if (kind !== "room") return { at, kind, line: readSegment(place, `the ${kind}`), name };
  const people = fields.people && reader.read("whole", fields.people, "people");
  return { at, kind, point: reader.read("point", place, "the room"), name, people };
}

function readStair(tree: Tree, index: number, storeys: readonly string[]): StairDesign {
  const fields = reader.fields(tree, ["name", "from", "to", "flights", "landings"], "a stair");
  const name = readName(fields.name) ?? `stair ${index + 1}`;
  const [from, to] = (["from", "to"] as const).map((end) => {
    const storey = fields[end];
    if (!storey) throw mistake(tree, `the stair ${quote(name)} lacks its "${end}": the name of a storey`);
    return storeys.indexOf(reader.name(storey, storeys, "storey", /^\s+|\s+$/g));
  });
  const flights = reader.flatItems(fields.flights).map((flight) => {
    const { bottom, top } = reader.fields(flight, ["bottom", "top"], "a flight");
    if (!bottom || !top) throw mistake(flight, "a flight needs a bottom and a top, each an edge of two points");
    return { at: flight.at, bottom: readSegment(bottom, "bottom"), top: readSegment(top, "top") };
  });
  const landings = polygonsIn(fields.landings).map((each) => ({
    at: each.at,
    polygon: readPolygon(each, "a landing"),
  }));
  return { at: tree.at, name, from, to, flights, landings };
}

/** One polygon may stand for a list of one. */
function polygonsIn(tree: Tree | undefined): readonly Tree[] {
  const items = reader.items(tree);
  const isPoint = (item: Tree): boolean => item.kind === "list" && item.items.every(({ kind }) => kind === "scalar");
  return tree && items.length > 0 && items.every(isPoint) ? [tree] : items;
}

function readName(tree: Tree | undefined): string | undefined {
  const name = tree && reader.read("text", tree, "a name").trim();
  if (tree && name === "") throw mistake(tree, "a name cannot be empty; give one, or leave it out");
  return name;
}

function readSegment(tree: Tree, what: string): Segment {
  const [a, b, ...more] = reader.read("points", tree, what);
  if (!b || more.length > 0 || distance(a, b) === 0)
    throw mistake(tree, `${what} must be a line between two different points, [[x, y], [x, y]]`);
  return [a, b];
}

/** A corner may be written twice running, as the first is where a polygon is closed. */
function readPolygon(tree: Tree, what: string): Ring {
  const written = reader.read("points", tree, what);
  const ring = written.filter((point, k) => distance(point, written[(k + 1) % written.length]) > 0);
  if (ring.length > MOST_CORNERS) throw mistake(tree, `${what} has more than ${MOST_CORNERS} corners; split it up`);
  const sides = sidesOf(ring);
  const crosses = (side: Segment, k: number): boolean =>
    sides.slice(k + 2, k === 0 ? -1 : undefined).some((other) => segmentsMeet(...side, ...other));
  if (sides.some(crosses)) throw mistake(tree, `${what} crosses itself; list its corners in order round it`);
  return naming(tree.at, () => requirePolygon(ring, what));
}
