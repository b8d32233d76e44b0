import { type Bounds, norm } from "../../geometry/point.js";
import type { Source } from "../../planning/field-builder.js";
import type { Bodies } from "../environment/bodies.js";

/** A square's side, in mean radii: about the room that a walker takes. */
const SQUARE = 4.5;
const MOST_SQUARES = 1 << 20;
/** Up to this many on a square hinder nobody, which lets an agent overlook its own trace on the map. */
const NO_HINDRANCE = 0.22;
/** The squares of walking that each one more on a square costs: a queue of 4 per m² is crossed some 7 times as slowly. */
const DELAY = 3;

/** How many people stand on each square of a floor, and how they move. */
export class Congestion {
  readonly side: number;
  /** Whether any square holds enough people to slow another. */
  isCrowded = false;
  private readonly perUnit: number;
  private readonly columns: number;
  private readonly left: number;
  private readonly bottom: number;
  /** For each square: the people on it, and the sum of their velocities. */
  private readonly squares: Float32Array;
  private readonly filled: number[] = [];
  private readonly share: number;

  constructor({ minX, minY, maxX, maxY }: Bounds, radius: number) {
    this.side = Math.max(SQUARE * radius, Math.sqrt(((maxX - minX) * (maxY - minY)) / MOST_SQUARES));
    this.perUnit = 1 / this.side;
    this.share = (SQUARE * radius * this.perUnit) ** 2;
    this.left = minX - this.side;
    this.bottom = minY - this.side;
    this.columns = Math.ceil((maxX - minX) * this.perUnit) + 3;
    this.squares = new Float32Array(3 * this.columns * (Math.ceil((maxY - minY) * this.perUnit) + 3));
  }

  clear(): void {
    const { squares, columns } = this;
    for (const at of this.filled)
      for (let k = 0; k < 6; k++) {
        squares[at + k] = 0;
        squares[at + 3 * columns + k] = 0;
      }
    this.filled.length = 0;
    this.isCrowded = false;
  }

  /** Shares body `i` among the four squares whose centres are about it. */
  add({ x, y, velocityX, velocityY }: Bodies, i: number): void {
    const { squares, columns } = this;
    const u = (x[i] - this.left) * this.perUnit - 0.5;
    const v = (y[i] - this.bottom) * this.perUnit - 0.5;
    const first = 3 * ((v | 0) * columns + (u | 0));
    this.filled.push(first);
    for (let k = 0; k < 4; k++) {
      const at = first + 3 * ((k >> 1) * columns + (k & 1));
      const weight = this.share * (k & 1 ? u - (u | 0) : 1 - u + (u | 0)) * (k >> 1 ? v - (v | 0) : 1 - v + (v | 0));
      squares[at] += weight;
      squares[at + 1] += weight * velocityX[i];
      squares[at + 2] += weight * velocityY[i];
      this.isCrowded ||= squares[at] > 1;
    }
  }

  /**
   * What the crowd costs one who walks `length` along a unit vector, as a distance. Those who go its way as fast as it
   * does cost nothing, and those who come against it cost double (after Kretz and others, 2011).
   */
  delay(x: number, y: number, ex: number, ey: number, length: number, speed: number): number {
    const { squares, columns, perUnit } = this;
    const samples = Math.ceil(length * perUnit);
    const step = (length * perUnit) / samples;
    const alongX = ex / speed;
    const alongY = ey / speed;
    let u = (x - this.left) * perUnit + (step * ex) / 2;
    let v = (y - this.bottom) * perUnit + (step * ey) / 2;
    let sum = 0;
    for (let k = 0; k < samples; k++, u += step * ex, v += step * ey) {
      const at = 3 * ((v | 0) * columns + (u | 0));
      sum += Math.max(0, squares[at] - squares[at + 1] * alongX - squares[at + 2] * alongY - NO_HINDRANCE);
    }
    return samples > 0 ? DELAY * sum * step * this.side : 0;
  }

  /** The width that those along a line from an agent would take if there were one on each square. */
  abreast(x: number, y: number, ex: number, ey: number, length: number): number {
    const { squares, columns, perUnit } = this;
    const samples = Math.ceil(length * perUnit);
    const step = (length * perUnit) / samples;
    let u = (x - this.left) * perUnit + (step * ex) / 2;
    let v = (y - this.bottom) * perUnit + (step * ey) / 2;
    let sum = 0;
    for (let k = 0; k < samples; k++, u += step * ex, v += step * ey)
      sum += Math.max(0, squares[3 * ((v | 0) * columns + (u | 0))] - NO_HINDRANCE);
    return samples > 0 ? sum * step * this.side : 0;
  }

  /** The delay on the shortest way from a point by a source, between two distances along it. */
  delayAlong(first: Source, x: number, y: number, from: number, to: number, speed: number): number {
    let delay = 0;
    let walked = 0;
    let atX = x;
    let atY = y;
    for (let source: Source | undefined = first; source !== undefined && walked < to; source = source.onward) {
      const along = (atX - source.x) * source.sideX + (atY - source.y) * source.sideY;
      const dx = source.x + along * source.sideX - atX;
      const dy = source.y + along * source.sideY - atY;
      const leg = norm(dx, dy);
      const start = Math.max(0, from - walked);
      const length = Math.min(leg, to - walked) - start;
      if (length > 0)
        delay += this.delay(atX + (start * dx) / leg, atY + (start * dy) / leg, dx / leg, dy / leg, length, speed);
      walked += leg;
      atX += dx;
      atY += dy;
    }
    return delay;
  }
}
