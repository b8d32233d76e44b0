import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FloornavError, naming } from "../../base/errors.js";
import { Recent } from "../../base/recent.js";
import { type ReadStorey, readStorey } from "../../files/building-file.js";
import { readBytes } from "../../files/disk/read.js";
import { isGraphFile } from "../../files/graph-file.js";
import { isBuildingFile } from "../../files/is-building.js";
import { planUnderlay } from "../../files/pictures.js";
import { runOnPlan } from "../../files/read-plan-file.js";
import { asDrawing, readAsItLooks } from "../../meshing/pipeline/as-it-looks.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../../meshing/pipeline/options.js";
import type { PlanSource } from "../../meshing/pipeline/plan-reading.js";
import { readStoreyPlan } from "../../meshing/storeys/read-storey.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { isDxf } from "../../reading/dxf/signature.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { choiceKey, type PlanChoice, type Reading, type ScaleOrigin, type StoreyChoice } from "../model/protocol.js";
import { scaleOriginOf, withScaleWritten } from "../model/scales.js";

/** In pixels. One zooms in further to edit than to look, and a browser still pans a picture of this size smoothly. */
const PICTURE_SIDE = 6000;
const READINGS_KEPT = 32;

/** The building's own plans, and what was read from them. No other file is read for the page. */
export class PlanShelf {
  private readonly own = new Set<string>();
  private readonly readings = new Recent<string, Promise<Reading>>(READINGS_KEPT);
  private readonly scaleOrigins = new Map<string, ScaleOrigin>();

  /** @param folder The building file's, from which its plans are named. */
  constructor(readonly folder: string) {}

  get paths(): string[] {
    return [...this.own];
  }

  admit(plan: string): void {
    this.own.add(resolve(this.folder, plan));
  }

  requireOwn(plan: string): void {
    if (!this.own.has(resolve(this.folder, plan))) throw new FloornavError(`${plan} is no plan of this building`);
  }

  async read(choice: PlanChoice): Promise<Reading> {
    this.requireOwn(choice.plan);
    const [options, { isStored, readAs, marks }] = [{ ...withDrawingExpanded(choice.options), rooms: true }, choice];
    const [path, isPinned] = [resolve(this.folder, choice.plan), readAs === "picture"];
    const reading = await this.kept(choice, () => readStorey({ path, options, isStored, isPinned, marks }));
    return { ...reading, scaleOrigin: this.scaleOrigins.get(scaleKey(choice)) ?? reading.scaleOrigin };
  }

  /** Takes in a plan, and settles what `given` leaves open as `floornav evacuate` does. `path` is as the user gave it. */
  async adopt(plan: string, given: BuildOptions, path = resolve(this.folder, plan)): Promise<StoreyChoice> {
    checkBuildOptions({ ...given, rooms: true });
    const bytes = readBytes(path);
    if (isGraphFile(path) || isBuildingFile(bytes, path))
      throw new FloornavError(`${path} is no plan; name a picture, a drawing or a robot map`);
    const asked: BuildOptions = isDxf(bytes) ? { scale: "auto", ...given } : given;
    const known = isDxf(bytes) ? asDrawing(asked, given.drawing ?? true) : asked;
    const { settled, ...read } = await naming(path, () =>
      runOnPlan(bytes, dirname(path), known, readUnsettled, { mayBeDrawing: given.drawing !== false }),
    );
    const choice = { plan, options: { ...settled, ...asked } };
    this.admit(plan);
    // A scale that was worked out is written as a number, and the page must show what that number gives.
    if (choice.options.scale !== "auto") await this.kept(choice, async () => read);
    return this.withScaleOf(choice, read);
  }

  /** The same choice, with a number in place of `scale: auto`. */
  async settle(choice: PlanChoice): Promise<StoreyChoice> {
    const { plan, options } = choice;
    return options.scale === "auto" ? this.withScaleOf(choice, (await this.read(choice)).plan) : { plan, options };
  }

  private withScaleOf({ plan, options }: PlanChoice, read: StoreyPlan): StoreyChoice {
    const choice = { plan, options: withScaleWritten(options, read) };
    this.scaleOrigins.set(scaleKey(choice), scaleOriginOf(read));
    return read.report.scale?.estimated ? { ...choice, scaleFrom: "doors" } : choice;
  }

  /** A plan that has changed on disk is read again. */
  private kept(choice: PlanChoice, read: () => Promise<ReadStorey>): Promise<Reading> {
    const path = resolve(this.folder, choice.plan);
    return this.readings.get(`${existsSync(path) && statSync(path).ctimeMs} ${choiceKey(choice)}`, async () => {
      const { pixels, ...plan } = await read();
      return { plan, picture: await planUnderlay(pixels, PICTURE_SIDE), scaleOrigin: scaleOriginOf(plan) };
    });
  }
}

function scaleKey({ plan, options: { page, scale, units } }: PlanChoice): string {
  return JSON.stringify([plan, page, scale, units]);
}

/** `settled` has the options that it decided on. */
function readUnsettled(
  pixels: Pixels,
  options: BuildOptions,
  source: PlanSource = {},
): ReadStorey & { settled: BuildOptions } {
  const { reading, isDrawing, hasDoors } = readAsItLooks(pixels, options, source);
  const guess: BuildOptions = options.scale === undefined && hasDoors ? { scale: "auto" } : {};
  const how: BuildOptions = isDrawing ? { drawing: true } : { keep: "indoors" };
  const storey = readStoreyPlan(pixels, asDrawing({ ...options, ...guess }, isDrawing), { ...source, reading });
  return { ...storey, pixels, settled: { ...how, ...guess } };
}
