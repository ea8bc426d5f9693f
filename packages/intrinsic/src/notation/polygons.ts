import { PortalgonError } from "@portalgon/geometry";
import { type Point, type Rational, shift } from "@portalgon/geometry/internal";
import { locateInPolygon } from "@portalgon/surface/internal/portalgon";
import type { PortalgonSource } from "@portalgon/surface/internal/source";
import {
  NONE,
  prev,
  type Real,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import { finiteNumbers, indexOf } from "../arguments.js";
import { type Chart, type ChartPoint, cornerPoint } from "../chart.js";
import { contains, sideVector } from "../triangle.js";
import type { SurfacePoint } from "../points.js";
import { readCoordinate, readRational, roundCoordinate, writeCoordinate } from "./exact.js";
import type { Notation } from "./notation.js";

/** In units of the grid: far above its rounding, and far below any feature. */
const NUDGE = 1n << 40n;
/** Bits that hold any double beside the larger of two. */
const SLOPE_BITS = 2200;

/** Points of a portalgon, whose chart is on the BigInt grid and in the polygons' own coordinates. */
export function polygonNotation(source: PortalgonSource, chart: Chart): Notation {
  const { plane, exponent } = chart;
  const polygonCount = source.polygonOf(source.twin.length / 3 - 1) + 1;
  const exact = (n: bigint): Rational => ({
    numerator: shift(n, Math.max(0, exponent)),
    denominator: shift(1n, Math.max(0, -exponent)),
  });

  // A point that was written out from a side is rounded, perhaps to just beyond it.
  const justOutside = (polygon: number, p: Vec): number => {
    for (let t = 0; 3 * t < source.twin.length; t++) {
      if (source.polygonOf(t) === polygon && contains(plane, chart.corners(t), p)) return t;
    }
    return NONE;
  };
  const locate = (point: SurfacePoint, name: string): ChartPoint => {
    if (!("polygon" in point)) {
      const cause = "a point of a portalgon is a vertex, or a polygon with x and y";
      throw new PortalgonError("point", cause, name);
    }
    const polygon = indexOf(point.polygon, "polygon", polygonCount, name);
    const written = [point.x, point.y];
    const [x, y] = written.map((value) => readCoordinate(chart, value, name, source.named));
    const [p, q] = written.map((value) => readRational(value, name, source.named, exponent));
    let triangle = locateInPolygon(source, polygon, p, q);
    if (triangle === NONE) triangle = justOutside(polygon, { x, y });
    if (triangle !== NONE) return { triangle, point: { x, y } };
    throw new PortalgonError("point", `the point is outside polygon ${polygon}`, name);
  };

  /** Gives the vector of any length in a direction. */
  const vectorsAlong = (direction: unknown): ((length: Real) => Vec) => {
    const [dx, dy] = finiteNumbers(direction, 2, "direction");
    const size = Math.max(Math.abs(dx), Math.abs(dy));
    if (size === 0) throw new PortalgonError("argument", "it has no length", "direction");
    // The direction keeps its exact slope, which a long line on a thin surface depends on.
    const unit = Math.floor(Math.log2(size)) - SLOPE_BITS;
    const way = { x: plane.fromDouble(dx, unit), y: plane.fromDouble(dy, unit) };
    return (length) => plane.scaled(way, length, plane.length(way));
  };

  return {
    locate,
    aimFromVertex(corners, direction, length) {
      const sized = vectorsAlong(direction);
      const isLeftOf = (side: Vec): boolean => {
        const way = sized(plane.length(side));
        const sine = plane.cross(side, way);
        return sine >= 0 || plane.isNoise(sine, plane.dot(side, side));
      };
      const corner = corners.find((c) =>
        [c, prev(c)].every((h) => isLeftOf(sideVector(plane, chart.corners(triangleOf(c)), h % 3))),
      );
      if (corner === undefined) {
        const cause = "it leads into no polygon at the vertex: name the vertex as a point of one";
        throw new PortalgonError("argument", cause, "direction");
      }
      return { ...cornerPoint(chart, corner), vector: sized(plane.fromDouble(length, exponent)) };
    },
    aim(from, direction, length) {
      const sized = vectorsAlong(direction);
      const place = locate(from, "from");
      const ahead = plane.add(place.point, sized(NUDGE)) as Point;
      const entered = locateInPolygon(
        source,
        source.polygonOf(place.triangle),
        exact(ahead.x),
        exact(ahead.y),
      );
      return {
        triangle: entered === NONE ? place.triangle : entered,
        point: place.point,
        vector: sized(plane.fromDouble(length, exponent)),
      };
    },
    describe: ({ triangle, point }) => ({
      polygon: source.polygonOf(triangle),
      x: writeCoordinate(chart, point.x),
      y: writeCoordinate(chart, point.y),
    }),
    direction: (_, vector) => [vector.x, vector.y].map((x) => plane.ratio(x, plane.length(vector))),
    polygonOf: (t) => source.polygonOf(t),
    coordinates: (_, { x, y }) => [roundCoordinate(chart, x), roundCoordinate(chart, y)],
  };
}
