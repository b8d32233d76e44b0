/** A cache that keeps the values that were asked for most recently. */
export class Recent<Key, Value extends object> {
  /** Least recently used first. */
  private readonly values = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  /** The value kept for a key, or else a new one. */
  get(key: Key, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    values.delete(key);
    values.set(key, value);
    if (values.size > this.capacity) values.delete(values.keys().next().value as Key);
    return value;
  }
}
