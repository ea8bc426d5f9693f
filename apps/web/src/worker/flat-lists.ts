import type { Cylinders, SaddleConnection } from "@portalgon/flat";

/** More rows than this are left to the file. */
const MOST_ROWS = 200;

/** Figures to read, and all of them as JSON. */
export interface List {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many more rows the file has. */
  readonly omitted: number;
  readonly json: string;
}

function listOf(columns: string[], rows: (number | string)[][], file: object): List {
  const cell = (x: number | string): string =>
    typeof x === "string"
      ? x
      : Math.abs(x) < 1e6
        ? String(Number(x.toPrecision(6)))
        : x.toPrecision(6);
  return {
    columns,
    rows: rows.slice(0, MOST_ROWS).map((row) => row.map(cell)),
    omitted: Math.max(0, rows.length - MOST_ROWS),
    json: `${JSON.stringify(file, null, 2)}\n`,
  };
}

export function listVectors(found: readonly SaddleConnection[], proved: boolean): List {
  const connections = found.map(({ length, vector, exactVector }) => ({
    length,
    vector,
    exactVector,
  }));
  const rows = found.map(({ length, vector }) => [length, ...vector]);
  return listOf(["Length", "x", "y"], rows, { proved, connections });
}

export function listCylinders(result: Cylinders): List {
  const rows = result.cylinders.map(({ circumference, height, exact }) => [
    circumference,
    height,
    height / circumference,
    ...(result.proved ? [String(exact.modulus)] : []),
  ]);
  const columns = [
    "Circumference",
    "Height",
    "Modulus",
    ...(result.proved ? ["Exact modulus"] : []),
  ];
  return listOf(columns, rows, result);
}
