// Whether people move as people do, measured at every step of a run.
import { mean, sum } from "./measures.mjs";
import { measured, recorded } from "./rows.mjs";
import { withWalks } from "./runs.mjs";

/** Below this speed, in m/s, a walker has no direction to speak of. */
const STANDING = 0.1;
/** A turn of this many radians within a step is one that the eye sees. */
const JERK = Math.PI / 9;
/** Two such turns in opposite senses within this many seconds are a tremble, and a whole turn within the second a spin. */
const [TREMBLE_TIME, SPIN_TIME] = [0.3, 3];

/** The seconds that a walk lasts, its trembles and spins, and the metres that it goes in all and away from its goal. */
export function motionOf(walk, remaining) {
  const counts = { seconds: walk.at(-1).time - walk[0].time, trembles: 0, spins: 0, metres: 0, backwards: 0 };
  let [heading, jerk, turns] = [undefined, undefined, []];
  for (const [k, to] of walk.slice(1).entries()) {
    const [from, { time }] = [walk[k], to];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    counts.metres += length;
    counts.backwards += Math.max(0, remaining(to) - remaining(from));
    if (length < STANDING * (time - from.time)) continue;
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const change = angle - (heading ?? angle);
    const turn = Math.atan2(Math.sin(change), Math.cos(change));
    heading = angle;
    if (Math.abs(turn) > JERK) {
      if (jerk && time - jerk.time < TREMBLE_TIME + 1e-6 && turn * jerk.turn < 0) counts.trembles++;
      jerk = { time, turn };
    }
    turns = [...turns.filter((earlier) => time - earlier.time < SPIN_TIME), { time, turn }];
    if (Math.abs(sum(turns.map((each) => each.turn))) < 2 * Math.PI) continue;
    counts.spins++;
    turns = [];
  }
  return counts;
}

/** Each scene's scenario, and for a walk the way that is left to go from a place, near enough. */
const SCENES = {
  Door: [
    "door",
    () =>
      ({ x, y }) =>
        x < 10 ? Math.hypot(10 - x, Math.max(0, Math.abs(y - 4) - 0.5)) : 10 - x,
  ],
  Corner: [
    "corner",
    () =>
      ({ x, y }) => {
        if (x > 10.4) return 8 + Math.hypot(x - 10.4, Math.max(0, Math.abs(y - 4) - 1.2));
        // All of the square at the bend is as far along as its inner corner.
        return Math.max(0, x - 2.4) - Math.max(0, y - 5.2);
      },
  ],
  Counterflow: [
    "counterflow",
    ([start]) =>
      ({ x }) =>
        start.x < 52 ? -x : x,
  ],
  "Straight stair": [
    "rimea-13-down",
    () =>
      ({ x, y }) =>
        x > 18.63 ? 18.63 + Math.hypot(x - 18.63, Math.max(0, Math.abs(y - 5) - 1)) : x,
  ],
  // Only the flights count, which rise 1.75 m in a run of 3.
  "Dog-leg stair": [
    "rimea-8",
    () =>
      ({ z }) =>
        (z * 3) / 1.75,
  ],
};

/** The room and the crowd of door.yml are the same on both sides of the door, which is at y = 4. */
async function sides({ run }) {
  const ratios = (await run("door", withWalks(1))).map((each) => {
    const walks = each.walks();
    const timeFrom = (side) => mean(walks.flatMap((walk) => (side * (walk[0].y - 4) > 1 ? walk.at(-1).time : [])));
    return timeFrom(-1) / timeFrom(1);
  });
  return [measured("Door: time to leave from its right ÷ from its left", 1, ratios)];
}

export const motion = {
  sides,
  motion: async ({ run }) => {
    const rows = [];
    for (const [scene, [file, remainingOf]] of Object.entries(SCENES)) {
      const runs = await run(file, withWalks(0.05));
      const counts = runs.map((each) => each.walks().map((walk) => motionOf(walk, remainingOf(walk))));
      const rate = (part, whole, factor) =>
        counts.map((walks) => (factor * sum(walks.map((walk) => walk[part]))) / sum(walks.map((walk) => walk[whole])));
      rows.push(
        recorded(`${scene}: trembles in a person's minute`, "", rate("trembles", "seconds", 60)),
        recorded(`${scene}: spins in a person's minute`, "", rate("spins", "seconds", 60), 3),
        recorded(`${scene}: ground lost, % of the way walked`, "", rate("backwards", "metres", 100)),
      );
    }
    return rows;
  },
};
