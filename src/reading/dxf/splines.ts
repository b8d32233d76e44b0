import { direction, distance, type Point } from "../../geometry/point.js";
import { type DxfRecord, damagedDxf } from "./records.js";

const HIGHEST_DEGREE = 25;
/** A span gets twice as many chords until they are smooth. Those round a cusp never are, so there is a limit. */
const [FEWEST_CHORDS, MOST_CHORDS] = [16, 256];
/** The cosine of 12°, the most by which a sheet's chords may turn. */
const SMOOTH = Math.cos(Math.PI / 15);
/** Each sweep at least halves the error of a fitted spline's derivatives, so that these leave only rounding. */
const SWEEPS = 50;

/** A SPLINE, or such an edge of a hatch, which has other codes for its degree and weights. */
export function splineOf(record: DxfRecord, degreeCode: number, weightCode: number, isClosed: boolean): Point[] {
  const [controls, fits, knots] = [record.points(10), record.points(11), record.numbers(40)];
  const degree = record.number(degreeCode, 3);
  const isValid = Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE && controls.length > degree;
  if (isValid && knots.length === controls.length + degree + 1)
    return spline(degree, knots, controls, record.numbers(weightCode));
  if (fits.length > 1) return curveThrough(fits, isClosed, record.points(12)[0], record.points(13)[0]);
  if (!isValid || knots.length > 0) throw damagedDxf(`the degree, knots and points of ${record.place} do not agree`);
  const even = Array.from({ length: controls.length + degree + 1 }, (_, k) =>
    Math.max(degree, Math.min(controls.length, k)),
  );
  return spline(degree, even, controls, record.numbers(weightCode));
}

/** A rational B-spline, by de Boor's algorithm. It needs `controls.length + degree + 1` knots. */
function spline(degree: number, knots: number[], controls: Point[], weights: number[]): Point[] {
  const pointAt = (span: number, share: number): Point => {
    const t = knots[span] + share * (knots[span + 1] - knots[span]);
    const row = controls.slice(span - degree, span + 1).map(([x, y], j) => {
      const weight = weights[span - degree + j] || 1;
      return [x * weight, y * weight, weight];
    });
    for (let level = 1; level <= degree; level++)
      for (let j = degree; j >= level; j--) {
        const low = knots[span - degree + j];
        const part = (t - low) / (knots[span + 1 + j - level] - low);
        for (let c = 0; c < 3; c++) row[j][c] = (1 - part) * row[j - 1][c] + part * row[j][c];
      }
    const [x, y, weight] = row[degree];
    return [x / weight, y / weight];
  };
  const points: Point[] = [];
  for (let span = degree; span < controls.length; span++) {
    if (!(knots[span + 1] > knots[span])) continue;
    const sampled = (chords: number): Point[] =>
      Array.from({ length: chords + 1 }, (_, k) => pointAt(span, k / chords));
    let path = sampled(degree === 1 ? 1 : FEWEST_CHORDS);
    while (path.length <= MOST_CHORDS && hasCorner(path)) path = sampled(2 * (path.length - 1));
    points.push(...path.slice(points.length > 0 ? 1 : 0));
  }
  return points;
}

function hasCorner(path: readonly Point[]): boolean {
  const headings = path
    .slice(1)
    .map((point, k) => direction(path[k], point))
    .filter(([x, y]) => x !== 0 || y !== 0);
  return headings.some(([x, y], k) => k > 0 && x * headings[k - 1][0] + y * headings[k - 1][1] < SMOOTH);
}

/**
 * The cubic through some points that CAD programs draw: its curvature has no jumps, and its knots are as far apart as
 * the points. At an end with no tangent it runs out straight.
 */
function curveThrough(fits: readonly Point[], isClosed: boolean, start?: Point, end?: Point): Point[] {
  const points = (isClosed ? [...fits, fits[0]] : fits).filter(
    (point, k, all) => k === 0 || distance(point, all[k - 1]) > 0,
  );
  const chords = points
    .slice(1)
    .map((point, k) => ({ length: distance(points[k], point), heading: direction(points[k], point) }));
  const last = chords.length;
  if (last === 0) return points;
  const [first, final] = [start, end].map((tangent) =>
    tangent?.some(Boolean) ? direction([0, 0], tangent) : undefined,
  );
  const slopes = points.map((): Point => [0, 0]);
  /** The derivative at which the spans on both sides of a point bend alike there, given those at their far ends. */
  const slopeAt = (k: number): Point => {
    const [before, after] = isClosed ? [(k + last - 1) % last, k % last] : [k - 1, k];
    let [x, y, total] = [0, 0, 0];
    for (const [span, far] of [
      [before, before],
      [after, after + 1],
    ]) {
      if (!chords[span]) continue;
      const { length, heading } = chords[span];
      x += (3 * heading[0] - slopes[far][0]) / length;
      y += (3 * heading[1] - slopes[far][1]) / length;
      total += 2 / length;
    }
    return [x / total, y / total];
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let k = 0; k <= last; k++) slopes[k] = (k === 0 ? first : k === last ? final : undefined) ?? slopeAt(k);

  const handle = (k: number, reach: number): Point => [
    points[k][0] + reach * slopes[k][0],
    points[k][1] + reach * slopes[k][1],
  ];
  return chords.flatMap(({ length }, k) => {
    const controls = [points[k], handle(k, length / 3), handle(k + 1, -length / 3), points[k + 1]];
    return spline(3, [0, 0, 0, 0, 1, 1, 1, 1], controls, []).slice(k > 0 ? 1 : 0);
  });
}
