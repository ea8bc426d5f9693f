import { LINES, MARKS } from "../../solid/styles.js";
import type { Explained } from "../../ui/legend.js";
import type { MeshShape } from "../../worker/mesh/shape.js";
import type { Mark, Solid, ToolResult } from "../../worker/mesh/solid.js";

const TRIANGLES_NOTE = "Each colour patch is one triangle, bent to lie on the mesh.";

/** What one of the two panels shows of a mesh and of a tool's result. */
export function pictureOf(
  shape: MeshShape,
  panel: number,
  { coat, patch, lines = [], marks = [], notes }: ToolResult,
  clicks: readonly Mark[],
): { solid: Solid; notes: readonly string[] } {
  const skin = shape.skins[panel];
  if (coat?.panel === panel) {
    const solid = {
      skin: coat.skin ?? skin,
      colors: coat.colors,
      lines,
      marks: [...clicks, ...marks],
    };
    return { solid, notes: notes ?? [] };
  }
  const solid = {
    skin,
    colors: panel === 1 ? shape.colors : undefined,
    lines: [...shape.lines[panel], ...(coat ? [] : lines)],
    patch,
    marks: [...clicks, ...(coat ? [] : marks)],
  };
  return { solid, notes: panel === 1 ? [TRIANGLES_NOTE] : (!coat && notes) || [] };
}

export function legendOf({ lines, marks }: Solid): Explained["legend"] {
  return [
    ...lines.filter(({ segments }) => segments.length > 0).map(({ kind }) => LINES[kind]),
    ...new Set(marks.flatMap(({ kind }) => (kind ? [MARKS[kind]] : []))),
  ];
}
