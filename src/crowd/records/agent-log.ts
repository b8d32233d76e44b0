import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

export interface AgentRecord {
  readonly agent: Agent;
  /** When it was added, or when the log was begun. */
  readonly enteredAt: number;
  /** When it left, and the name of the exit; absent while it has not. */
  readonly leftAt?: number;
  readonly exit?: string;
  /** How far it has walked, along the slope on stairs. */
  readonly distance: number;
}

type Entry = { -readonly [Key in keyof AgentRecord]: AgentRecord[Key] };

/** Keeps a record of each agent that is in an environment, or comes into it, from now on. */
export class AgentLog {
  /** By the agents' ids. */
  readonly #entries: Entry[] = [];

  constructor(environment: Environment) {
    const { bodies, bySlot } = environment;
    const enter = (agent: Agent): void => {
      this.#entries[agent.id] = { agent, enteredAt: environment.time, distance: 0 };
    };
    const addMove = (slot: number): void => {
      this.#entries[bySlot[slot].id].distance += bodies.lastMove(slot);
    };
    for (const agent of environment) enter(agent);
    environment.leavingListeners.add(({ slot }) => addMove(slot));
    environment.subscribe((event) => {
      if (event.type === "stepped") for (let slot = 0; slot < bodies.count; slot++) addMove(slot);
      else if (event.type === "nodeAdded") enter(event.node);
      else if (event.type === "nodeExited")
        Object.assign(this.#entries[event.node.id], { leftAt: environment.time, exit: event.exit.name });
    });
  }

  /** In order of id. */
  get records(): AgentRecord[] {
    return this.#entries.filter(Boolean);
  }
}
