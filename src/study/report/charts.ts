// Charts are as wide as the page, whatever it is, while their lettering keeps its size: x is in percent, y in pixels.
import { formatNumber, roundStep } from "../../base/text.js";
import { counted, seconds } from "../findings/phrases.js";
import type { ReportContent } from "./content.js";
import { html, type Markup } from "./html.js";

/** Round values from at most `low` to at least `high`, in about so many steps. */
function ticksOver(low: number, high: number, steps: number, least = 0): number[] {
  const step = Math.max(least, roundStep((2 * (high - low || 1)) / steps));
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step - 1e-9)];
  return Array.from({ length: Math.max(1, last - first) + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function scaleOver(ticks: readonly number[]): (value: number) => number {
  return (value) => Number(((100 * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0])).toFixed(2));
}

/** A dot for each run on an axis of time, with the mean and the hand calculation. */
export function runsChart({ report: { time, handCalculation }, tally }: ReportContent): Markup {
  const [low, high] = [Math.min(time.min, handCalculation), Math.max(time.max, handCalculation)];
  const pad = Math.max(0.05 * (high - low), 0.02 * high);
  const ticks = ticksOver(Math.max(0, low - pad), high + pad, 6);
  const x = scaleOver(ticks);
  const [top, axis, bins] = [24, 66, 56];
  const piles = new Map<number, number[]>();
  for (const { time: own } of tally.finished) {
    const bin = Math.round((x(own) * bins) / 100);
    if (!piles.get(bin)?.push(own)) piles.set(bin, [own]);
  }
  const rise = Math.min(8, (axis - top - 10) / Math.max(...[...piles.values()].map((pile) => pile.length - 1), 1));
  const dots = [...piles.values()].flatMap((pile) =>
    pile.map((own, k) => html`<circle cx="${x(own)}%" cy="${formatNumber(axis - 7 - k * rise, 1)}" r="4"/>`),
  );
  // The two labels lean away from each other, unless that would take one off the chart.
  const marker = (value: number, other: number, text: string, kind: string, isFirst: boolean): Markup => {
    const isNear = Math.abs(x(value) - x(other)) < 34;
    const leansLeft = x(value) < x(other) || (x(value) === x(other) && isFirst);
    const anchor = !isNear ? "middle" : leansLeft ? "end" : "start";
    const at =
      anchor === "middle"
        ? Math.max(12, Math.min(88, x(value)))
        : leansLeft
          ? Math.max(20, x(value))
          : Math.min(76, x(value));
    return html`<g class="${kind}"><line x1="${x(value)}%" x2="${x(value)}%" y1="${top - 6}" y2="${axis}"/><text x="${at}%" dx="${{ middle: 0, end: -2, start: 2 }[anchor]}" y="${top - 11}" text-anchor="${anchor}">${text}</text></g>`;
  };
  return html`<svg class="chart runs" height="${axis + 20}" role="img" aria-label="The time of each run">
${ticks.map((tick) => html`<line class="axis" x1="${x(tick)}%" x2="${x(tick)}%" y1="${axis}" y2="${axis + 4}"/><text x="${x(tick)}%" y="${axis + 17}" text-anchor="middle">${tick} s</text>`)}
<line class="axis" x2="100%" y1="${axis}" y2="${axis}"/>
${marker(time.mean, handCalculation, `mean ${seconds(time.mean)}`, "mean", true)}${marker(handCalculation, time.mean, `by hand ${seconds(handCalculation)}`, "hand", false)}
<g class="dots">${dots}</g></svg>`;
}

/** People out against time: the mean of the runs, in the band of them all. */
export function departuresChart({ report, tally }: ReportContent): Markup {
  const [times, counts] = [ticksOver(0, report.time.max, 7), ticksOver(0, report.people, 5, 1)];
  const [x, share] = [scaleOver(times), scaleOver(counts)];
  const height = 220;
  const y = (count: number): number => Number((height * (1 - share(count) / 100)).toFixed(1));
  const curve = tally.meanCurve;
  const line = (key: "min" | "mean" | "max"): string[] => [
    `0,${height}`,
    // Nobody is out until the first one is.
    ...(curve.length > 0 && curve[0].share * tally.meanLeft <= 1.001 ? [`${x(curve[0][key])},${height}`] : []),
    ...curve.map((point) => `${x(point[key])},${y(point.share * tally.meanLeft)}`),
  ];
  return html`<svg class="chart departures" height="${height + 42}" role="img" aria-label="People out against time">
${counts.map((count) => html`<line class="${count === 0 ? "axis" : "grid"}" x2="100%" y1="${y(count)}" y2="${y(count)}"/><text x="-8" y="${y(count) + 4}" text-anchor="end">${counted(count)}</text>`)}
${times.map((time) => html`<line class="axis" x1="${x(time)}%" x2="${x(time)}%" y1="${height}" y2="${height + 4}"/><text x="${x(time)}%" y="${height + 18}" text-anchor="middle">${time}</text>`)}
<text x="50%" y="${height + 38}" text-anchor="middle">seconds after the alarm</text><text x="-30" y="-14">people out</text>
${report.trapped > 0 && html`<g class="all"><line x2="100%" y1="${y(report.people)}" y2="${y(report.people)}"/><text x="6" y="${y(report.people) + 15}">all ${report.people}, with the trapped</text></g>`}
<svg height="${height}" viewBox="0 0 100 ${height}" preserveAspectRatio="none"><polygon class="band" points="${[...line("min"), ...line("max").reverse()].join(" ")}"/><polyline class="curve" points="${line("mean").join(" ")}"/></svg>
</svg>`;
}

/** The mean time by which a share of those who leave are out. */
export function timeOfShare({ tally }: ReportContent, share: number): number {
  return tally.meanCurve.find((point) => point.share >= share - 1e-9)?.mean ?? 0;
}
