/** Sweeps over the faces that are still too thin. */
const MOST_SWEEPS = 200;

/** Twice the signed area of the triangle whose corners begin at `indices[h]`. */
function doubledArea(uv: ArrayLike<number>, indices: ArrayLike<number>, h: number): number {
  const a = 2 * indices[h];
  const b = 2 * indices[h + 1];
  const c = 2 * indices[h + 2];
  return (uv[b] - uv[a]) * (uv[c + 1] - uv[a + 1]) - (uv[b + 1] - uv[a + 1]) * (uv[c] - uv[a]);
}

/** The root of the sum of its squared sides. */
function sizeOf(uv: Float64Array, indices: ArrayLike<number>, h: number): number {
  let sum = 0;
  for (let k = 0, from = 2 * indices[h + 2]; k < 3; from = 2 * indices[h + k++]) {
    const to = 2 * indices[h + k];
    const x = uv[to] - uv[from];
    const y = uv[to + 1] - uv[from + 1];
    sum += x * x + y * y;
  }
  return Math.sqrt(sum);
}

/** The triangles that are turned over or have no area. */
export function flippedFaces(uv: ArrayLike<number>, indices: ArrayLike<number>): number[] {
  const flipped: number[] = [];
  for (let h = 0; h < indices.length; h += 3) {
    if (!(doubledArea(uv, indices, h) > 0)) flipped.push(h / 3);
  }
  return flipped;
}

/**
 * A sliver that is thinner than the rounding of its corners may fall either way. This widens each
 * to about `width`, in place. It gives up on a face that is turned over by more than `reach`.
 */
export function widenSlivers(
  uv: Float64Array,
  indices: ArrayLike<number>,
  width: number,
  reach: number,
): void {
  // After the first sweep, only faces at a vertex that has just moved are looked at.
  const movedIn = new Int32Array(uv.length / 2);
  for (let sweep = 0, isMoving = true; isMoving && sweep < MOST_SWEEPS; sweep++) {
    isMoving = false;
    for (let h = 0; h < indices.length; h += 3) {
      const last = Math.max(movedIn[indices[h]], movedIn[indices[h + 1]], movedIn[indices[h + 2]]);
      if (last < sweep) continue;
      const size = sizeOf(uv, indices, h);
      const height = size > 0 ? doubledArea(uv, indices, h) / size : 0;
      if (height >= width) continue;
      if (!(height > -reach)) return;
      // Each corner moves away from the side that faces it, which is the area's gradient.
      const corners = [indices[h], indices[h + 1], indices[h + 2]];
      const [x, y] = [0, 1].map((axis) => corners.map((v) => uv[2 * v + axis]));
      const step = 1.5 * width - height;
      corners.forEach((v, k) => {
        const [i, j] = [(k + 1) % 3, (k + 2) % 3];
        uv[2 * v] += step * (size > 0 ? (y[i] - y[j]) / size : +(k === 1));
        uv[2 * v + 1] += step * (size > 0 ? (x[j] - x[i]) / size : +(k === 2));
        movedIn[v] = sweep + 1;
      });
      isMoving = true;
    }
  }
}
