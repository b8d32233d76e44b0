import type { Agent } from "../../crowd/environment/agent.js";
import { storeySheet } from "../../crowd/environment/levels.js";
import type { Simulation } from "../../crowd/simulation/simulation.js";
import { boundsOf } from "../../geometry/point.js";
import { band } from "../../geometry/ring.js";
import { hasSeveralStoreys } from "../../graph/position.js";
import { storeyShowing } from "../../picture/storey-scene.js";
import { GONE, type Replay } from "../../viewer/viewer-data.js";
import type { Observer } from "./observer.js";

/** A page holds at most this many agents, and this many positions in all: about 11 MB. */
const MOST_AGENTS = 10_000;
const MOST_POSITIONS = 2_000_000;
const FIRST_INTERVAL = 0.1;
/** Half the thickness, in metres, with which an exit that is a line is shown. */
const LINE_EXIT = 0.1;

/** Records a run for the viewer. When it outgrows the page, it drops every other frame. */
export function recordReplay(
  { environment, timeStep }: Simulation,
  deliver: (replay: Replay) => void,
  { interval = FIRST_INTERVAL, mostPositions = MOST_POSITIONS } = {},
): Observer {
  const building = hasSeveralStoreys(environment.building) ? environment.building : undefined;
  let deployed = environment.nodeCount;
  const stride = Math.ceil((deployed + environment.awaited) / MOST_AGENTS);
  const shown: Agent[] = environment.nodes.filter((_, i) => i % stride === 0);
  environment.subscribe((event) => {
    if (event.type === "nodeAdded" && deployed++ % stride === 0) shown.push(event.node);
  });
  const departures: [number, number][] = [];
  const { closable } = environment;
  const closures: [number, string[]][] = [];
  let frames: { time: number; xy: Float64Array; storeys: number[] }[] = [];
  let stepsPerFrame = Math.max(1, Math.round(interval / timeStep));
  const capture = (): void => {
    const { x, y, sheet } = environment.bodies;
    const xy = new Float64Array(2 * shown.length).fill(Number.NaN);
    for (let k = 0; k < shown.length; k++) {
      const { slot } = shown[k];
      if (slot < 0) continue;
      xy[2 * k] = x[slot];
      xy[2 * k + 1] = y[slot];
    }
    const storeyOf = ({ slot }: Agent): number =>
      slot < 0 ? 0 : storeyShowing(building, sheet[slot], x[slot], y[slot]);
    frames.push({ time: environment.time, xy, storeys: building ? shown.map(storeyOf) : [] });
  };
  return {
    observe() {
      const [closed, before] = [closable.filter((name) => environment.isShut(name)), closures.at(-1)?.[1] ?? []];
      if (closed.length !== before.length || closed.some((name, k) => name !== before[k]))
        closures.push([environment.time, closed]);
      if (environment.exitedCount > (departures.at(-1)?.[1] ?? 0))
        departures.push([environment.time, environment.exitedCount]);
      if (environment.step % stepsPerFrame === 0) capture();
      // A storey makes a position half as long again.
      if (frames.length * Math.max(100, shown.length) * (building ? 1.5 : 1) <= mostPositions) return;
      frames = frames.filter((_, index) => index % 2 === 0);
      stepsPerFrame *= 2;
    },
    finish() {
      if (frames[frames.length - 1].time < environment.time) capture();
      const { positions, bounds } = packed(frames, 2 * shown.length);
      const storeys = Buffer.alloc(building ? 2 * shown.length * frames.length : 0);
      for (const [index, frame] of frames.entries())
        for (const [k, storey] of frame.storeys.entries())
          storeys.writeUInt16LE(storey, 2 * (index * shown.length + k));
      const [radii, times] = [shown.map((node) => node.shape.radius), frames.map(({ time }) => time)];
      deliver({
        deployed,
        radii,
        times,
        positions,
        ...(building && { storeys: storeys.toString("base64") }),
        bounds,
        departures,
        ...(closures.length > 0 && { closures }),
        exits: environment.exits.map(({ name, polygon, storey }) => ({
          name,
          ...(building && { storey: storeySheet(building, storey, name) }),
          polygon: polygon.length === 2 ? band([polygon[0], polygon[1]], LINE_EXIT, LINE_EXIT, 0) : polygon,
        })),
      });
    },
  };
}

/** Each coordinate in 16 bits of the bounds of them all. A study does this for every run, so the loops are plain. */
function packed(frames: readonly { xy: Float64Array }[], width: number): Pick<Replay, "positions" | "bounds"> {
  const all = new Float64Array(width * frames.length).fill(Number.NaN);
  for (const [index, { xy }] of frames.entries()) all.set(xy, index * width);
  const [low, high] = [Float64Array.of(Infinity, Infinity), Float64Array.of(-Infinity, -Infinity)];
  for (let k = 0; k < all.length; k++) {
    if (all[k] < low[k & 1]) low[k & 1] = all[k];
    if (all[k] > high[k & 1]) high[k & 1] = all[k];
  }
  const span = high.map((value, axis) => value - low[axis] || 1);
  const words = new DataView(new ArrayBuffer(2 * all.length));
  for (let k = 0; k < all.length; k++)
    words.setUint16(
      2 * k,
      Number.isNaN(all[k]) ? GONE : Math.round(((all[k] - low[k & 1]) / span[k & 1]) * (GONE - 1)),
      true,
    );
  const bounds = boundsOf(low[0] < Infinity ? [...low, ...high] : []);
  return { positions: Buffer.from(words.buffer).toString("base64"), bounds };
}
