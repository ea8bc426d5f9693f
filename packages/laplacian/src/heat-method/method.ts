import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import type { Cholesky } from "@portalgon/sparse";
import { groundTies, laplacianFactoring } from "@portalgon/sparse/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { Solvable } from "../discretize.js";
import { divergence } from "./divergence.js";
import { decayLengths, heatStep } from "./flow.js";
import { type Shapes, shapesOf } from "./shapes.js";

// The heat method of Crane, Weischedel and Wardetzky (2013): let heat flow from the sources for a
// moment, keep only the direction in which it falls, and find the function with that gradient.

/** A vertex at or beside a source. */
export interface Seed {
  readonly row: number;
  /** Its share of the source's heat. */
  readonly weight: number;
  /** Its known distance. */
  readonly distance: number;
}

/** Heat runs over most of the range of doubles, so that it reaches about 1,200 decay lengths. */
const HOTTEST = 1e250;
const COLDEST = 1e-290;
/** Where it does not reach, the decay length grows by this factor, so many times at most. */
const SLOWER = 4;
const MOST_FLOWS = 16;

interface Flow {
  readonly factor: Cholesky;
  /** The decay length at each row. */
  readonly decay: Float64Array;
  /** How much heat a source in each component gets, so that its value is about HOTTEST at most. */
  readonly supply: readonly number[];
}

function isWarm(heat: Float64Array, rows: Int32Array): boolean {
  for (let k = 0; k < rows.length; k++) if (!(heat[rows[k]] > COLDEST)) return false;
  return true;
}

/** Gives each row the value of its component. */
function byRow(values: Float64Array, componentOf: Int32Array): Float64Array {
  const spread = new Float64Array(componentOf.length);
  for (let row = 0; row < spread.length; row++) {
    if (componentOf[row] !== NONE) spread[row] = values[componentOf[row]];
  }
  return spread;
}

function meanOver(rows: Int32Array, values: Float64Array): number {
  let mean = 0;
  for (let k = 0; k < rows.length; k++) mean += values[rows[k]] / rows.length;
  return mean;
}

/** How far the potential is above a level on some rows, and Infinity on the others. */
function heightsOver(level: number, potential: Float64Array, rows: Int32Array): Float64Array {
  const heights = new Float64Array(potential.length).fill(Infinity);
  for (let k = 0; k < rows.length; k++) heights[rows[k]] = Math.max(0, potential[rows[k]] - level);
  return heights;
}

export class HeatMethod {
  private readonly shapes: Shapes;
  private readonly poisson: Cholesky;
  private readonly flows: Flow[] = [];
  private readonly factoring: ReturnType<typeof laplacianFactoring>;

  constructor(
    private readonly discrete: Solvable,
    monitor: Monitor,
    /** The rows whose distances will be given, and whose heat follows from those. */
    private readonly held: readonly number[] = [],
  ) {
    const { stiffness, areas, emptyRows, components, componentOf } = discrete;
    const anchored = new Set(held.map((row) => componentOf[row]));
    const floating = components.filter((_, c) => !anchored.has(c));
    this.shapes = shapesOf(discrete);
    this.factoring = laplacianFactoring(
      stiffness,
      Int32Array.from([...held, ...emptyRows]),
      monitor,
    );
    this.poisson = this.factoring(stiffness, groundTies(stiffness, areas, floating), monitor);
    this.addFlow(monitor);
  }

  private addFlow(monitor: Monitor): void {
    const { discrete, shapes } = this;
    const { components, componentOf } = discrete;
    const lengths = decayLengths(shapes, componentOf, components.length);
    const slower = SLOWER ** this.flows.length;
    const decay = byRow(
      lengths.map((length) => length * slower),
      componentOf,
    );
    const [weights, diagonal] = heatStep(discrete, shapes, decay);
    const supply = components.map((rows) => HOTTEST * Math.min(1, meanOver(rows, diagonal)));
    this.flows.push({ factor: this.factoring(weights, diagonal, monitor), decay, supply });
  }

  /** The distance up to a constant, from the first flow that reaches all of the `heated` components. */
  private potential(
    heated: readonly number[],
    heatOf: (flow: Flow) => Float64Array,
    monitor: Monitor,
    heldValues?: Float64Array,
  ): Float64Array {
    const { components, sheets } = this.discrete;
    for (let k = 0; k < MOST_FLOWS; k++) {
      checkpoint(monitor, "heat method", 0, 2);
      if (k === this.flows.length) this.addFlow(monitor);
      const flow = this.flows[k];
      const heat = heatOf(flow);
      if (!heated.every((c) => isWarm(heat, components[c]))) continue;
      checkpoint(monitor, "heat method", 1, 2);
      return this.poisson.solve(divergence(this.shapes, heat, flow.decay, sheets), heldValues);
    }
    throw new PortalgonError("limit", "the surface is too long and thin for the heat method");
  }

  /** The distance from one point to each row, and Infinity on the other components. */
  fromPoint(seeds: readonly Seed[], monitor: Monitor): Float64Array {
    const { components, componentOf, size } = this.discrete;
    const c = componentOf[seeds[0].row];
    const heatOf = ({ factor, supply }: Flow): Float64Array => {
      const right = new Float64Array(size);
      for (const { row, weight } of seeds) right[row] = Math.max(right[row], weight * supply[c]);
      return factor.solve(right);
    };
    const potential = this.potential([c], heatOf, monitor);
    let [sum, weights] = [0, 0];
    for (const { row, weight, distance } of seeds) {
      // Heat that starts at corners has part of the way behind it. Counting half of their distance
      // from the source leaves no bias on even meshes.
      sum += weight * (potential[row] - distance / 2);
      weights += weight;
    }
    const distances = heightsOver(sum / weights, potential, components[c]);
    for (const { row } of seeds) distances[row] = Infinity;
    for (const { row, distance } of seeds) distances[row] = Math.min(distances[row], distance);
    return distances;
  }

  /** The distance at each row, given those of the held rows. Infinity on components with none. */
  fromHeld(known: readonly number[], monitor: Monitor): Float64Array {
    const { held, discrete } = this;
    const { componentOf, emptyRows, stiffness } = discrete;
    const heated = new Set(held.map((row) => componentOf[row]));
    const values = new Float64Array(held.length + emptyRows.length);
    values.set(known);
    // Held values are multiplied by weights.
    const hottest = HOTTEST / stiffness.values.reduce((most, value) => Math.max(most, value), 1);
    const heatOf = ({ factor, decay }: Flow): Float64Array =>
      factor.solve(
        new Float64Array(discrete.size),
        values.map((d, k) => (k < held.length ? hottest * Math.exp(-d / decay[held[k]]) : 0)),
      );
    return this.potential([...heated], heatOf, monitor, values).map((d, row) =>
      heated.has(componentOf[row]) ? Math.max(0, d) : Infinity,
    );
  }
}
