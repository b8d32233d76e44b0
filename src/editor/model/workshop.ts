import { FloornavError } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import type { Door, Doubt, Room } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Edit } from "../../meshing/storeys/design.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { Builder, type Built } from "./builder.js";
import { type Building, newMark, type Part, partsOn, withoutPart, withPart } from "./building.js";
import type { Trial } from "./fixes.js";
import type { Placed } from "./placing.js";
import { choiceOf, type Reading, type ScaleOrigin } from "./protocol.js";
import type { Readings } from "./readings.js";
import { reviewed } from "./review.js";
import { isCad } from "./scales.js";
import { inBestVersion } from "./side-effects.js";
import { StoreyView } from "./storey-view.js";
import { hasWayOut, type Nook } from "./trapped.js";
import { sayable } from "./written.js";

/** An edit or a stair by its mark; or a room, a door or a stair as it was read, by a point of it. */
export type Selection =
  { readonly kind: "part"; readonly at: string } | { readonly kind: "room" | "door" | "stair"; readonly point: Point };

/** A change in the history: its name, the storey that it was made on, and the building on its other side. */
interface Step {
  readonly label: string;
  readonly storey: string;
  readonly building: Building;
}

/** The building that is being edited, its history, and what of it is shown and selected. It knows nothing of the page. */
export class Workshop {
  built: Built;
  /** The graph that is shown: the built one, with doubts about its yards and narrow ways, less the doubts that were accepted. */
  graph: Euclidean2DNavigationGraph;
  trapped: ReadonlyMap<Room, number> = new Map();
  nooks: readonly Nook[] = [];
  storey = 0;
  selection?: Selection;
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  private readonly builder = new Builder();
  private readonly listeners: (() => void)[] = [];
  private views: StoreyView[] = [];

  constructor(
    public building: Building,
    readonly readings: Readings,
  ) {
    this.built = this.build(building);
    this.graph = this.built.graph;
    this.show(building, this.built);
  }

  get view(): StoreyView {
    return this.viewOf(this.storey);
  }

  get placed(): Placed {
    return { building: this.building, plans: this.built.plans };
  }

  /** While there are any, a study is provisional. */
  get severeCount(): number {
    return this.graph.doubts.filter(({ severe }) => severe).length;
  }

  get parts(): Part[] {
    return partsOn(this.building, this.storey);
  }

  get selectedPart(): Part | undefined {
    const { selection } = this;
    return this.parts.find(({ at }) => selection?.kind === "part" && selection.at === at);
  }

  /** The part that is selected; or for a door or a stair that was read, the edit that would say it. */
  get heldPart(): Part | undefined {
    const { selection, view } = this;
    if (selection?.kind === "stair") return view.readStairAt(selection.point, this.workingEdits);
    const door = selection?.kind === "door" && view.doorNear(selection.point, view.doorWidth);
    return door ? this.partFor(door) : this.selectedPart;
  }

  /** The edit that made a door, or else a new one that says it as it was read. */
  partFor(door: Door): Part {
    const [a, b] = door.segment.map((end) => this.view.round(end));
    return (
      this.view.editOf(door, this.workingEdits) ?? { at: newMark(), kind: door.exit ? "exit" : "door", line: [a, b] }
    );
  }

  /** The storey's edits that are in the graph. */
  get workingEdits(): Edit[] {
    return this.building.storeys[this.storey].edits.filter(({ at }) => !this.built.faults.has(at));
  }

