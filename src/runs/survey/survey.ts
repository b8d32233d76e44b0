import type { Agent } from "../../crowd/environment/agent.js";
import type { WalledEnvironment } from "../../crowd/environment/walled-environment.js";
import type { Simulation } from "../../crowd/simulation/simulation.js";
import { distanceToSegment, norm, type Point } from "../../geometry/point.js";
import { convexHolds } from "../../geometry/polygons.js";
import type { Door } from "../../graph/graph-data.js";
import { Crowding } from "./crowding.js";
import { DoorCounter, type DoorRecord } from "./door-counter.js";
import { floorGridOf } from "./floor-grid.js";

/** What one run shows of a room. */
export interface RoomRecord {
  /** Those who start in it, and those of them who have no way out. */
  people: number;
  trapped: number;
  /** All who are ever in it, and the most at once. */
  users: number;
  mostAtOnce: number;
  /** When the last one left it. */
  clearedAt: number;
  /** Those who are in it at the end, though they have a way out. */
  stuck: number;
}

/** All that a study needs of one run. */
export interface RunRecord {
  /** When each person left, in order. */
  readonly departures: readonly number[];
  readonly rooms: readonly RoomRecord[];
  /** Those that were used, exits too. */
  readonly doors: readonly DoorRecord[];
  /** Over the plan's `FloorGrid`. */
  readonly maps?: { readonly clearAt: Float32Array; readonly density: Float32Array };
}

/** The seconds between two looks: too short for anyone to cross a room unseen. */
const LOOK_EVERY = 0.25;
/** One who has set off, and walks at less than this share of their own speed, is queuing. */
const QUEUING = 0.5;

interface Track {
  x: number;
  y: number;
  region: number;
  readonly rooms: Set<number>;
  /** The looks since its last door at which it was queuing. */
  readonly queuedAt: number[];
}

/** Follows the people of a run through the rooms and doors of its plan. It ends the run when only the trapped remain. */
export class Survey {
  private readonly environment: WalledEnvironment;
  private readonly stepsPerLook: number;
  private readonly interval: number;
  private readonly roomOf: Int32Array;
  private readonly doorsOf: Door[][];
  private readonly rooms: RoomRecord[];
  private readonly counters = new Map<string, DoorCounter>();
  private readonly departures: number[] = [];
  /** By id; none for the trapped. */
  private readonly tracks: (Track | undefined)[] = [];
  private readonly crowding?: Crowding;

  constructor(simulation: Simulation, withMaps: boolean) {
    const environment = simulation.environment as WalledEnvironment;
    const { plan } = environment;
    this.environment = environment;
    this.stepsPerLook = Math.max(1, Math.round(LOOK_EVERY / simulation.timeStep));
    this.interval = this.stepsPerLook * simulation.timeStep;
    this.roomOf = plan.data.layout?.roomOf as Int32Array;
    this.rooms = plan.rooms.map(() => ({ people: 0, trapped: 0, users: 0, mostAtOnce: 0, clearedAt: 0, stuck: 0 }));
    this.doorsOf = plan.rooms.map(() => []);
    for (const door of plan.doors) if (!door.exit) for (const room of door.rooms) this.doorsOf[room].push(door);
    this.crowding = withMaps ? new Crowding(floorGridOf(plan)) : undefined;

    const trapped = new Set(simulation.cutOff);
    for (const agent of environment) {
      const [x, y] = environment.getPosition(agent);
      const region = plan.regionOn([x, y], environment.bodies.sheet[agent.slot]);
      const room = this.rooms[this.roomOf[region]];
      room.people++;
      room.users++;
      if (trapped.has(agent)) room.trapped++;
      else this.tracks[agent.id] = { x, y, region, rooms: new Set([this.roomOf[region]]), queuedAt: [] };
    }
    environment.addTerminator(({ nodeCount }) => nodeCount <= trapped.size);
    environment.subscribe((event) => event.type === "nodeExited" && this.leave(event.node, event.exit.name));
  }

