import { type Coefficients, coefficientsOver } from "./algebraic/coefficients.js";
import {
  affordable,
  type FieldDefinition,
  type NamedNumber,
  readNumber,
  wholePower,
} from "./algebraic/expression.js";
import { namedAmong, readField } from "./algebraic/named.js";
import { type Algebraic, checkDigits, rational } from "./algebraic/number.js";
import { explained } from "./algebraic/syntax.js";
import { PortalgonError } from "./errors.js";
import { EXACT_NUMBER, MAX_DIGITS, quote } from "./exact/parse.js";
import { abs } from "./integer.js";

/** A number as a file holds it, or one that has been read. */
export type ExactOperand = number | bigint | string | ExactNumber;

/** A real algebraic number. It never changes, and none of its comparisons rounds. */
export interface ExactNumber {
  /** The named number that its text may use. */
  readonly field?: FieldDefinition;
  add(other: ExactOperand): ExactNumber;
  sub(other: ExactOperand): ExactNumber;
  mul(other: ExactOperand): ExactNumber;
  div(other: ExactOperand): ExactNumber;
  /** A whole power of either sign. */
  pow(exponent: ExactOperand): ExactNumber;
  sqrt(): ExactNumber;
  /** −1, 0 or 1, as this number is less than the other, equal to it or greater. */
  compare(other: ExactOperand): number;
  floor(): bigint;
  isRational(): boolean;
  /**
   * This number over the powers of a generator, in whose field it must lie. By default that is the one
   * name, root or cosine in its text; if there are several, the number itself; and if none, the name of
   * its `field`, or 1.
   */
  coefficients(generator?: ExactOperand): Coefficients;
  /** As a double, which past their range is 0 or infinite. */
  toNumber(): number;
  /** The nearest decimal with this many places. */
  toFixed(places: number): string;
  /** As an expression for a file or a flag. */
  toString(): string;
  toJSON(): string;
}

export interface ExactNumberOptions {
  /** The number that expressions may use by name: the `field` of a portalgon. */
  readonly field?: FieldDefinition;
  /** What a refusal calls the number, such as the name of a flag. */
  readonly place?: string;
}

class Wrapped implements ExactNumber {
  constructor(
    private readonly value: Algebraic,
    private readonly place: string,
    private readonly named?: NamedNumber,
  ) {
    // As a computed member, this mark would keep the class and all number fields in every bundle.
    Object.defineProperty(this, EXACT_NUMBER, { value: true });
  }

  static read(operand: ExactOperand, place: string, given?: NamedNumber): Wrapped {
    const named = namedAmong([operand], place, given);
    const value = operand instanceof Wrapped ? operand.value : readNumber(operand, place, named);
    return new Wrapped(value, place, named);
  }

  get field(): FieldDefinition | undefined {
    return this.named?.definition;
  }

  private with(other: ExactOperand, operation: (a: Algebraic, b: Algebraic) => Algebraic): Wrapped {
    const { value, place, named } = Wrapped.read(other, this.place, this.named);
    const result = explained("", place, () => operation(this.value, value).simplified());
    checkDigits(result.digits(), place);
    return new Wrapped(result, place, named);
  }

  add(other: ExactOperand): ExactNumber {
    return this.with(other, (a, b) => a.add(b));
  }

  sub(other: ExactOperand): ExactNumber {
    return this.with(other, (a, b) => a.sub(b));
  }

  mul(other: ExactOperand): ExactNumber {
    return this.with(other, (a, b) => a.mul(b));
  }

  div(other: ExactOperand): ExactNumber {
    return this.with(other, (a, b) => a.div(affordable(b)));
  }

  pow(exponent: ExactOperand): ExactNumber {
    return this.with(exponent, wholePower);
  }

  sqrt(): ExactNumber {
    return this.with(0, (a) => affordable(a).sqrt());
  }

  compare(other: ExactOperand): number {
    const { value } = Wrapped.read(other, this.place, this.named);
    return explained("", this.place, () => this.value.compare(value));
  }

  floor(): bigint {
    return this.value.floor();
  }

  isRational(): boolean {
    return this.value.isRational();
  }

  coefficients(generator?: ExactOperand): Coefficients {
    const { top } = this.value.simplified().field;
    generator ??= !top ? (this.field?.name ?? 1) : top.below.top ? this : top.atom.text;
    const { value } = Wrapped.read(generator, this.place, this.named);
    return explained("", this.place, () => coefficientsOver(this.value, value));
  }

  toNumber(): number {
    return this.value.toNumber();
  }

  toFixed(places: number): string {
    if (!Number.isInteger(places) || places < 0 || places > MAX_DIGITS) {
      const cause = `expected a whole number from 0 to ${MAX_DIGITS}, found ${quote(places)}`;
      throw new PortalgonError("argument", cause, "places");
    }
    const units = this.value.mul(rational(10n ** BigInt(places)));
    const nearest = units.add(rational(1n, 2n)).floor();
    const digits = String(abs(nearest)).padStart(places + 1, "0");
    const whole = (nearest < 0n ? "-" : "") + digits.slice(0, digits.length - places);
    return places === 0 ? whole : `${whole}.${digits.slice(-places)}`;
  }

  toString(): string {
    return String(this.value.toExact());
  }

  toJSON(): string {
    return this.toString();
  }
}

/**
 * Reads a decimal, a fraction or an expression such as `"(1 + sqrt(5))/2"`, as files and flags do.
 * The text is parsed, and never run as code.
 *
 * @example
 * import { exactNumber } from "portalgon";
 *
 * console.log(String(exactNumber("1 + sqrt(2)").pow(2))); // 3 + 2*sqrt(2)
 */
export function exactNumber(value: ExactOperand, options: ExactNumberOptions = {}): ExactNumber {
  return Wrapped.read(value, options.place ?? "number", readField(options.field));
}
