import { parse } from "csv-parse/sync";
import { FloornavError, messageOf, naming, quote } from "../base/errors.js";
import { decodeText, parseDecimal } from "../base/text.js";
import type { Position } from "../graph/position.js";
import { readBytes } from "./disk/read.js";

export interface Query {
  readonly from: Position;
  readonly to: Position;
  readonly radius?: number;
}

interface Row {
  readonly cells: string[];
  readonly line: number;
}

const NUMBERS = ["from_x", "from_y", "to_x", "to_y", "radius"];
/** Only a header can name the storeys' columns. */
const COLUMNS = [...NUMBERS, "from_storey", "to_storey"];

/** `check` may refuse a query, and the refusal then names its line. */
export function readQueries(path: string, check?: (query: Query) => void): Query[] {
  const bytes = readBytes(path);
  // A title in some legacy code page does no harm, and a storey's name that it garbles is refused as unknown.
  return naming(path, () => parseQueries(decodeText(bytes, { lenient: true }), check));
}

/** Reads path queries from CSV, as people and spreadsheets save it. */
export function parseQueries(text: string, check?: (query: Query) => void): Query[] {
  const rows = splitRows(text);
  const headerAt = rows.findIndex(({ cells }) => cells.filter((cell) => columnOf(cell) >= 0).length >= 2);
  const isTitle = ({ cells }: Row): boolean => countNumbers(cells) < 2 && cells.length < 4 && !holdsQuery(cells);
  const firstData = rows.findIndex((row) => !isTitle(row));
  if (headerAt < 0 && firstData < 0)
    throw new FloornavError(
      `line ${rows[0]?.line ?? 1}: there are no queries; each row needs ${COLUMNS.slice(0, 4).join(", ")}`,
    );
  const early = rows.slice(0, Math.max(0, headerAt)).find(({ cells }) => holdsQuery(cells));
  if (early) throw new FloornavError(`line ${early.line}: a query stands above the header; move the header to the top`);

  const header = rows[headerAt];
  const columns = header ? findColumns(header) : [...NUMBERS.keys()];
  const places = columns.slice(0, NUMBERS.length);
  const data = rows
    .slice(header ? headerAt + 1 : firstData)
    .filter(({ cells }) => !header || cells.join() !== header.cells.join());
  requireOneDecimalMark(data, places);
  const most = header ? header.cells.length : NUMBERS.length;
  return data.map(({ cells, line }) =>
    naming(`line ${line}`, (): Query => {
      if (cells.length > most)
        throw new FloornavError(
          `${cells.length} values, but at most ${most} columns; with decimal commas, separate values by semicolons`,
        );
      const [fromX, fromY, toX, toY, radius] = places.map((place, column) => {
        const cell = cells[place] ?? "";
        if (cell === "" && column === 4) return undefined;
        const value = readNumber(cell);
        if (Number.isNaN(value))
          throw new FloornavError(
            `${COLUMNS[column]} must be a number, ${cell === "" ? "but it is missing" : `not ${quote(cell)}`}${/^#\s*([-+.\d]|$)/.test(cell) ? "; a # does not hide a query, so remove the # or the row" : ""}`,
          );
        return value;
      }) as [number, number, number, number, number | undefined];
      if (radius !== undefined && radius < 0) throw new FloornavError(`radius must be 0 or more, not ${radius}`);
      const [fromStorey, toStorey] = columns.slice(NUMBERS.length).map((place) => cells[place]);
      const query: Query = {
        from: fromStorey ? [fromX, fromY, fromStorey] : [fromX, fromY],
        to: toStorey ? [toX, toY, toStorey] : [toX, toY],
        radius,
      };
      check?.(query);
      return query;
    }),
  );
}

