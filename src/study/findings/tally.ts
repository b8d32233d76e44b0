import { sumOf } from "../../base/statistics.js";
import type { DoorRecord } from "../../runs/survey/door-counter.js";
import type { RoomRecord, RunRecord } from "../../runs/survey/survey.js";

/** The least, the mean and the greatest time by which a share of those who leave have left. */
export interface CurvePoint {
  readonly share: number;
  readonly min: number;
  readonly mean: number;
  readonly max: number;
}

type Sums<Row> = { -readonly [Key in Exclude<keyof Row, "name">]: number } & { usedIn: number };

/** A curve has a point for each person, or in a larger crowd, so many. */
const CURVE_POINTS = 200;

/** Adds up runs one at a time, so that memory does not grow with their number. */
export class Tally {
  /** Each finished run's number, and the time of its last person out. */
  readonly finished: { readonly run: number; readonly time: number }[] = [];
  /** The runs in which somebody who had a way out never took it. They are in no sum. */
  unfinished = 0;
  /** For each room: the most that any run left stuck in it. */
  readonly stuck: number[];
  /** The most that any run had. */
  trapped = 0;
  private readonly rooms: Sums<RoomRecord>[];
  private readonly doors = new Map<string, Sums<DoorRecord>>();
  private readonly storeys: number[] = [];
  private readonly curve: { share: number; min: number; mean: number; max: number }[];
  private maps?: NonNullable<RunRecord["maps"]>;
  /** For each square of the maps, the runs in which anybody was near it. */
  private visits?: Uint32Array;
  private left = 0;

  /** @param storeyOf For each room; none for a stair. */
  constructor(
    private readonly storeyOf: readonly (number | undefined)[],
    people: number,
  ) {
    this.stuck = storeyOf.map(() => 0);
    this.rooms = storeyOf.map(() => ({
      people: 0,
      trapped: 0,
      users: 0,
      mostAtOnce: 0,
      clearedAt: 0,
      stuck: 0,
      usedIn: 0,
    }));
    const count = Math.min(people, CURVE_POINTS);
    this.curve = Array.from({ length: count }, (_, k) => ({ share: (k + 1) / count, min: Infinity, mean: 0, max: 0 }));
  }

  add(run: number, { departures, rooms, doors, maps }: RunRecord): void {
    this.trapped = Math.max(
      this.trapped,
      sumOf(rooms, (room) => room.trapped),
    );
    if (rooms.some(({ stuck }) => stuck > 0)) {
      this.unfinished++;
      for (const [id, { stuck }] of rooms.entries()) this.stuck[id] = Math.max(this.stuck[id], stuck);
      return;
    }
    if (departures.length === 0) return;
    this.finished.push({ run, time: departures[departures.length - 1] });
    this.left += departures.length;
    const cleared: number[] = [];
    for (const [id, room] of rooms.entries()) {
      addTo(this.rooms[id], { ...room, usedIn: Number(room.users > room.trapped) });
      const storey = this.storeyOf[id];
      if (storey !== undefined) cleared[storey] = Math.max(cleared[storey] ?? 0, room.clearedAt);
    }
    for (const [storey, time = 0] of cleared.entries()) this.storeys[storey] = (this.storeys[storey] ?? 0) + time;
    for (const { name, ...door } of doors) {
      const sums = this.doors.get(name);
      if (sums) addTo(sums, { ...door, usedIn: 1 });
      else this.doors.set(name, { ...door, usedIn: 1 });
    }
    for (const point of this.curve) {
      const time = departures[Math.ceil(point.share * departures.length - 1e-9) - 1];
      Object.assign(point, { min: Math.min(point.min, time), mean: point.mean + time, max: Math.max(point.max, time) });
    }
    if (maps) this.addMaps(maps);
  }

  private addMaps({ clearAt, density }: NonNullable<RunRecord["maps"]>): void {
    const { length } = clearAt;
    this.maps ??= { clearAt: new Float32Array(length), density: new Float32Array(length) };
    this.visits ??= new Uint32Array(length);
    for (let square = 0; square < length; square++) {
      this.maps.clearAt[square] += clearAt[square];
      this.maps.density[square] += density[square];
      if (clearAt[square] > 0) this.visits[square]++;
    }
  }

  /** The number of the finished run whose time is the median. Of two, the slower. */
  get medianRun(): number {
    return this.finished.toSorted((a, b) => a.time - b.time || a.run - b.run)[this.finished.length >> 1].run;
  }

  get meanLeft(): number {
    return this.left / this.count;
  }

  get meanCurve(): CurvePoint[] {
    return this.curve.map((point) => ({ ...point, mean: point.mean / this.count }));
  }

  /** Like a room's, a place's time is over the runs in which it was used: standing empty is not clearing at once. */
  meanMap(name: "clearAt" | "density"): Float32Array {
    const { count, visits } = this;
    const runsAt = (square: number): number => (name === "clearAt" ? visits?.[square] || 1 : count);
    return (this.maps?.[name] ?? new Float32Array()).map((sum, square) => sum / runsAt(square));
  }

  meanRoom(id: number): Omit<RoomRecord, "stuck"> {
    const { people, trapped, users, mostAtOnce, clearedAt, usedIn } = this.rooms[id];
    const { count } = this;
    return {
      people: people / count,
      trapped: trapped / count,
      users: users / count,
      mostAtOnce: mostAtOnce / count,
      clearedAt: clearedAt / (usedIn || 1),
    };
  }

  meanDoor(name: string): Omit<DoorRecord, "name"> {
    const { people = 0, longestWait = 0, longestQueue = 0, last = 0, usedIn = 1 } = this.doors.get(name) ?? {};
    const { count } = this;
    return {
      people: people / count,
      longestWait: longestWait / count,
      longestQueue: longestQueue / count,
      last: last / usedIn,
    };
  }

  meanStoreyClearedAt(storey: number): number {
    return (this.storeys[storey] ?? 0) / this.count;
  }

  private get count(): number {
    return this.finished.length || 1;
  }
}

function addTo<Key extends string>(sums: Record<Key, number>, values: Record<Key, number>): void {
  for (const key of Object.keys(values) as Key[]) sums[key] += values[key];
}
