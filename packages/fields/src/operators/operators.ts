import type { SparseMatrix } from "@portalgon/sparse";
import { checkVector } from "@portalgon/sparse/internal";
import type { AnySurface } from "@portalgon/surface";
import { expected, VertexRows } from "@portalgon/surface/internal/source";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import { Frames } from "../tangent/frames.js";
import { Patch } from "../tangent/patch.js";
import { tangentSurface, type TangentSurface } from "../tangent/surface.js";
import type { FieldOptions, FieldSurface, VectorLayout } from "../types.js";

/** Two orthonormal vectors at each vertex, and on a mesh their normal. An unused vertex has zeros. */
export interface TangentFrames {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly normals?: Float64Array;
}

/** Real symmetric matrices, in which rows 2r and 2r + 1 are the x and the y of a vector in its frame. */
export interface ConnectionLaplacian {
  /** Positive semi-definite: the Dirichlet energy of the field, with no negative weight. */
  readonly stiffness: SparseMatrix;
  /** Diagonal and positive. */
  readonly mass: SparseMatrix;
  /** The r of each vertex, or −1 if it is unused. Where sheets only touch, the others have rows too. */
  readonly rowOf: Int32Array;
}

/** Operators on values and vectors by vertex. They are exact for linear ones on a flat surface. */
export interface TangentOperators extends FieldSurface, VectorLayout {
  /** Whether the triangles are large beside the curvature. */
  readonly coarse: boolean;
  /** The area that each vertex stands for. Welded vertices share theirs equally, as they do a flux. */
  readonly areas: Float64Array;
  readonly frames: TangentFrames;
  gradient(values: ArrayLike<number>): Float64Array;
  /** Σ areas · divergence is the sum of `flux`. A part normal to the surface is ignored. */
  divergence(vectors: ArrayLike<number>): Float64Array;
  /** What leaves across each vertex's share of the boundary. It is 0 at other vertices. */
  flux(vectors: ArrayLike<number>): Float64Array;
  /**
   * The flux of the gradient of a u with −Δu = density, which defaults to zero. If u is from
   * `poissonSolver` with a fixed boundary, the fluxes balance the load exactly.
   */
  gradientFlux(values: ArrayLike<number>, density?: ArrayLike<number>): Float64Array;
  /** For vectors, or with a symmetry N for their Nth powers as complex numbers. */
  connectionLaplacian(symmetry?: number): ConnectionLaplacian;
}

/** Calculus by label, where the fans of one vertex share a value. */
class Calculus {
  readonly rows: VertexRows;
  /** By label, and by fan. */
  readonly mass: Float64Array;
  private readonly fanMass: Float64Array;

  constructor(
    private readonly surface: TangentSurface,
    private readonly frames: Frames,
  ) {
    const { labels, connection } = surface;
    const { label, area, fans } = connection;
    this.rows = new VertexRows(
      labels.map((l, v) => (surface.fanOf(v) === NONE ? NONE : l)),
      labels.length,
    );
    this.mass = new Float64Array(labels.length);
    this.fanMass = new Float64Array(fans.count);
    for (let h = 0; h < label.length; h++) {
      this.mass[label[h]] += area[triangleOf(h)] / 3;
      this.fanMass[fans.at[h]] += area[triangleOf(h)] / 3;
    }
  }

  /** An amount at each label, shared out among its vertices. */
  shared(amounts: Float64Array): Float64Array {
    return this.rows.toVertices(amounts.map((amount, l) => amount / this.rows.copies[l]));
  }

  byLabel(values: ArrayLike<number>, name: string): Float64Array {
    checkVector(values, this.mass.length, name);
    return this.rows.toRows(values);
  }

  /** The mean of the gradients in the triangles round each fan, by their areas. */
  gradient(u: Float64Array): Float64Array {
    const { connection } = this.surface;
    const { side, label, fans } = connection;
    const field = new Float64Array(2 * fans.count);
    for (let h = 0; h < label.length; h++) {
      const [g, fan] = [prev(h), fans.at[h]];
      const [ahead, behind] = [u[label[next(h)]] - u[label[h]], u[label[g]] - u[label[h]]];
      const share = 6 * this.fanMass[fan];
      const x = -(ahead * side[2 * g + 1] + behind * side[2 * h + 1]) / share;
      const y = (ahead * side[2 * g] + behind * side[2 * h]) / share;
      const turn = connection.intoTriangle(h);
      field[2 * fan] += x * Math.cos(turn) + y * Math.sin(turn);
      field[2 * fan + 1] += y * Math.cos(turn) - x * Math.sin(turn);
    }
    return field;
  }

  /** Tells of each half-edge what would leave its triangle there if the vector were its tail's, or its head's. */
  eachFlux(
    vectors: ArrayLike<number>,
    visit: (h: number, tail: number, head: number) => void,
  ): void {
    const { frames, rows, surface } = this;
    const { connection } = surface;
    const { label, fans, bearing } = connection;
    const { dimension } = frames;
    checkVector(vectors, dimension * this.mass.length, "vectors");
    const byLabel = new Float64Array(vectors.length);
    for (let i = 0; i < vectors.length; i++) {
      const l = rows.rowOf[Math.floor(i / dimension)];
      if (l !== NONE) byLabel[dimension * l + (i % dimension)] += vectors[i] / rows.copies[l];
    }
    const rightOf = (corner: number, angle: number): number =>
      frames.component(fans.at[corner], 0, byLabel, dimension * label[corner]) * Math.sin(angle) -
      frames.component(fans.at[corner], 1, byLabel, dimension * label[corner]) * Math.cos(angle);
    for (let h = 0; h < label.length; h++) {
      const length = connection.length(h);
      visit(h, length * rightOf(h, bearing[h]), length * rightOf(next(h), connection.arrival(h)));
    }
  }
}

