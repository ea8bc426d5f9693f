import type { DoublePoint, Plane, Vec } from "@portalgon/surface/internal/triangulation";
import type { Chart } from "@portalgon/intrinsic/internal";
import type { Spans } from "./spans.js";

// Marching triangles on a function that can be had exactly at any point. A triangle is cut into
// cells until no side is longer than a spacing. Sides are numbered as in spans.ts.

export interface CellCorner {
  readonly point: Vec;
  readonly value: number;
}

/** A function on one triangle, and the level that is wanted. */
export interface Contour {
  readonly plane: Plane;
  readonly spans: Spans;
  readonly level: number;
  readonly spacing: number;
  /** How near the contour is found, as a part of the level. Default: to rounding. */
  readonly tolerance?: number;
  valueAt(point: Vec): number;
  /** Whether nothing within `reach` of a corner of a cell can matter. */
  isFar(corner: CellCorner, reach: number): boolean;
  /** The distance between two points. */
  gap(p: Vec, q: Vec): number;
  /** Called for each cell that is looked at. */
  tick(): void;
}

/** The distance between points of a chart, in the input's units. */
export function gapOn({ plane, exponent }: Chart): Contour["gap"] {
  const unit = plane.kind === "double" ? plane.toDouble(1, exponent) : 0;
  const anyway: Contour["gap"] = (p, q) => plane.toDouble(plane.length(plane.sub(p, q)), exponent);
  if (!(unit > 0 && unit < Infinity)) return anyway;
  return (p, q) => {
    const dx = (p as DoublePoint).x - (q as DoublePoint).x;
    const dy = (p as DoublePoint).y - (q as DoublePoint).y;
    return unit * Math.sqrt(dx * dx + dy * dy) || anyway(p, q);
  };
}

const MOST_ROUNDS = 100;
const CLOSE_ENOUGH = 1e-14;

/** The t in [0, 1] at which f changes sign, by the rule of Anderson and Björck, or by halving if f is infinite. */
function rootOf(f: (t: number) => number, atStart: number, atEnd: number, enough: number): number {
  let a = 0;
  let b = 1;
  let fa = atStart;
  let fb = atEnd;
  if (Math.abs(fa) <= enough) return a;
  for (let round = 0; round < MOST_ROUNDS && Math.abs(fb) > enough; round++) {
    const t = Number.isFinite(fa - fb) ? b + ((a - b) * fb) / (fb - fa) : (a + b) / 2;
    if (t === a || t === b) return t;
    const ft = f(t);
    if (ft < 0 === fb < 0) fa *= Math.abs(ft) < Math.abs(fb) ? 1 - ft / fb : 0.5;
    else {
      a = b;
      fa = fb;
    }
    b = t;
    fb = ft;
  }
  return b;
}

export function between(plane: Plane, a: Vec, b: Vec, t: number): Vec {
  if (plane.kind === "big") return plane.add(a, plane.times(plane.sub(b, a), t));
  const { x, y } = a as DoublePoint;
  return { x: x + t * ((b as DoublePoint).x - x), y: y + t * ((b as DoublePoint).y - y) };
}

/** The contour on a side, whose ends must lie on either side of it. */
export function crossingOf(
  { plane, spans, level, tolerance = CLOSE_ENOUGH, valueAt }: Contour,
  tail: CellCorner,
  head: CellCorner,
  side: number,
): Vec {
  const a = side & 1 ? head : tail;
  const b = side & 1 ? tail : head;
  if (Number.isNaN(spans.crossingOf(side))) {
    const f = (t: number): number => valueAt(between(plane, a.point, b.point, t)) - level;
    spans.setCrossing(
      side,
      rootOf(f, a.value - level, b.value - level, tolerance * Math.abs(level)),
    );
  }
  return between(plane, a.point, b.point, spans.crossingOf(side));
}

/** No point of a triangle is farther from all its corners than this times its longest side. */
const REACH = 1 / Math.sqrt(3);

/** Takes a cell: its corners, and the side from each to the next. */
export type CellVisitor = (
  a: CellCorner,
  b: CellCorner,
  c: CellCorner,
  ab: number,
  bc: number,
  ca: number,
) => void;

