// npm run validate -- [--only door,rimea-15] [--seeds 3] [--jobs n] [--out out/validation]
// Runs the scenarios of validation/, prints the tables of docs/validation.md, and draws its plots.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { SECTIONS } from "./validate/cases.mjs";
import { renderPlot } from "./validate/plot.mjs";
import { renderTable } from "./validate/rows.mjs";
import { runFile } from "./validate/runs.mjs";

function readOptions() {
  const text = { type: "string" };
  const { values } = parseArgs({ options: { only: text, seeds: text, jobs: text, out: text } });
  const count = (name) => {
    if (values[name] !== undefined && !/^[1-9]\d*$/.test(values[name]))
      throw new Error(`--${name} takes a whole number from 1 up, not "${values[name]}"`);
    return values[name] && Number(values[name]);
  };
  const names = Object.values(SECTIONS).flatMap(Object.keys);
  const only = values.only?.split(",").map((name) => name.trim()) ?? names;
  const unknown = only.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`--only takes some of ${names.join(", ")}; not "${unknown}"`);
  return { only, seeds: count("seeds") ?? 3, jobs: count("jobs"), out: values.out ?? "out/validation" };
}

/** A case that cannot be measured, as when somebody never leaves, is a row that fails. */
async function rowsOf(name, measure, options) {
  const run = (file, changes) => runFile(file, changes, { ...options, out: join(options.out, name) });
  const plot = (file, figure) => {
    const path = join(options.out, `${file}.svg`);
    writeFileSync(path, renderPlot(figure));
    console.error(`wrote ${path}`);
  };
  console.error(`running ${name}`);
  try {
    return await measure({ run, plot });
  } catch (error) {
    return [{ name, expected: "", found: error.message, passed: false }];
  }
}

async function validate(options) {
  mkdirSync(options.out, { recursive: true });
  const all = [];
  for (const [title, cases] of Object.entries(SECTIONS)) {
    const rows = [];
    for (const [name, measure] of Object.entries(cases))
      if (options.only.includes(name)) rows.push(...(await rowsOf(name, measure, options)));
    if (rows.length > 0) console.log(`### ${title}\n\n${renderTable(rows)}\n`);
    all.push(...rows);
  }
  const judged = all.filter(({ passed }) => passed !== undefined);
  const failed = judged.filter(({ passed }) => !passed);
  console.log(`${judged.length - failed.length} of ${judged.length} checks pass; seeds: ${options.seeds}`);
  for (const { name } of failed) console.error(`failed: ${name}`);
  return failed.length === 0;
}

try {
  process.exitCode = (await validate(readOptions())) ? 0 : 1;
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
