import type { PopulationName } from "../../crowd/environment/populations.js";
import type { Point } from "../../geometry/point.js";

/** What report.json holds. Figures are means over the finished runs, in metres and seconds. */
export interface EvacuationReport {
  /** True while a severe doubt stands. No figure should then be relied on. */
  readonly provisional: boolean;
  /** With the trapped. */
  readonly people: number;
  readonly runs: number;
  /** The runs that ended with people inside who had a way out, or in which nobody left. No figure includes them. */
  readonly unfinished: number;
  /** Those with no way out, who are in no time. If it differs between the runs, the most. */
  readonly trapped: number;
  /** Metres to a pixel. */
  readonly scale: { readonly value: number; readonly estimated: boolean };
  readonly population: PopulationName;
  /** When the last person is out. */
  readonly time: Times;
  /** How far the mean of endless runs may be from `time.mean`, at 95% confidence; null after a single run. */
  readonly margin: number | null;
  /** About how many runs bring that margin within 5% of the mean. */
  readonly runsNeeded: number;
  readonly handCalculation: number;
  readonly exits: readonly ExitFigures[];
  /** Those between two rooms. */
  readonly doors: readonly DoorFigures[];
  readonly stairs: readonly StairFigures[];
  /** The stairs are among them. */
  readonly rooms: readonly RoomFigures[];
  readonly storeys: readonly StoreyFigures[];
  readonly closures: readonly ClosureFigures[];
  /** About the reading of the plan. The pins on the report's plan count them from 1. */
  readonly doubts: readonly DoubtFigures[];
  readonly warnings: readonly string[];
}

export interface DoubtFigures {
  readonly kind: string;
  /** Whether it makes the report provisional. One that was accepted does not. */
  readonly severe: boolean;
  readonly accepted: boolean;
  readonly message: string;
  readonly at: Point;
  readonly storey?: string;
}

export interface Times<Time = number> {
  readonly mean: Time;
  readonly sd: Time;
  readonly min: Time;
  /** The least time that 95% of the runs kept to. */
  readonly p95: Time;
  readonly max: Time;
}

export interface DoorFigures {
  readonly name: string;
  readonly storey?: string;
  /** The names of the rooms that it joins; for an exit, of the one that it leads out of. */
  readonly rooms: readonly string[];
  readonly width: number;
  readonly closed: boolean;
  readonly people: number;
  /** The longest that one person queued for it, and the most who queued at once. */
  readonly longestWait: number;
  readonly longestQueue: number;
  /** When the last person passed it, over the runs in which anybody did; 0 if nobody ever did. */
  readonly lastOut: number;
}

export type ExitFigures = DoorFigures;

export interface StairFigures {
  readonly name: string;
  /** Its lower and its upper storey. */
  readonly from: string;
  readonly to: string;
  /** Of its narrowest flight. */
  readonly width: number;
  readonly closed: boolean;
  readonly people: number;
  readonly mostAtOnce: number;
  /** The longest that one person queued to get onto it, or off it. */
  readonly longestWait: number;
  readonly clearedAt: number;
}

export interface RoomFigures {
  readonly name: string;
  /** Absent for a stair, and in a plan without storeys. */
  readonly storey?: string;
  readonly area: number;
  /** Those who start in it, and those of them who have no way out. */
  readonly people: number;
  readonly trapped: number;
  /** The walk from its worst point to the nearest exit; null if there is no way. */
  readonly travelDistance: number | null;
  /** When the last person left it, over the runs in which anybody was in it; null if it has no way out. */
  readonly clearedAt: number | null;
}

export interface StoreyFigures {
  readonly name: string;
  readonly people: number;
  readonly clearedAt: number;
}

/** The study again, without one exit. */
export interface ClosureFigures {
  readonly exit: string;
  readonly trapped: number;
  readonly unfinished: number;
  /** Each is null if nobody can get out, or no run finished. */
  readonly time: Times<number | null>;
  /** How much of the change in the mean time may be chance, at 95% confidence; null with fewer than two runs. */
  readonly margin: number | null;
  /** Where the longest wait then is; null if nobody queues. */
  readonly worstQueue: { readonly name: string; readonly longestWait: number } | null;
}
