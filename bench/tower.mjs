// A tower with 200 adults on each storey, who all leave at once by four stairs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Agent, buildGraph, drawPerson, Evacuate, GraphEnvironment, Simulation, seededRandom } from "floornav";
import { ratioOf, stepInTurn, timeSteps } from "./crowds.mjs";
import { box } from "./sites.mjs";
import { check, median, printTable } from "./timing.mjs";

const [PEOPLE, WIDTH, DEPTH, HEIGHT] = [200, 40, 24, 3.5];
/** Rounds of a simulated second: to settle, and to time. Later, the low tower has too few left to compare with. */
const [SETTLING, ROUNDS] = [2, 11];
/** With nobody out for this many seconds, somebody is stuck. */
const PATIENCE = 120;

/** An open floor round a core, at 0.1 m a pixel. */
const PLAN = `<svg xmlns="http://www.w3.org/2000/svg" width="${10 * (WIDTH + 2)}" height="${10 * (DEPTH + 2)}" viewBox="-1 -1 ${WIDTH + 2} ${DEPTH + 2}">
<rect x="-1" y="-1" width="${WIDTH + 2}" height="${DEPTH + 2}"/><rect width="${WIDTH}" height="${DEPTH}" fill="white"/>
<rect x="14" y="9" width="12" height="6"/></svg>`;

/** A dog-leg stair 1.5 m wide, which stands out from the wall at `x` in the direction `out`. */
function dogLeg(x, out, y) {
  const edge = (along, from) => [from, from + 1.5].map((each) => [x + out * along, y + each]);
  return {
    flights: [
      { bottom: edge(0, 0), top: edge(3, 0) },
      { bottom: edge(3, 1.7), top: edge(0, 1.7) },
    ],
    landings: [box(x + 3 * out, y, x + 4.5 * out, y + 3.2)],
  };
}

async function graphOf(count) {
  const plan = { plan: "storey.svg", dpi: 72, scale: 0.1, origin: [-1, -1] };
  const storeys = Array.from({ length: count }, (_, k) => ({ name: `storey ${k}`, elevation: k * HEIGHT, ...plan }));
  const shafts = [2, DEPTH - 5.2].flatMap((y) => [dogLeg(0, -1, y), dogLeg(WIDTH, 1, y)]);
  const stairs = storeys
    .slice(1)
    .flatMap(({ name }, k) =>
      shafts.map((shaft, n) => ({ name: `stair ${k}.${n}`, from: storeys[k].name, to: name, ...shaft })),
    );
  const folder = mkdtempSync(join(tmpdir(), "floornav-tower-"));
  try {
    writeFileSync(join(folder, plan.plan), PLAN);
    writeFileSync(join(folder, "tower.yml"), JSON.stringify({ storeys, stairs }));
    return (await buildGraph(join(folder, "tower.yml"))).graph;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function towerOf(storeys) {
  const environment = new GraphEnvironment(await graphOf(storeys));
  const simulation = new Simulation(environment);
  const random = seededRandom(1);
  for (const [name, y] of Object.entries({ south: 0, north: DEPTH - 0.5 }))
    environment.addExit(name, box(WIDTH / 2 - 2, y, WIDTH / 2 + 2, y + 0.5), "storey 0");
  for (let i = 0; i < storeys * PEOPLE; i++) {
    const node = new Agent(drawPerson("adults", random));
    while (!environment.addNode(node, [WIDTH * random(), DEPTH * random(), `storey ${Math.floor(i / PEOPLE)}`]));
    simulation.addProgram(node, { actions: [new Evacuate(environment, node)] });
  }
  return simulation;
}

/** Runs a tower until it is empty. Gives the simulated seconds, and the microseconds of an agent's step. */
function empty(simulation) {
  const { environment } = simulation;
  let [milliseconds, agentSteps, lastOut] = [0, 0, environment.time];
  while (environment.nodeCount > 0) {
    const inside = environment.nodeCount;
    milliseconds += 20 * timeSteps(simulation, 20);
    agentSteps += 10 * (inside + environment.nodeCount);
    if (environment.nodeCount < inside) lastOut = environment.time;
    check(environment.time - lastOut < PATIENCE, `${inside} are stuck in the tower after ${lastOut} s`);
  }
  return [lastOut, (1000 * milliseconds) / agentSteps];
}

export async function tower() {
  // A tower of its own warms the JIT.
  empty(await towerOf(4));
  const sizes = [4, 40];
  const towers = [await towerOf(sizes[0]), await towerOf(sizes[1])];
  stepInTurn(towers, SETTLING);
  const inside = () => towers.map(({ environment }) => environment.nodeCount);
  const [before, times, after] = [inside(), stepInTurn(towers, ROUNDS), inside()];
  printTable(
    "A tower",
    [
      "storeys",
      "people",
      "inside while timed",
      "ms a step",
      "÷ that of 4 storeys",
      "empty after, s",
      "µs an agent-step until then",
    ],
    sizes.map((size, k) => [
      size,
      size * PEOPLE,
      (before[k] + after[k]) / 2,
      median(times[k]),
      ratioOf(times[k], times[0]),
      ...empty(towers[k]),
    ]),
  );
}
