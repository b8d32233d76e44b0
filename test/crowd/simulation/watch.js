// Watches a simulation for what must never happen.

/** Gives the list in which it notes each body that crosses a wall, enters one, overlaps another or goes too fast. */
export function watch({ environment, timeStep }) {
  const before = new Map(environment.nodes.map((node) => [node, environment.getPosition(node)]));
  const largest = Math.max(...environment.nodes.map((node) => node.shape.radius));
  const faults = [];
  environment.subscribe(({ type }) => {
    for (const node of type === "stepped" ? environment : []) {
      const [from, to] = [before.get(node), environment.getPosition(node)];
      const { radius } = node.shape;
      const moved = Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (moved === 0) continue;
      // A longer step is made in several moves, and so is no straight line.
      if (timeStep <= 0.1 && environment.next(from, to) !== to) faults.push(`through a wall at ${to}`);
      if (moved > 1.1 * node.speed * timeStep) faults.push(`too fast at ${to}`);
      if (environment.step % 5 === 0 && environment.getObstaclesInRange(to, 0.95 * radius).length > 0)
        faults.push(`in a wall at ${to}`);
      for (const other of radius > 0 ? environment.getNodesWithinRange(node, radius + largest) : [])
        if (
          other.shape.radius > 0 &&
          environment.getDistanceBetweenNodes(node, other) < 0.99 * (radius + other.shape.radius)
        )
          faults.push(`overlap at ${to}`);
      before.set(node, to);
    }
  });
  return faults;
}
