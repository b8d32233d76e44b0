import { naming, quote } from "../../base/errors.js";
import { suggest } from "../../base/suggest.js";
import { type Catalogue, defineType, Reader } from "../../base/yaml/reader.js";
import { type Mapping, mistake, scalar, type Tree, toPlain } from "../../base/yaml/tree.js";
import { evaluateFormula, tidy } from "./formula.js";

/** A variable's values, which are made one at a time, so that a billion can be counted and refused. */
export interface Range {
  readonly count: number;
  readonly usual: Tree;
  at(index: number): Tree;
}

const RANGES: Catalogue<[Tree, Reader], Range> = {
  LinearVariable: defineType(
    { min: "number", step: "positive", max: "number", default: "number?" },
    ({ min, step, max, default: usual = min }, tree: Tree): Range => {
      if (max < min)
        throw mistake(
          tree,
          `LinearVariable's max, ${max}, is below its min, ${min}; by position the order is [min, step, max, default]`,
        );
      const decimals = Math.min(100, Math.max(decimalsOf(min), decimalsOf(step)));
      const at = (index: number): Tree => scalar(tidy(Number((min + index * step).toFixed(decimals))), tree.at);
      return { count: Math.floor((max - min) / step + 1e-9) + 1, usual: scalar(usual, tree.at), at };
    },
    { synonyms: { start: "min", end: "max", def: "default" } },
  ),
  GeometricVariable: defineType(
    { default: "number", min: "positive", max: "positive", samples: "count" },
    ({ default: usual, min, max, samples }, tree: Tree): Range => ({
      count: samples,
      usual: scalar(usual, tree.at),
      at: (index) => scalar(tidy(min * (max / min) ** (index / Math.max(1, samples - 1))), tree.at),
    }),
    { synonyms: { def: "default", maxSamples: "samples" } },
  ),
  ArbitraryVariable: defineType(
    { default: "tree", values: "trees" },
    ({ default: usual, values }, tree: Tree, reader: Reader): Range => {
      // By position the values are one list, or the rest of the parameters.
      const named = reader.resolve((tree as Mapping).entries.get("parameters")?.value as Tree).kind === "map";
      const list = (!named && values.length === 1 ? reader.items(values[0]) : values).map(reader.resolve);
      if (list.length === 0) throw mistake(tree, "ArbitraryVariable has no values");
      return { count: list.length, usual, at: (index) => list[index] };
    },
  ),
};

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** A scenario's variables. An alias of a definition stands for the variable's value. */
export class Variables {
  private readonly definitions = new Map<string, Tree>();
  private readonly nameOf = new Map<Tree, string>();
  private readonly ranges = new Map<string, Range>();
  /** The variables that some range's own parameters depend on. */
  private readonly underRanges = new Set<string>();
  /** The variables whose ranges have been begun, to catch one that needs itself. */
  private readonly reading = new Set<string>();
  private hasWarned = false;

  /** @param layers The `variables` of the file, of each override, and of all merged. Aliases may point into any. */
  constructor(
    layers: readonly (Tree | undefined)[],
    private readonly warn: (message: string) => void,
  ) {
    for (const layer of layers) {
      if (!layer || (layer.kind === "scalar" && layer.value === null)) continue;
      if (layer.kind !== "map") throw mistake(layer, "variables must be a map from names to definitions");
      for (const [name, { value }] of layer.entries) {
        this.definitions.set(name, value);
        if (!this.nameOf.has(value)) this.nameOf.set(value, name);
      }
    }
    const usual = this.valuesWith(new Map());
    for (const name of this.definitions.keys()) usual(name);
  }

