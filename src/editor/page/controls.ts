// Buttons, lists and notices. Text goes into the page as text only.
import { FloornavError, messageOf } from "../../base/errors.js";
import { element } from "../../viewer/dom.js";

const NOTICE_SECONDS = { done: 5, refusal: 10 };
let noticeTimer = 0;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function sentence(text: string): string {
  return text.replace(/^\p{Ll}(?!\S*[./\\])/u, (first) => first.toUpperCase()).replace(/[^.?!…]$/, "$&.");
}

export function explain(error: unknown): string {
  return sentence(error instanceof FloornavError ? error.message : `${messageOf(error)} (a fault in floornav)`);
}

export function say(text: string, kind: keyof typeof NOTICE_SECONDS = "done"): void {
  const notice = element("notice");
  Object.assign(notice, { textContent: text, className: kind });
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), 1000 * NOTICE_SECONDS[kind]);
}

/** Does what the user asked for, and says so if it is refused. */
export function attempt(work: () => unknown): void {
  const refuse = (error: unknown): void => say(explain(error), "refusal");
  try {
    const result = work();
    if (result instanceof Promise) result.catch(refuse);
  } catch (error) {
    refuse(error);
  }
}

export function button(label: string, act: () => unknown, className = ""): HTMLButtonElement {
  return make("button", { type: "button", className, onclick: () => attempt(act) }, label);
}

export function swatchOf(colour: string): HTMLElement {
  const swatch = make("i");
  swatch.style.background = colour;
  return swatch;
}

/** Fills a list anew if what it shows has changed, and keeps the focus at its place in it. */
export function refill(list: HTMLElement, content: unknown, items: () => HTMLElement[]): void {
  const key = JSON.stringify(content);
  if (list.dataset.shown === key) return;
  list.dataset.shown = key;
  const focused = [...list.children].findIndex((item) => item.contains(document.activeElement));
  list.replaceChildren(...items());
  if (focused < 0) return;
  const item = (list.children[focused] ?? list.lastElementChild) as HTMLElement | null;
  (item?.querySelector<HTMLElement>("button") ?? item ?? element<HTMLElement>("map")).focus({ preventScroll: true });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
