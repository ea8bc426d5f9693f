import { PortalgonError } from "@portalgon/geometry";
import { namedAmong, readNumber } from "@portalgon/geometry/internal";
import type {
  AnySurface,
  Exact,
  ExactPortalgon,
  Repair,
  Side,
  WithExactNumbers,
} from "@portalgon/surface";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { FlatOptions } from "../exact/directed.js";
import { writeVector } from "../exact/write.js";
import { inRangeOfDoubles } from "../numbers.js";
import { Finder, MOST_CONNECTIONS, tooMany } from "./finder.js";
import { type Listed, Listing } from "./listing.js";
import type { Bound } from "./search.js";
import { type SearchableCells, searchableCells } from "./searchable.js";

/**
 * The options of a search for saddle connections.
 *
 * With a tolerance, a ray hits a vertex, and a length meets the bound, if it misses by less than
 * the tolerance times s²/ℓ, for the shortest and longest Delaunay edges s and ℓ at the vertex, or
 * times s if glued sides differ. So a rounded octagon has the regular one's connections, while its
 * rounding, summed along a connection, stays below that. On a cone surface at tolerance 0, ties are
 * decided by the guard of the BigInt arithmetic.
 */
export interface ConnectionOptions extends FlatOptions {
  /** The greatest length. A connection of exactly this length counts. */
  readonly length?: Exact;
}

/** A straight segment from a singularity to a singularity, with none in between. */
export interface SaddleConnection {
  readonly length: number;
  /** The input vertex at each end; `null` for the midpoint of a folded side. */
  readonly from: number | null;
  readonly to: number | null;
  /** The Delaunay cell, and its corner, by which it leaves. One along a side has it on its left. */
  readonly start: Side;
  /** The `start` of the same connection taken backwards. */
  readonly end: Side;
  /** In the coordinates of the first cell: on a translation surface, the input's own. */
  readonly vector: readonly [x: number, y: number];
  /**
   * The same exactly, written when read. It is `null` on a cone surface. On a half-translation
   * surface it is known up to sign.
   */
  readonly exactVector: readonly [x: Exact, y: Exact] | null;
}

export interface SaddleConnections {
  readonly count: number;
  /** Shortest first, each once in either direction. */
  readonly connections: readonly SaddleConnection[];
  /** Whether exact arithmetic decided everything: on a (half-)translation surface at tolerance 0. */
  readonly proved: boolean;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** The Delaunay cells that `start` and `end` speak of. */
  cells(): ExactPortalgon;
}

/** A class, so that a million connections need not write their exact vectors until asked. */
class Connection implements SaddleConnection {
  readonly length: number;
  readonly from: number | null;
  readonly to: number | null;
  readonly start: Side;
  readonly end: Side;
  readonly vector: readonly [number, number];
  readonly #listing: Listing;
  readonly #key: number;

  constructor(found: Listed, listing: Listing, surface: SearchableCells) {
    const { label } = surface.searchable.surface;
    this.length = inRangeOfDoubles(found.length, "a length");
    this.from = label[found.start] === NONE ? null : label[found.start];
    this.to = label[found.end] === NONE ? null : label[found.end];
    this.start = surface.cells.cornerAt(found.start);
    this.end = surface.cells.cornerAt(found.end);
    this.vector = [found.x, found.y];
    this.#listing = listing;
    this.#key = found.key;
  }

  get exactVector(): [Exact, Exact] | null {
    const vector = this.#listing.exactVector(this.#key);
    return vector ? writeVector(vector) : null;
  }

  toJSON(): SaddleConnection {
    const { length, from, to, start, end, vector, exactVector } = this;
    return { length, from, to, start, end, vector, exactVector };
  }
}

function begin(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions>,
): [SearchableCells, Finder, Bound | undefined] {
  const { length, onProgress, signal } = options;
  const surface = searchableCells(input, options);
  const finder = new Finder(surface.searchable, surface.keepFlat, { onProgress, signal });
  if (length === undefined) return [surface, finder, undefined];
  const longest = readNumber(length, "length", namedAmong([length], "length", surface.named));
  if (longest.sign() < 0) throw new PortalgonError("argument", "it is negative", "length");
  return [surface, finder, finder.boundAt(longest)];
}

/** `saddleConnections`, as the search gives them. */
export function findConnections(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions>,
): [SearchableCells, Listing] {
  const [surface, finder, given] = begin(input, options);
  const longest = given ?? finder.shortest();
  if (!longest) return [surface, new Listing(surface.searchable)];
  finder.checkCount(longest);
  const found = finder.find({ longest }, MOST_CONNECTIONS);
  if (!found) throw tooMany("too many");
  return [surface, found];
}

/**
 * The saddle connections of a closed surface up to a `length`, or without one the shortest. Flat
 * vertices are no ends and block nothing, unless they are kept. So a flat torus has none by
 * default. Whole turns round a very thin cylinder or cone are skipped.
 *
 * @example
 * import { platonic, saddleConnections } from "portalgon";
 *
 * // The twelve edges of the unit cube, each in both directions.
 * console.log(saddleConnections(platonic("cube"), { length: 1.2 }).count); // 24
 */
export function saddleConnections(
  input: AnySurface,
  options?: WithExactNumbers<ConnectionOptions>,
): SaddleConnections;
export function saddleConnections(
  input: AnySurface,
  options?: ConnectionOptions,
): SaddleConnections;
export function saddleConnections(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions> = {},
): SaddleConnections {
  const [surface, listing] = findConnections(input, options);
  return {
    count: listing.count,
    connections: Array.from(listing.sorted(), (found) => new Connection(found, listing, surface)),
    proved: surface.searchable.proved,
    repairs: surface.repairs,
    cells: surface.cells.polygons,
  };
}

/**
 * The same one at a time, shortest first, with no limit on their number. Without a `length` it does
 * not end. The surface is checked and solved by this call, and searched as the iterator is read.
 */
export function eachSaddleConnection(
  input: AnySurface,
  options?: WithExactNumbers<ConnectionOptions>,
): IterableIterator<SaddleConnection>;
export function eachSaddleConnection(
  input: AnySurface,
  options?: ConnectionOptions,
): IterableIterator<SaddleConnection>;
export function eachSaddleConnection(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions> = {},
): IterableIterator<SaddleConnection> {
  const [surface, finder, last] = begin(input, options);
  return (function* () {
    for (const listing of finder.each(last)) {
      for (const found of listing.sorted()) yield new Connection(found, listing, surface);
    }
  })();
}
