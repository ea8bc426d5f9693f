import { spend } from "../monitor.js";

// Polynomials modulo a small odd prime, as lists of residues with the constant term first and no
// leading zero. The primes are so small that doubles hold every sum of products exactly.

export type Residues = readonly number[];

function trimmed(f: number[]): number[] {
  while (f.at(-1) === 0) f.pop();
  return f;
}

export function residuesOf(f: readonly bigint[], p: number): Residues {
  return trimmed(f.map((c) => (Number(c % BigInt(p)) + p) % p));
}

function inverseOf(a: number, p: number): number {
  let result = 1;
  for (let e = p - 2, base = a; e > 0; e >>= 1, base = (base * base) % p) {
    if (e & 1) result = (result * base) % p;
  }
  return result;
}

function difference(f: Residues, g: Residues, p: number): Residues {
  const length = Math.max(f.length, g.length);
  return trimmed(Array.from({ length }, (_, i) => ((f[i] ?? 0) - (g[i] ?? 0) + p) % p));
}

function multiply(f: Residues, g: Residues, p: number): Residues {
  // Products of doubles are about ten times as quick as those of BigInts.
  spend((f.length * g.length) / 10);
  const sum = new Array<number>(f.length + g.length).fill(0);
  for (let i = 0; i < f.length; i++) for (let j = 0; j < g.length; j++) sum[i + j] += f[i] * g[j];
  return trimmed(sum.map((c) => c % p));
}

function divide(f: Residues, g: Residues, p: number): [quotient: Residues, remainder: Residues] {
  const rest = f.slice();
  const quotient: number[] = [];
  const inverse = inverseOf(g.at(-1)!, p);
  while (rest.length >= g.length) {
    const c = ((rest.pop()! % p) * inverse) % p;
    const first = rest.length - g.length + 1;
    for (let i = 0; i < g.length - 1; i++) rest[first + i] += (p - c) * g[i];
    quotient.push(c);
  }
  return [quotient.reverse(), trimmed(rest.map((c) => c % p))];
}

/** The monic greatest common divisor, and the u for which u·f is that divisor modulo g. */
export function commonDivisor(f: Residues, g: Residues, p: number): [Residues, Residues] {
  let [u, v]: Residues[] = [[1], []];
  while (g.length > 0) {
    const [quotient, remainder] = divide(f, g, p);
    [f, g, u, v] = [g, remainder, v, difference(u, multiply(quotient, v, p), p)];
  }
  const unit = [inverseOf(f.at(-1)!, p)];
  return [multiply(f, unit, p), multiply(u, unit, p)];
}

function powerModulo(f: Residues, exponent: bigint, modulus: Residues, p: number): Residues {
  let result: Residues = [1];
  for (const bit of exponent.toString(2)) {
    result = divide(multiply(result, result, p), modulus, p)[1];
    if (bit === "1") result = divide(multiply(result, f, p), modulus, p)[1];
  }
  return result;
}

export function isSquarefree(f: Residues, p: number): boolean {
  const derivative = trimmed(f.slice(1).map((c, i) => (c * (i + 1)) % p));
  return commonDivisor(f, derivative, p)[0].length === 1;
}

/** The product of all the irreducible factors that have one degree. */
export interface EqualDegrees {
  readonly degree: number;
  readonly product: Residues;
}

/** Sorts the factors of a monic squarefree f: those of degree d divide x^(p^d) − x. */
export function factorsByDegree(f: Residues, p: number): EqualDegrees[] {
  const found: EqualDegrees[] = [];
  let power: Residues = [0, 1];
  for (let degree = 1; 2 * degree < f.length; degree++) {
    power = powerModulo(power, BigInt(p), f, p);
    const [product] = commonDivisor(difference(power, [0, 1], p), f, p);
    if (product.length === 1) continue;
    found.push({ degree, product });
    f = divide(f, product, p)[0];
  }
  return f.length > 1 ? [...found, { degree: f.length - 1, product: f }] : found;
}

/** The irreducible factors, by the method of Cantor and Zassenhaus. */
export function splitFactors({ degree, product }: EqualDegrees, p: number): Residues[] {
  const half = (BigInt(p) ** BigInt(degree) - 1n) / 2n;
  const [waiting, factors]: Residues[][] = [[product], []];
  let seed = 1;
  for (let f = waiting.pop(); f; f = waiting.pop()) {
    if (f.length === degree + 1) {
      factors.push(f);
      continue;
    }
    const random = trimmed(f.slice(1).map(() => (seed = (seed * 48271) % 2147483647) % p));
    const [part] = commonDivisor(difference(powerModulo(random, half, f, p), [1], p), f, p);
    waiting.push(...[part, divide(f, part, p)[0]].filter((g) => g.length > 1));
  }
  return factors;
}
