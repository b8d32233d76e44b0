import { distanceToSegment, lerp, type Point, type Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons } from "../../geometry/polygons.js";
import { type Subdivision, WALL } from "../regions/subdivision.js";
import { Ruler } from "./ruler.js";

/** How many pixels an exit's line may be off the edge of the floor's pixels. */
const SLACK = 3.5;
/** The pixels of length that an exit gives up to lie one pixel closer to the floor's edge. */
const STRAY_COST = 4;
/** How many corners at each end of a stretch are tried as the exit's end. */
const ENDS_TRIED = 16;

interface PlacedExit {
  /** It has the floor on its left. */
  readonly segment: Segment;
  /** A wall that it lies on. */
  readonly wall: number;
}

/** A point on a wall. */
interface Stop {
  readonly at: Point;
  readonly wall: number;
}

/** Puts approximate lines onto the edge of a finished mesh. */
export class ExitPlacer {
  private readonly walls: number[] = [];
  private readonly grid: PolygonGrid;
  private readonly reach: number;

  constructor(
    private readonly mesh: Subdivision,
    private readonly roomOfEdge: Int32Array,
    tolerance: number,
  ) {
    for (let e = 0; e < mesh.halfEdgeCount; e++) if (mesh.kind[e] === WALL) this.walls.push(e);
    this.grid = new PolygonGrid(packPolygons(this.walls.map((e) => [mesh.start(e), mesh.start(e ^ 1)])), 0.01, 1);
    this.reach = SLACK + tolerance;
  }

  /** Undefined if no edge of the floor runs near the line. */
  place([a, b]: Segment): PlacedExit | undefined {
    const rulers = [new Ruler([a, b]), new Ruler([b, a])];
    if (!(rulers[0].length > 0 && rulers[0].length < Infinity)) return undefined;
    let best: { ruler: Ruler; stops: Stop[]; worth: number } | undefined;
    for (const ruler of rulers)
      for (const stops of this.stretches(ruler)) {
        const worth = closeLength(ruler, stops, this.reach);
        if (worth > (best?.worth ?? 0)) best = { ruler, stops, worth };
      }
    const chord = best && straightest(best.ruler, best.stops);
    return chord && { segment: [chord[0].at, chord[1].at], wall: chord[0].wall };
  }

  /** The unbroken stretches of one room's outline that lie beside the ruler. */
  private stretches(ruler: Ruler): Stop[][] {
    const { mesh, roomOfEdge } = this;
    const parts = new Map<number, Segment>();
    for (const index of ruler.nearby(this.grid, 2 * this.reach)) {
      const part = this.partBeside(ruler, this.walls[index]);
      if (part) parts.set(this.walls[index], part);
    }
    const goesOn = (e: number, next: number): boolean =>
      roomOfEdge[e] === roomOfEdge[next] && String(parts.get(e)?.[1]) === String(parts.get(next)?.[0]);
    const firsts = [...parts.keys()].filter((e) => !goesOn(mesh.wallBefore(e), e));
    // An outline that lies wholly beside the ruler has no first wall, and may start at its hindmost.
    const rest = [...parts.keys()].sort((e, f) => ruler.along(mesh.start(e)) - ruler.along(mesh.start(f)));
    const taken = new Set<number>();
    return [...firsts, ...rest].flatMap((first) => {
      if (taken.has(first)) return [];
      const stops: Stop[] = [{ at: (parts.get(first) as Segment)[0], wall: first }];
      for (let wall = first; !taken.has(wall); wall = mesh.wallAfter(wall)) {
        taken.add(wall);
        stops.push({ at: (parts.get(wall) as Segment)[1], wall });
        if (!goesOn(wall, mesh.wallAfter(wall))) break;
      }
      return [stops];
    });
  }

  /** The part of a wall that is beside the ruler. It runs past the ruler's end only to a corner within the slack. */
  private partBeside(ruler: Ruler, wall: number): Segment | undefined {
    const [a, b] = [this.mesh.start(wall), this.mesh.start(wall ^ 1)];
    let [low, high] = [0, 1];
    const keepBelow = (atA: number, atB: number, limit: number, slack: number): void => {
      if (Math.max(atA, atB) <= limit + slack) return;
      if (atA > atB) low = Math.max(low, (atA - limit) / (atA - atB));
      else high = Math.min(high, (limit - atA) / (atB - atA));
    };
    keepBelow(ruler.along(a), ruler.along(b), ruler.length, SLACK);
    keepBelow(-ruler.along(a), -ruler.along(b), 0, SLACK);
    keepBelow(ruler.across(a), ruler.across(b), this.reach, 0);
    keepBelow(-ruler.across(a), -ruler.across(b), this.reach, 0);
    return low < high ? [low > 0 ? lerp(a, b, low) : a, high < 1 ? lerp(a, b, high) : b] : undefined;
  }
}

/** How far a stretch goes in the ruler's direction, counting for less the farther off it is. */
function closeLength(ruler: Ruler, stops: readonly Stop[], reach: number): number {
  let sum = 0;
  for (let i = 1; i < stops.length; i++) {
    const [a, b] = [stops[i - 1].at, stops[i].at];
    sum += Math.max(0, ruler.along(b) - ruler.along(a)) * (1 - Math.abs(ruler.across(lerp(a, b, 0.5))) / (2 * reach));
  }
  return sum;
}

/** The chord of a stretch that is longest and strays least from it. This leaves out the jambs at its ends. */
function straightest(ruler: Ruler, stops: readonly Stop[]): [Stop, Stop] | undefined {
  let [best, most]: [[Stop, Stop] | undefined, number] = [undefined, 0];
  for (let i = 0; i < Math.min(stops.length, ENDS_TRIED); i++)
    for (let j = Math.max(i + 1, stops.length - ENDS_TRIED); j < stops.length; j++) {
      const [from, to] = [stops[i].at, stops[j].at];
      let stray = 0;
      for (let k = i + 1; k < j; k++) stray = Math.max(stray, distanceToSegment(from, to, stops[k].at));
      const worth = ruler.along(to) - ruler.along(from) - STRAY_COST * stray;
      if (worth > most + 1e-6) [best, most] = [[stops[i], stops[j]], worth];
    }
  return best;
}
