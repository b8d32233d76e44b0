// The first page: the answer, then what it rests on.

import { formatNumber, plural } from "../../base/text.js";
import { floorCounts } from "../../graph/wording.js";
import { farthestRoom, isTrappedAtMost, LEAST_SHOWN, worstQueue } from "../findings/figures.js";
import {
  capitalised,
  counted,
  doorInWords,
  listed,
  metres,
  minutesAndSeconds,
  persons,
  seconds,
} from "../findings/phrases.js";
import { ENOUGH } from "../findings/spread.js";
import { runsChart } from "./charts.js";
import { worstClosures } from "./closures.js";
import type { ReportContent } from "./content.js";
import { provisionalNotice } from "./doubts.js";
import { html, type Markup, type Part, unbroken, withCode } from "./html.js";

const POPULATIONS = {
  design: "As design codes assume: 1.2 m/s on the level, and at most 1.3 people a second for each metre of a door",
  adults: "Adults as experiments show them: 1.34 m/s on average, and quicker through doors than design codes allow",
  imo: "The passengers of IMO MSC.1/Circ.1533, of all ages and two in five with impaired mobility, at the design flows",
};

export function answer(content: ReportContent): Markup {
  const { people, trapped, runs, unfinished, time } = content.report;
  const { closed } = content.terms;
  const finished = runs - unfinished;
  const [atLeast, upTo] = isTrappedAtMost(content.report) ? ["at least ", "Up to "] : ["", ""];
  const who =
    trapped > 0
      ? `${atLeast}${counted(people - trapped)} of the ${persons(people)}`
      : `${people > 1 ? "all " : ""}${persons(people)}`;
  const basis = [
    time.mean >= 59.5 && `That is ${minutesAndSeconds(time.mean)} from the alarm.`,
    finished > 1
      ? `It is the mean of ${unfinished > 0 ? `the ${finished} runs that finished` : `${finished} simulated evacuations`}, which took ${seconds(time.min)} to ${seconds(time.max)}.`
      : "It comes from a single simulated evacuation.",
  ];
  const lost = [
    trapped > 0 && `${upTo}${persons(trapped)} cannot get out.`,
    unfinished > 0 && `${plural(unfinished, "run")} did not finish.`,
  ].filter(Boolean);
  return html`<section id="answer">${provisionalNotice(content)}
<div class="headline"><p class="time" id="time">${seconds(time.mean)}</p><div><h2>for ${who} to leave${closed.length > 0 && `, with ${listed(closed, 4)} closed`}</h2>${lost.length > 0 && html`<p class="lost">${lost.join(" ")}</p>`}<p>${unbroken(basis.filter(Boolean).join(" "))}</p></div></div>
${runsChart(content)}
<dl class="tiles">${tiles(content).map(([id, name, value, note]) => html`<div id="${id}"><dt>${name}</dt><dd><b>${value}</b><span>${unbroken(note)}</span></dd></div>`)}</dl>
${worstClosures(content)}</section>`;
}

function tiles({ report, hand }: ReportContent): [id: string, name: string, value: Part, note: string][] {
  const { time, margin, runs, unfinished, runsNeeded, handCalculation } = report;
  const isEnough = runs - unfinished >= runsNeeded;
  const doors = [...report.exits, ...report.doors];
  const [queue, wait] = [worstQueue(doors), worstQueue(doors, LEAST_SHOWN)];
  const farthest = farthestRoom(report.rooms);
  const gap = Math.round(100 * (handCalculation / time.mean - 1));
  const [{ delay }, cause] =
    hand.queuing.time >= hand.walking.time ? [hand.queuing, "queuing"] : [hand.walking, "the longest walk"];
  const ruling = delay > hand.time / 2 ? "the delay" : cause;
  return [
    [
      "p95",
      "95% of runs within",
      seconds(time.p95),
      margin === null ? "only one run" : `standard deviation ${seconds(time.sd)}`,
    ],
    [
      "enough",
      "Enough runs?",
      html`<em class="${isEnough ? "good" : "bad"}">${isEnough ? "Yes" : "No"}</em>`,
      isEnough
        ? `the mean is known to ± ${seconds(margin as number)}`
        : `about ${runsNeeded} give the mean to ± ${100 * ENOUGH}%`,
    ],
    [
      "by-hand",
      "Hand calculation",
      seconds(handCalculation),
      `${gap === 0 ? "the same" : `${Math.abs(gap)}% ${gap > 0 ? "longer" : "shorter"}`}; set by ${ruling}`,
    ],
    [
      "queue",
      "Longest wait",
      wait ? seconds(wait.longestWait) : "None",
      queue
        ? `at ${doorInWords(queue)}, in a queue of ${Math.max(1, Math.round(queue.longestQueue))}`
        : wait
          ? `at ${doorInWords(wait)}; every wait is brief`
          : "nobody waits",
    ],
    ["farthest", "Longest way out", metres(farthest.travelDistance), `from ${farthest.name}`],
  ];
}

