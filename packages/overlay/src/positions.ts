import type { MeshSource } from "@portalgon/surface/internal/source";

/** Writes the point of a mesh's triangle with the three weights from `first` as point `index`. */
export function putPosition(
  { positions, label }: MeshSource,
  triangle: number,
  weights: Float64Array,
  first: number,
  into: Float64Array,
  index: number,
): void {
  const a = 3 * label[3 * triangle];
  const b = 3 * label[3 * triangle + 1];
  const c = 3 * label[3 * triangle + 2];
  const u = weights[first];
  const v = weights[first + 1];
  const w = weights[first + 2];
  // From the nearest corner, so that a vertex is met exactly, and a level face stays level.
  const nearest = u >= v && u >= w ? a : v >= w ? b : c;
  for (let k = 0; k < 3; k++) {
    const from = positions[nearest + k];
    const half = from / 2;
    const step =
      u * (positions[a + k] / 2 - half) +
      v * (positions[b + k] / 2 - half) +
      w * (positions[c + k] / 2 - half);
    into[3 * index + k] = from + step + step;
  }
}
