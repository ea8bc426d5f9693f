import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { stiffnessMatrix } from "@portalgon/laplacian/internal";
import { type Cholesky, SingularMatrixError } from "@portalgon/sparse";
import { laplacianFactoring } from "@portalgon/sparse/internal";
import { worstStretch } from "./cones.js";
import type { ConformalMetric } from "./metric.js";

/** In radians, summed over all vertices. A layout's cracks are at most this part of its size. */
const FLAT = 1e-8;
/** Slivers put a floor under the curvature. Below this, a step that gains nothing is the last. */
const NEARLY_FLAT = 1e-6;
/** A factor costs some ten steps, so it is kept while each step leaves at most this part. */
const SLOW = 0.5;
const MOST_FACTORS = 12;
/** Triangles that are broken when the curvature has fallen to this part will stay so. */
const SETTLED = 1e-3;
/** Nor are more factors than this spent on them. */
const FACTORS_WHILE_BROKEN = 3;
/** Where triangles are broken the energy is nearly linear, and Newton's step far too long. */
const LONGEST_STEP = 8;

function total(curvature: Float64Array): number {
  let sum = 0;
  for (let v = 0; v < curvature.length; v++) sum += Math.abs(curvature[v]);
  return sum;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let v = 0; v < a.length; v++) sum += a[v] * b[v];
  return sum;
}

function addMultiple(to: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let v = 0; v < to.length; v++) to[v] += factor * vector[v];
  return to;
}

/**
 * Finds the logarithms of scale, zero on the boundary, that leave no curvature inside. The curvature
 * is the gradient of a convex energy. A factor of its Hessian is kept for as long as it serves, and
 * corrected by the steps since, as in L-BFGS: on a fine mesh the first is enough.
 */
export class Newton {
  u: Float64Array;
  /** What is left at each inner vertex. */
  curvature: Float64Array;
  private factor?: Cholesky;
  private factors = 0;
  /** Each step with the present factor, what it changed in the curvature, and the product of the two. */
  private history: { step: Float64Array; change: Float64Array; product: number }[] = [];
  private pending?: Float64Array;

  constructor(
    readonly metric: ConformalMetric,
    private readonly monitor: Monitor,
  ) {
    this.u = new Float64Array(metric.vertexCount);
    this.curvature = metric.rescale(this.u);
  }

  /** The logarithms of scale to first order, for one solve. */
  estimate(): Float64Array {
    if (total(this.curvature) <= FLAT) return this.u;
    return addMultiple(this.u.slice(), -1, (this.pending ??= this.ascent()));
  }

  /** False if the triangles have no flat metric, or none was found. */
  solve(): boolean {
    try {
      return this.iterate();
    } catch (error) {
      // Rounding takes the Hessian of nearly broken triangles for singular.
      if (error instanceof SingularMatrixError) return false;
      throw error;
    }
  }

  private iterate(): boolean {
    const start = total(this.curvature);
    for (let left = start, steps = 0; left > FLAT; steps++) {
      checkpoint(this.monitor, "flattening", steps);
      this.descend(this.pending ?? this.ascent());
      this.pending = undefined;
      const before = left;
      left = total(this.curvature);
      if (this.metric.broken.length > 0 && left < SETTLED * start) return false;
      if (left < SLOW * before) continue;
      if (left < NEARLY_FLAT) break;
      if (this.history.length > 0 && this.history.length < 3) continue;
      const most = this.metric.broken.length > 0 ? FACTORS_WHILE_BROKEN : MOST_FACTORS;
      if (this.factors >= most) return false;
      [this.factor, this.history] = [undefined, []];
    }
    return this.metric.broken.length === 0;
  }

  private factored(): Cholesky {
    if (this.factor) return this.factor;
    const { metric, monitor } = this;
    const all = new Uint8Array(metric.vertexCount).fill(1);
    const hessian = stiffnessMatrix(metric, all, metric.weights(), 1);
    const factoring = laplacianFactoring(hessian, metric.boundary, monitor);
    this.factors++;
    return (this.factor = factoring(hessian, new Float64Array(all.length), monitor));
  }

  /** The inverse Hessian times the gradient. */
  private ascent(): Float64Array {
    const right = this.curvature.slice();
    const parts: number[] = [];
    for (let k = this.history.length - 1; k >= 0; k--) {
      const { step, change, product } = this.history[k];
      addMultiple(right, -(parts[k] = dot(step, right) / product), change);
    }
    const ascent = this.factored().solve(right);
    this.history.forEach(({ step, change, product }, k) =>
      addMultiple(ascent, parts[k] - dot(change, ascent) / product, step),
    );
    return ascent;
  }

  /** Halves the step until it does not go far past the least energy on its line. */
  private descend(ascent: Float64Array): void {
    const { u, curvature } = this;
    const slope = dot(curvature, ascent);
    const first = Math.min(1, LONGEST_STEP / worstStretch(ascent));
    for (let length = first; length > 1e-9 * first; length /= 2) {
      this.u = addMultiple(u.slice(), -length, ascent);
      this.curvature = this.metric.rescale(this.u);
      if (dot(this.curvature, ascent) >= -slope / 2) break;
    }
    const step = addMultiple(this.u.slice(), -1, u);
    const change = addMultiple(this.curvature.slice(), -1, curvature);
    const product = dot(step, change);
    if (product > 0) this.history.push({ step, change, product });
    else this.history = [];
  }
}
