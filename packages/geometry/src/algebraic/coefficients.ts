import { PortalgonError } from "../errors.js";
import { integral, longGcd } from "./element.js";
import { affordable } from "./expression.js";
import { polynomialOfConjugates, powersOf, trace } from "./field.js";
import { type Algebraic, algebraic, inOneField, overOneDenominator, rational } from "./number.js";

/** A number as (numerators[0] + numerators[1]·g + numerators[2]·g² + …) / denominator. */
export interface Coefficients {
  /** The number g, as an expression. */
  readonly generator: string;
  /** That of g, in coprime integers. The constant term is first, and the last is positive. */
  readonly minimalPolynomial: readonly bigint[];
  /** As many as the degree of g. */
  readonly numerators: readonly bigint[];
  /** Positive, and the least that will do. */
  readonly denominator: bigint;
}

/** Horner's partial sums, constant term first. The first is the polynomial's value at x. */
function horner(polynomial: readonly Algebraic[], x: Algebraic): Algebraic[] {
  let sum = rational(0n);
  return polynomial.toReversed().map((c) => (sum = sum.mul(x).add(c))).reverse(); // prettier-ignore
}

/**
 * By Euler's lemma: if h has the minimal polynomial f, and f(X) / (X − h) = Σ bₖXᵏ, then the
 * coefficient of hᵏ in x is the trace of x·bₖ / f′(h). Here h is g without its denominator.
 */
export function coefficientsOver(number: Algebraic, generator: Algebraic): Coefficients {
  const [x, g] = inOneField([number, generator]);
  const { field } = g;
  const h = algebraic(integral(field, g.coefficients));
  const powers = powersOf(field, g.coefficients);
  let [f, b]: [bigint[], Algebraic[]] = [[], []];
  for (let degree = 1; !b[0]?.isZero(); degree++) {
    if (field.degree % degree !== 0) continue;
    f = polynomialOfConjugates(field, powers, degree);
    b = horner(f.map((c) => rational(c)), h); // prettier-ignore
  }
  const quotient = b.slice(1);
  const y = x.div(affordable(horner(quotient, h)[0]));
  const repeats = BigInt(field.degree / quotient.length);
  const found = quotient.map((bk, k) => {
    const [term] = inOneField([y.mul(bk), g]);
    const top = trace(field, term.coefficients) * g.denominator ** BigInt(k);
    return rational(top, term.denominator * repeats);
  });
  const text = String(generator.toExact());
  if (!horner(found, g)[0].equals(x)) {
    throw new PortalgonError("argument", `it is not in the field that ${text} generates`);
  }
  const polynomial = f.map((c, k) => c * g.denominator ** BigInt(k));
  const content = polynomial.reduce(longGcd);
  const common = overOneDenominator(found);
  return {
    generator: text,
    minimalPolynomial: polynomial.map((c) => c / content),
    numerators: common.map(({ coefficients }) => coefficients[0]),
    denominator: common[0].denominator,
  };
}
