// The file in which a run of a study hands over its record. No scenario can ask for it, and no user sees it.
import type { Simulation } from "../../crowd/simulation/simulation.js";
import type { Replay } from "../../viewer/viewer-data.js";
import { type RunRecord, Survey } from "../survey/survey.js";
import type { Observer } from "./observer.js";
import { recordReplay } from "./recorder.js";

export interface SurveyFile extends RunRecord {
  readonly replay?: Replay;
}

/** Every run is recorded, as any may turn out to be the median, so the frames are few: a report gets at most 2.7 MB. */
const REPLAY = { interval: 0.4, mostPositions: 500_000 };

/** @param isFull Whether to add the maps and a replay. */
export function surveyExporter(simulation: Simulation, isFull: boolean, add: (text: string) => void): Observer {
  const survey = new Survey(simulation, isFull);
  let replay: Replay | undefined;
  const keep = (recorded: Replay): void => {
    replay = recorded;
  };
  const recorder = isFull ? recordReplay(simulation, keep, REPLAY) : undefined;
  return {
    observe() {
      survey.observe();
      recorder?.observe();
    },
    finish() {
      recorder?.finish();
      const { maps, ...record } = survey.finish();
      const texts = maps && { clearAt: floatsToText(maps.clearAt), density: floatsToText(maps.density) };
      add(JSON.stringify({ ...record, maps: texts, replay }));
    },
  };
}

export function parseSurveyFile(text: string): SurveyFile {
  const { maps, ...file } = JSON.parse(text) as Omit<SurveyFile, "maps"> & { maps?: Record<string, string> };
  return { ...file, maps: maps && { clearAt: textToFloats(maps.clearAt), density: textToFloats(maps.density) } };
}

function floatsToText(values: Float32Array): string {
  return Buffer.from(values.buffer).toString("base64");
}

function textToFloats(text: string): Float32Array {
  return new Float32Array(new Uint8Array(Buffer.from(text, "base64")).buffer);
}
