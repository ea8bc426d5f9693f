import { next, triangleOf } from "@portalgon/surface/internal/triangulation";
import { withRoom } from "../growing.js";
import type { Weights } from "./line.js";

/** A piece that is no greater a part of its segment than this is only rounding beside it. */
const NOISE = 2 ** -40;

function swap(list: Int32Array | Float64Array, i: number, j: number): void {
  const value = list[i];
  list[i] = list[j];
  list[j] = value;
}

/** The straight pieces of one traced segment, each within a triangle. It is used again and again. */
export class Trail {
  count = 0;
  triangles = new Int32Array(16);
  /** Six for each piece: the weights of its start, then of its end. Zero means exactly on a side. */
  weights = new Float64Array(6 * 16);
  /** The part of the segment that lies before the end of each piece. */
  gone = new Float64Array(16);

  /** The part of the segment that lies before the start of a piece. */
  goneBefore(piece: number): number {
    return piece === 0 ? 0 : this.gone[piece - 1];
  }

  isTiny(piece: number): boolean {
    return this.gone[piece] - this.goneBefore(piece) <= NOISE;
  }

  /** Whether a piece is only rounding beside its triangle too. */
  isPoint(piece: number): boolean {
    const { weights } = this;
    const moves = (k: number): boolean =>
      Math.abs(weights[6 * piece + k] - weights[6 * piece + 3 + k]) > NOISE;
    return this.isTiny(piece) && !moves(0) && !moves(1) && !moves(2);
  }

  /** Makes it one whole half-edge. */
  setAlong(h: number): void {
    const { weights } = this;
    const triangle = (this.triangles[0] = triangleOf(h));
    weights[0] = weights[1] = weights[2] = weights[3] = weights[4] = weights[5] = 0;
    weights[h - 3 * triangle] = weights[3 + next(h) - 3 * triangle] = 1;
    this.count = this.gone[0] = 1;
  }

  /** Makes it run the other way. */
  reverse(): void {
    const { count, triangles, weights, gone } = this;
    for (let i = 0, j = count - 1; i <= j; i++, j--) {
      swap(triangles, i, j);
      for (let k = 0; k < (i < j ? 6 : 3); k++) swap(weights, 6 * i + k, 6 * j + ((k + 3) % 6));
      if (i < j - 1) swap(gone, i, j - 1);
    }
    for (let i = 0; i < count; i++) gone[i] = i < count - 1 ? 1 - gone[i] : 1;
  }

  /** Goes straight on along another trail, which makes up the given part of the whole. */
  extend(other: Trail, part: number): void {
    const last = this.count - 1;
    for (let i = 0; i <= last; i++) this.gone[i] *= 1 - part;
    const { weights } = other;
    // Two pieces that meet inside a triangle, or along a side of it, are one.
    const joins =
      last >= 0 &&
      other.count > 0 &&
      this.triangles[last] === other.triangles[0] &&
      this.weights[6 * last + 3] === weights[0] &&
      this.weights[6 * last + 4] === weights[1];
    for (let i = 0; i < other.count; i++) {
      const piece = i === 0 && joins ? last : this.append(other.triangles[i]);
      for (let k = piece === last ? 3 : 0; k < 6; k++)
        this.weights[6 * piece + k] = weights[6 * i + k];
      this.gone[piece] = 1 - part * (1 - other.gone[i]);
    }
  }

  private append(triangle: number): number {
    const i = this.count++;
    if (i === this.triangles.length) {
      this.triangles = withRoom(this.triangles, 2 * i);
      this.weights = withRoom(this.weights, 6 * this.triangles.length);
      this.gone = withRoom(this.gone, this.triangles.length);
    }
    this.triangles[i] = triangle;
    return i;
  }

  add(triangle: number, from: Weights, to: Weights, gone: number): void {
    const i = this.append(triangle);
    this.gone[i] = gone;
    for (let k = 0; k < 3; k++) {
      this.weights[6 * i + k] = from[k];
      this.weights[6 * i + 3 + k] = to[k];
    }
  }
}
