import type { LogMap, LogMapOptions } from "@portalgon/geodesics";
import { decalOf, radiusOf } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import type { SurfacePoint } from "@portalgon/intrinsic";
import type { ChartPoint } from "@portalgon/intrinsic/internal";
import { weightsAt } from "../tangent/directions.js";
import { normalize, Patch } from "../tangent/patch.js";
import { aim, placeOf, type Seed, seedsAlong } from "../tangent/seeds.js";
import type { TangentSurface } from "../tangent/surface.js";
import { unfoldedDisc } from "./disc.js";
import { flowOn, HeatFlow } from "./flow.js";

// The affine heat method of Soliman and Sharp (2025). The u axis is carried to every vertex, which
// gives each edge a vector in the plane of the map. Heat then flows from the centre, and adds up
// those vectors on its way. On a flat surface all ways give the same sum, so the map is exact.

/**
 * Its `distances` are the lengths of `uv`, which behind a hole are not geodesic. With a radius it holds
 * each point that a path from the centre reaches with `uv` within the radius all the way. A point that
 * only a wider detour reaches, as across a long slot, may be left out however short its `uv` would be.
 */
export interface SmoothLogMap extends LogMap {
  readonly approximate: true;
  /** Whether the triangles are too large for the answer to be trusted. If so, refine. */
  readonly coarse: boolean;
  /**
   * The part of the area that the map turns over. That happens where paths from the centre meet
   * again, and there `uv` means little.
   */
  readonly folded: number;
}

/** The disc that is solved on is this much wider. A much wider one would fold back into the radius. */
const MARGIN = 1.2;

interface Solved {
  readonly patch: Patch;
  /** By row, in the connection's units. */
  readonly uv: Float64Array;
  readonly coarse: boolean;
}

/** Each edge's vector in the plane of the map: the mean of what its two ends make of it. */
function edgeVectors({ patch, rotations }: HeatFlow, axis: Float64Array): Float64Array {
  const { connection, edges, ends } = patch;
  const vectors = new Float64Array(2 * edges.length);
  for (let e = 0; e < edges.length; e++) {
    const i = 2 * ends[2 * e];
    const j = 2 * ends[2 * e + 1];
    const x = axis[i] + rotations[2 * e] * axis[j] + rotations[2 * e + 1] * axis[j + 1];
    const y = axis[i + 1] + rotations[2 * e] * axis[j + 1] - rotations[2 * e + 1] * axis[j];
    const factor = connection.length(edges[e]) / (Math.sqrt(x * x + y * y) || 1);
    const cos = factor * Math.cos(connection.bearing[edges[e]]);
    const sin = factor * Math.sin(connection.bearing[edges[e]]);
    vectors[2 * e] = cos * x + sin * y;
    vectors[2 * e + 1] = sin * x - cos * y;
  }
  return vectors;
}

function solve(flow: HeatFlow, seeds: readonly Seed[], monitor: Monitor): Solved {
  const { patch } = flow;
  const { ends, weights } = patch;
  const heated = seeds.map((seed) => ({ ...seed, row: patch.fans.indexOf(seed.fan) }));
  const axis = normalize(flow.vector(heated, monitor));
  const vectors = edgeVectors(flow, axis);
  const { heat, factor } = flow.scalar(heated, monitor);
  const uv = new Float64Array(2 * patch.size);
  for (const k of [0, 1]) {
    const right = flow.supply(heated, (i) => heated[i].offset[k]);
    for (let e = 0; e < weights.length; e++) {
      right[ends[2 * e + 1]] += weights[e] * heat[ends[2 * e]] * vectors[2 * e + k];
      right[ends[2 * e]] -= weights[e] * heat[ends[2 * e + 1]] * vectors[2 * e + k];
    }
    const sums = factor.solve(right);
    // Heat that returns to the centre round a cone would move it off the origin.
    let shift = 0;
    for (const { row, weight } of heated) shift += (weight * sums[row]) / heat[row];
    for (let row = 0; row < patch.size; row++) uv[2 * row + k] = sums[row] / heat[row] - shift;
  }
  return { patch, uv, coarse: patch.isCoarse };
}

