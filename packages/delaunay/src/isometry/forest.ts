/** Disjoint sets of the numbers below a size. */
export class Forest {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, i) => i);
  }

  /** The least member of the set. */
  root(member: number): number {
    const { parent } = this;
    let i = member;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  }

  unite(a: number, b: number): void {
    const [p, q] = [this.root(a), this.root(b)];
    this.parent[Math.max(p, q)] = Math.min(p, q);
  }
}
