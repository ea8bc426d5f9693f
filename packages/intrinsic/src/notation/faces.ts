import { Groups } from "@portalgon/geometry/internal";
import { dot3, type Vector3 } from "@portalgon/surface/internal/mesh";
import type { MeshSource } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";

export function pointOf(positions: ArrayLike<number>, v: number): Vector3 {
  return [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
}

export function minus(a: Vector3, b: Vector3, factor: number = 1): Vector3 {
  return [(a[0] - b[0]) * factor, (a[1] - b[1]) * factor, (a[2] - b[2]) * factor];
}

/** The faces of a mesh as its user gave them, and the source's triangles in each. */
export class Faces {
  readonly count: number;
  private starts?: Int32Array;
  private triangles?: Groups;

  /** `factor` brings lengths near 1, so that their squares stay within the range of doubles. */
  constructor(
    private readonly source: MeshSource,
    private readonly factor: number,
  ) {
    this.count = source.mesh.faceSizes?.length ?? source.mesh.indices.length / 3;
  }

  /** The vertices of a face, as the input numbers them. */
  verticesOf(face: number): number[] {
    const { indices, faceSizes } = this.source.mesh;
    if (!faceSizes) return [indices[3 * face], indices[3 * face + 1], indices[3 * face + 2]];
    let sum = 0;
    this.starts ??= faceSizes.map((size) => (sum += size) - size);
    return [...indices.subarray(this.starts[face], this.starts[face] + faceSizes[face])];
  }

  /** None if the face has no area. */
  trianglesOf(face: number): number[] {
    const { source } = this;
    if (source.mesh.isPlain && source.repairs.length === 0) return [face];
    this.triangles ??= new Groups(
      new Int32Array(source.label.length / 3).map((_, t) => source.polygonOf(t)),
      this.count,
    );
    return this.triangles.of(face);
  }

  /** Which of a face's vertices each corner of its triangle t is; NONE for one that it lacks. */
  private placesOf(t: number, vertices: readonly number[]): number[] {
    const { numbering, label } = this.source;
    return [0, 1, 2].map((i) =>
      vertices.findIndex((v) => numbering.labelOf(v) === label[3 * t + i]),
    );
  }

  /** The same weights on the corners of a triangle of the face, if one has all that count. */
  inTriangle(
    face: number,
    weights: readonly number[],
  ): { triangle: number; weights: number[] } | undefined {
    const vertices = this.verticesOf(face);
    const counted = weights.filter((w) => w > 0).length;
    if (counted > 3) return undefined;
    for (const triangle of this.trianglesOf(face)) {
      const own = this.placesOf(triangle, vertices).map((place) => weights[place] ?? 0);
      if (own.filter((w) => w > 0).length === counted) return { triangle, weights: own };
    }
    return undefined;
  }

  /** Weights on the corners of a triangle, as weights on those of its face. */
  inFace(t: number, weights: readonly number[]): number[] {
    const { source, factor } = this;
    const vertices = this.verticesOf(source.polygonOf(t));
    const result = vertices.map(() => 0);
    this.placesOf(t, vertices).forEach((place, i) => {
      if (place !== NONE) return void (result[place] += weights[i]);
      // Removing a face of no area has put this corner on a side of its neighbour.
      const corner = pointOf(source.positions, source.label[3 * t + i]);
      const outline = vertices.map((v) => minus(pointOf(source.mesh.positions, v), corner, factor));
      const feet = outline.map((tail, k) => {
        const side = minus(outline[(k + 1) % outline.length], tail);
        const part = Math.max(0, Math.min(1, -dot3(tail, side) / dot3(side, side) || 0));
        return { k, part, gap: Math.hypot(...tail.map((x, axis) => x + part * side[axis])) };
      });
      const { k, part } = feet.reduce((a, b) => (b.gap < a.gap ? b : a));
      result[k] += weights[i] * (1 - part);
      result[(k + 1) % result.length] += weights[i] * part;
    });
    return result;
  }
}
