import { FloornavError, naming } from "../../base/errors.js";
import type { Field } from "../tools/tool.js";
import { explain, make, say, swatchOf } from "./controls.js";

type Input = HTMLInputElement | HTMLSelectElement;

export function inputFor(field: Field): { row: HTMLElement; input: Input } {
  const { label, value, choices, placeholder = "", unit, swatch } = field;
  const input = choices
    ? make("select", {}, ...choices.map(([each, name]) => make("option", { value: each }, name)))
    : make("input", { placeholder, autocomplete: "off", spellcheck: false });
  Object.assign(input, { value, ariaLabel: label });
  const caption = make("span", {}, ...(swatch ? [swatchOf(swatch)] : []), label);
  const row = make("label", { className: "field" }, caption, input, make("small", {}, unit ?? ""));
  return { row, input };
}

/** Refuses to go on while a field in `place` holds text that was refused, and puts the caret there. */
export function requireFieldsTaken(place: ParentNode = document): void {
  const input = place.querySelector<Input>('[aria-invalid="true"]');
  if (!input) return;
  input.focus();
  throw new FloornavError(`${input.validationMessage} Correct that first, or press Esc to drop it`);
}

/**
 * Fields that take effect as they are left. Text that is refused stays, with the reason, until it is corrected or Esc
 * drops it. The inputs are made anew only for other labels, so the focus stays put.
 */
export class LiveFields {
  private subject = "";
  private shape = "";
  private fields: readonly Field[] = [];
  private inputs: Input[] = [];
  private readonly refusal = make("p", { className: "refusal", role: "alert" });

  constructor(
    private readonly place: HTMLElement,
    private readonly changed: () => void,
  ) {}

  show(subject: string, fields: readonly Field[]): void {
    const shape = JSON.stringify(fields.map(({ label, choices, unit }) => [label, choices, unit]));
    const [before, isOther] = [this.fields, subject !== this.subject];
    Object.assign(this, { subject, fields });
    if (shape !== this.shape) this.remake(shape);
    else
      for (const [k, { value, placeholder = "" }] of fields.entries()) {
        if (isOther || value !== before[k].value) this.reset(k);
        this.inputs[k].setAttribute("placeholder", placeholder);
      }
  }

  private remake(shape: string): void {
    this.shape = shape;
    // Taking a field out of the page must not set it on the next subject.
    for (const input of this.inputs) input.onchange = null;
    const made = this.fields.map(inputFor);
    this.inputs = made.map(({ input }, k) =>
      Object.assign(input, {
        onchange: () => this.set(k),
        onkeydown: ({ key }: KeyboardEvent) => key !== "Escape" || this.drop(k),
      }),
    );
    this.refusal.textContent = "";
    this.place.replaceChildren(...made.map(({ row }) => row), this.refusal);
  }

  private async set(index: number): Promise<void> {
    const [input, { label, value, set }] = [this.inputs[index], this.fields[index]];
    try {
      // Most are done at once, and the click that left the field must find them so.
      const work = input.value === value ? undefined : naming(label, () => set(input.value));
      if (work instanceof Promise) await work;
      this.changed();
      if (this.inputs[index] === input) this.reset(index);
    } catch (error) {
      say(explain(error), "refusal");
      if (this.inputs[index] !== input) return;
      if (input instanceof HTMLSelectElement) this.reset(index);
      else this.mark(input, explain(error));
    }
  }

  private drop(index: number): void {
    this.reset(index);
    document.getElementById("map")?.focus();
  }

  private reset(index: number): void {
    this.inputs[index].value = this.fields[index].value;
    this.mark(this.inputs[index], "");
  }

  private mark(input: Input, reason: string): void {
    input.setCustomValidity(reason);
    input.ariaInvalid = String(reason !== "");
    this.refusal.textContent = this.inputs.map((each) => each.validationMessage).find(Boolean) ?? "";
  }
}
