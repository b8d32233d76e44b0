import { formatNumber } from "../../base/text.js";
import { VERSION } from "../../base/version.js";
import { DENSITY_WINDOW } from "../../runs/survey/crowding.js";
import { NEARBY } from "../../runs/survey/floor-grid.js";
import { SFPE } from "../findings/hand-calculation.js";
import { listed, metres, persons, seconds } from "../findings/phrases.js";
import { ENOUGH } from "../findings/spread.js";
import type { ReportContent } from "./content.js";
import { html, type Markup, type Part, unbroken } from "./html.js";

/** The sums, so that a reader can do them again. */
export function handWorking({ hand: { time, queuing, walking }, site }: ReportContent): Markup {
  const { speed, doorFlow, stairFlow, boundary } = SFPE;
  const sum = (parts: Part[], total: number): Markup =>
    html`<span class="sum">${parts.filter(Boolean).map((part, k) => html`${k > 0 && " + "}${part}`)} = <b>${seconds(total)}</b>${total === time && html` <em>governs</em>`}</span>`;
  const walk = (distance: number): string => `${metres(distance)} ÷ ${speed} m/s`;
  const flow = `${persons(queuing.people)} ÷ ${formatNumber(queuing.capacity, 2)} a second`;
  return html`<p>This check uses the plan alone, by the hydraulic method of the SFPE Handbook. People walk at ${speed} m/s. A door passes ${doorFlow} people a second${site.graph.stairs.length > 0 && `, and a stair ${stairFlow},`} for each metre of its width, less ${boundary} m on each side. The longer of two times governs.</p>
<dl class="terms">
<dt>Queuing</dt><dd>The tightest point is ${listed(queuing.doors, 8)}${queuing.doors.length > 1 && " together"}.${queuing.delay > 0 && " The queue starts when the first person sets off."}${queuing.distance > 0 && " The last in it then walks on to an exit."} ${sum([queuing.delay > 0 && seconds(queuing.delay), flow, queuing.distance > 0 && walk(queuing.distance)], queuing.time)}</dd>
<dt>Walking</dt><dd>${walking.delay > 0 ? "The last person to set off" : "Somebody"} has the longest way out of any room in use. ${sum([walking.delay > 0 && seconds(walking.delay), walk(walking.distance)], walking.time)}</dd>
</dl>`;
}

export function method(): Markup {
  const rows = [
    [
      "Runs",
      `Each run places the people afresh and walks every one of them out, as discs that keep a time gap to the person ahead. Figures are means over the runs, so a count may be no whole number, and the last out of all is later than the last out of any one exit. The runs are enough when there are at least five, and the 95% confidence interval of the mean time is within ± ${100 * ENOUGH}% of it.`,
    ],
    [
      "Queues",
      "A person is queuing when, having set off, they move at less than half their own speed. That time counts towards the next door or exit that they pass.",
    ],
    [
      "Clearing",
      "The time at which a place, room or door is clear is a mean over the runs in which anybody used it. A place that nobody used counts as clear from the start.",
    ],
    [
      "Crowding",
      `The people within ${NEARBY} m of a place and in the same room, over the floor there, as a mean over ${DENSITY_WINDOW} s. The map shows the worst of each run, averaged over the runs.`,
    ],
    [
      "Distances",
      "The shortest line on the floor from a room's worst point to an open exit, round the walls and along the slope of any stair.",
    ],
    [
      "Standing",
      `Made with floornav ${VERSION}. Its movement model is compared with measured crowds in its manual, but is certified by nobody. The design figures, but for IMO's and Fruin's, come from secondary summaries. The study shows no compliance with any code, and needs an engineer's judgement.`,
    ],
    ["Files", "report.json, rooms.csv and doors.csv hold these figures, and scenario.yml does the runs again."],
  ];
  return html`<dl class="terms">${rows.map(([name, text]) => html`<dt>${name}</dt><dd>${unbroken(text)}</dd>`)}</dl>`;
}
