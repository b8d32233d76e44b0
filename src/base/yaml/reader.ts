import { type FloornavError, naming, quote, requireCount, requireNonNegative, requirePositive } from "../errors.js";
import { suggest } from "../suggest.js";
import { parseDecimal } from "../text.js";
import { mistake, type Tree, toPlain } from "./tree.js";
import { isUnsupportedKey, isUnsupportedType } from "./unsupported.js";

type Pair = readonly [x: number, y: number];

/** What each kind of parameter is read as. */
interface Kinds {
  number: number;
  positive: number;
  nonNegative: number;
  count: number;
  whole: number;
  /** A number above 0, or text such as auto. */
  scale: number | string;
  text: string;
  flag: boolean;
  colour: string;
  point: Pair;
  /** Given by position, these take all the rest. */
  points: Pair[];
  numbers: number[];
  texts: string[];
  trees: Tree[];
  tree: Tree;
}

type Kind = keyof Kinds;
/** Parameters in their positional order. A `?` makes one optional. */
export type Signature = Readonly<Record<string, Kind | `${Kind}?`>>;
type Arguments<S extends Signature> = {
  readonly [Name in keyof S]: S[Name] extends `${infer K extends Kind}?` ? Kinds[K] | undefined : Kinds[S[Name] & Kind];
};

/** A `{type, parameters}` that has been checked. It is plain data, so that it can travel to a worker. */
export interface Thing {
  readonly type: string;
  readonly args: Readonly<Record<string, unknown>>;
}

export interface TypeEntry {
  readonly signature: Signature;
  /** Other names for parameters. */
  readonly synonyms?: Readonly<Record<string, string>>;
  /** A shorter list that is read in another order than the signature's. */
  readonly order?: (count: number) => readonly string[] | undefined;
}

/** A key as it is compared: its case, dashes and underscores do not count. */
export const loose = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

/** Reads typed values from trees. Every mistake is an error with its line. */
export class Reader {
  /** @param resolve Gives a variable's value for its definition, and any other tree as it is. */
  constructor(readonly resolve: (tree: Tree) => Tree) {}

  isEmpty(tree: Tree | undefined): boolean {
    const value = tree && this.resolve(tree);
    return !value || (value.kind === "scalar" && value.value === null);
  }

  /** A map's values by key. Empty values are left out, and keys that start with `_` are ignored. */
  fields<K extends string>(
    tree: Tree,
    keys: readonly K[],
    what: string,
    synonyms: Readonly<Record<string, string>> = {},
    advice: Readonly<Record<string, string>> = {},
  ): Partial<Record<K, Tree>> {
    const map = this.resolve(tree);
    const fields: Partial<Record<K, Tree>> = {};
    if (this.isEmpty(map)) return fields;
    if (map.kind !== "map")
      throw mistake(map, `${what} must be a map with the keys ${keys.join(", ")}, not ${quote(toPlain(map))}`);
    for (const [name, entry] of map.entries) {
      if (name.startsWith("_")) continue;
      const meant = Object.entries(synonyms).find(([synonym]) => loose(synonym) === loose(name))?.[1] ?? name;
      const key = keys.find((candidate) => loose(candidate) === loose(meant));
      const refuse = (message: string): void => this.refuseKey(mistake(entry, message), map);
      if (key === undefined && isUnsupportedKey(name))
        refuse(`Alchemist's key ${quote(name)} is unsupported in ${what}; remove it`);
      else if (key === undefined) {
        const hint = Object.entries(advice).find(([known]) => loose(known) === loose(name))?.[1];
        refuse(`unknown key ${quote(name)} in ${what}; ${hint ?? suggest(name, keys)}`);
      } else if (fields[key]) refuse(`${quote(name)} gives ${key} a second time; remove one`);
      else if (!this.isEmpty(entry.value)) fields[key] = entry.value;
    }
    return fields;
  }

  /** A reader that gathers mistakes goes on to the map's next key. */
  protected refuseKey(error: FloornavError, _map: Tree): void {
    throw error;
  }

