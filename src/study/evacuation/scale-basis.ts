// What a site's scale rests on, as the end of a sentence that starts "It comes from".
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { ScaleSource } from "../../graph/plan-facts.js";
import { isScaleGuessed } from "../../graph/wording.js";
import type { BuildResult } from "../../meshing/pipeline/build.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { listed } from "../findings/phrases.js";

const SOURCES: Record<ScaleSource, string> = {
  given: "the scale that was given",
  file: "the units of the plan's file",
  stated: "the scale that the plan states",
  dimensions: "the plan's dimensions or scale bar",
  doors: "the widths of the doors",
};

/** Of one plan that has just been read, whose report knows the evidence itself. */
export function basisOfPlan({ graph, report }: BuildResult, { scale }: BuildOptions): string {
  const { scaleFrom = "given" } = graph.attributes;
  if (report.units) {
    const isJudged = scaleFrom === "doors" || scaleFrom === "dimensions";
    return `the drawing's units (${report.units.name}${isJudged ? `, to judge by its ${scaleFrom}` : ""})`;
  }
  if (scaleFrom !== "given") return report.scale?.basis ?? SOURCES[scaleFrom];
  return typeof scale === "string" ? `${SOURCES.given} (${scale})` : SOURCES.given;
}

/** Of a building or a stored graph. Storeys are named where they differ. */
export function basisOfGraph(graph: Euclidean2DNavigationGraph, file: string): string {
  const words = (source: ScaleSource = isScaleGuessed(graph) ? "doors" : "given"): string =>
    source === "given" ? file : SOURCES[source];
  const each = graph.storeys.map(({ scaleFrom }) => words(scaleFrom));
  const bases = [...new Set(each)];
  if (bases.length <= 1) return bases[0] ?? words(graph.attributes.scaleFrom);
  const storeysWith = (basis: string): string[] =>
    graph.storeys.flatMap(({ name }, k) => (each[k] === basis ? name : []));
  return listed(bases.map((basis) => `${basis} (${listed(storeysWith(basis))})`));
}
