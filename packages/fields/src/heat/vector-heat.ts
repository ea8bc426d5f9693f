import type { LogMapOptions } from "@portalgon/geodesics";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { monitorsAfter } from "@portalgon/geometry/internal";
import type { SurfacePoint } from "@portalgon/intrinsic";
import type { AnySurface } from "@portalgon/surface";
import { expected } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { Frames } from "../tangent/frames.js";
import { normalize, type Patch } from "../tangent/patch.js";
import { listOf, type Seed, seedsAt, seedsOf, vectorOf } from "../tangent/seeds.js";
import { tangentSurface, type TangentSurface } from "../tangent/surface.js";
import type { FieldOptions, FieldSurface, VectorLayout } from "../types.js";
import { flowOn, type Heated, type HeatFlow } from "./flow.js";
import { smoothLogMap, type SmoothLogMap } from "./log-map.js";

export interface VectorSource {
  readonly at: SurfacePoint;
  /** [x, y, z] on a mesh, where it is turned onto the surface at its full length; else [x, y]. */
  readonly vector: Iterable<number>;
}

export interface ValueSource {
  readonly at: SurfacePoint;
  readonly value: number;
}

/** What has been spread from some sources. */
export interface Spread {
  readonly approximate: true;
  /** Whether the triangles are too large for the answer to be trusted. If so, refine. */
  readonly coarse: boolean;
  /** 1 for each vertex, but 0 if it is unused or its part of the surface has no source. It gets zero. */
  readonly reached: Uint8Array;
}

export interface TransportedVectors extends Spread, VectorLayout {
  readonly vectors: Float64Array;
}

export interface ExtendedValues extends Spread {
  readonly values: Float64Array;
}

/** A surface for the vector heat method. The first query on a component factors, and the rest solve. */
export interface VectorHeat extends FieldSurface {
  /** Carries to each vertex the vector of its nearest source, along the shortest path. */
  transport(from: VectorSource | readonly VectorSource[], monitor?: Monitor): TransportedVectors;
  /** Gives each vertex the value of its nearest source, blended over a few edges between sources. */
  extend(from: ValueSource | readonly ValueSource[], monitor?: Monitor): ExtendedValues;
  /**
   * A log map with no shadows or jumps. With a radius it factors only that disc, and holds what can be
   * reached without leaving it: not the far side of a slot whose ends lie well outside.
   */
  logMap(center: SurfacePoint, options?: LogMapOptions): SmoothLogMap;
}

/** Values are coarse if on average they change along an edge, or miss their sources, by this part of their range. */
const COARSE_STEP = 0.08;

type Valued = Seed & { readonly value: number };

function isBlurred(
  { ends, shares }: Patch,
  values: Float64Array,
  seeds: readonly (Heated & Valued)[],
): boolean {
  const given = seeds.map(({ value }) => value);
  const range = given.reduce((a, b) => Math.max(a, b)) - given.reduce((a, b) => Math.min(a, b));
  let sum = 0;
  for (let e = 0; range > 0 && e < shares.length; e++)
    sum += shares[e] * Math.abs(values[ends[2 * e]] - values[ends[2 * e + 1]]);
  // Sources that share a few triangles blend into a nearly level field, with no steps to show it.
  let [missed, total] = [0, 0];
  for (const { row, weight, value } of seeds) {
    missed += weight * Math.abs(values[row] - value);
    total += weight;
  }
  return Math.max(sum, missed / total) > COARSE_STEP * range;
}

/**
 * Extends the seeds' values over each component that has some. `also` may do more there, and says
 * whether that is coarse. `fanOf` gives a fan of a vertex that was reached, or NONE.
 */