/** The part of the area within the radius that is turned over. */
function foldedPart({ patch, uv }: Solved, radius: number): number {
  const { triangles, corners, connection } = patch;
  let [folded, whole] = [0, 0];
  for (let k = 0; k < triangles.length; k++) {
    const a = 2 * corners[3 * k];
    const b = 2 * corners[3 * k + 1];
    const c = 2 * corners[3 * k + 2];
    const square = (i: number): number => uv[i] * uv[i] + uv[i + 1] * uv[i + 1];
    if (Math.min(square(a), square(b), square(c)) > radius * radius) continue;
    const cross =
      (uv[b] - uv[a]) * (uv[c + 1] - uv[a + 1]) - (uv[b + 1] - uv[a + 1]) * (uv[c] - uv[a]);
    whole += connection.area[triangles[k]];
    if (!(cross > 0)) folded += connection.area[triangles[k]];
  }
  return folded && folded / whole;
}

export function smoothLogMap(
  surface: TangentSurface,
  centre: SurfacePoint,
  options: LogMapOptions,
  monitorOf: (own: Monitor) => Monitor,
): SmoothLogMap {
  const [radius, monitor] = [radiusOf(options), monitorOf(options)];
  const { connection, atlas } = surface;
  const axis = aim(surface, centre, options.direction, "center");
  const seeds = seedsAlong(surface, axis);
  const place = atlas.toResult(axis);
  const reach = scale(radius, -connection.exponent);

  const onDisc = (): HeatFlow => {
    const wider = Math.max(reach * MARGIN, Number.EPSILON);
    const disc = unfoldedDisc(connection, place.triangle, weightsAt(atlas.result, place), wider);
    return new HeatFlow(new Patch(connection, disc), monitor);
  };
  const flow =
    reach < Infinity ? onDisc() : flowOn(surface.part(surface.partOf(seeds[0].fan)), monitor);
  const solved = solve(flow, seeds, monitor);
  const { patch, coarse } = solved;
  const byRow = connection.inInputUnits(solved.uv.slice(), 1, "the map");

  let places: Map<number, number> | undefined;
  const uvOf = (at: ChartPoint): [number, number] | null => {
    if (!places) patch.triangles.forEach((t, k) => (places ??= new Map()).set(t, 3 * k));
    const first = places!.get(at.triangle);
    if (first === undefined) return null;
    const weights = weightsAt(atlas.result, at);
    const pair: [number, number] = [0, 0];
    for (let i = 0; i < 3; i++) {
      pair[0] += weights[i] * byRow[2 * patch.corners[first + i]];
      pair[1] += weights[i] * byRow[2 * patch.corners[first + i] + 1];
    }
    return pair;
  };
  return {
    approximate: true,
    coarse,
    folded: foldedPart(solved, reach),
    ...listed(surface, patch, byRow, radius),
    at(point) {
      const pair = uvOf(placeOf(surface, point, "point"));
      return pair && Math.hypot(...pair) <= radius ? pair : null;
    },
    decal: (own = {}) => decalOf(surface, place, radius, uvOf, own, monitorOf(own), MARGIN),
  };
}

/** The vertices within the radius. One with several fans takes the nearest. */
function listed(
  surface: TangentSurface,
  { size, fans }: Patch,
  byRow: Float64Array,
  radius: number,
): Pick<LogMap, "vertices" | "distances" | "uv"> {
  const lengths = new Float64Array(size).map((_, r) => Math.hypot(byRow[2 * r], byRow[2 * r + 1]));
  const rowOf = new Map<number, number>();
  for (let row = 0; row < size; row++) {
    if (!(lengths[row] <= radius)) continue;
    for (const v of surface.verticesOf(fans[row])) {
      if (lengths[row] <= lengths[rowOf.get(v) ?? row]) rowOf.set(v, row);
    }
  }
  const vertices = Int32Array.from(rowOf.keys()).sort();
  const [distances, uv] = [
    new Float64Array(vertices.length),
    new Float64Array(2 * vertices.length),
  ];
  for (let i = 0; i < vertices.length; i++) {
    const row = rowOf.get(vertices[i])!;
    distances[i] = lengths[row];
    uv[2 * i] = byRow[2 * row];
    uv[2 * i + 1] = byRow[2 * row + 1];
  }
  return { vertices, distances, uv };
}
