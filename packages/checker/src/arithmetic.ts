/**
 * Intervals with rigorous bounds: each operation returns an interval that holds its result for all
 * numbers in its arguments.
 */
export interface Arithmetic<T> {
  /** About how many bits a number of size 1 has. */
  readonly bits: number;
  /** (mantissa ± error) · 2^exponent. */
  dyadic(mantissa: bigint, exponent: number, error?: bigint): T;
  /** x · 2^exponent, for a finite x. */
  double(x: number, exponent: number): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  half(a: T): T;
  /** Throws `IN_DOUBT` unless b is shown to be positive. */
  div(a: T, b: T): T;
  /** Throws `IN_DOUBT` unless a is shown to be positive. */
  sqrt(a: T): T;
  /** True or false only if that holds for the whole interval. */
  isPositive(a: T): boolean | undefined;
  /** Of a positive interval. */
  enclose(a: T): Enclosure;
  table(size: number): Table<T>;
}

export interface Table<T> {
  get(index: number): T;
  set(index: number, value: T): void;
}

/** From low · 2^exponent to high · 2^exponent, so that it may lie beyond the range of doubles. */
export interface Enclosure {
  readonly low: number;
  readonly high: number;
  readonly exponent: number;
}

/** Thrown when the intervals are too wide to decide. There is one, since a stack trace costs time. */
export const IN_DOUBT: Error = new Error("the intervals are too wide to decide");

/** Whether a number is positive. Throws `IN_DOUBT` if its interval does not say. */
export function decide<T>(n: Arithmetic<T>, a: T): boolean {
  const isPositive = n.isPositive(a);
  if (isPositive === undefined) throw IN_DOUBT;
  return isPositive;
}
