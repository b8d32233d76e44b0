import { FloornavError, quote, requireNonNegative, requirePositive } from "../../base/errors.js";
import { type Random, seededRandom } from "../../base/random.js";
import { requireOneOf } from "../../base/suggest.js";
import { type Bounds, distance, lerp, norm, type Point, requirePoint } from "../../geometry/point.js";
import { requirePolygon } from "../../geometry/ring.js";
import { type Shape, shapeFactory, unitHeading } from "../../geometry/shape.js";
import { contactWithDisc } from "../../geometry/sweep.js";
import { hasSeveralStoreys, type Position, readPosition } from "../../graph/position.js";
import type { Building } from "../../graph/storeys.js";
import { Agent } from "./agent.js";
import { Bodies } from "./bodies.js";
import type { EnvironmentEvent, Snapshot } from "./events.js";
import type { Exit, Gate } from "./exit.js";
import type { Floor, Place } from "./floor.js";
import { levelOf, storeySheet } from "./levels.js";

/** A quantity that varies over the plane. */
export type Layer = (position: Point) => number;

/** Says which nodes are a node's neighbours. */
export interface LinkingRule {
  neighbours(environment: ContinuousPhysics2DEnvironment, node: Agent): Agent[];
}

/** Something that happens on a schedule and belongs to no node. */
export interface GlobalReaction {
  /** When it first runs. Default 0. */
  readonly start?: number;
  /** How many times a second it runs after that. Without a rate it runs once. */
  readonly rate?: number;
  execute(environment: ContinuousPhysics2DEnvironment, time: number): void;
}

/** Asked at the start and after each step; the run ends when any says true. */
export type Terminator = (environment: ContinuousPhysics2DEnvironment) => boolean;

/** An unbounded plane with nodes that have shapes and headings, and that stop each other. */
export class ContinuousPhysics2DEnvironment implements Iterable<Agent> {
  readonly dimensions = 2;
  readonly origin: Point = [0, 0];
  readonly shapeFactory = shapeFactory;
  /** Without one, no node has neighbours. */
  linkingRule?: LinkingRule;
  /** What actions and movement draw on. Default: seed 0. */
  random: Random = seededRandom(0);

  /** @internal */
  readonly bodies = new Bodies();
  /** @internal The node in each slot of `bodies`. */
  readonly bySlot: Agent[] = [];
  /** @internal */
  readonly clock = { time: 0, step: 0, exited: 0 };
  /** @internal Each reaction, and how many times it has run. */
  readonly schedule = new Map<GlobalReaction, number>();
  /** @internal True while a simulation asks the actions, during which no node moves. */
  isSteering = false;
  /** @internal Absent on the open plane. */
  floor?: Floor;
  /** @internal Absent unless the floor is a building file's. */
  building?: Building;

  /** @internal Counts the changes to walls and to what is open. Routes follow it. */
  revision = 0;
  /** @internal How many nodes are still to come from sources. */
  awaited = 0;
  /** @internal The last time at which something new is known to begin. Until then, a run that is quiet is not over. */
  eventfulUntil = -1;
  /** @internal Each is told of a node that leaves by an exit, while it still has its place. */
  readonly leavingListeners = new Set<(node: Agent, gate: Gate) => void>();

  readonly #closed = new Set<string>();
  readonly #nodes = new Map<number, Agent>();
  readonly #groups = new Map<unknown, Set<Agent>>();
  readonly #layers = new Map<string, Layer>();
  readonly #exits = new Map<string, Exit>();
  readonly #terminators: Terminator[] = [];
  readonly #listeners = new Set<(event: EnvironmentEvent) => void>();
  #nextId = 0;

  /** The simulated seconds so far. */
  get time(): number {
    return this.clock.time;
  }

  get step(): number {
    return this.clock.step;
  }

  /** How many nodes have left by an exit. */
  get exitedCount(): number {
    return this.clock.exited;
  }

