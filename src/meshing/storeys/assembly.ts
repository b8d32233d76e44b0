import { sumOf } from "../../base/statistics.js";
import { facingOverlap } from "../../geometry/clip.js";
import { distance, type Point, type Segment } from "../../geometry/point.js";
import { packPolygons, unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, type Ring, sidesOf, signedArea } from "../../geometry/ring.js";
import type { Door, GraphShape, Room } from "../../graph/graph-data.js";
import { Ruler } from "../rooms/ruler.js";
import { stairMistake } from "./design.js";
import type { MeshedStorey, Unnamed } from "./mesh-storey.js";
import { landingMistake, type StairShape } from "./stair-shape.js";

/** A stretch along which two regions were opened to each other. */
interface Join {
  readonly other: number;
  readonly segment: Segment;
}

/** Gathers the regions, passages, rooms and doors of a building: all its storeys first, and then its stairs. */
export class Assembly {
  readonly sheetOf: number[] = [];
  readonly roomOf: number[] = [];
  readonly rooms: Unnamed<Room>[] = [];
  /** A point in each room. */
  readonly places: Point[] = [];
  readonly doors: Unnamed<Door>[] = [];
  private readonly rings: Ring[] = [];
  private readonly tails: number[] = [];
  private readonly heads: number[] = [];
  private readonly segments: number[] = [];
  private readonly regionsOfSheet: number[][] = [];

  /** @param slack Edges that are this near each other touch. */
  constructor(private readonly slack: number) {}

  get shape(): GraphShape {
    return {
      regions: packPolygons(this.rings),
      tails: Int32Array.from(this.tails),
      heads: Int32Array.from(this.heads),
      segments: Float64Array.from(this.segments),
    };
  }

  addStorey({ regions, tails, heads, segments, roomOf, rooms, places, doors }: MeshedStorey): void {
    const [firstRegion, firstRoom] = [this.rings.length, this.rooms.length];
    this.addSheet(unpackPolygons(regions), (region) => firstRoom + roomOf[region]);
    for (const tail of tails) this.tails.push(firstRegion + tail);
    for (const head of heads) this.heads.push(firstRegion + head);
    for (const number of segments) this.segments.push(number);
    for (const { edits: _, ...room } of rooms) this.rooms.push(room);
    for (const place of places) this.places.push(place);
    for (const { edit: _, ...door } of doors)
      this.doors.push({ ...door, rooms: door.rooms.map((room) => firstRoom + room) });
  }

  /** @param nameOf Gives a storey's name. */
  addStair({ design, stair, parts }: StairShape, index: number, nameOf: (storey: number) => string): void {
    const { flights } = stair;
    const room = this.rooms.length;
    this.rooms.push({ area: Number(sumOf(parts.flat(), signedArea).toPrecision(9)), stair: index });
    this.places.push(centroidOf(parts[0][0]));
    const sheets = parts.map((rings) => this.addSheet(rings, () => room));
    for (const regions of sheets)
      for (const [k, region] of regions.entries())
        for (const side of sidesOf(this.rings[region])) this.join(region, side, regions.slice(0, k));
    for (const [k, flight] of flights.entries()) {
      const [region] = sheets[2 * k];
      for (const [end, way, storey] of [
        ["bottom", -1, stair.from],
        ["top", 1, stair.to],
      ] as const) {
        const edge = sideAlong(this.rings[region], flight[end]);
        const landing = sheets[2 * k + way];
        const joins = this.join(region, edge, landing ?? this.regionsOfSheet[storey]);
        if (joins.length > 0 && !landing) this.addDoors(joins, edge, room, storey, `${stair.name} ${end}`);
        if (joins.length > 0) continue;
        if (landing) throw landingMistake(design, Math.min(2 * k, 2 * k + way));
        throw stairMistake(
          design,
          design.flights[k],
          `meets no floor of the storey ${JSON.stringify(nameOf(storey))} at its ${end}, from ${flight[end].join(" to ")}; move it, or add floor there with an edit`,
        );
      }
    }
  }

  private addSheet(rings: readonly Ring[], roomOf: (index: number) => number): number[] {
    const regions = rings.map((ring, index) => {
      this.sheetOf.push(this.regionsOfSheet.length);
      this.roomOf.push(roomOf(index));
      return this.rings.push(ring) - 1;
    });
    this.regionsOfSheet.push(regions);
    return regions;
  }

  /** Opens a side of a region, both ways, to each of some others that lies along it. */
  private join(region: number, side: Segment, others: readonly number[]): Join[] {
    const joins = others.flatMap((other) =>
      sidesOf(this.rings[other]).flatMap((facing) => {
        const segment = facingOverlap(side, facing, this.slack);
        return segment ? [{ other, segment }] : [];
      }),
    );
    for (const { other, segment } of joins) {
      this.tails.push(region, other);
      this.heads.push(other, region);
      this.segments.push(...segment[0], ...segment[1], ...segment[1], ...segment[0]);
    }
    return joins;
  }

  /** One door for each room that a stair's end opens onto. */
  private addDoors(joins: readonly Join[], edge: Segment, stairRoom: number, storey: number, usual: string): void {
    const ruler = new Ruler(edge);
    for (const room of new Set(joins.map(({ other }) => this.roomOf[other]))) {
      const segments = joins.filter(({ other }) => this.roomOf[other] === room).map(({ segment }) => segment);
      const ends = segments.flat().sort((a, b) => ruler.along(a) - ruler.along(b));
      const width = Number(sumOf(segments, (segment) => distance(...segment)).toPrecision(6));
      const segment: Segment = [ends[0], ends[ends.length - 1]];
      this.doors.push({ segment, width, rooms: [room, stairRoom], exit: false, storey, usual });
    }
  }
}

/** The edge, in the direction in which the ring runs along it. */
function sideAlong(ring: Ring, edge: Segment): Segment {
  return sidesOf(ring).find((side) => side.every((end) => edge.includes(end))) as Segment;
}
