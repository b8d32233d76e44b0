import { FloornavError } from "../../base/errors.js";
import type { BuildingFile } from "../../meshing/building-file/parse-building.js";
import { OlderReading } from "../../meshing/storeys/older-reading.js";
import { SoundBuilder } from "../../meshing/storeys/sound-part.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { choiceOf } from "../model/protocol.js";
import type { PlanShelf } from "./plan-shelf.js";

/** The storeys of a version 1 file that `floornav build` would read as pictures, for their edits' sake. */
export async function keptPictures(file: BuildingFile, shelf: PlanShelf): Promise<number[]> {
  if (file.version === 2) return [];
  const choices = file.storeys.map((storey) => choiceOf(storey, file.version));
  const plans: StoreyPlan[] = [];
  for (const choice of choices) plans.push((await shelf.read(choice)).plan);
  const older = new OlderReading(file, plans, new SoundBuilder());
  const pictures = new Map<number, StoreyPlan>();
  for (const storey of older.inDoubt)
    try {
      pictures.set(storey, (await shelf.read({ ...choices[storey], readAs: "picture" })).plan);
    } catch (error) {
      if (!(error instanceof FloornavError)) throw error;
    }
  return older.choose(pictures);
}
