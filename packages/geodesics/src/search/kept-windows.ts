import { PortalgonError } from "@portalgon/geometry";
import type { Corners } from "@portalgon/intrinsic/internal";
import { type DoublePoint, DOUBLES, triangleOf } from "@portalgon/surface/internal/triangulation";
import { changeFrame, cornerInFrame, type EdgeFrames } from "./edge-frames.js";
import type { LaidWindow, LaidWindows } from "./meeting.js";
import type { Approach, Coverage, SourceShape } from "./outcome.js";
import { leastLength } from "./window-lengths.js";
import {
  ALONG,
  BASE,
  type Batch,
  BELOW,
  entryTowards,
  HIGH,
  lengthThrough,
  LOW,
  STEP,
  STRIDE,
} from "./windows.js";

/** A point of a triangle, in the frame of each of its three half-edges. */
export interface Site extends SourceShape<readonly DoublePoint[]> {
  readonly triangle: number;
  readonly inFrame: readonly DoublePoint[];
}

/** The point of a source that is nearest to q, both in the frame of side i of its triangle. */
export function nearestOf({ inFrame, end }: Site, i: number, q: DoublePoint): DoublePoint {
  const p = inFrame[i];
  if (!end) return p;
  const [dx, dy] = [end[i].x - p.x, end[i].y - p.y];
  const t = ((q.x - p.x) * dx + (q.y - p.y) * dy) / (dx * dx + dy * dy);
  return t >= 1 ? end[i] : t > 0 ? { x: p.x + t * dx, y: p.y + t * dy } : p;
}

const LARGEST_BLOCK = 2 ** 20;
/** With the trail, this many take 3.8 GB. */
const MOST_KEPT = 2 ** 26;
/** Of paths this nearly equal, the one that has run straight for longest has the truest direction. */
const TIE = 1e-14;

/** Integers for each run of windows that entered by one half-edge. */
const RUN = 4;

/** The windows of a search in doubles. A vertex counts as a window of no width at each corner. */
export class KeptWindows implements Coverage<Site, number> {
  private readonly blocks: Float64Array[] = [new Float64Array(STRIDE * 256)];
  private used = 0;
  private count = 0;
  /** The half-edge, the block, and the first and last offsets in it, of each run. */
  private readonly runs: number[] = [];
  private runsIn?: Map<number, number[]>;
  private readonly sourcesIn = new Map<number, { site: Site; step: number }[]>();

  /** Keeps windows that entered by h. */
  keep(h: number, { fields, end }: Batch): void {
    const block = this.openRun(h, end);
    for (let i = 0; i < end; i++) block[this.used++] = fields[i];
  }

  keepCorner(corner: number, distance: number, step: number): void {
    const block = this.openRun(corner, STRIDE);
    block[this.used + BASE] = distance;
    block[this.used + STEP] = step;
    this.used += STRIDE;
  }

  /** Begins a run of so many doubles, at `used` in the block that this returns. */
  private openRun(h: number, size: number): Float64Array {
    if ((this.count += size / STRIDE) > MOST_KEPT) {
      const cause = `the field needs more than ${MOST_KEPT} windows: give a smaller radius`;
      throw new PortalgonError("limit", cause, "radius");
    }
    let block = this.blocks[this.blocks.length - 1];
    if (this.used + size > block.length) {
      const length = Math.max(size, Math.min(2 * block.length, LARGEST_BLOCK));
      this.blocks.push((block = new Float64Array(length)));
      this.used = 0;
    }
    this.runs.push(h, this.blocks.length - 1, this.used, this.used + size);
    return block;
  }

  keepSource(site: Site, step: number): void {
    const { triangle } = site;
    const source = { site, step };
    if (!this.sourcesIn.get(triangle)?.push(source)) this.sourcesIn.set(triangle, [source]);
  }

  private index(): Map<number, number[]> {
    if (this.runsIn) return this.runsIn;
    const runsIn = new Map<number, number[]>();
    for (const triangle of this.sourcesIn.keys()) runsIn.set(triangle, []);
    for (let run = 0; run < this.runs.length; run += RUN) {
      const triangle = triangleOf(this.runs[run]);
      if (!runsIn.get(triangle)?.push(run)) runsIn.set(triangle, [run]);
    }
    return (this.runsIn = runsIn);
  }

  triangles(): Iterable<number> {
    return this.index().keys();
  }

