// recast-navigation and navcat, set up to match floornav: one cell a pixel, radius 0, the same simplification error.
// Their x and z are our x and y.
import * as navcat from "navcat";
import { generateSoloNavMesh as generateNavcat } from "navcat/blocks";
import { Crowd, getNavMeshPositionsAndIndices, init, NavMeshQuery } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { check } from "./timing.mjs";

await init();

const TOLERANCE = 1.5;

/** The floor of a mask as triangles: runs of pixels, merged down the rows into rectangles. */
export function floorTriangles({ width, height, data }, scale = 1) {
  const [positions, indices] = [[], []];
  let open = new Map();
  for (let row = 0; row <= height; row++) {
    const now = new Map();
    for (let x = 0; x < width && row < height; x++) {
      const from = x;
      while (x < width && data[row * width + x] === 255) x++;
      if (x > from) now.set(from * (width + 1) + x, open.get(from * (width + 1) + x) ?? row);
    }
    for (const [key, top] of open) {
      if (now.has(key)) continue;
      // A hair inside the pixels, so that no cell beyond them is taken for floor.
      const [x0, x1, z0, z1] = [
        Math.floor(key / (width + 1)) + 0.05,
        (key % (width + 1)) - 0.05,
        height - row + 0.05,
        height - top - 0.05,
      ].map((value) => value * scale);
      indices.push(...[0, 1, 2, 0, 2, 3].map((k) => k + positions.length / 3));
      positions.push(x0, 0, z0, x0, 0, z1, x1, 0, z1, x1, 0, z0);
    }
    open = now;
  }
  // A triangle with no area pins the grid to the pixels.
  indices.push(positions.length / 3, positions.length / 3, positions.length / 3 + 1);
  positions.push(0, -5 * scale, 0, 0, 5 * scale, 0);
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices), scale };
}

export function buildRecast({ positions, indices, scale }) {
  const settings = {
    cs: scale,
    ch: scale,
    walkableRadius: 0,
    walkableHeight: 3,
    walkableClimb: 1,
    minRegionArea: 0,
    maxEdgeLen: 0,
  };
  const { navMesh, error } = generateSoloNavMesh(positions, indices, {
    ...settings,
    maxSimplificationError: TOLERANCE,
    detailSampleDist: 1000,
  });
  check(navMesh, `recast-navigation: ${error}`);
  const count = navMesh.getTile(0).header().polyCount();
  return {
    navMesh,
    count,
    destroy: () => navMesh.destroy(),
    polygons() {
      const [xyz, corners] = getNavMeshPositionsAndIndices(navMesh);
      return Array.from({ length: corners.length / 3 }, (_, t) =>
        corners.slice(3 * t, 3 * t + 3).map((v) => [xyz[3 * v], xyz[3 * v + 2]]),
      );
    },
    planner() {
      // High enough to finish, and no higher: Detour clears its node pool for each query.
      const query = new NavMeshQuery(navMesh, { maxNodes: Math.max(2048, Math.min(65535, 2 * count)) });
      const limits = {
        maxPathPolys: Math.min(count, 1024),
        maxStraightPathPoints: Math.min(count + 2, 512),
        halfExtents: { x: 0.5, y: 4, z: 0.5 },
      };
      return ([x, z], to) => query.computePath({ x, y: 0, z }, { x: to[0], y: 0, z: to[1] }, limits).path;
    },
    pointsOf: (path) => path.map(({ x, z }) => [x, z]),
  };
}

export function buildNavcat(input) {
  const { navMesh } = generateNavcat(input, {
    ...{
      cellSize: 1,
      cellHeight: 1,
      walkableRadiusVoxels: 0,
      walkableRadiusWorld: 0,
      walkableSlopeAngleDegrees: 60,
      borderSize: 0,
    },
    ...{
      walkableClimbVoxels: 1,
      walkableClimbWorld: 1,
      walkableHeightVoxels: 3,
      walkableHeightWorld: 3,
      minRegionArea: 0,
      mergeRegionArea: 400,
    },
    ...{
      maxSimplificationError: TOLERANCE,
      maxEdgeLength: 0,
      maxVerticesPerPoly: 6,
      detailSampleDistance: 1000,
      detailSampleMaxError: 1,
    },
  });
  const [{ polys, vertices }] = Object.values(navMesh.tiles);
  return {
    count: polys.length,
    polygons: () => polys.map((poly) => poly.vertices.map((v) => [vertices[3 * v], vertices[3 * v + 2]])),
    planner: () => (from, to) =>
      navcat.findPath(navMesh, [from[0], 0, from[1]], [to[0], 0, to[1]], [0.5, 4, 0.5], navcat.DEFAULT_QUERY_FILTER)
        .path,
    pointsOf: (path) => path.map(({ position: [x, , z] }) => [x, z]),
  };
}

/** DetourCrowd with its default steering, and the size, speed and range of sight of floornav's agents. */
export function detourCrowd({ navMesh }, positions, goalOf) {
  const crowd = new Crowd(navMesh, { maxAgents: positions.length, maxAgentRadius: 0.2 });
  const agents = positions.map(([x, z]) =>
    crowd.addAgent({ x, y: 0, z }, { radius: 0.2, maxSpeed: 1.2, collisionQueryRange: 1.3 }),
  );
  for (const [i, agent] of agents.entries())
    agent.requestMoveTarget({ x: goalOf(positions[i])[0], y: 0, z: goalOf(positions[i])[1] });
  return {
    step: () => crowd.update(0.05),
    positions: () => agents.map((agent) => [agent.position().x, agent.position().z]),
  };
}
