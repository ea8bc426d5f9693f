import { dot } from "../kernel/dense.js";

/** The length of a vector whose entries are of moderate size. */
export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, 0, x, 0, x.length));
}

export function multiply(x: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
}

/** Adds `factors[j] · vectors[j]` to x, for j from `from` up to `to`. Four at a time is faster. */
export function addMultiples(
  x: Float64Array,
  vectors: readonly Float64Array[],
  factors: ArrayLike<number>,
  from: number,
  to: number,
): void {
  let j = from;
  for (; j + 4 <= to; j += 4) {
    const [a, b, c, d] = vectors.slice(j, j + 4);
    const [p, q, r, s] = [factors[j], factors[j + 1], factors[j + 2], factors[j + 3]];
    for (let i = 0; i < x.length; i++) x[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
  }
  for (; j < to; j++) {
    const [a, p] = [vectors[j], factors[j]];
    for (let i = 0; i < x.length; i++) x[i] += p * a[i];
  }
}

function projectOut(x: Float64Array, basis: readonly Float64Array[]): void {
  const factors = new Float64Array(basis.length);
  let j = 0;
  for (; j + 4 <= basis.length; j += 4) {
    const [a, b, c, d] = basis.slice(j, j + 4);
    // prettier-ignore
    let p = 0, q = 0, r = 0, s = 0;
    for (let i = 0; i < x.length; i++) {
      const value = x[i];
      p -= value * a[i];
      q -= value * b[i];
      r -= value * c[i];
      s -= value * d[i];
    }
    factors.set([p, q, r, s], j);
    addMultiples(x, basis, factors, j, j + 4);
  }
  for (; j < basis.length; j++) {
    factors[j] = -dot(x, 0, basis[j], 0, x.length);
    addMultiples(x, basis, factors, j, j + 1);
  }
}

/** Takes from x its parts along orthonormal vectors, and gives the length of what is left. */
export function orthogonalize(x: Float64Array, basis: readonly Float64Array[]): number {
  for (let before = norm(x); ;) {
    projectOut(x, basis);
    const after = norm(x);
    // Where much has cancelled, rounding has left parts along the basis.
    if (!(after < before / 2)) return after;
    before = after;
  }
}
