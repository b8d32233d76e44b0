import { FloornavError } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import type { Doubt, Layout, Room } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Edit } from "../../meshing/storeys/design.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { Builder, type Built } from "./builder.js";
import { type Building, type Part, partsOn, splitMark, withoutPart, withPart } from "./building.js";
import type { Trial } from "./fixes.js";
import type { Placed } from "./placing.js";
import type { Readings } from "./readings.js";
import { largestFirst } from "./stakes.js";
import { StoreyView } from "./storey-view.js";
import { findTrapped, hasWayOut, type Nook } from "./trapped.js";
import { requireSayable } from "./written.js";
import { yardDoubts } from "./yards.js";

/** An edit or a stair by its mark; or a room or a door as it was read, by a point of it. */
export type Selection =
  { readonly kind: "part"; readonly at: string } | { readonly kind: "room" | "door"; readonly point: Point };

/** A change in the history: its name, the storey that it was made on, and the building on its other side. */
interface Step {
  readonly label: string;
  readonly storey: string;
  readonly building: Building;
}

/** The building that is being edited, its history, and what of it is shown and selected. It knows nothing of the page. */
export class Workshop {
  built: Built;
  /** The graph that is shown: the built one, with doubts about its yards and narrow ways, less the doubts that were dismissed. */
  graph: Euclidean2DNavigationGraph;
  trapped: ReadonlyMap<Room, number> = new Map();
  nooks: readonly Nook[] = [];
  storey = 0;
  selection?: Selection;
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  private readonly builder = new Builder();
  private readonly dismissed = new Set<string>();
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

  get parts(): Part[] {
    return partsOn(this.building, this.storey);
  }

  get selectedPart(): Part | undefined {
    const { selection } = this;
    return this.parts.find(({ at }) => selection?.kind === "part" && selection.at === at);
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

  /** Refuses, and changes nothing, if the building cannot be built or one of the parts `required` does not work. */
  change(label: string, building: Building, required: readonly Part[] = [], plans?: readonly StoreyPlan[]): void {
    try {
      requireSayable(building, this.building);
    } catch (error) {
      throw error instanceof FloornavError ? new FloornavError(splitMark(error.message).text) : error;
    }
    const built = this.build(building, plans);
    const fault = required.map(({ at }) => built.faults.get(at)).find(Boolean);
    if (fault) throw new FloornavError(fault);
    this.past.push({ label, storey: this.building.storeys[this.storey].at, building: this.building });
    this.future.length = 0;
    this.show(building, built);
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

  dismiss(doubt: Doubt): void {
    this.dismissed.add(this.keyOf(doubt));
    this.show(this.building, this.built);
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
    const plans = building.storeys.map((storey, k) => this.readings.planOf(storey, standIns?.[k]));
    return this.builder.build(building, plans);
  }

  private show(building: Building, built: Built, storeyMark = this.building.storeys[this.storey].at): void {
    const storey = building.storeys.findIndex(({ at }) => at === storeyMark);
    Object.assign(this, { building, built, storey: Math.max(0, storey), views: [] });
    const { data } = built.graph;
    const trapped = findTrapped(built.graph);
    const all = [...built.graph.doubts, ...trapped.doubts, ...yardDoubts(built)];
    const left = all.filter((doubt) => !this.dismissed.has(this.keyOf(doubt)));
    const doubts = largestFirst(left, built, trapped);
    this.graph = Euclidean2DNavigationGraph.wrap({ ...data, layout: { ...(data.layout as Layout), doubts } });
    Object.assign(this, { trapped: trapped.rooms, nooks: trapped.nooks });
    if (storey < 0 || (this.selection?.kind === "part" && !this.selectedPart)) this.selection = undefined;
    this.readings.confirm(building.storeys);
    this.tell();
  }

  /** By its pixel, so that it stays dismissed at another scale. */
  private keyOf({ at, message, storey = 0 }: Doubt): string {
    const { origin, scale } = this.built.plans[storey];
    const pixel = at.map((value, axis) => Math.floor((value - origin[axis]) / scale + 1e-3));
    return JSON.stringify([this.building.storeys[storey].at, message, pixel]);
  }

  private tell(): void {
    for (const listener of this.listeners) listener();
  }
}
