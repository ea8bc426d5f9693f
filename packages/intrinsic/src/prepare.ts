import { solve } from "@portalgon/delaunay/internal";
import { PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import { originOf, relabelled, type Source } from "@portalgon/surface/internal/source";
import type { Edited } from "./edit/editor.js";
import { cutOpen, markFixed } from "./edit/fixed.js";
import { Prepared } from "./prepared-surface.js";
import { SurfaceSnapshot, snapshotOn } from "./snapshot.js";
import { isState, loadOwned, revive } from "./state.js";
import type { PreparedState, PreparedSurface, PrepareOptions } from "./types.js";

/** The constrained Delaunay triangulation that keeps the given edges of the input. */
function solveAround(source: Source, { fixedEdges, ...options }: PrepareOptions): Edited {
  const fixed = markFixed(source, fixedEdges);
  const cut = cutOpen({ twin: source.twin, label: source.label, fixed });
  const { surface, report, abandoned } = solve(
    relabelled(source, cut.label, cut.vertexCount, cut.twin),
    { ...options, keepFlat: true, triangulate: true },
    { logged: true },
  );
  cut.mend(surface);
  return { surface, report, abandoned, vertexCount: source.vertexCount, isDelaunay: true };
}

/** What `prepare` starts from: a snapshot that has its triangulation. */
export function solvedSnapshot(
  input: AnySurface | PreparedState,
  given: PrepareOptions,
): SurfaceSnapshot {
  const { tolerance, fixedEdges, onProgress, signal } = given;
  const monitor = { onProgress, signal };
  const ready = originOf(input).solver?.source;
  if (ready || isState(input)) {
    if (fixedEdges !== undefined) {
      const cause = "the surface is already prepared; mark its edges with fix()";
      throw new PortalgonError("argument", cause, "fixedEdges");
    }
    return ready ? snapshotOn(ready) : revive(input as PreparedState, monitor);
  }
  const source = loadOwned(input, { ...monitor, tolerance });
  const edited =
    fixedEdges === undefined
      ? undefined
      : solveAround(source, { ...monitor, tolerance, fixedEdges });
  const snapshot = new SurfaceSnapshot(source, { tolerance, edited });
  snapshot.triangulation(monitor);
  return snapshot;
}

/**
 * Solves a surface once, for any number of later calls and edits: its Delaunay triangulation on all
 * its vertices, and the map to the input. Given a prepared surface or its state, it makes a copy that
 * is edited on its own, and keeps that one's tolerance.
 *
 * @example
 * import { flatTorus, geodesics, prepare } from "portalgon";
 *
 * const torus = prepare(flatTorus());
 * const vertex = torus.insert({ polygon: 0, x: 0.5, y: 0.5 });
 * console.log(geodesics(torus).distance({ vertex: 0 }, { vertex })); // 0.7071067811…
 */
export function prepare(
  input: AnySurface | PreparedState,
  options: PrepareOptions = {},
): PreparedSurface {
  return new Prepared(solvedSnapshot(input, options));
}
