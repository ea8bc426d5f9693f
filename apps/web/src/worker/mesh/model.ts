import { type AnySurface, type Mesh, meshToPortalgon } from "@portalgon/surface";
import { monitor } from "../monitor.js";

/** A mesh as `readSurface` and the gallery give it. */
export type PlainMesh = Pick<Mesh, "positions" | "indices" | "faceSizes">;

export function isMesh(input: AnySurface): input is Mesh {
  return "positions" in input;
}

/** The mesh with its larger faces cut into triangles, as the library cuts them. */
export function triangulated(mesh: Mesh): PlainMesh {
  if (!mesh.faceSizes) return mesh;
  const { labels } = meshToPortalgon({ ...mesh, keepNumbers: true }, monitor);
  return { positions: mesh.positions, indices: labels.flat().map(Number) };
}

/** Calls `visit` with each corner's vertex, and the ones before and after it in its face. */
export function eachCorner(
  { positions, indices, faceSizes }: PlainMesh,
  visit: (before: number, vertex: number, after: number) => void,
): void {
  const corners = indices?.length ?? positions.length / 3;
  const at = (corner: number): number => indices?.[corner] ?? corner;
  for (let face = 0, first = 0; first < corners; face++) {
    const size = faceSizes?.[face] ?? 3;
    for (let i = 0; i < size; i++) {
      visit(at(first + ((i + size - 1) % size)), at(first + i), at(first + ((i + 1) % size)));
    }
    first += size;
  }
}

/** The move and scale that put a mesh in the unit ball, since graphics cards work in single floats. */
export class UnitBall {
  readonly radius: number;
  private readonly centre: number[];

  constructor(mesh: PlainMesh) {
    const { positions } = mesh;
    const [least, most] = [Infinity, -Infinity].map((x) => [x, x, x]);
    // Unused vertices may lie anywhere.
    eachCorner(mesh, (_, v) => {
      for (let k = 0; k < 3; k++) {
        least[k] = Math.min(least[k], positions[3 * v + k]);
        most[k] = Math.max(most[k], positions[3 * v + k]);
      }
    });
    this.centre = least.map((x, k) => x / 2 + most[k] / 2);
    this.radius = Math.hypot(...least.map((x, k) => most[k] / 2 - x / 2));
  }

  /** The points that `indices` names, or else all, in the ball. */
  inside(positions: ArrayLike<number>, indices?: ArrayLike<number> | null): Float32Array {
    const moved = new Float32Array(indices ? 3 * indices.length : positions.length);
    for (let i = 0; 3 * i < moved.length; i++) {
      const from = 3 * (indices?.[i] ?? i);
      for (let k = 0; k < 3; k++) {
        moved[3 * i + k] = (positions[from + k] - this.centre[k]) / this.radius;
      }
    }
    return moved;
  }

  outside(point: readonly number[]): number[] {
    return point.map((x, k) => x * this.radius + this.centre[k]);
  }
}
