import type { Monitor } from "@portalgon/geometry";
import type { SurfacePoint } from "@portalgon/intrinsic";
import {
  type Atlas,
  type ChartPoint,
  indexOf,
  isVertex,
  Translator,
  unfolding,
  unusedVertex,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import {
  next,
  NONE,
  type Real,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Discretization } from "../discretize.js";
import type { Seed } from "./method.js";

/** A point, as the vertex that it is or the corners of the Delaunay triangle that it lies in. */
export interface Located {
  readonly seeds: readonly Seed[];
  /** Absent for a vertex. */
  readonly place?: ChartPoint;
}

/** Finds points among the rows. The map to the input is made only once a point is no vertex. */
export class Locator {
  private map?: { readonly atlas: Atlas; readonly translator: Translator };

  constructor(private readonly discrete: Discretization) {}

  locate(point: SurfacePoint, name: string, monitor: Monitor): Located {
    const { vertices, numbering } = this.discrete;
    if (isVertex(point, name)) {
      const row = vertices.rowOf[indexOf(point.vertex, "vertex", numbering.count, name)];
      if (row === NONE) throw unusedVertex(point.vertex, name);
      return { seeds: [{ row, weight: 1, distance: 0 }] };
    }
    if (!this.map) {
      const snapshot = this.discrete.snapshot();
      const atlas = snapshot.atlas(snapshot.delaunay(monitor), monitor);
      this.map = { atlas, translator: new Translator(snapshot.source, atlas.input, {}) };
    }
    const { atlas, translator } = this.map;
    const { plane, label } = atlas.result;
    const place = atlas.toResult(
      translator.locate(this.discrete.snapshot().onInput(point, name), name),
    );
    const corners = atlas.result.corners(place.triangle);
    const seeds = weightsOf(plane, corners, place.point).map((weight, i) => ({
      row: numbering.standIn(label[3 * place.triangle + i]),
      weight,
      distance: this.between(corners[i], place.point),
    }));
    return { seeds: seeds.filter(({ weight }) => weight > 0), place };
  }

  /**
   * The length of the segment between two points of one triangle, or of two that it crosses from one
   * to the other; otherwise Infinity. Values at the corners say little about points so near.
   */
  straightDistance({ place: a }: Located, { place: b }: Located): number {
    if (!a || !b) return Infinity;
    const { plane, twin, corners } = this.map!.atlas.result;
    let least = a.triangle === b.triangle ? this.between(a.point, b.point) : Infinity;
    for (let i = 0; i < 3; i++) {
      const g = twin[3 * a.triangle + i];
      if (g === NONE || triangleOf(g) !== b.triangle) continue;
      const here = corners(a.triangle);
      const end = unfolding(plane, [corners(b.triangle), g % 3], [here, i])(b.point);
      const side = (corner: Vec): Real =>
        plane.cross(plane.sub(end, a.point), plane.sub(corner, a.point));
      if (side(here[i]) <= 0 && side(here[next(i)]) >= 0) {
        least = Math.min(least, this.between(a.point, end));
      }
    }
    return least;
  }

  private between(p: Vec, q: Vec): number {
    const { plane, exponent } = this.map!.atlas.result;
    return plane.toDouble(plane.length(plane.sub(p, q)), exponent);
  }
}
