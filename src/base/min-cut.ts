/**
 * Parts nodes by a minimum cut. Each has a `supply` from the source and a `drain` to the sink, and `links` join two
 * nodes both ways. Gives, for each node, whether it is on the sink's side. Edmonds and Karp's method, node by node.
 */
export function sinkSide(
  supply: ArrayLike<number>,
  drain: ArrayLike<number>,
  links: readonly (readonly [a: number, b: number, capacity: number])[],
): boolean[] {
  const room = Float64Array.from(drain);
  // Edge `e` and its reverse, `e ^ 1`.
  const heads = links.flatMap(([a, b]) => [b, a]);
  const spare = links.flatMap(([, , capacity]) => [capacity, capacity]);
  const edgesOf = Array.from(room, (): number[] => []);
  for (const e of heads.keys()) edgesOf[heads[e ^ 1]].push(e);
  const isCutOff = new Uint8Array(room.length);

  for (let start = 0; start < room.length; start++)
    for (let left = supply[start]; left > 0 && !isCutOff[start]; ) {
      const cameBy = new Map([[start, -1]]);
      let end = -1;
      for (const node of cameBy.keys()) {
        if (room[node] > 0) {
          end = node;
          break;
        }
        for (const e of edgesOf[node])
          if (spare[e] > 0 && !isCutOff[heads[e]] && !cameBy.has(heads[e])) cameBy.set(heads[e], e);
      }
      if (end < 0) {
        for (const node of cameBy.keys()) isCutOff[node] = 1;
        break;
      }
      const path: number[] = [];
      for (let e = cameBy.get(end) ?? -1; e >= 0; e = cameBy.get(heads[e ^ 1]) ?? -1) path.push(e);
      const flow = path.reduce((least, e) => Math.min(least, spare[e]), Math.min(left, room[end]));
      for (const e of path) {
        spare[e] -= flow;
        spare[e ^ 1] += flow;
      }
      room[end] -= flow;
      left -= flow;
    }
  const drained = new Set([...room.keys()].filter((node) => room[node] > 0));
  for (const node of drained) for (const e of edgesOf[node]) if (spare[e ^ 1] > 0) drained.add(heads[e]);
  return Array.from(room, (_, node) => drained.has(node));
}
