/** The first index in [from, to) of a rising array whose value is above `value`; `to` if none is. */
export function firstAbove(values: Int32Array | Float64Array, from: number, to: number, value: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
