import { enlarged } from "./enlarged.js";

/** A growing Int32Array. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 256) {
    this.data = new Int32Array(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    this.data = enlarged(this.data, 2 * (this.length + more));
  }

  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}
