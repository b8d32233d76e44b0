import { FloornavError, naming, quote } from "../../base/errors.js";
import { Mistakes } from "../../base/mistakes.js";
import { Reader } from "../../base/yaml/reader.js";
import { mistake, type Tree, TreeParser } from "../../base/yaml/tree.js";
import { type BuildOptions, checkBuildOptions } from "../pipeline/options.js";
import type { Accepted, BuildingDesign, BuildingVersion, Edit, StairDesign, StoreyDesign } from "../storeys/design.js";
import { BUILD_OPTION_SYNONYMS, BUILD_OPTIONS, withThresholdRead } from "./build-options.js";
import { polygonsIn, readName, readPolygon, readSegment } from "./read-shapes.js";
import { LATEST_VERSION } from "./version.js";

const MOST_ALIAS_VALUES = 1e6;
const EDITS = ["floor", "wall", "door", "exit", "room", "indoors", "outdoors", "void", "stair", "noStair"] as const;
const STOREY_KEYS = [
  "name",
  "plan",
  "elevation",
  "ground",
  "scaleFrom",
  "readAs",
  "edits",
  "accepted",
  ...Object.keys(BUILD_OPTIONS),
];

const adviceFor = (keys: readonly string[], advice: string): Record<string, string> =>
  Object.fromEntries(keys.map((key) => [key, advice]));

/** Keys that people expect, and for which the nearest spelling would mislead. */
const TOP_ADVICE = {
  ...adviceFor(["floors", "levels"], 'did you mean "storeys"?'),
  ...adviceFor(["plan", "edits", "ground", "accepted", ...Object.keys(BUILD_OPTIONS)], "it belongs in each storey"),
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
  /** Its plan is read by the picture recogniser alone, as its edits were made on that reading. */
  readonly readAs?: "picture";
}

export interface BuildingFile extends BuildingDesign {
  readonly storeys: readonly StoreyEntry[];
}

/** Reads and checks a building file's text. Its mistakes are refused all at once, each with `name` and its line. */
export function parseBuilding(text: string, name: string): BuildingFile {
  const mistakes = new Mistakes();
  const file = parseWhatIsSound(text, name, mistakes);
  mistakes.throwIfAny();
  return file;
}

/** `parseBuilding` that leaves out what is wrong, and adds it to `mistakes`. A storey whose plan is wrong has "". */
export function parseWhatIsSound(text: string, name: string, mistakes: Mistakes): BuildingFile {
  const tree = new TreeParser(MOST_ALIAS_VALUES, "nest fewer").parse(text, name);
  if (tree.kind === "map" && tree.entries.has("deployments"))
    throw new FloornavError(`${name} is a scenario; give it to floornav run, or give its plan here`);
  return new BuildingReader(mistakes).building(tree);
}

class BuildingReader extends Reader {
  /** Maps with a key that was refused. What they lack is most likely that key, misspelt, and is not told twice. */
  private readonly misspelt = new Set<Tree>();

  constructor(private readonly mistakes: Mistakes) {
    super((tree) => tree);
  }

  building(tree: Tree): BuildingFile {
    const version = this.version(tree);
    const fields = this.fields(tree, ["version", "storeys", "stairs"], "a building file", {}, TOP_ADVICE);
    if (this.flatItems(fields.storeys).length === 0)
      this.lacks(tree, "a building file needs storeys, each with a name and a plan");
    const storeys = this.each(fields.storeys, (storey, k) => this.storey(storey, k));
    const names = storeys.map((storey) => storey.name);
    const stairs = storeys.length > 0 ? this.each(fields.stairs, (stair, k) => this.stair(stair, k, names)) : [];
    const taken = new Set<string>();
    for (const each of [...storeys, ...stairs]) {
      const fault = `the name ${quote(each.name)} is taken; each storey and each stair needs its own`;
      if (taken.has(each.name)) this.mistakes.add(mistake(each, fault));
      taken.add(each.name);
    }
    return { version, storeys, stairs };
  }

  protected override refuseKey(error: FloornavError, map: Tree): void {
    this.mistakes.add(error);
    this.misspelt.add(map);
  }

  /** A later version may have keys that this one would refuse for the wrong reason, so it is refused alone. */
  private version(tree: Tree): BuildingVersion {
    const written = tree.kind === "map" ? tree.entries.get("version")?.value : undefined;
    if (!written || this.isEmpty(written)) return 1;
    const version = this.value(written, (value) => this.read("positive", value, "version")) ?? 1;
    if (version <= LATEST_VERSION) return version < LATEST_VERSION ? 1 : LATEST_VERSION;
    throw mistake(
      written,
      `version ${version} is from a later release (this one reads building files up to version ${LATEST_VERSION}); upgrade floornav`,
    );
  }

