import { join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { readBytes } from "../../files/disk/read.js";
import { evacuate } from "../../study/evacuation/evacuate.js";
import type { StudyNews, StudyRequest } from "../model/protocol.js";
import type { Project } from "./project.js";

type Listener = (news: StudyNews) => void;

/** Studies of the saved building, as `floornav evacuate` does them. They share a folder, and so take turns. */
export class Studies {
  /** The page of the last one that finished. */
  report?: Buffer;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly project: Project) {}

  run(request: StudyRequest, signal: AbortSignal, tell: Listener): Promise<void> {
    const turn = this.last.then(() => this.study(request, signal, tell));
    this.last = turn.catch(() => {});
    return turn;
  }

  private async study({ revision, terms }: StudyRequest, signal: AbortSignal, tell: Listener): Promise<void> {
    const { output, study: out } = this.project;
    signal.throwIfAborted();
    if (revision !== this.project.revision)
      throw new FloornavError(`${output} has changed on disk since this page saved it; try again`);
    // These alone: the page has no say in where a study writes, or in what it connects to.
    const { people, density, population, delay, runs, eachExitClosed } = terms;
    await evacuate(output, {
      ...{ people, density, population, delay, runs, eachExitClosed, out, signal, fromEditor: true },
      onProgress: ({ stage, done, total, run }) => tell({ stage, done: done + (run?.part ?? 0), total }),
    });
    this.report = readBytes(join(out, "report.html"));
    tell({ stage: "done" });
  }
}
