// The floors and crowds of the validation cases, in metres. The tests use them too.
import {
  Agent,
  buildGraphFromPixels,
  drawPerson,
  Evacuate,
  GraphEnvironment,
  Simulation,
  seededRandom,
  shapeFactory,
} from "floornav/core";

export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** The graph of the union of some rectangles [x0, y0, x1, y1], less what `isWall` accepts. */
export function site(rooms, { scale = 0.05, isWall = () => false } = {}) {
  const origin = [0, 1].map((k) => Math.min(...rooms.map((room) => room[k])));
  const [width, height] = [0, 1].map((k) =>
    Math.round((Math.max(...rooms.map((room) => room[k + 2])) - origin[k]) / scale),
  );
  const data = new Uint8Array(width * height).map((_, i) => {
    const [x, y] = [
      origin[0] + ((i % width) + 0.5) * scale,
      origin[1] + (height - Math.floor(i / width) - 0.5) * scale,
    ];
    return rooms.some(([x0, y0, x1, y1]) => x > x0 && x < x1 && y > y0 && y < y1) && !isWall(x, y) ? 255 : 0;
  });
  return buildGraphFromPixels({ width, height, channels: 1, data }, { scale, origin, threshold: 128 }).graph;
}

/** Each crowd is `count` agents drawn within `area`, or one at each of `positions`, heading for its `exits`. */
export function evacuation(graph, exits, crowds, { seed = 1, ...options } = {}) {
  const environment = new GraphEnvironment(graph);
  const simulation = new Simulation(environment, options);
  const random = seededRandom(seed);
  environment.random = seededRandom(seed, 1);
  for (const [name, polygon] of Object.entries(exits)) environment.addExit(name, polygon);
  for (const { positions, count = positions.length, area, radius = 0.2, exits: names, population, ...traits } of crowds)
    for (let i = 0; i < count; i++) {
      const node = new Agent({
        shape: shapeFactory.circle(radius),
        ...(population && drawPerson(population, random)),
        ...traits,
      });
      const draw = () => [0, 1].map((k) => area[k] + random() * (area[k + 2] - area[k]));
      while (!environment.addNode(node, positions?.[i] ?? draw()))
        if (positions) throw new Error(`no room at ${positions[i]}`);
      simulation.addProgram(node, { actions: [new Evacuate(environment, node, names)] });
    }
  return simulation;
}

/** Runs until all have left or the time is up. Gives the end time, and when and where each agent first satisfied `hasPassed`. */
export function runOut(simulation, limit, hasPassed) {
  const { environment } = simulation;
  const passes = new Map();
  while (environment.nodeCount > 0 && environment.time < limit) {
    simulation.step();
    for (const node of hasPassed ? environment : []) {
      const position = environment.getPosition(node);
      if (!passes.has(node) && hasPassed(position)) passes.set(node, { time: environment.time, position });
    }
  }
  return { time: environment.time, inside: environment.nodeCount, passes: [...passes.values()] };
}

/** People a second, from the first to pass to the last. */
export const flowOf = ({ passes }) => (passes.length - 1) / (passes.at(-1).time - passes[0].time);
