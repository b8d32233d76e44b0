import { readFileSync } from "node:fs";
import { builtFile } from "../../files/disk/built-file.js";
import { keyEntries } from "../../picture/room-marks.js";
import { capitalised, seconds } from "../findings/phrases.js";
import { answer, assumptions, cautions } from "./answer.js";
import { departuresChart, timeOfShare } from "./charts.js";
import { closureChapter } from "./closures.js";
import type { PlayerData, ReportContent } from "./content.js";
import { doubtLists } from "./doubts.js";
import { html, Markup, type Part } from "./html.js";
import { storeyMaps } from "./maps.js";
import { handWorking, method } from "./method.js";
import { StoreyPicture } from "./storey-picture.js";
import { doorTable, roomTable, stairTable } from "./tables.js";

type Chapter = readonly [id: string, name: string, heading: string, body: Part];

/** A picture that is this much wider than it is high, or less, leaves room beside it. */
const UPRIGHT = 1.15;

/** One page that holds a whole report: its text, pictures, style and script. */
export function reportPage(content: ReportContent): string {
  const { title, report, replay } = content;
  const pictures = StoreyPicture.allOf(content);
  const [{ width, height, view }] = pictures;
  const chapters: (Chapter | false)[] = [
    ["plan", "Plan", "The plan as it was read", plans(content, pictures)],
    ["maps", "Maps", "Distance, time and crowding", storeyMaps(content, pictures)],
    ["progress", "Progress", "People out against time", progress(content)],
    report.closures.length > 0 && [
      "closing",
      "Closures",
      "What closing each exit costs",
      closureChapter(content, pictures),
    ],
    ["tables", "Tables", `Exits, doors${report.stairs.length > 0 ? ", stairs" : ""} and rooms`, tables(content)],
    ["run", "Playback", "The median run", playback(content, pictures)],
    ["hand", "By hand", "The hand calculation", handWorking(content)],
    ["method", "Method", "Method", method()],
  ];
  const shown = chapters.filter((chapter) => chapter !== false);
  const data: PlayerData = { replay, zoom: view.zoom, offset: view.at([0, 0]) };
  const kind = report.provisional ? "Provisional evacuation study" : "Evacuation study";
  const built = (name: string): Markup => new Markup(readFileSync(builtFile(`report/${name}`), "utf8"));
  return html`<!doctype html>
<html lang="en" style="--footer:${cssString(`${kind}: ${title}`)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>${kind}: ${title}</title>
<style>${built("style.css")}</style>
</head>
<body${width < UPRIGHT * height && html` class="upright"`} style="--own-width:${width}px;--aspect:${(width / height).toFixed(4)}">
<svg class="definitions" aria-hidden="true"><defs><pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7" fill="#fff" fill-opacity=".6"/><rect width="1.6" height="7" fill="#c62828" fill-opacity=".6"/></pattern>${pictures.map((picture) => picture.definitions())}</defs></svg>
<main>
<header><p>${kind}</p><h1>${title}</h1><nav>${shown.map(([id, name]) => html`<a href="#${id}">${name}</a>`)}</nav></header>
${answer(content)}
${cautions(content)}
${assumptions(content)}
${shown.map(([id, , heading, body], k) => html`<section id="${id}" class="chapter"><h2><span>${k + 1}</span> ${heading}</h2>\n${body}</section>\n`)}
</main>
<script id="data" type="application/json">${new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>
<script>${built("main.js")}</script>
</body>
</html>
`.text;
}

/** Escapes all but letters and digits, so that no text can end the string. */
function cssString(text: string): string {
  return `"${text.replace(/[^a-z\d]/giu, (c) => `\\${c.codePointAt(0)?.toString(16)} `)}"`;
}

function storeyHeading({ report, site }: ReportContent, { name, storey }: StoreyPicture): Part {
  if (name === undefined) return false;
  const { people } = report.storeys[storey];
  return html`<h3>${name} <small>at ${site.graph.storeys[storey].elevation} m, with ${Math.round(people)} of the people</small></h3>`;
}

