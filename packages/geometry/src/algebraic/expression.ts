import { PortalgonError } from "../errors.js";
import { asWritten, MAX_DIGITS, parseExact, type Place, quote } from "../exact/parse.js";
import { type Algebraic, checkDigits, cosPi, rational, sinPi } from "./number.js";
import { explained, interpret, type Meaning, type Operator } from "./syntax.js";

/** The most digits that the products, quotients, powers and roots of one expression may make. */
const MAX_WORK = 10 * MAX_DIGITS;
/** How far a bound on the digits of a quotient or root may pass the limit before the work is refused. */
const OVERESTIMATE = 16;

const PLAIN =
  /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*(\/\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*)?$/i;

/** One real algebraic number, by a name that expressions may use. */
export interface FieldDefinition {
  /** Letters, digits and `_`, such as `"a"`. */
  readonly name: string;
  /** Its minimal polynomial, in that name and with rational coefficients: `"a^3 + a^2 + a - 1"`. */
  readonly polynomial: string;
  /** A number at least twice as near to it as to any other real root, such as `"0.5437"`. */
  readonly near: number | bigint | string;
}

/** The number that a file names. */
export interface NamedNumber {
  readonly definition: FieldDefinition;
  readonly value: Algebraic;
}

/** Whether a value is text other than a decimal or a fraction. */
export function isExpression(value: unknown): value is string {
  return typeof value === "string" && !PLAIN.test(value);
}

/** A number, or that multiple of π, which only an angle may be. */
interface Value {
  readonly number: Algebraic;
  readonly timesPi?: boolean;
}

function refuse(cause: string): never {
  throw new PortalgonError("number", cause);
}

function withoutPi({ number, timesPi }: Value): Algebraic {
  if (!timesPi || number.isZero()) return number;
  return refuse("pi may stand only in an angle, as in cos(2*pi/7)");
}

/** Inverses and roots go through all the conjugates, each of which adds its digits to every term. */
export function affordable(a: Algebraic): Algebraic {
  const simple = a.simplified();
  checkDigits((simple.digits() * simple.field.degree) / OVERESTIMATE);
  return simple;
}

export function wholePower(base: Algebraic, exponent: Algebraic): Algebraic {
  const power = exponent.toInteger() ?? refuse("a power must be whole; write sqrt(…) for a root");
  return (power < 0n ? affordable(base) : base).pow(power);
}

function call(name: string, argument: Value): Algebraic {
  if (name === "sqrt") return affordable(withoutPi(argument)).sqrt();
  const angle = argument.number.simplified();
  if (!angle.isRational() || !(argument.timesPi || angle.isZero())) {
    refuse(`${name} takes only a rational multiple of pi, such as 2*pi/7`);
  }
  const [k, n] = [angle.coefficients[0], angle.denominator];
  if (name !== "tan") return name === "cos" ? cosPi(k, n) : sinPi(k, n);
  // By the double angle, whose field is often of half the degree.
  const below = cosPi(2n * k, n).add(rational(1n));
  return sinPi(2n * k, n).div(below);
}

function combine(operator: Operator, left: Value, right: Value): Value {
  const [a, b] = [left.number, right.number];
  if (operator === "+" || operator === "-") {
    const timesPi = (left.timesPi || a.isZero()) && (right.timesPi || b.isZero());
    if (!timesPi) [left, right].forEach(withoutPi);
    return { number: operator === "+" ? a.add(b) : a.sub(b), timesPi };
  }
  if (operator === "*") {
    const number = a.mul(left.timesPi ? withoutPi(right) : b);
    return { number, timesPi: left.timesPi || right.timesPi };
  }
  if (operator === "/") return { ...left, number: a.div(affordable(withoutPi(right))) };
  return { number: wholePower(withoutPi(left), withoutPi(right)) };
}

function plain(value: unknown, place: Place): Algebraic {
  const { numerator, denominator } = parseExact(value, place);
  return rational(numerator, denominator);
}

function asNumbers(named?: NamedNumber): Meaning<Value> {
  let work = 0;
  const checked = (value: Value, isCostly: boolean): Value => {
    const digits = value.number.digits();
    checkDigits(digits);
    if (!isCostly || (work += digits) <= MAX_WORK) return value;
    throw new PortalgonError("limit", `its steps are past the limit of ${MAX_WORK} digits in all`);
  };
  return {
    decimal: (text) => checked({ number: plain(text, "") }, true),
    name(name) {
      if (name === "pi") return { number: rational(1n), timesPi: true };
      if (name === named?.definition.name) return { number: named.value };
      const known = named
        ? `the "field" names only ${named.definition.name}`
        : 'no "field" names it';
      return refuse(`the name ${quote(name)} is unknown, and ${known}`);
    },
    call: (name, argument) => checked({ number: call(name, argument) }, true),
    negate: (value) => ({ ...value, number: value.number.neg() }),
    combine(operator, left, right) {
      const isCheapSum = "+-".includes(operator) && right.number.denominator < 2n ** 64n;
      return checked(combine(operator, left, right), !isCheapSum);
    },
  };
}

/** The value of a number or an expression, which may use the number that its file names. */
export function readNumber(given: unknown, place: Place, named?: NamedNumber): Algebraic {
  const value = asWritten(given);
  // A comma between digits has a hint of its own.
  if (!isExpression(value) || /^[\s\d.+-]*\d,\d/.test(value)) return plain(value, place);
  return explained(`${quote(value)} cannot be read as a number: `, place, () =>
    withoutPi(interpret(value, asNumbers(named))).simplified(),
  );
}
