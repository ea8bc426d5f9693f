import { PortalgonError } from "@portalgon/geometry";
import type { Entry } from "./file.js";

/** An affine map as glTF writes it: 4 × 4, column by column. */
export type Matrix = readonly number[];

const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

function product(a: Matrix, b: Matrix): Matrix {
  return a.map((_, i) => {
    const [row, column] = [i % 4, i - (i % 4)];
    return [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + row] * b[column + k], 0);
  });
}

export function isMirror(m: Matrix): boolean {
  const minor = (i: number, j: number): number => m[4 + i] * m[8 + j] - m[4 + j] * m[8 + i];
  return m[0] * minor(1, 2) + m[1] * minor(2, 0) + m[2] * minor(0, 1) < 0;
}

function localMatrix(node: Entry): Matrix {
  if (node.has("matrix")) return node.vector("matrix", IDENTITY);
  const [x, y, z, w] = node.vector("rotation", [0, 0, 0, 1]);
  // A quaternion rounded to single precision would stretch the mesh if it were taken for a unit.
  const k = 2 / (x * x + y * y + z * z + w * w);
  if (k === Infinity) throw node.fault("rotation", "expected a unit quaternion, found zero");
  const columns = [
    [1 - k * (y * y + z * z), k * (x * y + z * w), k * (x * z - y * w), 0],
    [k * (x * y - z * w), 1 - k * (x * x + z * z), k * (y * z + x * w), 0],
    [k * (x * z + y * w), k * (y * z - x * w), 1 - k * (x * x + y * y), 0],
  ];
  const scale = node.vector("scale", [1, 1, 1]);
  const scaled = columns.flatMap((column, i) => column.map((value) => value * scale[i]));
  return [...scaled, ...node.vector("translation", [0, 0, 0]), 1];
}

export interface PlacedMesh {
  readonly mesh: Entry;
  readonly matrix: Matrix;
}

function rootNodes(root: Entry): unknown[] {
  if (root.list("scenes").length > 0) {
    return root.item("scenes", root.whole("scene", 0)).list("nodes");
  }
  const all = [...root.list("nodes").keys()];
  const children = new Set(all.flatMap((n) => root.item("nodes", n).list("children")));
  return all.filter((n) => !children.has(n));
}

/** The meshes of the default scene, depth first; or every mesh once, if the file has no nodes. */
export function placedMeshes(root: Entry): PlacedMesh[] {
  if (root.list("nodes").length === 0) {
    return root.list("meshes").map((_, i) => ({ mesh: root.item("meshes", i), matrix: IDENTITY }));
  }
  const placed: PlacedMesh[] = [];
  const seen = new Set<unknown>();
  const stack = rootNodes(root).map((index) => ({ index, parent: IDENTITY }));
  for (stack.reverse(); stack.length > 0;) {
    const { index, parent } = stack.pop()!;
    const node = root.item("nodes", index);
    if (seen.has(index)) {
      throw new PortalgonError(
        "syntax",
        "the node is reached twice: nodes form no tree",
        node.path,
      );
    }
    seen.add(index);
    if (node.has("extensions") && node.child("extensions").has("EXT_mesh_gpu_instancing")) {
      const cause = "the extension EXT_mesh_gpu_instancing is not read; export plain nodes";
      throw new PortalgonError("unsupported", cause, node.path);
    }
    const matrix = product(parent, localMatrix(node));
    if (node.has("mesh")) {
      // The format has a skinned mesh ignore its node's transform.
      const mesh = root.item("meshes", node.whole("mesh"));
      placed.push({ mesh, matrix: node.has("skin") ? IDENTITY : matrix });
    }
    for (const child of [...node.list("children")].reverse()) {
      stack.push({ index: child, parent: matrix });
    }
  }
  return placed;
}
