/** Union-find on the numbers below a size. Each set is named by its least member. */
export class DisjointSets {
  /** V8 drops the compiled code of a class whenever it has no instance left. */
  static readonly EMPTY: DisjointSets = /* @__PURE__ */ new DisjointSets(0);
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parent[i] = i;
  }

  /** The least member of the set that holds `member`. */
  root(member: number): number {
    const { parent } = this;
    let i = member;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  }

  /** Joins the sets of a and b. False if they were one already. */
  unite(a: number, b: number): boolean {
    const p = this.root(a);
    const q = this.root(b);
    this.parent[Math.max(p, q)] = Math.min(p, q);
    return p !== q;
  }

  /** The root of every member. */
  roots(): Int32Array {
    const roots = this.parent.slice();
    // A parent is never greater than its child, so its root is known by then.
    for (let i = 0; i < roots.length; i++) roots[i] = roots[roots[i]];
    return roots;
  }
}
