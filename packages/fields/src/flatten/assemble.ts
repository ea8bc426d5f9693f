import type { Monitor } from "@portalgon/geometry";
import { type Numbering, numberingOf } from "@portalgon/surface/internal/source";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Faces } from "./faces.js";
import type { Opened } from "./open.js";
import { flippedFaces, widenSlivers } from "./orientation.js";
import { crossesItself } from "./overlap.js";
import { pack } from "./pack.js";
import { scaleOf } from "./stretch.js";
import type { Flattening } from "./types.js";

// Each of these is a part of the layout's size.
/** A few roundings of a double. */
const THINNEST = 2 ** -49;
/** No more than the layout's own error may be mended by moving a vertex. */
const LAYOUT_ERROR = 1e-8;
/** Sides that cross by less only touch. */
const TOUCHING = 1e-6;

export type Assembly = Pick<Flattening, "mesh" | "pieces" | "width" | "height" | "scale"> & {
  /** The triangles that are turned over. */
  readonly flipped: readonly number[];
};

/** The number that each vertex of the faces gets, and the input's vertex of each such number. */
function numberCopies(
  { whole, corner }: Opened,
  joined: Int32Array,
): { numbers: Int32Array; inputVertices: Int32Array } {
  const { vertexCount, label } = whole;
  const numbers = new Int32Array(joined.length);
  const isTaken = new Uint8Array(vertexCount);
  const inputVertices = new Int32Array(vertexCount + joined.length);
  for (let v = 0; v < vertexCount; v++) inputVertices[v] = v;
  let count = vertexCount;
  for (let v = 0; v < joined.length; v++) {
    const own = v < corner.length ? label[corner[v]] : NONE;
    if (joined[v] < v) numbers[v] = numbers[joined[v]];
    else if (own !== NONE && !isTaken[own]) isTaken[(numbers[v] = own)] = 1;
    else inputVertices[(numbers[v] = count++)] = own;
  }
  return { numbers, inputVertices: inputVertices.slice(0, count) };
}

/** Copies `width` values for each vertex to its new number. Of several with one number, the first counts. */
function renumber(
  from: ArrayLike<number>,
  width: number,
  numbers: Int32Array,
  to: Float64Array,
): Float64Array {
  for (let v = numbers.length - 1; v >= 0; v--) {
    for (let k = 0; k < width; k++) to[width * numbers[v] + k] = from[width * v + k];
  }
  return to;
}

/** Also notes each vertex's piece. */
function renumberCorners(
  { indices, pieces }: Faces,
  numbers: Int32Array,
  pieceOf: Int32Array,
): Uint32Array {
  const renumbered = new Uint32Array(indices.length);
  for (let h = 0; h < indices.length; h++) {
    pieceOf[(renumbered[h] = numbers[indices[h]])] = pieces[triangleOf(h)];
  }
  return renumbered;
}

/** Puts each welded vertex where the one that stands for it is. */
function followStandIns(uv: Float64Array, numbering: Numbering, count: number): void {
  for (let v = 0; v < count; v++) {
    const standIn = numbering.standIn(v);
    if (standIn !== v) uv.copyWithin(2 * v, 2 * standIn, 2 * standIn + 2);
  }
}

/** Mends what rounding has turned over, in place, and gives the triangles that still are. */
function settle(uv: Float64Array, indices: Uint32Array, size: number): number[] {
  // A power of two scales exactly, and keeps areas within the range of doubles.
  const unit = 2 ** Math.floor(Math.log2(size));
  for (let i = 0; i < uv.length; i++) uv[i] /= unit;
  widenSlivers(uv, indices, (THINNEST * size) / unit, (LAYOUT_ERROR * size) / unit);
  const flipped = flippedFaces(uv, indices);
  for (let i = 0; i < uv.length; i++) uv[i] *= unit;
  return flipped;
}

/** Numbers the faces' vertices as the input does, with each joined to `joined[v]`, and packs them. */
export function assemble(
  opened: Opened,
  faces: Faces,
  joined: Int32Array,
  monitor: Monitor,
): Assembly {
  const { whole } = opened;
  const { numbers, inputVertices } = numberCopies(opened, joined);
  const count = inputVertices.length;
  const uv = renumber(faces.uv, 2, numbers, new Float64Array(2 * count));
  let positions: Float64Array | undefined;
  if (whole.kind === "mesh") {
    positions = new Float64Array(3 * count);
    positions.set(whole.positions);
    renumber(faces.positions!, 3, numbers, positions);
  }
  const pieceOf = new Int32Array(count).fill(NONE);
  const indices = renumberCorners(faces, numbers, pieceOf);

  const outlines: { boundary: number[]; seams: number[] }[] = [];
  const isOpen = new Set(faces.sides.map((h) => indices[h] * count + indices[next(h)]));
  for (const h of faces.sides) {
    const [a, b] = [indices[h], indices[next(h)]];
    const outline = (outlines[pieceOf[a]] ??= { boundary: [], seams: [] });
    if (!faces.isSeam(h)) outline.boundary.push(a, b);
    else if (!isOpen.has(b * count + a)) outline.seams.push(a, b);
  }
  const sides = outlines.map(({ boundary, seams }) => boundary.concat(seams));
  const { width, height } = pack(uv, pieceOf, sides);
  const size = Math.max(width, height);
  const flipped = settle(uv, indices, size);

  followStandIns(uv, numberingOf(whole), whole.vertexCount);
  const { inputFaces } = faces;
  const mesh = { indices, uv, inputVertices, ...(positions && { positions, inputFaces }) };
  return {
    mesh,
    scale: scaleOf({ mesh, width, height }, faces.lengthOf),
    pieces: outlines.map(({ boundary, seams }, k) => ({
      boundary: Int32Array.from(boundary),
      seams: Int32Array.from(seams),
      overlaps: crossesItself(uv, sides[k], TOUCHING * size, monitor),
    })),
    width,
    height,
    flipped,
  };
}