  private storey(tree: Tree, index: number): StoreyEntry {
    const fields = this.fields(tree, STOREY_KEYS, "a storey", BUILD_OPTION_SYNONYMS, STOREY_ADVICE);
    const { name, plan, elevation, ground, scaleFrom, readAs, edits, accepted, ...rest } = fields;
    if (!plan) this.lacks(tree, "a storey needs a plan: the path of its picture or drawing");
    const options = Object.entries(rest).map(([key, written]) =>
      this.value(written, (value) => {
        const option = withThresholdRead({ [key]: this.readParameter(BUILD_OPTIONS, key, value) });
        naming(value.at, () => checkBuildOptions(option));
        return option;
      }),
    );
    const isGround = this.value(ground, (value) => this.read("flag", value, "ground"));
    if (isGround && options.some((option) => option?.upper))
      this.mistakes.add(mistake(tree, "a storey is either at ground level or an upper one; remove ground or upper"));
    return {
      at: tree.at,
      name: this.value(name, readName) ?? `storey ${index + 1}`,
      // A path that was written on Windows works everywhere.
      plan: this.value(plan, (value) => this.read("text", value, "plan").replaceAll("\\", "/")) ?? "",
      planAt: (plan ?? tree).at,
      elevation: elevation ? (this.value(elevation, (value) => this.read("number", value, "elevation")) ?? NaN) : 0,
      ...(isGround !== undefined && { ground: isGround }),
      ...(scaleFrom && { scaleFrom: this.word(scaleFrom, "scaleFrom", "doors") }),
      ...(readAs && { readAs: this.word(readAs, "readAs", "picture") }),
      options: Object.assign({}, ...options),
      edits: this.each(edits, (edit) => this.edit(edit)),
      ...(accepted && { accepted: this.each(accepted, (doubt) => this.accepted(doubt)) }),
    };
  }

  private edit(tree: Tree): Edit | undefined {
    const fields = this.fields(tree, [...EDITS, "name", "people"], "an edit");
    const [kind, other] = EDITS.filter((each) => fields[each]);
    if (!kind) return this.lacks(tree, `an edit needs one of ${EDITS.join(", ")}, with its place`);
    if (other) throw mistake(tree, `an edit is either a ${kind} or a ${other}; start each with a dash`);
    if (fields.people && kind !== "room")
      this.mistakes.add(mistake(fields.people, `only a room has people; this is a ${kind}`));
    const [{ at }, place, name] = [tree, fields[kind] as Tree, this.value(fields.name, readName)];
    if (kind === "floor" || kind === "wall" || kind === "stair")
      return { at, kind, polygon: readPolygon(place, `the ${kind}`), name };
    if (kind === "door" || kind === "exit") return { at, kind, line: readSegment(place, `the ${kind}`), name };
    if (kind !== "room") return { at, kind, point: this.read("point", place, kind), name };
    const people = this.value(fields.people, (value) => this.read("whole", value, "people"));
    return { at, kind, point: this.read("point", place, "the room"), name, people };
  }

  private accepted(tree: Tree): Accepted | undefined {
    const { kind, at } = this.fields(tree, ["kind", "at"], "an accepted doubt");
    if (!kind || !at) return this.lacks(tree, "an accepted doubt needs its kind, and its place as at: [x, y]");
    return { kind: this.read("text", kind, "kind"), at: this.read("point", at, "at") };
  }

  private stair(tree: Tree, index: number, storeys: readonly string[]): StairDesign | undefined {
    const before = this.mistakes.count;
    const fields = this.fields(tree, ["name", "from", "to", "flights", "landings"], "a stair");
    const name = this.value(fields.name, readName) ?? `stair ${index + 1}`;
    const [from, to] = (["from", "to"] as const).map((end) => {
      if (!fields[end]) this.lacks(tree, `the stair ${quote(name)} lacks its "${end}": the name of a storey`);
      return this.value(fields[end], (storey) => storeys.indexOf(this.name(storey, storeys, "storey", /^\s+|\s+$/g)));
    });
    const flights = this.each(fields.flights, (flight) => {
      const edges = this.fields(flight, ["bottom", "top"], "a flight");
      if (!edges.bottom || !edges.top)
        return this.lacks(flight, "a flight needs a bottom and a top, each an edge of two points");
      const [bottom, top] = (["bottom", "top"] as const).map((end) =>
        this.value(edges[end], (edge) => readSegment(edge, end)),
      );
      return bottom && top && { at: flight.at, bottom, top };
    });
    const landings = polygonsIn(fields.landings).flatMap(
      (each) => this.value(each, () => ({ at: each.at, polygon: readPolygon(each, "a landing") })) ?? [],
    );
    if (from === undefined || to === undefined || this.mistakes.count > before) return undefined;
    return { at: tree.at, name, from, to, flights, landings };
  }

  /** A key that has only one value. */
  private word<Word extends string>(tree: Tree, key: string, word: Word): Word | undefined {
    return this.value(tree, () => {
      if (this.read("text", tree, key) !== word)
        throw mistake(tree, `${key} can only be ${word}; write that, or leave it out`);
      return word;
    });
  }

  /** Nothing if it is left out, or is wrong. */
  private value<T>(tree: Tree | undefined, read: (tree: Tree) => T): T | undefined {
    return tree && this.mistakes.attempt(() => read(tree));
  }

  private each<T>(list: Tree | undefined, read: (item: Tree, index: number) => T | undefined): T[] {
    return this.flatItems(list)
      .map((item, index) => this.mistakes.attempt(() => read(item, index)))
      .filter((item) => item !== undefined);
  }

  private lacks(tree: Tree, message: string): undefined {
    if (!this.misspelt.has(tree)) this.mistakes.add(mistake(tree, message));
  }
}
