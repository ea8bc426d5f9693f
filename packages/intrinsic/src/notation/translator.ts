import { PortalgonError } from "@portalgon/geometry";
import { Groups, readNumber } from "@portalgon/geometry/internal";
import type { Source } from "@portalgon/surface/internal/source";
import { indexOf, weightList } from "../arguments.js";
import {
  type Chart,
  type ChartPoint,
  cornerPoint,
  type Piece,
  type TangentVector,
} from "../chart.js";
import { pointAt, sideVector, weightsOf } from "../triangle.js";
import type { Segment, SurfacePoint, IntrinsicPoint } from "../points.js";
import { coincide } from "../walk.js";
import { meshNotation } from "./mesh.js";
import type { Notation, Snapped } from "./notation.js";
import { inputPointOf } from "./on-input.js";
import { polygonNotation } from "./polygons.js";

export interface NotationOptions {
  /** Give points and segments as weights in the source's triangles, which suit any aspect ratio. */
  readonly barycentric?: boolean;
}

export function isVertex(point: SurfacePoint, name: string): point is { readonly vertex: number } {
  if (typeof point === "object" && point !== null) return "vertex" in point;
  throw new PortalgonError("point", "expected an object such as { vertex: 0 }", name);
}

/** The label that an input vertex has on the surface. */
export function labelOf(source: Source, vertex: unknown, name: string): number {
  const v = indexOf(vertex, "vertex", source.vertexCount, name);
  return source.kind === "mesh" ? source.numbering.standIn(v) : v;
}

export function isIntrinsic(point: SurfacePoint): point is IntrinsicPoint {
  return "triangle" in point && !("weights" in point);
}

/** A point of one of the first `count` triangles of a chart. */
export function placeOn(
  chart: Chart,
  count: number,
  point: IntrinsicPoint,
  name: string,
): ChartPoint {
  const triangle = indexOf(point.triangle, "triangle", count, name);
  const weights = weightList(point.barycentric, 3, name);
  return { triangle, point: pointAt(chart.plane, chart.corners(triangle), weights) };
}

export function unusedVertex(vertex: number, name: string): PortalgonError {
  return new PortalgonError("point", `vertex ${vertex} is not in any face of positive area`, name);
}

/** Between users' points and segments, and the places and pieces of the input's chart. */
export class Translator {
  readonly notation: Notation;
  private readonly own: Notation;
  private readonly byPolygon: boolean;
  private corners?: Groups;

  constructor(
    private readonly source: Source,
    private readonly chart: Chart,
    { barycentric = false }: NotationOptions,
  ) {
    const own =
      source.kind === "mesh" ? meshNotation(source, chart) : polygonNotation(source, chart);
    const coordinates: Notation["coordinates"] = (t, p) =>
      weightsOf(chart.plane, chart.corners(t), p);
    this.own = own;
    this.byPolygon = source.kind === "portalgon" && !barycentric;
    this.notation = barycentric
      ? {
          ...own,
          describe: ({ triangle: face, point }) => ({ face, position: coordinates(face, point) }),
          polygonOf: (t) => t,
          coordinates,
          barycentric: undefined,
        }
      : own;
  }

  /** The corners of an input vertex, in the order of their triangles. */
  private cornersOf(vertex: number, name: string): number[] {
    const { label, vertexCount } = this.source;
    this.corners ??= new Groups(label, vertexCount);
    const corners = this.corners.of(labelOf(this.source, vertex, name));
    if (corners.length === 0) throw unusedVertex(vertex, name);
    return corners;
  }

  /** A point, in the triangle that a direction leads into, with a vector of the given length. */
  aim(given: SurfacePoint, written: unknown, length: number): TangentVector {
    const double = (x: unknown): unknown =>
      typeof x === "number" ? x : readNumber(x, "direction", this.source.named).toNumber();
    const direction = Array.isArray(written) ? written.map(double) : written;
    const from = inputPointOf(given);
    if (isVertex(from, "from")) {
      return this.own.aimFromVertex(this.cornersOf(from.vertex, "from"), direction, length);
    }
    const isOwn = !("weights" in from || "cell" in from);
    return this.own.aim(isOwn ? from : this.pointAt(this.locate(from, "from")), direction, length);
  }

  locate(given: SurfacePoint, name: string): Snapped {
    const { source, chart } = this;
    const point = inputPointOf(given);
    if (isVertex(point, name)) return cornerPoint(chart, this.cornersOf(point.vertex, name)[0]);
    if ("cell" in point) {
      const cause = "only its correspondence knows these cells; pass what its toInput gives";
      throw new PortalgonError("point", cause, name);
    }
    if (!("weights" in point)) return this.own.locate(point, name);
    const { triangle, weights: barycentric } = point;
    return placeOn(chart, source.twin.length / 3, { triangle, barycentric }, name);
  }

  /** A place as the point that loses the fewest digits when it is located again. */
  pointAt(place: ChartPoint): SurfacePoint {
    const barycentric = this.own.barycentric?.(place.triangle, place.point);
    if (!barycentric) return this.own.describe(place);
    return { face: this.source.polygonOf(place.triangle), barycentric };
  }

  /** Whether b goes on from a within one polygon, and not by way of a gluing. */
  staysInPolygon(a: Piece, b: Piece): boolean {
    const { source, chart } = this;
    if (source.polygonOf(a.triangle) !== source.polygonOf(b.triangle)) return false;
    if (source.kind === "mesh") return true;
    const corners = chart.corners(a.triangle);
    const sides = [0, 1, 2].map((i) => sideVector(chart.plane, corners, i));
    return sides.some((side) => coincide(chart.plane, a.to, b.from, side));
  }

  /**
   * The pieces of one straight line, joined as far as each stays straight in its coordinates. On a
   * mesh, `weighted` adds the barycentric weights of their ends.
   */
  segments(pieces: readonly Piece[], weighted: boolean = false): Segment[] {
    const { notation } = this;
    const segments: Segment[] = [];
    for (let first = 0, last = 0; first < pieces.length; first = ++last) {
      for (; last + 1 < pieces.length; last++) {
        const [a, b] = [pieces[last], pieces[last + 1]];
        if (!((this.byPolygon || a.triangle === b.triangle) && this.staysInPolygon(a, b))) break;
      }
      const [{ triangle, from }, { to }] = [pieces[first], pieces[last]];
      const segment = {
        polygon: notation.polygonOf(triangle),
        from: notation.coordinates(triangle, from),
        to: notation.coordinates(pieces[last].triangle, to),
      };
      if (weighted && notation.barycentric) {
        // Spreading the segment would take longer than finding it.
        segments.push({
          polygon: segment.polygon,
          from: segment.from,
          to: segment.to,
          fromBarycentric: notation.barycentric(triangle, from),
          toBarycentric: notation.barycentric(triangle, to),
        });
      } else segments.push(segment);
    }
    return segments;
  }
}
