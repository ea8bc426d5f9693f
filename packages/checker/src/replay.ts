import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { logResolution, type Source } from "@portalgon/surface/internal/source";
import { type Arithmetic, IN_DOUBT } from "./arithmetic.js";
import { balls } from "./balls.js";
import { Refutation } from "./certificate.js";
import { doubles } from "./doubles.js";
import { applyMove, type Gluing, type Step, triangleOf } from "./gluing.js";
import { loadTriangle, unitOf } from "./input.js";
import { Enclosures, measureTriangle } from "./measures.js";
import { flip, judgeEdge } from "./triangles.js";
import { twist } from "./twist.js";

const FIRST_BITS = 128;
/** No interval shows that a flat triangle is not positive, so the search for bits must end. */
function mostBits(source: Source): number {
  return 4096 + 32 * logResolution(source) + 8 * Math.min(source.twin.length / 3, 2048);
}
/** From this many half-edges on, doubles may settle a tie, since a large grid is full of them. */
const MANY_HALF_EDGES = 6000;
const TIE_BITS_OF_MANY = 40;

/**
 * Proves a list of moves, or throws a `Refutation`. There is a claim for each move, each final edge
 * and each final triangle. A pass in one arithmetic settles those that it can, and the next pass,
 * with more bits, repeats only the moves that the open claims depend on.
 */
export class Replay implements Gluing {
  readonly twin: Int32Array;
  readonly label: Int32Array;
  readonly lengths: Enclosures;
  /** At the tail of each half-edge. */
  readonly angles: Enclosures;
  ties = 0;
  /** The most bits that any claim took. */
  precision = doubles.bits;
  private readonly steps: Step[] = [];
  private readonly tieBits: number;
  /** The claims that are still open, each list in order. An edge is its lower half-edge. */
  private open: Record<"moves" | "edges" | "triangles", Int32Array>;

  constructor(
    private readonly source: Source,
    moves: readonly unknown[],
    private readonly monitor: Monitor,
  ) {
    const twin = (this.twin = source.twin.slice());
    this.label = source.label.slice();
    this.lengths = new Enclosures(twin.length);
    this.angles = new Enclosures(twin.length);
    const logR = logResolution(source);
    this.tieBits = twin.length < MANY_HALF_EDGES ? 64 + 2 * logR : TIE_BITS_OF_MANY;
    for (let i = 0; i < moves.length; i++) {
      if (i % 4096 === 0) checkpoint(monitor, "reading moves", i, moves.length);
      this.steps.push(applyMove(this, moves[i], i, 32 + logR));
    }
    const upTo = (count: number): Int32Array => new Int32Array(count).map((_, i) => i);
    const edges = upTo(twin.length).filter((h) => h < twin[h]);
    this.open = { moves: upTo(moves.length), edges, triangles: upTo(twin.length / 3) };

    this.pass(doubles);
    for (let bits = FIRST_BITS, place; (place = this.firstOpen()); bits *= 2) {
      if (bits > mostBits(source)) {
        const cause = `it is degenerate, or cannot be decided within the limit of ${bits / 2} bits`;
        throw new Refutation(place, cause);
      }
      this.precision = bits;
      this.pass(balls(bits));
    }
  }

  private firstOpen(): string | undefined {
    const { moves, edges, triangles } = this.open;
    if (moves.length > 0) return `move ${moves[0]}`;
    if (edges.length > 0) return `half-edge ${edges[0]}`;
    return triangles.length > 0 ? `triangle ${triangles[0]}` : undefined;
  }

  /** Marks the input triangles and the moves that the open claims depend on, last move first. */
  private region(): { triangles: Uint8Array; moves: Uint8Array } {
    const { open, steps, twin } = this;
    const [triangles, moves] = [new Uint8Array(twin.length / 3), new Uint8Array(steps.length)];
    for (const t of open.triangles) triangles[t] = 1;
    for (const h of open.edges) triangles[triangleOf(h)] = triangles[triangleOf(twin[h])] = 1;
    for (const i of open.moves) moves[i] = 1;
    for (let i = steps.length - 1; i >= 0; i--) {
      if (!moves[i] && !steps[i].entries.some((h) => triangles[triangleOf(h)])) continue;
      moves[i] = 1;
      for (const h of steps[i].entries) triangles[triangleOf(h)] = 1;
    }
    return { triangles, moves };
  }

  private pass<T>(n: Arithmetic<T>): void {
    const { source, steps, twin, label, open, monitor } = this;
    const shapes = { n, square: n.table(twin.length), area: n.table(twin.length / 3) };
    const unit = unitOf(source);
    // `known` marks the triangles whose intervals are up to date, `undone` the moves yet to be made.
    const { triangles: known, moves: undone } = this.region();
    const period = Math.ceil(2 ** 17 / n.bits);
    let work = 0;
    const settles = (check: (index: number) => void, index: number): boolean => {
      if (work++ % period === 0) checkpoint(monitor, `checking with ${n.bits} bits`, work);
      try {
        check(index);
        return true;
      } catch (error) {
        if (error !== IN_DOUBT) throw error;
        return false;
      }
    };
    const isKnown = (h: number): boolean => known[triangleOf(h)] === 1;

    const load = (t: number): void => loadTriangle(shapes, source, t, unit);
    for (let t = 0; t < known.length; t++) if (known[t] && !settles(load, t)) known[t] = 0;

    const move = (i: number): void => {
      const { entries, twist: how } = steps[i];
      const cause = how ? twist(shapes, entries, how) : flip(shapes, entries[0], entries[1]);
      if (cause) throw new Refutation(`move ${i}`, cause);
    };
    steps.forEach(({ entries }, i) => {
      if (!undone[i]) return;
      if (entries.every(isKnown) && settles(move, i)) undone[i] = 0;
      else for (const h of entries) known[triangleOf(h)] = 0;
    });

    const judge = (h: number): void => {
      const verdict = judgeEdge(shapes, h, twin[h], this.tieBits);
      if (verdict === "tie") this.ties++;
      if (verdict !== "neither") return;
      const cause = `after the last move, its edge from vertex ${label[h]} to vertex ${label[twin[h]]} is not Delaunay`;
      throw new Refutation(`half-edge ${h}`, cause);
    };
    const measure = (t: number): void => measureTriangle(shapes, t, unit, this);
    this.open = {
      moves: open.moves.filter((i) => undone[i]),
      edges: open.edges.filter((h) => !(isKnown(h) && isKnown(twin[h]) && settles(judge, h))),
      triangles: open.triangles.filter((t) => !(known[t] && settles(measure, t))),
    };
  }
}