function spread(
  surface: TangentSurface,
  seeds: readonly Valued[],
  monitor: Monitor,
  also?: (flow: HeatFlow, seeds: readonly (Heated & Valued)[]) => boolean,
): Spread & { byFan: Float64Array; fanOf: (vertex: number) => number } {
  if (seeds.length === 0) throw new PortalgonError("argument", "expected a source", "from");
  const { labels, fansOf, rowOf } = surface;
  const byPart = new Map<number, Valued[]>();
  for (const seed of seeds) {
    const c = surface.partOf(seed.fan);
    if (!byPart.get(c)?.push(seed)) byPart.set(c, [seed]);
  }
  const [byFan, isReached] = [new Float64Array(rowOf.length), new Uint8Array(rowOf.length)];
  let coarse = false;
  for (const [c, own] of byPart) {
    const patch = surface.part(c);
    const flow = flowOn(patch, monitor);
    const heated = own.map((seed) => ({ ...seed, row: rowOf[seed.fan] }));
    const given = own.map(({ value }) => value);
    const values = flow.extend(heated, given, monitor);
    for (let row = 0; row < patch.size; row++) {
      byFan[patch.fans[row]] = values[row];
      isReached[patch.fans[row]] = 1;
    }
    if (also?.(flow, heated) || isBlurred(patch, values, heated)) coarse = true;
  }
  const chosen = labels.map((label) => {
    for (let k = fansOf.start[label]; k < fansOf.start[label + 1]; k++)
      if (isReached[fansOf.members[k]]) return fansOf.members[k];
    return NONE;
  });
  const reached = new Uint8Array(labels.length).map((_, v) => +(chosen[v] !== NONE));
  return { approximate: true, coarse, reached, byFan, fanOf: (v) => chosen[v] };
}

function transport(
  surface: TangentSurface,
  from: VectorSource | readonly VectorSource[],
  monitor: Monitor,
): TransportedVectors {
  const seeds = listOf(from, "from").flatMap(([{ at, vector: given }, name]) => {
    const vector = vectorOf(surface, given, `${name}.vector`);
    const value = Math.hypot(...vector);
    if (value === Infinity) throw new PortalgonError("limit", "its vector is too long", name);
    const own =
      value > 0 ? seedsOf(surface, at, vector, name, monitor) : seedsAt(surface, at, name);
    return own.map((seed) => ({ ...seed, value }));
  });
  const frames = Frames.of(surface, monitor);
  const field = new Float64Array(2 * surface.rowOf.length);
  const { byFan, fanOf, ...rest } = spread(surface, seeds, monitor, (flow, heated) => {
    const directed = heated.filter(({ value }) => value > 0);
    if (directed.length === 0) return false;
    const { patch } = flow;
    const units = normalize(flow.vector(directed, monitor));
    for (let i = 0; i < units.length; i++) field[2 * patch.fans[i >> 1] + (i & 1)] = units[i];
    return patch.isCoarse || patch.isCoarseFor(units, flow.rotations, 1);
  });
  for (let i = 0; i < field.length; i++) field[i] *= byFan[i >> 1];
  return { ...rest, ...frames.report, vectors: frames.toVertices(field, fanOf) };
}

function extend(
  surface: TangentSurface,
  from: ValueSource | readonly ValueSource[],
  monitor: Monitor,
): ExtendedValues {
  const seeds = listOf(from, "from").flatMap(([{ at, value }, name]) => {
    if (!Number.isFinite(value))
      throw expected("argument", "a finite number", value, `${name}.value`);
    return seedsAt(surface, at, name).map((seed) => ({ ...seed, value }));
  });
  const { byFan, fanOf, ...rest } = spread(surface, seeds, monitor);
  return { ...rest, values: Float64Array.from(surface.labels, (_, v) => byFan[fanOf(v)] ?? 0) };
}

/**
 * Prepares the vector heat method, which carries vectors along shortest paths, extends values and
 * makes a smooth log map. A prepared surface keeps its factors for every later call.
 *
 * @example
 * import { vectorHeat } from "portalgon";
 *
 * // A sheet with a fold of 90°: what points across the floor points up the wall.
 * const positions = [0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1, 1, 1, 1];
 * const sheet = { positions, indices: [0, 2, 3, 0, 3, 1, 2, 4, 5, 2, 5, 3] };
 * const { vectors } = vectorHeat(sheet).transport({ at: { vertex: 0 }, vector: [2, 0, 0] });
 * console.log(vectors[3 * 5 + 2].toFixed(3)); // 2.000
 */
export function vectorHeat(input: AnySurface, options: FieldOptions = {}): VectorHeat {
  const surface = tangentSurface(input, options);
  const monitorOf = monitorsAfter(options);
  return {
    ...surface.report,
    transport: (from, own = {}) => transport(surface, from, monitorOf(own)),
    extend: (from, own = {}) => extend(surface, from, monitorOf(own)),
    logMap: (center, own = {}) => smoothLogMap(surface, center, own, monitorOf),
  };
}
