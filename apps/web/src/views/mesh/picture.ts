import { LINES, MARKS } from "../../solid/styles.js";
import type { Explained } from "../../ui/legend.js";
import type { MeshShape } from "../../worker/mesh/shape.js";
import type { Solid, ToolResult } from "../../worker/mesh/solid.js";
import type { Toolbar } from "./toolbar.js";

const TRIANGLES_NOTE = "Each colour patch is one triangle, bent to lie on the mesh.";

/** What one of the two panels shows of a mesh and of a tool's result. */
export function pictureOf(
  shape: MeshShape,
  panel: number,
  { coat, patch, lines = [], marks = [], notes }: ToolResult,
  { clicks, isBare }: Pick<Toolbar, "clicks" | "isBare">,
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
  const edges = isBare && panel === 0 ? [] : shape.lines[panel];
  const solid = {
    skin,
    colors: panel === 1 ? shape.colors : undefined,
    lines: [...edges, ...(coat ? [] : lines)],
    patch,
    marks: [...clicks, ...(coat ? [] : marks)],
  };
  return { solid, notes: panel === 1 ? [TRIANGLES_NOTE] : (!coat && notes) || [] };
}

export function legendOf({ lines, marks }: Solid): Explained["legend"] {
  return [
    ...lines.filter(({ segments }) => segments.length > 0).map(({ kind }) => LINES[kind]),
    ...Object.entries(MARKS).flatMap(([kind, entry]) =>
      marks.some((mark) => mark.kind === kind) ? [entry] : [],
    ),
  ];
}
