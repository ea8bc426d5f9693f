// The files of this folder run as they are, and are also compiled to WebAssembly by AssemblyScript.
// So they keep to what both languages have: no closures, `Int` for each whole number, and only the
// arrays below, which have no length and no methods. `assembly/memory.ts` stands in for this file.

export { checkEntries } from "../limits.js";

export type Int = number;
export type Ints = { [index: Int]: Int };
export type Doubles = { [index: Int]: number };

export function zeros(count: Int): Ints {
  return new Int32Array(count);
}

export function minusOnes(count: Int): Ints {
  return new Int32Array(count).fill(-1);
}

/** Room for whole numbers, each of which must be written before it is read. */
export function ints(count: Int): Ints {
  return new Int32Array(count);
}

/** The same for doubles. */
export function doubles(count: Int): Doubles {
  return new Float64Array(count);
}

export function copy(from: Ints, to: Ints, count: Int): void {
  (to as Int32Array).set((from as Int32Array).subarray(0, count));
}

export function min(a: Int, b: Int): Int {
  return Math.min(a, b);
}

export function truncate(x: number): Int {
  return x | 0;
}

/** For counting without a branch, which would be mispredicted. */
export function oneIf(condition: boolean): Int {
  return +condition;
}
