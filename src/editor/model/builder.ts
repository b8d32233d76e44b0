import { FloornavError } from "../../base/errors.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { buildBuilding } from "../../meshing/storeys/build-building.js";
import type { Edit, StoreyDesign } from "../../meshing/storeys/design.js";
import { applyEdit } from "../../meshing/storeys/edits.js";
import { type MeshedStorey, meshStorey } from "../../meshing/storeys/mesh-storey.js";
import type { StairShape } from "../../meshing/storeys/stair-shape.js";
import type { Draft, StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { type Building, partsOn, splitMark, withoutPart } from "./building.js";

export interface Built {
  readonly graph: Euclidean2DNavigationGraph;
  readonly plans: readonly StoreyPlan[];
  /** Each storey's pixels after its edits. */
  readonly drafts: readonly Draft[];
  /** By mark: why an edit or a stair was left out. `floornav build` refuses a file with any. */
  readonly faults: ReadonlyMap<string, string>;
  /** By mark: how an edit fell short of what it says. */
  readonly warnings: ReadonlyMap<string, string>;
}

/** What is kept of a storey's last build. */
interface Kept {
  readonly plan: StoreyPlan;
  /** Each edit, and the draft that it left. */
  readonly steps: { readonly edit: Edit; readonly draft: Draft }[];
  meshed?: { readonly key: string; readonly storey: MeshedStorey };
}

/** Builds as `floornav build` does, but goes on from the first edit that changed, and meshes only its storey again. */
export class Builder {
  private readonly kept = new Map<string, Kept>();

  build(whole: Building, plans: readonly StoreyPlan[]): Built {
    const faults = new Map<string, string>();
    for (let building = whole; ; )
      try {
        const { graph, report } = buildBuilding(building, plans, this.mesh.bind(this));
        const drafts = building.storeys.map(({ at }, k) => this.kept.get(at)?.steps.at(-1)?.draft ?? plans[k]);
        const warnings = new Map(report.warnings.map(splitMark).flatMap(({ at, text }) => (at ? [[at, text]] : [])));
        return { graph, plans, drafts, faults, warnings };
      } catch (error) {
        if (!(error instanceof FloornavError)) throw error;
        const { at = "", text } = splitMark(error.message);
        const parts = building.storeys.flatMap((_, storey) => partsOn(building, storey));
        if (!parts.some((part) => part.at === at)) throw new FloornavError(text);
        // The page shows where the plan is.
        faults.set(at, text.replace(/ \(the plan spans [^)]*\)$/, ""));
        building = withoutPart(building, at);
      }
  }

  private mesh(design: StoreyDesign, index: number, plan: StoreyPlan, stairs: readonly StairShape[]): MeshedStorey {
    const last = this.kept.get(design.at);
    const kept: Kept = last?.plan === plan ? last : { plan, steps: [] };
    this.kept.set(design.at, kept);
    const { steps } = kept;
    const { edits } = design;
    const firstChanged = steps.findIndex(({ edit }, k) => edit !== edits[k]);
    if (firstChanged >= 0) steps.length = firstChanged;
    if (firstChanged >= 0 || steps.length < edits.length) kept.meshed = undefined;
    const draft = (): Draft => steps.at(-1)?.draft ?? plan;
    for (let k = steps.length; k < edits.length; k++)
      steps.push({ edit: edits[k], draft: applyEdit(plan, draft(), edits[k], k) });

    const own = stairs.map(({ stair }) => stair).filter(({ from, to }) => from === index || to === index);
    const key = JSON.stringify([design.name, design.elevation, design.scaleFrom, index, own]);
    if (kept.meshed?.key !== key) kept.meshed = { key, storey: meshStorey(design, index, plan, stairs, draft()) };
    return kept.meshed.storey;
  }
}
