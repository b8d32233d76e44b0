/** Union-find over 0 … size − 1. A set's root is its smallest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parent[i] = i;
  }

  find(member: number): number {
    const parent = this.parent;
    let i = member;
    while (parent[i] !== i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA < rootB) this.parent[rootB] = rootA;
    else this.parent[rootA] = rootB;
  }

  /** Numbers the sets from 0, in order of their smallest members. */
  label(): { labels: Int32Array; count: number } {
    const parent = this.parent;
    const labels = new Int32Array(parent.length);
    let count = 0;
    for (let i = 0; i < labels.length; i++) labels[i] = parent[i] === i ? count++ : labels[parent[i]];
    return { labels, count };
  }
}
