/** The seconds in which one who has left nears its own speed, and for which it is followed. */
const GATHERING_PACE = 0.7;
const FOLLOWED_FOR = 1.2;

/** One who has left by an exit, and is still near enough behind it to be followed. */
export interface Leaver {
  x: number;
  y: number;
  readonly sheet: number;
  readonly wayX: number;
  readonly wayY: number;
  readonly radius: number;
  readonly speed: number;
  pace: number;
  /** The seconds since it left. */
  age: number;
}

/**
 * Those who have just left walk on unseen, so that the next keeps its time gap to them. Otherwise a door would pass
 * more people the nearer to it the exit was drawn.
 */
export class Leavers {
  list: Leaver[] = [];

  advance(timeStep: number): void {
    if (this.list.length === 0) return;
    for (const leaver of this.list) {
      leaver.pace += (leaver.speed - leaver.pace) * Math.min(1, timeStep / GATHERING_PACE);
      leaver.x += leaver.wayX * leaver.pace * timeStep;
      leaver.y += leaver.wayY * leaver.pace * timeStep;
      leaver.age += timeStep;
    }
    this.list = this.list.filter(({ age }) => age < FOLLOWED_FOR);
  }
}
