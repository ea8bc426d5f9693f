import { scale } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { ConformalMetric } from "./metric.js";

/** A breadth-first search over triangles, which places each vertex when it first meets it. */
class Development {
  readonly uv: Float64Array;
  private readonly unit: number;
  private readonly isPlaced: Uint8Array;
  private readonly isReached: Uint8Array;
  /** Half-edges whose ends are placed, with the cosine and sine of their directions. */
  private readonly queue: Int32Array;
  private readonly directions: Float64Array;
  private size = 0;

  constructor(
    private readonly metric: ConformalMetric,
    private readonly u: Float64Array,
  ) {
    const count = metric.twin.length / 3;
    this.uv = new Float64Array(2 * u.length);
    this.unit = scale(1, metric.exponent);
    this.isPlaced = new Uint8Array(u.length);
    this.isReached = new Uint8Array(count);
    this.queue = new Int32Array(count);
    this.directions = new Float64Array(2 * count);
  }

  /** Lays out the disc that holds a triangle, unless that is done. */
  start(triangle: number): void {
    if (this.isReached[triangle]) return;
    const { twin, label } = this.metric;
    const h = 3 * triangle;
    const first = this.size;
    this.isPlaced[label[h]] = 1;
    this.place(label[h + 1], label[h], h, 1, 0);
    this.reach(h, 1, 0);
    this.reach(twin[h], -1, 0);
    for (let k = first; k < this.size; k++) this.cross(k);
  }

  private cross(k: number): void {
    const { twin, label, tangents } = this.metric;
    const h = this.queue[k];
    const x = this.directions[2 * k];
    const y = this.directions[2 * k + 1];
    const r = this.metric.inradius(triangleOf(h));
    // An angle's cosine and sine follow from the tangent of its half, which is r over a tangent.
    const p = r / tangents[h];
    const q = r / tangents[next(h)];
    const tailCos = (x * (1 - p * p) - y * 2 * p) / (1 + p * p);
    const tailSin = (y * (1 - p * p) + x * 2 * p) / (1 + p * p);
    this.place(label[prev(h)], label[h], prev(h), tailCos, tailSin);
    this.reach(twin[prev(h)], tailCos, tailSin);
    const headCos = (x * (1 - q * q) + y * 2 * q) / (1 + q * q);
    const headSin = (y * (1 - q * q) - x * 2 * q) / (1 + q * q);
    this.reach(twin[next(h)], headCos, headSin);
  }

  private reach(h: number, cos: number, sin: number): void {
    if (h === NONE || this.isReached[triangleOf(h)]) return;
    this.isReached[triangleOf(h)] = 1;
    this.directions[2 * this.size] = cos;
    this.directions[2 * this.size + 1] = sin;
    this.queue[this.size++] = h;
  }

  private place(to: number, from: number, h: number, cos: number, sin: number): void {
    if (this.isPlaced[to]) return;
    this.isPlaced[to] = 1;
    const { u, uv } = this;
    const length = this.unit * this.metric.length(h) * Math.exp((u[from] + u[to]) / 2);
    uv[2 * to] = uv[2 * from] + length * cos;
    uv[2 * to + 1] = uv[2 * from + 1] + length * sin;
  }
}

/**
 * Lays out discs whose metric is flat at the logarithms of scale u, and gives x, y of each vertex in
 * the input's units. Directions pass from triangle to triangle and are never read from positions, so
 * a short edge does not magnify their rounding.
 */
export function develop(metric: ConformalMetric, u: Float64Array): Float64Array {
  const development = new Development(metric, u);
  const { uv } = development;
  for (let t = 0; 3 * t < metric.twin.length; t++) development.start(t);
  return uv;
}
