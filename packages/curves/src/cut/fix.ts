import type { GeodesicsOptions } from "@portalgon/geodesics";
import { watching } from "@portalgon/geometry/internal";
import type { PreparedSurface } from "@portalgon/intrinsic";
import {
  type Atlas,
  laidTriangle,
  type Piece,
  Prepared,
  reframe,
  solvedSnapshot,
  type TangentVector,
} from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { bothWays } from "../from-input.js";
import { mappedOn } from "../surface.js";
import type { CurveInput } from "../types.js";
import { drawCurve, polylinesOf } from "./draw.js";
import { Subdivider } from "./subdivider.js";

/** A vector of one atlas's result, on the input of another, whose arithmetic may differ. */
function onInputOf(to: Atlas, from: Atlas, tangent: TangentVector): TangentVector {
  const { triangle, ...bound } = from.vectorToInput(tangent);
  const [here, there] = [from, to].map(({ input }) => laidTriangle(input, triangle));
  return { triangle, ...reframe(here, there, bound) };
}

/**
 * A new prepared surface in which curves are fixed edges, so that `refine` keeps them. It has a vertex
 * wherever a curve turns or crosses an edge, and is Delaunay at every free edge.
 *
 * @example
 * import { fixCurves, flatTorus } from "portalgon";
 *
 * const through = [0.1, 0.4, 0.8].map((x) => ({ polygon: 0, x, y: 0.5 }));
 * const surface = fixCurves(flatTorus(), { through, closed: true });
 * const { lengths } = surface.toTriangles();
 * const fixed = lengths.filter((_, h) => surface.isFixed(h));
 * console.log((fixed.reduce((sum, length) => sum + length) / 2).toFixed(3)); // 1.000
 */
export function fixCurves(
  input: AnySurface,
  curves: CurveInput | readonly CurveInput[],
  options: GeodesicsOptions = {},
): PreparedSurface {
  const { tolerance, onProgress, signal } = options;
  const snapshot = solvedSnapshot(input, { tolerance, onProgress, signal });
  const surface = mappedOn(snapshot, options);
  const atlas = snapshot.atlas(snapshot.triangulation(options), options);
  const { plane } = surface.atlas.result;
  const onPresentTriangles = (piece: Piece): Piece[] => {
    if (atlas === surface.atlas) return [piece];
    const vector = plane.times(plane.sub(piece.to, piece.from), 0.5);
    const middle = { triangle: piece.triangle, point: plane.add(piece.from, vector), vector };
    return bothWays({ atlas }, onInputOf(atlas, surface.atlas, middle), "curves");
  };
  const editor = snapshot.editor(options);
  const subdivider = new Subdivider(editor);
  for (const { legs, closed } of polylinesOf(surface, curves, options)) {
    const pieces = watching(options, "tracing", () => legs.flat().flatMap(onPresentTriangles));
    drawCurve(subdivider, atlas.result, pieces, closed, options);
  }
  editor.restoreDelaunay(options);
  return new Prepared(snapshot.after(editor.freeze()));
}
