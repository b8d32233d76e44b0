import { FloornavError } from "../../base/errors.js";
import { parseDecimal, plural } from "../../base/text.js";
import { POPULATIONS, type PopulationName } from "../../crowd/environment/populations.js";
import { unitOf } from "../../graph/wording.js";
import { readDelay } from "../../study/findings/delays.js";
import { element } from "../../viewer/dom.js";
import type { Building } from "../model/building.js";
import { parseCount } from "../model/lengths.js";
import type { StudyNews, StudyTerms } from "../model/protocol.js";
import type { Workshop } from "../model/workshop.js";
import type { Field } from "../tools/tool.js";
import { attempt, make } from "./controls.js";
import { requireFieldsTaken } from "./fields.js";
import { ask } from "./question.js";
import type { Saving } from "./saving.js";
import { study } from "./server-link.js";

type Term = Omit<Field, "value" | "set"> & { read(text: string): StudyTerms };

const TERMS: readonly Term[] = [
  { label: "People", placeholder: "a number, or a density such as 0.1/m²", read: readCrowd },
  {
    label: "Population",
    choices: [...new Set(["design", ...POPULATIONS])].map((name) => [name, name]),
    read: (name) => ({ population: name as PopulationName }),
  },
  {
    label: "Delay",
    placeholder: "none; or 30, 10-40, office, hotel…",
    unit: "s",
    read: readDelayField,
  },
  { label: "Runs", placeholder: "20", read: (text) => ({ runs: parseCount(text, 1) }) },
  {
    label: "Exits",
    choices: [
      ["open", "all open"],
      ["each", "all open, and then each closed in turn"],
    ],
    read: (choice) => ({ eachExitClosed: choice === "each" }),
  },
];

/** A study speaks of the command's options, which have other names here. */
const FLAGS: Readonly<Record<string, string>> = {
  "--people or --density": "People",
  "--people": "People",
  "--density": "People",
  "--runs": "Runs",
  "--scale": "the scale",
};

function readCrowd(text: string): StudyTerms {
  const [, digits] = /^(.*)(?:\/|per)\s*m\^?[2²]\s*$/i.exec(text) ?? [];
  if (digits === undefined) return { people: parseCount(text, 0) };
  const density = parseDecimal(digits.trim().replace(",", "."));
  if (density >= 0) return { density };
  throw new FloornavError("give a density of 0 or more, such as 0.1/m²");
}

function inPageWords(error: unknown): never {
  if (!(error instanceof FloornavError)) throw error;
  const advised = error.message.replace(/add one with --exit .*/, "or add an exit").replace(" in floornav edit", "");
  throw new FloornavError(advised.replace(new RegExp(Object.keys(FLAGS).join("|"), "g"), (flag) => FLAGS[flag]));
}

function readDelayField(text: string): StudyTerms {
  try {
    return text.trim() && readDelay(text) ? { delay: text } : {};
  } catch (error) {
    throw error instanceof FloornavError ? new FloornavError(error.message.replace("--delay ", "")) : error;
  }
}

/** The Evacuate button: it asks for the terms, saves, follows the study, and shows its report. */
export class Study {
  /** What each field held the last time. */
  private readonly typed = TERMS.map(({ choices }) => choices?.[0][0] ?? "");
  /** The building that the last report is of. */
  private studied?: Building;

  /** @param folder Where the server writes it. */
  constructor(
    private readonly shop: Workshop,
    private readonly saving: Saving,
    private readonly folder: string,
  ) {
    element("evacuate").onclick = () => attempt(() => this.ask());
    element("report").onclick = () => this.showReport();
    shop.onChange(() => this.showButton());
  }

  private get isStale(): boolean {
    return this.studied !== this.shop.building;
  }

  private showButton(): void {
    Object.assign(element("report"), {
      hidden: !this.studied,
      className: this.isStale ? "stale" : "",
      textContent: this.isStale ? "Last report (out of date)" : "Last report",
    });
  }

