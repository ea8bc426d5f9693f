import type { Monitor } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import { cornerPoint, sideVector } from "@portalgon/intrinsic/internal";
import type { MeshSource } from "@portalgon/surface/internal/source";
import {
  findVertices,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { angleBetween, locateCorner } from "./directions.js";
import { FanInSpace } from "./fan-in-space.js";
import type { TangentSurface } from "./surface.js";

/** An intrinsic edge this close in length to the edge of the mesh between its ends is that edge. */
const SAME_LENGTH = 1e-9;

const known = new WeakMap<TangentSurface, Frames>();

/** The tangent planes as users see them: in space on a mesh, and otherwise in a polygon. */
export class Frames {
  readonly dimension: 2 | 3;
  /** For each fan, the unit vectors of argument 0 and π/2. */
  readonly axes: Float64Array;
  /** On a portalgon, the polygon in whose coordinates they are. */
  readonly polygons?: Int32Array;

  private constructor(
    private readonly surface: TangentSurface,
    monitor: Monitor,
  ) {
    const { source, connection } = surface;
    this.dimension = source.kind === "mesh" ? 3 : 2;
    this.axes = new Float64Array(2 * this.dimension * connection.fans.count);
    if (source.kind === "mesh") this.frameMesh(source, monitor);
    else {
      this.polygons = new Int32Array(connection.fans.count);
      this.framePolygons(monitor);
    }
    this.frameInserted(monitor);
  }

  static of(surface: TangentSurface, monitor: Monitor): Frames {
    if (!known.has(surface)) known.set(surface, new Frames(surface, monitor));
    return known.get(surface)!;
  }

  private frameMesh(source: MeshSource, monitor: Monitor): void {
    const { surface, axes } = this;
    const { connection, fansOf } = surface;
    const { twin, label, fans, bearing } = connection;
    const star = new FanInSpace(source, scale(1, -connection.exponent));
    const starts = findVertices(source.twin).corner;
    /** Which spoke of the present fan ends at each label, if `seenBy` is that fan. */
    const spokeTo = new Int32Array(surface.labels.length);
    const seenBy = new Int32Array(spokeTo.length).fill(NONE);

    /** The bearing of the first spoke, if some edge of the mesh is still there to show it. */
    const byCommonEdge = (i: number, fan: number): number | undefined => {
      for (let k = 0; k < star.count; k++) {
        const end = source.label[next(star.corners[k])];
        spokeTo[end] = seenBy[end] === i ? NONE : k;
        seenBy[end] = i;
      }
      let h = fans.corner[fan];
      do {
        const k = seenBy[label[next(h)]] === i ? spokeTo[label[next(h)]] : NONE;
        if (k !== NONE && Math.abs(star.lengths[k] / connection.length(h) - 1) < SAME_LENGTH)
          return bearing[h] - connection.stretch(fan) * star.angles[k];
        h = twin[prev(h)];
      } while (h !== fans.corner[fan]);
      return undefined;
    };

    for (let i = 0; i < starts.length; i++) {
      if (i % 4096 === 0) checkpoint(monitor, "frames", i, starts.length);
      const v = source.label[starts[i]];
      if (!surface.hasFans(v)) continue;
      star.load(starts[i]);
      let fan = fansOf.members[fansOf.start[v]];
      let first: number | undefined;
      if (fansOf.start[v + 1] - fansOf.start[v] === 1)
        first = connection.isOnBoundary(fan) ? 0 : byCommonEdge(i, fan);
      if (first === undefined) {
        const k = star.roomiest();
        const found = locateCorner(surface, star.corners[k]);
        fan = found.fan;
        first =
          found.bearing - (connection.stretch(fan) * (star.angles[k] + star.angles[k + 1])) / 2;
      }
      star.fit(first, connection.stretch(fan), axes, 6 * fan);
    }
  }

  /** Each vertex is written in the first polygon that has it. */
  private framePolygons(monitor: Monitor): void {
    const { surface } = this;
    const { source } = surface;
    const { plane } = surface.atlas.input;
    const isDone = new Uint8Array(source.vertexCount);
    for (let corner = 0; corner < source.label.length; corner++) {
      if (corner % 256 === 0) checkpoint(monitor, "frames", corner, source.label.length);
      if (isDone[source.label[corner]] || !surface.hasFans(source.label[corner])) continue;
      isDone[source.label[corner]] = 1;
      const { fan, vector, bearing } = locateCorner(surface, corner);
      const angle = angleBetween(plane, { x: 1n, y: 0n }, vector) - bearing;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      this.axes.set([cos, sin, -sin, cos], 4 * fan);
      this.polygons![fan] = source.polygonOf(triangleOf(corner));
    }
  }

  /** An inserted vertex is flat, and takes the plane of a face or polygon that it lies in. */
  private frameInserted(monitor: Monitor): void {
    const { surface, dimension } = this;
    const { source, connection } = surface;
    const { fans, label } = connection;
    for (let fan = 0; fan < fans.count; fan++) {
      const h = fans.corner[fan];
      if (label[h] < source.vertexCount) continue;
      if (fan % 256 === 0) checkpoint(monitor, "frames", fan, fans.count);
      const { atlas, translator } = surface;
      const { plane, corners } = atlas.result;
      const vector = sideVector(plane, corners(triangleOf(h)), h % 3);
      const there = atlas.vectorToInput({ ...cornerPoint(atlas.result, h), vector });
      [there.vector, plane.times(there.vector, 0, 1)].forEach((axis, i) => {
        const unit = translator.notation.direction(there.triangle, axis);
        this.axes.set(unit, dimension * (2 * fan + i));
      });
      if (this.polygons) this.polygons[fan] = source.polygonOf(there.triangle);
    }
  }

  /** The real (0) or imaginary (1) part at a fan of the vector that starts at `at` in a list. */
  component(fan: number, axis: number, vectors: ArrayLike<number>, at: number): number {
    const { axes, dimension } = this;
    let sum = 0;
    for (let k = 0; k < dimension; k++)
      sum += axes[dimension * (2 * fan + axis) + k] * vectors[at + k];
    return sum;
  }

  /** Complex numbers by fan as vectors by vertex. `fanOf` picks a vertex's fan, or NONE for zero. */
  toVertices(
    field: Float64Array,
    fanOf: (vertex: number) => number = (v) => this.surface.fanOf(v),
  ): Float64Array {
    const { axes, dimension } = this;
    const count = this.surface.labels.length;
    const vectors = new Float64Array(dimension * count);
    for (let v = 0; v < count; v++) {
      const fan = fanOf(v);
      if (fan === NONE) continue;
      for (let k = 0, at = 2 * dimension * fan; k < dimension; k++, at++)
        vectors[dimension * v + k] =
          field[2 * fan] * axes[at] + field[2 * fan + 1] * axes[at + dimension];
    }
    return vectors;
  }

  /** How vectors are written, as results say it. */
  get report(): { dimension: 2 | 3; polygons?: Int32Array } {
    const { surface, dimension, polygons } = this;
    if (!polygons) return { dimension };
    return {
      dimension,
      polygons: surface.labels.map((_, v) => polygons[surface.fanOf(v)] ?? NONE),
    };
  }
}
