import type { Terminator } from "../../crowd/environment/environment.js";

/** A run with no AfterTime is ended after this many seconds in which nobody left or came nearer to a goal... */
const STALLED = 120;
/** ...or after a day. */
const LONGEST = 86_400;
const LOOK_EVERY = 20;

/** Ends a run that would otherwise go on for ever. Its count starts afresh after each delay, wait, arrival and event. */
export function safetyNet(hasExits: boolean, warn: (message: string) => void): Terminator {
  let [least, since, lookedAt] = [Infinity, 0, 0];
  return ({ bodies, time, step, eventfulUntil }) => {
    if (step % LOOK_EVERY !== 0) return false;
    const toGo = bodies.remaining
      .subarray(0, bodies.count)
      .reduce((sum, remaining) => sum + (remaining < Infinity ? remaining + 1 : 0), 0);
    // A new goal shows in the distances only at the agent's next look at its route.
    if (lookedAt <= eventfulUntil + 1) [least, since] = [Infinity, time];
    else if (toGo < least - 0.1) [least, since] = [toGo, time];
    lookedAt = time;
    const isStalled = hasExits && time - since >= STALLED;
    if (isStalled || time >= LONGEST)
      warn(
        `the run was ended at ${time} s, as ${isStalled ? `nobody had come nearer to an exit for ${STALLED} s` : "no terminator had ended it"}; AfterTime or --until sets another end`,
      );
    return isStalled || time >= LONGEST;
  };
}
