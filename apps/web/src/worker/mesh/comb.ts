import { directionField } from "@portalgon/fields";
import type { MeshPoint } from "@portalgon/geodesics";
import { refine } from "@portalgon/intrinsic";
import { monitor } from "../monitor.js";
import { linesOf, type Mark, type ToolResult } from "./solid.js";
import type { MeshStudy } from "./study.js";

/** A field has one direction a vertex, so large faces are split until there are at least so many. */
const LEAST_TRIANGLES = 2000;
const STREAMLINES = 700;
/** As a part of the square root of the area. */
const STREAMLINE_LENGTH = 0.15;

/** The smoothest field of `symmetry` directions, which follows the boundary if there is one. */
export function combed({ base, surface }: MeshStudy, symmetry: number): ToolResult {
  const { ball, area, isClosed } = base;
  const fine = refine(surface, {
    ...monitor,
    minAngle: 0,
    maxArea: area / LEAST_TRIANGLES,
  }).surface;
  const field = directionField(fine, { ...monitor, symmetry, alignBoundary: !isClosed });
  const length = STREAMLINE_LENGTH * Math.sqrt(area);
  const streamlines = field.streamlines(STREAMLINES, { ...monitor, length });
  const marks = field.singularities.map(({ index, point }): Mark => ({
    kind: index > 0 ? "positive" : "negative",
    position: [...ball.inside((point as Required<MeshPoint>).position)],
  }));
  const positive = marks.filter(({ kind }) => kind === "positive").length;
  const sum = String(Number(field.indexSum.toFixed(3))).replace("-", "−");
  const signs = ` (${positive} positive, ${marks.length - positive} negative), whose indices sum to ${sum}`;
  return {
    reading: ["Singularities ", String(marks.length), marks.length > 0 ? signs : ""],
    coat: { panel: 1 },
    lines: [linesOf(ball, "streamline", streamlines)],
    marks,
    notes: [
      isClosed
        ? "The sum of the indices is the Euler characteristic."
        : "The field follows the boundary.",
      field.coarse
        ? "The triangles are too large for this field, so it is only a rough guide."
        : "It is approximate, and a singularity is known to within a triangle.",
    ],
  };
}