  /** To be called at the start, and after each step. */
  observe(): void {
    const { environment, rooms, roomOf, interval } = this;
    const { bodies, bySlot, time, step } = environment;
    if (step % this.stepsPerLook !== 0) return;
    const present = new Int32Array(rooms.length);
    for (let slot = 0; slot < bodies.count; slot++) {
      const agent = bySlot[slot];
      const track = this.tracks[agent.id];
      if (!track) continue;
      const x = bodies.x[slot];
      const y = bodies.y[slot];
      const sheet = bodies.sheet[slot];
      const isQueuing =
        time - interval >= agent.delay &&
        norm(x - track.x, y - track.y) < QUEUING * this.freeSpeed(agent, sheet) * interval;
      if (isQueuing) track.queuedAt.push(step / this.stepsPerLook);
      this.follow(agent, track, x, y, sheet);
      const room = roomOf[track.region];
      rooms[room].clearedAt = time;
      rooms[room].mostAtOnce = Math.max(rooms[room].mostAtOnce, ++present[room]);
      if (step > 0) this.crowding?.note(x, y, sheet, room, time, interval);
    }
  }

  finish(): RunRecord {
    const { rooms, departures } = this;
    for (const track of this.tracks) if (track) rooms[this.roomOf[track.region]].stuck++;
    const doors = [...this.counters.values()].map((counter) => counter.record(this.interval));
    return { departures, rooms, doors, maps: this.crowding?.finish() };
  }

  /** As seen from above. On a flight it is the slower of up and down, so that nobody queues merely by climbing. */
  private freeSpeed({ speed, speedUp, speedDown }: Agent, sheet: number): number {
    const on = this.environment.plan.data.building?.sheets[sheet];
    return on?.flight ? Math.min(speedUp, speedDown) / norm(1, norm(...on.gradient)) : speed;
  }

  private follow(agent: Agent, track: Track, x: number, y: number, sheet: number): void {
    const { plan, time } = this.environment;
    const { regions, building } = plan.data;
    track.x = x;
    track.y = y;
    if ((building?.sheetOf[track.region] ?? 0) === sheet && convexHolds(regions, track.region, x, y, 0)) return;
    const region = plan.regionOn([x, y], sheet);
    if (region < 0) return;
    const [from, to] = [this.roomOf[track.region], this.roomOf[region]];
    track.region = region;
    if (from === to) return;
    this.rooms[from].clearedAt = time;
    if (!track.rooms.has(to)) this.rooms[to].users++;
    track.rooms.add(to);
    for (const { name } of this.doorsBetween(from, to, [x, y])) this.pass(agent, track, name);
  }

  /** The nearest door between two rooms. One who has cut the corner of a third between two looks has passed two. */
  private doorsBetween(from: number, to: number, place: Point): Door[] {
    const gap = ({ segment }: Door): number => distanceToSegment(...segment, place);
    const nearest = (doors: readonly Door[]): Door[] => doors.toSorted((a, b) => gap(a) - gap(b)).slice(0, 1);
    const shared = nearest(this.doorsOf[from].filter(({ rooms }) => rooms.includes(to)));
    return shared.length > 0 ? shared : [...nearest(this.doorsOf[from]), ...nearest(this.doorsOf[to])];
  }

  private pass({ id }: Agent, { queuedAt }: Track, name: string): void {
    const counter = this.counters.get(name) ?? new DoorCounter(name);
    this.counters.set(name, counter);
    counter.pass(id, this.environment.time, queuedAt.splice(0));
  }

  private leave(agent: Agent, exit: string): void {
    const track = this.tracks[agent.id];
    if (!track) return;
    const { time } = this.environment;
    this.tracks[agent.id] = undefined;
    this.departures.push(time);
    this.rooms[this.roomOf[track.region]].clearedAt = time;
    this.pass(agent, track, exit);
  }
}