export function cautions(content: ReportContent): Part {
  const items = content.cautions.map(
    ({ isGrave, heading, text, remedy }) =>
      html`<li class="${isGrave ? "grave" : "doubt"}"><b>${heading}.</b> ${unbroken(text)}${remedy && html` <span class="remedy">${withCode(remedy)}</span>`}</li>`,
  );
  return items.length > 0 && html`<section id="cautions"><h2>Before you rely on it</h2><ul>${items}</ul></section>`;
}

export function assumptions(content: ReportContent): Markup {
  const { site, terms, report } = content;
  const closed = terms.closed.length > 0 ? ` Closed from the start: ${listed(terms.closed, 20)}.` : "";
  const added = site.added.length > 0 ? ` Added to the plan for this study: ${listed(site.added, 20)}.` : "";
  const accepted = report.doubts.flatMap((doubt, k) => (doubt.accepted ? `${k + 1}` : []));
  const rows = [
    ["Plan", `${site.name}, ${readingOf(content)}.${added}`],
    ["Scale", scaleOf(content)],
    ...(accepted.length > 0
      ? [
          [
            "Accepted",
            `${plural(accepted.length, "doubt")} about the reading, listed under the plan: ${accepted.length > 1 ? "pins" : "pin"} ${listed(accepted, 12)}.`,
          ],
        ]
      : []),
    ["People", crowdOf(content)],
    ["Walking", `${POPULATIONS[terms.population]}.`],
    ["Delay", `${terms.delay?.description ?? "None: everybody sets off at the alarm"}.`],
    [
      "Routes",
      `Everybody knows the building, and takes the exit that looks quickest, queues included. ${closed ? "All other" : "All"} doors stand open.${closed}`,
    ],
    [
      "Left out",
      `Fire, smoke, lifts${site.readAs === "literal" ? "" : ", furniture"}${report.closures.length > 0 || closed ? "" : ", the loss of an exit"}, and people who wait for others or turn back.`,
    ],
  ];
  return html`<section id="assumptions"><h2>What was assumed</h2><dl class="terms">${rows.map(([name, text]) => html`<dt>${name}</dt><dd>${unbroken(text)}</dd>`)}</dl></section>`;
}

function scaleOf({ site: { graph, scaleBasis }, report: { scale } }: ReportContent): string {
  const { image, fromPlan } = graph.attributes;
  // The pixels in which a PDF, an SVG or a DXF was read mean nothing to its owner.
  const isPicture = image && (!fromPlan || Math.abs(Math.hypot(fromPlan[0], fromPlan[1]) / scale.value - 1) < 1e-3);
  const source = `${scale.estimated ? "guessed from" : "from"} ${scaleBasis}`;
  const { minX, minY, maxX, maxY } = graph.bounds;
  return `${isPicture ? `${formatNumber(scale.value, 5)} m to a pixel, ${source}` : capitalised(source)}. The floor spans ${formatNumber(maxX - minX, 1)} by ${metres(maxY - minY)}.`;
}

function readingOf({ site: { readAs, graph } }: ReportContent): string {
  const how = {
    drawing: "read as an architect's drawing",
    literal: "read as it is, with every mark an obstacle",
    building: `a building of ${plural(graph.storeys.length, "storey")}`,
    graph: "a navigation graph",
  }[readAs];
  return `${how}: ${counted(graph.area)} m² with ${listed(floorCounts(graph))}`;
}

function crowdOf({ occupancy: { total, stated, spreadArea } }: ReportContent): string {
  const spread = `spread at random, anew in each run, at one to each ${formatNumber(spreadArea / (total - stated), 1)} m²`;
  if (stated === 0) return `${capitalised(persons(total))}, ${spread}.`;
  if (stated === total) return `${capitalised(persons(total))}, in the rooms that the building file gives them.`;
  return `${capitalised(persons(total))}: ${stated} in the rooms that the building file gives them, and ${total - stated} in the others, ${spread}.`;
}