  /** In order of id. */
  get nodes(): Agent[] {
    return [...this.#nodes.values()];
  }

  get nodeCount(): number {
    return this.#nodes.size;
  }

  [Symbol.iterator](): Iterator<Agent> {
    return this.#nodes.values();
  }

  /**
   * False, and nothing is added, if the node's shape would overlap another or a wall. In a building of several storeys,
   * a position names its storey or stair.
   */
  addNode(node: Agent, position: Position): boolean {
    return this.addNodeAt(node, this.placeAt(position, "a position"));
  }

  /** @internal */
  addNodeAt(node: Agent, { point, sheet }: Place): boolean {
    if (node.slot >= 0) throw new FloornavError(`node ${node.id} is already in an environment`);
    if (!this.fits(node.shape.placed(point), sheet)) return false;
    const { bodies } = this;
    node.number = this.#nextId++;
    node.slot = bodies.add(point[0], point[1], node.shape.radius, sheet);
    bodies.speed[node.slot] = node.speed;
    bodies.fastest = Math.max(bodies.fastest, node.speed, node.speedUp, node.speedDown);
    bodies.timeGap[node.slot] = node.timeGap;
    bodies.spacing[node.slot] = node.spacing;
    bodies.urgency[node.slot] = node.urgency;
    this.bySlot.push(node);
    this.#nodes.set(node.id, node);
    if (node.group !== undefined) this.#groups.set(node.group, (this.#groups.get(node.group) ?? new Set()).add(node));
    this.emit({ type: "nodeAdded", node });
    return true;
  }

  removeNode(node: Agent): void {
    const slot = this.slotOf(node);
    const last = this.bySlot.pop() as Agent;
    this.bodies.remove(slot);
    if (last !== node) this.bySlot[slot] = last;
    last.slot = slot;
    node.slot = -1;
    this.#nodes.delete(node.id);
    this.#groups.get(node.group)?.delete(node);
    this.emit({ type: "nodeRemoved", node });
  }

  getNodeByID(id: number): Agent | undefined {
    return this.#nodes.get(id);
  }

  getRandomNode(random: Random): Agent | undefined {
    return this.bySlot[Math.floor(random() * this.nodeCount)];
  }

  /** The node and those of its group. */
  getGroup(node: Agent): Agent[] {
    return [...(this.#groups.get(node.group) ?? [node])];
  }

  getPosition(node: Agent): Point {
    const slot = this.slotOf(node);
    return [this.bodies.x[slot], this.bodies.y[slot]];
  }

  /** The name of the storey or the stair that a node is on; none unless the floor is a building file's. */
  getStorey(node: Agent): string | undefined {
    return levelOf(this.building, this.bodies.sheet[this.slotOf(node)]);
  }

  /** The height of the floor under a node. */
  getElevation(node: Agent): number {
    return this.bodies.height(this.slotOf(node));
  }

  makePosition(x: number, y: number): Point {
    return requirePoint([x, y], "a position");
  }

  getDistanceBetweenNodes(a: Agent, b: Agent): number {
    return norm(distance(this.getPosition(a), this.getPosition(b)), this.getElevation(a) - this.getElevation(b));
  }

  /** A unit vector. A simulation turns a node the way it walks. */
  getHeading(node: Agent): Point {
    const slot = this.slotOf(node);
    return unitHeading([this.bodies.headingX[slot], this.bodies.headingY[slot]]);
  }

  setHeading(node: Agent, heading: Point): void {
    const slot = this.slotOf(node);
    [this.bodies.headingX[slot], this.bodies.headingY[slot]] = unitHeading(heading);
  }

  /** The node's shape, at its position and turned to its heading. */
  getShape(node: Agent): Shape {
    return node.shape.placed(this.getPosition(node), this.getHeading(node));
  }

  /** The bottom-left corner of the box that holds every node's disc, and any floor. */
  get offset(): Point {
    const { minX, minY } = this.#bounds();
    return [minX, minY];
  }

  /** The width and height of that box. */
  get size(): Point {
    const { minX, minY, maxX, maxY } = this.#bounds();
    return [maxX - minX, maxY - minY];
  }

  /** By their centres, in plan. A node is not in its own range, and nor are those over or under the centre. */
  getNodesWithinRange(centre: Agent | Position, range: number): Agent[] {
    const place = centre instanceof Agent ? this.placeOf(centre) : this.placeAt(centre, "the centre");
    const found = this.bodies.around(place, requireNonNegative(range, "the range")).map((slot) => this.bySlot[slot]);
    return found.filter((node) => node !== centre).sort((a, b) => a.id - b.id);
  }

  /** The nodes whose shapes intersect this one, and the shapeless nodes inside it. */
  getNodesWithin(shape: Shape, storey?: string): Agent[] {
    const centre: Position = typeof storey === "string" ? [...shape.position, storey] : shape.position;
    return this.getNodesWithinRange(centre, shape.radius + this.bodies.largestRadius).filter((node) =>
      node.shape.kind === "none" ? shape.contains(this.getPosition(node)) : shape.intersects(this.getShape(node)),
    );
  }

  getNeighborhood(node: Agent): Agent[] {
    this.slotOf(node);
    return this.linkingRule?.neighbours(this, node) ?? [];
  }

  /** `desired`, or where the node, as a disc of `hitboxRadius`, first touches another node or a wall on the way. */
  farthestPositionReachable(node: Agent, desired: Point, hitboxRadius = node.shape.radius): Point {
    const from = this.getPosition(node);
    requirePoint(desired, "the desired position");
    requireNonNegative(hitboxRadius, "hitboxRadius");
    const wall = this.floor?.firstContact(this.placeOf(node), desired, hitboxRadius)?.part ?? Infinity;
    const part = Math.min(wall, this.firstNodeContact(node.slot, desired, hitboxRadius)?.part ?? Infinity);
    return part <= 1 ? lerp(from, desired, part) : desired;
  }

  /** Moves the node as far toward a position as it can go. */
  moveNodeToPosition(node: Agent, position: Point): void {
    this.bodies.place(node.slot, ...this.farthestPositionReachable(node, position));
    this.emit({ type: "nodeMoved", node });
  }

  moveNode(node: Agent, displacement: Point): void {
    const [x, y] = this.getPosition(node);
    this.moveNodeToPosition(node, [x + displacement[0], y + displacement[1]]);
  }

  addLayer(name: string, layer: Layer): void {
    if (this.#layers.has(name)) throw new FloornavError(`there is already a layer named ${quote(name)}`);
    this.#layers.set(name, layer);
  }

  getLayer(name: string): Layer | undefined {
    return this.#layers.get(name);
  }

  get layers(): ReadonlyMap<string, Layer> {
    return this.#layers;
  }

  /**
   * Two points make an exit that is a line. An exit may lie on or across the floor's edge. Add exits before the actions
   * that head for them. In a building of several storeys, name its storey.
   */
  addExit(name: string, polygon: readonly Point[], storey?: string): void {
    if (this.#exits.has(name)) throw new FloornavError(`there is already an exit named ${quote(name)}`);
    const what = `exit ${quote(name)}`;
    if (polygon?.length !== 2) requirePolygon(polygon, what);
    else if (
      distance(requirePoint(polygon[0], `each end of ${what}`), requirePoint(polygon[1], `each end of ${what}`)) === 0
    )
      throw new FloornavError(`${what} has no length; give two different points`);
    storeySheet(this.building, storey, what);
    this.#exits.set(name, { name, polygon, ...(typeof storey === "string" && { storey }) });
  }

  /** Those that were added; with none, the graph's own. */
  get exits(): Exit[] {
    return [...this.#exits.values()];
  }

  /** Shuts an exit, a door or a stair. Agents take another way, or wait if there is none. */
  close(name: string): void {
    if (!this.isOpen(name)) return;
    this.#closed.add(name);
    this.closureChanged(name);
  }

  open(name: string): void {
    if (this.isOpen(name)) return;
    this.#closed.delete(name);
    this.closureChanged(name);
  }

  isOpen(name: string): boolean {
    return !this.isShut(
      requireOneOf(name, this.closable, this.building?.stairs.length ? "exit, door or stair" : "exit or door"),
    );
  }

  /** @internal */
  isShut(name: string): boolean {
    return this.#closed.has(name);
  }

  /** @internal The names that `close` takes. */
  get closable(): string[] {
    return [...this.#exits.keys()];
  }

  /** @internal */
  protected closureChanged(_name: string): void {
    this.forgetWays();
  }

  /** @internal Has every node find its way afresh. */
  protected forgetWays(): void {
    const { cell, record, viaBeyond, clearance, detouring } = this.bodies;
    this.revision++;
    cell.fill(-1);
    record.fill(Infinity);
    viaBeyond.fill(Infinity);
    clearance.fill(0);
    detouring.fill(0);
  }

  /** Runs that fall before the present are left out, unless the reaction runs only once. */
  addGlobalReaction(reaction: GlobalReaction): void {
    const { start = 0, rate } = reaction;
    requireNonNegative(start, "a reaction's start");
    this.schedule.set(
      reaction,
      rate === undefined
        ? 0
        : Math.max(0, Math.ceil((this.time - start) * requirePositive(rate, "a reaction's rate") - 1e-9)),
    );
  }

  removeGlobalReaction(reaction: GlobalReaction): boolean {
    return this.schedule.delete(reaction);
  }

  get globalReactions(): GlobalReaction[] {
    return [...this.schedule.keys()];
  }

  addTerminator(terminator: Terminator): void {
    this.#terminators.push(terminator);
  }

  get terminators(): readonly Terminator[] {
    return this.#terminators;
  }

  get isTerminated(): boolean {
    return this.#terminators.some((terminator) => terminator(this));
  }

  /** Calls the listener after each change. Returns a function that stops it. */
  subscribe(listener: (event: EnvironmentEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** The state as plain JSON. */
  snapshot(): Snapshot {
    const nodes = this.nodes.map((node) => ({
      id: node.id,
      position: this.getPosition(node),
      heading: this.getHeading(node),
      radius: node.shape.radius,
      ...(hasSeveralStoreys(this.building) && { storey: this.getStorey(node), elevation: this.getElevation(node) }),
    }));
    return {
      time: this.time,
      exited: this.exitedCount,
      nodes,
      exits: structuredClone(this.exits),
      layers: [...this.#layers.keys()],
    };
  }

  /** @internal */
  emit(event: EnvironmentEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  /** @internal Says that a delay or a wait ends at this time, or that an arrival, an event or a new leg is due. */
  expectChangeAt(time: number): void {
    this.eventfulUntil = Math.max(this.eventfulUntil, time);
  }

  /** @internal */
  sortSlots(): void {
    const nodes = [...this.bySlot];
    for (const [slot, former] of this.bodies.sortByPlace().entries()) {
      this.bySlot[slot] = nodes[former];
      nodes[former].slot = slot;
    }
  }

  /** @internal */
  slotOf(node: Agent): number {
    if (this.bySlot[node.slot] !== node) throw new FloornavError(`node ${node.id} is not in this environment`);
    return node.slot;
  }

  /** @internal */
  placeOf(node: Agent): Place {
    return { point: this.getPosition(node), sheet: this.bodies.sheet[node.slot] };
  }

  /** @internal On the first of the sheets that the position may mean that has floor there. */
  placeAt(position: Position, what: string): Place {
    const { point, sheets } = readPosition(this.building, position, what);
    const hasFloor = (sheet: number): boolean => (this.floor?.cellAt({ point, sheet }) ?? 0) >= 0;
    return { point, sheet: (sheets.length > 1 ? sheets.find(hasFloor) : undefined) ?? sheets[0] ?? 0 };
  }

  /** @internal The first body that the one in `slot` touches on its way, and after what part of the move. */
  firstNodeContact(slot: number, desired: Point, radius: number): { part: number; other: number } | undefined {
    if (radius === 0) return undefined;
    const { bodies } = this;
    const { x, y } = bodies;
    const [mx, my] = [desired[0] - x[slot], desired[1] - y[slot]];
    let first: { part: number; other: number } | undefined;
    for (const other of bodies.within(
      x[slot] + mx / 2,
      y[slot] + my / 2,
      Math.sqrt(mx * mx + my * my) / 2 + radius + bodies.largestRadius,
      slot,
    )) {
      if (other === slot || bodies.radius[other] === 0) continue;
      const part = contactWithDisc(mx, my, x[other] - x[slot], y[other] - y[slot], radius + bodies.radius[other]);
      if (part < (first?.part ?? Infinity)) first = { part, other };
    }
    return first;
  }

  /** @internal Whether a shape is on the floor, clear of walls. */
  isClearOfWalls(shape: Shape, sheet: number): boolean {
    return this.floor?.hasRoomFor(shape, sheet) ?? true;
  }

  private fits(shape: Shape, sheet: number): boolean {
    if (!this.isClearOfWalls(shape, sheet)) return false;
    if (shape.kind === "none") return true;
    const near = this.bodies.around({ point: shape.position, sheet }, shape.radius + this.bodies.largestRadius);
    return !near.some((slot) => shape.intersects(this.getShape(this.bySlot[slot])));
  }

  #bounds(): Bounds {
    const { x, y, radius, count } = this.bodies;
    const none = count === 0 ? 0 : Infinity;
    let { minX, minY, maxX, maxY } = this.floor?.space.mesh.grid.bounds ?? {
      minX: none,
      minY: none,
      maxX: 0 - none,
      maxY: 0 - none,
    };
    for (let i = 0; i < count; i++) {
      minX = Math.min(minX, x[i] - radius[i]);
      minY = Math.min(minY, y[i] - radius[i]);
      maxX = Math.max(maxX, x[i] + radius[i]);
      maxY = Math.max(maxY, y[i] + radius[i]);
    }
    return { minX, minY, maxX, maxY };
  }
}
