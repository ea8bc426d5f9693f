import { sideVector, type TangentVector } from "@portalgon/intrinsic/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Layers } from "./layers.js";
import type { Line } from "./line.js";

/** No more slivers than this are looked through, one upon another. */
const MOST_STACKED = 4096;

/** The point a part of the way along an upper half-edge, with a multiple of that half-edge at it. */
export function alongEdge(
  { upperChart }: Layers,
  h: number,
  part: number,
  times: number,
): TangentVector {
  const { plane } = upperChart;
  const corners = upperChart.corners(triangleOf(h));
  const side = sideVector(plane, corners, h % 3);
  const point = plane.add(corners[h % 3], plane.times(side, part));
  return { triangle: triangleOf(h), point, vector: plane.times(side, times) };
}

/**
 * Goes straight left from a part of the way along an upper half-edge, no higher than `most`. For each
 * triangle on the way, it moves the line there and yields the corner opposite the side that it came in by.
 */
function* apexesBeside(
  layers: Layers,
  line: Line,
  h: number,
  part: number,
  most: number,
): Iterable<number> {
  line.place(alongEdge(layers, h, 0, 1));
  for (let entry = h % 3, steps = 0; steps < MOST_STACKED; steps++) {
    yield 3 * line.triangle + prev(entry);
    const side = line.x(prev(entry)) > part ? prev(entry) : next(entry);
    const share = (part - line.x(side)) / (line.x(next(side)) - line.x(side));
    const height = line.y(side) + share * (line.y(next(side)) - line.y(side));
    if (most < Infinity && !(height <= most)) return;
    if (layers.upper.twin[3 * line.triangle + side] === NONE) return;
    entry = line.cross(side);
  }
}

/**
 * Whether a vertex that an upper half-edge passes too closely to measure, after a part of its length,
 * is on its left. At a cone, the way on depends on that. The edge's own triangulation knows: the
 * vertex is then a corner of one of the slivers that are stacked on the edge's left.
 */
export function isBeside(
  layers: Layers,
  line: Line,
  h: number,
  part: number,
  label: number,
): boolean {
  const thickest = 2 ** (line.logTolerance + 2);
  for (const apex of apexesBeside(layers, line, h, part, thickest)) {
    if (layers.upper.label[apex] === label && line.y(apex % 3) <= thickest) return true;
  }
  return false;
}

/** Going left from a part of the way along an upper half-edge, the first triangle that passes a test. */
export function firstBeside(
  layers: Layers,
  h: number,
  part: number,
  test: (triangle: number) => boolean,
): number {
  for (const apex of apexesBeside(layers, layers.upperLine(), h, part, Infinity)) {
    if (test(triangleOf(apex))) return triangleOf(apex);
  }
  return triangleOf(h);
}
