import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  formatPowerOfTwo,
  length,
  log2,
  rational,
  squaredLength,
} from "@portalgon/geometry/internal";
import {
  doubledArea,
  findComponents,
  findVertices,
} from "@portalgon/surface/internal/triangulation";
import { powerOfTwo } from "../numbers.js";
import { FastSearch } from "./fast.js";
import { Listing } from "./listing.js";
import { PreciseSearch } from "./precise.js";
import type { Bound, Searchable, Shell } from "./search.js";
import { findThinRings, logConnectionsIn, type ThinRing } from "./thin-rings.js";

/** The most connections in one list: under 1 GB. */
export const MOST_CONNECTIONS = 4_000_000;
/** A trial at a length this many times smaller tells how many connections to expect. */
const TRIAL = 8n;
/** About how many connections the first shell of an iteration may hold. */
const FIRST_SHELL = 1024;
/** A thin ring commonly holds this many times the connections that it surely does. */
const UNDERCOUNT = 256;

class TooMany extends Error {}

export function tooMany(howMany: string): PortalgonError {
  const cause = `${howMany} saddle connections are this short, past the limit of ${MOST_CONNECTIONS} in one list`;
  return new PortalgonError("limit", cause, "length");
}

/** Lists the saddle connections of a surface, by whichever kernel suits each corner. */
export class Finder {
  /** The corners from which connections start. */
  private readonly starts: number[];
  private readonly rings: Map<number, ThinRing>;
  private readonly fast: FastSearch;
  private readonly precise: PreciseSearch;

  constructor(
    readonly searchable: Searchable,
    keepFlat: boolean,
    private readonly monitor: Monitor,
  ) {
    const { twin } = searchable.surface;
    const { at } = findVertices(twin);
    // A flat torus keeps one flat vertex, as two triangles that are glued only to each other.
    const isTorus = (h: number): boolean => {
      const own = [0, 1, 2].map((i) => h - (h % 3) + i);
      const others = own.map((g) => Math.floor(twin[g] / 3));
      return own.every((g, i) => at[g] === at[h] && others[i] === others[0]);
    };
    this.starts = [...twin.keys()].filter((h) => keepFlat || !isTorus(h));
    this.rings = findThinRings(twin, searchable.logLength);
    for (const h of this.rings.keys()) if (!keepFlat && isTorus(h)) this.rings.delete(h);
    this.fast = new FastSearch(searchable);
    this.precise = new PreciseSearch(searchable, this.rings);
  }

  boundAt(given: Algebraic): Bound {
    return { length: given.onGrid(this.searchable.surface.exponent), squared: given.mul(given) };
  }

  boundOnGrid(size: bigint): Bound {
    const squaredUnit = powerOfTwo(2 * this.searchable.surface.exponent);
    return { length: size, squared: rational(size * size).mul(squaredUnit) };
  }

  /** The length of the shortest connection, which is a Delaunay edge. Undefined if there is none. */
  shortest(): Bound | undefined {
    const { surface, lattice, logLength } = this.searchable;
    const least = this.starts.reduce((log, h) => Math.min(log, logLength[h]), Infinity);
    const squareOf = (h: number): Algebraic =>
      lattice?.squaredLength(lattice.sides[h]) ?? rational(squaredLength(surface.side[h]));
    const near = this.starts.filter((h) => logLength[h] < least + 1e-6);
    if (near.length === 0) return undefined;
    const h = near.reduce((best, g) => (squareOf(g).compare(squareOf(best)) < 0 ? g : best));
    const size = length(surface.side[h]);
    return lattice ? { length: size, squared: squareOf(h) } : this.boundOnGrid(size);
  }

  /** log₂ of a number of connections that thin cylinders surely hold. */
  logInThinRings({ length: reach }: Bound): number {
    let most = -Infinity;
    for (const ring of this.rings.values()) {
      most = Math.max(most, logConnectionsIn(this.searchable.surface, ring, reach));
    }
    return most;
  }