  private ask(): void {
    requireFieldsTaken();
    this.requireReady();
    const given: StudyTerms[] = [];
    const fields = TERMS.map(({ read, ...field }, k): Field => {
      const set = (text: string): void => {
        given[k] = read(text);
        this.typed[k] = text;
      };
      return { ...field, value: this.typed[k], set };
    });
    const [bar, status] = [make("progress", { ariaLabel: "The study" }), make("span", { role: "status" })];
    const progress = make("div", { id: "progress", hidden: true }, bar, status);
    const show = (news: StudyNews): void => {
      progress.hidden = false;
      bar.removeAttribute("value");
      if (news.stage === "running") bar.value = news.done / news.total;
      status.textContent =
        news.stage === "running"
          ? `${Math.floor(news.done)} of ${plural(news.total, "run")}`
          : news.stage === "reading"
            ? "Reading the plans…"
            : "Writing the report…";
    };
    const act = async (signal: AbortSignal): Promise<void> => {
      const { building } = this.shop;
      const revision = await this.saving.save(() => attempt(() => this.ask()));
      if (!revision) return;
      show({ stage: "reading", done: 0, total: 0 });
      try {
        await study({ revision, terms: Object.assign({}, ...given) }, signal, show).catch(inPageWords);
      } finally {
        progress.hidden = true;
      }
      this.studied = building;
      // After this dialog has closed, so that the focus comes back to the button in the end.
      setTimeout(() => this.showReport());
    };
    const { trapped, severeCount, building } = this.shop;
    const guessed = building.storeys.find((_, k) => this.shop.scaleOriginOf(k).from === "doors");
    const warnings = [
      severeCount > 0 && `The report will be provisional, with ${plural(severeCount, "severe doubt")}.`,
      guessed && `The scale of “${guessed.name}” is a guess, and the times rest on it. Check it with Scale (S).`,
    ].flatMap((warning) => (warning ? [make("p", { className: "warning" }, warning)] : []));
    const { size } = trapped;
    const text = [
      `This saves the building, and writes the study into the folder “${this.folder}”, in place of any earlier one.`,
      "People are spread over the rooms that have no number of their own.",
      size > 0 ? `Those in the ${plural(size, "room")} with no way out count as trapped.` : "",
    ].join(" ");
    ask({ title: "Evacuate", text, fields, answers: [{ label: "Save and evacuate", act }] }, ...warnings, progress);
  }

  private requireReady(): void {
    const { building, built, graph } = this.shop;
    const unscaled = building.storeys.find((_, k) => unitOf(this.shop.viewOf(k).graph) !== "m");
    if (unscaled) throw new FloornavError(`a study needs metres; set the scale of “${unscaled.name}” with Scale (S)`);
    if (graph.exits.length === 0)
      throw new FloornavError("there is no exit yet; see the first doubt, or make one with Exit (E)");
    if (built.faults.size > 0)
      throw new FloornavError("an edit does not work; move or delete those that the doubts mark with “!”");
  }

  /** In the page, as a browser would block a window that opens this long after the click. */
  private showReport(): void {
    this.showButton();
    const stale = this.isStale
      ? [make("b", {}, "This report is older than your edits. Evacuate makes a new one.")]
      : [];
    const frame = make("iframe", { src: "report.html", title: "The report" });
    frame.sandbox.add("allow-scripts");
    const dialog = make(
      "dialog",
      { id: "report-view", ariaLabel: "The report", onclose: () => dialog.remove() },
      make(
        "div",
        { className: "buttons" },
        ...stale,
        make("span", {}, `The report and its tables are in the folder “${this.folder}”.`),
        make("a", { href: "report.html", target: "_blank" }, "Open it in a tab"),
        make("button", { type: "button", autofocus: true, onclick: () => dialog.close() }, "Back to the plan"),
      ),
      frame,
    );
    document.body.append(dialog);
    dialog.showModal();
  }
}