/** The rows that have anything in them, without their empty cells at the end. */
function splitRows(text: string): Row[] {
  // Spreadsheets may name the delimiter on the first line; else it is the first that gives most rows four columns.
  const named = /^"?sep=(.)"?\s*$/im.exec(text.slice(0, text.indexOf("\n") + 1))?.[1];
  const sample = text
    .slice(0, 20_000)
    .split("\n")
    .filter((line) => /\d|from/i.test(line));
  const votes = (delimiter: string): number =>
    sample.filter((line) => line.replace(/"[^"]*"/g, "").split(delimiter).length >= 4).length;
  const delimiter =
    named ??
    ["\t", ";", "|", ","].find((candidate) => 2 * votes(candidate) >= Math.max(1, sample.length)) ??
    (votes(" ") > votes(",") ? " " : ",");
  const source = delimiter === " " ? text.replace(/^ +| +$/gm, "").replace(/ +/g, " ") : text;
  const rows: Row[] = [];
  try {
    parse(source, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record: string[], { lines }) => {
        const cells = record.map((cell) => cell.replace(/^[\s\ufeff\u200b"']+|[\s\u200b"]+$/g, ""));
        while (cells.at(-1) === "") cells.pop();
        const swallowed = record.flatMap((cell) => cell.split("\n").slice(0, -1));
        if (swallowed.some((part) => holdsQuery(part.split(delimiter))))
          throw new FloornavError(
            `line ${lines - swallowed.length}: a quotation mark is not closed in its row, and hides a query; close or remove it`,
          );
        if (cells.length > 0 && !isComment(cells, delimiter)) rows.push({ cells, line: lines });
        return null;
      },
    });
  } catch (error) {
    if (error instanceof FloornavError) throw error;
    throw new FloornavError(`line ${(rows.at(-1)?.line ?? 0) + 1}: not valid CSV (${messageOf(error)})`);
  }
  return rows;
}

/** A # also starts ids, headers and a spreadsheet's errors, such as #N/A. None of those may make its row vanish. */
function isComment(cells: readonly string[], delimiter: string): boolean {
  if (!cells[0].startsWith("#") || holdsQuery(cells) || cells.some((cell) => columnOf(cell) >= 0)) return false;
  const isFaultyQuery = /^#[^\s\d.-]/.test(cells[0]) || (delimiter !== " " && countNumbers(cells) >= 2);
  return cells.length < 4 || !isFaultyQuery;
}

/** Whether a row has four numbers, be it behind a # or between other delimiters than the file's. */
function holdsQuery([first, ...rest]: readonly string[]): boolean {
  const cells = [first.replace(/^#+/, ""), ...rest];
  const words = cells.join(" ").trim().split(/\s+/);
  const readings = [cells, cells.join(",").split(/[\t;|]/), cells.join(" ").split(",")];
  return [...readings, countNumbers(words) === words.length ? words : []].some((parts) => countNumbers(parts) >= 4);
}

function countNumbers(cells: readonly string[]): number {
  return cells.filter((cell) => !Number.isNaN(readNumber(cell.trim()))).length;
}

/** Takes "From X", "fromX" and "from_x (m)" alike. */
function columnOf(heading: string): number {
  const name = heading
    .toLowerCase()
    .replace(/[([].*/, "")
    .replace(/[^a-z]/g, "")
    .replace(/story$/, "storey");
  return COLUMNS.findIndex((column) => column.replace("_", "") === name);
}

function findColumns({ cells, line }: Row): number[] {
  const columns = cells.map(columnOf);
  return COLUMNS.map((name, column) => {
    const place = columns.indexOf(column);
    if (place < 0 && column < 4)
      throw new FloornavError(
        `line ${line}: the header has no ${name} column; it needs ${COLUMNS.slice(0, 4).join(", ")}`,
      );
    if (place !== columns.lastIndexOf(column))
      throw new FloornavError(`line ${line}: the header has two ${name} columns; remove one`);
    return place;
  });
}

function readNumber(cell: string): number {
  return parseDecimal(cell.replace(",", "."));
}

/** Beside 2.5, the number 1,200 may be 1.2 or twelve hundred. */
function requireOneDecimalMark(rows: readonly Row[], places: readonly number[]): void {
  const having = (pattern: RegExp): Row | undefined =>
    rows.find(({ cells }) => places.some((place) => pattern.test(cells[place] ?? "")));
  for (const [mark, other] of [
    [",", "."],
    [".", ","],
  ]) {
    const doubtful = having(new RegExp(`^[-+]?[1-9]\\d{0,2}[${mark}]\\d{3}$`));
    if (doubtful && having(new RegExp(`^[-+]?\\d*[${other}]\\d+$`)))
      throw new FloornavError(
        `line ${doubtful.line}: "${mark}" may mark decimals or thousands, as the file also uses "${other}"; use one decimal mark and no grouping`,
      );
  }
}
