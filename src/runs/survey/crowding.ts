import type { FloorGrid } from "./floor-grid.js";

/** A density is the mean over this many seconds, so that people who merely pass each other make no crowd. */
export const DENSITY_WINDOW = 5;

/** For each square of the grid, when it was last used and how dense the crowd about it became. */
export class Crowding {
  private readonly lastUsed: Float32Array;
  private readonly peak: Float32Array;
  /** The seconds that people have spent on each square in this window, and then near it. */
  private readonly spent: Float32Array;
  private readonly spentNearby: Float32Array;
  private windowEnd = DENSITY_WINDOW;

  constructor(private readonly grid: FloorGrid) {
    [this.lastUsed, this.peak, this.spent, this.spentNearby] = [0, 1, 2, 3].map(() => new Float32Array(grid.count));
  }

  /** Says that a person has been at a place for the `seconds` before `time`. */
  note(x: number, y: number, sheet: number, room: number, time: number, seconds: number): void {
    if (time > this.windowEnd + 1e-9) {
      this.closeWindow();
      this.windowEnd = DENSITY_WINDOW * Math.ceil(time / DENSITY_WINDOW - 1e-9);
    }
    const square = this.grid.squareAt(x, y, sheet, room);
    if (square < 0) return;
    this.spent[square] += seconds;
    this.lastUsed[square] = time;
  }

  /** In seconds, and in people per m². */
  finish(): { clearAt: Float32Array; density: Float32Array } {
    this.closeWindow();
    return { clearAt: this.grid.greatestNearby(this.lastUsed), density: this.peak };
  }

  private closeWindow(): void {
    const { grid, spent, spentNearby, peak } = this;
    grid.sumNearby(spent, spentNearby);
    for (let square = 0; square < peak.length; square++)
      if (spentNearby[square] > 0)
        peak[square] = Math.max(peak[square], spentNearby[square] / (DENSITY_WINDOW * grid.nearbyArea[square]));
    spent.fill(0);
    spentNearby.fill(0);
  }
}
