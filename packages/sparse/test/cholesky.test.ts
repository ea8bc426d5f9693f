import {
  addMatrices,
  cholesky,
  multiplyMatrix,
  SingularMatrixError,
  sparseMatrix,
} from "@portalgon/sparse";
import { describe, expect, it } from "vitest";
import { dissect } from "../src/ordering/order.js";
import { refusal } from "../../../test/support/fixtures.js";
import {
  fromEntries,
  graphLaplacian,
  pathEdges,
  seeded,
  torusEdges,
  untidyEdges,
} from "./matrices.js";

const largestGap = (a, b) => a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);

/** A sum of squares (xᵢ ± xⱼ)² and a diagonal: positive definite, with entries of both signs. */
function mixedSigns(size, edges, random) {
  const entries = edges.flatMap(([i, j]) => {
    const [a, b] = [random() - 0.5, random() - 0.5];
    return [
      [i, i, a * a],
      [j, j, b * b],
      [i, j, a * b],
      [j, i, a * b],
    ];
  });
  for (let row = 0; row < size; row++) entries.push([row, row, 0.01]);
  return fromEntries(size, entries);
}

/** Every row must have its diagonal entry. */
function withoutDiagonal({ size, rowStart, columns }) {
  let row = 0;
  const others = columns.filter((column, k) => column !== (k === rowStart[row + 1] ? ++row : row));
  return { size, rowStart: rowStart.map((start, v) => start - v), columns: others };
}

