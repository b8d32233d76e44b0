import type { Replay } from "../../viewer/viewer-data.js";
import type { RunHooks } from "../scenario/execute.js";
import { recordReplay } from "../scenario/recorder.js";

/** What a run tells while it goes on, as plain data that can leave its thread. */
export type RunNews =
  | { readonly type: "warning"; readonly message: string }
  | { readonly type: "progress"; readonly time: number; readonly exited: number; readonly deployed: number }
  | { readonly type: "replay"; readonly replay: Replay };

export interface Watcher {
  /** Whether a replay is wanted. */
  readonly record: boolean;
  tell(news: RunNews): void;
}

export function hooksFor({ record, tell }: Watcher): RunHooks {
  return {
    warn: (message) => tell({ type: "warning", message }),
    progress: ({ time, exitedCount: exited }, deployed) => tell({ type: "progress", time, exited, deployed }),
    observer: record
      ? (simulation) => recordReplay(simulation, (replay) => tell({ type: "replay", replay }))
      : undefined,
  };
}
