// Watches a simulation for what must never happen.

/** No flight in a test rises more than this in a unit of its run. */
const STEEPEST = 2;

/** With its storey or stair, where there is one. */
export function positionOf(environment, node) {
  const storey = environment.getStorey(node);
  return [...environment.getPosition(node), ...(storey ? [storey] : [])];
}

/** Gives the list in which it notes each body that crosses a wall, enters one, overlaps another or goes too fast. */
export function watch({ environment, timeStep }) {
  const stateOf = (node) => ({ position: positionOf(environment, node), z: environment.getElevation(node) });
  const states = new Map(environment.nodes.map((node) => [node, stateOf(node)]));
  const faults = [];
  // A stair that skips a storey passes through it unfelt.
  const storeysOf = (name) => {
    const { storeys, stairs } = environment.graph;
    const stair = stairs.find((each) => each.name === name);
    return stair ? [storeys[stair.from].name, storeys[stair.to].name] : [name];
  };
  const mayMeet = (a, b) => a === b || storeysOf(a).some((name) => storeysOf(b).includes(name));
  environment.subscribe(({ type }) => {
    if (type !== "stepped") return;
    const now = environment.nodes.map((node) => [node, stateOf(node)]);
    for (const [node, state] of now) {
      const [before, { position, z }, { radius }] = [states.get(node), state, node.shape];
      const to = position.slice(0, 2);
      const moved = Math.hypot(to[0] - before.position[0], to[1] - before.position[1]);
      states.set(node, state);
      if (moved === 0) continue;
      // A longer step is made in several moves, and so is no straight line.
      if (timeStep <= 0.1 && environment.next(before.position, to) !== to) faults.push(`through a wall at ${position}`);
      if (Math.max(moved, Math.abs(z - before.z) / STEEPEST) > 1.1 * node.speed * timeStep)
        faults.push(`too fast at ${position}`);
      if (environment.step % 5 === 0 && environment.getObstaclesInRange(position, 0.95 * radius).length > 0)
        faults.push(`in a wall at ${position}`);
      for (const [other, there] of radius > 0 ? now : []) {
        const [dx, dy, dz] = [there.position[0] - to[0], there.position[1] - to[1], there.z - z];
        // A body may brush 3% into a wall, and the one between two flights may have no thickness.
        const least = (position.length > 2 ? 0.96 : 0.99) * (radius + other.shape.radius);
        if (other === node || other.shape.radius === 0 || dx * dx + dy * dy + dz * dz >= least * least) continue;
        if (mayMeet(position[2], there.position[2])) faults.push(`overlap at ${position}`);
      }
    }
  });
  return faults;
}
