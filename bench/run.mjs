// npm run bench -- [--only build,paths,radii,crowds,tower,processes,drawings,sheets,editing,study,scaling,threads]
//   [--no-navcat] [--cpu-time] [--sheets folder] [--against checkout] [plan files]
import { cpus } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildGraph } from "floornav";
import { crowds } from "./crowds.mjs";
import { editing } from "./editing.mjs";
import { meshes } from "./meshes.mjs";
import { blockOfRooms } from "./plans.mjs";
import { drawings, processes, threads } from "./processes.mjs";
import { radii } from "./radius.mjs";
import { scaling } from "./scaling.mjs";
import { sheets } from "./sheets.mjs";
import { study } from "./study.mjs";
import { useProcessorTime } from "./timing.mjs";
import { tower } from "./tower.mjs";

const SECTIONS = [
  "build",
  "paths",
  "radii",
  "crowds",
  "tower",
  "processes",
  "drawings",
  "sheets",
  "editing",
  "study",
  "scaling",
  "threads",
];
const options = {
  only: { type: "string", default: SECTIONS.join() },
  "no-navcat": { type: "boolean" },
  "cpu-time": { type: "boolean" },
  sheets: { type: "string" },
  against: { type: "string" },
};
const { values, positionals: files } = parseArgs({ options, allowPositionals: true });
const wanted = new Set(values.only.split(","));
for (const name of wanted)
  if (!SECTIONS.includes(name)) throw new Error(`--only takes some of ${SECTIONS}, not ${name}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
// First, while this process is small: a child's peak memory starts from its parent's.
if (wanted.has("processes")) await processes(files);
if (wanted.has("sheets")) sheets(values.sheets, values.against);
if (wanted.has("drawings")) await drawings();
if (wanted.has("editing")) await editing(files);
if (wanted.has("study")) study();
if (wanted.has("scaling")) scaling();
if (wanted.has("threads")) await threads();
// What follows runs in this process.
if (values["cpu-time"]) useProcessorTime();
if (wanted.has("build") || wanted.has("paths") || wanted.has("radii")) {
  const plans = [["rooms (generated)", blockOfRooms(12, 8, 100)]];
  for (const file of [fileURLToPath(new URL("../fixtures/office.png", import.meta.url)), ...files])
    plans.push([basename(file), (await buildGraph(file, { keep: "all" })).pixels]);
  if (wanted.has("radii")) radii(plans);
  if (wanted.has("build") || wanted.has("paths"))
    meshes(plans, { navcat: !values["no-navcat"], timeBuild: wanted.has("build"), timePaths: wanted.has("paths") });
}
if (wanted.has("crowds")) crowds();
if (wanted.has("tower")) await tower();
