import { FloornavError } from "../../base/errors.js";
import { unitOf } from "../../graph/wording.js";
import { pictureScale } from "../../meshing/storeys/storey-plan.js";
import { element } from "../../viewer/dom.js";
import { freeName, newMark } from "../model/building.js";
import { parseCount } from "../model/lengths.js";
import { choiceOf } from "../model/protocol.js";
import { isCad } from "../model/scales.js";
import { readElevation } from "../model/sizes.js";
import type { Workshop } from "../model/workshop.js";
import type { Field } from "../tools/tool.js";
import { attempt, make, refill } from "./controls.js";
import { ask } from "./question.js";
import { call } from "./server-link.js";
import type { Toolbox } from "./toolbox.js";

/** In metres, and in door widths for a plan with no scale. */
const USUAL_RISE = { metres: 3, doors: 3.5 };

/** A button for each storey, the highest on top, as in a lift, and one that adds a storey from a file. */
export class StoreyButtons {
  private readonly chooser = element<HTMLInputElement>("storey-file");

  constructor(
    private readonly shop: Workshop,
    private readonly toolbox: Toolbox,
  ) {
    element("add-storey").onclick = () => this.add();
    this.chooser.onchange = () => {
      const [file] = this.chooser.files ?? [];
      this.chooser.value = "";
      if (file) attempt(() => this.askAbout(file));
    };
    shop.onChange(() => this.show());
    this.show();
  }

  add(): void {
    this.chooser.click();
  }

  step(way: 1 | -1): void {
    const { rising, shop } = this;
    shop.select(undefined, rising[rising.indexOf(shop.storey) + way] ?? shop.storey);
  }

  private get rising(): number[] {
    const { storeys } = this.shop.building;
    return [...storeys.keys()].sort((a, b) => storeys[a].elevation - storeys[b].elevation);
  }

  private askAbout(file: File): void {
    const { shop } = this;
    const { building, graph, view } = shop;
    const top = Math.max(...building.storeys.map(({ elevation }) => elevation));
    const rise = unitOf(graph) === "m" ? USUAL_RISE.metres : Math.round(USUAL_RISE.doors * view.doorWidth);
    const given: { name: string; elevation: number; page?: number } = { name: "", elevation: 0 };
    const field = (label: string, value: string, read: (text: string) => Partial<typeof given>): Field => ({
      label,
      value,
      set: (text) => void Object.assign(given, read(text)),
    });
    const readName = (text: string): Partial<typeof given> => {
      const name = text.trim();
      if (name === "" || [...building.storeys, ...building.stairs].some((each) => each.name === name))
        throw new FloornavError("give one that no other storey or stair has");
      return { name };
    };
    const height = field("Elevation", String(Number((top + rise).toPrecision(12))), (text) => ({
      elevation: readElevation(view, text),
    }));
    const fields = [
      field("Name", freeName(building, "level", building.storeys.length + 1), readName),
      { ...height, unit: unitOf(graph) },
      ...(/\.(pdf|tiff?)$/i.test(file.name) ? [field("Page", "", (text) => ({ page: parseCount(text, 1) }))] : []),
    ];
    const act = async (signal: AbortSignal): Promise<void> => {
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
      const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
      // The pictures of a set mostly share a scale and a frame. A file of lines has its own evidence of them.
      const [scale, { origin, report }] = [pictureScale(view.plan), view.plan];
      const {
        options: { rotate },
        scaleFrom,
      } = building.storeys[shop.storey];
      const isAlike = !isCad(view.plan) && report.dpi === undefined && !/\.(pdf|svg|dxf)$/i.test(file.name);
      const like = isAlike ? { scale, rotate, ...(origin.some(Boolean) && { origin }) } : {};
      const choice = await call("find", { name: file.name, sha256, options: { ...like, page: given.page } });
      // A DXF in units that have no name keeps this scale, which means something else in version 1.
      const version = choice.options.scale === "auto" ? 2 : shop.building.version;
      await shop.readings.load(choiceOf(choice, version));
      if (signal.aborted) return;
      const at = newMark();
      const storey = {
        ...(isAlike && { scaleFrom }),
        ...choice,
        at,
        planAt: at,
        name: given.name,
        elevation: given.elevation,
        edits: [],
      };
      shop.change(`Add ${given.name}`, { ...shop.building, version, storeys: [...shop.building.storeys, storey] });
      shop.select(undefined, shop.building.storeys.length - 1);
      this.toolbox.take("a");
    };
    ask({
      title: "Add a storey",
      text: `From ${file.name}. Next, align it with the storey that shows through in orange.`,
      fields,
      answers: [{ label: "Add it", act }],
    });
  }

  private show(): void {
    const { shop } = this;
    const rows = this.rising.toReversed().map((storey) => [storey, shop.building.storeys[storey].name] as const);
    refill(element("storey-list"), [rows, shop.storey], () =>
      rows.map(([storey, name]) =>
        make(
          "button",
          {
            type: "button",
            ariaPressed: String(storey === shop.storey),
            onclick: () => shop.select(undefined, storey),
          },
          name,
        ),
      ),
    );
  }
}
