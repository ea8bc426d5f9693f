import type { Mesh } from "@portalgon/surface";
import { integerIn } from "./arguments.js";
import { Random, type Seeded } from "./random.js";

export interface MeshOptions extends Seeded {
  /** About how many triangles, from 50 to 10 million. Default 1,000. */
  readonly faces?: number;
}

/** How far a vertex strays from its place on the grid, in steps of the grid. */
const JITTER = 0.35;

/** The sizes of a grid with about this many triangles, `ratio` times more columns than rows. */
function gridSize({ faces = 1000 }: MeshOptions, ratio: number): [number, number] {
  const rows = Math.round(Math.sqrt(integerIn("faces", faces, 50, 1e7) / 2 / ratio));
  return [Math.round(faces / 2 / rows), rows];
}

/** Two triangles for each square of a grid whose rows are rings. Row r + 1 may be row 0 again. */
function stitch(columns: number, rows: number, bands: number): number[] {
  const indices: number[] = [];
  const at = (i: number, j: number): number => (j % rows) * columns + (i % columns);
  for (let j = 0; j < bands; j++) {
    for (let i = 0; i < columns; i++) {
      indices.push(at(i, j), at(i + 1, j), at(i + 1, j + 1));
      indices.push(at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
  return indices;
}

/** A ring in space, swollen in three places, on a slanting grid that is far from Delaunay. */
export function bumpyTorus(options: MeshOptions = {}): Mesh {
  const [columns, rows] = gridSize(options, 2.5);
  const random = new Random(options.seed);
  const stray = (k: number): number => k + JITTER * (random.fraction() - 0.5);
  const positions: number[] = [];
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const v = (2 * Math.PI * stray(j)) / rows;
      const u = (2 * Math.PI * stray(i)) / columns + 0.45 * Math.sin(v);
      const thickness = 0.4 + 0.08 * Math.cos(3 * u);
      const reach = 1 + thickness * Math.cos(v);
      positions.push(reach * Math.sin(u), thickness * Math.sin(v), reach * Math.cos(u));
    }
  }
  const indices = Uint32Array.from(stitch(columns, rows, rows));
  return { positions: Float64Array.from(positions), indices };
}

/** A lumpy ball whose meridians spiral from pole to pole, so that its triangles are obtuse. */
export function bumpySphere(options: MeshOptions = {}): Mesh {
  const [columns, rows] = gridSize(options, 1.5);
  const random = new Random(options.seed);
  const stray = (k: number): number => k + JITTER * (random.fraction() - 0.5);
  const positions: number[] = [];
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const v = Math.PI * (stray(j + 1) / (rows + 1) - 0.5);
      const u = (2 * Math.PI * stray(i)) / columns + 0.9 * v;
      const radius = 1 + 0.16 * Math.cos(v) ** 2 * Math.sin(3 * u) * Math.cos(3 * v);
      const reach = radius * Math.cos(v);
      positions.push(reach * Math.sin(u), radius * Math.sin(v), reach * Math.cos(u));
    }
  }
  const indices = stitch(columns, rows, rows - 1);
  const [south, lastRow] = [rows * columns, (rows - 1) * columns];
  positions.push(0, -1, 0, 0, 1, 0);
  for (let i = 0; i < columns; i++) {
    const following = (i + 1) % columns;
    indices.push(south, following, i, south + 1, lastRow + i, lastRow + following);
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}