/** A complex matrix as a real one of twice the size. */
function realForm({ size, rowStart, columns, values }: SparseMatrix): SparseMatrix {
  const real = {
    size: 2 * size,
    rowStart: new Int32Array(2 * size + 1),
    columns: new Int32Array(4 * columns.length),
    values: new Float64Array(4 * columns.length),
  };
  for (let r = 0, at = 0; r < 2 * size; real.rowStart[++r] = at) {
    for (let k = rowStart[r >> 1]; k < rowStart[(r >> 1) + 1]; k++, at += 2) {
      const [x, y] = [values[2 * k], columns[k] === r >> 1 ? 0 : values[2 * k + 1]];
      real.columns[at] = 2 * columns[k];
      real.columns[at + 1] = 2 * columns[k] + 1;
      real.values[at] = r & 1 ? y : x;
      real.values[at + 1] = r & 1 ? x : -y;
    }
  }
  return real;
}

function framesOf(surface: TangentSurface, frames: Frames): TangentFrames {
  const [x, y] = [0, 1].map((axis) =>
    frames.toVertices(new Float64Array(2 * surface.rowOf.length).map((_, i) => +(i % 2 === axis))),
  );
  if (frames.dimension === 2) return { x, y };
  // Three coordinates are cycled as the corners of a triangle are.
  return { x, y, normals: x.map((_, i) => x[next(i)] * y[prev(i)] - x[prev(i)] * y[next(i)]) };
}

/**
 * Tangent frames, gradient, divergence, flux and the connection Laplacian, for equations of your own.
 *
 * @example
 * import { tangentOperators } from "portalgon";
 *
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const [dx, dy] = tangentOperators(square).gradient([0, 3, 7, 4]);
 * console.log(dx.toFixed(3), dy.toFixed(3)); // 3.000 4.000
 */
export function tangentOperators(input: AnySurface, options: FieldOptions = {}): TangentOperators {
  const surface = tangentSurface(input, options);
  const frames = Frames.of(surface, options);
  const calculus = new Calculus(surface, frames);
  const { connection } = surface;
  const { twin, label, halfCot } = connection;
  const { mass, rows } = calculus;
  const whole = new Patch(
    connection,
    new Int32Array(connection.area.length).map((_, t) => t),
  );
  return {
    ...surface.report,
    ...frames.report,
    coarse: whole.isCoarse,
    areas: connection.inInputUnits(calculus.shared(mass), 2, "an area"),
    frames: framesOf(surface, frames),
    gradient(values) {
      const field = calculus.gradient(calculus.byLabel(values, "values"));
      return connection.inInputUnits(frames.toVertices(field), -1, "the gradient");
    },
    divergence(vectors) {
      const sums = new Float64Array(mass.length);
      calculus.eachFlux(vectors, (h, tail, head) => {
        for (const g of [h, next(h), prev(h)]) sums[label[g]] += (tail + head) / 6 / mass[label[g]];
      });
      return connection.inInputUnits(rows.toVertices(sums), -1, "the divergence");
    },
    flux(vectors) {
      const sums = new Float64Array(mass.length);
      calculus.eachFlux(vectors, (h, tail, head) => {
        if (twin[h] !== NONE) return;
        sums[label[h]] += (3 * tail + head) / 8;
        sums[label[next(h)]] += (tail + 3 * head) / 8;
      });
      return connection.inInputUnits(calculus.shared(sums), 1, "the flux");
    },
    gradientFlux(values, density) {
      const u = calculus.byLabel(values, "values");
      const sums = density === undefined ? u.map(() => 0) : calculus.byLabel(density, "density");
      connection
        .inInputUnits(
          sums.map((f, l) => -f * mass[l]),
          2,
          "the load",
        )
        .forEach((load, l) => (sums[l] = load));
      const isOnBoundary = new Uint8Array(mass.length);
      for (let h = 0; h < twin.length; h++) {
        const [i, j] = [label[h], label[next(h)]];
        if (twin[h] === NONE) isOnBoundary[i] = 1;
        sums[i] += halfCot[h] * (u[i] - u[j]);
        sums[j] += halfCot[h] * (u[j] - u[i]);
      }
      const fluxes = calculus.shared(sums.map((sum, l) => (isOnBoundary[l] ? sum : 0)));
      return connection.inInputUnits(fluxes, 0, "the flux");
    },
    connectionLaplacian(symmetry = 1) {
      if (!(Number.isInteger(symmetry) && symmetry > 0))
        throw expected("argument", "a whole number from 1 up", symmetry, "symmetry");
      const size = 2 * whole.size;
      const rowStart = new Int32Array(size + 1).map((_, r) => r);
      const areas = new Float64Array(size).map((_, r) => whole.mass[r >> 1]);
      const values = connection.inInputUnits(areas, 2, "an area");
      return {
        stiffness: realForm(whole.connectionLaplacian(whole.rotations(symmetry))),
        mass: { size, rowStart, columns: rowStart.slice(0, size), values },
        // Rows and fans are both numbered by first appearance.
        rowOf: surface.labels.map((_, v) => surface.fanOf(v)),
      };
    },
  };
}
