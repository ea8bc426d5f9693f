import { readFileSync, writeFileSync } from "node:fs";
import { bumpySphere, bumpyTorus } from "@portalgon/gallery";
import { scatter } from "@portalgon/geometry/internal";
import type { Mesh } from "@portalgon/surface";
import { meshTriangles } from "@portalgon/surface/internal/mesh";

export interface Triangles {
  readonly positions: Float64Array;
  readonly indices: Int32Array;
}

/** Polygon faces cut into triangles, and nothing repaired, so that all contenders get the same. */
export function asTriangles(mesh: Mesh): Triangles {
  const { positions, label } = meshTriangles(mesh, {});
  return { positions, indices: label };
}

function scrambledOrder(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const j = scatter(i) % (i + 1);
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}

/** The worst case for caches: neighbours on the surface are far apart in memory. */
function shuffled({ positions, indices }: Triangles): Triangles {
  const vertices = scrambledOrder(positions.length / 3);
  const faces = scrambledOrder(indices.length / 3);
  const moved = new Float64Array(positions.length);
  positions.forEach((x, i) => (moved[3 * vertices[Math.floor(i / 3)] + (i % 3)] = x));
  const corner = (h: number): number => indices[3 * faces[Math.floor(h / 3)] + (h % 3)];
  return { positions: moved, indices: indices.map((_, h) => vertices[corner(h)]) };
}

/** A cube with a jittered grid on each side, so that all vertices but eight are flat. */
function meshedCube(faces: number): Triangles {
  const n = Math.round(Math.sqrt(faces / 12));
  const positions: number[] = [];
  const indices: number[] = [];
  for (let side = 0; side < 6; side++) {
    const first = positions.length / 3;
    for (let k = 0; k < (n + 1) ** 2; k++) {
      const [i, j] = [k % (n + 1), Math.floor(k / (n + 1))];
      const reach = i % n === 0 || j % n === 0 ? 0 : 0.4;
      const stray = (salt: number): number =>
        reach * (scatter(2 * (first + k) + salt) / 2 ** 32 - 0.5);
      const point = side < 3 ? [i + stray(0), j + stray(1), n] : [j + stray(0), i + stray(1), 0];
      positions.push(...[0, 1, 2].map((axis) => point[(axis + side) % 3]));
      const v = first + k;
      if (i < n && j < n) indices.push(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1);
    }
  }
  return asTriangles({ positions, indices, weld: true });
}

/** Generated meshes by name, each with about the given number of triangles. */
export const SAMPLES = {
  torus: (faces: number): Triangles => asTriangles(bumpyTorus({ faces, seed: 1 })),
  sphere: (faces: number): Triangles => asTriangles(bumpySphere({ faces, seed: 1 })),
  "shuffled torus": (faces: number): Triangles => shuffled(SAMPLES.torus(faces)),
  cube: meshedCube,
};

/** The format that `drivers/triangles.h` reads. */
export function saveTriangles(path: string, { positions, indices }: Triangles): void {
  const parts = [Int32Array.of(positions.length / 3, indices.length / 3), positions, indices];
  const bytes = parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
  writeFileSync(path, Buffer.concat(bytes));
}

export function loadTriangles(path: string): Triangles {
  const { buffer, byteOffset } = readFileSync(path);
  const [vertices, faces] = new Int32Array(buffer, byteOffset, 2);
  return {
    positions: new Float64Array(buffer, byteOffset + 8, 3 * vertices),
    indices: new Int32Array(buffer, byteOffset + 8 + 24 * vertices, 3 * faces),
  };
}
