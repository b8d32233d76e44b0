import { join } from "node:path";
import type { Point } from "../../geometry/point.js";
import type { Position } from "../../graph/position.js";
import { oneLine } from "../../graph/wording.js";
import { evacuate } from "../../study/evacuation/evacuate.js";
import type { EvacuateOptions } from "../../study/evacuation/options.js";
import { describeStudy } from "../../study/findings/summary.js";
import { interruptSignal } from "../interrupt.js";
import { optimiseHastily } from "../optimiser.js";
import { warn } from "../outputs.js";
import { ProgressDisplay } from "../progress.js";

interface Flags extends Omit<EvacuateOptions, "seeds" | "floorColors" | "exits"> {
  out: string;
  seed?: Point[];
  floorColor?: string[];
  exit?: Position[];
}

export async function action(plan: string, flags: Flags): Promise<void> {
  const { seed: seeds, floorColor: floorColors, exit: exits, ...options } = flags;
  const stop = new AbortController();
  let display: ProgressDisplay | undefined;
  let described = "";
  const optimiseFully = optimiseHastily();
  try {
    const report = await evacuate(plan, {
      ...{ ...options, seeds, floorColors, exits },
      signal: stop.signal,
      onWarning: (message) => (display ? display.say(`warning: ${message}`) : warn(message)),
      onProgress(progress) {
        if (progress.stage !== "running") return;
        // Until now nothing was written, and Ctrl-C could end the process at once, even in the middle of a build.
        if (!display) {
          interruptSignal().addEventListener("abort", () => stop.abort());
          optimiseFully();
        }
        display ??= new ProgressDisplay();
        described = oneLine(progress.plan ?? "");
        display.show(progress);
      },
    }).finally(() => display?.clear());
    report.warnings.forEach(warn);
    console.log(
      [`plan:     ${described}`, ...describeStudy(report), `report:   ${join(flags.out, "report.html")}`].join("\n"),
    );
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    console.error("interrupted; any earlier report is as it was, and --resume finishes this one");
    process.exitCode = 130;
  }
}
