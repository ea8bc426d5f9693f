// What the page draws of a mesh. All positions are x, y, z in the unit ball.

import type { Curve } from "@portalgon/geodesics";
import type { UnitBall } from "./model.js";

/** Triangles that share no corners. */
export interface Skin {
  readonly corners: Float32Array;
  /** The mesh's face that each lies in, if that is not its own number. */
  readonly faces?: Int32Array;
}

export interface Lines {
  readonly kind: "kept" | "replaced" | "new" | "exempt" | "voronoi" | "path" | "isoline";
  /** Both ends of each segment. */
  readonly segments: Float32Array;
}

/** A patch with a picture on it. */
export interface Patch {
  readonly corners: Float32Array;
  readonly uv: Float32Array;
}

/** Where a pointer met the mesh. */
export interface Hit {
  readonly face: number;
  readonly position: readonly number[];
  /** The directions in space that are to the right and upward on the screen. */
  readonly right: readonly number[];
  readonly up: readonly number[];
}

/** What a tool draws on the mesh, and its one figure. */
export interface ToolResult {
  /** A path's length, the farthest vertex's distance, the decal's radius, or an eigenvalue. */
  readonly figure?: number;
  readonly lines?: Lines;
  readonly patch?: Patch;
  /** A finer one, to take the place of the intrinsic skin. */
  readonly skin?: Skin;
  /** For the corners of that skin. */
  readonly colors?: Uint8Array;
  /** What the colours mean. */
  readonly notes?: readonly string[];
  /** How many eigenfunctions there are to page through. */
  readonly modes?: number;
}

export function linesOf(ball: UnitBall, kind: Lines["kind"], curves: readonly Curve[]): Lines {
  const segments = curves.flatMap((curve) => curve.segments ?? []);
  return { kind, segments: ball.inside(segments.flatMap(({ from, to }) => [...from, ...to])) };
}

/** Red, green and blue for each corner, from those of the vertex or face that `itemOf` names. */
export function cornerColors(
  colors: Uint8Array,
  corners: number,
  itemOf: (corner: number) => number,
): Uint8Array {
  return new Uint8Array(3 * corners).map((_, i) => colors[3 * itemOf(Math.floor(i / 3)) + (i % 3)]);
}
