import { LazySurface, type Mapped } from "@portalgon/geodesics/internal";
import { snapshotOf, type SurfaceSnapshot } from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { asGiven } from "@portalgon/surface/internal/source";
import type { CurveOptions } from "./types.js";

/** The Delaunay triangulation that a snapshot's curves lie on, with its search and its map. */
export function mappedOn(snapshot: SurfaceSnapshot, { onProgress, signal }: CurveOptions): Mapped {
  return new LazySurface(snapshot, {}).mapped({ onProgress, signal });
}

/** The same for any input, numbered as given. A prepared surface builds it once. */
export function mappedOf(input: AnySurface, options: CurveOptions): Mapped {
  const { tolerance, onProgress, signal } = options;
  return mappedOn(snapshotOf(asGiven(input), { tolerance, onProgress, signal }), options);
}