  /** The values of the variable that `nameTree` names. A constant has one. */
  sweep(nameTree: Tree, reader: Reader): { name: string; range: Range } {
    const name = this.nameOf.get(nameTree) ?? reader.read("text", nameTree, "a batch variable");
    const definition = this.definitions.get(name);
    if (!definition)
      throw mistake(nameTree, `unknown batch variable ${quote(name)}; ${suggest(name, [...this.definitions.keys()])}`);
    if (this.underRanges.has(name))
      throw mistake(
        nameTree,
        `${quote(name)} sets the range of another variable, so it cannot be swept; use a formula`,
      );
    if (definition.kind === "map" && definition.entries.has("formula"))
      throw mistake(nameTree, `${quote(name)} is a formula; sweep the variables that it is made from`);
    return { name, range: this.ranges.get(name) ?? { count: 1, usual: definition, at: () => definition } };
  }

  /** A reader in which the chosen variables have these values, and the others their defaults. */
  reader(chosen: ReadonlyMap<string, Tree>, used?: Set<string>): Reader {
    return this.readerOf(this.valuesWith(chosen, used));
  }

  private readerOf(lookUp: (name: string) => Tree): Reader {
    return new Reader((tree) => {
      const name = this.nameOf.get(tree);
      return name === undefined ? tree : lookUp(name);
    });
  }

  private valuesWith(chosen: ReadonlyMap<string, Tree>, used?: Set<string>): (name: string) => Tree {
    const values = new Map<string, Tree>();
    const pending = new Set<string>();
    const lookUp = (name: string): Tree => {
      used?.add(name);
      if (!values.has(name)) {
        const definition = this.definitions.get(name) as Tree;
        if (pending.has(name)) throw mistake(definition, `the variable ${quote(name)} depends on itself`);
        pending.add(name);
        // A copy, so that a constant's value is not taken for an alias of it once more.
        values.set(name, { ...(chosen.get(name) ?? this.evaluate(name, definition, lookUp)) });
      }
      return values.get(name) as Tree;
    };
    return lookUp;
  }

  private evaluate(name: string, definition: Tree, lookUp: (name: string) => Tree): Tree {
    const original = this.nameOf.get(definition) as string;
    if (original !== name) return lookUp(original);
    if (definition.kind !== "map") return definition;
    if (definition.entries.has("formula")) {
      const { formula } = this.readerOf(lookUp).fields(
        { ...definition },
        ["formula", "language"],
        "a formula variable",
      );
      if (formula?.kind !== "scalar" || typeof formula.value !== "string")
        return formula ? this.readerOf(lookUp).resolve(formula) : scalar(null, definition.at);
      const names = [...this.definitions.keys()];
      return scalar(
        naming(formula.at, () => evaluateFormula(formula.text, names, (other) => toPlain(lookUp(other)))),
        formula.at,
      );
    }
    if (!definition.entries.has("type")) return definition;
    if (!this.ranges.has(name)) this.ranges.set(name, this.readRange(name, { ...definition }));
    return (this.ranges.get(name) as Range).usual;
  }

  private readRange(name: string, definition: Mapping): Range {
    if (this.reading.has(name)) throw mistake(definition, `the variable ${quote(name)} depends on itself`);
    this.reading.add(name);
    const reader = this.reader(new Map(), this.underRanges);
    const { type, args } = reader.thing(definition, RANGES, "a variable");
    const positional = reader.items(definition.entries.get("parameters")?.value).length === 4;
    if (type === "LinearVariable" && positional)
      this.warnOfOtherReading(name, args as Record<string, number>, definition);
    return RANGES[type].make(args, definition, reader);
  }

  /** Alchemist's guide gives [start, step, end, default], which is followed here; its code reads [default, min, max, step]. */
  private warnOfOtherReading(
    name: string,
    { min, step, max, default: usual }: Record<string, number>,
    { at }: Tree,
  ): void {
    if (this.hasWarned || usual <= 0 || step > max || (min === step && step === usual)) return;
    this.hasWarned = true;
    this.warn(
      `${at}: ${name} is read as [start, step, end, default], though Alchemist's code reads [default, min, max, step]; to be clear, write {min: ${min}, max: ${max}, step: ${step}, default: ${usual}}`,
    );
  }
}
