import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  type Cotangents,
  type DoublePoint,
  next,
  type PlacedTriangle,
  prev,
  triangleOf,
} from "@portalgon/surface/internal";

// The error estimate. Rounding moves a corner by ε times the longest side, which distorts a
// triangle by ε times its aspect ratio, and that is about the sum of its cotangents. Distortions
// add up over time but not over space, so a flip gives both new triangles the larger of the two
// old distortions, plus their own.

/** In units of ε. No flip is made in doubles if it would leave more than this, about 6e-11. */
const MOST_DISTORTION = 2 ** 19;
/** Below this area, a product of four lengths underflows. */
const SMALLEST_AREA = 2 ** -400;
/** Ordinary meshes take less than one flip per half-edge; far more means that twists are needed. */
const MOST_FLIPS_PER_HALF_EDGE = 16;
/** Edges tried between two checkpoints. */
const BATCH = 2 ** 9;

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
    this.queue = new Int32Array(s.area.length + 4 * Math.min(BATCH, s.area.length) + 1);
  }

  /** Rates every triangle, and queues the edges that fail the test. */
  start(): void {
    this.end = this.scan();
  }

  private scan(): number {
    const { queue, distortion } = this;
    const { twin, cot, area } = this.s;
    const smallest = +SMALLEST_AREA;
    let record = 0;
    let end = 0;
    for (let t = 0, h = 0; t < area.length; t++, h += 3) {
      const x = cot[h];
      const y = cot[h + 1];
      const z = cot[h + 2];
      const aspect = x + y + z;
      distortion[t] = aspect;
      if (!(aspect > 0 && aspect <= record && area[t] > smallest)) record = this.rate(t, aspect);
      // Only an edge that faces an obtuse corner can fail. Arithmetic picks it, as branches miss.
      const e = (h + +(y < 0) + (+(z < 0) << 1)) | 0;
      const g = twin[e];
      if (g < 0) continue;
      queue[end] = e;
      end = (end + +(cot[e] + cot[g] < 0)) | 0;
    }
    return end;
  }

  /** Notes a triangle that may be the thinnest yet. Gives the aspect ratio below which none can be. */
  private rate(t: number, sum: number): number {
    const aspect = sum > 0 && this.s.area[t] > SMALLEST_AREA ? sum : Infinity;
    this.thinnest = Math.max(this.thinnest, aspect);
    this.distortion[t] = aspect;
    if (aspect > MOST_DISTORTION) this.unsettled.push(t);
    return Math.min(this.thinnest, MOST_DISTORTION);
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
    const { s, queue, distortion, flipped } = this;
    const { twin, label, cot, area } = s;
    const isLogged = s.onEdit !== undefined;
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
      const here = distortion[t];
      const there = distortion[u];
      // The larger of the two, without the branch of Math.max.
      const inherited = (here + there + Math.abs(here - there)) / 2;
      // A tie within the error is left alone.
      const cc = cot[h];
      const dd = cot[g];
      const tie = 2 ** -50 * inherited * (1 + Math.abs(cc - dd));
      if (!(cc + dd < -tie) || inherited > most) continue;

      const hn = next(h);
      const gn = next(g);
      const hp = (Math.imul(9, t) + 3 - h - hn) | 0;
      const gp = (Math.imul(9, u) + 3 - g - gn) | 0;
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
      const total = inherited + aspect;
      if (!(overA > 0 && overB > 0 && up > 0 && total <= most) || flips >= limit) {
        this.unsettled.push(t, u);
        distortion[t] = distortion[u] = Infinity;
        continue;
      }
      if (isLogged) logFlip(s, h);
      const unit = area[t] / (da + db);
      area[t] = unit * (cb + db);
      area[u] = unit * (ca + da);
      cot[h] = atBC;
      cot[hn] = atBD;
      cot[hp] = atB;
      cot[g] = atAD;
      cot[gn] = atAC;
      cot[gp] = atA;
      distortion[t] = distortion[u] = total;
      flipped[t] = flipped[u] = 1;
      if (aspect > thinnest) thinnest = aspect;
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

/** Flips to Delaunay wherever doubles can be trusted, making at most `budget` flips. */
export function flipInDoubles(s: Cotangents, budget: number, monitor: Monitor): DoubleRun {
  const limit = Math.min(
    Math.floor(budget),
    2 ** 30,
    MOST_FLIPS_PER_HALF_EDGE * s.twin.length + 256,
  );
  const kernel = new Kernel(s, limit);
  kernel.start();
  while (kernel.advance()) checkpoint(monitor, "flips", kernel.flips);
  const { flips, flipped, thinnest, unsettled } = kernel;
  const deferred = unsettled.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  return { flips, deferred, flipped, thinnest };
}
