import type { Bounds } from "../geometry/point.js";
import type { Camera } from "./camera.js";

/** The colours from 0 to `DENSEST` people per square metre, as RGBA. */
const RAMP = [
  [255, 237, 160, 0],
  [254, 217, 118, 170],
  [253, 141, 60, 200],
  [227, 26, 28, 215],
  [128, 0, 38, 230],
];
const DENSEST = 5;
/** Each person counts as a bell with this deviation, in metres. */
const SPREAD = 0.5;
const MOST_CELLS = 300;

export const DENSITY_GRADIENT = `linear-gradient(90deg, ${RAMP.map(([r, g, b, a]) => `rgb(${r} ${g} ${b} / ${a / 255})`)})`;

/** People per square metre at one moment, as a small picture that is stretched over the plan. */
export class DensityMap {
  private readonly cell: number;
  private readonly reach: number;
  private readonly corner: [number, number];
  private readonly values: Float32Array;
  private readonly image: ImageData;
  private readonly canvas = document.createElement("canvas");

  /** @param weight How many people each agent stands for. */
  constructor(
    { minX, minY, maxX, maxY }: Bounds,
    private readonly weight: number,
  ) {
    this.cell = Math.max(SPREAD / 1.5, (maxX - minX) / MOST_CELLS, (maxY - minY) / MOST_CELLS);
    this.reach = Math.ceil((2.5 * SPREAD) / this.cell);
    const margin = (this.reach + 1) * this.cell;
    this.corner = [minX - margin, minY - margin];
    this.image = new ImageData(
      Math.ceil((maxX - minX + 2 * margin) / this.cell),
      Math.ceil((maxY - minY + 2 * margin) / this.cell),
    );
    Object.assign(this.canvas, { width: this.image.width, height: this.image.height });
    this.values = new Float32Array(this.image.width * this.image.height);
  }

  /** `xy` is NaN for those who have left. */
  draw(context: CanvasRenderingContext2D, camera: Camera, xy: Float64Array): void {
    const { values, image, cell, reach } = this;
    values.fill(0);
    const [across, along] = [0, 1].map(() => new Float32Array(2 * reach + 1));
    for (let k = 0; k < xy.length; k += 2) {
      if (Number.isNaN(xy[k])) continue;
      const column = this.bell((xy[k] - this.corner[0]) / cell, across);
      const row = this.bell((xy[k + 1] - this.corner[1]) / cell, along);
      for (let r = 0; r < along.length; r++)
        for (let c = 0; c < across.length; c++) values[(row + r) * image.width + column + c] += along[r] * across[c];
    }
    const perValue = (this.weight / (cell * cell) / DENSEST) * (RAMP.length - 1);
    for (let i = 0; i < values.length; i++) {
      const at = Math.min(RAMP.length - 1.001, values[i] * perValue);
      const [low, high] = [RAMP[at | 0], RAMP[(at | 0) + 1]];
      for (let channel = 0; channel < 4; channel++)
        image.data[4 * i + channel] = low[channel] + (at % 1) * (high[channel] - low[channel]);
    }
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    camera.useWorld(context);
    context.drawImage(this.canvas, ...camera.local(this.corner), image.width * cell, image.height * cell);
  }

  /** Fills in weights that sum to 1, and gives the cell of the first. */
  private bell(position: number, weights: Float32Array): number {
    const first = Math.floor(position) - this.reach;
    const deviation = Math.max(0.5, SPREAD / this.cell);
    let total = 0;
    for (let k = 0; k < weights.length; k++) {
      weights[k] = Math.exp(-0.5 * ((first + k + 0.5 - position) / deviation) ** 2);
      total += weights[k];
    }
    for (let k = 0; k < weights.length; k++) weights[k] /= total;
    return first;
  }
}
