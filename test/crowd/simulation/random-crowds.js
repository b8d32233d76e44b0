// Crowds of mixed sizes, speeds and goals in random buildings with thin walls and furniture.
import * as floornav from "floornav/core";
import { box, dice, plan } from "../../support/plans.js";

const SCALE = 0.05;

/** Rooms on a grid, with doors of 0.5 to 1.3 m in most walls, and tables and pillars anywhere. */
function building(random, between) {
  const cuts = () => {
    const places = [0];
    for (let left = 1 + Math.floor(3 * random()); left > 0; left--)
      places.push(places.at(-1) + (random() < 0.2 ? between(0.6, 1.4) : between(2.5, 5)));
    return places.at(-1) < 3 ? [0, 4] : places;
  };
  const [xs, ys] = [cuts(), cuts()];
  const walls = [];
  for (const [lines, across, flip] of [
    [xs, ys, false],
    [ys, xs, true],
  ])
    for (const at of lines.slice(1, -1))
      for (const [k, from] of across.slice(0, -1).entries()) {
        const to = across[k + 1];
        const width = random() < 0.15 ? 0 : Math.min(to - from, between(0.5, 1.3));
        const [door, thickness] = [between(from, to - width), random() < 0.6 ? SCALE : between(0.1, 0.3)];
        for (const [low, high] of [
          [from, door],
          [door + width, to],
        ])
          walls.push(flip ? [low, at, high, at + thickness] : [at, low, at + thickness, high]);
      }
  const [width, height] = [xs.at(-1), ys.at(-1)];
  for (let left = Math.floor((random() * width * height) / 8); left > 0; left--) {
    const [x, y] = [random() * width, random() * height];
    walls.push([x, y, x + between(0.1, 1.4), y + between(0.1, 0.8)]);
  }
  const pixels = plan(Math.round(width / SCALE), Math.round(height / SCALE), (column, row) => {
    const [x, y] = [column * SCALE, row * SCALE];
    return !walls.some((wall) => x > wall[0] && x < wall[2] && y > wall[1] && y < wall[3]);
  });
  const options = { scale: SCALE, threshold: 128, keep: "all" };
  return { graph: floornav.buildGraphFromPixels(pixels, options).graph, width, height };
}

/** A simulation, and those in it who have a way out: by a path that clears the walls and all who cannot move. */
export function randomCrowd(seed) {
  const { Agent, Evacuate, GraphEnvironment, Simulation, shapeFactory } = floornav;
  const random = dice(seed);
  const between = (low, high) => low + (high - low) * random();
  const pick = (list) => list[Math.floor(random() * list.length)];
  const { graph, width, height } = building(random, between);
  const environment = new GraphEnvironment(graph);
  environment.random = floornav.seededRandom(seed);
  const simulation = new Simulation(environment, { timeStep: pick([0.05, 0.05, 0.05, 0.1, 0.4]) });
  const place = () => [random() * width, random() * height];
  for (const name of ["a", "b", "c"].slice(0, 1 + Math.floor(3 * random()))) {
    const [x, y] = place();
    environment.addExit(name, box(x - 0.5, y - 0.5, x + 0.5, y + 0.5));
  }
  const radii = [between(0.13, 0.18), 0.2, between(0.2, 0.3)];
  const [leaving, fixed] = [[], []];
  for (let left = Math.ceil(between(0.1, 1.2) * Math.min(50, width * height)); left > 0; left--) {
    const kind = random();
    const node = new Agent({
      shape: kind > 0.97 ? shapeFactory.none() : shapeFactory.circle(pick(radii)),
      speed: between(0.5, 1.8),
      knowledgeDegree: random() < 0.05 ? random() : 1,
      delay: random() < 0.1 ? between(0, 20) : 0,
      ...(random() < 0.5 ? { spacing: 0.1, urgency: 0.4 } : {}),
    });
    if (![1, 2, 3].some(() => environment.addNode(node, place()))) continue;
    if (kind < 0.06) fixed.push(node);
    else if (kind < 0.16)
      simulation.addProgram(node, { actions: [new floornav.ReachDestination(environment, node, [place()])] });
    else {
      const actions = [
        new Evacuate(environment, node, random() < 0.6 ? [pick(environment.exits).name] : [], {
          choice: random() < 0.3 ? "quickest" : "nearest",
        }),
      ];
      leaving.push([node, actions[0].exits]);
      if (kind < 0.22)
        actions.push(
          pick([new floornav.Separation(environment, node), new floornav.ObstacleAvoidance(environment, node, 1)]),
        );
      simulation.addProgram(node, { actions, rate: kind < 0.3 ? pick([1, 5, undefined]) : undefined });
    }
  }

  const obstructed = new GraphEnvironment(graph);
  for (const node of fixed) {
    // The polygon holds the disc, and the 2% of a walker's radius that the field's chords cut off.
    const [[x, y], reach] = [
      environment.getPosition(node),
      (node.shape.radius + 0.02 * radii[2]) / Math.cos(Math.PI / 16),
    ];
    obstructed.addObstacle(
      Array.from({ length: 16 }, (_, k) => [
        x + reach * Math.cos((k * Math.PI) / 8),
        y + reach * Math.sin((k * Math.PI) / 8),
      ]),
    );
  }
  const hasWayOut = ([node, exits]) => {
    const goals = exits.map(({ polygon }) => polygon);
    const position = environment.getPosition(node);
    const way = new floornav.DistanceField(obstructed.graph, goals, { radius: Math.max(0.01, node.shape.radius) }).at(
      position,
    );
    // From too near an obstacle, the way would first lead to wherever the agent fits, even through a gap.
    return (
      way !== undefined &&
      fixed.every(
        (other) => environment.getDistanceBetweenNodes(node, other) > 1.05 * (node.shape.radius + other.shape.radius),
      )
    );
  };
  return { simulation, bound: leaving.filter(hasWayOut).map(([node]) => node) };
}
