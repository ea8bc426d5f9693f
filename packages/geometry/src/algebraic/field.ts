import { PortalgonError } from "../errors.js";
import { log2, shift, toDouble } from "../integer.js";
import { spendProducts } from "../monitor.js";

/** The highest degree of a field over the rationals. A product costs the square of it. */
export const MAX_DEGREE = 128;

/** The most digits in the highest of the powers that an inverse or a minimal polynomial takes. */
const MAX_POWER_DIGITS = 1_600_000;

/** A real algebraic integer, `factor` times what `text` says. */
export interface Generator {
  /** Equal only for equal numbers. */
  readonly key: string;
  /** In the grammar of files, such as "a", "cos(pi/7)" or "sqrt(2)". */
  readonly text: string;
  readonly factor: bigint;
  /** The number in units of 2^−bits, within two units. */
  approximate(bits: number): bigint;
}

/** The number that a file names, 2·cos(π/n), or the square root of a number of the field below. */
export type Atom = Generator &
  (
    | { readonly kind: "named"; readonly polynomial: readonly bigint[] }
    | { readonly kind: "cosine"; readonly polynomial: readonly bigint[]; readonly n: number }
    | { readonly kind: "root"; readonly radicand: readonly bigint[] }
  );

/** One step of a tower of fields: the field below, and a generator g = scale · atom of degree m. */
export interface Extension {
  readonly below: NumberField;
  readonly atom: Atom;
  readonly scale: bigint;
  /** gᵐ + Σ modulus[k] · gᵏ = 0, each coefficient being a number of the field below. */
  readonly modulus: readonly (readonly bigint[])[];
}

/**
 * A real number field, built from the rationals by a tower of extensions. Its basis is that of the
 * field below times 1, then times g, times g² and so on. Every generator is an algebraic integer,
 * so products of integer coefficients are integers.
 */
export interface NumberField {
  readonly degree: number;
  /** Fields with equal keys have the same basis. */
  readonly key: string;
  /** Absent for the rationals. */
  readonly top?: Extension;
  /** The basis as far as it has been asked for, by precision. */
  readonly approximations: Map<number, readonly bigint[]>;
  doubles?: readonly number[];
  traces?: readonly bigint[];
}

export const RATIONALS: NumberField = {
  degree: 1,
  key: "",
  approximations: /* @__PURE__ */ new Map(),
};

export function checkDegree(degree: number): void {
  if (degree <= MAX_DEGREE) return;
  const cause = `the numbers need a field of degree past the limit of ${MAX_DEGREE}`;
  throw new PortalgonError("limit", cause);
}

export function extendedBy(top: Extension): NumberField {
  const degree = top.below.degree * top.modulus.length;
  checkDegree(degree);
  return { degree, key: `${top.below.key}${top.atom.key};`, top, approximations: new Map() };
}

/** The steps from the rationals up to the field. */
export function towerOf(field: NumberField): Extension[] {
  return field.top ? [...towerOf(field.top.below), field.top] : [];
}

export function zeros(count: number): bigint[] {
  const list: bigint[] = [];
  while (list.length < count) list.push(0n);
  return list;
}

export function allZero(list: readonly bigint[]): boolean {
  for (const c of list) if (c !== 0n) return false;
  return true;
}

/** The coefficients of 1, g, g², … as numbers of the field below. */
export function blocksOf(list: readonly bigint[], size: number): bigint[][] {
  return Array.from({ length: list.length / size }, (_, k) => list.slice(k * size, (k + 1) * size));
}

/** The product in a field that is one step above the rationals, where most of the time goes. */
function simpleProduct(
  { modulus }: Extension,
  a: readonly bigint[],
  b: readonly bigint[],
): bigint[] {
  const m = modulus.length;
  const sum = zeros(2 * m - 1);
  for (let i = 0; i < m; i++) {
    if (a[i] === 0n) continue;
    for (let j = 0; j < m; j++) if (b[j] !== 0n) sum[i + j] += a[i] * b[j];
    spendProducts(2 * m, sum[i]);
  }
  while (sum.length > m) {
    const high = sum.pop()!;
    if (high === 0n) continue;
    const first = sum.length - m;
    for (let k = 0; k < m; k++) if (modulus[k][0] !== 0n) sum[first + k] -= high * modulus[k][0];
  }
  return sum;
}

/** The product of two numbers with integer coefficients. */
export function product(field: NumberField, a: readonly bigint[], b: readonly bigint[]): bigint[] {
  if (!field.top) return [a[0] * b[0]];
  const { below, modulus } = field.top;
  if (!below.top) return simpleProduct(field.top, a, b);
  const size = below.degree;
  const sum = zeros((2 * modulus.length - 1) * size);
  const accumulate = (power: number, u: readonly bigint[], v: readonly bigint[]): void => {
    if (allZero(u) || allZero(v)) return;
    product(below, u, v).forEach((c, i) => (sum[power * size + i] += c));
  };
  const right = blocksOf(b, size);
  blocksOf(a, size).forEach((u, i) => right.forEach((v, j) => accumulate(i + j, u, v)));
  while (sum.length > field.degree) {
    const high = sum.splice(-size).map((c) => -c);
    modulus.forEach((c, k) => accumulate((sum.length - field.degree) / size + k, high, c));
  }
  return sum;
}

