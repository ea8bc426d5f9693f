import type { Solution } from "@portalgon/delaunay/internal";
import { precisionFor } from "@portalgon/flips/internal";
import { add, ORIGIN } from "@portalgon/geometry/internal";
import {
  bigTriangulation,
  doubleTriangulation,
  logAspectRatio,
  type Source,
} from "@portalgon/surface/internal/source";
import {
  bigPlane,
  DOUBLES,
  layTriangle,
  type Plane,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import {
  type Chart,
  chartOf,
  type ChartPoint,
  laidTriangle,
  type Piece,
  type TangentVector,
  zeroVectorAt,
} from "../chart.js";
import { type Corners, nearest } from "../triangle.js";
import { walk } from "../walk.js";
import { History } from "./history.js";
import { unflippedEdges } from "./unflipped.js";

/** Bits below the smallest height at which lengths are rounding, for exact and for rounded input. */
const EXACT_BITS = 64;
const ROUNDED_BITS = 30;

/** A curve over the input's triangles, as far as it was followed. */
export interface Traced {
  readonly pieces: Piece[];
  readonly crossings: number;
  readonly complete: boolean;
}

/** The input's triangles on a BigInt grid; a portalgon's in their polygons' coordinates. */
function bigChart(source: Source, plane: Plane, exponent: number): Chart {
  const laid = new Map<number, Corners>();
  const lay = (t: number): Corners => {
    if (source.kind === "portalgon") return source.corners(t, exponent);
    const [first, second] = source.sides(t, exponent);
    return [ORIGIN, first, add(first, second)];
  };
  const corners = (t: number): Corners => laid.get(t) ?? laid.set(t, lay(t)).get(t)!;
  return { plane, twin: source.twin, label: source.label, exponent, corners };
}

/** A mesh's triangles in doubles. Each is laid when it is asked for, since a path meets few. */
function meshChart(source: Source): Chart {
  const shapes = source.cotangents();
  const { twin, label, exponent } = shapes;
  const side = new Float64Array(6);
  const origin = { x: 0, y: 0 };
  const corners = (t: number): Corners => {
    layTriangle(shapes, t, side, 0);
    return [origin, { x: side[0], y: side[1] }, { x: -side[4], y: -side[5] }];
  };
  return { plane: DOUBLES, twin, label, exponent, corners };
}

/** A surface in two triangulations, the input's and one that edits made of it, and the map between. */
export class Atlas<S extends { readonly surface: Triangulation } = Solution> {
  readonly result: Chart;
  private readonly history: History;
  private readonly guard: number;
  private chart?: Chart;
  private triangles?: Triangulation;

  /** The solution's surface must have a log. */
  constructor(
    readonly source: Source,
    readonly solution: S,
  ) {
    const { surface } = solution;
    const rounded = source.kind === "portalgon" && source.fit === "rounded";
    this.guard = Math.ceil(logAspectRatio(source)) + (rounded ? ROUNDED_BITS : EXACT_BITS);
    this.result = chartOf(surface, this.guard);
    const guardOfLog = surface.kind === "double" ? ROUNDED_BITS + 6 : this.guard;
    this.history = new History(surface.log!, bigPlane(guardOfLog));
  }

  /** A portalgon's is in BigInts even if the result is not, since its coordinates are exact. */
  get input(): Chart {
    if (this.chart) return this.chart;
    const { source, result } = this;
    if (result.plane.kind === "big") this.chart = bigChart(source, result.plane, result.exponent);
    else if (source.kind === "mesh")
      this.chart = this.triangles ? chartOf(this.triangles) : meshChart(source);
    else {
      const exponent = Math.floor(source.extent().logSmallestHeight) - precisionFor(source).bits;
      this.chart = bigChart(source, bigPlane(this.guard), exponent);
    }
    return this.chart;
  }

  /** The input's triangles, in the arithmetic and the unit of the result. */
  get inputSurface(): Triangulation {
    const { source } = this;
    const { surface } = this.solution;
    if (surface.kind === "double") return (this.triangles ??= doubleTriangulation(source));
    const bits = Math.floor(source.extent().logSmallestHeight) - surface.exponent;
    return (this.triangles ??= bigTriangulation(source, bits, surface.guard));
  }

  /** For each half-edge of the result, the input's half-edge that it is known to be, or NONE. */
  unflipped(): Int32Array {
    return unflippedEdges(this.source, this.solution.surface);
  }

  vectorToResult(tangent: TangentVector): TangentVector {
    return this.history.carry(tangent, this.input, this.result, true);
  }

  toResult(place: ChartPoint): ChartPoint {
    return this.vectorToResult(zeroVectorAt(this.input.plane, place));
  }

  vectorToInput(tangent: TangentVector): TangentVector {
    return this.history.carry(tangent, this.result, this.input, false);
  }

  toInput(place: ChartPoint): ChartPoint {
    const { triangle, point } = this.vectorToInput(zeroVectorAt(this.result.plane, place));
    // Rounding on the way must not leave the point outside its polygon, where it has no name.
    const laid = laidTriangle(this.input, triangle);
    return { triangle, point: nearest(laid.plane, [laid], point).point };
  }

  /**
   * The straight line on the result that reaches by `vector` both ways from a point, over the
   * input. The middle is carried because the ends may be vertices, where the map takes no direction.
   */
  traceBothWays(middle: TangentVector, limit: number): Traced {
    const { input } = this;
    const start = this.vectorToInput(middle);
    const back = walk(input, { ...start, vector: input.plane.times(start.vector, -1) }, limit);
    const pieces = back.pieces.map(({ triangle, from, to }) => ({ triangle, from: to, to: from }));
    pieces.reverse();
    if (back.stoppedBy !== "length") return { pieces, crossings: limit, complete: false };
    const on = walk(input, start, limit - back.crossings);
    const crossings = back.crossings + on.crossings;
    return { pieces: pieces.concat(on.pieces), crossings, complete: on.stoppedBy === "length" };
  }

  /** Pieces of the result, over the input. */
  traceOnInput(line: readonly Piece[], limit: number): Traced {
    const { plane } = this.result;
    const pieces: Piece[] = [];
    let crossings = 0;
    for (const { triangle, from, to } of line) {
      const vector = plane.times(plane.sub(to, from), 0.5);
      const middle = { triangle, point: plane.add(from, vector), vector };
      const part = this.traceBothWays(middle, limit - crossings);
      for (const piece of part.pieces) pieces.push(piece);
      crossings += part.crossings;
      if (!part.complete) return { pieces, crossings, complete: false };
    }
    return { pieces, crossings, complete: true };
  }
}
