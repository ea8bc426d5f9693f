import type { TraceOptions } from "@portalgon/geodesics";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import type { SurfacePoint } from "@portalgon/intrinsic";
import type { AnySurface } from "@portalgon/surface";
import { expected } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { Frames } from "../tangent/frames.js";
import { normalize, type Patch } from "../tangent/patch.js";
import { aim, listOf, seedsOf, vectorOf } from "../tangent/seeds.js";
import { tangentSurface, type TangentSurface } from "../tangent/surface.js";
import type { FieldOptions, FieldSurface, VectorLayout } from "../types.js";
import { withBestSenses } from "./senses.js";
import { type FieldSingularity, singularitiesOf } from "./singularities.js";
import { PowerSolver } from "./solver.js";
import { type Streamline, Streamlines } from "./streamline.js";

export interface DirectionConstraint {
  /** The corners of the Delaunay triangle round a point that is no vertex are all held. */
  readonly at: SurfacePoint;
  /** [x, y, z] on a mesh, and otherwise [x, y]. */
  readonly direction: Iterable<number>;
}

export interface DirectionFieldOptions extends FieldOptions {
  /** How many directions at equal angles: 1 for vectors, 2 for lines, 4 for crosses. Default 1. */
  readonly symmetry?: number;
  /**
   * Make one direction run along the boundary, each loop in the sense that gives the smoothest
   * field. Default false. The sense matters for an odd symmetry. With no constraint, the longest
   * loop starts with the surface on its left.
   */
  readonly alignBoundary?: boolean;
  /** Directions to pass through. They overrule the boundary. */
  readonly constraints?: readonly DirectionConstraint[];
}

export interface StreamlineOptions extends TraceOptions {
  /** Default: half the square root of the surface's area. */
  readonly length?: number;
}

export interface DirectionField extends FieldSurface, VectorLayout {
  readonly symmetry: number;
  /** One of the directions at each vertex, as a unit vector; zero if the vertex is unused. */
  readonly vectors: Float64Array;
  readonly singularities: readonly FieldSingularity[];
  /** On a closed surface, its Euler characteristic. Corners of a boundary have no index here. */
  readonly indexSum: number;
  /** Whether the triangles are too large for the answer to be trusted. If so, refine. */
  readonly coarse: boolean;
  /** The curve from a point along the field, starting in the direction that is nearest to the given one. */
  streamline(
    from: SurfacePoint,
    options?: StreamlineOptions & { readonly direction?: Iterable<number> },
  ): Streamline;
  /** Streamlines from points that are spread over the surface, to draw the field. */
  streamlines(count: number, options?: StreamlineOptions): Streamline[];
  /** The field for other constraints. If they hold the same vertices, nothing is factored again. */
  withConstraints(constraints: readonly DirectionConstraint[], monitor?: Monitor): DirectionField;
}

const MOST_SYMMETRY = 64;
const MOST_STREAMLINES = 100_000;
/** Unit powers whose mean is shorter than this contradict each other. */
const CANCELLED = 0.05;
/** A field is coarse if the components on which it is hold this part of the area. */
const COARSE_AREA = 0.1;

/** The power of the boundary's direction at each fan. It is zero inside, and at a corner that fits no field. */
function boundaryPowers({ connection }: TangentSurface, symmetry: number): Float64Array {
  const powers = new Float64Array(2 * connection.fans.count);
  for (let fan = 0; fan < connection.fans.count; fan++) {
    if (!connection.isOnBoundary(fan)) continue;
    const angle = symmetry * (connection.angleSum[fan] - Math.PI);
    if (Math.abs(Math.cos(angle / 2)) > CANCELLED)
      powers.set([1 + Math.cos(angle), Math.sin(angle)], 2 * fan);
  }
  return powers;
}

/** Writes the constraints' powers over those of the boundary, and gives their fans. */
function constrain(
  surface: TangentSurface,
  constraints: readonly DirectionConstraint[],
  symmetry: number,
  powers: Float64Array,
  monitor: Monitor,
): Set<number> {
  const sums = new Map<number, { x: number; y: number; total: number; name: string }>();
  for (const [{ at, direction }, name] of listOf(constraints, "constraints")) {
    const vector = vectorOf(surface, direction, `${name}.direction`);
    for (const { fan, weight, angle } of seedsOf(surface, at, vector, name, monitor)) {
      const { x = 0, y = 0, total = 0 } = sums.get(fan) ?? {};
      const [cos, sin] = [Math.cos(symmetry * angle), Math.sin(symmetry * angle)];
      sums.set(fan, { x: x + weight * cos, y: y + weight * sin, total: total + weight, name });
    }
  }
  for (const [fan, { x, y, total, name }] of sums) {
    if (Math.hypot(x, y) < CANCELLED * total) {
      const cause = `it contradicts another at vertex ${surface.verticesOf(fan)[0]}: part them, or refine`;
      throw new PortalgonError("argument", cause, name);
    }
    powers.set([x, y], 2 * fan);
  }
  return new Set(sums.keys());
}

/** Any turn of a smoothest field is as smooth. This takes the one that best follows the boundary. */
function turnToBoundary(
  { fans, mass }: Patch,
  field: Float64Array,
  boundary: Float64Array,
): number {
  let [x, y] = [0, 0];
  for (let row = 0; row < fans.length; row++) {
    const [i, j, weight] = [2 * row, 2 * fans[row], Math.sqrt(mass[row])];
    x += weight * (boundary[j] * field[i] + boundary[j + 1] * field[i + 1]);
    y += weight * (boundary[j + 1] * field[i] - boundary[j] * field[i + 1]);
  }
  return Math.atan2(y, x);
}