describe("cholesky", () => {
  it("recovers a known solution on untidy graphs, with any rows fixed, at any scale", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const random = seeded(seed);
      const size = seed < 10 ? seed - 1 : Math.floor(random() ** 3 * (seed % 20 ? 300 : 3000));
      const edges = untidyEdges(size, random);
      const unit =
        seed % 2 ? mixedSigns(size, edges, random) : graphLaplacian(size, edges, () => 0.01);
      const scale = [1, 1e-200, 1e200][seed % 3];
      const matrix = { ...unit, values: unit.values.map((value) => value * scale) };
      const x = Array.from({ length: size }, random);
      const share = random() ** 4;
      const fixed = [...x.keys()].filter(() => random() < share).reverse();
      const right = multiplyMatrix(matrix, x);
      for (const row of fixed) right[row] = 7;
      const found = cholesky(matrix, { fixed }).solve(
        right,
        fixed.map((row) => x[row]),
      );
      expect(found.length).toBe(size);
      expect(largestGap(found, x), `seed ${seed}`).toBeLessThan(1e-10);
    }
  });

  it("orders large graphs with gaps, hubs, many parts or no good cut", () => {
    const size = 9000;
    const tree = pathEdges(size).map(([, j]) => [j >> 1, j]);
    const gapped = [0.1, 0.5, 0.7].map((share) => {
      const random = seeded(1);
      return torusEdges(300, 30).filter(() => random() > share);
    });
    const wheel = pathEdges(size).flatMap(([i, j]) => [
      [i, j],
      [0, j],
    ]);
    for (const edges of [tree, wheel, ...gapped]) {
      const matrix = graphLaplacian(size, edges, () => 1);
      const x = Float64Array.from({ length: size }, seeded(1));
      const factor = cholesky(matrix);
      expect(factor.entries / size).toBeLessThan(30);
      expect(largestGap(factor.solve(multiplyMatrix(matrix, x)), x)).toBeLessThan(1e-10);
      // Only far larger graphs are dissected unasked.
      const order = dissect(withoutDiagonal(matrix), 2000, {});
      expect(order.toSorted().every((row, k) => row === k)).toBe(true);
    }
  });

  it("dissects a grid of over 100,000 rows, with a factor near n log n", () => {
    const size = 320 * 320;
    const neighbours = (v) => [v - 320, v - 1, v, v + 1, v + 320].map((u) => (u + size) % size);
    const columns = new Int32Array(5 * size);
    for (let v = 0; v < size; v++)
      columns.set(
        neighbours(v).sort((a, b) => a - b),
        5 * v,
      );
    const values = Float64Array.from(columns, (u, k) => (u === Math.floor(k / 5) ? 5 : -1));
    const rowStart = new Int32Array(size + 1).map((_, v) => 5 * v);
    const matrix = { size, rowStart, columns, values };
    const factor = cholesky(matrix, { fixed: [7] });
    expect(factor.entries / size).toBeLessThan(60);
    const x = Float64Array.from({ length: size }, seeded(1));
    expect(largestGap(factor.solve(multiplyMatrix(matrix, x), [x[7]]), x)).toBeLessThan(1e-12);
  });

  it("keeps the factor of a grid near n log n", () => {
    const matrix = graphLaplacian(14400, torusEdges(120, 120), () => 1);
    const factor = cholesky(matrix);
    // A band would hold 240 entries a row.
    expect(factor.entries / 14400).toBeLessThan(50);
    const x = Float64Array.from({ length: 14400 }, seeded(1));
    expect(largestGap(factor.solve(multiplyMatrix(matrix, x)), x)).toBeLessThan(1e-13);
  });

  it("keeps every digit of a Laplacian whose weights span 40 powers of ten", () => {
    // Resistors in a row: the potential is the resistance so far, over the whole.
    const random = seeded(2);
    const edges = pathEdges(500).map(([i, j]) => [i, j, 10 ** (40 * random() - 20)]);
    const factor = cholesky(graphLaplacian(500, edges), { fixed: [0, 499] });
    const found = factor.solve(new Float64Array(500), [0, 1]);
    const whole = edges.reduce((sum, [, , w]) => sum + 1 / w, 0);
    let resistance = 0;
    for (const [, j, w] of edges)
      expect(found[j] / ((resistance += 1 / w) / whole)).toBeCloseTo(1, 12);
  });

  it("neither changes its arguments nor reads them later", () => {
    const matrix = graphLaplacian(3, pathEdges(3));
    const [before, fixed, right] = [structuredClone(matrix), [0, 2], [0, 2, 0]];
    const factor = cholesky(matrix, { fixed });
    const first = factor.solve(right, [1, 3]);
    expect([matrix, right]).toEqual([before, [0, 2, 0]]);
    for (const array of [matrix.values, matrix.columns, matrix.rowStart, fixed]) array.fill(1);
    expect([...factor.solve(right)]).toEqual([0, 1, 0]);
    expect([...first]).toEqual([1, 3, 3]);
  });

  it("calls a Laplacian singular until each component has a fixed row", () => {
    const random = seeded(3);
    const edges = [...torusEdges(30, 30), [900, 901], [901, 902]].map(([i, j]) => [i, j, random()]);
    const matrix = graphLaplacian(904, edges);
    const faultOf = (fixed) => {
      try {
        return void cholesky(matrix, { fixed });
      } catch (error) {
        expect(error).toBeInstanceOf(SingularMatrixError);
        expect(error).toMatchObject({
          kind: "singular",
          code: "argument",
          place: `row ${error.row}`,
        });
        return error.row;
      }
    };
    expect(faultOf([901, 903])).toBeLessThan(900);
    expect([900, 901, 902]).toContain(faultOf([5, 903]));
    expect(faultOf([5, 901])).toBe(903);
    expect(faultOf([5, 901, 903])).toBeUndefined();
  });

  it("finds any matrix singular that rounding has made barely definite, or barely not", () => {
    for (let seed = 1; seed <= 40; seed++) {
      const random = seeded(seed);
      const side = 3 + seed;
      const edges = torusEdges(side, side).map(([i, j]) => [i, j, 10 ** (4 * random())]);
      const { size, rowStart, columns, values } = graphLaplacian(side * side, edges);
      const scales = Array.from({ length: size }, () => random() - 0.5);
      for (let row = 0; row < size; row++) {
        for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
          values[k] *= scales[row] * scales[columns[k]];
      }
      expect(() => cholesky({ size, rowStart, columns, values }), `seed ${seed}`).toThrow(
        /singular/,
      );
    }
  });

  it("tells an indefinite matrix from a singular one", () => {
    for (const matrix of [
      graphLaplacian(100, torusEdges(10, 10), () => -0.1),
      fromEntries(1, [[0, 0, -1]]),
      fromEntries(2, [
        [0, 1, 1],
        [1, 0, 1],
      ]),
    ]) {
      expect(() => cholesky(matrix)).toThrow(expect.objectContaining({ kind: "indefinite" }));
    }
  });

  it("names what is wrong with its arguments", () => {
    const good = graphLaplacian(3, pathEdges(3), () => 1);
    const half = (i, j) =>
      fromEntries(3, [
        [0, 0, 2],
        [1, 1, 2],
        [2, 2, 2],
        [1, 2, 1],
        [2, 1, 1],
        [i, j, 1],
      ]);
    for (const [call, code, message] of [
      [() => cholesky(undefined), "argument", /^size/],
      [() => cholesky({ ...good, size: 4 }), "argument", /^rowStart/],
      [
        () => cholesky({ ...good, columns: good.columns.toReversed() }),
        "argument",
        /^row 0: .*rising/,
      ],
      [() => cholesky({ ...good, values: good.values.with(2, NaN) }), "number", /^values\[2\]/],
      [() => cholesky(half(0, 2)), "argument", /^row 0, column 2: .*not symmetric/],
      [() => cholesky(half(2, 0)), "argument", /^row 2, column 0: .*not symmetric/],
      [() => cholesky(half(1, 2)), "argument", /^row 1, column 2: .*not symmetric/],
      [() => cholesky(good, { fixed: [3] }), "argument", /^fixed\[0\]/],
      [() => cholesky(good, { fixed: [1, 1] }), "argument", /fixed twice/],
      [() => cholesky(good).solve([1, 2]), "argument", /^right: expected 3/],
      [
        () => cholesky(good, { fixed: [1] }).solve([1, 2, 3], [Infinity]),
        "number",
        /^fixedValues\[0\]/,
      ],
      [
        () => cholesky(fromEntries(1, [[0, 0, 1e-200]])).solve([1e200]),
        "limit",
        /range of doubles/,
      ],
      [() => cholesky(good, { signal: { aborted: true } }), "cancelled", /ordering/],
      [() => sparseMatrix(2, [0], [2], [1]), "argument", /^columns\[0\]/],
      [() => addMatrices(good, fromEntries(1, [])), "argument", /3 and 1 rows/],
    ]) {
      expect(call).toThrow(refusal(code, message));
    }
  });
});

describe("matrices", () => {
  it("sorts triplets and adds those in one place", () => {
    const matrix = sparseMatrix(3, [2, 0, 2, 0, 2], [2, 2, 0, 2, 0], [1, 2, 4, 3, 1]);
    expect([matrix.rowStart, matrix.columns, matrix.values].map((a) => [...a])).toEqual([
      [0, 1, 1, 3],
      [2, 0, 2],
      [5, 5, 1],
    ]);
    expect([...multiplyMatrix(matrix, [1, 10, 100])]).toEqual([500, 0, 105]);
    expect(addMatrices(matrix, sparseMatrix(3, [1, 2], [1, 2], [1, 1]), 2)).toEqual(
      sparseMatrix(3, [0, 1, 2, 2], [2, 1, 0, 2], [5, 2, 5, 3]),
    );
  });
});