  /** A list's items; anything else is a list of one. */
  items(tree: Tree | undefined): readonly Tree[] {
    if (!tree || this.isEmpty(tree)) return [];
    const value = this.resolve(tree);
    return value.kind === "list" ? value.items : [value];
  }

  /** The same, with nested lists laid flat. */
  flatItems(tree: Tree | undefined): Tree[] {
    return this.items(tree).flatMap((item) =>
      this.resolve(item).kind === "list" ? this.flatItems(item) : this.isEmpty(item) ? [] : [item],
    );
  }

  /** One of some names. A Java package in front of it, as in Alchemist's files, is dropped. */
  name(tree: Tree, valid: readonly string[], what: string, strip = /^([a-z]\w*\.)+/): string {
    const written = this.read("text", tree, what);
    const name = written.replace(strip, "");
    if (valid.includes(name)) return name;
    if (isUnsupportedType(name))
      throw mistake(
        this.resolve(tree),
        `Alchemist's ${name} is unsupported as a ${what}; floornav has ${valid.join(", ")}`,
      );
    throw mistake(this.resolve(tree), `unknown ${what} ${quote(written)}; ${suggest(name, valid)}`);
  }

  /** A `{type, parameters}` of a catalogue, and its other keys. A bare name is a type with no parameters. */
  thing<K extends string = never>(
    tree: Tree,
    catalogue: Readonly<Record<string, TypeEntry>>,
    what: string,
    otherKeys: readonly K[] = [],
    strip?: RegExp,
  ): Thing & { rest: Partial<Record<K, Tree>>; at: string } {
    const value = this.resolve(tree);
    const fields =
      value.kind === "scalar"
        ? { type: value, parameters: undefined }
        : this.fields(value, ["type", "parameters", ...otherKeys], what);
    if (!fields.type) throw mistake(value, `${what} needs a type: one of ${Object.keys(catalogue).join(", ")}`);
    const type = this.name(fields.type, Object.keys(catalogue), `type of ${what.replace(/^(an?|the) /, "")}`, strip);
    const args = this.arguments(type, catalogue[type], fields.parameters, value);
    return { type, args, rest: fields as Partial<Record<K, Tree>>, at: value.at };
  }

  read<K extends Kind>(kind: K, tree: Tree, what: string): Kinds[K] {
    return this.readAny(kind, this.resolve(tree), what) as Kinds[K];
  }

  readParameter(signature: Signature, name: string, tree: Tree, what = name): unknown {
    return this.read(signature[name].replace("?", "") as Kind, tree, what);
  }

  private arguments(
    type: string,
    { signature, synonyms, order }: TypeEntry,
    parameters: Tree | undefined,
    owner: Tree,
  ): Record<string, unknown> {
    const names = Object.keys(signature);
    const given = parameters && this.resolve(parameters);
    let trees: Partial<Record<string, Tree>> = {};
    // What takes only a list of points takes one point as {x, y}.
    const isPoint = given?.kind === "map" && given.entries.has("x") && Object.values(signature).join() === "points";
    if (isPoint) trees[names[0]] = given;
    else if (given?.kind === "map") trees = this.fields(given, names, `the parameters of ${type}`, synonyms);
    else if (given) {
      const items = this.items(given);
      const places = order?.(items.length) ?? names;
      const rest = places.findIndex((name) => /^(points|texts|trees)/.test(signature[name]));
      if (rest < 0 && items.length > places.length)
        throw mistake(
          given,
          `${type} takes ${places.length > 0 ? `the parameters [${places.join(", ")}]` : "no parameters"}, but has ${items.length}`,
        );
      for (const [i, name] of places.slice(0, items.length).entries())
        trees[name] = i === rest ? { kind: "list", at: given.at, items: items.slice(i) } : items[i];
    }
    const args: Record<string, unknown> = {};
    for (const name of names) {
      const tree = trees[name];
      if (tree && !this.isEmpty(tree)) args[name] = this.readParameter(signature, name, tree, `${type}'s ${name}`);
      else if (!signature[name].endsWith("?"))
        throw mistake(given ?? owner, `${type} lacks its ${name}; its parameters are [${names.join(", ")}]`);
    }
    return args;
  }

