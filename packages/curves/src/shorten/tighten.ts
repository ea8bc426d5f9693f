import { extend, funnel, type Leg, type Search, type TautLeg } from "@portalgon/geodesics/internal";
import { type ChartPoint, cornerPoint } from "@portalgon/intrinsic/internal";
import { NONE, type Real } from "@portalgon/surface/internal/triangulation";
import { slide, totalLength } from "./ring.js";
import { type Shortcut, shortcutBetween } from "./way-round.js";

// A curve is pulled taut in its strip of triangles, where it then turns only at vertices. Wherever
// it has less than a half turn on the far side of one, the strip moves across that vertex. The old
// curve still lies in the new strip, so each round shortens it. No triangle changes, and so the
// curve may cross itself freely.

/** So many rounds that gain no length are only following the rounding. */
const MOST_IDLE_ROUNDS = 32;

/** Legs from vertex to vertex. Only the first may start, and only the last end, at another point. */
export interface Chain<L extends Leg = Leg> {
  readonly legs: readonly L[];
  readonly closed: boolean;
  /** Those two points. In a closed chain they are one, in one triangle. */
  readonly start: ChartPoint;
  readonly end: ChartPoint;
}

type Taut = Chain<TautLeg>;

/** Joins each leg that has a shortcut before it to the leg before, and pulls those taut. */
function released(
  { chart, frames }: Search,
  chain: Taut,
  shortcuts: readonly (Shortcut | undefined)[],
): Taut {
  const { legs, closed, start, end } = chain;
  const count = legs.length;
  const first = shortcuts.indexOf(undefined);
  const result: TautLeg[] = [];
  for (let i = first; i < first + count; i++) {
    const leg = legs[i % count];
    if (!shortcuts[(i + 1) % count]) {
      result.push(leg);
      continue;
    }
    const crossings = leg.crossings.slice();
    while (shortcuts[(i + 1) % count]) {
      extend(extend(crossings, shortcuts[++i % count]!.crossings), legs[i % count].crossings);
    }
    const strip = { start: leg.start, crossings, end: legs[i % count].end };
    for (const taut of funnel(chart, frames.joins, strip, start, end)) result.push(taut);
  }
  const { start: corner } = result[0] ?? legs[first];
  const origin = closed && corner !== NONE ? cornerPoint(chart, corner) : start;
  return { legs: result, closed, start: origin, end: closed ? origin : end };
}

/** One round; undefined if the curve is a geodesic. `straight` has the pairs of legs known to be. */
function improved(search: Search, chain: Taut, straight: Map<TautLeg, TautLeg>): Taut | undefined {
  const { legs, closed, start } = chain;
  const shortcuts = legs.map((leg, i) => {
    const before = legs.at(i - 1)!;
    if ((i === 0 && !closed) || straight.get(before) === leg) return undefined;
    // A loop that touches a vertex needs no other point to start from.
    if (leg.start === NONE && legs.length > 1) return { angle: -1, crossings: [] };
    const shortcut = shortcutBetween(search, before, leg);
    if (!shortcut) straight.set(before, leg);
    return shortcut;
  });
  if (!shortcuts.some(Boolean)) return undefined;
  if (shortcuts.includes(undefined)) return released(search, chain, shortcuts);
  if (legs.length > 1) {
    // The funnel needs ends, so the vertex where the loop turns least holds it for this round.
    const widest = shortcuts.reduce((a, b) => (b!.angle > a!.angle ? b : a));
    return released(search, chain, shortcuts.with(shortcuts.indexOf(widest), undefined));
  }
  const ring = [...legs[0].crossings, ...shortcuts[0]!.crossings];
  const lasso = slide(search, ring, totalLength(search.chart.plane, legs), start);
  return lasso && { ...lasso, closed, end: lasso.start };
}

/** A geodesic that is homotopic to a chain, and no longer. Call it within `watching`. */
export function tighten(search: Search, given: Chain): Taut {
  const { chart, frames } = search;
  const legs = given.legs.flatMap((leg) =>
    funnel(chart, frames.joins, leg, given.start, given.end),
  );
  let chain: Taut = { ...given, legs };
  const straight = new Map<TautLeg, TautLeg>();
  let least: Real = Infinity;
  for (let idle = 0; idle < MOST_IDLE_ROUNDS; idle++) {
    const shorter = improved(search, chain, straight);
    if (!shorter) break;
    chain = shorter;
    const length = totalLength(chart.plane, chain.legs);
    if (length < least) [least, idle] = [length, 0];
  }
  return chain;
}
