import type { MeshPoint, PolygonPoint } from "@portalgon/intrinsic";
import { pointAt } from "@portalgon/intrinsic/internal";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type Connection, wrapped } from "../tangent/connection.js";
import type { TangentSurface } from "../tangent/surface.js";

/** A turn this near to half a turn could as well go the other way. */
const TIE = 0.05;

/** A point round which a direction field turns. */
export interface FieldSingularity {
  /** How many turns the field makes on the way round it: a multiple of 1 / symmetry. */
  readonly index: number;
  /** It is known only to within a Delaunay triangle. */
  readonly point: PolygonPoint | Required<MeshPoint>;
}

/** A field by the argument of its Nth power at each fan. */
export interface Powers {
  readonly symmetry: number;
  readonly phases: Float64Array;
}

/** The powers at the corners of a triangle, in its own frame: the three x, and the three y. */
export function cornerPowers(connection: Connection, field: Powers, t: number): number[][] {
  const angles = [3 * t, 3 * t + 1, 3 * t + 2].map(
    (h) => field.phases[connection.fans.at[h]] + field.symmetry * connection.intoTriangle(h),
  );
  return [angles.map(Math.cos), angles.map(Math.sin)];
}

/** The weights at which the blend of the corners' powers is zero, or the centroid if that is nowhere. */
function zeroOf([x, y]: number[][]): number[] {
  const areas = [0, 1, 2].map(
    (i) => x[(i + 1) % 3] * y[(i + 2) % 3] - y[(i + 1) % 3] * x[(i + 2) % 3],
  );
  const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
  return weights.every((w) => w > 0 && w < 1) ? weights : [1 / 3, 1 / 3, 1 / 3];
}

/**
 * The singularities by triangle.
 *
 * The field is taken to turn the least that it can along each edge. The two sides of an edge agree on
 * that, so on a closed surface the indices sum to the Euler characteristic exactly.
 */
export function singularitiesOf(
  surface: TangentSurface,
  field: Powers,
): Map<number, FieldSingularity> {
  const { connection } = surface;
  const { twin, area } = connection;
  const { at } = connection.fans;
  const { symmetry, phases } = field;
  const turns = new Float64Array(twin.length);
  const counts = new Int32Array(area.length);
  const found = new Map<number, FieldSingularity>();
  for (let t = 0; t < area.length; t++) {
    let sum = symmetry * connection.holonomy(t);
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      sum += turns[h] =
        twin[h] !== NONE && twin[h] < h
          ? -turns[twin[h]]
          : wrapped(phases[at[next(h)]] - phases[at[h]] - symmetry * connection.rotation(h));
    }
    counts[t] = Math.round(sum / (2 * Math.PI));
  }
  for (let h = 0; h < twin.length; h++) {
    if (twin[h] < h || Math.abs(turns[h]) < Math.PI - TIE) continue;
    const [t, beyond, sense] = [triangleOf(h), triangleOf(twin[h]), Math.sign(turns[h])];
    if (counts[t] * sense <= 0 || counts[beyond] * sense >= 0) continue;
    // Turning the other way along this edge removes a singularity on each side.
    counts[t] -= sense;
    counts[beyond] += sense;
  }
  for (let t = 0; t < area.length; t++) {
    const count = counts[t];
    if (count === 0) continue;
    const { atlas, translator } = surface;
    const { plane, corners } = atlas.result;
    const point = pointAt(plane, corners(t), zeroOf(cornerPowers(connection, field, t)));
    const place = atlas.toInput({ triangle: t, point });
    found.set(t, { index: count / symmetry, point: translator.notation.describe(place) });
  }
  return found;
}
