import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { formatNumber, plural } from "../../base/text.js";
import { requireWritable, writeFiles } from "../../files/disk/atomic-write.js";
import { identityOf } from "../../files/disk/identity.js";
import { planUnderlays } from "../../files/pictures.js";
import { floorCounts, isScaleGuessed } from "../../graph/wording.js";
import type { Replay } from "../../viewer/viewer-data.js";
import { cautionsOf, cautionText } from "../findings/cautions.js";
import { type Findings, figuresOf } from "../findings/figures.js";
import { calculateByHand } from "../findings/hand-calculation.js";
import { occupancyOf } from "../findings/occupancy.js";
import { listed } from "../findings/phrases.js";
import type { Site, Terms } from "../findings/premises.js";
import type { EvacuationReport } from "../findings/report.js";
import { doorsCsv, roomsCsv } from "../findings/tables.js";
import { Tally } from "../findings/tally.js";
import { WaysOut } from "../findings/ways-out.js";
import { reportPage } from "../report/page.js";
import { addExits, describeExtent } from "./add-exits.js";
import { type EvacuateOptions, readOptions, type StudyProgress } from "./options.js";
import { readSite } from "./read-site.js";
import { GRAPH_FILE, isStudyScenario, scenarioText } from "./scenario-text.js";
import { StudyRuns } from "./study-runs.js";

const FILES = ["report.html", "report.json", "rooms.csv", "doors.csv", "scenario.yml", GRAPH_FILE] as const;

/**
 * Studies the evacuation of a plan, a building file or a graph. It writes report.html and its files into `out`, all at
 * the end, and returns what report.json holds.
 */
export async function evacuate(plan: string, options: EvacuateOptions = {}): Promise<EvacuationReport> {
  const { terms, build } = readOptions(options);
  const { out = "study", exits = [], jobs, redis, resume, signal, onWarning } = options;
  for (const name of FILES) requireWritable(join(out, name));
  let progress: StudyProgress = { stage: "reading", done: 0, total: 0, resumed: 0 };
  const advance = (next: StudyProgress): void => {
    progress = next;
    options.onProgress?.(next);
  };
  advance(progress);
  const { pictures, inputs, ...read } = await readSite(plan, build);
  const site: Site = { ...read, ...addExits(read.graph, exits) };
  const graphText = read.graph.serialize();
  // A study may be done again from its own graph, which it then writes back as it was.
  requireNoInputAmong(out, inputs, read.readAs === "graph" && basename(plan) === GRAPH_FILE);
  requireReplaceable(out);
  const premises = premisesOf(site, terms);
  const { ways, occupancy } = premises;
  const open = site.graph.exits.map(({ name }) => name).filter((name) => !terms.closed.includes(name));
  const without = options.eachExitClosed ? open : [];
  const scenario = scenarioText(premises);
  // They are drawn while the runs go on. A failure waits until they are needed.
  const drawing = planUnderlays(pictures);
  drawing.catch(() => {});
  signal?.throwIfAborted();

  // Without the only exit there is nothing to run.
  const runs = new StudyRuns(out, terms.runs, open.length > 1 ? without : []);
  await runs.run(scenario, graphText, {
    ...{ jobs, redis, resume, signal, onWarning },
    onProgress: (sweep) => advance({ ...sweep, stage: "running", plan: describeSite(site) }),
  });

  advance({ ...progress, stage: "reporting" });
  const tallyOf = (index: number): Tally => {
    const storeys = site.graph.rooms.map(({ storey }) => storey);
    const tally = new Tally(storeys, occupancy.total);
    for (let run = 0; run < terms.runs; run++) tally.add(run, runs.record(index, run));
    return tally;
  };
  const findings: Findings = {
    ...premises,
    hand: calculateByHand(site.graph, ways, occupancy.expected, terms),
    tally: tallyOf(0),
    closures: without.map((exit, k) => ({ exit, tally: open.length > 1 ? tallyOf(k + 1) : undefined })),
  };
  if (findings.tally.finished.length === 0) {
    runs.remove();
    throw noFinishedRun(findings);
  }
  const figures = figuresOf(findings);
  const cautions = cautionsOf(figures, findings);
  const report: EvacuationReport = { ...figures, warnings: cautions.map(cautionText) };
  const replay = runs.record(0, findings.tally.medianRun).replay as Replay;
  const underlays = await drawing;
  const title = options.title?.trim() || site.name;
  const contents: Record<(typeof FILES)[number], string> = {
    "report.html": reportPage({ ...findings, title, report, cautions, underlays, pictures, replay }),
    "report.json": `${JSON.stringify(report, null, 2)}\n`,
    "rooms.csv": roomsCsv(report),
    "doors.csv": doorsCsv(report),
    "scenario.yml": scenario,
    [GRAPH_FILE]: graphText,
  };
  writeFiles(FILES.map((name) => [join(out, name), contents[name]]));
  runs.remove();
  return report;
}

