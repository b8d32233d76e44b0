// The study again without each exit: on the first page, and in its own chapter.
import { formatNumber } from "../../base/text.js";
import { outcomeOf, worstFirst } from "../findings/closures.js";
import { persons, seconds } from "../findings/phrases.js";
import type { ClosureFigures, EvacuationReport } from "../findings/report.js";
import type { ReportContent } from "./content.js";
import { html, type Markup, type Part, unbroken } from "./html.js";
import type { StoreyPicture } from "./storey-picture.js";
import { closureTable } from "./tables.js";

/** The first page has room for so many of the worst. */
const ON_FIRST_PAGE = 4;

export function worstClosures({ report }: ReportContent): Part {
  const all = worstFirst(report.closures);
  if (all.length === 0) return false;
  const shown = all.slice(0, ON_FIRST_PAGE);
  const longest = Math.max(report.time.mean, ...shown.map(({ time }) => time.mean ?? 0));
  const bar = (name: string, time: number | null, text: string, kind: string): Markup =>
    html`<dt>${name}</dt><dd class="${kind}"><i style="--share:${formatNumber((time ?? 0) / longest)}"></i>${unbroken(text)}</dd>`;
  const bars = shown.map((each) =>
    bar(
      `without ${each.exit}`,
      each.time.mean,
      outcomeOf(each, report),
      each.trapped > report.trapped ? "bad" : "warm",
    ),
  );
  return html`<div id="worst-closures"><p><b>If an exit is lost.</b> ${unbroken(costOf(all[0], report))} <a href="#closing">${all.length > shown.length ? `All ${all.length} closures` : "The closures"}</a> are below.</p>
<dl class="bars" aria-label="The time without each exit">${bar("as studied", report.time.mean, seconds(report.time.mean), "")}${bars}</dl></div>`;
}

function costOf({ exit, trapped, time }: ClosureFigures, report: EvacuationReport): string {
  if (trapped > report.trapped) return `Without ${exit}, up to ${persons(trapped)} cannot get out.`;
  if (time.mean === null) return `Without ${exit}, no run finished.`;
  return `The worst to lose is ${exit}: the time is then ${seconds(time.mean)}.`;
}

export function closureChapter(content: ReportContent, pictures: readonly StoreyPicture[]): Markup {
  const { report, site } = content;
  const notes = new Map(report.closures.map((each) => [each.exit, outcomeOf(each, report)]));
  const figures = pictures
    .filter((picture) => site.graph.exits.some(({ name, storey = 0 }) => storey === picture.storey && notes.has(name)))
    .map(
      (picture) =>
        html`<figure class="plan"><figcaption>${picture.name !== undefined && html`<b>${picture.name}:</b> `}At each exit, what the study gives without it. With it, the time is ${unbroken(seconds(report.time.mean))}.</figcaption><div class="frame">${picture.withExitNotes("The time without each exit", notes)}</div></figure>`,
    );
  return html`<p>The same people start from the same places, and know from the start that the exit is closed. A time leaves out anybody who is then trapped. A cost is within chance if the runs cannot tell it from none.</p>${closureTable(content)}${figures}`;
}
