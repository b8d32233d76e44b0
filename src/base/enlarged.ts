/** A copy of an array, with zeros after it up to a length. */
export function enlarged<List extends Int32Array | Float64Array>(list: List, length: number): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}
