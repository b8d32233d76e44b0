// The file in which a run of a study hands over its record. No scenario can ask for it, and no user sees it.
import type { Simulation } from "../../crowd/simulation/simulation.js";
import type { Replay } from "../../graph/formats/viewer-data.js";
import { type RunRecord, Survey } from "../survey/survey.js";
import type { Observer } from "./exporters.js";
import { recordReplay } from "./recorder.js";

export interface SurveyFile extends RunRecord {
  readonly replay?: Replay;
}

/** Every run is recorded, as any may turn out to be the median, so the frames are few: a report gets at most 2.7 MB. */
const REPLAY = { interval: 0.4, mostPositions: 500_000 };
const FLOATS = "float32";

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
      const file: SurveyFile = { ...survey.finish(), replay };
      add(
        JSON.stringify(file, (_, value) =>
          value instanceof Float32Array ? { [FLOATS]: Buffer.from(value.buffer).toString("base64") } : value,
        ),
      );
    },
  };
}

export function parseSurveyFile(text: string): SurveyFile {
  return JSON.parse(text, (_, value) =>
    value?.[FLOATS] === undefined
      ? value
      : new Float32Array(new Uint8Array(Buffer.from(value[FLOATS], "base64")).buffer),
  );
}
