import type { Found, Search } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import { cornersRound, next, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { BasedLoop } from "./shortest-loop.js";
import { sidesOf, Wall } from "./sides.js";

// On an even tube thousands of saddles have loops that nearly tie, and each needs a search. Divide
// and conquer, as in Reif's minimum cut, confines most of those searches to a thin band.
//
// Let ℓ be the shortest loop through v within a region, of those that do not contract. If a systole
// in the region leaves ℓ twice, one of its arcs can be exchanged for an arc of ℓ. So if ℓ separates
// the region, some systole keeps to one side. If that is a new one, it branches from the old at a
// saddle on ℓ, so both sides try those. Round a handle it takes two disjoint homologous loops to
// separate, and a proof that no systole crosses them.

/** The radius of a search, in lengths of the best loop. */
const RADIUS = 0.7;
/** A loop that is longer than the best by this factor is a detour, and seldom divides evenly. */
const LONGEST_WALL = 1.06;
/** Saddles far from earlier searches rule out the most, so they are tried in passes, by their bounds. */
const BOUNDS = [0.5, 0.8, Infinity];
/** Multiples of this spread the choices evenly over a list. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Searches from a vertex. No loop through it is shorter than `value`, and one that is best is kept. */
export type Probe = (
  v: number,
  radius: number,
  within?: Uint8Array,
) => { found: Found; loop?: BasedLoop; value: number };

interface Contest {
  readonly probe: Probe;
  /** Whether a loop that beats the best may bend at a vertex. */
  readonly isCandidate: (v: number) => boolean;
  readonly least: () => number;
  readonly monitor: Monitor;
}

/** If the best loop is not yet a systole, some region holds one that passes one of its saddles. */
interface Region {
  readonly triangles: readonly number[];
  readonly saddles: Set<number>;
}

/** The parts of a region on either side of some walls, and the rest; none if a side is too thin to gain. */
function divided(
  search: Search,
  region: Region,
  walls: readonly Wall[],
  within: Uint8Array,
  isCandidate: (v: number) => boolean,
): Region[] | undefined {
  const { saddles } = region;
  const triangles = region.triangles.filter((t) => within[t]);
  const shared = new Set(walls.flatMap((wall) => [...wall.triangles]));
  const sizes = walls.map((wall) => wall.triangles.size);
  const areDisjoint = shared.size === sizes.reduce((a, b) => a + b);
  const sideOf =
    areDisjoint && triangles.length >= 3 * shared.size && sidesOf(search, walls, within);
  if (!sideOf) return undefined;
  const { at } = search.frames.vertices;
  const [first, second = []] = walls.map((wall) => wall.vertices());
  const passed = new Set(first);
  if (second.some((v) => passed.has(v))) return undefined;
  for (const v of second) passed.add(v);
  const parts = [0, 1, undefined].map((side): Region => {
    const isSide = side !== undefined;
    const has = (v: number): boolean => sideOf.get(v) === side || (isSide && passed.has(v));
    const holds = (t: number): boolean =>
      has(at[3 * t]) || has(at[3 * t + 1]) || has(at[3 * t + 2]) || (isSide && shared.has(t));
    const own = [...saddles].filter(has).concat(isSide ? [...passed].filter(isCandidate) : []);
    return { triangles: triangles.filter(holds), saddles: new Set(own) };
  });
  const most = triangles.length - shared.size / 2;
  return parts[0].triangles.length <= most && parts[1].triangles.length <= most ? parts : undefined;
}

/** Offers `probe` a systole, if one lies in these triangles and passes a candidate. */
export function searchSaddles(search: Search, all: readonly number[], contest: Contest): void {
  const { probe, isCandidate, least, monitor } = contest;
  const { twin, shape, vertices } = search.frames;
  const { at, corner } = vertices;
  const within = new Uint8Array(at.length / 3);
  /** By vertex: no loop through it within the region is shorter. */
  const bound = new Float64Array(vertices.count);
  /** By homology: whether a shorter loop may cross, and how long the best was when that was asked. */
  const verdicts = new Map<string, { isCrossed: boolean; length: number }>();
  const isCrossed = (homology: string, wall: Wall): boolean => {
    const known = verdicts.get(homology);
    if (known && (!known.isCrossed || least() > 0.99 * known.length)) return known.isCrossed;
    const verdict = { isCrossed: wall.mayBeCrossed(least(), monitor), length: least() };
    verdicts.set(homology, verdict);
    return verdict.isCrossed;
  };

  const isClear = (h: number): boolean =>
    (bound[at[h]] + bound[at[next(h)]]) / 2 - scale(shape[3 * h], search.exponent) >= least();
  /** Drops what a search shows to be on no better loop. That makes later searches smaller, and their loops longer. */
  const prune = ({ saddles }: Region, found: Found, value: number): void => {
    const cleared: number[] = [];
    for (let i = 0; i < found.vertices.length; i++) {
      const w = found.vertices[i];
      const own = value - 2 * found.distances[i];
      if (own <= bound[w]) continue;
      bound[w] = own;
      if (own >= least()) cleared.push(w);
    }
    for (const w of cleared) {
      saddles.delete(w);
      for (const c of cornersRound(twin, corner[w]))
        if (isClear(c) && isClear(prev(c))) within[triangleOf(c)] = 0;
    }
  };

  /** Tries the saddles of a region until a loop divides it. */
  const conquer = (region: Region): Region[] => {
    const { saddles } = region;
    /** The last loop of each homology class. */
    const walls = new Map<string, Wall>();
    const dividedBy = (loop: BasedLoop, v: number): Region[] | undefined => {
      const [wall, homology] = [new Wall(search, loop.legs()), loop.homology()];
      // A search in BigInts does not keep to the region.
      for (const t of wall.triangles) if (!within[t]) return undefined;
      const earlier = walls.get(homology);
      walls.set(homology, wall);
      const by = (...own: Wall[]): Region[] | undefined =>
        divided(search, region, own, within, (w) => w !== v && isCandidate(w));
      return by(wall) ?? (earlier && !isCrossed(homology, wall) ? by(wall, earlier) : undefined);
    };
    const order = [...saddles]
      .map((v, i) => ({ v, turn: ((i + 1) * GOLDEN) % 1 }))
      .sort((a, b) => a.turn - b.turn);
    for (let i = 0; i < BOUNDS.length * order.length; i++) {
      const { v } = order[i % order.length];
      if (bound[v] > BOUNDS[Math.floor(i / order.length)] * least() || !saddles.delete(v)) continue;
      const { found, loop, value } = probe(v, RADIUS * least(), within);
      const isWall = loop && value < LONGEST_WALL * least() && saddles.size > 2;
      const parts = isWall && dividedBy(loop, v);
      prune(region, found, value);
      if (!parts) continue;
      return parts.map((part) => ({
        triangles: part.triangles.filter((t) => within[t]),
        saddles: new Set([...part.saddles].filter((w) => bound[w] < least())),
      }));
    }
    return [];
  };

  const corners = all.flatMap((t) => [at[3 * t], at[3 * t + 1], at[3 * t + 2]]);
  const saddles = new Set(corners.filter(isCandidate));
  const stack: Region[] = [{ triangles: all, saddles }];
  for (let region = stack.pop(); region; region = stack.pop()) {
    for (const t of region.triangles) {
      within[t] = 1;
      for (let c = 3 * t; c < 3 * t + 3; c++) bound[at[c]] = 0;
    }
    stack.push(...conquer(region));
    for (const t of region.triangles) within[t] = 0;
  }
}
