import { sumOf } from "../../base/statistics.js";
import { oneLine } from "../../graph/wording.js";
import type { Findings } from "../findings/figures.js";
import { listed, persons } from "../findings/phrases.js";

export const GRAPH_FILE = "study-graph.json";
const HEADING = "# The runs of the evacuation study of";

export function isStudyScenario(text: string): boolean {
  return text.includes(HEADING);
}

/** A name, as YAML that reads back as the same text. JSON alone would leave some control characters bare. */
function quoted(name: string): string {
  return JSON.stringify(name).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The scenario whose runs are a study's. Its graph lies beside it. */
export function scenarioText({ site, terms, occupancy }: Pick<Findings, "site" | "terms" | "occupancy">): string {
  const { graph } = site;
  const names = (some: readonly string[]): string => `[${some.map(quoted).join(", ")}]`;
  const shutIn = graph.rooms.filter((_, room) => occupancy.trapped[room] > 0).map(({ name }) => name);
  const exits = graph.exits.map(({ name, segment, storey = 0 }) => {
    const where = graph.storeys.length > 1 ? `, storey: ${quoted(graph.storeys[storey].name)}` : "";
    return `  - { name: ${quoted(name)}, segment: ${JSON.stringify(segment).replaceAll(",", ", ")}${where} }`;
  });
  const deployments = occupancy.groups.flatMap(({ rooms, count }) => [
    "  - type: Rooms",
    `    parameters: { count: ${count}, rooms: ${names(rooms.map((room) => graph.rooms[room].name))} }`,
    "    properties:",
    `      - { type: Population, parameters: [${terms.population}] }`,
    ...(terms.delay ? [`      - { type: Pedestrian, parameters: { delay: ${terms.delay.yaml} } }`] : []),
    "    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: { choice: quickest } }] }]",
  ]);
  const lines = [
    `${HEADING} ${oneLine(site.name)}. To do them again: floornav run scenario.yml`,
    ...(shutIn.length > 0
      ? [`# It leaves out the ${persons(sumOf(occupancy.trapped, Number))} with no way out of ${listed(shutIn)}.`]
      : []),
    "variables:",
    `  run: &run { type: LinearVariable, parameters: { min: 1, max: ${terms.runs}, step: 1, default: 1 } }`,
    "launcher: { parameters: { batch: [run] } }",
    "seeds: { scenario: *run, simulation: *run }",
    `environment: { type: GraphEnvironment, parameters: { path: ${GRAPH_FILE} } }`,
    ...(site.added.length > 0 ? ["exits:", ...exits] : []),
    ...(terms.closed.length > 0 ? [`events: [{ at: 0, close: ${names(terms.closed)} }]`] : []),
    "deployments:",
    ...deployments,
    "export: [AgentExporter]",
    "terminate: [AllExited]",
  ];
  return `${lines.join("\n")}\n`;
}
