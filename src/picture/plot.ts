import { escapeMarkup } from "../base/markup.js";
import { formatNumber, roundStep } from "../base/text.js";

interface PlotPoint {
  /** Numbers are placed on a scale; text is spaced evenly. */
  readonly x: number | string;
  readonly y: number;
  /** Points of one series are joined. */
  readonly series: string;
}

const COLOURS = ["#1f63b5", "#d1542f", "#24875a", "#8a4fb8", "#b8860b", "#148a9c", "#c23b80", "#5b6470"];
const [WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM] = [720, 440, 64, 44, 696, 384];

/** For each series, a line through the mean at each x, a band from the least to the greatest, and every point. */
export function renderPlot(points: readonly PlotPoint[], labels: { title: string; x: string; y: string }): string {
  const xs = [...new Set(points.map(({ x }) => x))];
  const isNumeric = xs.length > 1 && xs.every((x) => typeof x === "number");
  if (isNumeric) xs.sort((a, b) => Number(a) - Number(b));
  const [low, high] = [Number(xs[0]), Number(xs.at(-1))];
  const xAt = (x: number | string): number => {
    const part = isNumeric ? 0.04 + (0.92 * (Number(x) - low)) / (high - low) : (xs.indexOf(x) + 0.5) / xs.length;
    return Number((LEFT + part * (RIGHT - LEFT)).toFixed(1));
  };
  const highest = points.reduce((most, { y }) => Math.max(most, y), 0) || 1;
  const yStep = roundStep(highest / 4);
  const yTicks = Array.from({ length: Math.floor(highest / yStep) + 2 }, (_, k) => k * yStep);
  const yAt = (y: number): number => Number((BOTTOM - (y / yTicks[yTicks.length - 1]) * (BOTTOM - TOP)).toFixed(1));
  const xStep = isNumeric && xs.length > 10 ? roundStep((high - low) / 5) : 0;
  const xTicks = xStep
    ? Array.from(
        { length: Math.floor(high / xStep) - Math.ceil(low / xStep) + 1 },
        (_, k) => (Math.ceil(low / xStep) + k) * xStep,
      )
    : xs;
  const text = (x: number, y: number, content: string | number, style = 'text-anchor="middle"'): string =>
    `<text x="${x}" y="${y}" ${style}>${escapeMarkup(typeof content === "number" ? formatNumber(content, 6) : content)}</text>`;

  const bySeries = new Map<string, Map<number | string, number[]>>();
  for (const { series, x, y } of points) {
    const groups = bySeries.get(series) ?? new Map<number | string, number[]>();
    if (!groups.get(x)?.push(y)) groups.set(x, [y]);
    bySeries.set(series, groups);
  }
  const drawn = [...bySeries].map(([series, groups], i) => {
    const colour = COLOURS[i % COLOURS.length];
    const ordered = [...groups].sort((a, b) => xAt(a[0]) - xAt(b[0]));
    const line = (pick: (ys: number[]) => number): string[] => ordered.map(([x, ys]) => `${xAt(x)},${yAt(pick(ys))}`);
    const band = [
      ...line((ys) => ys.reduce((a, b) => Math.max(a, b))),
      ...line((ys) => ys.reduce((a, b) => Math.min(a, b))).reverse(),
    ];
    return [
      `<g class="series" fill="${colour}"><polygon points="${band.join(" ")}" fill-opacity=".16"/>`,
      `<polyline points="${line((ys) => ys.reduce((a, b) => a + b) / ys.length).join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...ordered.flatMap(([x, ys]) =>
        ys.map((y) => `<circle cx="${xAt(x)}" cy="${yAt(y)}" r="2.5" fill-opacity=".6"/>`),
      ),
      series && i < 16 ? text(LEFT + 14, TOP + 18 + 17 * i, `● ${series}`, "") : "",
      "</g>",
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#20242c">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 26, labels.title, 'font-size="15" font-weight="bold"'),
    ...yTicks.map(
      (y) =>
        `<path d="M${LEFT} ${yAt(y)}H${RIGHT}" stroke="${y === 0 ? "#20242c" : "#e1e4e8"}"/>${text(LEFT - 8, yAt(y) + 4, y, 'text-anchor="end"')}`,
    ),
    ...xTicks.map((x) => `<path d="M${xAt(x)} ${BOTTOM}v5" stroke="#20242c"/>${text(xAt(x), BOTTOM + 20, x)}`),
    text((LEFT + RIGHT) / 2, HEIGHT - 12, labels.x),
    text(-(TOP + BOTTOM) / 2, 18, labels.y, 'text-anchor="middle" transform="rotate(-90)"'),
    ...drawn,
    "</svg>\n",
  ].join("\n");
}
