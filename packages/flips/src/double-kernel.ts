import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { type EditLog, FLIP, logEdit } from "@portalgon/surface/internal/edits";
import { type Cotangents, next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";

// The error estimate. Rounding moves a corner by ε times the longest side, which distorts a
// triangle by ε times its aspect ratio, and that is about the sum of its cotangents. Distortions
// add up over time but not over space, so a flip hands down the larger of the two inherited
// distortions, plus those of the two old triangles.

/** In units of ε. No flip is made in doubles if it would leave more than this, about 6e-11. */
const MOST_DISTORTION = 2 ** 19;
/** Below this area, a product of four lengths underflows. */
const SMALLEST_AREA = 2 ** -400;
/** Ordinary meshes take less than one flip per half-edge; far more means that twists are needed. */
const MOST_FLIPS_PER_HALF_EDGE = 16;
/** Triangles scanned, or edges tried, at a time. */
const BATCH = 2 ** 9;

export interface DoubleRun {
  readonly flips: number;
  /** Half-edges that doubles could not settle. */
  readonly deferred: number[];
  /** Non-zero on triangles that a flip made. */
  readonly flipped: Float32Array;
  /** About the largest aspect ratio met; Infinity if doubles cannot hold one. */
  readonly thinnest: number;
}

/** Scans the triangles in batches, and flips what each batch finds while it is still in the cache. */
class Kernel {
  /** V8 drops the compiled code of a class whenever it has no instance left. */
  static empty?: Kernel;
  flips = 0;
  thinnest = 1.5;
  readonly unsettled: number[] = [];
  /** What each triangle has inherited: 0 until a flip makes it. */
  readonly distortion: Float32Array;
  /** Half-edges that failed the test when last seen, first in, first out, from `head` to `end`. */
  private queue: Int32Array;
  private head = 0;
  private end = 0;
  private scanned = 0;
  // Read from the `Cotangents`, these would tie the compiled loops to its shape, and be compiled twice.
  private readonly twin: Int32Array;
  private readonly label: Int32Array;
  private readonly cot: Float64Array;
  private readonly area: Float64Array;
  private readonly log: EditLog | undefined;

  constructor(
    s: Cotangents,
    private readonly limit: number,
  ) {
    ({ twin: this.twin, label: this.label, cot: this.cot, area: this.area, log: this.log } = s);
    this.distortion = new Float32Array(s.area.length);
    this.queue = new Int32Array(8 * BATCH);
  }

  /** Does a batch of work. False if there is none left. */
  advance(): boolean {
    const waiting = this.end - this.head;
    if (waiting === 0) {
      const from = this.scanned;
      this.scanned = Math.min(from + BATCH, this.area.length);
      this.head = 0;
      this.end = this.scan(from, this.scanned);
      return from < this.scanned;
    }
    const count = Math.min(BATCH, waiting);
    if (this.end + 4 * count >= this.queue.length) {
      const old = this.queue;
      if (2 * (waiting + 4 * count) > old.length) this.queue = new Int32Array(2 * old.length);
      this.queue.set(old.subarray(this.head, this.end));
      [this.head, this.end] = [0, waiting];
    }
    this.flipEach(this.head, (this.head += count));
    return true;
  }

  /** Rates some triangles, queues their edges that fail the test, and says how many those are. */
  private scan(from: number, to: number): number {
    const { queue, twin, cot, area } = this;
    const smallest = +SMALLEST_AREA;
    const record = Math.min(this.thinnest, MOST_DISTORTION);
    let end = 0;
    for (let t = from, h = 3 * from; t < to; t++, h += 3) {
      const x = cot[h];
      const y = cot[h + 1];
      const z = cot[h + 2];
      const aspect = x + y + z;
      if (!(aspect > 0 && aspect <= record && area[t] > smallest)) this.rate(t, aspect);
      // Only an edge that faces an obtuse corner can fail. Arithmetic picks it, as branches miss.
      const e = (h + +(y < 0) + (+(z < 0) << 1)) | 0;
      const g = twin[e];
      if (g < 0) continue;
      queue[end] = e;
      end = (end + +(cot[e] + cot[g] < 0)) | 0;
    }
    return end;
  }

  /** Notes a triangle that may be the thinnest yet. */
  private rate(t: number, sum: number): void {
    const aspect = sum > 0 && this.area[t] > SMALLEST_AREA ? sum : Infinity;
    if (aspect > this.thinnest) this.thinnest = aspect;
    if (aspect > MOST_DISTORTION) this.unsettled.push(t);
  }

  /**
   * Flips those of some queued edges that still fail the test, and queues the edges round each.
   *
   *          c                      c
   *    hp  /   \  hn          g   / | \  hn
   *       /  h  \                /  |  \
   *      a ----- b     ⟶       a gp|hp b
   *       \  g  /                \  |  /
   *    gn  \   /  gp          gn  \ | /  h
   *          d                      d
   *
   * Before the flip, `ca`, `cb` and `cc` are the cotangents at a, b and c in the triangle abc, and
   * `da`, `db` and `dd` those in abd. After it, `atA`, `atAC` and `atAD` are the cotangents at a, c
   * and d in the triangle acd, and `atB`, `atBC` and `atBD` those at b, c and d in bcd.
   */
  private flipEach(from: number, to: number): void {
    const { twin, label, cot, area, queue, distortion, log } = this;
    // Locals of known type keep the loop free of checks.
    const limit = this.limit | 0;
    const most = +MOST_DISTORTION;
    let end = this.end | 0;
    let flips = this.flips | 0;
    let thinnest = +this.thinnest;
    for (let i = from; i < to; i++) {
      const h = queue[i];
      const g = twin[h];
      if (g < 0) continue;
      const t = triangleOf(h);
      const u = triangleOf(g);
      const hn = next(h);
      const gn = next(g);
      // The three half-edges of triangle t sum to 9t + 3, which gives the last without a division.
      const hp = (Math.imul(9, t) + 3 - h - hn) | 0;
      const gp = (Math.imul(9, u) + 3 - g - gn) | 0;
      const ca = cot[hn];
      const cb = cot[hp];
      const cc = cot[h];
      const da = cot[gp];
      const db = cot[gn];
      const dd = cot[g];
      // About the sum of the two triangles' aspect ratios.
      const before = ca + cb + (da + db) + (cc + dd);
      // The larger of the two distortions, without the branch of Math.max.
      const here = distortion[t];
      const there = distortion[u];
      const error = (here + there + Math.abs(here - there)) / 2 + before;
      // A tie within the error is left alone.
      if (!(cc + dd < -(2 ** -51) * error * (1 + Math.abs(cc - dd)))) continue;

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
      const both = before + (atA + atAC + atAD) + (atB + atBC + atBD);
      if (!(overA > 0 && overB > 0 && up > 0 && error + both <= most) || flips >= limit) {
        this.unsettled.push(t, u);
        continue;
      }
      if (log !== undefined) {
        const at = logEdit(log, FLIP, h, g, NONE);
        const { points } = log;
        points[at] = ca / (ca + cb);
        points[at + 1] = 1 / (ca + cb);
        points[at + 2] = da / (da + db);
        points[at + 3] = -1 / (da + db);
      }
      // The new diagonal shares out the area in the ratio of the cotangents at b and at a.
      const unit = area[t] / (da + db);
      area[t] = unit * (cb + db);
      area[u] = unit * (ca + da);
      cot[h] = atBC;
      cot[hn] = atBD;
      cot[hp] = atB;
      cot[g] = atAD;
      cot[gn] = atAC;
      cot[gp] = atA;
      distortion[t] = distortion[u] = error;
      if (both > thinnest) thinnest = both;
      flips++;

      // The same as `flipConnectivity`, written out so that each neighbour is read once.
      label[h] = label[gp];
      label[g] = label[hp];
      const left = twin[hp];
      const right = twin[gp];
      if (left !== gp) {
        twin[hp] = gp;
        twin[gp] = hp;
        twin[h] = right;
        twin[g] = left;
        if (right >= 0) twin[right] = h;
        if (left >= 0) twin[left] = g;
      }
      const upper = twin[hn];
      const lower = twin[gn];
      // Each outer edge is written to the queue, and kept there only if it fails the test.
      queue[end] = h;
      if (right >= 0) end = (end + +(atBC + cot[twin[h]] < 0)) | 0;
      queue[end] = g;
      if (left >= 0) end = (end + +(atAD + cot[twin[g]] < 0)) | 0;
      queue[end] = hn;
      if (upper >= 0) end = (end + +(atBD + cot[upper] < 0)) | 0;
      queue[end] = gn;
      if (lower >= 0) end = (end + +(atAC + cot[lower] < 0)) | 0;
    }
    this.end = end;
    this.flips = flips;
    this.thinnest = thinnest;
  }
}

/** Flips to Delaunay wherever doubles can be trusted. */
export function flipInDoubles(s: Cotangents, monitor: Monitor): DoubleRun {
  const limit = Math.min(2 ** 30, MOST_FLIPS_PER_HALF_EDGE * s.twin.length + 256);
  const [ints, doubles] = [new Int32Array(0), new Float64Array(0)];
  Kernel.empty ??= new Kernel(
    { twin: ints, label: ints, cot: doubles, area: doubles, exponent: 0 },
    0,
  );
  const kernel = new Kernel(s, limit);
  for (let batch = 1; kernel.advance(); batch++) {
    if (batch % 256 === 0) checkpoint(monitor, "flips", kernel.flips);
  }
  const { flips, distortion: flipped, thinnest, unsettled } = kernel;
  const deferred = unsettled.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  return { flips, deferred, flipped, thinnest };
}
