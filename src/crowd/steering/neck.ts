/** The people that a gap passes in a second, for each metre of its width: the SFPE handbook's figure for doors. */
const FLOW = 1.3;
/** Nobody looks more than this many seconds ahead. */
const HORIZON = 3600;

/** A gap that people pass in the order in which they come, and the queue that is expected there in each coming second. */
export class Neck {
  private readonly flow: number;
  private arrivals: number[] = [];
  private next: number[] = [];
  /** Those who are waiting at the start of each second, as far as that has been worked out. */
  private readonly queue = [0];

  constructor(width: number) {
    this.flow = FLOW * width;
  }

  /** The seconds that one waits who comes so many seconds from now. */
  waitAt(time: number): number {
    const { queue, arrivals, flow } = this;
    const second = Math.floor(Math.min(time, HORIZON));
    for (let k = queue.length - 1; k <= second; k++) queue.push(Math.max(0, queue[k] + (arrivals[k] ?? 0) - flow));
    return (queue[second] + (time % 1) * (queue[second + 1] - queue[second])) / flow;
  }

  /** Adds an arrival to the next forecast. */
  expect(time: number): void {
    add(this.next, time, 1);
  }

  /** Puts the next forecast in the place of this one. */
  publish(): void {
    [this.arrivals, this.next] = [this.next, []];
    this.queue.length = 1;
  }

  /** Corrects this forecast by one who has changed its mind. */
  revise(time: number, change: 1 | -1): void {
    add(this.arrivals, time, change);
    this.queue.length = Math.min(this.queue.length, Math.floor(time) + 1);
  }
}

function add(counts: number[], time: number, change: number): void {
  if (time >= HORIZON) return;
  while (counts.length <= time) counts.push(0);
  counts[Math.floor(time)] += change;
}