  /** Each in the frame of its triangle's first half-edge. A source inside a triangle is left out. */
  laid(frames: EdgeFrames, exponent: number): LaidWindows {
    const { runs, blocks } = this;
    const corners: LaidWindows["corners"] = (t) => [
      cornerInFrame(frames, 3 * t, 3 * t),
      cornerInFrame(frames, 3 * t, 3 * t + 1),
      cornerInFrame(frames, 3 * t, 3 * t + 2),
    ];
    const within: LaidWindows["within"] = (triangles) => {
      const lists = new Map([...triangles].map((t): [number, LaidWindow[]] => [t, []]));
      for (let run = 0; run < runs.length; run += RUN) {
        const h = runs[run];
        const list = lists.get(triangleOf(h));
        if (!list) continue;
        const block = blocks[runs[run + 1]];
        const point = (x: number, y: number): DoublePoint =>
          changeFrame(frames, h, h - (h % 3), { x, y });
        for (let at = runs[run + 2]; at < runs[run + 3]; at += STRIDE) {
          const source = point(block[at + ALONG], -block[at + BELOW]);
          const [low, high] = [point(block[at + LOW], 0), point(block[at + HIGH], 0)];
          list.push({ source, base: block[at + BASE], step: block[at + STEP], low, high });
        }
      }
      return lists;
    };
    return { plane: DOUBLES, exponent, corners, within };
  }

  /** The distance of `bestPath` alone, for many points of one triangle, which is laid at `corners`. */
  distancesIn(triangle: number, corners: Corners): (p: DoublePoint) => number {
    const { runs, blocks } = this;
    const own = (this.index().get(triangle) ?? []).map((run) => ({
      side: runs[run] % 3,
      fields: blocks[runs[run + 1]],
      start: runs[run + 2],
      end: runs[run + 3],
    }));
    const throughWindows = leastLength(own, corners);
    const sources = this.sourcesIn.get(triangle);
    if (!sources) return throughWindows;
    const [tail, head] = corners as readonly DoublePoint[];
    const length = Math.hypot(head.x - tail.x, head.y - tail.y);
    const [cos, sin] = [(head.x - tail.x) / length, (head.y - tail.y) / length];
    return (p) => {
      const [dx, dy] = [p.x - tail.x, p.y - tail.y];
      const q = { x: dx * cos + dy * sin, y: dy * cos - dx * sin };
      let least = Infinity;
      for (const { site } of sources) {
        const { x, y } = nearestOf(site, 0, q);
        least = Math.min(least, (x - q.x) ** 2 + (y - q.y) ** 2);
      }
      return Math.min(Math.sqrt(least), throughWindows(p));
    };
  }

  bestPath({ triangle, inFrame }: Site, only?: number): Approach<number> | undefined {
    const { runs } = this;
    let distance = Infinity;
    let [base, step, dx, dy] = [0, 0, 0, 0];
    for (const source of this.sourcesIn.get(triangle) ?? []) {
      const point = nearestOf(source.site, 0, inFrame[0]);
      const [x, y] = [inFrame[0].x - point.x, inFrame[0].y - point.y];
      if (Math.hypot(x, y) >= distance || (only ?? source.step) !== source.step) continue;
      [distance, step, dx, dy] = [Math.hypot(x, y), source.step, x, y];
    }
    for (const run of this.index().get(triangle) ?? []) {
      const { x, y } = inFrame[runs[run] % 3];
      const block = this.blocks[runs[run + 1]];
      for (let at = runs[run + 2]; at < runs[run + 3]; at += STRIDE) {
        if (only !== undefined && block[at + STEP] !== only) continue;
        const length = lengthThrough(block, at, x, y);
        const isParallel = block[at + BELOW] < 0;
        const own = isParallel ? 0 : block[at + BASE];
        const bias = Math.sign(base - own);
        if (!(length < distance * (1 + bias * TIE))) continue;
        distance = length;
        base = own;
        step = block[at + STEP];
        // The way to the point is better known than that to the edge, unless the window misses it.
        const entry = entryTowards(block, at, x, y);
        const low = block[at + LOW];
        const high = block[at + HIGH];
        const misses = low < high && (entry === low || entry === high);
        dx = isParallel ? block[at + ALONG] : (misses ? entry : x) - block[at + ALONG];
        dy = isParallel ? -block[at + BELOW] : (misses ? 0 : y) + block[at + BELOW];
      }
    }
    return distance < Infinity ? { distance, step, angle: Math.atan2(dy, dx) } : undefined;
  }
}
