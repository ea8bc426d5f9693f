import { distance3, magnitude, type Vector3 } from "../space.js";

const SINGLE = 2 ** -23;
/** With room for the errors of the arithmetic that made the coordinates. */
const DOUBLE = 2 ** -48;

/** How far apart two copies of one point may lie. */
export interface Slack {
  /** For a point computed from coordinates up to this size. */
  at(size: number): number;
  /** Whether the vertices a and b lie within that of each other. */
  covers(a: number, b: number, size: number): boolean;
  /** How far the vertex v may lie from an edge that it is on, in the direction of a unit vector. */
  across(v: number, way: Vector3, size: number): number;
}

/** The slack of a distance that the user gave. */
export function distanceSlack(positions: Float64Array, distance: number): Slack {
  return {
    at: () => distance,
    covers: (a, b) => distance3(positions, a, b) <= distance,
    // The distance to an edge is itself rounded, so even 0 needs some room.
    across: (_v, _way, size) => distance + DOUBLE * size,
  };
}

function sample(vertices: ArrayLike<number>): number[] {
  /** How many vertices of each list are looked at to tell how a mesh was stored. */
  const SAMPLE = 16;
  const length = Math.min(SAMPLE, vertices.length);
  return Array.from({ length }, (_, i) => vertices[Math.floor((i * vertices.length) / length)]);
}

/**
 * The relative and the absolute step between the numbers that a mesh could have been stored in:
 * single floats, decimals of a few digits, or doubles.
 */
function storageSteps(values: readonly number[]): [relative: number, absolute: number] {
  if (values.every((x) => Math.fround(x) === x)) return [SINGLE, 0];
  const decimals = [...new Set(values.filter((x) => x !== 0).map(Math.abs))].map((x) => {
    const [mantissa, exponent] = x.toExponential().split("e");
    return { digits: mantissa.replace(".", "").length, first: Number(exponent) + 1 };
  });
  const digits = Math.max(...decimals.map((d) => d.digits));
  const first = Math.max(...decimals.map((d) => d.first));
  const last = Math.min(...decimals.map((d) => d.first - d.digits));
  // Numbers that a person typed are short or few, and mean just what they say.
  const long = decimals.filter((d) => d.digits >= digits - 1).length;
  const isPrinted = (digits >= 7 && digits <= 9) || (digits >= 5 && long >= 6);
  if (!isPrinted) return [DOUBLE, 0];
  return [digits <= 9 ? SINGLE : DOUBLE, 10 ** Math.max(last, first - digits)];
}

/**
 * The step of the binary grid that one axis's single floats lie on, where it is coarser than they
 * need, as after a move towards the origin. Else 0.
 */
function gridStep(values: readonly number[], extent: number): number {
  const offsets = [...new Set(values)].map((x) => x - values[0]);
  const offGrid = (step: number): number => offsets.filter((x) => x % step !== 0).length;
  let step = 2 ** Math.ceil(Math.log2(SINGLE * extent));
  if (offGrid(step) > 0) return 0;
  // A coarser grid, or one that only a few numbers need, is the design and not its rounding.
  for (; step < Math.min(1, 2 ** -14 * extent); step *= 2) {
    if (offGrid(2 * step) > 0)
      return offGrid(8 * step) > Math.max(3, offsets.length / 2) ? step : 0;
  }
  return 0;
}

/**
 * The slack that rounding explains, judged from some of the corners and of the boundary vertices.
 * `earlier` is a rounding that the coordinates no longer show.
 */
export function roundingSlack(
  positions: Float64Array,
  corners: ArrayLike<number>,
  boundary: ArrayLike<number>,
  earlier: number = 0,
): Slack {
  // Where digits are counted from the first, the largest coordinate is the most coarsely rounded.
  let farthest = boundary[0];
  for (let i = 1; i < boundary.length; i++) {
    if (magnitude(positions, boundary[i]) > magnitude(positions, farthest)) farthest = boundary[i];
  }
  const vertices = [...sample(corners), ...sample(boundary), farthest];
  const axes = [0, 1, 2].map((k) => vertices.map((v) => positions[3 * v + k]));
  const extent = Math.max(...axes.map((xs) => Math.max(...xs) - Math.min(...xs)));
  const [relative, printed] = storageSteps(axes.flat());
  const absolute =
    printed || (relative === SINGLE ? Math.max(...axes.map((xs) => gridStep(xs, extent))) : 0);
  // Arithmetic leaves errors in proportion to the mesh, also in a coordinate that should be zero.
  // Storing adds one in proportion to each coordinate, which counts far from the origin.
  const noise = (size: number): number =>
    4 * relative * Math.min(size, extent) + 2 * (absolute + earlier);
  return {
    at: (size) => noise(size) + 4 * relative * size,
    across: (v, way, size) =>
      way.reduce(
        (sum, x, k) => sum + 2 * relative * Math.abs(x * positions[3 * v + k]),
        noise(size),
      ),
    covers(a, b, size) {
      const excess = [0, 1, 2].map((k) => {
        const x = positions[3 * a + k];
        const y = positions[3 * b + k];
        return Math.max(0, Math.abs(x - y) - 2 * relative * Math.abs(x));
      });
      return Math.hypot(...excess) <= noise(Math.max(size, magnitude(positions, a)));
    },
  };
}
