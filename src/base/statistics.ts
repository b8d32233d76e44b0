/** The value below which `part` of the items' total weight lies; NaN if there are none. */
export function weightedQuantile<T>(
  items: readonly T[],
  part: number,
  value: (item: T) => number,
  weight: (item: T) => number = () => 1,
): number {
  let left = part * sumOf(items, weight);
  const sorted = [...items].sort((a, b) => value(a) - value(b));
  for (const item of sorted) {
    left -= weight(item);
    if (left < 0) return value(item);
  }
  return sorted.length > 0 ? value(sorted[sorted.length - 1]) : Number.NaN;
}

export function median(values: readonly number[]): number {
  return values.length > 0 ? new Float64Array(values).sort()[values.length >> 1] : Number.NaN;
}

export function sumOf<T>(items: readonly T[], value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** The items whose values lie within a factor of `spread` of each other and weigh the most together. */
export function heaviestCluster<T>(
  items: readonly T[],
  spread: number,
  value: (item: T) => number,
  weight: (item: T) => number,
): T[] {
  const sorted = [...items].sort((a, b) => value(a) - value(b));
  let best = { from: 0, to: 0, total: 0 };
  for (let from = 0, to = 0, total = 0; to < sorted.length; to++) {
    total += weight(sorted[to]);
    while (value(sorted[to]) > spread * value(sorted[from])) total -= weight(sorted[from++]);
    if (total > best.total) best = { from, to: to + 1, total };
  }
  return sorted.slice(best.from, best.to);
}
