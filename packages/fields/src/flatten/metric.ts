import {
  type Connectivity,
  cotangentsOf,
  next,
  NONE,
  prev,
  toDoubles,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";

/** A broken triangle keeps this part of its first weights, so that the Hessian stays definite. */
const BROKEN_WEIGHT = 1e-3;

/** cot(α / 2) from cot α, without cancellation. */
function halfAngleCotangent(cot: number): number {
  const cosecant = Math.abs(cot) < 1e150 ? Math.sqrt(1 + cot * cot) : Math.abs(cot);
  return cot > 0 ? cosecant + cot : 1 / (cosecant - cot);
}

/**
 * Triangles whose edge ij is multiplied by exp((uᵢ + uⱼ) / 2): the discrete conformal change of
 * Springborn, Schröder and Pinkall (2008).
 *
 * A triangle is held as the distance from each corner to where its incircle touches. A side is the
 * sum of two such tangents, and the triangle inequality says that all are positive. Unlike three
 * lengths, they keep the shape of a sliver.
 */
export class ConformalMetric implements Connectivity {
  readonly twin: Int32Array;
  readonly label: Int32Array;
  /** Lengths are in units of 2^exponent. */
  readonly exponent: number;
  readonly boundary: Int32Array;
  /** By corner, as of the last `rescale`, and up to a factor for each triangle. */
  readonly tangents: Float64Array;
  /** The triangles that broke the triangle inequality then. */
  broken: number[] = [];
  private readonly original: Float64Array;
  private readonly cot: Float64Array;

  constructor(
    triangulation: Triangulation,
    readonly vertexCount: number,
  ) {
    const doubles = triangulation.kind === "big" ? toDoubles(triangulation) : triangulation;
    const { twin, label, cot, area, exponent } = cotangentsOf(doubles);
    [this.twin, this.label, this.cot, this.exponent] = [twin, label, cot, exponent];
    const tangents = (this.original = new Float64Array(twin.length));
    const boundary: number[] = [];
    for (let h = 0; h < twin.length; h += 3) {
      const a = halfAngleCotangent(cot[h + 1]);
      const b = halfAngleCotangent(cot[h + 2]);
      const c = halfAngleCotangent(cot[h]);
      const inradius = Math.sqrt(area[h / 3] / (2 * (a + b + c)));
      tangents[h] = a * inradius;
      tangents[h + 1] = b * inradius;
      tangents[h + 2] = c * inradius;
      for (let g = h; g < h + 3; g++) if (twin[g] === NONE) boundary.push(label[g]);
    }
    this.boundary = Int32Array.from(boundary);
    this.tangents = new Float64Array(twin.length);
  }

  /**
   * Applies the logarithms of scale u, and gives the curvature that is left at each inner vertex. A
   * broken triangle counts as flattened, with angles π, 0, 0, which keeps the energy convex.
   */
  rescale(u: Float64Array): Float64Array {
    const { label, original, tangents } = this;
    const curvature = new Float64Array(u.length);
    const shrink = new Float64Array(u.length);
    for (let v = 0; v < u.length; v++) {
      curvature[v] = 2 * Math.PI;
      shrink[v] = Math.exp(-u[v] / 2);
    }
    this.broken = [];
    for (let h = 0; h < label.length; h += 3) {
      // Up to a common factor, each side is multiplied by `shrink` of the corner that faces it.
      const p = shrink[label[h]];
      const q = shrink[label[h + 1]];
      const r = shrink[label[h + 2]];
      const facingP = (original[h + 1] + original[h + 2]) / 2;
      const facingQ = (original[h + 2] + original[h]) / 2;
      const facingR = (original[h] + original[h + 1]) / 2;
      const a = (tangents[h] = original[h] * p + facingQ * (q - p) + facingR * (r - p));
      const b = (tangents[h + 1] = original[h + 1] * q + facingR * (r - q) + facingP * (p - q));
      const c = (tangents[h + 2] = original[h + 2] * r + facingP * (p - r) + facingQ * (q - r));
      if (a > 0 && b > 0 && c > 0) {
        const inradius = Math.sqrt((a * b * c) / (a + b + c));
        const alpha = 2 * Math.atan(inradius / a);
        const beta = 2 * Math.atan(inradius / b);
        curvature[label[h]] -= alpha;
        curvature[label[h + 1]] -= beta;
        curvature[label[h + 2]] -= Math.PI - alpha - beta;
      } else {
        this.broken.push(h / 3);
        curvature[label[this.widestCorner(h / 3)]] -= Math.PI;
      }
    }
    for (const v of this.boundary) curvature[v] = 0;
    return curvature;
  }

  widestCorner(triangle: number): number {
    const { tangents } = this;
    const h = 3 * triangle;
    const wider = tangents[h + 1] < tangents[h] ? h + 1 : h;
    return tangents[h + 2] < tangents[wider] ? h + 2 : wider;
  }

  /** Before any scaling. */
  length(h: number): number {
    return this.original[h] + this.original[next(h)];
  }

  /** In the scale of `tangents`. Not a positive number if the triangle is broken. */
  inradius(triangle: number): number {
    const a = this.tangents[3 * triangle];
    const b = this.tangents[3 * triangle + 1];
    const c = this.tangents[3 * triangle + 2];
    return Math.sqrt((a * b * c) / (a + b + c));
  }

  /** The cotangent weight of each half-edge's edge, whose Laplacian is the energy's Hessian. */
  weights(): Float64Array {
    const { twin, tangents, cot } = this;
    const weights = new Float64Array(twin.length);
    for (let t = 0; 3 * t < twin.length; t++) {
      const r = this.inradius(t);
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const half = tangents[prev(h)] / r;
        const weight = r > 0 ? (half - 1 / half) / 4 : (BROKEN_WEIGHT * cot[h]) / 2;
        weights[h] += weight;
        if (twin[h] !== NONE) weights[twin[h]] += weight;
      }
    }
    return weights;
  }
}
