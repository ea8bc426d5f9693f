import type { Point } from "@portalgon/geometry/internal";
import { type EditLog, type TriangulationChain, resized } from "@portalgon/surface/internal/edits";
import { DOUBLES, NONE, type Plane } from "@portalgon/surface/internal/triangulation";
import { type Chart, chartOf, laidTriangle, type TangentVector } from "../chart.js";
import { type BoundVector, type LaidTriangle, nearest, reframe } from "../triangle.js";
import { eachTouched, editAt } from "./edits.js";
import { ChainMap } from "./chain.js";
import { type BigBoundVector, relocate } from "./ring.js";

// Each time an edit touches a triangle, it gets an entry of these four numbers. The entries of one
// edit are adjacent, and those of one triangle are linked in both directions.
const [TIME, TRIANGLE, EARLIER, LATER, ENTRY] = [0, 1, 2, 3, 4];

/** Carries points along a log of edits. A point goes through only those that touch its triangle. */
export class History {
  /** Place 0 is unused, so that 0 can stand for no entry. */
  private entries: Int32Array = new Int32Array(ENTRY);
  private end = ENTRY;
  /** The first and the last entry of each triangle, side by side. */
  private ends: Int32Array = new Int32Array(0);
  private indexed = 0;
  private map?: ChainMap;

  /** `big` is the arithmetic of the edits that were made in BigInts. The log may go on growing. */
  constructor(
    private readonly log: EditLog,
    private readonly big: Plane,
  ) {}

  private readonly addEntry = (triangle: number): void => {
    const entry = this.end;
    if (entry === this.entries.length) this.entries = resized(this.entries, 2 * entry);
    if (2 * triangle >= this.ends.length) this.ends = resized(this.ends, 4 * triangle + 2);
    const { entries, ends } = this;
    const last = ends[2 * triangle + 1];
    entries[entry + TIME] = this.indexed;
    entries[entry + TRIANGLE] = triangle;
    entries[entry + EARLIER] = last;
    if (last === 0) ends[2 * triangle] = entry;
    else entries[last + LATER] = entry;
    ends[2 * triangle + 1] = entry;
    this.end += ENTRY;
  };

  /** The entry of the same edit for the given triangle, or with NONE for the other of two. */
  private sibling(entry: number, triangle: number): number {
    const { entries } = this;
    let e = entry;
    while (e > ENTRY && entries[e - ENTRY + TIME] === entries[entry + TIME]) e -= ENTRY;
    while (triangle === NONE ? e === entry : entries[e + TRIANGLE] !== triangle) e += ENTRY;
    return e;
  }

  /** Takes a tangent vector from the input to the result, or back if not `forward`. */
  carry(start: TangentVector, from: Chart, to: Chart, forward: boolean): TangentVector {
    const { log } = this;
    for (; this.indexed < log.count; this.indexed++) eachTouched(log, this.indexed, this.addEntry);
    const { entries } = this;
    let { triangle } = start;
    let laid: LaidTriangle = laidTriangle(from, triangle);
    let tangent: BoundVector = start;
    const crossChain = (chain: TriangulationChain): void => {
      const [first, last] = [0, -1].map((i) => chartOf(chain.triangulations.at(i)!));
      const [near, far] = forward ? [first, last] : [last, first];
      const entering = reframe(laid, laidTriangle(near, triangle), tangent) as BigBoundVector;
      const leaving = (this.map ??= new ChainMap(chain)).carry({ ...entering, triangle }, forward);
      tangent = leaving;
      triangle = leaving.triangle;
      laid = laidTriangle(far, triangle);
    };
    if (forward && log.chain) crossChain(log.chain);
    let entry = this.ends[2 * triangle + (forward ? 0 : 1)] ?? 0;
    while (entry !== 0) {
      const edit = editAt(log, entries[entry + TIME]);
      if (edit) {
        const [olds, news] = forward ? [edit.before, edit.after] : [edit.after, edit.before];
        const index = olds.findIndex((placed) => placed.triangle === triangle);
        const { corners } = olds[index];
        const plane = typeof corners[0].x === "bigint" ? this.big : DOUBLES;
        tangent = reframe(laid, { plane, corners }, tangent);
        const found =
          "holonomy" in edit
            ? relocate(
                plane,
                { ...edit, triangles: forward ? edit.after : edit.before },
                { index, corners: corners as readonly Point[] },
                tangent as BigBoundVector,
              )
            : { ...nearest(plane, news, tangent.point), vector: tangent.vector };
        tangent = found;
        laid = { plane, corners: news[found.index].corners };
        entry = this.sibling(entry, news[found.index].triangle);
      } else entry = this.sibling(entry, NONE);
      triangle = entries[entry + TRIANGLE];
      entry = entries[entry + (forward ? LATER : EARLIER)];
    }
    if (!forward && log.chain) crossChain(log.chain);
    const { point, vector } = reframe(laid, laidTriangle(to, triangle), tangent);
    return { triangle, point, vector };
  }
}
