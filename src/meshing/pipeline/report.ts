import { formatNumber } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Doubt, Layout } from "../../graph/graph-data.js";
import { doubtText } from "../../graph/wording.js";
import { ROLES } from "../../reading/roles/names.js";
import { localName } from "../../reading/roles/words.js";

export interface BuildReport {
  /** What was taken as wall, and why. */
  readonly walls: string;
  /** The resolution at which an SVG or PDF was drawn. */
  readonly dpi?: number;
  /** Metres per pixel, where they were worked out, and from what. */
  readonly scale?: { readonly value: number; readonly estimated: boolean; readonly basis: string };
  /** Of a DXF: its units and what gave them. */
  readonly units?: { readonly name: string; readonly source: string };
  /** Each layer's, pen's and fill's role, or the reason that it was not read. */
  readonly layers?: readonly { readonly name: string; readonly readAs: string }[];
  /** Of a building file: its storeys' names, and how many stairs it has. */
  readonly storeys?: readonly string[];
  readonly stairs?: number;
  readonly markers: number;
  readonly regions: number;
  readonly passages: number;
  /** The part of the kept floor that regions cover, from 0 to 1. */
  readonly covered: number;
  readonly floorsKept: number;
  readonly floorsDropped: number;
  /** This and the next four are there if rooms were asked for. */
  readonly rooms?: number;
  /** Between rooms; exits are counted apart. */
  readonly doors?: number;
  readonly windows?: number;
  readonly exits?: number;
  readonly doubts?: readonly Doubt[];
  /** Signs that the result is not what was meant. Each names the option that would change it. */
  readonly warnings: readonly string[];
}

/** What is known once a plan has been read, before it is meshed. */
export type ReadingReport = Pick<BuildReport, "walls" | "dpi" | "scale" | "units" | "layers" | "markers" | "warnings">;

export function countsOf({ rooms, doors, windows, doubts }: Layout): Partial<BuildReport> {
  const exits = doors.filter(({ exit }) => exit).length;
  return { rooms: rooms.length, doors: doors.length - exits, windows: windows.length, exits, doubts };
}

const MOST_DOUBTS_SHOWN = 20;

const MOST_LAYERS_SHOWN = 16;

function describeLayers(layers: NonNullable<BuildReport["layers"]>): string[] {
  return [...ROLES, "frozen", "off", "not chosen"]
    .flatMap((role) => {
      const own = layers.filter(({ readAs }) => readAs === role);
      const names = [...new Set(own.map(({ name }) => localName(name).replace(/\p{Cc}/gu, " ")))].sort();
      const more = names.length > MOST_LAYERS_SHOWN ? ` and ${names.length - MOST_LAYERS_SHOWN} more` : "";
      return names.length > 0 ? `${role}: ${names.slice(0, MOST_LAYERS_SHOWN).join(", ")}${more}` : [];
    })
    .map((line, k) => (k === 0 ? "layers:" : "").padEnd(10) + line);
}

/** A doubt's message names no flag, as the editor shows it too. */
function flagsFor({ kind, message, severe }: Doubt): string {
  if (kind === "scale" && severe) return " (--scale, or --units for a DXF)";
  return kind === "no-exit" && message.includes("upper floor") ? " (--upper, or floornav edit)" : "";
}

export function describeReport(report: BuildReport): string {
  const { scale, doubts = [] } = report;
  const severe = doubts.filter((doubt) => doubt.severe).length;
  return [
    ...(report.dpi === undefined ? [] : [`drawn at: ${report.dpi} dpi`]),
    ...(report.units ? [`units:    ${report.units.name}, from ${report.units.source}`] : []),
    ...describeLayers(report.layers ?? []),
    ...(report.storeys ? [`storeys:  ${report.storeys.join(", ")}`, `stairs:   ${report.stairs}`] : []),
    `walls:    ${report.walls}`,
    ...(scale
      ? [`scale:    ${formatNumber(scale.value, 6)} m a pixel, ${scale.estimated ? "a guess " : ""}from ${scale.basis}`]
      : []),
    `markers:  ${report.markers}`,
    `regions:  ${report.regions}`,
    `passages: ${report.passages}`,
    `covered:  ${(100 * report.covered).toFixed(1)}% of the kept floor`,
    `floors:   ${report.floorsKept} kept, ${report.floorsDropped} dropped`,
    ...(["rooms", "doors", "windows", "exits"] as const).flatMap((name) =>
      report[name] === undefined ? [] : `${name}:`.padEnd(10) + report[name],
    ),
    ...(report.doubts ? [`doubts:   ${doubts.length}${severe > 0 ? `, ${severe} of them severe` : ""}`] : []),
    ...doubts
      .slice(0, MOST_DOUBTS_SHOWN)
      .map(
        (doubt, k) =>
          `  ${k + 1}. at ${describePlace(doubt.at, report.storeys?.[doubt.storey ?? -1])}: ${doubtText(doubt)}${report.storeys ? "" : flagsFor(doubt)}`,
      ),
    ...(doubts.length > MOST_DOUBTS_SHOWN ? ["  … floornav inspect lists the rest"] : []),
  ].join("\n");
}

export function describePlace(point: Point, storey?: string): string {
  return [...point.map((value) => formatNumber(value)), ...(storey === undefined ? [] : [storey])].join(",");
}
