// The ways out from a place, each as the necks that it passes: the gaps at which a queue can form.
import {
  direction,
  distance,
  leftOf,
  lerp,
  type Point,
  polylineLength,
  type Segment,
  segmentsMeet,
} from "../../geometry/point.js";
import { band, sidesOf } from "../../geometry/ring.js";
import type { Door } from "../../graph/graph-data.js";
import type { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import type { Place } from "../environment/floor.js";
import { gateOf } from "../environment/gates.js";
import { WalledEnvironment } from "../environment/walled-environment.js";
import { Neck } from "./neck.js";
import { type Route, routeTo, type Target } from "./route.js";

/** A wider gap, in metres, seldom holds a crowd up. */
const WIDEST_NECK = 4;
/** Those who stand in one square of this side, in metres, and in one cell, share their ways. */
const SQUARE = 1;
/** How many of its room's doors an agent weighs, nearest first. */
const MOST_DOORS = 4;
/** A bound on the corners of one way, lest a fault in a field make it endless. */
const MOST_TURNS = 10_000;

/** A neck on a way, and the walk that is left after it. */
export interface Stop {
  readonly neck: Neck;
  readonly remaining: number;
  readonly next?: Stop;
}

export interface Way {
  readonly exit: Exit;
  readonly length: number;
  readonly first: Stop;
  /** The door to go through first, if it is not simply the shortest way to the exit. */
  readonly via?: Doorway;
}

/** A door, as seen from one of its rooms. */
interface Doorway {
  readonly door: Door;
  /** Out of the room. */
  readonly outward: Point;
  /** Just past its middle. */
  readonly beyond: Spot;
}

/** A place, with what has been worked out for it so far. */
export interface Spot extends Place {
  readonly direct: Map<Exit, Way | undefined>;
  /** The exits that can be reached, nearest first. */
  exits?: readonly Exit[];
  doorways?: readonly Doorway[];
  approaches?: Map<Doorway, { necks: Crossed[]; length: number } | undefined>;
}

interface Crossed {
  readonly neck: Neck;
  /** From the start of the walk. */
  readonly walked: number;
}

const spotAt = ({ point, sheet }: Place): Spot => ({ point, sheet, direct: new Map() });

/** For agents of one radius, while the walls and exits stay as they are. Everything is worked out on first use. */
export class Ways {
  private readonly space?: Space;
  private readonly spots = new Map<number, Map<number, Spot>>();
  private readonly routes = new Map<Exit | Doorway, Route>();
  private readonly stops = new Map<Exit, Map<Neck, Stop>>();
  private readonly doorwaysOf = new Map<number, Doorway[]>();

  /** `necks` is shared between radii, and has them by their edge of the mesh or by their exit. */
  constructor(
    private readonly environment: Environment,
    private readonly radius: number,
    private readonly necks: Map<number | Exit, Neck>,
  ) {
    this.space = environment.floor?.space.withRadius(radius);
  }

  spotOf(place: Place): Spot {
    const { point } = place;
    const cell = this.environment.floor?.cellAt(place) ?? 0;
    const squares = this.spots.get(cell) ?? new Map<number, Spot>();
    this.spots.set(cell, squares);
    const key = Math.floor(point[0] / SQUARE) * 2 ** 24 + Math.floor(point[1] / SQUARE);
    if (!squares.has(key)) squares.set(key, spotAt(place));
    return squares.get(key) as Spot;
  }

  /** To an exit, or to just past a door. */
  routeTo(goal: Exit | Doorway): Route {
    const { environment, routes, radius } = this;
    if (!routes.has(goal))
      routes.set(goal, routeTo(environment, ["name" in goal ? goal : linePast(goal, radius)], radius));
    return routes.get(goal) as Route;
  }

  exitsFrom(spot: Spot): readonly Exit[] {
    spot.exits ??= this.environment.exits
      .map((exit) => ({ exit, route: this.routeTo(exit) }))
      .map(({ exit, route }) => ({ exit, away: route.lookUp(...spot.point, spot.sheet) ? route.found[0] : Infinity }))
      .filter(({ away }) => away < Infinity)
      .sort((a, b) => a.away - b.away)
      .map(({ exit }) => exit);
    return spot.exits;
  }

  /** The nearest open doors of the spot's room through which there is a way on to an exit. */
  doorwaysFrom(spot: Spot): readonly Doorway[] {
    const away = ({ beyond }: Doorway): number => distance(beyond.point, spot.point);
    spot.doorways ??= this.doorwaysAt(spot)
      .toSorted((a, b) => away(a) - away(b))
      .slice(0, MOST_DOORS);
    return spot.doorways;
  }

  /** None if there is no such way, or it would turn back at the door. */
  wayFrom(spot: Spot, exit: Exit, via?: Doorway): Way | undefined {
    if (!via) {
      if (!spot.direct.has(exit)) spot.direct.set(exit, this.trace(spot, exit));
      return spot.direct.get(exit);
    }
    const onward = this.onwardFrom(via, exit);
    const approach = onward && this.approach(spot, via);
    if (!onward || !approach) return undefined;
    const length = approach.length + onward.length;
    const link = (next: Stop, { neck, walked }: Crossed): Stop => ({ neck, remaining: length - walked, next });
    return { exit, via, length, first: approach.necks.reduceRight(link, onward.first) };
  }

  private onwardFrom({ beyond, outward }: Doorway, exit: Exit): Way | undefined {
    if (!beyond.direct.has(exit)) {
      const [route, [x, y]] = [this.routeTo(exit), beyond.point];
      const leadsOn =
        route.lookUp(x, y, beyond.sheet) && (route.found[1] - x) * outward[0] + (route.found[2] - y) * outward[1] >= 0;
      beyond.direct.set(exit, leadsOn ? this.trace(beyond, exit) : undefined);
    }
    return beyond.direct.get(exit);
  }

  private approach(spot: Spot, via: Doorway): { necks: Crossed[]; length: number } | undefined {
    spot.approaches ??= new Map();
    if (!spot.approaches.has(via)) {
      const space = this.space as Space;
      const [from, to] = [spot, via.beyond].map(({ point, sheet }) => space.footingAt(point, sheet));
      const path =
        from && to && space.areConnected(from, to) && space.shortest.find(from.cell, from.point, to.cell, to.point);
      const legs = path ? path.slice(1).map((point, k): Segment => [path[k], point]) : [];
      // The shortest way there may go out by another door, and come to this one from behind.
      const isThrough = path && legs.some((leg) => segmentsMeet(...leg, ...via.door.segment));
      let sheet = from ? space.sheetOf(from.cell) : 0;
      const necksOfLeg = (leg: Segment, k: number): Crossed[] => {
        const necks = this.necksOn(leg, sheet, polylineLength(path ? path.slice(0, k + 1) : []));
        sheet = this.sheetAfter(leg, sheet);
        return necks;
      };
      const approach = isThrough && {
        necks: legs.flatMap(necksOfLeg),
        length: polylineLength(path),
      };
      spot.approaches.set(via, approach || undefined);
    }
    return spot.approaches.get(via);
  }

  /** Follows the exit's field until it joins a way that is known. */
  private trace(from: Place, exit: Exit): Way | undefined {
    const route = this.routeTo(exit);
    if (!route.lookUp(...from.point, from.sheet)) return undefined;
    const length = route.found[0];
    const known = this.stops.get(exit) ?? new Map<Neck, Stop>();
    this.stops.set(exit, known);
    const fresh: Crossed[] = [];
    let first: Stop | undefined;
    let { point: at, sheet } = from;
    for (let turns = 0; !first && turns < MOST_TURNS && route.lookUp(...at, sheet, route.cell); turns++) {
      const [left, x, y] = route.found;
      for (const crossed of this.necksOn([at, [x, y]], sheet, length - left)) {
        first ??= known.get(crossed.neck);
        if (!first) fresh.push(crossed);
      }
      if (left - distance(at, [x, y]) < 1e-6 || distance(at, [x, y]) === 0) break;
      sheet = this.sheetAfter([at, [x, y]], sheet);
      at = [x, y];
    }
    first ??= { neck: this.neckAt(exit, () => this.widthOf(exit)), remaining: 0 };
    for (const { neck, walked } of fresh.reverse()) {
      first = { neck, remaining: length - walked, next: first };
      known.set(neck, first);
    }
    return { exit, length, first };
  }

  /** The narrow edges from wall to wall that a straight walk crosses. A door is one; so is any gap in a graph with no rooms. */
  private necksOn([a, b]: Segment, sheet: number, before: number): Crossed[] {
    const mesh = this.space?.base.mesh;
    const found: Crossed[] = [];
    if (!mesh || distance(a, b) === 0) return found;
    const { start, twin, next, cellOf, vertexOf } = mesh;
    for (
      let cell = mesh.locate(...a, sheet), steps = 0;
      cell >= 0 && steps < mesh.cellCount && !mesh.holds(cell, ...b);
      steps++
    ) {
      let e = start[cell];
      while (e < start[cell + 1] && !(leftOf(a, b, mesh.ends(e)[0]) <= 0 && leftOf(a, b, mesh.ends(e)[1]) > 0)) e++;
      if (e === start[cell + 1] || twin[e] < 0) break;
      const ends = mesh.ends(e);
      if (distance(...ends) < WIDEST_NECK && twin[vertexOf[e]] < 0 && twin[vertexOf[next[e]]] < 0) {
        const part = leftOf(...ends, a) / (leftOf(...ends, a) - leftOf(...ends, b)) || 0;
        const neck = this.neckAt(Math.min(e, twin[e]), () => distance(...ends));
        found.push({ neck, walked: before + part * distance(a, b) });
      }
      cell = cellOf[twin[e]];
    }
    return found;
  }

  private sheetAfter([a, b]: Segment, sheet: number): number {
    return this.environment.bodies.joins?.follow(sheet, ...a, ...b) ?? 0;
  }

  private neckAt(key: number | Exit, width: () => number): Neck {
    if (!this.necks.has(key)) this.necks.set(key, new Neck(width()));
    return this.necks.get(key) as Neck;
  }

  private widthOf(exit: Exit): number {
    const ring = gateOf(this.environment, exit, this.radius)?.threshold ?? exit.polygon;
    return Math.max(...sidesOf(ring).map((side) => distance(...side)));
  }

  private doorwaysAt(place: Place): readonly Doorway[] {
    const { environment, doorwaysOf, radius } = this;
    if (!(environment instanceof WalledEnvironment) || environment.plan.rooms.length === 0) return [];
    const { plan } = environment;
    const roomAt = ({ point, sheet }: Place): number => plan.roomIdOf(plan.regionOn(point, sheet)) ?? -1;
    const room = roomAt(place);
    if (!doorwaysOf.has(room)) {
      const doors = plan.doors.filter(
        ({ name, rooms, exit }) => !exit && rooms.includes(room) && !environment.isShut(name),
      );
      const doorways = doors.flatMap((door) => {
        const [ux, uy] = direction(...door.segment);
        return [1, -1]
          .map((side): Point => [-side * uy, side * ux])
          .map((outward) => {
            const middle = lerp(...door.segment, 0.5);
            const point = shifted(middle, outward, radius / 2);
            return {
              door,
              outward,
              beyond: spotAt({ point, sheet: this.sheetAfter([middle, point], door.storey ?? 0) }),
            };
          })
          .filter(({ beyond }) => ![room, -1].includes(roomAt(beyond)))
          .filter((doorway) => this.exitsFrom(doorway.beyond).some((exit) => this.onwardFrom(doorway, exit)));
      });
      doorwaysOf.set(room, doorways);
    }
    return doorwaysOf.get(room) as Doorway[];
  }
}

function shifted([x, y]: Point, [ux, uy]: Point, length: number): Point {
  return [x + length * ux, y + length * uy];
}

/** A door's line, moved out of the room by so much that one who is within a radius of it is through. */
function linePast({ door, outward, beyond }: Doorway, radius: number): Target {
  const [a, b] = door.segment.map((end) => shifted(end, outward, 1.5 * radius));
  return { polygon: band([a, b], radius / 100, radius / 100, 0), sheet: beyond.sheet };
}