function requireNoInputAmong(out: string, inputs: readonly string[], isOwnGraph: boolean): void {
  const identities = new Set(inputs.map(identityOf));
  const clash = FILES.find(
    (name) => identities.has(identityOf(join(out, name))) && !(isOwnGraph && name === GRAPH_FILE),
  );
  if (clash) throw new FloornavError(`the study would write over its input ${join(out, clash)}; give another --out`);
}

/** A scenario.yml that no study wrote is somebody's own work. */
function requireReplaceable(out: string): void {
  const scenario = join(out, "scenario.yml");
  if (statSync(scenario, { throwIfNoEntry: false })?.isFile() && !isStudyScenario(readFileSync(scenario, "utf8")))
    throw new FloornavError(`the study would write over ${scenario}, which is not a study's; give another --out`);
}

/** What is known before any run. It refuses a study in which nobody could leave. */
function premisesOf(site: Site, terms: Terms): Pick<Findings, "site" | "terms" | "ways" | "occupancy"> {
  const { graph } = site;
  const remedy = `add one with --exit x,y (${describeExtent(graph)}), or draw one in floornav edit`;
  if (graph.exits.length === 0)
    throw new FloornavError(`no exit was found in ${site.name}; ${upperHint(site, terms)}${remedy}`);
  const closable = [...graph.exits, ...graph.doors, ...graph.stairs].map(({ name }) => name);
  for (const name of terms.closed) requireOneOf(name, [...new Set(closable)], "exit, door or stair to --close:");
  if (graph.exits.every(({ name }) => terms.closed.includes(name)))
    throw new FloornavError(`--close leaves no exit open; close fewer, ${remedy}`);
  const ways = new WaysOut(graph, terms.closed, terms.population);
  const occupancy = occupancyOf(graph, ways, terms);
  if (occupancy.total === 0) throw new FloornavError("there is nobody in the building; give --people or --density");
  if (occupancy.groups.length === 0)
    throw new FloornavError(
      `nobody can reach an exit, as every way is shut or too narrow; check --scale${terms.closed.length > 0 ? " and --close" : ""}, ${remedy}`,
    );
  return { site, terms, ways, occupancy };
}

/** A plan with stairs and no outer door is most likely an upper floor. */
function upperHint({ graph, readAs }: Site, { fromEditor }: Terms): string {
  const plans = [graph.attributes, ...graph.storeys];
  const hasStairs = plans.some(({ symbols = [] }) => symbols.some(({ kind }) => kind === "stair"));
  if (!hasStairs || fromEditor || graph.storeys.length > 1) return "";
  return `it has stairs, so if it is an upper floor, ${readAs === "graph" ? "build it with" : "give"} --upper, and people leave by them; or else `;
}

function noFinishedRun({ site: { graph }, tally }: Findings): FloornavError {
  const rooms = listed(graph.rooms.filter((_, id) => tally.stuck[id] > 0).map(({ name }) => name));
  return new FloornavError(
    tally.unfinished > 0
      ? `no run finished, so there is no time to report: people came to a standstill in ${rooms}; check --scale, and the doors there in floornav edit`
      : "nobody could reach an exit in any run, as every way is too narrow; check --scale",
  );
}

function describeSite({ name, graph, readAs, wasDecided }: Site): string {
  const how = {
    drawing: `read as a drawing${wasDecided ? " (--no-drawing overrules)" : ""}`,
    literal: `read as it is, not as a drawing${wasDecided ? " (--drawing overrules)" : ""}`,
    building: `a building of ${plural(graph.storeys.length, "storey")}`,
    graph: "a graph",
  }[readAs];
  const area = `${formatNumber(graph.area, 0)} m²${isScaleGuessed(graph) ? " at a guessed scale" : ""}`;
  return `${name}, ${how}: ${[...floorCounts(graph), area].join(", ")}`;
}
