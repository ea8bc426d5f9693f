import { gcd } from "../exact/rational.js";
import { rootsOfUnity } from "../exact/roots.js";
import { fromDouble, shift } from "../integer.js";
import { remembered } from "./cache.js";
import { constant, type Element, negative, sum, times } from "./element.js";
import { polynomialProduct } from "./factor.js";
import { type Atom, checkDegree, MAX_DEGREE } from "./field.js";
import { rootRefiner } from "./real-root.js";

/** The degree of cos(π/n) is half of Euler's φ(2n), which is above n / 6 for every n below 10⁴. */
const MOST_PARTS = 6 * MAX_DEGREE;

type Cosine = Extract<Atom, { kind: "cosine" }>;

const cosines = /* @__PURE__ */ new Map<string, Cosine>();

/** 2·cos(π/n) for n ≥ 4, whose conjugates are the 2·cos(kπ/n) with k prime to 2n. */
export function cosineAtom(parts: bigint): Cosine {
  if (parts > MOST_PARTS) checkDegree(Infinity);
  const n = Number(parts);
  const text = `cos(pi/${n})`;
  return remembered(cosines, text, () => {
    const conjugates = Array.from({ length: n }, (_, k) => k).filter(
      (k) => gcd(BigInt(k), 2n * parts) === 1n,
    );
    checkDegree(conjugates.length);
    const bits = 2 * conjugates.length + 64;
    const one = shift(1n, bits);
    const circle = rootsOfUnity(2 * n, 2n * one);
    const polynomial = conjugates
      .reduce(
        (f, k) => polynomialProduct(f, [-circle[k].x, one]).map((c) => shift(c, -bits)),
        [one],
      )
      .map((c) => shift(c + one / 2n, -bits));
    // Conjugates are over 2^−16 apart, and none is within rounding of a multiple of 2^−24.
    const low = fromDouble(2 * Math.cos(Math.PI / n), -24);
    const approximate = rootRefiner(polynomial, { low, bits: 24 });
    return { kind: "cosine", key: text, text, factor: 2n, n, polynomial, approximate };
  });
}

/** 2·cos(kθ) from 2·cos θ, by Chebyshev's recurrence. */
export function multipleAngle(twiceCosine: Element, k: number): Element {
  let [current, following] = [constant(twiceCosine.field, 2n), twiceCosine];
  for (let i = 0; i < k; i++) {
    [current, following] = [following, sum(times(twiceCosine, following), negative(current))];
  }
  return current;
}
