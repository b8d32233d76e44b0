import { norm } from "../../geometry/point.js";
import { type NearWalls, WALL_STRIDE } from "./near-walls.js";
import { outranks } from "./rank.js";
import type { Surroundings } from "./surroundings.js";

/** Each one's numbers: where it is, where it will be as it is passed, its velocity, the gap, 1 ÷ its width², its weight. */
const STRIDE = 9;
/** The crowd before and behind an agent is felt to this many of its radii. */
const FELT = 9;
/** It sees this many seconds farther than its time gap, so that it can turn before it has to slow. */
const FORESIGHT = 0.6;
/** Repulsion is dropped beyond this many of its ranges, where it is a four-hundredth of its strength. */
const FELT_RANGES = 6;
/** Walkers sway, and so are in each other's way to this many times the sum of their radii. */
const SWAY = 1.4;
/** The seconds over which it weighs a direction, and for which it looks out for walls. */
const HORIZON = 1.6;
export const STRIDE_TIME = 0.5;
/** The tangent by which a wall that it touches turns it. That fades over one radius. */
const WALL_PUSH = 0.55;
/** One who comes the other way is expected to do this share of what it wishes and is not yet doing. */
const INTENT = 0.5;
/** Such a one seems this many widths farther to the left, so that both step to their right. */
const LEAN = 0.25;
/** One who meets another within the angle with this cosine veers right by this tangent, and a follower by a share of that. */
const AGAINST = 0.85;
const VEER = 0.6;
const HANDED_BACK = 0.9;

/** The people whom one agent has before it, and how fast they let it walk in any direction. */
export class View {
  count = 0;
  /** The turn to the left, as a tangent, by which those close by repel it. */
  repulsion = 0;
  /** How much denser the crowd is behind it than before it, from −1 to 1. */
  contrast = 0;
  private numbers = new Float64Array(64 * STRIDE);

  constructor(
    private readonly strength: number,
    private readonly range: number,
  ) {}

  /** For agent `i`, who wishes to walk along a unit vector at `pace`. */
  take(
    { bodies, neighbours, walls, leavers }: Surroundings,
    i: number,
    wayX: number,
    wayY: number,
    pace: number,
  ): void {
    const { radius, velocityX, velocityY, wishX, wishY, remaining } = bodies;
    const felt = FELT * radius[i];
    const lately = (pace + norm(velocityX[i], velocityY[i])) / 2;
    const sight = Math.max(felt, radius[i] + bodies.largestRadius + (bodies.timeGap[i] + FORESIGHT) * lately);
    const shift = (sight - felt) / 2;
    const found = neighbours.gather(i, shift * wayX, shift * wayY, felt + shift);
    const most = STRIDE * (found + leavers.list.length);
    if (this.numbers.length < most) this.numbers = new Float64Array(2 * most);
    const { slots, offsets } = neighbours;
    if (found + leavers.list.length > 0) walls.gather(i, sight - radius[i]);
    const clear = bodies.clearance[i];
    const toStop = Number.isNaN(bodies.goalX[i]) ? Infinity : remaining[i];
    let veer = 0;
    let isMet = false;
    let before = 0;
    let behind = 0;
    this.count = 0;
    this.repulsion = 0;
    for (let n = 0; n < found; n++) {
      const j = slots[n];
      const dx = offsets[2 * n];
      const dy = offsets[2 * n + 1];
      const apart = norm(dx, dy);
      const ahead = dx * wayX + dy * wayY;
      const width = radius[i] + radius[j];
      const gap = apart - width;
      if (apart === 0 || gap > toStop || (ahead < 0 && apart > felt)) continue;
      if (apart > clear && walls.hide(dx, dy)) continue;
      const alike = wishX[j] * wayX + wishY[j] * wayY;
      if (apart < felt) {
        const weight = ahead / apart - ahead / felt;
        if (ahead > 0) before += weight;
        else if (alike > 0) behind -= weight;
      }
      const aside = wayX * dy - wayY * dx;
      if (gap < FELT_RANGES * this.range) this.repulsion -= (this.strength * decay(gap / this.range) * aside) / apart;
      if (ahead < -width / 2) continue;
      // One who comes the other way is expected to keep coming, even while it is held up.
      const isOncoming = alike < 0 && wishX[j] * dx + wishY[j] * dy < 0;
      if (ahead > 0 && alike > 0) veer = Math.max(veer, HANDED_BACK * bodies.veer[j]);
      else if (isOncoming && ahead > 0 && alike < -AGAINST * norm(wishX[j], wishY[j]) && aside < width) {
        isMet = true;
        // The two sides of a queue meet head on too, but are no streams that need lanes.
        if (bodies.exit[i] < 0 || bodies.exit[i] !== bodies.exit[j]) veer = 1;
      }
      const intent = isOncoming ? INTENT : 0;
      const vx = velocityX[j] + intent * (wishX[j] - velocityX[j]);
      const vy = velocityY[j] + intent * (wishY[j] - velocityY[j]);
      const weight = bodies.insisting[i] > 0 && !outranks(bodies, j, i) ? 0 : 1;
      this.add(dx, dy, vx, vy, gap, width, weight, wayX, wayY, pace, isOncoming ? LEAN : 0);
    }
    if (remaining[i] < sight && bodies.exitRange[i] >= 0)
      for (const leaver of leavers.list) {
        const dx = leaver.x - bodies.x[i];
        const dy = leaver.y - bodies.y[i];
        const apart = norm(dx, dy);
        const ahead = dx * wayX + dy * wayY;
        if (apart >= sight || ahead <= 0 || bodies.sheetAt(i, leaver.x, leaver.y) !== leaver.sheet) continue;
        const width = radius[i] + leaver.radius;
        before += Math.max(0, ahead / apart - ahead / felt);
        this.add(
          dx,
          dy,
          leaver.pace * leaver.wayX,
          leaver.pace * leaver.wayY,
          apart - width,
          width,
          1,
          wayX,
          wayY,
          pace,
          0,
        );
      }
    bodies.veer[i] = veer < 0.1 ? 0 : veer;
    this.repulsion -= isMet ? VEER : VEER * bodies.veer[i];
    this.contrast = (behind - before) / (behind + before + 1);
  }