/** The solvers that a field keeps for each component that is held somewhere. */
type Kept = ReadonlyMap<number, { readonly solver: PowerSolver; readonly isHeld: Uint8Array }>;

function fieldOn(
  surface: TangentSurface,
  options: DirectionFieldOptions,
  old?: Kept,
): DirectionField {
  const { symmetry = 1, alignBoundary = false, constraints = [] } = options;
  const { connection } = surface;
  const boundary = boundaryPowers(surface, symmetry);
  const held = alignBoundary ? boundary.slice() : new Float64Array(boundary.length);
  const constrained = constrain(surface, constraints, symmetry, held, options);
  const phases = new Float64Array(connection.fans.count);
  const kept = new Map(old);
  let [area, coarseArea] = [0, 0];
  for (let c = 0; c < surface.partCount; c++) {
    checkpoint(options, "direction field", c, surface.partCount);
    const patch = surface.part(c);
    const values = new Float64Array(2 * patch.size).map(
      (_, i) => held[2 * patch.fans[i >> 1] + (i & 1)],
    );
    const isHeld = new Uint8Array(patch.size).map(
      (_, r) => +(values[2 * r] !== 0 || values[2 * r + 1] !== 0),
    );
    const isSame = kept.get(c)?.isHeld.every((flag, row) => flag === isHeld[row]);
    const solver = isSame ? kept.get(c)!.solver : new PowerSolver(patch, symmetry, isHeld, options);
    const isFree = !isHeld.includes(1);
    if (!isFree) kept.set(c, { solver, isHeld });
    const units = normalize(values).map((x, i) => x * isHeld[i >> 1]);
    const sensed =
      alignBoundary && symmetry % 2 === 1 && !isFree
        ? withBestSenses(solver, units, (row) => constrained.has(patch.fans[row]), options)
        : units;
    const field = isFree ? solver.smoothest(options) : solver.through(sensed, options);
    const turn = isFree ? turnToBoundary(patch, field, boundary) : 0;
    for (let row = 0; row < patch.size; row++)
      phases[patch.fans[row]] = Math.atan2(field[2 * row + 1], field[2 * row]) + turn;
    area += patch.area;
    if (patch.isCoarse || patch.isCoarseFor(field, solver.rotations, symmetry))
      coarseArea += patch.area;
  }

  const frames = Frames.of(surface, options);
  const roots = new Float64Array(2 * phases.length);
  for (let fan = 0; fan < phases.length; fan++) {
    roots[2 * fan] = Math.cos(phases[fan] / symmetry);
    roots[2 * fan + 1] = Math.sin(phases[fan] / symmetry);
  }
  const byTriangle = singularitiesOf(surface, { symmetry, phases });
  const singularities = [...byTriangle.values()];
  const turns = singularities.reduce((sum, { index }) => sum + Math.round(index * symmetry), 0);
  const lengthOf = ({
    length = scale(Math.sqrt(area) / 2, connection.exponent),
  }: StreamlineOptions): number => {
    if (typeof length === "number" && length >= 0 && length < Infinity) return length;
    throw expected("argument", "a finite number from 0 up", length, "length");
  };
  return {
    ...surface.report,
    ...frames.report,
    symmetry,
    vectors: frames.toVertices(roots),
    singularities,
    indexSum: turns / symmetry,
    coarse: coarseArea > COARSE_AREA * area,
    streamline: (from, own = {}) =>
      new Streamlines(surface, { symmetry, phases }, byTriangle, own).from(
        aim(surface, from, own.direction, "from"),
        lengthOf(own),
      ),
    streamlines(count, own = {}) {
      const lines = new Streamlines(surface, { symmetry, phases }, byTriangle, own);
      const starts = lines.starts(wholeNumber(count, 0, MOST_STREAMLINES, "count"));
      return starts.map((start) => lines.from(start, lengthOf(own)));
    },
    withConstraints: (others, { onProgress, signal } = {}) =>
      fieldOn(surface, { ...options, onProgress, signal, constraints: others }, kept),
  };
}

function wholeNumber(value: number, least: number, most: number, name: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw expected("argument", `a whole number from ${least} to ${most}`, value, name);
}

/**
 * The smoothest field of N directions at equal angles, free or aligned, with its singularities.
 *
 * @example
 * import { bumpySphere, directionField } from "portalgon";
 *
 * const crosses = directionField(bumpySphere({ faces: 2000 }), { symmetry: 4 });
 * console.log(crosses.indexSum); // 2
 */
export function directionField(
  input: AnySurface,
  options: DirectionFieldOptions = {},
): DirectionField {
  const surface = tangentSurface(input, options);
  const { symmetry = 1, alignBoundary = false } = options;
  wholeNumber(symmetry, 1, MOST_SYMMETRY, "symmetry");
  if (typeof alignBoundary !== "boolean")
    throw expected("argument", "true or false", alignBoundary, "alignBoundary");
  if (alignBoundary && !surface.connection.twin.includes(NONE))
    throw new PortalgonError("argument", "the surface has no boundary", "alignBoundary");
  return fieldOn(surface, options);
}
