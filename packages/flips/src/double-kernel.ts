import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  type Cotangents,
  type DoublePoint,
  flipConnectivity,
  next,
  type PlacedTriangle,
  prev,
  triangleOf,
} from "@portalgon/surface/internal";

// The error estimate. Rounding moves a corner by ε times the longest side, which distorts a
// triangle by ε times its aspect ratio, and that is about the sum of its cotangents. Distortions
// add up over time but not over space, so a flip gives both new triangles the larger of the two
// old distortions, plus their own.

const EPSILON = 2 ** -53;
/** No flip is made in doubles if it would leave more distortion than this, about 6e-11. */
const MOST_DISTORTION = 2 ** -34;
/** Below this area, a product of four lengths underflows. */
const SMALLEST_AREA = 2 ** -400;
/** Ordinary meshes take less than one flip per half-edge; far more means that twists are needed. */
const MOST_FLIPS_PER_HALF_EDGE = 16;
/** Edges tried between two checkpoints. */
const BATCH = 2 ** 14;

export interface DoubleRun {
  readonly flips: number;
  /** Half-edges that doubles could not settle. */
  readonly deferred: number[];
  /** Non-zero on triangles that a flip made. */
  readonly flipped: Uint8Array;
  /** The largest aspect ratio of any one triangle met; Infinity if doubles cannot hold one. */
  readonly thinnest: number;
}

/** Tells the log of the flip of h, which is about to be made. */
function logFlip({ twin, cot, onEdit }: Cotangents, h: number): void {
  const g = twin[h];
  const apex = (atA: number, atB: number, y: number): DoublePoint => ({
    x: atA / (atA + atB),
    y: y / (atA + atB),
  });
  const [a, b] = [0, 1].map((x) => ({ x, y: 0 }));
  const [c, d] = [apex(cot[next(h)], cot[prev(h)], 1), apex(cot[prev(g)], cot[next(g)], -1)];
  const placed = (e: number, ...from: DoublePoint[]): PlacedTriangle<DoublePoint> => ({
    triangle: triangleOf(e),
    corners: [from[(3 - (e % 3)) % 3], from[(4 - (e % 3)) % 3], from[(5 - (e % 3)) % 3]],
  });
  onEdit!({
    before: [placed(h, a, b, c), placed(g, b, a, d)],
    after: [placed(h, d, b, c), placed(g, c, a, d)],
  });
}

/** Edges are tried first in, first out, so that a wound region unwinds evenly. */
class Kernel {
  flips = 0;
  thinnest = 1.5;
  readonly unsettled: number[] = [];
  readonly flipped: Uint8Array;
  private readonly distortion: Float32Array;
  /** Half-edges that failed the test when last seen, from `head` up to `end`. */
  private queue: Int32Array;
  private head = 0;
  private end = 0;

  constructor(
    private readonly s: Cotangents,
    private readonly limit: number,
  ) {
    this.flipped = new Uint8Array(s.area.length);
    this.distortion = new Float32Array(s.area.length);
    this.queue = new Int32Array(2 * s.area.length + 8);
  }

  /** Rates every triangle, and queues the edges that fail the test. */
  scan(): void {
    const { queue, distortion } = this;
    const { twin, cot, area } = this.s;
    let { thinnest, end } = this;
    for (let t = 0, h = 0; t < area.length; t++, h += 3) {
      const x = cot[h];
      const y = cot[h + 1];
      const z = cot[h + 2];
      const aspect = area[t] > SMALLEST_AREA && x + y + z > 0 ? x + y + z : Infinity;
      if (aspect > thinnest) thinnest = aspect;
      distortion[t] = EPSILON * aspect;
      if (EPSILON * aspect > MOST_DISTORTION) this.unsettled.push(t);
      // Only an edge that faces an obtuse corner can fail. Arithmetic picks it, as branches miss.
      const e = h + +(y < 0) + 2 * +(z < 0);
      const g = twin[e];
      if (g < 0) continue;
      queue[end] = e;
      end += +(cot[e] < 0) & +(cot[e] + cot[g] < 0);
    }
    this.thinnest = thinnest;
    this.end = end;
  }

