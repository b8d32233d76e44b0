// What the attributes, the style sheets and the `style` attribute say of each element, by CSS's order of precedence.
import { type CssRuleAST, CssTypes, parse as parseCss } from "@adobe/css-tools";
import { compile, type Options } from "css-select";
import { parse as parseSelector, type Selector, SelectorType } from "css-what";
import type { SvgDocument, SvgElement } from "./document.js";

/** Properties and their values, as written. */
export type Declared = Readonly<Record<string, string | undefined>>;

interface Block {
  readonly normal: Declared;
  readonly important: Declared;
}

interface Rule extends Block {
  readonly matches: (element: SvgElement) => boolean;
  readonly specificity: number;
  readonly order: number;
}

const ADAPTER: Options<SvgElement, SvgElement>["adapter"] = {
  isTag: (_node): _node is SvgElement => true,
  getAttributeValue: (element, name) => element.attributes[name],
  hasAttrib: (element, name) => name in element.attributes,
  getChildren: (element) => element.children,
  getName: (element) => element.name,
  getParent: (element) => element.parent ?? null,
  getSiblings: (element) => element.parent?.children ?? [element],
  getText: wordsIn,
  removeSubsets: (elements) => elements,
};

const IMPORTANT = /!\s*important$/i;
/** The `font` shorthand ends in a size, perhaps a line height, and the families. */
const FONT = /(?:^|\s)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(.+)$/i;

export class Cascade {
  /** By the id, class or name that an element must have to match, as a sheet may have thousands of rules. */
  private readonly rules = new Map<string, Rule[]>();
  private readonly inline = new Map<string, Block>();
  private readonly known = new Map<SvgElement, Declared>();

  constructor({ elements }: SvgDocument) {
    const sheets = elements.filter(({ name }) => name === "style");
    for (const [order, rule] of sheets.flatMap((sheet) => rulesIn(wordsIn(sheet))).entries())
      for (const selector of rule.selectors) this.add(selector, blockOf(rule), order);
  }

  of(element: SvgElement): Declared {
    const { id, class: classes = "", style } = element.attributes;
    if (this.rules.size === 0 && !style) return element.attributes;
    const known = this.known.get(element);
    if (known) return known;
    const blocks: Block[] = ["*", element.name, `#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)]
      .flatMap((key) => this.rules.get(key) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
    if (style) blocks.push(this.inlineBlock(style));
    const layers = [...blocks.map(({ normal }) => normal), ...blocks.map(({ important }) => important)];
    const declared: Declared = Object.assign({}, element.attributes, ...layers);
    this.known.set(element, declared);
    return declared;
  }

  private inlineBlock(style: string): Block {
    const block = this.inline.get(style) ?? blockOf(rulesIn(`a{${style}}`)[0]);
    this.inline.set(style, block);
    return block;
  }

  private add(selector: string, block: Block, order: number): void {
    try {
      const [parts] = parseSelector(selector);
      const matches = compile(selector, { adapter: ADAPTER, xmlMode: true });
      const key = keyOf(parts);
      const rules = this.rules.get(key) ?? [];
      rules.push({ ...block, matches, order, specificity: parts.reduce((sum, part) => sum + weightOf(part), 0) });
      this.rules.set(key, rules);
    } catch {
      // CSS asks that a selector which is not understood match nothing.
    }
  }
}

function wordsIn({ content }: SvgElement): string {
  return content.filter((part) => typeof part === "string").join("");
}

/** Without `@import`, `@media` and the like. */
function rulesIn(css: string): CssRuleAST[] {
  return parseCss(css, { silent: true }).stylesheet.rules.filter((rule) => rule.type === CssTypes.rule);
}

function blockOf(rule: CssRuleAST | undefined): Block {
  const block: Record<keyof Block, Record<string, string>> = { normal: {}, important: {} };
  for (const declaration of rule?.declarations ?? []) {
    if (declaration.type !== CssTypes.declaration) continue;
    const into = IMPORTANT.test(declaration.value) ? block.important : block.normal;
    const [property, value] = [declaration.property.toLowerCase(), declaration.value.replace(IMPORTANT, "").trim()];
    const font = property === "font" && FONT.exec(value);
    if (font) [into["font-size"], into["font-family"]] = [font[1], font[2]];
    else into[property] = value;
  }
  return block;
}

/** `#id`, `.class` or a name, if the part is one of those. */
function simpleForm(part: Selector): string | undefined {
  if (part.type === SelectorType.Tag) return part.name;
  // css-what writes both as attributes, and marks them by this.
  if (part.type !== SelectorType.Attribute || part.ignoreCase !== "quirks") return undefined;
  return `${part.name === "id" ? "#" : "."}${part.value}`;
}

function keyOf(parts: Selector[]): string {
  return simpleForm(parts[parts.length - 1]) ?? "*";
}

function weightOf(part: Selector): number {
  if (simpleForm(part)?.startsWith("#")) return 1e6;
  if (part.type === SelectorType.Attribute || part.type === SelectorType.Pseudo) return 1e3;
  return part.type === SelectorType.Tag ? 1 : 0;
}
