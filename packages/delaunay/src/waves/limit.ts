import { PortalgonError } from "@portalgon/geometry";

/**
 * The memory limit, about 2 GB of live objects. It bounds sources × (their bits + 1,024), where the 1,024 stands
 * for the objects that hold a source.
 */
const LARGEST_SIZE = 5 * 2 ** 28;

/**
 * How many sources fit in memory, on a grid of so many bits. Each holds a few squared distances.
 */
export function mostSources(bits: number): number {
  return Math.floor(LARGEST_SIZE / (1.5 * bits + 1024));
}

/**
 * Refuses, before any work, a surface whose waves would not fit. Lemma J.9 bounds their sources
 * only by the square of the size. But meshes have been seen to need about 16 for each triangle, and
 * tall surfaces, whose cells are long and thin, up to 37, rising slowly with the size.
 */
export function checkRoomForWaves(triangles: number, logRatio: number, bits: number): void {
  const most = Math.floor(mostSources(bits) / Math.min(48, Math.max(18, logRatio + 6)));
  if (triangles <= most) return;
  const cause = `the paper's algorithm takes at most ${most} triangles at ${bits} bits, and this surface has ${triangles}`;
  throw new PortalgonError("limit", cause);
}