/** An upper bound on log₂ of any number of the basis, and on every product that makes one. */
function logBasisSize(field: NumberField): number {
  let sum = 0;
  for (const { atom, scale, modulus } of towerOf(field)) {
    sum += modulus.length * (Math.max(0, log2(atom.approximate(0))) + 2 + log2(scale));
  }
  return Math.ceil(sum);
}

function computeBasis(field: NumberField, bits: number): bigint[] {
  if (!field.top) return [shift(1n, bits)];
  const { below, atom, scale, modulus } = field.top;
  // Each of at most MAX_DEGREE products adds a few units, which later factors magnify.
  const fine = bits + logBasisSize(field) + 16;
  const g = scale * atom.approximate(fine);
  const basis = computeBasis(below, fine);
  for (let i = 0; i < (modulus.length - 1) * below.degree; i++) {
    basis.push(shift(basis[i] * g, -fine));
    spendProducts(1, g);
  }
  return basis.map((value) => shift(value, bits - fine));
}

/** The least precision of at least `bits` at which bases are kept: there are four to an octave. */
export function keptPrecision(bits: number): number {
  const step = 2 ** Math.max(6, Math.floor(Math.log2(Math.max(bits, 1))) - 2);
  return Math.max(1, Math.ceil(bits / step)) * step;
}

/** The basis in units of 2^−bits, each number within two units. */
export function basisAt(field: NumberField, bits: number): readonly bigint[] {
  let basis = field.approximations.get(bits);
  if (!basis) field.approximations.set(bits, (basis = computeBasis(field, bits)));
  return basis;
}

/** The basis in doubles, each number within 2^−52 of its size plus 2^−120. */
export function basisInDoubles(field: NumberField): readonly number[] {
  return (field.doubles ??= basisAt(field, 128).map((value) => toDouble(value, -128)));
}

/** The trace down to the rationals of each number of the basis. */
function tracesOf(field: NumberField): readonly bigint[] {
  if (!field.top) return [1n];
  if (field.traces) return field.traces;
  const { below, modulus } = field.top;
  const [m, size] = [modulus.length, below.degree];
  const unit = (i: number, c: bigint): bigint[] => zeros(size).with(i, c);
  // The sums of the powers of the conjugates of g, by Newton's identities.
  const sums = [unit(0, BigInt(m))];
  for (let k = 1; k < m; k++) {
    const sum = modulus[m - k].map((c) => -BigInt(k) * c);
    for (let j = 1; j < k; j++) {
      product(below, modulus[m - j], sums[k - j]).forEach((c, i) => (sum[i] -= c));
    }
    sums.push(sum);
  }
  return (field.traces = sums.flatMap((sum) =>
    sum.map((_, i) => trace(below, product(below, sum, unit(i, 1n)))),
  ));
}

export function trace(field: NumberField, a: readonly bigint[]): bigint {
  return tracesOf(field).reduce((sum, t, i) => sum + t * a[i], 0n);
}

/** The powers 1, a, a², … up to the degree of the field. */
export function powersOf(field: NumberField, a: readonly bigint[]): bigint[][] {
  const powers = [zeros(field.degree).with(0, 1n)];
  for (let k = 1; k <= field.degree; k++) {
    powers.push(product(field, powers[k - 1], a));
    // Digits grow evenly, so the first powers tell how long the last would be.
    const digits = powers[k].reduce((most, c) => Math.max(most, log2(c)), 0) * Math.log10(2);
    if ((digits / k) * field.degree ** 2 <= MAX_POWER_DIGITS) continue;
    const cause = `the powers of a number of degree ${field.degree} are past the limit of ${MAX_POWER_DIGITS} digits`;
    throw new PortalgonError("limit", cause);
  }
  return powers;
}

/**
 * The monic polynomial of this degree, constant term first, whose roots are the conjugates of a
 * number, given its `powersOf`. It is the characteristic polynomial at the degree of the field, and
 * the minimal one at the degree of the number.
 */
export function polynomialOfConjugates(
  field: NumberField,
  powers: readonly (readonly bigint[])[],
  degree: number = field.degree,
): bigint[] {
  const repeats = BigInt(field.degree / degree);
  const sums = powers.slice(0, degree + 1).map((power) => trace(field, power) / repeats);
  const descending = [1n];
  for (let k = 1; k <= degree; k++) {
    descending.push(-descending.reduce((sum, c, j) => sum + c * sums[k - j], 0n) / BigInt(k));
  }
  return descending.reverse();
}
