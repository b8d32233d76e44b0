// The width of a sheet's doors where none has a swing. Its walls then stop, again and again, for the same length.
import { heaviestCluster, median } from "../../base/statistics.js";
import { alongOf, asideOf, placeOn, skew } from "../drawing/strip.js";
import { type Line, LineIndex } from "../symbols/lines.js";

/** As shares of the building's size: a door is this wide at least, in a hospital, and at most, in a flat. */
const [NARROWEST, WIDEST] = [1 / 400, 1 / 6];
/** The longest lines show the gaps as well as all would. */
const MOST_LINES = 3000;
/** The sine of 6°: how far the two sides of a gap that was drawn by hand are out of line. */
const IN_LINE = 0.1;
/** As a ratio: the widths of one building's ordinary doors. */
const SPREAD = 1.3;
/** Besides doors, the commonest gaps are windows and the ends of partitions; and one alone says nothing. */
const [MOST_GUESSES, LEAST_GAPS] = [4, 2];

/** The commonest lengths for which a straight line stops, the commonest first. `size` is the building's. */
export function usualGaps(lines: readonly Line[], size: number): number[] {
  const long = lines
    .filter(({ length, shape }) => length > NARROWEST * size && !shape.isDashed)
    .sort((a, b) => b.length - a.length);
  const index = new LineIndex(long.slice(0, MOST_LINES));
  let gaps = index.all.flatMap((line) =>
    [-1, 1].flatMap((way) => {
      const end = way > 0 ? line.length : 0;
      let nearest = Infinity;
      for (const other of index.about(placeOn(line, end), placeOn(line, end + way * WIDEST * size), NARROWEST * size)) {
        if (other.group !== line.group || other === line || skew(line, other) > IN_LINE) continue;
        const [from, to] = [other.from, other.to].map((point) => way * (alongOf(line, point) - end));
        const [gap, aside] = from < to ? [from, asideOf(line, other.from)] : [to, asideOf(line, other.to)];
        if (
          Math.max(from, to) > 0 &&
          Math.abs(aside) < Math.max((IN_LINE / 2) * gap, IN_LINE * IN_LINE * NARROWEST * size)
        )
          nearest = Math.min(nearest, gap);
      }
      return nearest > NARROWEST * size && nearest < WIDEST * size ? [nearest] : [];
    }),
  );
  const usual: number[] = [];
  while (usual.length < MOST_GUESSES) {
    const cluster = heaviestCluster(gaps, SPREAD, Number, () => 1);
    if (cluster.length < LEAST_GAPS) break;
    const width = median(cluster);
    usual.push(width);
    gaps = gaps.filter((gap) => gap > SPREAD * width || width > SPREAD * gap);
  }
  return usual;
}
