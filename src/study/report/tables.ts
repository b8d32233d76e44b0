import { formatNumber, plural } from "../../base/text.js";
import { worstFirst } from "../findings/closures.js";
import { LEAST_SHOWN } from "../findings/figures.js";
import { counted, seconds } from "../findings/phrases.js";
import type { ClosureFigures, DoorFigures } from "../findings/report.js";
import type { ReportContent } from "./content.js";
import { html, type Markup, type Part, unbroken } from "./html.js";

type Column<Row> = readonly [heading: string, unit: string, cell: (row: Row) => Part];

/** On the screen, a longer table shows only so many rows until asked. */
const SHOWN = 30;
/** On paper, a table of no more rows is not split between pages. */
const SHORT = 12;
const NONE = "–";

function table<Row>(id: string, rows: readonly Row[], columns: readonly Column<Row>[]): Markup {
  const isLong = id !== "closures" && rows.length > SHOWN + 5;
  const body = rows.map(
    (row, k) =>
      html`<tr${isLong && k >= SHOWN && html` class="more"`}>${columns.map(([, , cell], c) => (c === 0 ? html`<th scope="row">${cell(row)}</th>` : html`<td>${cell(row)}</td>`))}</tr>\n`,
  );
  return html`<div class="table${rows.length <= SHORT && " short"}"><table id="${id}"><thead><tr>${columns.map(([heading, unit]) => html`<th scope="col">${heading}${unit && html` <small>${unit}</small>`}</th>`)}</tr></thead><tbody>${body}</tbody></table>
${isLong && html`<p class="rest on-screen">These are the ${SHOWN} busiest of ${rows.length}. <button type="button">Show all</button></p>`}</div>`;
}

function named(name: string, ...notes: (string | false | undefined)[]): Markup {
  // "room 12" and "3 s" each stay on one line.
  const note = unbroken(notes.filter(Boolean).join("\u00a0· ")).replace(/(?<=\b(?:room|door|exit)) (?=\d)/g, "\u00a0");
  return html`<b>${name}</b>${note && html` <small>${note}</small>`}`;
}

/** A mean number of people, or of seconds. Only a small one keeps a decimal. */
function amount(value: number): string {
  return value < LEAST_SHOWN ? NONE : value < 9.95 ? value.toFixed(1) : counted(value);
}

/** A cell with a bar for its share of the column's greatest. */
function barred<Row>(rows: readonly Row[], of: (row: Row) => number, kind = ""): (row: Row) => Part {
  const most = rows.reduce((greatest, row) => Math.max(greatest, of(row)), 0) || 1;
  return (row) =>
    html`<span class="bar ${kind}"><i style="--share:${formatNumber(of(row) / most)}"></i><span>${amount(of(row))}</span></span>`;
}

function busiestFirst<Row extends { readonly people: number }>(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => b.people - a.people);
}

export function doorTable({ report }: ReportContent, kind: "exits" | "doors"): Markup {
  const rows = busiestFirst(report[kind]);
  const where = ({ rooms }: DoorFigures): string =>
    kind === "exits" ? `from ${rooms.join(" and ")}` : rooms.join(" – ");
  const storey = (door: DoorFigures): string | false | undefined => report.storeys.length > 1 && door.storey;
  const columns: Column<DoorFigures>[] = [
    [
      kind === "exits" ? "Exit" : "Door",
      "",
      (door) => named(door.name, door.closed && "closed", where(door), storey(door)),
    ],
    ["Width", "m", ({ width }) => width.toFixed(2)],
    ["People", "", barred(rows, ({ people }) => people)],
    ["Queue", "people", ({ longestQueue, longestWait }) => (longestWait < LEAST_SHOWN ? NONE : amount(longestQueue))],
    ["Wait", "s", ({ longestWait }) => amount(longestWait)],
    ["Last at", "s", ({ lastOut }) => amount(lastOut)],
  ];
  return table(kind, rows, columns);
}

export function stairTable({ report }: ReportContent): Markup {
  const rows = busiestFirst(report.stairs);
  return table("stairs", rows, [
    ["Stair", "", ({ name, from, to, closed }) => named(name, closed && "closed", `${to} – ${from}`)],
    ["Width", "m", ({ width }) => width.toFixed(2)],
    ["People", "", barred(rows, ({ people }) => people)],
    ["At once", "people", ({ mostAtOnce }) => amount(mostAtOnce)],
    ["Wait", "s", ({ longestWait }) => amount(longestWait)],
    ["Clear at", "s", ({ clearedAt }) => amount(clearedAt)],
  ]);
}

export function roomTable({ report, site, ways }: ReportContent): Markup {
  const niches = new Set(report.rooms.filter((_, id) => ways.standingArea[id] === 0));
  const own = busiestFirst(report.rooms.filter((_, id) => site.graph.rooms[id].stair === undefined));
  // However few the trapped are, their rooms must not fall off the end of the table.
  const rows = own.toSorted((a, b) => Number(b.trapped > 0) - Number(a.trapped > 0));
  const columns: Column<(typeof rows)[number]>[] = [
    [
      "Room",
      "",
      ({ name, storey, trapped, travelDistance }) =>
        named(
          name,
          report.storeys.length > 1 && storey,
          trapped > 0 && travelDistance !== null && "a part has no way out",
        ),
    ],
    ["Area", "m²", ({ area }) => area.toFixed(1)],
    ["People", "at the start", barred(rows, ({ people }) => people)],
    [
      "Way out",
      "m",
      (room) =>
        room.travelDistance?.toFixed(1) ??
        (niches.has(room) ? html`<small>too small to stand in</small>` : html`<em class="bad">none</em>`),
    ],
    [
      "Clear at",
      "s",
      ({ clearedAt, trapped }) =>
        clearedAt !== null ? amount(clearedAt) : trapped > 0 ? html`<em class="bad">never</em>` : NONE,
    ],
  ];
  return table("rooms", rows, columns);
}

/** The worst first, and the study itself last. */
export function closureTable({ report }: ReportContent): Markup {
  const rows = worstFirst(report.closures);
  const open: ClosureFigures = { ...report, exit: "", margin: null, worstQueue: null };
  const all = [...rows, open];
  const cost = (row: ClosureFigures): Part => {
    // With fewer people to get out, a shorter time is no gain.
    if (row === open || row.time.mean === null || row.trapped > report.trapped) return NONE;
    const change = row.time.mean - report.time.mean;
    if (row.margin !== null && Math.abs(change) <= row.margin) return html`<small>within chance</small>`;
    const sign = change < 0 ? "−" : "+";
    return `${sign}${seconds(Math.abs(change))} (${sign}${Math.round((100 * Math.abs(change)) / report.time.mean)}%)`;
  };
  const label = (row: ClosureFigures): Markup =>
    row === open
      ? named("None", "the study above")
      : named(
          row.exit,
          row.worstQueue !== null &&
            `longest wait then ${seconds(row.worstQueue.longestWait)}, at ${row.worstQueue.name}`,
          row.unfinished > 0 && `${plural(row.unfinished, "run")} did not finish`,
        );
  return table("closures", all, [
    ["Exit closed", "", label],
    ["Time", "s", barred(all, ({ time }) => time.mean ?? 0, "warm")],
    ["Cost", "", cost],
    ["95% within", "s", ({ time }) => amount(time.p95 ?? 0)],
    ["Trapped", "at most", ({ trapped }) => (trapped > 0 ? html`<em class="bad">${trapped}</em>` : NONE)],
  ]);
}
