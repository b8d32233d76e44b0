// An SVG's text as a tree of elements. Nothing that the text links to is loaded.
import { isUtf8 } from "node:buffer";
import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { FloornavError } from "../../base/errors.js";
import { damaged } from "../decode/limits.js";

export interface SvgElement {
  /** Without the prefix that the root has. Other programs' elements keep theirs. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: SvgElement;
  readonly children: SvgElement[];
  /** Its children and the words between them, in order. */
  readonly content: (SvgElement | string)[];
}

export interface SvgDocument {
  readonly root: SvgElement;
  /** In the file's order. */
  readonly elements: readonly SvgElement[];
  readonly byId: ReadonlyMap<string, SvgElement>;
  /** Whether an entity stands for elements. Those are not read. */
  readonly hasMarkupEntities: boolean;
}

/** Elements within elements. Drawing programs write a few dozen, and the stack holds some thousands. */
export const MOST_DEPTH = 256;
/** Characters that all uses of entities may come to. Illustrator names each style by one, which takes a few million. */
const MOST_EXPANDED = 50_000_000;

const INTERNAL_ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&[^\s&;]+;/g;

export function parseDocument(bytes: Buffer): SvgDocument {
  const text = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  const entities = new Entities(text);
  const xml = parseRoot(text, entities);
  const prefix = xml.name.slice(0, -"svg".length);
  const elements: SvgElement[] = [];
  const byId = new Map<string, SvgElement>();
  const adopt = (node: XmlElement, parent: SvgElement | undefined, depth: number): SvgElement => {
    if (depth > MOST_DEPTH) throw tooDeep();
    const name = node.name.startsWith(prefix) ? node.name.slice(prefix.length) : node.name;
    const element: SvgElement = { name, attributes: node.attributes, parent, children: [], content: [] };
    elements.push(element);
    if (node.attributes.id && !byId.has(node.attributes.id)) byId.set(node.attributes.id, element);
    for (const child of node.children) {
      if (child instanceof XmlText) element.content.push(child.text);
      if (!(child instanceof XmlElement)) continue;
      const adopted = adopt(child, element, depth + 1);
      element.children.push(adopted);
      element.content.push(adopted);
    }
    return element;
  };
  return { root: adopt(xml, undefined, 1), elements, byId, hasMarkupEntities: entities.holdsMarkup };
}

export function tooDeep(): FloornavError {
  return new FloornavError(`the SVG nests its elements more than ${MOST_DEPTH} deep; ungroup them, or export a PDF`);
}

/** What an element's `href` says, with or without a prefix such as `xlink:`. */
export function linkOf({ attributes }: SvgElement): string {
  const key = "href" in attributes ? "href" : Object.keys(attributes).find((name) => name.endsWith(":href"));
  return (key && attributes[key]?.trim()) || "";
}

/** The element of this file that `#id` or `url(#id)` names. */
export function targetOf({ byId }: SvgDocument, link: string): SvgElement | undefined {
  const [, bare, wrapped] = /^#(.+)$|^url\(\s*["']?#([^"')]+)/i.exec(link) ?? [];
  return byId.get(bare ?? wrapped?.trim());
}

function parseRoot(text: string, entities: Entities): XmlElement {
  try {
    const { root } = parseXml(text, { resolveUndefinedEntity: (reference) => entities.expand(reference) });
    if (root && /(^|:)svg$/.test(root.name)) return root;
    throw damaged("SVG", "it does not start with an svg element");
  } catch (error) {
    // The parser calls itself for each level.
    if (error instanceof RangeError) throw tooDeep();
    throw error instanceof XmlError ? damaged("SVG", error.message) : error;
  }
}

/** The entities that a file defines in its document type. One that names another file stands for nothing. */
class Entities {
  holdsMarkup = false;
  private readonly defined = new Map<string, string>();
  private readonly expanded = new Map<string, string>();
  private total = 0;

  constructor(text: string) {
    for (const [, name, double, single] of text.matchAll(INTERNAL_ENTITY))
      if (!this.defined.has(`&${name};`)) this.defined.set(`&${name};`, double ?? single);
  }

  expand(reference: string, depth = 0): string {
    if (depth > MOST_DEPTH) throw tooDeep();
    const value = this.expanded.get(reference) ?? this.valueOf(this.defined.get(reference) ?? "", depth);
    this.expanded.set(reference, value);
    this.total += value.length;
    if (this.total <= MOST_EXPANDED) return value;
    throw new FloornavError(
      `the SVG's entities come to more than ${MOST_EXPANDED.toLocaleString("en")} characters; save it as a plain SVG`,
    );
  }

  private valueOf(definition: string, depth: number): string {
    if (definition.includes("<")) {
      this.holdsMarkup = true;
      return "";
    }
    return definition.replace(REFERENCE, (inner) =>
      this.defined.has(inner)
        ? this.expand(inner, depth + 1)
        : (parseXml(`<a>${inner}</a>`, { ignoreUndefinedEntities: true }).root?.text ?? ""),
    );
  }
}