  /** Keeps the walls within a stride, and adds the turn by which the nearest on each side keeps the agent off. */
  feelWalls(walls: NearWalls, wayX: number, wayY: number, pace: number): void {
    const end = WALL_STRIDE * walls.narrow(STRIDE_TIME * pace);
    const { numbers, keepOff } = walls;
    let left = 0;
    let right = 0;
    for (let at = 4; at < end; at += WALL_STRIDE) {
      const apart = numbers[at + 2];
      const push =
        (Math.max(0, 1 - (apart - keepOff) / keepOff) * (wayX * numbers[at + 1] - wayY * numbers[at])) / (apart || 1);
      left = Math.max(left, push);
      right = Math.min(right, push);
    }
    this.repulsion -= WALL_PUSH * (left + right);
  }

  /**
   * The mean speed, up to `most`, that it can expect along a unit vector over the next few seconds, if the others walk
   * on and it ends its time gap behind them. It gives up once that is below `least`.
   */
  prospect(ex: number, ey: number, timeGap: number, most: number, least: number): number {
    const { numbers: n } = this;
    const seconds = HORIZON + timeGap;
    const enough = least * seconds;
    let far = most * seconds;
    for (let at = 0, end = STRIDE * this.count; at < end && far > enough; at += STRIDE) {
      const aside = ex * n[at + 3] - ey * n[at + 2];
      const inTheWay = (1 - aside * aside * n[at + 7]) * n[at + 8];
      const gained = HORIZON * (ex * n[at + 4] + ey * n[at + 5]);
      // One branch, which is seldom taken, in place of three that would be guessed wrong.
      if (+(inTheWay > 0) & +(ex * n[at] + ey * n[at + 1] > 0) & +(n[at + 6] < (far - gained) * inTheWay))
        far = n[at + 6] / inTheWay + gained;
    }
    return far / seconds;
  }

  /** The gap to the nearest one in its way. One who is partly to its side counts as farther off, so files interlock. */
  headway(ex: number, ey: number): number {
    const { numbers: n } = this;
    let least = Infinity;
    for (let at = 0, end = STRIDE * this.count; at < end; at += STRIDE) {
      const aside = ex * n[at + 1] - ey * n[at];
      const inTheWay = (1 - aside * aside * n[at + 7]) * n[at + 8];
      if (+(ex * n[at] + ey * n[at + 1] > 0) & +(n[at + 6] < least * inTheWay)) least = n[at + 6] / inTheWay;
    }
    return least;
  }

  /** `toLeft` moves it that many widths to the agent's left, which makes its other side the easier to pass. */
  private add(
    dx: number,
    dy: number,
    vx: number,
    vy: number,
    gap: number,
    width: number,
    weight: number,
    wayX: number,
    wayY: number,
    pace: number,
    toLeft: number,
  ): void {
    const { numbers } = this;
    const at = STRIDE * this.count++;
    const closing = pace - vx * wayX - vy * wayY;
    const ahead = Math.max(0, dx * wayX + dy * wayY);
    const drift = (wayX * vy - wayY * vx) * (closing * HORIZON > ahead ? ahead / closing : HORIZON) + toLeft * width;
    numbers[at] = dx;
    numbers[at + 1] = dy;
    numbers[at + 2] = dx - drift * wayY;
    numbers[at + 3] = dy + drift * wayX;
    numbers[at + 4] = vx;
    numbers[at + 5] = vy;
    numbers[at + 6] = Math.max(0, gap);
    numbers[at + 7] = 1 / (SWAY * width * SWAY * width);
    numbers[at + 8] = weight;
  }
}

const DECAY_STEPS = 64;
const DECAY = Float64Array.from({ length: FELT_RANGES * DECAY_STEPS + 2 }, (_, k) => Math.exp(-k / DECAY_STEPS));

/** exp(−t) for t below FELT_RANGES, from a table: within 0.003%, and several times as fast. It is 1 below 0. */
function decay(t: number): number {
  const at = Math.max(0, t) * DECAY_STEPS;
  const k = at | 0;
  return DECAY[k] + (at - k) * (DECAY[k + 1] - DECAY[k]);
}