  /** Tries the next edges. False if there are none. */
  advance(): boolean {
    const count = Math.min(BATCH, this.end - this.head);
    if (this.end + 4 * count >= this.queue.length) {
      const size = this.end - this.head;
      const old = this.queue;
      if (2 * (size + 4 * count) > old.length) this.queue = new Int32Array(2 * (size + 4 * count));
      this.queue.set(old.subarray(this.head, this.end));
      [this.head, this.end] = [0, size];
    }
    this.flipEach(this.head, (this.head += count));
    return count > 0;
  }

  /** Letters are those of the figure at `flipConnectivity`: `ca` is the cotangent at a in abc. */
  private flipEach(from: number, to: number): void {
    const { s, queue, distortion, flipped, limit } = this;
    const { twin, cot, area } = s;
    let { end, flips, thinnest } = this;
    for (let i = from; i < to; i++) {
      const h = queue[i];
      const g = twin[h];
      if (g < 0) continue;
      const t = triangleOf(h);
      const u = triangleOf(g);
      const inherited = Math.max(distortion[t], distortion[u]);
      // A tie within the error is left alone.
      const tie = 8 * inherited * (1 + Math.abs(cot[h] - cot[g]));
      if (!(cot[h] + cot[g] < -tie) || inherited > MOST_DISTORTION) continue;

      const hn = next(h);
      const hp = prev(h);
      const gn = next(g);
      const gp = prev(g);
      const ca = cot[hn];
      const cb = cot[hp];
      const db = cot[gn];
      const da = cot[gp];
      // The heights of c over d, and how far c is along ab from d, in heights of d.
      const up = (da + db) / (ca + cb);
      const down = (ca + cb) / (da + db);
      const fromA = ca * up - da;
      const fromB = cb * up - db;
      const overA = 1 / (ca + da);
      const overB = 1 / (cb + db);
      const atA = (ca * da - 1) * overA;
      const atAC = (ca * fromA + up + 1) * overA;
      const atAD = (down * (1 - da * fromA) + 1) * overA;
      const atB = (cb * db - 1) * overB;
      const atBC = (cb * fromB + up + 1) * overB;
      const atBD = (down * (1 - db * fromB) + 1) * overB;
      const aspect = atA + atAC + atAD + atB + atBC + atBD;
      const total = inherited + EPSILON * aspect;
      if (!(overA > 0 && overB > 0 && up > 0 && total <= MOST_DISTORTION) || flips >= limit) {
        this.unsettled.push(t, u);
        distortion[t] = distortion[u] = Infinity;
        continue;
      }
      if (s.onEdit) logFlip(s, h);
      const unit = area[t] / (da + db);
      area[t] = unit * (cb + db);
      area[u] = unit * (ca + da);
      cot[h] = atBC;
      cot[hn] = atBD;
      cot[hp] = atB;
      cot[g] = atAD;
      cot[gn] = atAC;
      cot[gp] = atA;
      flipConnectivity(s, h);
      distortion[t] = distortion[u] = total;
      flipped[t] = flipped[u] = 1;
      if (aspect > thinnest) thinnest = aspect;
      flips++;
      end = requeue(queue, end, h, twin[h], cot);
      end = requeue(queue, end, hn, twin[hn], cot);
      end = requeue(queue, end, g, twin[g], cot);
      end = requeue(queue, end, gn, twin[gn], cot);
    }
    this.end = end;
    this.flips = flips;
    this.thinnest = thinnest;
  }
}

/** Adds h at `end` if it fails the test beside its twin g, and gives the new end. */
function requeue(queue: Int32Array, end: number, h: number, g: number, cot: Float64Array): number {
  queue[end] = h;
  return g < 0 ? end : end + +(cot[h] + cot[g] < 0);
}

/** Flips to Delaunay wherever doubles can be trusted, making at most `budget` flips. */
export function flipInDoubles(s: Cotangents, budget: number, monitor: Monitor): DoubleRun {
  const limit = Math.min(budget, MOST_FLIPS_PER_HALF_EDGE * s.twin.length + 256);
  const kernel = new Kernel(s, limit);
  kernel.scan();
  while (kernel.advance()) checkpoint(monitor, "flips", kernel.flips);
  const { flips, flipped, thinnest, unsettled } = kernel;
  const deferred = unsettled.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  return { flips, deferred, flipped, thinnest };
}
