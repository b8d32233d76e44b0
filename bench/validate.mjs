// npm run validate -- [--only door,rimea-15] [--seeds 3] [--jobs n] [--out out/validation] [--page]
// Runs the scenarios of validation/, prints the tables of docs/validation.md, and draws its plots.
// With --page it also puts them in that page.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { roleOf, SECTIONS } from "./validate/cases.mjs";
import { updatePage } from "./validate/page.mjs";
import { renderPlot } from "./validate/plot.mjs";
import { cellsOf, renderTable } from "./validate/rows.mjs";
import { runFile } from "./validate/runs.mjs";

const SEEDS = 3;

function readOptions() {
  const text = { type: "string" };
  const { values } = parseArgs({
    options: { only: text, seeds: text, jobs: text, out: text, page: { type: "boolean" } },
  });
  const count = (name) => {
    if (values[name] !== undefined && !/^[1-9]\d*$/.test(values[name]))
      throw new Error(`--${name} takes a whole number from 1 up, not "${values[name]}"`);
    return values[name] && Number(values[name]);
  };
  const names = Object.values(SECTIONS).flatMap(Object.keys);
  const only = values.only?.split(",").map((name) => name.trim()) ?? names;
  const unknown = only.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`--only takes some of ${names.join(", ")}; not "${unknown}"`);
  const seeds = count("seeds") ?? SEEDS;
  if (values.page && seeds !== SEEDS)
    throw new Error(`the page's figures are over ${SEEDS} seeds, so --page takes no other number`);
  return { only, seeds, jobs: count("jobs"), out: values.out ?? "out/validation", page: values.page };
}

/** A case that cannot be measured, as when somebody never leaves, is a row that fails. */
async function runCase(name, measure, options) {
  const plots = [];
  const run = (file, changes) => runFile(file, changes, { ...options, out: join(options.out, name) });
  const plot = (file, figure) => {
    const path = join(options.out, `${file}.svg`);
    writeFileSync(path, renderPlot(figure));
    plots.push(path);
    console.error(`wrote ${path}`);
  };
  console.error(`running ${name}`);
  const rows = await measure({ run, plot }).catch((error) => [
    { name: "Could not be measured", expected: "", found: error.message, passed: false },
  ]);
  return { plots, rows: rows.map((row) => ({ ...row, of: name, role: roleOf(name, row) })) };
}

async function validate(options) {
  mkdirSync(options.out, { recursive: true });
  const all = [];
  for (const [title, cases] of Object.entries(SECTIONS)) {
    const [rows, plots] = [[], []];
    for (const name of Object.keys(cases).filter((each) => options.only.includes(each))) {
      const result = await runCase(name, cases[name], options);
      rows.push(...result.rows);
      plots.push(...result.plots);
    }
    if (rows.length === 0) continue;
    console.log(`### ${title}\n\n${renderTable(rows.map(cellsOf))}\n`);
    if (options.page) updatePage(title, Object.keys(cases), rows, plots);
    all.push(...rows);
  }
  const judged = all.filter(({ passed }) => passed !== undefined);
  const failed = judged.filter(({ passed }) => !passed);
  console.log(`${judged.length - failed.length} of ${judged.length} checks pass; seeds: ${options.seeds}`);
  for (const { of, name } of failed) console.error(`failed: ${of}: ${name}`);
  return failed.length === 0;
}

try {
  process.exitCode = (await validate(readOptions())) ? 0 : 1;
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
