import { element } from "../../viewer/dom.js";
import type { Building } from "../model/building.js";
import { fileText } from "../model/file-text.js";
import type { Calls, Opened, Revision } from "../model/protocol.js";
import type { Workshop } from "../model/workshop.js";
import { attempt, download, say, sentence } from "./controls.js";
import { requireFieldsTaken } from "./fields.js";
import { ask } from "./question.js";
import { call, ServerStopped, watchServer } from "./server-link.js";

/** Keeps track of what is on disk, and gets the edits there, or else into a download. */
export class Saving {
  private revision: Revision;
  /** The building that leaving the page would not lose. */
  private kept: Building;
  private isOnDisk: boolean;
  /** Saves take turns, as each must name the revision that the last one left. */
  private last: Promise<unknown> = Promise.resolve();

  /** @param asWritten What the opened text says, before any of the command's options. */
  constructor(
    private readonly shop: Workshop,
    private readonly opened: Opened,
    private readonly asWritten: Building,
  ) {
    this.revision = opened.revision;
    this.kept = shop.building;
    this.isOnDisk = opened.revision !== null && this.text === opened.text;
    element("save").onclick = () => attempt(() => this.save());
    element("download").onclick = () => attempt(() => this.download());
    addEventListener("beforeunload", (event) => shop.building !== this.kept && event.preventDefault());
    watchServer((isRunning) => this.showServer(isRunning));
    shop.onChange(() => this.show());
    this.show();
  }

  /**
   * Gives the new revision, or null if the file has changed on disk. The user is then asked, and `then` follows if it is
   * written after all.
   */
  async save(then?: () => void): Promise<Revision> {
    requireFieldsTaken();
    const { isSaved, revision } = await this.write();
    if (isSaved) return revision;
    const { name } = this.opened;
    const answers = [
      { label: "Download my version", act: () => this.download() },
      {
        label: "Overwrite it",
        act: async () => {
          this.revision = revision;
          if (await this.save(then)) setTimeout(() => then?.());
        },
      },
    ];
    const discard = (): void => {
      this.kept = this.shop.building;
      location.reload();
    };
    if (this.revision === null)
      ask({
        title: `${name} is there already`,
        text: "This page did not start from it. Overwriting loses what it says.",
        answers,
      });
    else
      ask({
        title: `${name} has changed on disk`,
        text: "It was changed outside this page. Overwriting it loses that change, and opening it loses yours.",
        answers: [...answers, { label: "Open it instead", act: discard }],
      });
    return null;
  }

  private write(): Promise<Calls["save"][1]> {
    const turn = this.last.then(async () => {
      const { building, built } = this.shop;
      const { isSaved, revision } = await call("save", { text: this.text, revision: this.revision });
      if (!isSaved) return { isSaved, revision };
      Object.assign(this, { revision, kept: building, isOnDisk: true });
      this.show();
      const [fault] = built.faults.values();
      if (fault) say(`Saved, but floornav build will refuse it. ${sentence(fault)}`, "refusal");
      else say(`Saved ${this.opened.name}.`);
      return { isSaved, revision };
    });
    this.last = turn.catch((error) => error instanceof ServerStopped && this.showServer(false));
    return turn;
  }

  private get text(): string {
    return fileText(this.opened.text, this.asWritten, this.shop.building);
  }

  private download(): void {
    download(this.opened.name.replace(/^.*[\\/]/, ""), this.text);
  }

  private showServer(isRunning: boolean): void {
    element("stopped").hidden = isRunning;
  }

  private show(): void {
    const isChanged = this.shop.building !== this.kept;
    element("state").textContent = isChanged ? "Unsaved changes" : this.isOnDisk ? "Saved" : "Not saved yet";
    element("state").className = isChanged ? "unsaved" : "";
    document.title = `${isChanged ? "• " : ""}${this.opened.name} – floornav`;
  }
}
