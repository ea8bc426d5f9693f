import { PortalgonError } from "@portalgon/geometry";
import {
  type Chart,
  type ChartPoint,
  sideVector,
  type TangentVector,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import {
  next,
  NONE,
  type Plane,
  prev,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { TangentSurface } from "./surface.js";

// Directions of the input, carried to the tangent planes of the Delaunay triangulation.

/** The angle that turns one vector to the direction of another, in either arithmetic. */
export function angleBetween(plane: Plane, from: Vec, to: Vec): number {
  const [x, y] = [plane.dot(from, to), plane.cross(from, to)];
  const size = plane.sum(x < 0 ? -x : x, y < 0 ? -y : y);
  return size > 0 ? Math.atan2(plane.ratio(y, size), plane.ratio(x, size)) : 0;
}

/** The argument of a vector of the atlas, in the frame that its triangle has in the connection. */
export function argumentOf({ atlas, connection }: TangentSurface, tangent: TangentVector): number {
  const { plane, corners } = atlas.result;
  const { triangle, vector } = tangent;
  const [x, y] = connection.side.subarray(6 * triangle);
  return Math.atan2(y, x) + angleBetween(plane, sideVector(plane, corners(triangle), 0), vector);
}

export function weightsAt(chart: Chart, { triangle, point }: ChartPoint): number[] {
  return weightsOf(chart.plane, chart.corners(triangle), point);
}

/** A corner of the input, in the tangent plane of its vertex. */
export interface InputCorner {
  readonly fan: number;
  /** A vector of the input's chart that leads into the corner. */
  readonly vector: Vec;
  /** Its argument in the tangent plane. */
  readonly bearing: number;
}

/** log₂ of a distance from a vertex within which all lies in its own Delaunay triangles. */
function logClearance({ connection, fansOf }: TangentSurface, label: number): number {
  const { twin, fans, area, exponent } = connection;
  let least = Infinity;
  for (const fan of fansOf.of(label)) {
    let h = fans.corner[fan];
    do {
      least = Math.min(least, area[triangleOf(h)] / connection.length(next(h)));
      h = twin[prev(h)];
    } while (h !== NONE && h !== fans.corner[fan]);
  }
  return Math.log2(least) + exponent;
}

/** The map takes no direction at a vertex, so a point a little way into the corner is carried. */
export function locateCorner(surface: TangentSurface, corner: number): InputCorner {
  const { atlas, connection } = surface;
  const { plane, exponent, label } = atlas.input;
  const triangle = triangleOf(corner);
  const [apex, ...others] = [corner, next(corner), prev(corner)].map(
    (h) => atlas.input.corners(triangle)[h % 3],
  );
  const [a, b] = others.map((p) => plane.sub(p, apex));
  const [long, short] = plane.length(a) > plane.length(b) ? [a, b] : [b, a];
  // Twice the bisector would cancel in a cap, so the shorter side is turned by half the angle.
  const half = (Math.abs(angleBetween(plane, short, long)) * (short === a ? 1 : -1)) / 2;
  const logShort = plane.log2(plane.length(short)) + exponent;
  const part = Math.min(Math.cos(half) / 2, 2 ** (logClearance(surface, label[corner]) - logShort));
  // In BigInts a corner may be flatter than a double can tell. A mean of its sides is always inside.
  const mean = plane.add(short, plane.scaled(long, plane.length(short), plane.length(long)));
  const logMean = plane.log2(plane.length(mean)) + exponent;
  const vector =
    plane.kind === "big"
      ? shortened(plane, mean, logMean - logClearance(surface, label[corner]))
      : plane.times(short, part * Math.cos(half), part * Math.sin(half));
  const there = atlas.vectorToResult({ triangle, point: plane.add(apex, vector), vector });
  const laid = atlas.result.corners(there.triangle);
  const tail = plane.sub(there.point, there.vector);
  const gap = (h: number): number => plane.log2(plane.length(plane.sub(laid[h % 3], tail)));
  const [found] = [0, 1, 2]
    .map((i) => 3 * there.triangle + i)
    .filter((h) => connection.label[h] === label[corner])
    .sort((g, h) => (gap(g) < gap(h) ? -1 : 1));
  if (found === undefined) {
    const cause = "its triangles are too thin to tell directions apart";
    throw new PortalgonError("precision", cause, `vertex ${label[corner]}`);
  }
  const fan = connection.fans.at[found];
  const angle = angleBetween(plane, sideVector(plane, laid, found % 3), there.vector);
  const within = angle < -Math.PI / 2 ? angle + 2 * Math.PI : angle;
  return { fan, vector, bearing: connection.bearing[found] + connection.stretch(fan) * within };
}

/** A vector over a power of two: at least 4, and at least 2^bits. */
function shortened(plane: Plane, vector: Vec, bits: number): Vec {
  return plane.scaled(vector, 1n, 1n << BigInt(Math.max(2, Math.ceil(bits))));
}
