// What is measured on crossings and walks, in metres and seconds.
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;
export function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}
export const ascending = (values) => values.toSorted((a, b) => a - b);

/** The time at which each agent first crossed a line, by id. */
export function firstCrossings(crossings, name) {
  const times = new Map();
  for (const { line, id, time } of crossings) if (line === name && !times.has(id)) times.set(id, time);
  return times;
}

export const timesAt = (run, line) => ascending([...firstCrossings(run.crossings(), line).values()]);

/** People a second, from the first of some sorted times to the last. */
export const wholeFlow = (times) => (times.length - 1) / (times.at(-1) - times[0]);

/** The same without the first and the last tenth, in which the queue forms and runs out. */
export const steadyFlow = (times) =>
  wholeFlow(times.slice(Math.floor(0.1 * times.length), Math.floor(0.9 * times.length)));

/** Each agent's time from one line to another. */
export function timesBetween(run, from, to) {
  const crossings = run.crossings();
  const started = firstCrossings(crossings, from);
  return [...firstCrossings(crossings, to)].map(([id, time]) => time - started.get(id));
}

/** Every place of every walk but its first, with the velocity that led there. */
export const stepsOf = (walks) =>
  walks.flatMap((walk) =>
    walk.slice(1).map((place, k) => {
      const seconds = place.time - walk[k].time;
      return { ...place, vx: (place.x - walk[k].x) / seconds, vy: (place.y - walk[k].y) / seconds };
    }),
  );

/** The mean count and the mean speed along x, within a box [x0, y0, x1, y1] and a span of time. */
export function occupancy(walks, [x0, y0, x1, y1], [from, to]) {
  const during = stepsOf(walks).filter(({ time }) => time > from && time <= to);
  const inside = during.filter(({ x, y }) => x >= x0 && x < x1 && y >= y0 && y < y1);
  const frames = new Set(during.map(({ time }) => time)).size;
  return { count: inside.length / frames, speed: mean(inside.map(({ vx }) => vx)) };
}
