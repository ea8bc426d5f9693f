import {
  areOpposite,
  checkpoint,
  crossOf,
  dotOf,
  equalVectors,
  opposite,
  rational,
  scaled,
  type Vector,
} from "@portalgon/geometry/internal";
import { exactSide } from "@portalgon/surface/internal/source";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { sidesByLengths } from "./by-lengths.js";
import type { Directed } from "./directed.js";
import { type ExactTriangulation, isTurned } from "./triangulation.js";

// Vectors multiply as complex numbers. The rotation between two sides of equal length is their
// quotient, so turning polygons to fit each other stays in their field.

export function times(u: Vector, v: Vector): Vector {
  return { x: u.x.mul(v.x).sub(u.y.mul(v.y)), y: u.x.mul(v.y).add(u.y.mul(v.x)) };
}

/** The factor that brings a side against its glued side. */
export function factorBetween(side: Vector, glued: Vector): Vector {
  const quotient = { x: dotOf(side, glued), y: crossOf(side, glued) };
  const { x, y } = opposite(scaled(quotient, dotOf(side, side).inverse()));
  return { x: x.simplified(), y: y.simplified() };
}

/**
 * Carries a value from the first triangle of each component to all others, along a spanning tree.
 * Undefined as soon as the two values at some half-edge do not fit.
 */
function spread<T>(
  twin: Int32Array,
  first: T,
  beyond: (value: T, h: number) => T,
  fits: (value: T, other: T, h: number) => boolean,
): T[] | undefined {
  const values = new Array<T>(twin.length / 3);
  for (let root = 0; root < values.length; root++) {
    if (values[root] !== undefined) continue;
    values[root] = first;
    const queue = [root];
    for (const t of queue) {
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const other = triangleOf(twin[h]);
        if (values[other] === undefined) queue.push(other);
        if (!fits(values[t], (values[other] ??= beyond(values[t], h)), h)) return undefined;
      }
    }
  }
  return values;
}

/** Polygons that are turned into the frame of their component's first. */
export interface Laid {
  /** By triangle. */
  readonly rotations: readonly Vector[];
  /** By half-edge, once it is turned. */
  readonly side: readonly Vector[];
  /** Whether some triangle is given by lengths, which are then taken at their word. */
  readonly hasLengths: boolean;
}

/** Undefined unless the surface is a closed portalgon whose holonomy is exactly ±1 or trivial. */
export function layOut(
  { source, listed, ...monitor }: Directed,
  tolerance: number,
): Laid | undefined {
  const { twin } = source;
  if (source.kind === "mesh" || source.undirected || source.fit === "rounded") return undefined;
  if (twin.includes(NONE)) return undefined;
  const hasLengths = twin.some((_, h) => !source.vectorOf(h));
  const polygons = listed ?? source.polygons?.polygons;
  const known = hasLengths && polygons ? sidesByLengths(source, polygons, tolerance) : undefined;
  if (hasLengths && !known) return undefined;
  const side = (h: number): Vector => known?.[h] ?? exactSide(source, h)!;
  let steps = 0;
  const rotations = spread(
    twin,
    { x: rational(1n), y: rational(0n) },
    (turn, h) =>
      source.sideOf(h) === NONE ? turn : factorBetween(side(twin[h]), times(side(h), turn)),
    (turn, other, h) => {
      if (++steps % 64 === 0) checkpoint(monitor, "comparing directions", steps, twin.length);
      const [u, v] = [times(side(h), turn), times(side(twin[h]), other)];
      return areOpposite(u, v) || equalVectors(u, v);
    },
  );
  if (!rotations) return undefined;
  const turned = Array.from(twin, (_, h) => times(side(h), rotations[triangleOf(h)]));
  return {
    rotations,
    side: turned.map(({ x, y }) => ({ x: x.simplified(), y: y.simplified() })),
    hasLengths,
  };
}

/** Turns triangles by π until all glued sides are opposite, if that can be done. */
export function turnUpright(s: ExactTriangulation): boolean {
  const upsideDown = spread<boolean>(
    s.twin,
    false,
    (is, h) => is !== isTurned(s, h),
    (is, other, h) => (is !== other) === isTurned(s, h),
  );
  if (upsideDown) s.side = s.side.map((v, h) => (upsideDown[triangleOf(h)] ? opposite(v) : v));
  return !!upsideDown;
}
