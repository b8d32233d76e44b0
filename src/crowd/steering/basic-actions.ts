// The actions that need no map. Most are Reynolds's (1999).
import { FloornavError, quote, requireNonNegative, requirePositive } from "../../base/errors.js";
import { suggest } from "../../base/suggest.js";
import { direction, distance, nearestOnSegment, type Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment, Layer } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import { resized, SteeringAction } from "./action.js";

/** Straight toward a point. If that lies in an exit, the node leaves by it. */
export class Seek extends SteeringAction {
  private readonly point: Point;
  #exits?: readonly Exit[];

  constructor(environment: Environment, node: Agent, x: number, y: number) {
    super(environment, node);
    this.point = environment.makePosition(x, y);
  }

  override target(): Point {
    return this.point;
  }

  /** @internal */
  override get destination(): Point | undefined {
    return this.target();
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    this.#exits ??= this.exitsAt(this.placesAt(this.destination ? [this.destination] : [], "a destination"));
    return this.#exits;
  }

  nextPosition(): Point {
    return this.toward(this.point);
  }
}

/** Straight away from a point; from the point itself, straight on. */
export class Flee extends Seek {
  /** @internal */
  override get destination(): undefined {
    return undefined;
  }

  override nextPosition(): Point {
    const away =
      distance(this.target(), this.position) > 0
        ? direction(this.target(), this.position)
        : this.environment.getHeading(this.node);
    return resized(away, this.maxWalk);
  }
}

/** Seeks a point, slows in proportion to the distance within the slowing radius, and stops within the tolerance. */
export class Arrive extends Seek {
  constructor(
    environment: Environment,
    node: Agent,
    private readonly slowingRadius: number,
    private readonly tolerance: number,
    x: number,
    y: number,
  ) {
    super(environment, node, x, y);
    requireNonNegative(slowingRadius, "the slowing radius");
    requireNonNegative(tolerance, "the tolerance");
  }

  override nextPosition(): Point {
    const away = distance(this.position, this.target());
    return away <= this.tolerance
      ? [0, 0]
      : this.toward(this.target(), this.maxWalk * Math.min(1, away / this.slowingRadius));
  }
}

/** Seeks a point that drifts round a circle, which lies `offset` ahead. It has no target. */
export class Wander extends SteeringAction {
  /** Where the point is on the circle, from the heading. */
  private angle?: number;

  constructor(
    environment: Environment,
    node: Agent,
    private readonly offset: number,
    private readonly radius: number,
  ) {
    super(environment, node);
    requireNonNegative(offset, "the offset");
    requireNonNegative(radius, "the radius");
  }

  /** @internal */
  override get isManner(): boolean {
    return true;
  }

  nextPosition(): Point {
    const { random } = this.environment;
    // A random walk whose spread in a second is the same at any rate.
    this.angle = (this.angle ?? 2 * Math.PI * random()) + (2 * Math.PI * (random() - 0.5)) / Math.sqrt(this.rate);
    const [ahead, aside] = [this.offset + this.radius * Math.cos(this.angle), this.radius * Math.sin(this.angle)];
    // The heading follows each step, so at a high rate the turn toward the point is spread over a second.
    const turn = Math.atan2(aside, ahead) / Math.max(1, this.rate);
    const [x, y] = this.environment.getHeading(this.node);
    return resized([x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)], this.maxWalk);
  }
}

/** Each group's centre on each storey and stair in the present step, so that a group of n costs n, not n². */
const centres = new WeakMap<Environment, { time: number; of: Map<unknown, Map<string | undefined, Point>> }>();

/** Toward the centre of the node's group, itself included. Those on another storey or stair do not count. */
export class Cohesion extends SteeringAction {
  override readonly isGroupAction = true;

  nextPosition(): Point {
    const { environment, node } = this;
    if (node.group === undefined) return [0, 0];
    if (!environment.isSteering || centres.get(environment)?.time !== environment.time)
      centres.set(environment, { time: environment.time, of: new Map() });
    const groups = centres.get(environment)?.of;
    const known = groups?.get(node.group) ?? new Map<string | undefined, Point>();
    groups?.set(node.group, known);
    const storey = environment.getStorey(node);
    if (!known.has(storey)) {
      const members = environment.getGroup(node).filter((member) => environment.getStorey(member) === storey);
      known.set(storey, mean(members.map((member) => environment.getPosition(member))));
    }
    return this.toward(known.get(storey) as Point);
  }
}

