import { PortalgonError } from "@portalgon/geometry";
import { VISIBILITY } from "./extensions.js";
import type { Entry } from "./file.js";
import { compose, IDENTITY, type Matrix, product } from "./matrix.js";

export interface PlacedMesh {
  readonly mesh: Entry;
  /** Absent in a file that has no nodes. */
  readonly node?: Entry;
  /** From the node to the scene. */
  readonly matrix: Matrix;
}

function localMatrix(node: Entry): Matrix {
  if (node.has("matrix")) return node.vector("matrix", IDENTITY);
  const rotation = node.vector("rotation", [0, 0, 0, 1]);
  if (rotation.every((x) => x === 0)) {
    throw node.fault("rotation", "expected a unit quaternion, found zero");
  }
  return compose(node.vector("translation", [0, 0, 0]), rotation, node.vector("scale", [1, 1, 1]));
}

function isSetVisible(node: Entry): boolean {
  const extension = node.extension(VISIBILITY);
  const visible = extension?.get("visible") ?? true;
  if (typeof visible === "boolean") return visible;
  throw extension!.fault("visible", "expected true or false");
}

/** A node, its map to the scene, and whether it and all its ancestors are visible. */
type Reached = [node: Entry, matrix: Matrix, isVisible: boolean];

/** The tree of a file's nodes. */
export class Scene {
  /** The visible meshes of the default scene, depth first; or every mesh once, if the file has no nodes. */
  readonly meshes: PlacedMesh[] = [];
  /** The nodes whose meshes are left out because they are hidden. */
  readonly hidden: Entry[] = [];
  private readonly matrices = new Map<unknown, Matrix>();

  constructor(private readonly root: Entry) {
    if (root.list("nodes").length === 0) {
      for (const i of root.list("meshes").keys()) {
        this.meshes.push({ mesh: root.item("meshes", i), matrix: IDENTITY });
      }
      return;
    }
    const hasScenes = root.list("scenes").length > 0;
    const shown = hasScenes
      ? root.item("scenes", root.whole("scene", 0)).list("nodes")
      : this.orphans();
    for (const [node, matrix, isVisible] of this.descend(shown)) {
      if (!node.has("mesh")) continue;
      if (!isVisible) this.hidden.push(node);
      else this.meshes.push({ mesh: root.item("meshes", node.whole("mesh")), node, matrix });
    }
  }

  /** The nodes that are no node's child, and have not been reached. */
  private orphans(): unknown[] {
    const all = [...this.root.list("nodes").keys()];
    const children = new Set(all.flatMap((n) => this.root.item("nodes", n).list("children")));
    return all.filter((n) => !children.has(n) && !this.matrices.has(n));
  }

  /** The nodes at and under the given ones. */
  private descend(tops: readonly unknown[]): Reached[] {
    const reached = new Map<unknown, Reached>();
    const stack = tops.map((index) => ({ index, parent: IDENTITY, isParentVisible: true }));
    for (stack.reverse(); stack.length > 0;) {
      const { index, parent, isParentVisible } = stack.pop()!;
      const node = this.root.item("nodes", index);
      if (reached.has(index)) {
        const cause = "the node is reached twice: nodes form no tree";
        throw new PortalgonError("syntax", cause, node.path);
      }
      const matrix = product(parent, localMatrix(node));
      const isVisible = isParentVisible && isSetVisible(node);
      reached.set(index, [node, matrix, isVisible]);
      if (!this.matrices.has(index)) this.matrices.set(index, matrix);
      for (const child of [...node.list("children")].reverse()) {
        stack.push({ index: child, parent: matrix, isParentVisible: isVisible });
      }
    }
    return [...reached.values()];
  }

  /** The map from a node to the scene. A skin's joints may lie outside the default scene. */
  matrixOf(index: unknown): Matrix {
    if (!this.matrices.has(index)) this.descend(this.orphans());
    const { path } = this.root.item("nodes", index);
    const matrix = this.matrices.get(index);
    if (matrix) return matrix;
    throw new PortalgonError("syntax", "the node is its own ancestor: nodes form no tree", path);
  }
}
