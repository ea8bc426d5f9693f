import { PortalgonError } from "../errors.js";
import { isExactNumber, quote } from "../exact/parse.js";
import { abs, log2 } from "../integer.js";
import { adjoin } from "./adjoin.js";
import { remembered } from "./cache.js";
import { longGcd } from "./element.js";
import { type FieldDefinition, type NamedNumber, readNumber } from "./expression.js";
import { factorise, polynomialProduct } from "./factor.js";
import { checkDegree, RATIONALS } from "./field.js";
import { type Algebraic, algebraic, rational } from "./number.js";
import { isolateRoots, rootRefiner } from "./real-root.js";
import { explained, FUNCTIONS, interpret, type Meaning, NAME } from "./syntax.js";

/** The most digits in a coefficient of the polynomial, and before the point of `near`. */
const MAX_COEFFICIENT_DIGITS = 100;
/** Roots that agree to so many bits are not told apart. */
const MOST_BITS = 400;

/** Integer coefficients, the constant term first, over a denominator. */
interface Polynomial {
  readonly top: readonly bigint[];
  readonly bottom: bigint;
}

const definitions = /* @__PURE__ */ new Map<string, NamedNumber>();

function refuse(cause: string): never {
  throw new PortalgonError("number", cause);
}

function checkSize(n: bigint): void {
  if (log2(n) * Math.log10(2) <= MAX_COEFFICIENT_DIGITS) return;
  throw new PortalgonError(
    "limit",
    `a number is past the limit of ${MAX_COEFFICIENT_DIGITS} digits`,
  );
}

function polynomialOf(top: readonly bigint[], bottom: bigint): Polynomial {
  const length = Math.max(1, top.findLastIndex((c) => c !== 0n) + 1);
  checkDegree(length - 1);
  const common = top.reduce(longGcd, bottom);
  const reduced = { top: top.slice(0, length).map((c) => c / common), bottom: bottom / common };
  [...reduced.top, reduced.bottom].forEach(checkSize);
  return reduced;
}

function asPolynomials(variable: string): Meaning<Polynomial> {
  const times = (f: Polynomial, g: Polynomial): Polynomial =>
    polynomialOf(polynomialProduct(f.top, g.top), f.bottom * g.bottom);
  return {
    decimal(text) {
      const { coefficients, denominator } = readNumber(text, "");
      return polynomialOf(coefficients, denominator);
    },
    name: (name) =>
      name === variable
        ? { top: [0n, 1n], bottom: 1n }
        : refuse(`its variable must be ${variable}, and ${quote(name)} is not`),
    call: (name) => refuse(`its coefficients must be rational, so it cannot use ${name}`),
    negate: (f) => ({ ...f, bottom: -f.bottom }),
    combine(operator, f, g) {
      if (operator === "*") return times(f, g);
      if (operator === "+" || operator === "-") {
        const factor = operator === "+" ? f.bottom : -f.bottom;
        const top = Array.from(
          { length: Math.max(f.top.length, g.top.length) },
          (_, k) => (f.top[k] ?? 0n) * g.bottom + (g.top[k] ?? 0n) * factor,
        );
        return polynomialOf(top, f.bottom * g.bottom);
      }
      const [c] = g.top;
      if (g.top.length > 1) refuse(`${variable} cannot follow "${operator}"`);
      if (operator === "/") {
        return c === 0n ? refuse("it divides by zero") : times(f, { top: [g.bottom], bottom: c });
      }
      if (abs(g.bottom) !== 1n || c * g.bottom < 0n)
        refuse("a power must be whole, and not negative");
      let result: Polynomial = { top: [1n], bottom: 1n };
      for (const bit of abs(c).toString(2)) {
        result = times(result, bit === "1" ? times(result, f) : result);
      }
      return result;
    },
  };
}

/** The polynomial with coprime integer coefficients, and the monic one for `leading` times its roots. */
function readPolynomial(name: string, text: string): { monic: bigint[]; leading: bigint } {
  const { top } = interpret(text, asPolynomials(name));
  const degree = top.length - 1;
  if (degree === 0) refuse("it is constant");
  const content = top.reduce(longGcd) * (top[degree] < 0n ? -1n : 1n);
  const leading = top[degree] / content;
  const monic = top.map((c, k) => ((c / content) * leading ** BigInt(degree - k)) / leading);
  monic.forEach((c) =>
    checkSize(c >> BigInt(Math.ceil(9 * MAX_COEFFICIENT_DIGITS * Math.log2(10)))),
  );
  const factors = degree === 1 ? [monic] : factorise(monic);
  if (factors?.length === 1) return { monic, leading };
  const degrees = factors?.map((f) => f.length - 1).join(", ");
  const how = factors ? `factors of degrees ${degrees}` : "a repeated factor";
  return refuse(`it is reducible, with ${how}; give the factor that has the root`);
}