  private readAny(kind: Kind, tree: Tree, what: string): unknown {
    const wrong = (wanted: string): Error => mistake(tree, `${what} must be ${wanted}, not ${quote(toPlain(tree))}`);
    switch (kind) {
      case "tree":
        return tree;
      case "trees":
        return this.items(tree);
      case "texts":
        return this.flatItems(tree).map((item) => this.read("text", item, what));
      case "numbers":
        return this.flatItems(tree).map((item) => this.read("number", item, what));
      case "point":
      case "points": {
        const points = this.points(tree, what);
        if (!points || points.length === 0 || (kind === "point" && points.length > 1))
          throw wrong(kind === "point" ? "[x, y]" : "pairs of x and y");
        return kind === "point" ? points[0] : points;
      }
    }
    if (tree.kind !== "scalar" || tree.value === null)
      throw wrong(kind === "text" || kind === "colour" ? "text" : "a single value");
    if (kind === "text" || (kind === "scale" && /^auto$|[:/=]/.test(tree.text))) return tree.text;
    if (kind === "flag")
      return this.name({ ...tree, text: tree.text.toLowerCase() }, ["true", "false"], `value of ${what}`) === "true";
    // Alchemist writes a colour as a number, 0xAARRGGBB.
    if (kind === "colour")
      return typeof tree.value === "number" && !/^\w{6}$/.test(tree.text)
        ? (tree.value & 0xffffff).toString(16).padStart(6, "0")
        : tree.text;

    const value = typeof tree.value === "number" ? tree.value : parseDecimal(tree.text);
    if (!(Math.abs(value) < 2 ** 53)) throw wrong("a number");
    if (kind === "whole" && !(Number.isInteger(value) && value >= 0)) throw wrong("a whole number of 0 or more");
    const check = {
      positive: requirePositive,
      scale: requirePositive,
      nonNegative: requireNonNegative,
      count: requireCount,
    }[kind as string];
    return check ? naming(tree.at, () => check(value, what)) : value;
  }

  /** From [x, y, x, y], [[x, y], [x, y]], {x, y} or "x,y". */
  private points(tree: Tree, what: string): Pair[] | undefined {
    const value = this.resolve(tree);
    if (value.kind === "scalar") {
      const [x, y, ...more] = value.text.split(",").map(parseDecimal);
      return Number.isFinite(x + y) && more.length === 0 ? [[x, y]] : undefined;
    }
    if (value.kind === "map") {
      const { x, y } = this.fields(value, ["x", "y"], what);
      return x && y && [[this.read("number", x, what), this.read("number", y, what)]];
    }
    const items = value.items.map(this.resolve);
    if (items.some((item) => item.kind !== "scalar" || item.text.includes(","))) {
      const parts = items.map((item) => this.points(item, what));
      const bad = parts.indexOf(undefined);
      if (bad >= 0)
        throw mistake(items[bad], `each point of ${what} must be [x, y], not ${quote(toPlain(items[bad]))}`);
      return (parts as Pair[][]).flat();
    }
    const numbers = items.map((item) => this.read("number", item, what));
    return numbers.length % 2 === 0
      ? Array.from({ length: numbers.length / 2 }, (_, k) => [numbers[2 * k], numbers[2 * k + 1]])
      : undefined;
  }
}

/** Ties a type's signature to what it makes, so that `make` sees its arguments with their types. */
export function defineType<const S extends Signature, Context extends unknown[], Made>(
  signature: S,
  make: (args: Arguments<S>, ...context: Context) => Made,
  more: Omit<TypeEntry, "signature"> = {},
): TypeEntry & { make(args: Thing["args"], ...context: Context): Made } {
  return { signature, make: make as (args: Thing["args"], ...context: Context) => Made, ...more };
}

export type Catalogue<Context extends unknown[], Made> = Readonly<
  Record<string, TypeEntry & { make(args: Thing["args"], ...context: Context): Made }>
>;
