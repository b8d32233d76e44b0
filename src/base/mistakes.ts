import { FloornavError } from "./errors.js";

/** More than this many would scroll the first ones away, and mostly share one cause. */
const MOST_SHOWN = 40;

/** Gathers refusals, so that a file's are told all at once. */
export class Mistakes {
  private readonly errors: FloornavError[] = [];

  get count(): number {
    return this.errors.length;
  }

  /** Anything but a refusal is thrown on. */
  add(error: unknown): void {
    if (!(error instanceof FloornavError)) throw error;
    this.errors.push(error);
  }

  /** What `work` gives, or nothing if it refuses. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      return void this.add(error);
    }
  }

  /** Throws them as one, a line for each, in the order of the file's lines. */
  throwIfAny(): void {
    if (this.errors.length === 0) return;
    const lineOf = (message: string): number => Number(/, line (\d+): /.exec(message)?.[1] ?? 0);
    const messages = [...new Set(this.errors.map(({ message }) => message))].sort((a, b) => lineOf(a) - lineOf(b));
    if (messages.length === 1) throw this.errors[0];
    const more = messages.length > MOST_SHOWN ? [`and ${messages.length - MOST_SHOWN} more`] : [];
    throw new FloornavError([...messages.slice(0, MOST_SHOWN), ...more].join("\n"));
  }
}
