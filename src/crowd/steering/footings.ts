import { convexIntersection } from "../../geometry/clip.js";
import { convexPieces } from "../../geometry/convex-pieces.js";
import { ringAt } from "../../geometry/polygons.js";
import { centroidOf } from "../../geometry/ring.js";
import type { Footing, Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { gateOf } from "../environment/gates.js";
import type { Target } from "./route.js";

/** Where an agent of a space's radius can stand to be at a point, or in an exit: one place in each cell. */
export function footingsAt(environment: Environment, space: Space, target: Target): Footing[] {
  if (!("name" in target)) return [space.footingAt(target.polygon[0], target.sheet) ?? []].flat();
  const { mesh } = space;
  const gate = gateOf(environment, target, space.radius);
  if (!gate) return [];
  return convexPieces(gate.ring).flatMap((piece) => {
    return mesh.around(piece, gate.sheet).flatMap((cell) => {
      const common = convexIntersection(piece, ringAt(mesh, cell), 0);
      return common.length > 0 ? [{ cell, point: centroidOf(common) }] : [];
    });
  });
}