function plans(content: ReportContent, pictures: readonly StoreyPicture[]): Markup {
  const { graph } = content.site;
  const key = keyEntries(graph)
    .filter(({ name }) => name !== "doubt")
    .map(
      ({ name, colour }) =>
        html`<li><i class="line" style="background:${colour}"></i>${name === "door" ? "door, with its number" : name}</li>`,
    );
  return html`<p>Check that every door and exit is where it should be: the results are of this reading, and not of the drawing.<span class="on-screen"> Click or tap a picture to enlarge it, and scroll it to see the rest.</span></p>
<ul class="legend">${key}${content.terms.closed.length > 0 && html`<li><em class="bad">✕</em> closed</li>`}${graph.rooms.some((_, room) => content.ways.hasNoWayOut(room)) && html`<li><i class="hatched"></i>no way out</li>`}</ul>
${pictures.map((picture) => html`<figure class="plan">${storeyHeading(content, picture)}<div class="frame">${picture.plan()}</div></figure>`)}
${doubtLists(content)}`;
}

function progress(content: ReportContent): Markup {
  const { time, trapped, runs, unfinished } = content.report;
  const [half, most] = [0.5, 0.9].map((share) => seconds(timeOfShare(content, share)));
  return html`<p>Half of ${trapped > 0 ? "those who can leave" : "the people"} are out after <b>${half}</b>, ${content.tally.meanLeft >= 10 && html`nine in ten after <b>${most}</b>, `}and the last after <b>${seconds(time.mean)}</b>.${runs - unfinished > 1 && " The line is the mean, and the band holds every run."}</p>
${departuresChart(content)}`;
}

function tables(content: ReportContent): Markup {
  const { doors, stairs } = content.report;
  return html`<p>The busiest come first. Each queue, wait and way out is the longest there, and each figure is a mean over the runs.</p>
${doorTable(content, "exits")}${stairs.length > 0 && stairTable(content)}${doors.length > 0 && doorTable(content, "doors")}${roomTable(content)}`;
}

/** On paper, stills take the player's place. */
function playback(content: ReportContent, pictures: readonly StoreyPicture[]): Markup {
  const { times, deployed, radii, departures } = content.replay;
  const end = times[times.length - 1];
  const timeOf = (share: number): number =>
    Math.round(departures.find(([, count]) => count >= share * deployed)?.[0] ?? end);
  const moments = [...new Set(pictures.length > 1 ? [timeOf(0.25)] : [0, timeOf(0.15), timeOf(0.5), timeOf(0.85)])];
  const stage = (picture: StoreyPicture, time?: number): Markup => {
    const out = departures.findLast(([at]) => at <= (time ?? 0))?.[1] ?? 0;
    const caption = [picture.name, time !== undefined && `after ${time} s: ${out} of ${deployed} out`]
      .filter(Boolean)
      .join(", ");
    return html`<figure>${caption && html`<figcaption>${picture.name === undefined ? capitalised(caption) : caption}</figcaption>`}<div${time === undefined && html` class="frame"`}><div class="stage">${picture.map("People during the median run")}<canvas data-storey="${picture.storey}" data-width="${picture.width}" data-height="${picture.height}"${time !== undefined && html` data-time="${time}"`}></canvas></div></div></figure>`;
  };
  return html`<p>The run whose time is in the middle: ${seconds(end)}.${radii.length < deployed && ` It shows ${radii.length} of the people.`}<span class="on-paper"> It can be played in report.html.</span></p>
<ul class="legend"><li><i class="dot walking"></i>walking</li><li><i class="dot standing"></i>waiting or queuing</li></ul>
<div class="on-screen"><div class="controls"><button type="button" id="play">Play</button><input id="seek" type="range" min="0" max="${end}" step="any" value="0" aria-label="Time"><output id="clock"></output><select id="rate" aria-label="Playback speed">${[1, 4, 16].map((rate) => html`<option value="${rate}"${rate === (end < 20 ? 1 : end < 300 ? 4 : 16) && html` selected`}>${rate}×</option>`)}</select></div>
<div class="stages${pictures.length > 1 && " several"}">${pictures.map((picture) => stage(picture))}</div></div>
<div class="on-paper"><div class="stages several">${moments.map((time) => pictures.map((picture) => stage(picture, time)))}</div></div>`;
}
