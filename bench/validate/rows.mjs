// Rows of the table: {name, expected, found, passed}. One that only records has no `passed`.
import { mean } from "./measures.mjs";

/** How far the mean over the seeds may lie from what people did, in every experiment. */
export const TOLERANCE = 0.15;

/** The mean over the seeds, and their range if they differ. */
export function spread(values, digits = 2) {
  const [centre, least, most] = [mean(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return least === most ? centre : `${centre} (${least} to ${most})`;
}

/** Against a measured figure, or the nearer end of a measured range. */
export function measured(name, figures, values) {
  const [low, high = low] = [figures].flat();
  const found = mean(values);
  const off = found / Math.min(high, Math.max(low, found)) - 1;
  const percent = Math.round(100 * off);
  return {
    name,
    expected: low === high ? `${low}` : `${low} to ${high}`,
    found: spread(values),
    off: off === 0 ? "within" : `${percent > 0 ? "+" : ""}${percent}%`,
    passed: Math.abs(off) <= TOLERANCE,
  };
}

/** Against a guideline's limits, which every seed must keep. */
export function limited(name, [low, high], values, digits = 2) {
  const [from, to] = [low, high].map((limit) => Number(limit.toFixed(digits)));
  const expected =
    low === -Infinity
      ? `at most ${to}`
      : high === Infinity
        ? `at least ${from}`
        : from === to
          ? `${to}`
          : `${from} to ${to}`;
  const passed = values.length > 0 && values.every((value) => value >= low && value <= high);
  return { name, expected, found: spread(values, digits), passed };
}

/** Several series, whose means must rise. */
export function rising(name, expected, series, digits = 0) {
  const means = series.map(mean);
  const passed = means.length > 1 && means.slice(1).every((value, k) => value > means[k]);
  return { name, expected, found: means.map((value) => value.toFixed(digits)).join(", "), passed };
}

export const recorded = (name, expected, values, digits) => ({ name, expected, found: spread(values, digits) });

/** A row's cells, once it has the case that it is `of` and its `role`. The text of an error may hold bars and line ends. */
export function cellsOf({ of, name, role, expected, found, passed, off }) {
  const result = [{ true: "pass", false: "**fail**" }[passed], off].filter(Boolean).join(", ");
  return [of, name, role, expected, found, result].map((cell) => cell.replaceAll("|", "&#124;").replace(/\s+/g, " "));
}

export function renderTable(rows) {
  const lines = [["case", "what is measured", "role", "people, or expected", "floornav", "result"], ...rows];
  const widths = lines[0].map((_, k) => Math.max(...lines.map((line) => line[k].length)));
  const rule = widths.map((width) => "-".repeat(width));
  return lines
    .toSpliced(1, 0, rule)
    .map((line) => `| ${line.map((cell, k) => cell.padEnd(widths[k])).join(" | ")} |`)
    .join("\n");
}
