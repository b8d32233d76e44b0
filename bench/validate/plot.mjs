// A plot of floornav beside measurements, as SVG. Both axes start at 0.
import { mean } from "./measures.mjs";

export const [BLUE, GREEN, PURPLE, ORANGE, GREY, INK] = [
  "#1f63b5",
  "#24875a",
  "#8a4fb8",
  "#d1542f",
  "#7b8490",
  "#20242c",
];
const [WIDTH, LEFT, TOP, RIGHT, BOTTOM, LINE] = [640, 60, 44, 620, 340, 19];

/** The groups of a table from x to a figure or a range. */
export const marks = (figures) => Object.entries(figures).map(([x, ys]) => [ys].flat().map((y) => [Number(x), y]));

function ticksTo(highest) {
  const power = 10 ** Math.floor(Math.log10(highest / 7));
  const step = power * [1, 2, 5, 10].find((factor) => highest / (factor * power) <= 7);
  return Array.from({ length: Math.floor(highest / step) + 2 }, (_, k) => Number((k * step).toPrecision(6)));
}

const text = (x, y, content, style = 'text-anchor="middle"') => `<text x="${x}" y="${y}" ${style}>${content}</text>`;
const line = (points, style) => `<polyline points="${points.join(" ")}" fill="none" ${style}/>`;

/** Each kind of series draws groups of places: those of one group are its seeds, or the two ends of a range. */
const KINDS = {
  runs: (groups, colour) =>
    line(
      groups.map((group) => [0, 1].map((k) => mean(group.map((place) => place[k])).toFixed(1))),
      `stroke="${colour}" stroke-width="2"`,
    ) +
    groups
      .flat()
      .map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.5" fill="${colour}" fill-opacity=".6"/>`)
      .join(""),
  measured: (groups, colour) =>
    groups
      .map((group) => {
        const [[x, low], [, high] = [x, low]] = group;
        const box = `x="${(x - 5).toFixed(1)}" y="${(high - 3).toFixed(1)}" width="10" height="${(low - high + 6).toFixed(1)}"`;
        return `<rect ${box} fill="${colour}" fill-opacity=".25" stroke="${colour}" stroke-width="1.5"/>`;
      })
      .join(""),
  curve: (groups, colour) => line(groups.flat(), `stroke="${colour}" stroke-width="1.5" stroke-dasharray="5 4"`),
};

/** A series is `{label, kind, colour, groups}`, and a group is a list of points [x, y]. */
export function renderPlot({ title, x, y, series }) {
  const points = series.flatMap(({ groups }) => groups.flat());
  const [xTicks, yTicks] = [0, 1].map((k) => ticksTo(1.03 * Math.max(...points.map((point) => point[k]))));
  const xAt = (value) => Number((LEFT + (value / xTicks.at(-1)) * (RIGHT - LEFT)).toFixed(1));
  const yAt = (value) => Number((BOTTOM - (value / yTicks.at(-1)) * (BOTTOM - TOP)).toFixed(1));
  const height = BOTTOM + 60 + LINE * series.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(LEFT, 26, title, 'font-size="15" font-weight="bold"'),
    ...yTicks.map(
      (tick) =>
        `<path d="M${LEFT} ${yAt(tick)}H${RIGHT}" stroke="${tick === 0 ? INK : "#e1e4e8"}"/>${text(LEFT - 8, yAt(tick) + 4, tick, 'text-anchor="end"')}`,
    ),
    ...xTicks.map(
      (tick) => `<path d="M${xAt(tick)} ${BOTTOM}v5" stroke="${INK}"/>${text(xAt(tick), BOTTOM + 20, tick)}`,
    ),
    text((LEFT + RIGHT) / 2, BOTTOM + 40, x),
    text(-(TOP + BOTTOM) / 2, 18, y, 'text-anchor="middle" transform="rotate(-90)"'),
    ...series.map(({ label, kind, colour, groups }, k) => {
      const level = BOTTOM + 60 + LINE * k;
      const key = (kind === "measured" ? [12] : [0, 24]).map((dx) => [[LEFT + dx, level]]);
      const placed = groups.map((group) => group.map((point) => [xAt(point[0]), yAt(point[1])]));
      return KINDS[kind](placed, colour) + KINDS[kind](key, colour) + text(LEFT + 34, level + 4, label, "");
    }),
    "</svg>\n",
  ].join("\n");
}