  /**
   * log₂ of about how many connections to expect, in the components whose edges are all well within
   * reach. Vertices of total angle Θ in an area A see about Θ²L² / 4πA copies of each other.
   */
  private logExpected({ length: reach }: Bound): number {
    const { surface, logLength } = this.searchable;
    const { count, of } = findComponents(surface.twin);
    const parts = Array.from({ length: count }, () => ({ corners: 0, area: 0n, isSeen: true }));
    const logReach = log2(reach);
    for (const h of this.starts) {
      const part = parts[of[Math.floor(h / 3)]];
      part.corners++;
      if (h % 3 === 0) part.area += doubledArea(surface, h / 3);
      part.isSeen &&= logLength[h] + 1 < logReach;
    }
    return parts.reduce((most, { corners, area, isSeen }) => {
      if (!isSeen || corners === 0) return most;
      return Math.max(most, Math.log2((corners ** 2 * Math.PI) / 18) + 2 * logReach - log2(area));
    }, -Infinity);
  }

  /** Refuses, without listing them, a number of connections that is well past the limit. */
  checkCount(bound: Bound): void {
    const logMost = Math.log2(MOST_CONNECTIONS);
    const [logSure, logExpected] = [this.logInThinRings(bound), this.logExpected(bound)];
    if (logSure > logMost) throw tooMany(`at least ${formatPowerOfTwo(logSure, 1)}`);
    if (logExpected > logMost + 3) throw tooMany(`about ${formatPowerOfTwo(logExpected, 1)}`);
    const longest = this.boundOnGrid(bound.length / TRIAL);
    if (this.logExpected(longest) < logMost - 2 * log2(TRIAL) - 1) return;
    const count = (this.find({ longest }, MOST_CONNECTIONS)?.count ?? 0) * Number(TRIAL) ** 2;
    if (count > 1.1 * MOST_CONNECTIONS) throw tooMany(`about ${count.toPrecision(2)}`);
  }

  /** The connections in a shell. Undefined if there are more than `most`. */
  find(shell: Shell, most: number): Listing | undefined {
    const listing = new Listing(this.searchable, this.fast.size);
    let done = 0;
    const tick = (): void => {
      if (listing.count > most) throw new TooMany();
      checkpoint(this.monitor, "saddle connections", done, this.starts.length);
    };
    const collector = { listing, tick };
    try {
      for (const start of this.starts) {
        if (done++ % 256 === 0) tick();
        if (!this.fast.search(start, shell, collector))
          this.precise.search(start, shell, collector);
      }
      tick();
    } catch (error) {
      if (error instanceof TooMany) return undefined;
      throw error;
    }
    return listing;
  }

  /**
   * All connections up to a bound, or for ever, in shells that hold at most a few times as many as
   * all before them. Just past the height of a thin cylinder, a slightly longer bound lets in very
   * many more, so a shell that proves too full is made thinner.
   */
  *each(last?: Bound): Generator<Listing> {
    let longest = this.shortest();
    if (!longest) return;
    let shorter: Bound | undefined;
    let [listed, step] = [0, longest.length / 2n];
    let most = FIRST_SHELL + this.starts.length;
    const inRings = (bound?: Bound): number => (bound ? 2 ** this.logInThinRings(bound) : 0);
    for (;;) {
      const isLast = last !== undefined && longest.squared.compare(last.squared) >= 0;
      const shell: Shell = { shorter, longest: isLast ? last : longest };
      const mayFit = !shorter || UNDERCOUNT * (inRings(shell.longest) - inRings(shorter)) <= most;
      const found = mayFit ? this.find(shell, most) : undefined;
      if (found) {
        yield found;
        if (isLast) return;
        shorter = longest;
        listed += found.count;
        most = Math.max(most, Math.min(4 * listed, MOST_CONNECTIONS));
        step = 4n * step < longest.length ? 2n * step : longest.length / 2n;
      } else {
        // Some room is added too, since very many connections may have one length.
        if (mayFit) most = Math.min(most + (most >> 3), MOST_CONNECTIONS);
        if (most === MOST_CONNECTIONS && step === 1n) throw tooMany("too many");
        step = step / 8n + 1n;
      }
      if (shorter) longest = this.boundOnGrid(shorter.length + step);
    }
  }
}
