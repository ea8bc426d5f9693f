// What the page draws of a mesh. All positions are x, y, z in the unit ball.

import type { Curve } from "@portalgon/geodesics";
import type { UnitBall } from "./model.js";

/** Triangles that share no corners. */
export interface Skin {
  readonly corners: Float32Array;
  /** The mesh's face that each lies in, if that is not its own number. */
  readonly faces?: Int32Array;
  /** For a checker: each corner's place on it, counted in squares. */
  readonly uv?: Float32Array;
}

export interface Lines {
  readonly kind:
    | "kept"
    | "replaced"
    | "new"
    | "exempt"
    | "voronoi"
    | "path"
    | "isoline"
    | "slack"
    | "tape"
    | "systole"
    | "streamline"
    | "boundary"
    | "cut";
  /** Both ends of each segment. */
  readonly segments: Float32Array;
}

export interface Mark {
  /** A click has none. */
  readonly kind?: "positive" | "negative" | "speck";
  readonly position: readonly number[];
}

/** A mesh and what is drawn on it. */
export interface Solid {
  readonly skin: Skin;
  /** For the corners of the skin. */
  readonly colors?: Uint8Array;
  readonly lines: readonly Lines[];
  readonly patch?: Patch;
  readonly marks: readonly Mark[];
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

/** What a tool draws on the mesh, and what it found. */
export interface ToolResult extends Partial<Pick<Solid, "lines" | "patch" | "marks">> {
  /** A line of text, with its one figure set apart. */
  readonly reading?: readonly [before: string, figure?: string, after?: string];
  /** Takes the place of one panel's triangles. The lines, marks and notes then go there alone. */
  readonly coat?: Partial<Pick<Solid, "skin" | "colors">> & { readonly panel: number };
  readonly notes?: readonly string[];
  /** How many eigenfunctions there are to page through. */
  readonly modes?: number;
  /** The mesh laid flat, in the plane z = 0. */
  readonly pattern?: {
    readonly solid: Solid;
    readonly facts: string;
    readonly notes: readonly string[];
  };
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
