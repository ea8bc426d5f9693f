import type { MeshSource, PortalgonSource, Source } from "@portalgon/surface/internal/source";
import type { Arithmetic } from "./arithmetic.js";
import { next } from "./gluing.js";
import type { Triangles } from "./triangles.js";

// All that the checker takes on trust from the loader: the triangles, their gluing, their
// coordinates, and that glued sides are exactly equal. Its estimates of size only choose units.

/** The loader rounds each corner to within two units, so a side is within four. */
const ROUNDING_OF_SIDES = 4n;

/** Lengths are counted in units of 2^this, midway between the input's extremes. */
export function unitOf(source: Source): number {
  const { logLongestSide, logSmallestHeight } = source.extent();
  return Math.round((logLongestSide + logSmallestHeight) / 2);
}

function sidesInSpace<T>(n: Arithmetic<T>, source: MeshSource, t: number, unit: number): T[][] {
  const corners = [0, 1, 2].map((i) =>
    [0, 1, 2].map((k) => n.double(source.positions[3 * source.label[3 * t + i] + k], -unit)),
  );
  return corners.map((tail, i) => tail.map((x, k) => n.sub(corners[next(i)][k], x)));
}

function sidesInPlane<T>(
  n: Arithmetic<T>,
  source: PortalgonSource,
  t: number,
  unit: number,
): T[][] {
  const exact = [0, 1, 2].map((i) => source.vectorOf(3 * t + i));
  if (exact.every((v) => v !== undefined && "w" in v)) {
    return exact.map(({ x, y, w }) =>
      [x, y].map((c) =>
        unit > 0
          ? n.div(n.dyadic(c, 0), n.dyadic(w, unit))
          : n.div(n.dyadic(c, -unit), n.dyadic(w, 0)),
      ),
    );
  }
  const bits = n.bits + 8;
  return source
    .sides(t, unit - bits)
    .map(({ x, y }) => [x, y].map((c) => n.dyadic(c, -bits, ROUNDING_OF_SIDES)));
}

function squaredNorm<T>(n: Arithmetic<T>, vector: readonly T[]): T {
  return vector.map((x) => n.mul(x, x)).reduce(n.add);
}

/** Fills in triangle t of the input. */
export function loadTriangle<T>(to: Triangles<T>, source: Source, t: number, unit: number): void {
  const { n, square, area } = to;
  const isMesh = source.kind === "mesh";
  const sides = isMesh ? sidesInSpace(n, source, t, unit) : sidesInPlane(n, source, t, unit);
  sides.forEach((side, i) => square.set(3 * t + i, squaredNorm(n, side)));
  const [u, v] = sides;
  const minor = (i: number): T => n.sub(n.mul(u[i], v[next(i)]), n.mul(u[next(i)], v[i]));
  area.set(t, isMesh ? n.sqrt(squaredNorm(n, [0, 1, 2].map(minor))) : minor(0));
}
