import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import type { Cholesky } from "@portalgon/sparse";
import {
  analyse,
  factorLaplacian,
  HermitianFactor,
  type Supernodes,
} from "@portalgon/sparse/internal";
import type { Patch } from "../tangent/patch.js";
import type { Seed } from "../tangent/seeds.js";

// One implicit step of heat flow, of numbers or of vectors (Sharp, Soliman and Crane 2019). In a
// short time, nearly all that arrives at a point has come by the shortest path.

/** Heat runs over most of the range of doubles, so that it reaches about 1,000 edges. */
const HOTTEST = 1e240;
const COLDEST = 1e-270;
/** Where it does not reach, the time grows by this factor, so many times at most. */
const LONGER = 16;
const MOST_FLOWS = 16;
const NO_ROWS = new Int32Array(0);

/** A seed, by its row in a patch. */
export interface Heated extends Seed {
  readonly row: number;
}

/** The square of a typical edge. The plain mean is too short where there are many tiny triangles. */
function timeFor({ connection, edges, shares }: Patch): number {
  let [mean, byArea] = [0, 0];
  for (let e = 0; e < edges.length; e++) {
    const length = connection.length(edges[e]);
    mean += length / edges.length;
    byArea += length * shares[e];
  }
  return mean * byArea;
}

/** The flows on a connected patch. Each matrix is factored when first needed, in one ordering. */
export class HeatFlow {
  readonly rotations: Float64Array;
  private readonly supernodes: Supernodes;
  private readonly time: number;
  private readonly scalarFactors: Cholesky[] = [];
  private readonly vectorFactors: HermitianFactor[] = [];

  constructor(
    readonly patch: Patch,
    monitor: Monitor,
  ) {
    this.rotations = patch.rotations(1);
    this.supernodes = analyse(patch.stiffness, new Uint8Array(patch.size), monitor);
    this.time = timeFor(patch);
  }

  private diagonal(level: number): Float64Array {
    return this.patch.diagonal(this.time * LONGER ** level);
  }

  private scalarFactor(level: number, monitor: Monitor): Cholesky {
    const { patch, supernodes } = this;
    return (this.scalarFactors[level] ??= factorLaplacian(
      patch.stiffness,
      this.diagonal(level),
      supernodes,
      NO_ROWS,
      monitor,
    ));
  }

  /** What each seed gives to its row, times a number that is at most about 1. */
  supply(seeds: readonly Heated[], valueOf: (k: number) => number): Float64Array {
    const right = new Float64Array(this.patch.size);
    seeds.forEach(({ row, weight }, k) => (right[row] += HOTTEST * weight * valueOf(k)));
    return right;
  }

  /** The heat from some seeds in the first time that reaches every row, and the factor for that time. */
  scalar(
    seeds: readonly Heated[],
    monitor: Monitor,
  ): { heat: Float64Array; factor: Cholesky; level: number } {
    for (let level = 0; level < MOST_FLOWS; level++) {
      checkpoint(monitor, "heat flow", level);
      const factor = this.scalarFactor(level, monitor);
      const heat = factor.solve(this.supply(seeds, () => 1));
      if (heat.every((value) => value > COLDEST)) return { heat, factor, level };
    }
    throw new PortalgonError("limit", "the surface is too long and thin for the heat method");
  }

  private vectorAt(level: number, seeds: readonly Heated[], monitor: Monitor): Float64Array {
    const { patch, rotations, supernodes } = this;
    checkpoint(monitor, "heat flow", level);
    this.vectorFactors[level] ??= new HermitianFactor(
      patch.connectionLaplacian(rotations, this.diagonal(level)),
      supernodes,
      monitor,
    );
    const right = new Float64Array(2 * patch.size);
    for (const { row, weight, angle } of seeds) {
      right[2 * row] += HOTTEST * weight * Math.cos(angle);
      right[2 * row + 1] += HOTTEST * weight * Math.sin(angle);
    }
    return this.vectorFactors[level].solveInPlace(right);
  }

  /** The directions of the seeds, spread to every row. Their lengths mean nothing. */
  vector(seeds: readonly Heated[], monitor: Monitor): Float64Array {
    const field = this.vectorAt(0, seeds, monitor);
    for (let i = 0; i < field.length; i += 2) {
      if (Math.abs(field[i]) + Math.abs(field[i + 1]) > COLDEST) continue;
      // Either the heat has not come so far, or vectors cancel there. Plain heat tells which.
      const { level } = this.scalar(seeds, monitor);
      const isFaint = level > 0 || field[i] !== 0 || field[i + 1] !== 0;
      return isFaint ? this.vectorAt(level + 1, seeds, monitor) : field;
    }
    return field;
  }

  /** At each row, about the value of the nearest seed. */
  extend(seeds: readonly Heated[], values: readonly number[], monitor: Monitor): Float64Array {
    const least = values.reduce((a, b) => Math.min(a, b));
    const most = values.reduce((a, b) => Math.max(a, b));
    if (least === most) return new Float64Array(this.patch.size).fill(least);
    const { heat, factor } = this.scalar(seeds, monitor);
    const share = (k: number): number => (values[k] / 2 - least / 2) / (most / 2 - least / 2);
    return factor.solve(this.supply(seeds, share)).map((value, row) => {
      const part = Math.min(1, value / heat[row]);
      return least * (1 - part) + most * part;
    });
  }
}

const flows = new WeakMap<Patch, HeatFlow>();

/** The flows on a component, which all tools share. */
export function flowOn(patch: Patch, monitor: Monitor): HeatFlow {
  if (!flows.has(patch)) flows.set(patch, new HeatFlow(patch, monitor));
  return flows.get(patch)!;
}
