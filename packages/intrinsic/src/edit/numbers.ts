import { NONE } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "./editor.js";

/** Finds an editor's vertices by the user's numbers. */
export class VertexNumbers {
  /** Linked lists of the labels with each number, as they were at the start. */
  private readonly first: Int32Array;
  private readonly following: Int32Array;

  constructor(private readonly editor: Editor) {
    this.first = new Int32Array(editor.vertexCount).fill(NONE);
    this.following = new Int32Array(editor.labels);
    for (let label = editor.labels - 1; label >= 0; label--) {
      this.following[label] = this.first[editor.number[label]];
      this.first[editor.number[label]] = label;
    }
  }

  /** Several at a non-manifold vertex, and none at one that is unused or removed. */
  labelsOf(vertex: number): number[] {
    const { first, following, editor } = this;
    const labels: number[] = [];
    // Each later vertex took the next number and the next label.
    if (vertex >= first.length) labels.push(following.length + vertex - first.length);
    else
      for (let label = first[vertex]; label !== NONE; label = following[label]) labels.push(label);
    return labels.filter((label) => editor.corner[label] !== NONE);
  }
}
