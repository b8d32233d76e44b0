import type { Pixels } from "../../reading/image/pixels.js";
import type { Replay } from "../../viewer/viewer-data.js";
import type { Caution } from "../findings/cautions.js";
import type { Findings } from "../findings/figures.js";
import type { EvacuationReport } from "../findings/report.js";

/** What a report is made from. */
export interface ReportContent extends Findings {
  readonly title: string;
  readonly report: EvacuationReport;
  readonly cautions: readonly Caution[];
  /** A data URL of each storey's plan; none for a graph file. */
  readonly underlays: readonly string[];
  /** The same plans, as they were read. */
  readonly pictures: readonly Pixels[];
  /** Of the median run. */
  readonly replay: Replay;
}

/** What the page's script is given. A place is at `offset + zoom × (x, −y)` in a picture. */
export interface PlayerData {
  readonly replay: Replay;
  readonly zoom: number;
  readonly offset: readonly [number, number];
}
