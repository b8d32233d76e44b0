import { GONE, type Replay } from "./viewer-data.js";

function fromBase64(base64: string): DataView {
  const text = atob(base64);
  return new DataView(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)).buffer);
}

/** Where the agents of a recorded run are at any time. */
export class Frames {
  readonly end: number;
  private readonly positions: DataView;
  private readonly storeys?: DataView;

  constructor(private readonly replay: Replay) {
    this.positions = fromBase64(replay.positions);
    this.storeys = replay.storeys === undefined ? undefined : fromBase64(replay.storeys);
    this.end = replay.times[replay.times.length - 1];
  }

  /** Fills in each agent's x and y, NaN if it has left, and gives the last frame that is not later. */
  read(time: number, xy: Float64Array): number {
    const { times, bounds } = this.replay;
    const before = Math.max(
      0,
      times.findLastIndex((frameTime) => frameTime <= time),
    );
    const after = Math.min(times.length - 1, before + 1);
    const part = (time - times[before]) / (times[after] - times[before] || 1);
    for (let k = 0; k < xy.length; k++) {
      const from = this.positions.getUint16(2 * (before * xy.length + k), true);
      const to = this.positions.getUint16(2 * (after * xy.length + k), true);
      const across = (from + (to === GONE ? 0 : part * (to - from))) / (GONE - 1);
      xy[k] =
        from === GONE
          ? Number.NaN
          : k & 1
            ? bounds.minY + across * (bounds.maxY - bounds.minY)
            : bounds.minX + across * (bounds.maxX - bounds.minX);
    }
    return before;
  }

  storeyOf(agent: number, frame: number): number {
    return this.storeys?.getUint16(2 * (frame * this.replay.radii.length + agent), true) ?? 0;
  }

  leftBy(time: number): number {
    return this.replay.departures.findLast((departure) => departure[0] <= time)?.[1] ?? 0;
  }
}
