import { messageOf } from "../../base/errors.js";
import { formatNumber, plural } from "../../base/text.js";
import type { Agent } from "../../crowd/environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import type { Simulation } from "../../crowd/simulation/simulation.js";
import { AtomicFile } from "../../files/disk/atomic-write.js";
import { WriteError } from "../../files/disk/file-error.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { hasSeveralStoreys } from "../../graph/position.js";
import { assemble } from "./assemble.js";
import { createExporter } from "./exporters.js";
import type { Observer } from "./observer.js";
import { safetyNet } from "./safety-net.js";
import type { RunSpec } from "./spec.js";

/** How one run ended. A failed run has only its `error`. */
export interface Outcome {
  readonly status: "ok" | "failed";
  readonly endTime?: number;
  /** With those who came from sources. */
  readonly deployed?: number;
  readonly exited?: number;
  /** When the last one left. */
  readonly lastExit?: number;
  /** Where those who did not leave are, in words; absent if all left, or the scenario has no exit. */
  readonly stillInside?: string;
  readonly error?: string;
  readonly warnings: readonly string[];
}

export interface RunHooks {
  /** Gets warnings as they arise; they are then left out of the outcome. */
  warn?(message: string): void;
  /** Called several times a second. */
  progress?(environment: Environment, deployed: number): void;
  observer?(simulation: Simulation): Observer;
  signal?: AbortSignal;
}

/** The milliseconds for which a run keeps the thread before it lets signals and timers in. */
const SLICE = 100;

/** Does one run, and writes each exporter's file to its path in `paths`: whole, or not at all, with a WriteError. */
export async function executeRun(
  spec: RunSpec,
  graph: Euclidean2DNavigationGraph | undefined,
  paths: readonly string[],
  hooks: RunHooks = {},
): Promise<Outcome> {
  const warnings: string[] = [];
  const warn = hooks.warn ?? ((message: string) => void warnings.push(message));
  const files: AtomicFile[] = [];
  try {
    const simulation = assemble(spec, graph, warn);
    const { environment, cutOff } = simulation;
    const hasExits = environment.exits.length > 0;
    let deployed = environment.nodeCount;
    if (cutOff.length > 0 && !spec.events.some(({ verb }) => verb === "open"))
      warn(
        `${plural(cutOff.length, "agent")} of ${deployed} can reach no exit: ${whereabouts(environment, cutOff)}; the way is shut or too narrow, or the exit has no floor that they fit on`,
      );
    for (const path of paths) files.push(new AtomicFile(path));
    const observers = spec.exporters.map((exporter, i) =>
      createExporter(exporter, spec, simulation, (text) => files[i].write(text)),
    );
    if (hooks.observer) observers.push(hooks.observer(simulation));
    let lastExit: number | undefined;
    environment.subscribe((event) => {
      if (event.type === "nodeExited") lastExit = environment.time;
      else if (event.type === "nodeAdded") deployed++;
    });
    if (!spec.terminators.some(({ type }) => type === "AfterTime"))
      environment.addTerminator(safetyNet(hasExits, warn));

    for (const observer of observers) observer.observe();
    for (let pause = performance.now() + SLICE; !environment.isTerminated; ) {
      simulation.step();
      for (const observer of observers) observer.observe();
      if (performance.now() < pause) continue;
      hooks.progress?.(environment, deployed + environment.awaited);
      await new Promise(setImmediate);
      hooks.signal?.throwIfAborted();
      pause = performance.now() + SLICE;
    }
    for (const observer of observers) observer.finish();
    for (const file of files) file.commit();
    if (environment.awaited > 0)
      warn(`the run ended with ${plural(environment.awaited, "agent")} still to come from sources`);
    const stillInside = hasExits && environment.nodeCount > 0 ? whereabouts(environment, environment.nodes) : undefined;
    return {
      status: "ok",
      endTime: environment.time,
      deployed,
      exited: environment.exitedCount,
      lastExit,
      stillInside,
      warnings,
    };
  } catch (error) {
    for (const file of files) file.discard();
    hooks.signal?.throwIfAborted();
    if (error instanceof WriteError) throw error;
    return failure(error, warnings);
  }
}

export function failure(error: unknown, warnings: readonly string[] = []): Outcome {
  return { status: "failed", error: messageOf(error), warnings };
}

/** The largest groups, by region, each named by the place of one of its members. */
function whereabouts(environment: Environment, nodes: readonly Agent[]): string {
  const groups = new Map<number, Agent[]>();
  for (const node of nodes) {
    const cell = environment.floor?.cellAt(environment.placeOf(node)) ?? -1;
    const region = environment.floor?.space.mesh.parentOf[cell] ?? -1;
    if (!groups.get(region)?.push(node)) groups.set(region, [node]);
  }
  const largest = [...groups].sort((a, b) => b[1].length - a[1].length).slice(0, 4);
  const places = largest.map(([region, members]) => {
    const member = members[members.length >> 1];
    const place = environment.getPosition(member).map((value) => formatNumber(value, 1));
    if (hasSeveralStoreys(environment.building)) place.push(environment.getStorey(member) as string);
    return `${members.length} near ${place}${region < 0 ? "" : ` (region ${region})`}`;
  });
  const others = nodes.length - largest.reduce((sum, [, members]) => sum + members.length, 0);
  return [...places, ...(others > 0 ? [`${others} elsewhere`] : [])].join(", ");
}
