import FlatQueue from "flatqueue";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  abs,
  add,
  checkpoint,
  cross,
  dot,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { tailOf } from "@portalgon/surface/internal/edits";
import {
  acrossEdge,
  type BigTriangulation,
  next,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { Envelope, type Line, type Place, type Span } from "./envelope.js";
import { mostSources } from "./limit.js";
import { need } from "./lost.js";

/**
 * A site as one triangle Δ sees it, unfolded along shortest paths: a point of X_Δ (Appendix J.2). A
 * triangle gets O(nh) of them, on n triangles of happiness h (Lemma J.9).
 */
export interface WaveSource {
  /** Its place in the order of arrival, over all triangles. */
  readonly id: number;
  readonly triangle: number;
  /** In the triangle's frame, with corner 0 at the origin. */
  readonly point: Point;
  /** A corner at the site. */
  readonly site: number;
  /** The square of its date: how far its wave had gone when it entered the triangle. */
  readonly squaredDate: bigint;
  /** Its cell on each side of the triangle, for as long as that is not empty. */
  readonly fronts: (Front | undefined)[];
}

/**
 * The wave of one source on one side of its triangle. Until the wave has crossed that side, it
 * stands for one of the paper's candidate events.
 */
export interface Front extends Line {
  readonly source: WaveSource;
  readonly halfEdge: number;
  /** The square of the date of its candidate event, if it has one. */
  squaredDate?: bigint;
  /** The same source as the triangle across the side sees it, once the wave has crossed. */
  beyond?: WaveSource;
  /** Its cell on the side, once all waves have stopped. */
  span?: Span<Front>;
}

export interface Waves {
  /** The paper's X_Δ for each triangle, in order of arrival. */
  readonly sources: readonly (readonly WaveSource[])[];
  /** The Voronoi cells along each half-edge. */
  readonly cells: readonly (readonly Span<Front>[])[];
  /** How many events added a source. */
  readonly events: number;
}

export interface WaveOptions extends Monitor {
  /** Squared distances that differ by at most this are equal. */
  readonly tie: bigint;
  /** Far below the distance between any two sites, so that nearer points are one. */
  readonly near: bigint;
}

/**
 * The sets X_Δ and the candidate events by date, kept in O(log k) amortized steps for each of k
 * sources (Proposition J.6).
 */
class Propagation {
  readonly sources: WaveSource[][];
  readonly envelopes: Envelope<Front>[] = [];
  /**
   * An event whose front has since changed its date stays queued, and is passed over. The
   * queue only compares its priorities, so BigInts serve though it asks for numbers.
   */
  readonly queue = new FlatQueue<Front>();
  count = 0;
  readonly tails: Point[] = [];
  private readonly squares: bigint[] = [];

  constructor(
    private readonly s: BigTriangulation,
    private readonly options: WaveOptions,
  ) {
    const { side } = s;
    this.sources = Array.from({ length: side.length / 3 }, () => []);
    side.forEach((vector, h) => {
      this.envelopes.push(new Envelope(options.tie));
      this.tails.push(tailOf(s, h));
      this.squares.push(squaredLength(vector));
      if ((h & 1023) === 0) checkpoint(options, "waves", 0);
    });
  }

  private lineOf(point: Point, h: number): Line {
    const v = sub(point, this.tails[h]);
    return { constant: squaredLength(v), slope: 2n * dot(v, this.s.side[h]) };
  }

  /**
   * The squared date of a candidate event: from a source to the nearest point of its cell on a
   * side.
   */
  private dateOf({ source, halfEdge: h, constant, slope }: Front, place: Place<Front>): bigint {
    const square = this.squares[h];
    const [first, last] = this.envelopes[h].cell(place);
    const isBefore = slope * first[1] <= 2n * square * first[0];
    if (!isBefore && slope * last[1] < 2n * square * last[0]) {
      return cross(this.s.side[h], sub(source.point, this.tails[h])) ** 2n / square;
    }
    const [top, bottom] = isBefore ? first : last;
    if (top === 0n) return constant;
    return constant + (((square * top) / bottom - slope) * top) / bottom;
  }

  private readonly reschedule = (front: Front, place?: Place<Front>): void => {
    const isEmpty = place === undefined;
    front.source.fronts[front.halfEdge % 3] = isEmpty ? undefined : front;
    const squaredDate = isEmpty || front.beyond ? undefined : this.dateOf(front, place);
    if (squaredDate === front.squaredDate) return;
    front.squaredDate = squaredDate;
    if (squaredDate !== undefined) this.queue.push(front, squaredDate as never);
  };

  /** Adds a point to X_Δ. `from` is the front that brought it, unless it is a corner. */
  add(triangle: number, point: Point, site: number, from?: Front): WaveSource {
    const squaredDate = from?.squaredDate ?? 0n;
    const fronts = [undefined, undefined, undefined];
    const source: WaveSource = { id: this.count++, triangle, point, site, squaredDate, fronts };
    this.sources[triangle].push(source);
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      const { constant, slope } = this.lineOf(point, h);
      const beyond = from?.halfEdge === this.s.twin[h] ? from.source : undefined;
      const front = {
        constant,
        slope,
        source,
        halfEdge: h,
        squaredDate: undefined,
        beyond,
        span: undefined,
      };
      this.envelopes[h].insert(front, this.reschedule);
    }
    return source;
  }

  /** Carries a wave across its side, to a new source or one that came by another route. */
  carry(front: Front): void {
    const { source, halfEdge: h } = front;
    const { near } = this.options;
    const g = this.s.twin[h];
    const point = add(this.tails[next(g)], acrossEdge(this.s, g)(sub(source.point, this.tails[h])));
    const known = this.envelopes[g].findNear(this.lineOf(point, g), (other) => {
      const { x, y } = sub(other.source.point, point);
      return abs(x) <= near && abs(y) <= near;
    });
    front.beyond = known?.source ?? this.add(triangleOf(g), point, source.site, front);
    const facing = front.beyond.fronts[g % 3];
    need(facing !== undefined, "a wave reached a side on which it has no cell");
    facing.beyond = source;
    facing.squaredDate = front.squaredDate = undefined;
  }
}

