// A version 1 file's edits were made on the picture recogniser's reading. Where today's would lose some, that one is kept.
import { quote } from "../../base/errors.js";
import { Mistakes } from "../../base/mistakes.js";
import type { BuildingDesign, Edit, PartMistake } from "./design.js";
import type { MeshedStorey } from "./mesh-storey.js";
import type { SoundBuilder } from "./sound-part.js";
import type { StoreyPlan } from "./storey-plan.js";

/** What a building loses on some readings: the parts that fail, and the edits whose people or names are swallowed. */
interface Losses {
  readonly faults: readonly PartMistake[];
  readonly swallowed: readonly Edit[];
}

/** Decides which storeys are read as pictures. Whoever has the files reads those `inDoubt` so, and then asks `choose`. */
export class OlderReading {
  readonly inDoubt: readonly number[] = [];
  private readonly losses: Losses = { faults: [], swallowed: [] };

  constructor(
    private readonly design: BuildingDesign,
    private readonly plans: readonly StoreyPlan[],
    private readonly builder: SoundBuilder,
  ) {
    const hasOlder = ({ readBy, report }: StoreyPlan): boolean => readBy === "lines" && report.units === undefined;
    if (design.version === 2 || !plans.some(hasOlder)) return;
    this.losses = this.lossesOn(plans);
    const parts = [...this.losses.faults.map(({ part }) => part), ...this.losses.swallowed];
    const storeys = parts.flatMap((part) =>
      "flights" in part ? [part.from, part.to] : [design.storeys.findIndex(({ edits }) => edits.includes(part))],
    );
    this.inDoubt = [...new Set(storeys)].filter((storey) => hasOlder(plans[storey]));
  }

  /** The storeys that are to keep their reading in `pictures`: all if less is lost so, or else none. */
  choose(pictures: ReadonlyMap<number, StoreyPlan>): number[] {
    if (pictures.size === 0) return [];
    const { faults, swallowed } = this.lossesOn(this.plans.map((plan, storey) => pictures.get(storey) ?? plan));
    const gain = this.losses.faults.length - faults.length || this.losses.swallowed.length - swallowed.length;
    return gain > 0 ? [...pictures.keys()] : [];
  }

  private lossesOn(plans: readonly StoreyPlan[]): Losses {
    const faults: PartMistake[] = [];
    // Any other refusal comes again when the building is built.
    const sound = new Mistakes().attempt(() => this.builder.build(this.design, plans, faults));
    const swallowed = sound?.meshed.flatMap((storey, k) => swallowedOn(storey, this.design.storeys[k].edits));
    return { faults, swallowed: swallowed ?? [] };
  }
}

/** Room edits that share their room with a later one, and named doors that are no doors. */
function swallowedOn({ rooms, doors }: MeshedStorey, all: readonly Edit[]): Edit[] {
  const named = all.filter((edit) => "line" in edit && edit.name !== undefined);
  return [
    ...rooms.flatMap(({ edits = [] }) => edits.slice(0, -1)),
    ...named.filter((edit) => !doors.some((door) => door.edit === edit)),
  ];
}

export function readAsPictureNote(storey: string): string {
  return `storey ${quote(storey)}: some edits or stairs do not fit the plan as it is read from its lines, so it was read as a picture, as earlier releases did`;
}
