import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  type ScalarTag,
  type Tags,
  visit,
  type YAMLMap,
  YAMLSeq,
} from "yaml";
import { loose } from "../../base/yaml/reader.js";
import { BUILD_OPTION_SYNONYMS } from "../../meshing/building-file/build-options.js";
import { isSame, type Written } from "./written.js";

/** The lists that are written one item to a line. */
const LONG_LISTS = ["storeys", "edits", "accepted", "stairs", "flights", "landings"];

/** A number stays as it was typed: 007 may be a name. */
function keepingDigits(tags: Tags): Tags {
  return (tags as ScalarTag[]).map((tag) => {
    const { stringify } = tag;
    if (!stringify || !/:(int|float)$/.test(tag.tag)) return tag;
    return { ...tag, stringify: (node, ...rest) => node.source ?? stringify(node, ...rest) } satisfies ScalarTag;
  });
}

/**
 * Changes values in a YAML text, and leaves its comments, its order and its other keys. What an anchor shares is
 * copied to its aliases before it changes, so that a change holds in one place only.
 */
export class YamlPatch {
  private readonly document: Document;
  private readonly partedLists = new Set<YAMLSeq>();

  constructor(private readonly text: string) {
    this.document = parseDocument(text, { customTags: keepingDigits, uniqueKeys: false });
  }

  get root(): YAMLMap {
    return this.document.contents as YAMLMap;
  }

  toString(): string {
    return this.document.toString({ lineWidth: 0, flowCollectionPadding: false });
  }

  /** Writes the keys whose values differ. */
  update(map: YAMLMap, before: Written, after: Written): void {
    for (const key of Object.keys({ ...before, ...after })) {
      if (isSame(before[key], after[key])) continue;
      const pair = this.pairOf(map, key);
      if (after[key] === undefined && !map.has("<<")) {
        this.discard(pair?.value);
        map.items = map.items.filter((each) => each !== pair);
      } else if (pair) pair.value = this.changed(pair.value, before[key], after[key] ?? null, key);
      else {
        // A short value is easier to find above the long lists.
        const list = map.items.findIndex((each) => LONG_LISTS.includes(String(each.key)));
        const added = this.document.createPair(key, this.create(after[key] ?? null, key));
        map.items.splice(list < 0 || LONG_LISTS.includes(key) ? map.items.length : list, 0, added);
      }
    }
  }

  /** The list under a key, with its items laid flat as the file's reader has them, and safe to change. */
  list(map: YAMLMap, key: string): YAMLSeq {
    const pair = this.pairOf(map, key) ?? this.document.createPair(key, this.inherited(map, key));
    if (!map.items.includes(pair)) map.items.push(pair);
    const value = this.own(pair.value);
    const list = isSeq(value) ? value : new YAMLSeq();
    if (list !== value) list.items = [value];
    if (list.items.length === 0) list.flow = false;
    pair.value = list;
    this.giveFirstItsComment(list);
    for (let k = 0; k < list.items.length; )
      if (isMap(this.resolved(list.items[k]))) k++;
      else list.items.splice(k, 1, ...this.unwrapped(list.items[k], list));
    return list;
  }

  /** An item of a list, safe to change. */
  item(list: YAMLSeq, index: number): YAMLMap {
    list.items[index] = this.own(list.items[index]);
    return list.items[index] as YAMLMap;
  }

  /** Call before a node leaves the text. */
  discard(node: unknown): void {
    if (isNode(node)) visit(node, { Node: (_, inner) => void this.unshare(inner) });
  }

  create(value: unknown, key = ""): Node {
    const node = this.document.createNode(value, { aliasDuplicateObjects: false });
    visit(node, {
      Collection: (_, inner, path) => {
        const under = inner === node ? key : String((path.at(-1) as Pair).key);
        inner.flow = isMap(inner) ? !inner.has("plan") && !inner.has("flights") : !LONG_LISTS.includes(under);
      },
    });
    return node;
  }

  /** The parser gives the comment above a list's first item to the list, where it would outlive that item. */
  private giveFirstItsComment(list: YAMLSeq): void {
    const [first] = list.items;
    if (!list.commentBefore || !list.range || !isMap(first) || this.partedLists.has(list)) return;
    this.partedLists.add(list);
    const above = this.text.slice(0, list.range[0]).split("\n").slice(0, -1);
    const count = above.length - 1 - above.findLastIndex((line) => !/^\s*#/.test(line));
    const lines = list.commentBefore.split("\n");
    const own = lines.splice(Math.max(0, lines.length - count));
    first.commentBefore = [...own, first.commentBefore ?? []].flat().join("\n") || undefined;
    list.commentBefore = lines.join("\n") || undefined;
  }

  /** The items of a list within a list, or none for an empty item. Its comments pass to the outer list. */
  private unwrapped(item: unknown, outer: YAMLSeq): unknown[] {
    const node = this.own(item);
    if (!isNode(node)) return [];
    const comments = [outer.commentBefore, node.commentBefore, node.comment].filter(Boolean);
    outer.commentBefore = comments.join("\n") || undefined;
    return isSeq(node) ? node.items : [];
  }

  private changed(node: unknown, before: unknown, after: unknown, key?: string): unknown {
    if (isSame(before, after)) return node;
    const own = this.own(node);
    if (isSeq(own) && Array.isArray(before) && Array.isArray(after))
      if (own.items.length === after.length && before.length === after.length) {
        for (const k of after.keys()) own.items[k] = this.changed(own.items[k], before[k], after[k]);
        return own;
      }
    if (isMap(own) && [before, after].every((value) => value?.constructor === Object)) {
      this.update(own, before as Written, after as Written);
      return own;
    }
    this.discard(own);
    return withCommentsOf(own, this.create(after, key));
  }

  private pairOf(map: YAMLMap, key: string): Pair | undefined {
    const synonyms = Object.entries(BUILD_OPTION_SYNONYMS).flatMap(([synonym, meant]) =>
      meant === key ? synonym : [],
    );
    const names = [key, ...synonyms].map(loose);
    return map.items.find((pair) => isScalar(pair.key) && names.includes(loose(String(pair.key.value))));
  }

  /** A copy of what a map gets for a key through `<<`; null if nothing. */
  private inherited(map: YAMLMap, key: string): Node | null {
    const merged = this.resolved(map.get("<<", true));
    for (const source of (isSeq(merged) ? merged.items : [merged]).map((each) => this.resolved(each))) {
      if (!isMap(source)) continue;
      const pair = this.pairOf(source, key);
      const value = pair ? copyOf(pair.value as Node) : this.inherited(source, key);
      if (value) return value;
    }
    return null;
  }

  private resolved(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.document) : node;
  }

  private own(node: unknown): unknown {
    if (isAlias(node)) return withCommentsOf(node, copyOf(this.resolved(node) as Node));
    this.unshare(node);
    return node;
  }

  private unshare(node: unknown): void {
    if (!(isScalar(node) || isCollection(node)) || !node.anchor) return;
    visit(this.document, {
      Alias: (_, alias) =>
        alias.source === node.anchor && this.resolved(alias) === node ? withCommentsOf(alias, copyOf(node)) : undefined,
    });
    node.anchor = undefined;
  }
}

function copyOf(node: Node): Node {
  const copy = node.clone() as Node;
  visit(copy, { Value: (_, inner) => void Object.assign(inner, { anchor: undefined }) });
  return copy;
}

function withCommentsOf(old: unknown, node: Node): Node {
  if (!isNode(old)) return node;
  const { comment, commentBefore, spaceBefore } = old;
  return Object.assign(node, { comment, commentBefore, spaceBefore });
}
