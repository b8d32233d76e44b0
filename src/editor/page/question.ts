import { naming } from "../../base/errors.js";
import type { Question } from "../tools/tool.js";
import { explain, make } from "./controls.js";
import { inputFor } from "./fields.js";

/** Asks in a dialog, which stays open while an answer is at work, and shows a refusal. `more` goes under the fields. */
export function ask({ title, text, fields = [], answers }: Question, ...more: HTMLElement[]): void {
  const closed = new AbortController();
  const made = fields.map(inputFor);
  const refusal = make("p", { className: "refusal", role: "alert" });
  const buttons = answers.map(({ label }, k) => make("button", { className: k === 0 ? "primary" : "" }, label));
  const cancel = make("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const form = make(
    "form",
    {},
    make("h2", {}, title),
    make("p", {}, text ?? ""),
    make("div", { className: "fields" }, ...made.map(({ row }) => row)),
    ...more,
    refusal,
    make("div", { className: "buttons" }, ...buttons, cancel),
  );
  const dialog = make("dialog", { ariaLabel: title }, form);
  const setBusy = (isBusy: boolean): void => {
    for (const control of [...buttons, ...made.map(({ input }) => input)]) control.disabled = isBusy;
    form.ariaBusy = String(isBusy);
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    let blamed: HTMLElement | undefined;
    try {
      for (const [k, { input }] of made.entries()) {
        blamed = input;
        naming(fields[k].label, () => fields[k].set(input.value));
      }
      blamed = event.submitter ?? undefined;
      refusal.textContent = "";
      setBusy(true);
      await answers[Math.max(0, buttons.indexOf(event.submitter as HTMLButtonElement))].act(closed.signal);
      dialog.close();
    } catch (error) {
      refusal.textContent = explain(error);
      setBusy(false);
      blamed?.focus();
    }
  };
  dialog.onclose = () => {
    closed.abort();
    dialog.remove();
  };
  document.body.append(dialog);
  dialog.showModal();
}