  viewOf(storey: number): StoreyView {
    const { plans, drafts } = this.built;
    const nooks = this.nooks.filter(({ doubt }) => doubt.storey === storey);
    this.views[storey] ??= new StoreyView(this.graph, storey, plans[storey], drafts[storey], this.trapped, nooks);
    return this.views[storey];
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  select(selection: Selection | undefined, storey = this.storey): void {
    Object.assign(this, { selection, storey });
    this.tell();
  }

  /** The storey says whether its scale is still a guess, and the reading what that rested on. */
  scaleOriginOf(storey: number): ScaleOrigin {
    const [{ scaleOrigin, plan }, { scaleFrom }] = [this.readingOf(storey), this.building.storeys[storey]];
    if (scaleOrigin.from !== "doors") return scaleFrom ? { from: scaleFrom } : scaleOrigin;
    return scaleFrom || isCad(plan) ? scaleOrigin : { from: "given" };
  }

  readingOf(storey: number): Reading {
    return this.readings.of(choiceOf(this.building.storeys[storey], this.building.version));
  }

  /** Refuses, and changes nothing, if the building cannot be built or one of the parts `required` does not work. */
  change(label: string, wanted: Building, required: readonly Part[] = [], plans?: readonly StoreyPlan[]): void {
    const { building, built } = inBestVersion(this, sayable(wanted, this.building), (each) => this.build(each, plans));
    const fault = required.map(({ at }) => built.faults.get(at)).find(Boolean);
    if (fault) throw new FloornavError(fault);
    this.past.push({ label, storey: this.building.storeys[this.storey].at, building: this.building });
    this.future.length = 0;
    this.show(building, built);
  }

  /** A change that must wait for a new reading. `changed` is asked again after it, as editing goes on meanwhile. */
  async reread(label: string, changed: () => Building, signal?: AbortSignal): Promise<void> {
    const marks = (): string => this.building.storeys.map(({ at }) => at).join();
    const [{ storeys, version }, before] = [sayable(changed(), this.building), marks()];
    for (const storey of storeys) await this.readings.load(choiceOf(storey, version));
    if (!signal?.aborted && marks() === before) this.change(label, changed());
  }

  /** Adds parts to the storey that is shown, or replaces those with the same marks. */
  put(label: string, ...parts: Part[]): void {
    this.change(label, this.withParts(parts), parts);
  }

  /** What putting these would do for the place of a doubt. It changes nothing. */
  trial(doubt: Doubt, parts: readonly Part[]): Trial {
    const { graph, warnings } = this.build(this.withParts(parts));
    return { frees: hasWayOut(graph, doubt), warns: parts.some(({ at }) => warnings.has(at)) };
  }

  /** Adds a part, and selects it. */
  add(label: string, part: Part): void {
    this.put(label, part);
    this.select({ kind: "part", at: part.at });
  }

  remove(label: string, { at }: Part): void {
    this.change(label, withoutPart(this.building, at));
  }

  /** Shows a new scale or alignment at once, on the readings that there are. */
  place(label: string, { building, plans }: Placed): void {
    this.change(label, building, [], plans);
  }

  /** Gives the name of the change that was undone. */
  undo(): string | undefined {
    return this.travel(this.past, this.future);
  }

  redo(): string | undefined {
    return this.travel(this.future, this.past);
  }

  /** For when a reading has taken the place of its stand-in. */
  rebuild(): void {
    this.show(this.building, this.build(this.building));
  }

  private withParts(parts: readonly Part[]): Building {
    return parts.reduce((sofar, part) => withPart(sofar, this.storey, part), this.building);
  }

  private travel(from: Step[], to: Step[]): string | undefined {
    const step = from.at(-1);
    if (!step) return undefined;
    const built = this.build(step.building);
    from.pop();
    to.push({ ...step, building: this.building });
    this.selection = undefined;
    this.show(step.building, built, step.storey);
    return step.label;
  }

  private build(building: Building, standIns?: readonly StoreyPlan[]): Built {
    const plans = building.storeys.map((storey, k) => {
      const shown = this.built?.plans[this.building.storeys.findIndex(({ at }) => at === storey.at)];
      return this.readings.planOf(choiceOf(storey, building.version), standIns?.[k] ?? shown);
    });
    return this.builder.build(building, plans);
  }

  private show(building: Building, built: Built, storeyMark = this.building.storeys[this.storey].at): void {
    const storey = building.storeys.findIndex(({ at }) => at === storeyMark);
    Object.assign(this, { building, built, storey: Math.max(0, storey), views: [] });
    Object.assign(this, reviewed(building, built));
    if (storey < 0 || (this.selection?.kind === "part" && !this.selectedPart)) this.selection = undefined;
    this.readings.confirm(building.storeys.map((each) => choiceOf(each, building.version)));
    this.tell();
  }

  private tell(): void {
    for (const listener of this.listeners) listener();
  }
}
