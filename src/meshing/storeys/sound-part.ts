// Builds what can be built of a building, so that all its faulty edits and stairs are found in one run.
import type { Point } from "../../geometry/point.js";
import { Frame } from "../../graph/frame.js";
import { runAtPlace } from "../../reading/mask/runs.js";
import type { BuildResult } from "../pipeline/build.js";
import { buildBuilding } from "./build-building.js";
import { type BuildingDesign, type Edit, PartMistake, type StairDesign } from "./design.js";
import { applyEdit, roomMistake } from "./edits.js";
import { type MeshedStorey, meshStorey } from "./mesh-storey.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

export interface SoundPart {
  /** Of the building without its faulty parts. */
  readonly result: Omit<BuildResult, "pixels">;
  readonly faults: readonly PartMistake[];
  readonly meshed: readonly MeshedStorey[];
}

interface Meshed {
  readonly plan: StoreyPlan;
  readonly parts: readonly (Edit | StairDesign)[];
  readonly storey: MeshedStorey;
}

/** It remembers the storeys that it has meshed, so each fault costs only its own storey again. */
export class SoundBuilder {
  private readonly meshed: Meshed[] = [];

  /** A refusal that is about no one part is thrown, after `faults` has been given those found until then. */
  build(whole: BuildingDesign, plans: readonly StoreyPlan[], faults: PartMistake[] = []): SoundPart {
    const isSound = (part: Edit | StairDesign): boolean => faults.every((fault) => fault.part !== part);
    for (;;) {
      const design = {
        ...whole,
        storeys: whole.storeys.map((storey) => ({ ...storey, edits: storey.edits.filter(isSound) })),
        stairs: whole.stairs.filter(isSound),
      };
      try {
        const result = buildBuilding(design, plans, (...storey) => this.mesh(...storey));
        return { result, faults, meshed: plans.map((_, k) => this.meshed[k].storey) };
      } catch (error) {
        const found = error instanceof Faults ? error.all : error instanceof PartMistake ? [error] : [];
        if (!found.some(({ part }) => isSound(part))) throw error;
        faults.push(...found);
      }
    }
  }

  private mesh(...[design, index, plan, stairs]: Parameters<typeof meshStorey>): MeshedStorey {
    const own = stairs.map((shape) => shape.design).filter(({ from, to }) => from === index || to === index);
    const parts = [...design.edits, ...own];
    const last = this.meshed[index];
    if (last?.plan === plan && last.parts.length === parts.length && parts.every((part, k) => part === last.parts[k]))
      return last.storey;
    const storey = meshStorey(design, index, plan, stairs, applyAll(plan, design.edits));
    this.meshed[index] = { plan, parts, storey };
    return storey;
  }
}

/** In pixels: a room's point that is this near to floor is left for the mesh to judge, as a stair clears its first tread. */
const NUDGES = [0, -1, 1, -4, 4];

class Faults extends Error {
  constructor(readonly all: readonly PartMistake[]) {
    super(all[0].message);
  }
}

/** `applyEdits` that goes on past those that fail, and then throws them all. */
function applyAll(plan: StoreyPlan, edits: readonly Edit[]): Draft {
  const faults: PartMistake[] = [];
  const draft = edits.reduce((last: Draft, edit, index) => {
    try {
      return applyEdit(plan, last, edit, index);
    } catch (error) {
      if (!(error instanceof PartMistake)) throw error;
      faults.push(error);
      return last;
    }
  }, plan);
  // Each room that misses the floor would otherwise be found by a mesh of its own.
  const frame = new Frame(plan.scale, plan.origin, plan.yaw);
  const isByFloor = ([x, y]: Point): boolean =>
    NUDGES.some((dx) => NUDGES.some((dy) => runAtPlace(draft.floor, [x + dx, y + dy]) >= 0));
  for (const edit of edits)
    if (edit.kind === "room" && !isByFloor(frame.toLattice(edit.point))) faults.push(roomMistake(edit, plan));
  if (faults.length > 0) throw new Faults(faults);
  return draft;
}