/**
 * The wave algorithm (Appendix J.2), on a closed surface. `sites` is 1 at the corners of the sites,
 * which must include every singularity and a vertex of each component.
 *
 * It ends after O(n²h) events. Within each triangle, the surface's Voronoi diagram is then the
 * plane one of that triangle's sources (Proposition J.5).
 */
export function propagateWaves(
  s: BigTriangulation,
  sites: Uint8Array,
  options: WaveOptions,
): Waves {
  const waves = new Propagation(s, options);
  const { sources, envelopes, queue, tails } = waves;
  sites.forEach((isSite, h) => {
    if (isSite) waves.add(triangleOf(h), tails[h], h);
    if ((h & 1023) === 0) checkpoint(options, "waves", 0);
  });
  const initial = waves.count;
  const most = mostSources(2 * s.guard);
  for (let turn = 1; queue.length > 0; turn++) {
    if ((turn & 511) === 0) checkpoint(options, "waves", waves.count - initial);
    const squaredDate = queue.peekValue() as bigint | undefined;
    const front = queue.pop()!;
    if (squaredDate === front.squaredDate) waves.carry(front);
    if (waves.count > most) {
      const cause = `the waves need more than ${most} sources, too many for the paper's algorithm`;
      throw new PortalgonError("limit", cause);
    }
  }
  const cells = envelopes.map((envelope, h) => {
    if ((h & 1023) === 0) checkpoint(options, "waves", waves.count - initial);
    const spans = envelope.cells();
    for (const span of spans) span.line.span = span;
    return spans;
  });
  return { sources, cells, events: waves.count - initial };
}
