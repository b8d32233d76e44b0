import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { Leavers } from "./leavers.js";
import { NearWalls } from "./near-walls.js";
import { Neighbours } from "./neighbours.js";

/** What bodies have about them: each other, walls, and those who have just left. */
export class Surroundings {
  readonly bodies: Bodies;
  readonly neighbours: Neighbours;
  readonly walls: NearWalls;
  readonly leavers = new Leavers();
  /** The longest move that any body can make in a step. */
  longestMove = 0;

  constructor(private readonly environment: Environment) {
    this.bodies = environment.bodies;
    this.neighbours = new Neighbours(this.bodies);
    this.walls = new NearWalls(this.bodies);
  }

  refresh(timeStep: number): this {
    this.longestMove = this.bodies.fastest * timeStep;
    this.neighbours.refresh();
    this.walls.refresh(this.environment.floor, this.longestMove);
    return this;
  }
}

const known = new WeakMap<Environment, Surroundings>();

export function surroundingsOf(environment: Environment): Surroundings {
  const surroundings = known.get(environment) ?? new Surroundings(environment);
  known.set(environment, surroundings);
  return surroundings;
}
