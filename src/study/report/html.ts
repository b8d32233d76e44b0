import { escapeMarkup } from "../../base/markup.js";

/** Text that is markup already. Any other text that goes into a page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Part = Markup | string | number | false | null | undefined | readonly Part[];

/** A template whose values stay text, unless they are `Markup`. False, null and undefined leave nothing. */
export function html(strings: TemplateStringsArray, ...values: readonly Part[]): Markup {
  return new Markup(strings.reduce((text, string, k) => text + textOf(values[k - 1]) + string));
}

/** Keeps each number on one line with its unit. */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=(?:s|m|min|px)\b)|(?<=±) /g, "\u00a0");
}

/** Advice, with the options and commands in it set as code. */
export function withCode(remedy: string): Markup {
  return new Markup(html`${remedy}`.text.replace(/--[a-z-]+( \d+\b)?|floornav edit/g, "<code>$&</code>"));
}

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(textOf).join("");
  return part === false || part === null || part === undefined ? "" : escapeMarkup(String(part));
}
