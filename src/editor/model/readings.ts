import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { choiceKey, type PlanChoice, type Reading } from "./protocol.js";

interface Entry {
  plan: StoreyPlan;
  readonly picture: string;
  state: "stand-in" | "asked" | "read";
}

/**
 * What was read from each plan with each set of options. The scale tells the recogniser how wide a door is, so a plan at
 * a new scale is read again; until that is done, its earlier reading stands in.
 */
export class Readings {
  /** Called when a stand-in has been replaced, or else with the reason why not. */
  settled: (error?: unknown) => void = () => {};
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly read: (choice: PlanChoice) => Promise<Reading>) {}

  get isBusy(): boolean {
    return [...this.entries.values()].some(({ state }) => state === "asked");
  }

  async load({ plan, options }: PlanChoice): Promise<void> {
    const key = choiceKey({ plan, options });
    if (!this.entries.has(key)) this.entries.set(key, { ...(await this.read({ plan, options })), state: "read" });
  }

  /** A choice that was never loaded needs a stand-in: another's reading, moved. */
  planOf(choice: PlanChoice, standIn?: StoreyPlan): StoreyPlan {
    if (standIn && !this.entries.has(choiceKey(choice))) {
      const { picture } = [...this.entries.values()].find(({ plan }) => plan.floor === standIn.floor) as Entry;
      this.entries.set(choiceKey(choice), { plan: standIn, picture, state: "stand-in" });
    }
    return this.entryOf(choice).plan;
  }

  pictureOf(choice: PlanChoice): string {
    return this.entryOf(choice).picture;
  }

  /** Has those read that have only a stand-in. */
  confirm(choices: readonly PlanChoice[]): void {
    for (const { plan, options } of choices) {
      const entry = this.entryOf({ plan, options });
      if (entry.state !== "stand-in") continue;
      entry.state = "asked";
      this.read({ plan, options }).then(
        (reading) => {
          Object.assign(entry, { plan: reading.plan, state: "read" });
          this.settled();
        },
        (error) => {
          entry.state = "stand-in";
          this.settled(error);
        },
      );
    }
  }

  private entryOf(choice: PlanChoice): Entry {
    return this.entries.get(choiceKey(choice)) as Entry;
  }
}
