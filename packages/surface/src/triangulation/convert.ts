import {
  add,
  cross,
  dot,
  fromDouble,
  log2,
  neg,
  type Point,
  squaredLength,
  toDouble,
} from "@portalgon/geometry/internal";
import { next, prev } from "./connectivity.js";
import { doubleExtent, squaredSide } from "./double.js";
import { forkLog } from "../edits/log.js";
import type { BigTriangulation, DoubleTriangulation, Triangulation } from "./triangulation.js";

/** The guard of a BigInt copy of doubles: its errors are the doubles' own. */
const GUARD_OF_DOUBLES = 44;

/** One triangle of a triangulation in doubles, on the grid of unit 2^exponent. */
export function promoteTriangle(
  s: Pick<DoubleTriangulation, "side" | "exponent">,
  t: number,
  exponent: number,
): Point[] {
  let longest = 3 * t;
  for (let h = 3 * t + 1; h < 3 * t + 3; h++) {
    if (squaredSide(s.side, h) > squaredSide(s.side, longest)) longest = h;
  }
  const unit = exponent - s.exponent;
  const sides: Point[] = [];
  for (const h of [next(longest), prev(longest)]) {
    sides[h % 3] = { x: fromDouble(s.side[2 * h], unit), y: fromDouble(s.side[2 * h + 1], unit) };
  }
  // The longest side best absorbs what the three lack of closing.
  sides[longest % 3] = neg(add(sides[next(longest) % 3], sides[prev(longest) % 3]));
  return sides;
}

/** Rounds one triangle into `to`, with its shortest side along x so that a sliver keeps its shape. */
function demoteTriangle(from: BigTriangulation, t: number, to: DoubleTriangulation): void {
  const sides = from.side.slice(3 * t, 3 * t + 3);
  const base = sides.reduce((a, b) => (squaredLength(b) < squaredLength(a) ? b : a));
  const size = Math.floor(log2(squaredLength(base)) / 2);
  const norm = Math.sqrt(toDouble(squaredLength(base), -2 * size));
  const exponent = from.exponent - to.exponent - size;
  sides.forEach((v, i) => {
    to.side[6 * t + 2 * i] = toDouble(dot(base, v), exponent) / norm;
    to.side[6 * t + 2 * i + 1] = toDouble(cross(base, v), exponent) / norm;
  });
}

/** The same triangles in doubles, each in a new frame. Connectivity is shared, not copied. */
export function toDoubles(s: Triangulation): DoubleTriangulation {
  if (s.kind === "double") return s;
  const longest = s.side.reduce((most, v) => Math.max(most, log2(squaredLength(v)) / 2), 0);
  const result: DoubleTriangulation = {
    kind: "double",
    twin: s.twin,
    label: s.label,
    side: new Float64Array(2 * s.twin.length),
    exponent: s.exponent + Math.ceil(longest),
  };
  for (let t = 0; 3 * t < s.twin.length; t++) demoteTriangle(s, t, result);
  return result;
}

/** A grid that holds the doubles of `s` with room to work, and no triangles on it yet. */
export function gridFor(s: DoubleTriangulation): BigTriangulation {
  const { logLongestSide, logSmallestHeight } = doubleExtent(s);
  const exponent = Math.floor(logSmallestHeight - 2 * (logLongestSide - logSmallestHeight)) - 96;
  const side = new Array<Point>(s.twin.length);
  return { kind: "big", twin: s.twin, label: s.label, side, exponent, guard: GUARD_OF_DOUBLES };
}

/** The same triangles on a BigInt grid, in the same frames. Connectivity is shared, not copied. */
export function toBig(s: Triangulation): BigTriangulation {
  if (s.kind === "big") return s;
  const big = gridFor(s);
  for (let t = 0; 3 * t < s.twin.length; t++) {
    promoteTriangle(s, t, big.exponent).forEach((v, i) => (big.side[3 * t + i] = v));
  }
  return big;
}

/** A copy of the first `halfEdges` half-edges, with a log that goes its own way. */
export function copyTriangulation(
  s: Triangulation,
  halfEdges: number = s.twin.length,
): Triangulation {
  const { exponent } = s;
  const twin = s.twin.slice(0, halfEdges);
  const label = s.label.slice(0, halfEdges);
  const rest = { twin, label, fixed: s.fixed?.slice(0, halfEdges), log: s.log && forkLog(s.log) };
  return s.kind === "big"
    ? { kind: "big", ...rest, side: s.side.slice(0, halfEdges), exponent, guard: s.guard }
    : { kind: "double", ...rest, side: s.side.slice(0, 2 * halfEdges), exponent };
}
