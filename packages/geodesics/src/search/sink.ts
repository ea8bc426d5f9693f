import { cross, dot, type Point, ratio, sub, toDouble } from "@portalgon/geometry/internal";
import { type DoublePoint, next, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Grid } from "./big-search.js";
import { type Beam, KeptBeams } from "./big-windows.js";
import type { EdgeFrames } from "./edge-frames.js";
import { KeptWindows, type Site } from "./kept-windows.js";
import type { Trail } from "./trail.js";
import { ALONG, BASE, type Batch, BELOW, HIGH, LOW, STEP, STRIDE } from "./windows.js";

// All the windows of a search outgrow the surface. A caller that needs those of a few triangles, or
// gathers those of many searches, takes them as they come, in one form for both arithmetics.

/**
 * Straight lines from `origin` through the segment from `low` to `high`, in the frame of their
 * triangle's longest side. All three are one point if the lines start in the triangle.
 */
export interface PlainWindow {
  readonly origin: DoublePoint;
  readonly low: DoublePoint;
  readonly high: DoublePoint;
  /** The distance of the origin from the source, and that source's number. */
  readonly base: number;
  readonly source: number;
}

/** Takes the windows of a search from points. Lengths are in the units of the search's frames. */
export interface WindowSink {
  wants(triangle: number): boolean;
  add(triangle: number, window: PlainWindow): void;
}

export function longestHalfEdge({ shape }: EdgeFrames, triangle: number): number {
  const first = 3 * triangle;
  const h = shape[3 * first] >= shape[3 * first + 3] ? first : first + 1;
  return shape[3 * h] >= shape[3 * first + 6] ? h : first + 2;
}

/** Unlike `changeFrame`, this takes no direction from a side that may be too short to have one. */
function toLongestSide(frames: EdgeFrames, h: number): (x: number, y: number) => DoublePoint {
  const { shape } = frames;
  const g = longestHalfEdge(frames, triangleOf(h));
  if (h === g) return (x, y) => ({ x, y });
  const isNext = h === next(g);
  const tailX = isNext ? shape[3 * g] : shape[3 * g + 1];
  const tailY = isNext ? 0 : shape[3 * g + 2];
  const cos = isNext ? -shape[3 * h + 1] / shape[3 * g] : -tailX / shape[3 * h];
  const sin = isNext ? shape[3 * h + 2] / shape[3 * g] : -tailY / shape[3 * h];
  return (x, y) => ({ x: tailX + x * cos - y * sin, y: tailY + x * sin + y * cos });
}

/** For a search in doubles without a trail, where a window's step is its source. */
export class SunkWindows extends KeptWindows {
  constructor(
    private readonly frames: EdgeFrames,
    private readonly sink: WindowSink,
  ) {
    super();
  }

  override keep(h: number, { fields, end }: Batch): void {
    if (!this.sink.wants(triangleOf(h))) return;
    const moved = toLongestSide(this.frames, h);
    for (let at = 0; at < end; at += STRIDE) {
      this.sink.add(triangleOf(h), {
        origin: moved(fields[at + ALONG], -fields[at + BELOW]),
        low: moved(fields[at + LOW], 0),
        high: moved(fields[at + HIGH], 0),
        base: fields[at + BASE],
        source: fields[at + STEP],
      });
    }
  }

  override keepCorner(corner: number, base: number, source: number): void {
    if (!this.sink.wants(triangleOf(corner))) return;
    const origin = toLongestSide(this.frames, corner)(0, 0);
    this.sink.add(triangleOf(corner), { origin, low: origin, high: origin, base, source });
  }

  override keepSource({ triangle, inFrame }: Site, source: number): void {
    if (!this.sink.wants(triangle)) return;
    const origin = inFrame[longestHalfEdge(this.frames, triangle) % 3];
    this.sink.add(triangle, { origin, low: origin, high: origin, base: 0, source });
  }
}

/** For a search in BigInts. `exponent` is that of the frames' unit. */
export class SunkBeams extends KeptBeams {
  private readonly sources: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly exponent: number,
    private readonly trail: Trail,
    private readonly sink: WindowSink,
  ) {
    super(grid.surface, grid.margin);
  }

  override keep({ h, source, low = source, high = source, base, step }: Beam): void {
    const { grid, sink, sources, trail } = this;
    const triangle = triangleOf(h);
    if (!sink.wants(triangle)) return;
    for (let i = sources.length; i <= step; i++) {
      sources.push(sources[trail.parent(i)] ?? trail.value(i));
    }
    const g = longestHalfEdge(grid.frames, triangle);
    const [tail, side] = [grid.chart.corners(triangle)[g % 3] as Point, grid.surface.side[g]];
    const [square, length] = [dot(side, side), grid.frames.shape[3 * g]];
    const moved = (p: Point): DoublePoint => ({
      x: length * ratio(dot(side, sub(p, tail)), square),
      y: length * ratio(cross(side, sub(p, tail)), square),
    });
    sink.add(triangle, {
      origin: moved(source),
      low: moved(low),
      high: moved(high),
      base: toDouble(base, grid.chart.exponent - this.exponent),
      source: sources[step],
    });
  }
}