/** The root of a monic polynomial that `near` means, and its place among the real roots. */
function chooseRoot(
  monic: readonly bigint[],
  leading: bigint,
  near: Algebraic,
): { approximate: (bits: number) => bigint; index: number } {
  // Every root is below twice the largest of |cₖ|^(1/(n − k)).
  const sizes = monic.slice(0, -1).map((c, k) => log2(c) / (monic.length - 1 - k));
  const bits = -Math.ceil(Math.max(...sizes)) - 2;
  const halves = [-1n, 0n].map((low) => ({ low, bits }));
  const intervals = isolateRoots(monic, halves, MOST_BITS);
  if (!intervals) throw new PortalgonError("limit", "the roots are too close to be told apart");
  if (intervals.length === 0) refuse("the polynomial has no real root");
  checkSize(near.floor());
  const fine = Math.max(...intervals.map((interval) => interval.bits)) + 64;
  const target = near.mul(rational(leading)).onGrid(-fine);
  const [nearest, second] = intervals
    .reverse()
    .map((interval, index) => {
      const approximate = rootRefiner(monic, interval);
      return { approximate, index, distance: abs(approximate(fine) - target) };
    })
    .sort((a, b) => Number(a.distance - b.distance));
  const shown = (root: typeof nearest): string =>
    rational(root.approximate(fine), leading << BigInt(fine))
      .toNumber()
      .toPrecision(8);
  if (second && 2n * nearest.distance >= second.distance) {
    refuse(`it is ambiguous between the roots ${shown(nearest)} and ${shown(second)}`);
  }
  if (2n * nearest.distance > (leading << BigInt(fine)) + abs(target)) {
    refuse(`the nearest real root is ${shown(nearest)}`);
  }
  return nearest;
}

function define(definition: FieldDefinition): NamedNumber {
  const { name, polynomial, near } = definition;
  const { monic, leading } = explained(
    `${quote(polynomial)} is not a minimal polynomial: `,
    '"field", "polynomial"',
    () => readPolynomial(name, polynomial),
  );
  const target = readNumber(near, '"field", "near"');
  if (monic.length === 2) return { definition, value: rational(-monic[0], leading) };
  const { approximate, index } = explained(
    `${quote(near)} picks no root: `,
    '"field", "near"',
    () => chooseRoot(monic, leading, target),
  );
  const key = `${name}=root ${index} of ${monic} over ${leading}`;
  const atom = { key, text: name, factor: leading, polynomial: monic, approximate };
  const multiple = algebraic(adjoin(RATIONALS, { kind: "named", ...atom }));
  return { definition, value: multiple.mul(rational(1n, leading)) };
}

/** Checks the `field` of a file, typed or not, and gives its number. */
export function readField(definition: FieldDefinition | undefined): NamedNumber | undefined {
  if (definition === undefined) return undefined;
  const { name, polynomial, near } = definition ?? {};
  if (typeof name !== "string" || typeof polynomial !== "string" || near === undefined) {
    const example = '{"name": "a", "polynomial": "a^2 - 2", "near": "1.41"}';
    throw new PortalgonError("syntax", `expected all the keys of ${example}`, '"field"');
  }
  if (!NAME.test(name) || name.length > 40 || name === "pi" || FUNCTIONS.includes(name)) {
    const cause = `expected a word of up to 40 letters and digits, other than pi, ${FUNCTIONS.join(", ")}; found ${quote(name)}`;
    throw new PortalgonError("syntax", cause, '"field", "name"');
  }
  const key = `${name} ${typeof near} ${typeof near === "object" ? "" : String(near)}|${polynomial}`;
  return remembered(definitions, key, () => define(Object.freeze({ name, polynomial, near })));
}

/** The one named number that these values may use: `named`, or that of an `ExactNumber` among them. */
export function namedAmong(
  values: readonly unknown[],
  place: string,
  named?: NamedNumber,
): NamedNumber | undefined {
  for (const value of values.filter(isExactNumber)) {
    const own = readField((value as { field?: FieldDefinition }).field);
    named ??= own;
    if (!own || own === named) continue;
    if (own.definition.name === named!.definition.name && own.value.equals(named!.value)) continue;
    throw new PortalgonError("argument", "two named numbers cannot be used together", place);
  }
  return named;
}
