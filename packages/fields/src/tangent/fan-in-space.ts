import { resized } from "@portalgon/surface/internal/edits";
import type { MeshSource } from "@portalgon/surface/internal/source";
import { next, NONE, prev } from "@portalgon/surface/internal/triangulation";

/** Faces whose normals or spokes cancel to less than this part have no common plane. */
const CANCELLED = 1e-3;

/** The faces of a mesh round one vertex, and the tangent plane that fits them. It is used again and again. */
export class FanInSpace {
  count = 0;
  /** Counter-clockwise. Corner k lies between the spokes k and k + 1. */
  corners = new Int32Array(32);
  /** Of each spoke: its length, and its angle from the first, along the faces. */
  lengths = new Float64Array(32);
  angles = new Float64Array(32);
  /** The unit vector of each spoke, and the unit normal of each corner. */
  private spokes = new Float64Array(96);
  private normals = new Float64Array(96);

  /** Lengths are multiplied by `factor`. */
  constructor(
    private readonly source: MeshSource,
    private readonly factor: number,
  ) {}

  private setSpoke(k: number, from: number, to: number): void {
    if (k === this.corners.length) {
      this.corners = resized(this.corners, 2 * k);
      [this.lengths, this.angles] = [resized(this.lengths, 2 * k), resized(this.angles, 2 * k)];
      [this.spokes, this.normals] = [resized(this.spokes, 6 * k), resized(this.normals, 6 * k)];
    }
    const { spokes, factor } = this;
    const { positions } = this.source;
    const x = (positions[3 * to] - positions[3 * from]) * factor;
    const y = (positions[3 * to + 1] - positions[3 * from + 1]) * factor;
    const z = (positions[3 * to + 2] - positions[3 * from + 2]) * factor;
    const inverse = 1 / (this.lengths[k] = Math.sqrt(x * x + y * y + z * z));
    spokes[3 * k] = x * inverse;
    spokes[3 * k + 1] = y * inverse;
    spokes[3 * k + 2] = z * inverse;
  }

  load(first: number): void {
    const { twin, label } = this.source;
    this.setSpoke(0, label[first], label[next(first)]);
    let h = first;
    let k = 0;
    do {
      this.setSpoke(k + 1, label[h], label[prev(h)]);
      const { spokes: s, normals, angles } = this;
      const a = 3 * k;
      const x = s[a + 1] * s[a + 5] - s[a + 2] * s[a + 4];
      const y = s[a + 2] * s[a + 3] - s[a] * s[a + 5];
      const z = s[a] * s[a + 4] - s[a + 1] * s[a + 3];
      const sin = Math.sqrt(x * x + y * y + z * z);
      const cos = s[a] * s[a + 3] + s[a + 1] * s[a + 4] + s[a + 2] * s[a + 5];
      angles[k + 1] = angles[k] + Math.atan2(sin, cos);
      // Rounding alone gives a direction to the normal of a corner as flat as this.
      const inverse = sin > 1e-13 ? 1 / sin : 0;
      normals[a] = x * inverse;
      normals[a + 1] = y * inverse;
      normals[a + 2] = z * inverse;
      this.corners[k++] = h;
      h = twin[prev(h)];
    } while (h !== NONE && h !== first);
    this.count = k;
  }

  /** The corner that leaves most room round its bisector. */
  roomiest(): number {
    const { lengths, angles } = this;
    const room = (k: number): number =>
      Math.min(lengths[k], lengths[k + 1]) * Math.sin(angles[k + 1] - angles[k]);
    let best = 0;
    for (let k = 1; k < this.count; k++) if (room(k) > room(best)) best = k;
    return best;
  }

  /**
   * Writes the two axes of the plane in which the first spoke has the given bearing. The normal is
   * the mean of the faces' by their angles, and the axes fit the spokes' shadows best.
   */
  fit(bearing: number, stretch: number, axes: Float64Array, at: number): void {
    if (this.fitCorners(0, this.count, bearing, stretch, axes, at)) return;
    const k = this.roomiest();
    if (this.fitCorners(k, k + 1, bearing, stretch, axes, at, true)) return;
    // All its faces are lines but for rounding, so any plane through a spoke is as good.
    const [x, y, z] = this.spokes.subarray(3 * k);
    this.normals.set(Math.abs(x) > 0.5 ? [-y, x, 0] : [0, -z, y], 3 * k);
    this.angles[k + 1] += Number.EPSILON;
    this.fitCorners(k, k + 1, bearing, stretch, axes, at, true);
  }

  private fitCorners(
    from: number,
    to: number,
    bearing: number,
    stretch: number,
    axes: Float64Array,
    at: number,
    firstSpokeOnly: boolean = false,
  ): boolean {
    const { spokes, normals, angles } = this;
    // The normal n, and the sums c and s of the spokes times the cosines and sines of their bearings.
    // prettier-ignore
    let nx = 0, ny = 0, nz = 0, cx = 0, cy = 0, cz = 0, sx = 0, sy = 0, sz = 0;
    for (let k = from; k < to; k++) {
      const angle = angles[k + 1] - angles[k];
      nx += angle * normals[3 * k];
      ny += angle * normals[3 * k + 1];
      nz += angle * normals[3 * k + 2];
    }
    const total = angles[to] - angles[from];
    const size = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (!(size > CANCELLED * total)) return false;
    nx /= size;
    ny /= size;
    nz /= size;
    for (let k = from; k <= (firstSpokeOnly ? from : to); k++) {
      const weight = angles[Math.min(to, k + 1)] - angles[Math.max(from, k - 1)];
      const cos = weight * Math.cos(bearing + stretch * angles[k]);
      const sin = weight * Math.sin(bearing + stretch * angles[k]);
      cx += cos * spokes[3 * k];
      cy += cos * spokes[3 * k + 1];
      cz += cos * spokes[3 * k + 2];
      sx += sin * spokes[3 * k];
      sy += sin * spokes[3 * k + 1];
      sz += sin * spokes[3 * k + 2];
    }
    // Each spoke, turned back about n by its bearing, is a guess at the first axis.
    const along = cx * nx + cy * ny + cz * nz;
    const x = cx - along * nx + (sy * nz - sz * ny);
    const y = cy - along * ny + (sz * nx - sx * nz);
    const z = cz - along * nz + (sx * ny - sy * nx);
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > CANCELLED * total)) return false;
    axes[at] = x / length;
    axes[at + 1] = y / length;
    axes[at + 2] = z / length;
    axes[at + 3] = (ny * z - nz * y) / length;
    axes[at + 4] = (nz * x - nx * z) / length;
    axes[at + 5] = (nx * y - ny * x) / length;
    return true;
  }
}
