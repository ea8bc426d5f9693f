import {
  type Algebraic,
  minus,
  opposite,
  rational,
  scaled,
  sqrt,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Polygon, Side } from "@portalgon/surface";
import { exactTriangle } from "@portalgon/surface/internal/mesh";
import { polygonReader } from "@portalgon/surface/internal/portalgon";
import {
  exactSide,
  type MeshSource,
  type PortalgonSource,
  type Source,
} from "@portalgon/surface/internal/source";
import { next, nextSide, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import { powerOfTwo } from "../numbers.js";
import { type Closed, doubled } from "./holonomy.js";

/** A closed surface whose polygons are right up to a scale each, and a way to scale one. */
export interface ExactPolygons {
  readonly surface: Closed<Vector>;
  /** The half-edges round each polygon, before it is doubled. */
  readonly outlines: readonly (readonly number[])[];
  scaleOf(polygon: number): Algebraic;
}

function closed(
  twin: Int32Array,
  outlines: readonly (readonly number[])[],
  vectors: readonly (readonly Vector[])[],
): Closed<Vector> {
  const sideAt = new Array<Side>(twin.length);
  outlines.forEach((own, p) => own.forEach((h, i) => (sideAt[h] = [p, i])));
  const across = outlines.map((own) => own.map((h) => (twin[h] === NONE ? null : sideAt[twin[h]])));
  return doubled(vectors, across, ({ x, y }) => ({ x: x.neg(), y }));
}

/**
 * Each triangle is enlarged by the length of its side along x, which leaves its area as the only
 * square root. The side is one of rational length if there is any.
 */
function fromMesh({ twin, label, positions }: MeshSource): ExactPolygons {
  const outlines = Array.from({ length: twin.length / 3 }, (_, t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  const scales: (() => Algebraic)[] = [];
  const vectors = outlines.map((_, t) => {
    const { unit, squares, squaredCross } = exactTriangle(positions, label, t);
    const i = Math.max(
      0,
      squares.findIndex((n) => sqrt(n) ** 2n === n),
    );
    const [base, left, right] = [i, prev(i), next(i)].map((k) => squares[k]);
    const apex = { x: rational(base + left - right, 2n), y: rational(squaredCross).sqrt() };
    const sides: Vector[] = [];
    sides[i] = { x: rational(base), y: rational(0n) };
    sides[next(i)] = minus(apex, sides[i]);
    sides[prev(i)] = opposite(apex);
    scales.push(() => powerOfTwo(unit).div(rational(base).sqrt()));
    return sides;
  });
  return { surface: closed(twin, outlines, vectors), outlines, scaleOf: (t) => scales[t]() };
}

/** The polygons counter-clockwise, with the midpoints of folded sides as corners. */
function fromPortalgon(source: PortalgonSource, listed?: readonly Polygon[]): ExactPolygons {
  const { twin, sideOf, polygonOf } = source;
  const diagonal = Uint8Array.from(twin, (_, h) => +(sideOf(h) === NONE));
  const outlines: number[][] = [];
  twin.forEach((_, first) => {
    if (sideOf(first) !== 0) return;
    const own = [first];
    for (let h; (h = nextSide(twin, diagonal, own.at(-1)!)) !== first;) own.push(h);
    outlines[polygonOf(triangleOf(first))] ??= own;
  });
  const read = polygonReader(source.named);
  const vectors = outlines.map((own, p) => {
    if (exactSide(source, own[0])) return own.map((h) => exactSide(source, h)!);
    const corners = read(listed![p], p);
    return own.map(sideOf).map((i, _, all) => {
      const parts = all.filter((j) => j === i).length;
      return scaled(minus(corners[next(i)], corners[i]), rational(1n, BigInt(parts)));
    });
  });
  return { surface: closed(twin, outlines, vectors), outlines, scaleOf: () => rational(1n) };
}

/** Triangles given by lengths are known exactly only as `listed` in the input, which a result lacks. */
export function hasExactPolygons(source: Source, listed?: readonly Polygon[]): boolean {
  return !!listed || source.kind === "mesh" || source.twin.every((_, h) => source.vectorOf(h));
}

export function exactPolygonsOf(source: Source, listed?: readonly Polygon[]): ExactPolygons {
  return source.kind === "mesh" ? fromMesh(source) : fromPortalgon(source, listed);
}
