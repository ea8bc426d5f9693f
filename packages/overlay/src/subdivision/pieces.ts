import { PortalgonError } from "@portalgon/geometry";
import { sideVector } from "@portalgon/intrinsic/internal";
import {
  logLength,
  next,
  NONE,
  planeOf,
  prev,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { withRoom } from "../growing.js";
import type { Limits } from "../trace/budget.js";
import { edgeCurves, traceCurves } from "../trace/curves.js";
import type { Layers } from "../trace/layers.js";
import type { Signposts } from "../trace/signposts.js";
import type { Trail } from "../trace/trail.js";

/** Each crossing is a vertex and two faces, which take about 300 bytes while they are made. */
const MOST_CROSSINGS = 10_000_000;
/** An edge that crosses n others passes vertices at angles near 1/n², which doubles must tell from 0. */
const MOST_ON_ONE_EDGE = 100_000;

export const LIMITS: Limits = { each: MOST_ON_ONE_EDGE, total: MOST_CROSSINGS };

export function tooLarge(): PortalgonError {
  const cause =
    `the two triangulations cross too often: the limit is ${MOST_CROSSINGS} times in all, ` +
    `and ${MOST_ON_ONE_EDGE} on one edge`;
  return new PortalgonError("limit", cause, "common subdivision");
}

function logLongest(s: Triangulation): number {
  const plane = planeOf(s);
  let longest = -Infinity;
  for (let h = 0; h < s.twin.length; h++) longest = Math.max(longest, logLength(plane, s, h));
  return longest;
}

/** Refuses a wound surface without tracing: no triangle holds more of an edge than its longest side. */
export function checkCrossings({ upper, lower }: Layers): void {
  // A surface that doubles could solve is wound too little for this check to save time.
  if (upper.kind === "double") return;
  const plane = planeOf(upper);
  const logMost = logLongest(lower);
  let total = 0;
  upper.twin.forEach((g, h) => {
    const crossings = g < h ? 2 ** (logLength(plane, upper, h) - logMost) - 1 : 0;
    if (crossings > LIMITS.each || (total += crossings) > LIMITS.total) throw tooLarge();
  });
}

/**
 * The input's edges, but for the common ones, cut up by the intrinsic triangles. Piece i has the ends
 * 2i and 2i + 1, and an end also stands for the piece as it runs from there: so `end ^ 1` runs the
 * other way.
 */
export class Pieces {
  count = 0;
  /** By piece: the intrinsic triangle that it lies in. */
  triangle: Int32Array;
  /** By end: the input half-edge that the piece runs along from there; NONE against the boundary. */
  inputEdge: Int32Array;
  /** By end: the part of that half-edge which lies before it. */
  inputPart: Float64Array;
  /** By end: the half-edge of the triangle that it lies on, or NONE at an input vertex inside. */
  side: Int32Array;
  /**
   * By end: how far along that side's edge it lies, from 0 to 1. Both half-edges of an edge measure
   * as the one with the greater number does, so they agree to the last digit.
   */
  part: Float64Array;

  constructor(private readonly signposts: Signposts) {
    const { common } = signposts.tracer.layers;
    const curves = edgeCurves(signposts, (h) => common[h] !== NONE);
    const room = 3 * curves.edges.length;
    this.triangle = new Int32Array(room);
    [this.inputEdge, this.side] = [new Int32Array(2 * room), new Int32Array(2 * room)];
    [this.inputPart, this.part] = [new Float64Array(2 * room), new Float64Array(2 * room)];
    traceCurves(signposts, curves, (curve, trail) => {
      if (!trail) throw tooLarge();
      this.addTrail(curves.edges[curve], trail);
    });
  }

  /** The input corner that an end is at, or NONE if it is within its input edge. */
  cornerAt(end: number): number {
    const first = end & ~1;
    const part = end === first ? this.inputPart[end] : 1 - this.inputPart[end];
    return part === 0 ? this.inputEdge[first] : part === 1 ? next(this.inputEdge[first]) : NONE;
  }

  private addTrail(h: number, trail: Trail): void {
    const count = this.count + trail.count;
    if (count > this.triangle.length) {
      const ends = 2 * (this.triangle = withRoom(this.triangle, count)).length;
      this.inputEdge = withRoom(this.inputEdge, ends);
      this.inputPart = withRoom(this.inputPart, ends);
      this.side = withRoom(this.side, ends);
      this.part = withRoom(this.part, ends);
    }
    const g = this.signposts.tracer.layers.upper.twin[h];
    for (let i = 0; i < trail.count; i++) {
      const end = 2 * this.count;
      this.triangle[this.count++] = trail.triangles[i];
      this.inputEdge[end] = h;
      this.inputEdge[end + 1] = g;
      this.inputPart[end] = trail.goneBefore(i);
      this.inputPart[end + 1] = 1 - trail.gone[i];
      this.locate(end, trail.weights, 6 * i, i === 0 ? h : NONE);
      this.locate(end + 1, trail.weights, 6 * i + 3, i === trail.count - 1 ? next(h) : NONE);
    }
  }

  /** The triangle that the vertex at an input corner lies strictly inside, or NONE. */
  triangleAround(corner: number): number {
    const { tracer, triangles, weights } = this.signposts;
    const v = tracer.vertices.at[corner];
    return weights[3 * v] * weights[3 * v + 1] * weights[3 * v + 2] > 0 ? triangles[v] : NONE;
  }

  /**
   * An edge that has missed its vertex by rounding ends on the nearest side. Returns the corner that
   * faces that side. In a sliver, weights alone do not say which it is.
   */
  private moveToSide(triangle: number, weights: Float64Array): number {
    const { plane, corners } = this.signposts.tracer.layers.lowerChart;
    const laid = corners(triangle);
    const sides = [1, 2, 0].map((i) => sideVector(plane, laid, i));
    const logGaps = sides.map(
      (side, i) => Math.log2(weights[i]) - plane.log2(plane.dot(side, side)) / 2,
    );
    const far = logGaps.indexOf(Math.min(...logGaps));
    const side = sides[far];
    const apex = plane.ratio(
      plane.dot(side, plane.sub(laid[far], laid[next(far)])),
      plane.dot(side, side),
    );
    const part = Math.min(1, Math.max(0, weights[prev(far)] + apex * weights[far]));
    [weights[far], weights[next(far)], weights[prev(far)]] = [0, 1 - part, part];
    return far;
  }

  private locate(end: number, weights: Float64Array, first: number, corner: number): void {
    const triangle = this.triangle[end >> 1];
    if (
      corner !== NONE &&
      this.signposts.tracer.locations &&
      this.triangleAround(corner) === triangle
    ) {
      this.side[end] = NONE;
      return;
    }
    let far = weights[first] <= weights[first + 1] ? 0 : 1;
    if (weights[first + 2] < weights[first + far]) far = 2;
    if (weights[first + far] > 0)
      far = this.moveToSide(triangle, weights.subarray(first, first + 3));
    const side = (this.side[end] = 3 * triangle + next(far));
    const isGreater = this.signposts.tracer.layers.lower.twin[side] < side;
    this.part[end] = weights[first + (isGreater ? prev(far) : next(far))];
  }
}
