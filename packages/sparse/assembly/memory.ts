// `src/kernel/memory.ts` in WebAssembly. An array is an address, and its bounds are not checked.

export declare function checkEntries(entries: f64): void;
declare function outOfMemory(): void;

export type Int = i32;

@unmanaged
@final
class Block<T> {
  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }
}

export type Ints = Block<i32>;
export type Doubles = Block<f64>;

/** The first page holds the few objects of a task. Arrays follow it. */
const PAGE: u64 = 65536;
/** Addresses have 32 bits, and the end of an array must have one too. */
const MOST_PAGES: u64 = 65535;
let top = PAGE;

/** Frees everything. */
export function reset(): void {
  heap.reset();
  top = PAGE;
}

function reserve<T>(count: i32): Block<T> {
  const start = top;
  top += (<u64>count * sizeof<T>() + 63) & ~63;
  const pages = top / PAGE + 1;
  const held = <u64>memory.size();
  if (pages > held) {
    // Growing is slow, and spare pages cost nothing until they are written.
    const ample = pages + (pages < 1024 ? pages : 1024);
    const wanted = ample < MOST_PAGES ? ample : MOST_PAGES;
    if (pages > wanted || memory.grow(<i32>(wanted - held)) < 0) outOfMemory();
  }
  return changetype<Block<T>>(<usize>start);
}

export function ints(count: Int): Ints {
  return reserve<i32>(count);
}

export function doubles(count: Int): Doubles {
  return reserve<f64>(count);
}

function filled(count: Int, byte: u8): Ints {
  const block = ints(count);
  memory.fill(changetype<usize>(block), byte, (<usize>count) << 2);
  return block;
}

export function zeros(count: Int): Ints {
  return filled(count, 0);
}

export function minusOnes(count: Int): Ints {
  return filled(count, 255);
}

export function copy(from: Ints, to: Ints, count: Int): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), (<usize>count) << 2);
}

// @inline
export function min(a: Int, b: Int): Int {
  return select<Int>(a, b, a < b);
}

// @inline
export function truncate(x: number): Int {
  return <Int>x;
}

// @inline
export function oneIf(condition: boolean): Int {
  return <Int>condition;
}
