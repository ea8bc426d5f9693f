import type { Monitor } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import { commonSubdivision, transfer } from "@portalgon/overlay";
import { doubleTriangulation } from "@portalgon/surface/internal/source";
import {
  findComponents,
  next,
  NONE,
  squaredSide,
  toDoubles,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { snapshotOf } from "@portalgon/intrinsic/internal";
import type { Solution } from "./solve.js";

/** A side of the boundary keeps its length to this part, or else it has been bent. */
const KEPT = 1e-6;

/** Triangles that carry a layout. Their first vertices are those of the discs. */
export interface Faces {
  readonly indices: Int32Array | Uint32Array;
  readonly uv: Float64Array;
  readonly positions?: ArrayLike<number>;
  readonly inputFaces?: Int32Array;
  /** The length of a half-edge on the surface. */
  readonly lengthOf: (h: number) => number;
  /** The half-edges of the outline, and whether each lies on a cut. */
  readonly sides: readonly number[];
  readonly isSeam: (h: number) => boolean;
  /** The component of each triangle. */
  readonly pieces: Int32Array;
}

export function openSides(twin: Int32Array): number[] {
  const sides: number[] = [];
  for (let h = 0; h < twin.length; h++) if (twin[h] === NONE) sides.push(h);
  return sides;
}

export function distance(uv: Float64Array, a: number, b: number): number {
  return Math.hypot(uv[2 * a] - uv[2 * b], uv[2 * a + 1] - uv[2 * b + 1]);
}

function lengthsIn(triangulation: Triangulation): Faces["lengthOf"] {
  const { side, exponent } = toDoubles(triangulation);
  return (h) => scale(Math.sqrt(squaredSide(side, h)), exponent);
}

function lengthsInSpace(p: ArrayLike<number>, indices: Faces["indices"]): Faces["lengthOf"] {
  return (h) => {
    const a = 3 * indices[h];
    const b = 3 * indices[next(h)];
    const x = p[a] - p[b];
    const y = p[a + 1] - p[b + 1];
    const z = p[a + 2] - p[b + 2];
    // Math.hypot is slow, and needed only where squares leave the range of doubles.
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > 1e-150 && length < 1e150 ? length : Math.hypot(x, y, z);
  };
}

/** The half-edge of the discs' boundary that each vertex there lies on, or is the tail of. */
function sidesByVertex({ discs, corner, surface }: Solution): Map<number, number> {
  const { twin, label } = snapshotOf(surface).triangulation().surface;
  const after = new Map(openSides(twin).map((h) => [label[h], label[next(h)]]));
  const sides = new Map<number, number>();
  for (const h of openSides(discs.twin)) {
    let v = discs.label[h];
    do sides.set(v, h);
    while ((v = after.get(v)!) >= corner.length);
  }
  return sides;
}

/** The input's own triangles. Undefined if the layout bends one of their sides on the boundary. */
export function ownFaces(solution: Solution): Faces | undefined {
  const { whole, discs, uv, surface } = solution;
  const { twin, label, vertexCount } = discs;
  if (surface.vertexCount > vertexCount) {
    for (const [v, h] of sidesByVertex(solution)) {
      const [a, b] = [label[h], label[next(h)]];
      if (distance(uv, a, v) + distance(uv, v, b) > (1 + KEPT) * distance(uv, a, b)) return;
    }
  }
  const pieces = findComponents(twin).of;
  return {
    indices: label,
    uv: uv.subarray(0, 2 * vertexCount),
    ...(discs.kind === "mesh" && {
      positions: discs.positions,
      inputFaces: pieces.map((_, t) => discs.polygonOf(t)),
    }),
    lengthOf:
      discs.kind === "mesh"
        ? lengthsInSpace(discs.positions, label)
        : lengthsIn(doubleTriangulation(discs)),
    sides: openSides(twin),
    isSeam: (h) => whole.twin[h] !== NONE,
    pieces,
  };
}

/** Triangles that each lie in one intrinsic triangle, so that the layout is affine on them. */
export function subdividedFaces(solution: Solution, monitor: Monitor): Faces {
  const { whole, surface, uv } = solution;
  const triangles = snapshotOf(surface).triangulation().surface;
  const { twin, label } = triangles;
  const pieces = findComponents(twin).of;
  const inputSide = sidesByVertex(solution);
  const isSeamAt = (v: number): boolean => whole.twin[inputSide.get(v)!] !== NONE;
  const sides = openSides(twin);
  if (whole.kind === "portalgon") {
    const lengthOf = lengthsIn(triangles);
    return { indices: label, uv, lengthOf, sides, isSeam: (h) => isSeamAt(label[h]), pieces };
  }
  const subdivision = commonSubdivision(surface, monitor);
  const { indices, positions, inputFaces, intrinsicTriangles, vertexCount } = subdivision;
  const carried = new Float64Array(2 * vertexCount);
  for (const axis of [0, 1]) {
    const values = new Float64Array(surface.vertexCount).map((_, v) => uv[2 * v + axis]);
    const options = { ...monitor, from: "intrinsic", to: "subdivision" } as const;
    transfer(subdivision, values, options).forEach((x, v) => (carried[2 * v + axis] = x));
  }
  // No edge crosses the boundary, so its sides are the intrinsic ones.
  const after = new Int32Array(vertexCount).fill(NONE);
  for (const h of sides) after[label[h]] = label[next(h)];
  const outline: number[] = [];
  indices.forEach((v, h) => after[v] === indices[next(h)] && outline.push(h));
  return {
    indices,
    uv: carried,
    positions,
    inputFaces,
    lengthOf: lengthsInSpace(positions!, indices),
    sides: outline,
    isSeam: (h) => isSeamAt(indices[h]),
    pieces: intrinsicTriangles.map((t) => pieces[t]),
  };
}
