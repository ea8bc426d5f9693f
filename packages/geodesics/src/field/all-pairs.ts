import { PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { indexOf, snapshotOf } from "@portalgon/intrinsic/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { asGiven } from "@portalgon/surface/internal/source";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { radiusOf } from "../arguments.js";
import type { GeodesicsOptions } from "../geodesics.js";
import { LazySurface, type Searchable } from "../searchable.js";
import type { RadiusOptions } from "../types.js";
import { forEachVertex, sweep } from "./vertices.js";

/** All the pairs of 10,000 vertices. They take 1.2 GB. */
const MOST_PAIRS = 50_000_000;
/** Within a radius, the count is foreseen from the discs of so many vertices. */
const SAMPLES = 32;
/** A forecast is trusted only when it passes the limit by this factor. */
const DOUBT = 2;

export interface AllPairsOptions extends GeodesicsOptions, RadiusOptions {}

/**
 * Distances between vertices, as a symmetric sparse matrix with no diagonal: row i has the vertices
 * `columns[k]` in increasing order, at the distances `values[k]`, for k from `rowStart[i]` to before
 * `rowStart[i + 1]`.
 */
export interface PairDistances {
  /** How many vertices are numbered, unused ones included. */
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** Each pair counts once. */
  readonly pairCount: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** Infinity beyond the radius, or if there is no path. */
  between(a: number, b: number): number;
  /** The whole matrix, row by row, with Infinity for the pairs that are missing. */
  dense(): Float64Array;
}

function tooMany(count: string): PortalgonError {
  const cause = `there are ${count} pairs, and the limit is ${MOST_PAIRS}: give a smaller radius`;
  return new PortalgonError("limit", cause, "radius");
}

/** The triangle of each vertex, or NONE if it is unused or was removed. */
function trianglesOf(surface: Searchable): Int32Array {
  const { chart, frames } = surface.search;
  const triangles = new Int32Array(surface.vertexCount).fill(NONE);
  for (const corner of frames.vertices.corner) {
    if (chart.label[corner] === NONE) continue;
    for (const v of surface.verticesLabelled(chart.label[corner]))
      triangles[v] = triangleOf(corner);
  }
  for (const [triangle, list] of surface.inserted) {
    for (const { vertex } of list) triangles[vertex] = triangle;
  }
  return triangles;
}

type Row = readonly [columns: Int32Array, values: Float64Array];

/** The matrix whose rows have these entries, in any order, before the diagonal. */
function symmetric(rows: readonly Row[]): Pick<PairDistances, "rowStart" | "columns" | "values"> {
  const size = rows.length;
  const rowStart = new Int32Array(size + 1);
  rows.forEach(([own], i) => {
    rowStart[i + 1] += own.length;
    for (const j of own) rowStart[j + 1]++;
  });
  for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];
  const [columns, values] = [new Int32Array(rowStart[size]), new Float64Array(rowStart[size])];
  // Transposing sorts, so it is done twice: to the upper triangle, and back.
  const free = Int32Array.from(rows, ([own], i) => rowStart[i] + own.length);
  const append = (row: number, column: number, value: number): void => {
    columns[free[row]] = column;
    values[free[row]++] = value;
  };
  rows.forEach(([own, distances], i) => own.forEach((j, k) => append(j, i, distances[k])));
  free.set(rowStart.subarray(0, size));
  for (let i = 0; i < size; i++) {
    for (let k = free[i]; k < rowStart[i + 1]; k++) append(columns[k], i, values[k]);
  }
  return { rowStart, columns, values };
}

/**
 * The exact distance between every two vertices, or those within a radius of each other. More than
 * 50,000,000 pairs, which is all those of 10,000 vertices, are refused.
 *
 * It takes a search for each vertex, which `onProgress` counts, and 24 bytes for each pair. Too
 * many pairs are refused at once without a radius, and with one as soon as 32 sample discs or the
 * count itself show it.
 *
 * @example
 * import { allPairs } from "portalgon";
 *
 * const sheet = { positions: [0, 0, 0, 4, 0, 0, 4, 3, 0, 0, 3, 0], indices: [0, 1, 2, 0, 2, 3] };
 * console.log(allPairs(sheet).between(1, 3).toFixed(3)); // 5.000
 * console.log(allPairs(sheet, { radius: 3.5 }).pairCount); // 2
 */
export function allPairs(input: AnySurface, options: AllPairsOptions = {}): PairDistances {
  const { tolerance, onProgress, signal } = options;
  const radius = radiusOf(options);
  const snapshot = snapshotOf(asGiven(input), { tolerance, onProgress, signal });
  const surface = new LazySurface(snapshot, {}).searchable([], { onProgress, signal });
  const size = surface.vertexCount;
  const triangles = trianglesOf(surface);
  let done = 0;
  const monitor = { signal, onProgress: () => onProgress?.({ stage: "pairs", done, total: size }) };
  const visitNear = (vertex: number, visit: Parameters<typeof forEachVertex>[1]): void => {
    checkpoint(options, "pairs", done, size);
    if (triangles[vertex] === NONE) return;
    const sources = [surface.placeOf({ vertex }, "vertex")];
    forEachVertex(sweep(surface, { sources, radius }, monitor), visit);
  };

  const counts = new Map<number, number>();
  let joined = 0;
  for (const triangle of triangles.filter((t) => t !== NONE)) {
    const part = surface.search.components[triangle];
    const count = counts.get(part) ?? 0;
    counts.set(part, count + 1);
    joined += count;
  }
  if (joined > MOST_PAIRS && radius === Infinity) throw tooMany(`${joined}`);
  for (let i = 0, near = 0; joined > MOST_PAIRS && i < SAMPLES; i++) {
    visitNear(Math.floor(((i + 0.5) * size) / SAMPLES), () => near++);
    if ((near * size) / (2 * SAMPLES) <= DOUBT * MOST_PAIRS) continue;
    throw tooMany(`about ${Math.round((near * size) / (2 * (i + 1)))}`);
  }

  const rows: Row[] = [];
  const [near, distances] = [new Int32Array(size), new Float64Array(size)];
  let pairCount = 0;
  for (; done < size; done++) {
    let count = 0;
    visitNear(done, (vertex, { distance }) => {
      if (vertex >= done) return;
      near[count] = vertex;
      distances[count++] = distance;
    });
    if ((pairCount += count) > MOST_PAIRS) throw tooMany(`at least ${pairCount}`);
    rows.push([near.slice(0, count), distances.slice(0, count)]);
  }
  const { rowStart, columns, values } = symmetric(rows.splice(0));
  return {
    size,
    rowStart,
    columns,
    values,
    pairCount,
    repairs: surface.source.repairs,
    between(a, b) {
      const [i, j] = [indexOf(a, "vertex", size, "a"), indexOf(b, "vertex", size, "b")];
      if (i === j) return 0;
      for (let [low, high] = [rowStart[i], rowStart[i + 1]]; low < high;) {
        const middle = (low + high) >> 1;
        if (columns[middle] === j) return values[middle];
        if (columns[middle] < j) low = middle + 1;
        else high = middle;
      }
      return Infinity;
    },
    dense() {
      if (size * (size - 1) > 2 * MOST_PAIRS) {
        throw new PortalgonError("limit", `a dense matrix holds 10000 vertices, not ${size}`);
      }
      const matrix = new Float64Array(size * size).fill(Infinity);
      for (let i = 0; i < size; i++) {
        matrix[i * size + i] = 0;
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
          matrix[i * size + columns[k]] = values[k];
      }
      return matrix;
    },
  };
}
