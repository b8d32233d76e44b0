import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { choiceKey, type PlanChoice, type Reading } from "./protocol.js";

interface Entry {
  reading: Reading;
  state: "stand-in" | "asked" | "read";
}

/**
 * What was read from each plan with each set of options. The scale tells the recogniser how wide a door is, so a plan at
 * a new scale is read again; until that is done, its earlier reading stands in.
 */
export class Readings {
  /** Called when a stand-in has been replaced, or else with the reason why not. */
  settled: (error?: unknown) => void = () => {};
  /** Called when `isBusy` may have changed. */
  busyChanged: () => void = () => {};
  private readonly entries = new Map<string, Entry>();
  private pending = 0;

  constructor(private readonly read: (choice: PlanChoice) => Promise<Reading>) {}

  get isBusy(): boolean {
    return this.pending > 0;
  }

  async load(choice: PlanChoice): Promise<void> {
    if (this.entries.get(choiceKey(choice))?.state !== "read")
      this.entries.set(choiceKey(choice), { reading: await this.ask(choice), state: "read" });
  }

  /** A choice that was never loaded needs a stand-in: another's reading, moved. */
  planOf(choice: PlanChoice, standIn?: StoreyPlan): StoreyPlan {
    if (standIn && !this.entries.has(choiceKey(choice))) {
      const { reading } = [...this.entries.values()].find((each) => each.reading.plan.floor === standIn.floor) as Entry;
      this.entries.set(choiceKey(choice), { reading: { ...reading, plan: standIn }, state: "stand-in" });
    }
    return this.of(choice).plan;
  }

  of(choice: PlanChoice): Reading {
    return this.entryOf(choice).reading;
  }

  /** Has those read that have only a stand-in. */
  confirm(choices: readonly PlanChoice[]): void {
    for (const choice of choices) {
      const entry = this.entryOf(choice);
      if (entry.state !== "stand-in") continue;
      entry.state = "asked";
      this.ask(choice).then(
        (reading) => {
          Object.assign(entry, { reading, state: "read" });
          this.settled();
        },
        (error) => {
          entry.state = "stand-in";
          this.settled(error);
        },
      );
    }
  }

  private async ask(choice: PlanChoice): Promise<Reading> {
    this.pending++;
    this.busyChanged();
    try {
      return await this.read(choice);
    } finally {
      this.pending--;
      this.busyChanged();
    }
  }

  private entryOf(choice: PlanChoice): Entry {
    return this.entries.get(choiceKey(choice)) as Entry;
  }
}