/** Cuts a triangle into small ones, and visits those that are not far. */
export function march(
  { plane, spans, level, spacing, valueAt, isFar, gap, tick }: Contour,
  whole: readonly CellCorner[],
  wholeSides: readonly number[],
  visit: CellVisitor,
): void {
  /** The cells that wait to be cut: their corners, their sides, and how many of each they have. */
  const [corners, sides, counts]: [CellCorner[], number[], number[]] = [[], [], []];
  const isFarFrom = (a: CellCorner, b: CellCorner, reach: number): boolean =>
    a.value < level === b.value < level && isFar(b, reach);

  const addTriangle: CellVisitor = (a, b, c, ab, bc, ca) => {
    tick();
    const longest = Math.max(spans.lengthOf(ab), spans.lengthOf(bc), spans.lengthOf(ca));
    if (!(longest > spacing)) return visit(a, b, c, ab, bc, ca);
    const reach = REACH * longest;
    if (isFarFrom(a, b, reach) && isFarFrom(b, c, reach) && isFar(a, reach)) return;
    corners.push(a, b, c);
    sides.push(ab, bc, ca);
    counts.push(3);
  };

  const middleOf = (a: CellCorner, b: CellCorner, side: number): CellCorner => {
    const point = between(plane, a.point, b.point, 0.5);
    if (!spans.isCut(side)) spans.cut(side, valueAt(point));
    return { point, value: spans.middleOf(side) };
  };

  /** Cuts off the corner b, from the middle of one of its sides to that of the other. */
  const cutCorner: CellVisitor = (a, b, c, ab, bc, ca) => {
    const m = middleOf(a, b, ab);
    const n = middleOf(b, c, bc);
    const mn = spans.add(spans.lengthOf(ca) / 2);
    addTriangle(m, b, n, spans.half(ab, 1), spans.half(bc, 0), mn + 1);
    corners.push(n, c, a, m);
    sides.push(spans.half(bc, 1), ca, spans.half(ab, 0), mn);
    counts.push(4);
  };

  addTriangle(whole[0], whole[1], whole[2], wholeSides[0], wholeSides[1], wholeSides[2]);
  while (counts.length > 0) {
    const count = counts.pop()!;
    const top = sides.length - count;
    let first = 0;
    for (let i = 1; i < count; i++) {
      if (spans.lengthOf(sides[top + i]) > spans.lengthOf(sides[top + first])) first = i;
    }
    // The longest side is ab. In a triangle, d is a.
    const a = corners[top + first];
    const b = corners[top + ((first + 1) % count)];
    const c = corners[top + ((first + 2) % count)];
    const d = corners[top + ((first + 3) % count)];
    const ab = sides[top + first];
    const bc = sides[top + ((first + 1) % count)];
    const cd = sides[top + ((first + 2) % count)];
    const da = sides[top + ((first + 3) % count)];
    for (let i = 0; i < count; i++) {
      corners.pop();
      sides.pop();
    }
    const second = spans.lengthOf(bc);
    const third = spans.lengthOf(cd);

    // Cutting two long sides at once keeps a needle one cell wide.
    if (count === 3) {
      if (second > spacing && second >= third) cutCorner(a, b, c, ab, bc, cd);
      else if (third > spacing) cutCorner(c, a, b, cd, ab, bc);
      else {
        const m = middleOf(a, b, ab);
        const mc = spans.add(gap(m.point, c.point));
        addTriangle(m, b, c, spans.half(ab, 1), bc, mc + 1);
        addTriangle(c, a, m, cd, spans.half(ab, 0), mc);
      }
      continue;
    }
    tick();
    const reach = Math.SQRT1_2 * spans.lengthOf(ab);
    if (
      isFarFrom(a, b, reach) &&
      isFarFrom(b, c, reach) &&
      isFarFrom(c, d, reach) &&
      isFar(a, reach)
    )
      continue;
    if (third > spacing && 2 * third > Math.max(second, spans.lengthOf(da))) {
      const m = middleOf(a, b, ab);
      const n = middleOf(c, d, cd);
      const mn = spans.add(gap(m.point, n.point));
      corners.push(m, b, c, n, n, d, a, m);
      sides.push(spans.half(ab, 1), bc, spans.half(cd, 0), mn + 1);
      sides.push(spans.half(cd, 1), da, spans.half(ab, 0), mn);
      counts.push(4, 4);
    } else if (gap(a.point, c.point) <= gap(b.point, d.point)) {
      const ac = spans.add(gap(a.point, c.point));
      addTriangle(a, b, c, ab, bc, ac + 1);
      addTriangle(c, d, a, cd, da, ac);
    } else {
      const bd = spans.add(gap(b.point, d.point));
      addTriangle(b, c, d, bc, cd, bd + 1);
      addTriangle(d, a, b, da, ab, bd);
    }
  }
}
