import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from "yaml";
import { FloornavError } from "../errors.js";
import { suggest } from "../suggest.js";

/** A YAML value, with `at`, the file and line that it came from. An alias is the same object as its anchor. */
export type Tree = Scalar | List | Mapping;

interface Scalar {
  readonly kind: "scalar";
  readonly at: string;
  readonly value: string | number | boolean | null;
  /** As it was written: 007 for the number 7. */
  readonly text: string;
}

interface List {
  readonly kind: "list";
  readonly at: string;
  readonly items: readonly Tree[];
}

export interface Mapping {
  readonly kind: "map";
  readonly at: string;
  readonly entries: ReadonlyMap<string, { readonly at: string; readonly value: Tree }>;
}

export function scalar(value: Scalar["value"], at: string): Scalar {
  return { kind: "scalar", at, value, text: String(value ?? "") };
}

export function mistake({ at }: { at: string }, message: string): FloornavError {
  return new FloornavError(`${at}: ${message}`);
}

/** A place without its file, for messages that come when the run is put together. */
export function lineOf({ at }: { at: string }): string {
  return at.startsWith("--override") ? at : at.slice(at.lastIndexOf("line "));
}

/** Parses a file, and then any overrides, which may use its anchors. */
export class TreeParser {
  private readonly anchors = new Map<string, Tree>();
  private readonly sizes = new Map<Tree, number>();
  private aliased = 0;

  /** @param maxAliasValues How many values the aliases may stand for in all, were they written out. */
  constructor(
    private readonly maxAliasValues: number,
    private readonly remedy = "nest fewer, or raise --max-alias-values",
  ) {}

  parse(text: string, name: string): Tree {
    const lines = new LineCounter();
    const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, uniqueKeys: false });
    const place = (offset = 0): string => `${name}, line ${lines.linePos(offset).line}`;
    const [error] = document.errors;
    if (error) {
      const reason =
        error.code === "MULTIPLE_DOCS" ? "it holds more than one document; remove the second" : error.message;
      throw new FloornavError(`${place(error.pos[0])}: not valid YAML: ${reason}`);
    }
    return this.convert(document.contents, place, place(), 0);
  }

  private convert(node: unknown, place: (offset?: number) => string, near: string, depth: number): Tree {
    const at = (node as Node | null)?.range ? place((node as Node).range?.[0]) : near;
    if (depth > 100) throw mistake({ at }, "it is nested more than 100 deep");
    if (isAlias(node)) return this.follow(node.source, at);
    let tree: Tree;
    if (isSeq(node))
      tree = { kind: "list", at, items: node.items.map((item) => this.convert(item, place, at, depth + 1)) };
    else if (isMap(node)) {
      const own = new Map<string, { at: string; value: Tree }>();
      const merged = new Map<string, { at: string; value: Tree }>();
      for (const pair of node.items) {
        const key = this.convert(pair.key, place, at, depth + 1);
        if (key.kind !== "scalar") throw mistake(key, "a key must be plain text");
        const value = this.convert(pair.value, place, key.at, depth + 1);
        if (own.has(key.text)) throw mistake(key, `the key "${key.text}" occurs twice; remove one`);
        if (key.text !== "<<") own.set(key.text, { at: key.at, value });
        else
          for (const source of value.kind === "list" ? value.items : [value]) {
            if (source.kind !== "map") throw mistake(key, "<< merges maps, and this is not one");
            for (const [name, entry] of source.entries) if (!merged.has(name)) merged.set(name, entry);
          }
      }
      tree = { kind: "map", at, entries: new Map([...merged, ...own]) };
    } else if (isScalar(node) && node.value !== null) {
      const value = typeof node.value === "object" ? String(node.source) : (node.value as Scalar["value"]);
      tree = { kind: "scalar", at, value, text: typeof value === "string" ? value : String(node.source ?? value) };
    } else tree = scalar(null, at);
    const anchor = (node as Node | null)?.anchor;
    if (anchor) this.anchors.set(anchor, tree);
    return tree;
  }

  private follow(anchor: string, at: string): Tree {
    const tree = this.anchors.get(anchor);
    if (!tree)
      throw mistake(
        { at },
        `the alias *${anchor} has no anchor &${anchor} above it; ${suggest(anchor, [...this.anchors.keys()])}`,
      );
    this.aliased += this.sizeOf(tree);
    if (this.aliased > this.maxAliasValues)
      throw mistake({ at }, `aliases stand for more than the limit of ${this.maxAliasValues} values; ${this.remedy}`);
    return tree;
  }

  private sizeOf(tree: Tree): number {
    if (tree.kind === "scalar") return 1;
    const children = tree.kind === "list" ? tree.items : [...tree.entries.values()].map(({ value }) => value);
    const size = this.sizes.get(tree) ?? children.reduce((sum, child) => sum + this.sizeOf(child), 1);
    this.sizes.set(tree, size);
    return size;
  }
}

/** Maps merge key by key, though a new `type` drops the old one's parameters. Anything else replaces what was there. */
export function mergeTrees(base: Tree | undefined, over: Tree): Tree {
  if (base?.kind !== "map" || over.kind !== "map") return over;
  const [oldType, newType] = [base, over].map((map) => (map.entries.get("type")?.value as Scalar | undefined)?.text);
  const entries = new Map(base.entries);
  if (oldType !== undefined && newType !== undefined && oldType !== newType) entries.delete("parameters");
  for (const [key, { at, value }] of over.entries)
    entries.set(key, { at, value: mergeTrees(entries.get(key)?.value, value) });
  return { kind: "map", at: base.at, entries };
}

export function toPlain(tree: Tree): unknown {
  if (tree.kind === "scalar") return tree.value;
  return tree.kind === "list"
    ? tree.items.map(toPlain)
    : Object.fromEntries([...tree.entries].map(([key, { value }]) => [key, toPlain(value)]));
}
