import type { Bodies } from "../environment/bodies.js";
import type { Floor } from "../environment/floor.js";
import { Congestion } from "./congestion.js";

/** A map of the crowd for each storey and each stair. One who is on a stair's first or last flight is on its storey's too. */
export class CrowdMaps {
  private readonly maps: Congestion[] = [];
  /** For each sheet, the maps that show those on it: its own first. */
  private readonly showing: Congestion[][];

  constructor({ space, joins }: Floor, radius: number) {
    const { sheets, mesh } = space;
    const own = sheets.map(({ stair }, sheet) => {
      if (stair < 0 || stair !== sheets[sheet - 1].stair) this.maps.push(new Congestion(mesh.grid.bounds, radius));
      return this.maps[this.maps.length - 1];
    });
    this.showing = own.map((map, sheet) => [
      map,
      ...(joins?.from[sheet] ?? []).filter(({ to }) => sheets[to].stair < 0).map(({ to }) => own[to]),
    ]);
  }

  /** What one on a sheet goes by. */
  of(sheet: number): Congestion {
    return this.showing[sheet][0];
  }

  clear(): void {
    for (const map of this.maps) map.clear();
  }

  add(bodies: Bodies, i: number): void {
    for (const map of this.showing[bodies.sheet[i]]) map.add(bodies, i);
  }
}
