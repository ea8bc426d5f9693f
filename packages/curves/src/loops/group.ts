// Words in the generators of a fundamental group. A letter is a whole number other than 0, and its
// negative is its inverse.

export type Word = readonly number[];

export const EMPTY: Word = [];

export function inverse(word: Word): Word {
  return word.length === 0 ? EMPTY : word.map((letter) => -letter).reverse();
}

/** The product, in which no letter stands beside its inverse. It shares a factor if it can. */
export function product(a: Word, b: Word): Word {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  let cancelled = 0;
  while (cancelled < b.length && a[a.length - 1 - cancelled] === -b[cancelled]) cancelled++;
  return a.slice(0, a.length - cancelled).concat(b.slice(cancelled));
}

/** The fundamental groups of a surface's components: free, or with the one relator of a closed surface. */
export class Group {
  /** The relator that each letter is in, and its place there. */
  private readonly places = new Map<number, readonly [relator: Word, index: number]>();

  constructor(relators: readonly Word[]) {
    for (const relator of relators)
      relator.forEach((letter, i) => this.places.set(letter, [relator, i]));
  }

  /** Whether a loop with this reduced word contracts. */
  isTrivial(given: Word): boolean {
    const size = this.places.get(given[0])?.[0].length;
    if (size === undefined) return given.length === 0;
    // The torus's group is abelian.
    if (size === 4) {
      const count = (letter: number): number => given.filter((x) => x === letter).length;
      return this.places.get(given[0])![0].every((letter) => count(letter) === count(-letter));
    }
    let word: Word | undefined = given;
    while (word && word.length > 0) word = this.shortened(word) ?? this.shortened(inverse(word));
    return word !== undefined;
  }

  /**
   * A step of Dehn's algorithm. From genus 2 on, a trivial word or its inverse holds more than half of
   * the relator, and the inverse of the rest can stand for that.
   */
  private shortened(word: Word): Word | undefined {
    for (let first = 0, last = 0; first < word.length; first = last) {
      const [relator, index] = this.places.get(word[first])!;
      const size = relator.length;
      while (last - first < size && word[last] === relator[(index + last - first) % size]) last++;
      if (2 * (last - first) <= size) continue;
      const rest = [...relator.slice(index), ...relator.slice(0, index)].slice(last - first);
      return product(product(word.slice(0, first), inverse(rest)), word.slice(last));
    }
    return undefined;
  }
}
