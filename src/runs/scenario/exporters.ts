import { formatNumber } from "../../base/text.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import { AgentLog } from "../../crowd/records/agent-log.js";
import { type CountingLine, LineCounter } from "../../crowd/records/line-counter.js";
import type { Simulation } from "../../crowd/simulation/simulation.js";
import { csvLines } from "./csv.js";
import type { Observer } from "./observer.js";
import type { ExporterSpec, RunSpec } from "./spec.js";
import { surveyExporter } from "./survey-file.js";

/** Text is handed on in pieces of about this many characters, so that memory does not grow with the run. */
const PIECE = 1 << 16;

export function createExporter(
  spec: ExporterSpec,
  { lines }: RunSpec,
  simulation: Simulation,
  write: (text: string) => void,
): Observer {
  let pending = "";
  const add = (text: string): void => {
    pending += text;
    if (pending.length < PIECE) return;
    write(pending);
    pending = "";
  };
  const { observe, finish } = {
    CSVExporter: () => csvExporter(spec, simulation, add),
    TrajectoryExporter: () => trajectoryExporter(spec, simulation, add),
    CrossingExporter: () => crossingExporter(lines, simulation, add),
    AgentExporter: () => agentExporter(simulation, add),
    FullSurvey: () => surveyExporter(simulation, true, add),
    BriefSurvey: () => surveyExporter(simulation, false, add),
  }[spec.type]();
  return {
    observe,
    finish() {
      finish();
      write(pending);
    },
  };
}

/** Calls `sample` with the number of each multiple of `interval` that the run has come to. */
function everyInterval(environment: Environment, interval: number, sample: (index: number) => void): () => void {
  let next = 0;
  return () => {
    while (next * interval <= environment.time + 1e-9) sample(next++);
  };
}

function csvExporter(
  { columns, interval }: ExporterSpec,
  { environment, timeStep }: Simulation,
  add: (text: string) => void,
): Observer {
  const { bodies } = environment;
  const mean = (of: (slot: number) => number): number => {
    let sum = 0;
    for (let slot = 0; slot < bodies.count; slot++) sum += of(slot);
    return sum / (bodies.count || 1);
  };
  let last = 0;
  const figures = {
    time: () => last,
    nodeCount: () => environment.nodeCount,
    exited: () => environment.exitedCount,
    meanSpeed: () => mean((i) => bodies.lastMove(i) / timeStep),
    meanNeighbors: () => mean((i) => environment.getNeighborhood(environment.bySlot[i]).length),
  };
  const row = (time: number): void => {
    last = time;
    add(`${columns.map((column) => formatNumber(figures[column](), 6)).join(",")}\n`);
  };
  add(`${columns.join(",")}\n`);
  return {
    observe: everyInterval(environment, interval, (index) => row(index * interval)),
    finish: () => void (environment.time > last + 1e-9 && row(environment.time)),
  };
}

/** PedPy's text format. A frame that falls between two steps is interpolated. */
function trajectoryExporter(
  { interval }: ExporterSpec,
  { environment, timeStep }: Simulation,
  add: (text: string) => void,
): Observer {
  add(`# floornav trajectories\n# framerate: ${formatNumber(1 / interval, 9)} fps\n# id frame x/m y/m z/m\n`);
  const frame = (index: number): void => {
    const { bodies } = environment;
    const { x, y, lastX, lastY } = bodies;
    const back = Math.max(0, (environment.time - index * interval) / timeStep);
    const then = (now: number, last: number): number => now + back * (last - now);
    for (const { id, slot } of environment) {
      const z = rounded(then(bodies.height(slot), bodies.lastHeight(slot)));
      add(`${id} ${index} ${then(x[slot], lastX[slot]).toFixed(4)} ${then(y[slot], lastY[slot]).toFixed(4)} ${z}\n`);
    }
  };
  return { observe: everyInterval(environment, interval, frame), finish: () => undefined };
}

const rounded = (value: number): number => Number(value.toFixed(4));

function crossingExporter(
  lines: readonly CountingLine[],
  { environment }: Simulation,
  add: (text: string) => void,
): Observer {
  const { crossings } = new LineCounter(environment, lines);
  add("line,time,id,direction\n");
  return {
    observe() {
      if (crossings.length === 0) return;
      add(csvLines(crossings.splice(0).map(({ line, time, id, direction }) => [line, rounded(time), id, direction])));
    },
    finish: () => undefined,
  };
}

function agentExporter({ environment }: Simulation, add: (text: string) => void): Observer {
  const log = new AgentLog(environment);
  return {
    observe: () => undefined,
    finish() {
      const rows = log.records.map(({ agent: { id, speed, shape, delay }, enteredAt, leftAt, exit, distance }) => [
        ...[id, speed, shape.radius, delay, enteredAt].map(rounded),
        leftAt && rounded(leftAt),
        exit,
        rounded(distance),
      ]);
      add(`id,speed,radius,delay,enteredAt,leftAt,exit,distance\n${csvLines(rows)}`);
    },
  };
}
