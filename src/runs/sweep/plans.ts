import { isAbsolute, join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { readBytes } from "../../files/disk/read.js";
import { loadGraph } from "../../files/graph-file.js";
import { buildFor } from "../../files/plan-file.js";
import type { PlanSpec } from "../scenario/spec.js";
import { type GraphText, hashOf } from "./job.js";

/** The graphs of a sweep: each distinct plan and set of options is built once. */
export class Plans {
  private readonly wanted = new Map<string, PlanSpec>();
  private readonly built = new Map<string, GraphText | FloornavError>();
  private readonly storeyPlans: string[] = [];
  private readonly hashes: string[] = [];

  /** @param folder What the scenario's paths are relative to. */
  constructor(private readonly folder: string) {}

  want(plan: PlanSpec): void {
    this.wanted.set(JSON.stringify(plan), plan);
  }

  get paths(): string[] {
    return [...[...this.wanted.values()].map((plan) => this.pathOf(plan)), ...this.storeyPlans];
  }

  /** A plan that cannot be built fails its own runs; if none can be, the sweep is refused. */
  async build(warn: (message: string) => void, signal?: AbortSignal): Promise<void> {
    for (const [key, plan] of this.wanted) {
      signal?.throwIfAborted();
      const path = this.pathOf(plan);
      try {
        const result = plan.options ? await buildFor({ isStored: true }, path, plan.options) : undefined;
        for (const warning of result?.report.warnings ?? []) warn(`${path}: ${warning}`);
        for (const storey of result?.plans ?? []) this.storeyPlans.push(storey.path);
        const text = (result?.graph ?? loadGraph(path)).serialize();
        const id = hashOf(text);
        this.built.set(key, { id, text });
        this.hashes.push(id, hashOf(readBytes(path)));
      } catch (error) {
        if (!(error instanceof FloornavError)) throw error;
        this.built.set(key, error);
      }
    }
    const results = [...this.built.values()];
    if (results.length > 0 && results.every((result) => result instanceof FloornavError)) throw results[0];
  }

  get(plan: PlanSpec): GraphText | FloornavError {
    return this.built.get(JSON.stringify(plan)) as GraphText | FloornavError;
  }

  /** Changes when any plan's file or graph does. */
  get fingerprint(): string {
    return hashOf(this.hashes.join());
  }

  private pathOf({ path }: PlanSpec): string {
    return isAbsolute(path) ? path : join(this.folder, path);
  }
}
