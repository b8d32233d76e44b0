import { dirname } from "node:path";
import { FloornavError, quote, requireCount, requireNonNegative } from "../../base/errors.js";
import { type Mapping, mergeTrees, mistake, type Tree, TreeParser, toPlain } from "../../base/yaml/tree.js";
import { readTextFile } from "../../files/disk/read.js";
import { type Limits, readSeeds, readSpec, TOP_KEYS } from "./read-spec.js";
import type { RunSpec } from "./spec.js";
import { type Range, Variables } from "./variables.js";

export interface ScenarioOptions {
  /** YAML to merge over the file, in order. */
  overrides?: readonly string[];
  /** Ends each run at this many simulated seconds, if nothing has ended it sooner. */
  until?: number;
  /** Default 100,000. */
  maxRuns?: number;
  /** In one run. Default 5,000,000. */
  maxAgents?: number;
  /** How many values the YAML aliases may stand for in all. Default 1,000,000. */
  maxAliasValues?: number;
  /** @internal Changes what each run does, given the values of its batch variables. */
  adapt?(spec: RunSpec, values: readonly (number | string)[]): RunSpec;
}

/** What summary.csv says of each run, after its variables. */
export const SUMMARY_COLUMNS = ["status", "endTime", "deployed", "exited", "error"] as const;

/** A scenario file, and the runs that its batch variables make of it. The last variable changes fastest. */
export class Scenario {
  readonly runCount: number;
  /** The batch variables. */
  readonly names: readonly string[];
  /** Those of them that set a seed. */
  readonly seedNames: readonly string[];
  readonly folder: string;
  private readonly root: Tree;
  private readonly variables: Variables;
  private readonly ranges: readonly Range[];
  private readonly limits: Limits;
  private readonly adapt: ScenarioOptions["adapt"];
  private readonly warned = new Set<string>();

  constructor(
    readonly path: string,
    options: ScenarioOptions,
    private readonly warn: (message: string) => void,
  ) {
    const { overrides = [], until, maxRuns = 100_000, maxAgents = 5_000_000, maxAliasValues = 1_000_000 } = options;
    if (until !== undefined) requireNonNegative(until, "--until");
    this.limits = { maxAgents: requireCount(maxAgents, "--max-agents"), until };
    this.folder = dirname(path);
    this.adapt = options.adapt;
    const parser = new TreeParser(requireCount(maxAliasValues, "--max-alias-values"));
    const layers = [
      parser.parse(readTextFile(path, String), path),
      ...overrides.map((text) => parser.parse(text, "--override")),
    ].filter((layer, i) => i === 0 || toPlain(layer) !== null);
    for (const layer of layers)
      if (layer.kind !== "map")
        throw mistake(
          layer,
          `a scenario is a YAML map, with keys such as deployments and terminate, not ${quote(toPlain(layer))}`,
        );
    this.root = layers.reduce(mergeTrees);
    this.variables = new Variables(
      [...layers, this.root].map((layer) => (layer as Mapping).entries.get("variables")?.value),
      warn,
    );

    const swept = this.readBatch();
    this.names = swept.map(({ name }) => name);
    this.ranges = swept.map(({ range }) => range);
    this.runCount = this.ranges.reduce((product, { count }) => product * count, 1);
    if (this.runCount > requireCount(maxRuns, "--max-runs"))
      throw new FloornavError(
        `${path}: the sweep has ${this.runCount} runs, over the limit of ${maxRuns}; take larger steps, or raise --max-runs`,
      );
    for (const { name, range } of swept) {
      const labels = Array.from({ length: range.count }, (_, k) => labelOf(range.at(k)));
      if (new Set(labels).size < labels.length)
        throw mistake(range.usual, `the variable ${quote(name)} has a value twice; their runs would share a file`);
    }
    const inSeeds = new Set<string>();
    readSeeds(this.variables.reader(new Map(), inSeeds), (this.root as Mapping).entries.get("seeds")?.value);
    this.seedNames = this.names.filter((name) => inSeeds.has(name));
  }

  /** The batch variables' values in a run: numbers, or text. */
  valuesOf(run: number): (number | string)[] {
    return this.choose(run).map((tree) =>
      tree.kind === "scalar" && typeof tree.value === "number" ? tree.value : labelOf(tree),
    );
  }

  specOf(run: number): RunSpec {
    const chosen = new Map(this.choose(run).map((tree, k) => [this.names[k], tree]));
    const warnOnce = ({ at }: { at: string }, message: string): void => {
      if (!this.warned.has(message)) this.warn(`${at}: ${message}`);
      this.warned.add(message);
    };
    const spec = readSpec(this.root, this.variables.reader(chosen), warnOnce, this.limits);
    return this.adapt?.(spec, this.valuesOf(run)) ?? spec;
  }

  private choose(run: number): Tree[] {
    let stride = this.runCount;
    return this.ranges.map((range) => {
      stride /= range.count;
      return range.at(Math.floor(run / stride) % range.count);
    });
  }

  private readBatch(): { name: string; range: Range }[] {
    const reader = this.variables.reader(new Map());
    const { launcher } = reader.fields(this.root, TOP_KEYS, "the scenario");
    const { type, parameters } = launcher
      ? reader.fields(launcher, ["type", "parameters"], "the launcher")
      : { type: undefined, parameters: undefined };
    if (type) reader.name(type, ["DefaultLauncher"], "type of launcher");
    const batch = parameters && reader.fields(parameters, ["batch"], "the launcher's parameters").batch;
    const seen = new Set<string>();
    return (batch?.kind === "list" ? batch.items : batch ? [batch] : []).map((tree) => {
      const swept = this.variables.sweep(tree, reader);
      if (seen.has(swept.name)) throw mistake(tree, `the batch names ${quote(swept.name)} twice; remove one`);
      if (SUMMARY_COLUMNS.some((column) => column === swept.name))
        throw mistake(tree, `${quote(swept.name)} is a column of summary.csv; give the variable another name`);
      seen.add(swept.name);
      return swept;
    });
  }
}

function labelOf(tree: Tree): string {
  return tree.kind === "scalar" ? String(tree.value) : JSON.stringify(toPlain(tree));
}
