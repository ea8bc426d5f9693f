import { PortalgonError } from "../errors.js";
import { abs, log2 } from "../integer.js";
import { spendProducts } from "../monitor.js";
import { allZero, zeros } from "./field.js";
import {
  commonDivisor,
  factorsByDegree,
  isSquarefree,
  type Residues,
  residuesOf,
  splitFactors,
} from "./modular.js";

// Zassenhaus's method: factor modulo a prime, lift the factors to a high power of it, and find the
// sets of them whose products are true factors. Polynomials list their constant term first.

type Polynomial = readonly bigint[];

/** Primes tried in all. One that divides the discriminant is passed over. */
const PRIMES_TRIED = 100;
/** Factorisations compared, to find one with few factors. */
const PRIMES_USED = 6;
/** The search through sets of factors is exponential, so it has an end. */
const MOST_SETS = 500_000;
/** Lifting costs about the bits of a coefficient times the square of the degree. */
const MOST_LIFTING = 30_000_000;

function refuseFactoring(f: Polynomial): never {
  const cause = `a polynomial of degree ${f.length - 1} is past the limit of what can be factored`;
  throw new PortalgonError("limit", cause);
}

function* oddPrimes(): Generator<number> {
  for (let p = 3; ; p += 2) {
    let d = 3;
    while (d * d <= p && p % d !== 0) d += 2;
    if (d * d > p) yield p;
  }
}

export function polynomialProduct(f: Polynomial, g: Polynomial): bigint[] {
  const sum = zeros(f.length + g.length - 1);
  f.forEach((a, i) => a !== 0n && g.forEach((b, j) => (sum[i + j] += a * b)));
  spendProducts(f.length * g.length, sum[0] ?? 0n);
  return sum;
}

function nearestResidue(c: bigint, modulus: bigint): bigint {
  const rest = c % modulus;
  return 2n * abs(rest) <= modulus ? rest : rest + (rest < 0n ? modulus : -modulus);
}

/** Division by a monic g, with coefficients taken modulo a number if one is given. */
function divide(f: Polynomial, g: Polynomial, modulus?: bigint): [bigint[], bigint[]] {
  const reduce = (c: bigint): bigint => (modulus ? nearestResidue(c, modulus) : c);
  const rest = f.slice();
  const quotient: bigint[] = [];
  while (rest.length >= g.length) {
    const c = reduce(rest.pop()!);
    for (let i = 0; i < g.length - 1; i++) rest[rest.length - g.length + 1 + i] -= c * g[i];
    quotient.push(c);
    spendProducts(g.length, c);
  }
  return [quotient.reverse(), rest.map(reduce)];
}

/** Hensel's lemma: a monic factor of f modulo p becomes one modulo p^(2^steps). */
function lift(f: Polynomial, factor: Residues, p: number, steps: number): Polynomial {
  let modulus = BigInt(p);
  let g = factor.map(BigInt);
  const cofactor = residuesOf(divide(f, g, modulus)[0], p);
  let inverse = commonDivisor(cofactor, factor, p)[1].map(BigInt);
  const times = (u: Polynomial, v: Polynomial): bigint[] =>
    divide(polynomialProduct(u, v), g, modulus)[1];
  for (let step = 0; step < steps; step++) {
    modulus *= modulus;
    const correction = times(divide(f, g, modulus)[1], inverse);
    g = g.map((c, i) => c + (correction[i] ?? 0n));
    const nearOne = times(divide(f, g, modulus)[0], inverse);
    const twoLess = nearOne.map((c, i) => (i === 0 ? 2n : 0n) - c);
    inverse = times(inverse, twoLess);
  }
  return g;
}

function* subsets(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) return yield [];
  for (let i = from; i + size <= count; i++) {
    for (const rest of subsets(count, size - 1, i + 1)) yield [i, ...rest];
  }
}

function recombine(f: Polynomial, lifted: Polynomial[], modulus: bigint): Polynomial[] {
  const factors: Polynomial[] = [];
  let tried = 0;
  for (let size = 1; 2 * size <= lifted.length; size++) {
    for (const set of subsets(lifted.length, size)) {
      if (++tried > MOST_SETS) refuseFactoring(f);
      // The constant term of a factor divides that of the whole, which rules out most sets.
      const constant = set.reduce((c, i) => nearestResidue(c * lifted[i][0], modulus), 1n);
      spendProducts(2 * size, modulus);
      if (f[0] !== 0n && (constant === 0n || f[0] % constant !== 0n)) continue;
      const candidate = set.reduce(
        (g, i) => polynomialProduct(g, lifted[i]).map((c) => nearestResidue(c, modulus)),
        [1n],
      );
      const [quotient, remainder] = divide(f, candidate);
      if (!allZero(remainder)) continue;
      factors.push(candidate);
      f = quotient;
      lifted = lifted.filter((_, i) => !set.includes(i));
      size--;
      break;
    }
  }
  return [...factors, f];
}

/** The irreducible factors of a monic integer polynomial; undefined if a factor is repeated. */
export function factorise(f: Polynomial): Polynomial[] | undefined {
  const degree = f.length - 1;
  // Bit d is set while a factor of degree d agrees with every prime so far.
  let possible = -1n;
  let best: { p: number; count: number; split: () => Residues[] } | undefined;
  let [tried, used] = [0, 0];
  for (const p of oddPrimes()) {
    // Roots that differ must still differ modulo p, for which small primes have no room.
    if (p < degree * degree) continue;
    if (tried++ === PRIMES_TRIED || used === PRIMES_USED) break;
    const residues = residuesOf(f, p);
    if (!isSquarefree(residues, p)) continue;
    used++;
    const groups = factorsByDegree(residues, p);
    const degrees = groups.flatMap((group) =>
      new Array<bigint>((group.product.length - 1) / group.degree).fill(BigInt(group.degree)),
    );
    possible &= degrees.reduce((sums, d) => sums | (sums << d), 1n);
    if (possible === (1n << BigInt(degree)) + 1n) return [f];
    if (best && best.count <= degrees.length) continue;
    best = { p, count: degrees.length, split: () => groups.flatMap((g) => splitFactors(g, p)) };
  }
  if (!best) return undefined;
  const { p, split } = best;
  // Mignotte's bound on the coefficients of a factor.
  const bits = degree + log2(f.reduce((sum, c) => sum + abs(c), 0n)) + 2;
  if (bits * degree * degree > MOST_LIFTING) refuseFactoring(f);
  const steps = Math.max(0, Math.ceil(Math.log2(bits / Math.log2(p))));
  const lifted = split().map((factor) => lift(f, factor, p, steps));
  return recombine(f, lifted, BigInt(p) ** (1n << BigInt(steps)));
}
