import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import type { Neck } from "./neck.js";
import type { Route } from "./route.js";
import { type Spot, type Stop, type Way, Ways } from "./ways.js";

/** The queues are forecast once a second, and an agent thinks again at every so many forecasts. */
const THINK_EVERY = 4;
/** A forecast times the arrivals at one neck by the last one's waits at those before, so a fresh one takes a few rounds. */
const FIRST_ROUNDS = 3;
/** Another way must save this many seconds, and this share of the time. Each change under way adds as much again. */
const WORTH_SECONDS = 2;
const WORTH_SHARE = 0.1;
/** How many exits an agent weighs, nearest first. */
const MOST_EXITS = 8;

/** What an agent that goes by the queues has settled on. It holds while `revision` is the environment's. */
export interface Choice {
  toExit?: Route;
  /** The way through the door that it takes first. The agent drops it when it is through. */
  toDoor?: Route;
  revision?: number;
}

/** One who takes a place in the queues. */
interface Evacuee {
  readonly node: Agent;
  /** What its routes are planned for. */
  readonly radius: number;
  /** The exits that it may now take. */
  options(): readonly Exit[];
  /** Without one, it takes the nearest. */
  readonly choice?: Choice;
}

interface Member extends Evacuee {
  /** How often it has changed its mind under way. */
  changes: number;
  ways?: Ways;
  spot?: Spot;
  way?: Way;
}

/** Forecasts the queues of all who are leaving, and sends those who choose by the way that gets them out soonest. */
class Queues {
  private members: Member[] = [];
  private readonly ways = new Map<number, Ways>();
  private readonly necks = new Map<number | Exit, Neck>();
  private revision = -1;
  private round = 0;
  private isRunning = false;

  constructor(private readonly environment: Environment) {}

  /** Nothing is worked out until one comes with a choice. */
  count(evacuee: Evacuee): void {
    this.members.push({ ...evacuee, changes: 0, ways: undefined, spot: undefined, way: undefined });
    if (!evacuee.choice || this.isRunning) return;
    this.isRunning = true;
    this.environment.addGlobalReaction({ start: this.environment.time, rate: 1, execute: () => this.review() });
  }

  private review(): void {
    const { environment } = this;
    const isFresh = this.revision !== environment.revision;
    if (isFresh) {
      this.revision = environment.revision;
      this.ways.clear();
      this.necks.clear();
    }
    this.members = this.members.filter(({ node }) => node.slot >= 0 || node.id < 0);
    const present = this.members.filter(({ node }) => node.slot >= 0 && node.speed > 0);
    for (const member of present) this.locate(member, isFresh);
    for (let round = isFresh ? FIRST_ROUNDS : 1; round > 0; round--) {
      for (const member of present) if (member.way) this.timeOf(member, member.way, (neck, time) => neck.expect(time));
      for (const neck of this.necks.values()) neck.publish();
      for (const member of present)
        if (isFresh || (member.node.id + this.round) % THINK_EVERY === 0) this.think(member, isFresh);
    }
    this.round++;
  }

  /** Finds the way that it is on, from where it now stands. */
  private locate(member: Member, isFresh: boolean): void {
    const { node, radius, choice, way: before } = member;
    const exits = member.options();
    const ways = this.ways.get(radius) ?? new Ways(this.environment, radius, this.necks);
    this.ways.set(radius, ways);
    const spot = ways.spotOf(this.environment.placeOf(node));
    [member.ways, member.spot] = [ways, spot];
    const isKept = choice && before && !isFresh && exits.includes(before.exit);
    member.way = undefined;
    if (isKept && choice.toDoor && before.via && ways.doorwaysFrom(spot).includes(before.via))
      member.way = ways.wayFrom(spot, before.exit, before.via);
    if (isKept) member.way ??= ways.wayFrom(spot, before.exit);
    const nearest = member.way ? undefined : ways.exitsFrom(spot).find((exit) => exits.includes(exit));
    if (nearest) member.way = ways.wayFrom(spot, nearest);
    this.send(member);
  }

  private think(member: Member, isFresh: boolean): void {
    const { node, choice, ways, spot, way } = member;
    if (!choice || !ways || !spot || !way) return;
    const { speed } = node;
    const now = this.timeOf(member, way);
    const delay = this.delayOf(member);
    let least = now - (1 + member.changes) * (WORTH_SECONDS + WORTH_SHARE * (now - delay));
    let best = way;
    const options = member.options();
    const weigh = (other: Way | undefined, handicap: number): void => {
      const time = other ? this.timeOf(member, other) + handicap : Infinity;
      if (other && time < least) [best, least] = [other, time];
    };
    const exits = ways.exitsFrom(spot).filter((exit) => options.includes(exit));
    for (const exit of exits.slice(0, MOST_EXITS)) {
      const direct = ways.wayFrom(spot, exit);
      if (!direct || delay + direct.length / speed >= least) break;
      weigh(direct, 0);
      // The handicap keeps it from the way through a door that the shortest way takes anyhow.
      for (const via of ways.doorwaysFrom(spot)) weigh(ways.wayFrom(spot, exit, via), WORTH_SECONDS);
    }
    if (best === way) return;
    this.revise(member, way, -1);
    this.revise(member, best, 1);
    member.way = best;
    if (!isFresh && delay === 0) member.changes++;
    this.environment.expectChangeAt(this.environment.time);
    this.send(member);
  }

  private send({ choice, ways, way }: Member): void {
    if (!choice) return;
    choice.toExit = way && ways?.routeTo(way.exit);
    choice.toDoor = way?.via && ways?.routeTo(way.via);
    choice.revision = this.revision;
  }

  private revise(member: Member, way: Way, change: 1 | -1): void {
    const arrivals: [Neck, number][] = [];
    this.timeOf(member, way, (neck, time) => arrivals.push([neck, time]));
    for (const [neck, time] of arrivals) neck.revise(time, change);
  }

  /** The seconds until it is out by a way. `arrive` gets the time at which it comes to each neck. */
  private timeOf(member: Member, way: Way, arrive?: (neck: Neck, time: number) => void): number {
    const { speed } = member.node;
    let [time, remaining] = [this.delayOf(member), way.length];
    for (let stop: Stop | undefined = way.first; stop; stop = stop.next) {
      time += Math.max(0, remaining - stop.remaining) / speed;
      remaining = Math.min(remaining, stop.remaining);
      arrive?.(stop.neck, time);
      time += stop.neck.waitAt(time);
    }
    return time;
  }

  private delayOf({ node }: Member): number {
    const { bodies, time } = this.environment;
    return Math.max(0, bodies.setsOffAt[node.slot] - time);
  }
}

const queues = new WeakMap<Environment, Queues>();

export function queuesOf(environment: Environment): Queues {
  const known = queues.get(environment) ?? new Queues(environment);
  queues.set(environment, known);
  return known;
}
