import { DigitsLost, isNearlyFlat, VertexRemover } from "@portalgon/flips/internal";
import { PortalgonError } from "@portalgon/geometry";
import { next, NONE, violatesDelaunay } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "./editor.js";

/** Why a vertex cannot go; undefined if it can. `flatness` is absent if it is known to be flat. */
function objection(editor: Editor, vertex: number, flatness?: number): string | undefined {
  const { plane, s } = editor;
  const corners = editor.cornersOf(vertex);
  const isLoop = (h: number): boolean => s.label[next(h)] === vertex;
  if (flatness !== undefined && !isNearlyFlat(plane, s, corners[0], Math.log2(flatness))) {
    return "it is not flat";
  }
  if (corners.some((h) => s.fixed?.[h])) return "it is an end of a fixed edge";
  if (s.twin[corners[0]] === NONE && isLoop(corners[0])) return "it is the last of its boundary";
  return corners.every(isLoop) ? "it is the last of its component" : undefined;
}

/** Flips the edges at a vertex until all are Delaunay, as the remover needs. */
function settleSpokes(editor: Editor, vertex: number): void {
  const { plane, s } = editor;
  const suspects = editor.cornersOf(vertex);
  for (let h = suspects.pop(); h !== undefined; h = suspects.pop()) {
    if (s.label[h] !== vertex && s.label[next(h)] !== vertex) continue;
    if (editor.isConstrained(h) || !violatesDelaunay(plane, s, h)) continue;
    const g = s.twin[h];
    editor.flip(h);
    suspects.push(h, next(h), g, next(g));
  }
}

/** Removes a flat vertex, or a straight one of the boundary, in time that depends on its degree. */
export function removeVertex(
  editor: Editor,
  vertex: number,
  tolerance: number,
  isInserted: boolean,
): void {
  const place = `vertex ${editor.number[vertex]}`;
  const cause = objection(editor, vertex, isInserted ? undefined : tolerance);
  if (cause) throw new PortalgonError("argument", `cannot be removed: ${cause}`, place);
  settleSpokes(editor, vertex);
  try {
    const remover = new VertexRemover(editor.plane, editor.s, editor.corner, tolerance);
    const unused = remover.remove(vertex);
    if (unused) return editor.discard(vertex, unused);
  } catch (error) {
    if (!(error instanceof DigitsLost)) throw error;
  }
  // The flips on the way may have left a triangle of no area.
  editor.restoreDelaunay({});
  throw new PortalgonError("precision", "it is flat, but could not be removed", place);
}
