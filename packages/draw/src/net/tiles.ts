import {
  add,
  cross,
  dot,
  log2,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import type { MeshSource, PortalgonSource } from "@portalgon/surface/internal/source";
import { next } from "@portalgon/surface/internal/triangulation";

/** Bits below the smallest height, beyond those lost when a short side carries a long one. */
const SPARE_BITS = 64;
/** An angle counts as right if its cosine is below one over this. */
const RIGHT_WITHIN = 100_000n;

/** Polygons in frames of their own, or loose triangles as a mesh has them. */
export type Drawable =
  PortalgonSource | Pick<MeshSource, "kind" | "twin" | "label" | "extent" | "sides" | "polygonOf">;

/** What moves as one when a net is laid: a polygon of a portalgon, or a triangle of a mesh. */
export interface Tile {
  /** Its half-edges are from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** The longest edge of its triangles. */
  readonly axis: number;
  /** The longer leg, if that edge faces a right angle. Laid level, a rectangle is squeezed to a rectangle. */
  readonly leg?: number;
  /** Sizes are base-2 logarithms, in grid units. */
  readonly logLength: number;
  readonly logArea: number;
}

export interface Tiling {
  readonly tiles: readonly Tile[];
  /** By triangle. */
  readonly tileOf: Int32Array;
  /** By half-edge: its tail in its tile's frame, in units of 2^exponent. */
  readonly corner: readonly Point[];
  readonly exponent: number;
}

export function vectorOf(corner: readonly Point[], h: number): Point {
  return sub(corner[next(h)], corner[h]);
}

function legBeside(corner: readonly Point[], hypotenuse: number): number | undefined {
  const legs = [next(hypotenuse), next(next(hypotenuse))];
  const [a, b] = legs.map((h) => vectorOf(corner, h));
  const [first, second] = [squaredLength(a), squaredLength(b)];
  if ((dot(a, b) * RIGHT_WITHIN) ** 2n >= first * second) return undefined;
  return legs[first > second ? 0 : 1];
}

function measure(corner: readonly Point[], first: number, end: number): Tile {
  let [axis, longest, doubledArea] = [first, 0n, 0n];
  for (let h = first; h < end; h++) {
    const vector = vectorOf(corner, h);
    const squared = squaredLength(vector);
    if (squared > longest) [axis, longest] = [h, squared];
    if (h % 3 === 0) doubledArea += cross(vector, vectorOf(corner, h + 1));
  }
  const logArea = Math.max(0, log2(doubledArea)) - 1;
  return { first, end, axis, leg: legBeside(corner, axis), logLength: log2(longest) / 2, logArea };
}

function cornersOf(source: Drawable, t: number, exponent: number): readonly Point[] {
  if (source.kind === "portalgon") return source.corners(t, exponent);
  const [a, b] = source.sides(t, exponent);
  return [ORIGIN, a, add(a, b)];
}

export function tileSource(source: Drawable, tick: (done: number) => void): Tiling {
  const count = source.twin.length / 3;
  const { logLongestSide, logSmallestHeight } = source.extent();
  const exponent = Math.floor(2 * logSmallestHeight - logLongestSide) - SPARE_BITS;
  const corner: Point[] = [];
  const tiles: Tile[] = [];
  const tileOf = new Int32Array(count);
  for (let t = 0; t < count; t++) {
    tick(t);
    corner.push(...cornersOf(source, t, exponent));
    tileOf[t] = tiles.length;
    const goesOn =
      source.kind === "portalgon" &&
      t + 1 < count &&
      source.polygonOf(t + 1) === source.polygonOf(t);
    if (!goesOn) tiles.push(measure(corner, tiles.at(-1)?.end ?? 0, 3 * t + 3));
  }
  return { tiles, tileOf, corner, exponent };
}
