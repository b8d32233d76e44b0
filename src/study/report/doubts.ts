// The doubts on the page: the notice above the time, and the list under the plan.
import { pinColour } from "../../picture/room-marks.js";
import { consequenceOf, whyProvisional, withoutFix } from "../findings/doubts.js";
import { capitalised, listed } from "../findings/phrases.js";
import type { DoubtFigures } from "../findings/report.js";
import type { ReportContent } from "./content.js";
import { html, type Part, withCode } from "./html.js";

export function provisionalNotice(content: ReportContent): Part {
  const { provisional, doubts } = content.report;
  const headings = doubts.filter(({ severe }) => severe).map(({ kind }) => consequenceOf(kind, content).heading);
  const faults = listed([...new Set(headings)].map((heading) => heading.toLowerCase()));
  return (
    provisional &&
    html`<p id="provisional" role="alert"><b>Provisional</b> <span>${capitalised(whyProvisional(doubts))}: ${faults}. Do not rely on it until each doubt is corrected or accepted. Each is <a href="#plan">marked on the plan</a>.</span></p>`
  );
}

export function doubtLists(content: ReportContent): Part {
  const { doubts, storeys } = content.report;
  const item = (doubt: DoubtFigures): Part => {
    const { kind, message, storey, severe } = doubt;
    const { stake, remedy } = consequenceOf(kind, content);
    const more = severe && html`. ${stake} <span class="remedy">${withCode(remedy)}</span>`;
    const where = storeys.length > 1 && storey !== undefined && ` (${storey})`;
    return html`<li${kind === "unreachable-room" && !severe && html` class="short"`}><b style="background:${pinColour(doubt)}">${doubts.indexOf(doubt) + 1}</b>${capitalised(withoutFix(doubt, message))}${where}${more}</li>`;
  };
  const lists: [id: string, heading: string, own: DoubtFigures[]][] = [
    ["severe", "Severe doubts", doubts.filter(({ severe }) => severe)],
    ["doubts", "Doubts", doubts.filter(({ severe, accepted }) => !severe && !accepted)],
    ["accepted", "Doubts that were looked at and accepted", doubts.filter(({ accepted }) => accepted)],
  ];
  return lists.map(
    ([id, heading, own]) =>
      own.length > 0 && html`<h3>${heading}</h3><ul id="${id}" class="doubts">${own.map(item)}</ul>`,
  );
}
