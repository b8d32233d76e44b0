// Puts results in docs/validation.md. Each section's table stands under a comment that names the section.
import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cellsOf, renderTable } from "./rows.mjs";

const DOCS = fileURLToPath(new URL("../../docs", import.meta.url));

function findTable(page, title) {
  const found = page.match(new RegExp(`(?<=^<!-- validate: ${title} -->\\n\\n)(?:\\|.*\\n)+`, "m"));
  if (!found) throw new Error(`docs/validation.md has no table under <!-- validate: ${title} -->`);
  return found;
}

/** The cells of a section's rows. */
export const readTable = (page, title) =>
  findTable(page, title)[0]
    .split("\n")
    .slice(2, -1)
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

/** The page with new rows in a section whose cases are `names`. A case that has no new rows keeps its old ones. */
export function withRows(page, title, names, rows) {
  const [fresh, old] = [rows.map(cellsOf), readTable(page, title)];
  const merged = names.flatMap((name) => {
    const isOwn = ([of]) => of === name;
    return (fresh.some(isOwn) ? fresh : old).filter(isOwn);
  });
  const { index, 0: table } = findTable(page, title);
  return `${page.slice(0, index)}${renderTable(merged)}\n${page.slice(index + table.length)}`;
}

export function updatePage(title, names, rows, plots) {
  const [file, folder] = [join(DOCS, "validation.md"), join(DOCS, "validation")];
  writeFileSync(`${file}.new`, withRows(readFileSync(file, "utf8").replaceAll("\r\n", "\n"), title, names, rows));
  renameSync(`${file}.new`, file);
  mkdirSync(folder, { recursive: true });
  for (const plot of plots) copyFileSync(plot, join(folder, basename(plot)));
}
