import {
  add,
  dot,
  log2,
  neg,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import { bestTwist, replaceRing, twisted, unfoldRing } from "@portalgon/surface/internal/edits";
import { type BigTriangulation, NONE } from "@portalgon/surface/internal/triangulation";
import { PrecisionLost } from "./precision.js";
import { shortcutsOf } from "./shortcuts.js";
import { roughDot, signed } from "./vector.js";

/**
 * A biface (Section 3), as the vectors of its six sides. Each triangle has its own frame. Sides 0
 * and 3 are the boundary loops, or rims; 1 is glued to 4, and 2 to 5.
 *
 *           3
 *      d ------- c
 *      |  5    / |
 *    4 |     /   | 1
 *      |   /  2  |
 *      a ------- b
 *           0
 */
export type Biface = readonly Point[];

/** A biface cut open along an interior edge: the vectors ab, ad and dc in one frame. */
interface Quadrilateral {
  readonly lower: Point;
  readonly transversal: Point;
  readonly upper: Point;
}

/** Logarithms of lengths that differ by more than this are in the right order. */
const CLEAR_LEAD = 2 ** -30;
/** The chord from a to c, as `shortcutsOf` writes it. */
const AC = 0b0101;
const GLUING = [NONE, 4, 5, NONE, 1, 2];

/** Whether a is longer than b, by more than 2^−guard of it. */
function isLonger(a: Point, b: Point, guard = Infinity): boolean {
  const [logA, logB] = [signed(a).edge.logLength, signed(b).edge.logLength];
  if (Math.abs(logA - logB) > CLEAR_LEAD) return logA > logB;
  // The two are often equal or opposite, or nearly so, and then one factor is short.
  const lead = roughDot(sub(a, b), add(a, b));
  return lead > 0n && log2(lead) > 2 * logB - guard;
}

/** The shorter interior edge, then the longer. */
function interiorEdges(b: Biface): [Point, Point] {
  return isLonger(b[2], b[1]) ? [b[1], b[2]] : [b[2], b[1]];
}

/** Cuts along the shorter interior edge. */
function cutOpen(b: Biface): Quadrilateral {
  if (interiorEdges(b)[0] === b[2]) {
    return { lower: b[0], transversal: neg(b[2]), upper: turn(b[4], b[1])(b[3]) };
  }
  const upper = turn(b[5], b[2])(b[3]);
  return { lower: b[0], transversal: sub(neg(b[2]), upper), upper };
}

/** Glues a quadrilateral up again, with its shortcut as side 1 or side 2. */
function closeUp({ lower, transversal, upper }: Quadrilateral, guard: number): Biface {
  const [a, b, c, d] = [ORIGIN, lower, add(transversal, upper), transversal];
  const sides = [lower, sub(c, b), neg(upper), neg(transversal)].map((v) => signed(v));
  const alongAc = shortcutsOf(sides, guard)[0] === AC;
  const [top, bottom] = alongAc ? [c, a] : [d, b];
  return [lower, sub(top, b), sub(a, top), neg(upper), sub(bottom, d), sub(c, bottom)];
}

/**
 * Whether a biface is good (Section 3): one interior edge is a shortest path, and the other a
 * shortcut of the quadrilateral that it leaves. No shortest path then meets either more than six
 * times (Lemma 3.1).
 *
 * Lengths of the segments from rim to rim fall and then rise as they wind, so testing the shortcut
 * settles both conditions.
 */
export function isGood(b: Biface, guard: number): boolean {
  const [shorter, longer] = interiorEdges(b);
  const [best, second] = interiorEdges(closeUp(cutOpen(b), guard));
  return !isLonger(shorter, best, guard) && !isLonger(longer, second, guard);
}

/**
 * Whether a good biface is thin (Section 3): both interior edges are longer than both rims. Its
 * rims then have enclosure at most 2 (Proposition 5.4), so it can be set aside for good.
 */
export function isThin(b: Biface, guard: number): boolean {
  const [shorter] = interiorEdges(b);
  return isLonger(shorter, b[0], guard) && isLonger(shorter, b[3], guard);
}

/** On a cylinder, one division says how often the transversal winds. */
function unwindCylinder({ lower, transversal, upper }: Quadrilateral): Quadrilateral {
  const [along, square] = [dot(transversal, lower), squaredLength(lower)];
  const turns = along / square + (along > 0n ? 1n : 0n);
  return {
    lower,
    transversal: sub(transversal, { x: turns * lower.x, y: turns * lower.y }),
    upper,
  };
}

/** On a cone, the number of turns is searched for among the powers of the holonomy. */
function unwindCone(b: Biface, guard: number, tick: () => void): Quadrilateral {
  const s: BigTriangulation = {
    kind: "big",
    twin: Int32Array.from(GLUING),
    label: new Int32Array(6),
    side: [...b],
    exponent: 0,
    guard,
  };
  const ring = unfoldRing(s, [2, 4])!;
  // The two shortest transversals always bound triangles of positive area, so every twist may be
  // tried.
  const twist = bestTwist(ring, () => {
    tick();
    return true;
  });
  if (twist) replaceRing(s, ring, twisted(ring.strip, twist.motion));
  return cutOpen(s.side);
}

/**
 * Lemma A.1: a good biface of the same surface, in a number of steps logarithmic in the winding.
 * The paper cites another's algorithm for this; here the turns are counted and undone directly.
 */
export function makeGood(b: Biface, guard: number, tick: () => void): Biface {
  if (isGood(b, guard)) return b;
  const open = cutOpen(b);
  const isCylinder = open.lower.x === open.upper.x && open.lower.y === open.upper.y;
  const good = closeUp(isCylinder ? unwindCylinder(open) : unwindCone(b, guard, tick), guard);
  if (!isGood(good, guard)) throw new PrecisionLost("a biface is too thin to twist");
  return good;
}

/**
 * Lemma A.2: the good biface of two good ones, the second glued above the first at a flat vertex,
 * in constant time. Three candidates take the place of the paper's exhaustive search.
 */
export function mergeBifaces(below: Biface, above: Biface, guard: number): Biface {
  const [first, second] = [cutOpen(below), cutOpen(above)];
  const aligned = turn(second.lower, first.upper);
  const { lower } = first;
  const transversal = add(first.transversal, aligned(second.transversal));
  const upper = aligned(second.upper);
  // Each shortest edge winds by at most half a turn, so the shortest across both is one of three.
  const farTransversal = sub(add(transversal, upper), lower);
  const oneTurn = turn(transversal, farTransversal);
  const candidates: Quadrilateral[] = [
    { lower, transversal, upper },
    { lower, transversal: add(transversal, upper), upper: oneTurn(upper) },
    { lower: oneTurn(lower), transversal: sub(transversal, lower), upper },
  ];
  const shortest = candidates.reduce((best, q) =>
    isLonger(best.transversal, q.transversal, guard) ? q : best,
  );
  return closeUp(shortest, guard);
}
