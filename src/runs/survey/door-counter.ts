/** What one run shows of a door or an exit. Times are in seconds. */
export interface DoorRecord {
  readonly name: string;
  readonly people: number;
  /** When the last one passed. */
  readonly last: number;
  /** The longest that one person queued for it. */
  readonly longestWait: number;
  /** The most people who queued for it at once. */
  readonly longestQueue: number;
}

/** Counts those who pass a door, and charges it with their queuing since the door before. */
export class DoorCounter {
  private readonly waits = new Map<number, number>();
  /** How many were queuing at each look. */
  private readonly queue: number[] = [];
  private last = 0;

  constructor(private readonly name: string) {}

  /** One who is pushed back and passes again counts once. `queuedAt` has the looks that found the person queuing. */
  pass(person: number, time: number, queuedAt: readonly number[]): void {
    this.last = time;
    this.waits.set(person, (this.waits.get(person) ?? 0) + queuedAt.length);
    for (const look of queuedAt) {
      while (this.queue.length <= look) this.queue.push(0);
      this.queue[look]++;
    }
  }

  /** @param interval The seconds between two looks. */
  record(interval: number): DoorRecord {
    const { name, waits, queue, last } = this;
    const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
    const longestWait = interval * most([...waits.values()]);
    return { name, people: waits.size, last, longestWait, longestQueue: most(queue) };
  }
}