/** Away from the members of its group that are within `range`, the more strongly the nearer they are. */
export class Separation extends SteeringAction {
  override readonly isGroupAction = true;

  /** A node with no group keeps away from every node. */
  constructor(
    environment: Environment,
    node: Agent,
    private readonly range = Math.max(1, 5 * node.shape.radius),
  ) {
    super(environment, node);
    requirePositive(range, "the range");
  }

  nextPosition(): Point {
    const { environment, node, position, range } = this;
    const near = environment
      .getNodesWithinRange(node, range)
      .filter((other) => node.group === undefined || other.group === node.group);
    const pushes = near.map((other) => {
      const there = environment.getPosition(other);
      return resized(direction(there, position), this.maxWalk * (1 - distance(there, position) / range));
    });
    return pushes.length > 0 ? mean(pushes) : [0, 0];
  }
}

/** Away from the nearest wall that the node would touch within `range` straight ahead, the more strongly the nearer. */
export class ObstacleAvoidance extends SteeringAction {
  constructor(
    environment: Environment,
    node: Agent,
    private readonly range: number,
  ) {
    super(environment, node);
    requirePositive(range, "the range");
  }

  /** @internal */
  override get isManner(): boolean {
    return true;
  }

  nextPosition(): Point {
    const { environment, node, position, range } = this;
    const [x, y] = environment.getHeading(node);
    const ahead = (length: number): Point => [position[0] + length * x, position[1] + length * y];
    const contact = environment.floor?.firstContact(environment.placeOf(node), ahead(range), node.shape.radius);
    if (!contact) return [0, 0];
    const [a, b] = contact.wall;
    const touching = ahead(contact.part * range);
    const away: Point =
      node.shape.radius > 0 ? direction(nearestOnSegment(a, b, touching), touching) : [a[1] - b[1], b[0] - a[0]];
    return resized(away, this.maxWalk * (1 - contact.part));
  }
}

abstract class LayerAction extends SteeringAction {
  private readonly layer: Layer;

  /** The slope is measured over `viewDepth` each way. Default: one step. */
  constructor(
    environment: Environment,
    node: Agent,
    layerName: string,
    private readonly viewDepth?: number,
  ) {
    super(environment, node);
    const layer = environment.getLayer(layerName);
    if (!layer)
      throw new FloornavError(
        `unknown layer ${quote(layerName)}; ${suggest(layerName, [...environment.layers.keys()])}`,
      );
    if (viewDepth !== undefined) requirePositive(viewDepth, "the view depth");
    this.layer = layer;
  }

  /** Along the slope, by the longest of a step, half a step and so on that gains something. */
  protected climb(sign: number): Point {
    const { layer, maxWalk, viewDepth = maxWalk } = this;
    const [x, y] = this.position;
    const height = (dx: number, dy: number): number => sign * layer([x + dx, y + dy]);
    const slope: Point = [height(viewDepth, 0) - height(-viewDepth, 0), height(0, viewDepth) - height(0, -viewDepth)];
    // Far out on a bell the slope is so small that its square would be zero.
    const steepest = Math.max(Math.abs(slope[0]), Math.abs(slope[1]));
    const way: Point =
      steepest > 0 ? [slope[0] / steepest, slope[1] / steepest] : this.environment.getHeading(this.node);
    for (let length = maxWalk; length > maxWalk / 100; length /= 2) {
      const step = resized(way, length);
      if (
        height(...step) > height(0, 0) ||
        (viewDepth > maxWalk && steepest > 0 && height(...resized(way, viewDepth)) > height(0, 0))
      )
        return step;
    }
    return [0, 0];
  }
}

/** Up a layer, to its top. */
export class FollowLayer extends LayerAction {
  nextPosition(): Point {
    return this.climb(1);
  }
}

/** Down a layer. */
export class AvoidLayer extends LayerAction {
  nextPosition(): Point {
    return this.climb(-1);
  }
}

function mean(points: readonly Point[]): Point {
  let [x, y] = [0, 0];
  for (const point of points) [x, y] = [x + point[0], y + point[1]];
  return [x / points.length, y / points.length];
}
