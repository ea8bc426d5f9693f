import { directionField } from "@portalgon/fields";
import type { MeshPoint } from "@portalgon/geodesics";
import { refine } from "@portalgon/intrinsic";
import { monitor } from "../monitor.js";
import { linesOf, type Mark, type ToolResult } from "./solid.js";
import type { MeshStudy } from "./study.js";

/** A field has one direction a vertex, so large faces are split until there are at least so many. */
const LEAST_TRIANGLES = 2000;
/** Times the root of the area over the radius, which spaces them alike on every mesh. */
const STREAMLINES = 350;
const MOST_STREAMLINES = 1500;
/** As a part of the square root of the area. */
const STREAMLINE_LENGTH = 0.15;

/** The smoothest field of `symmetry` directions, which follows the boundary if that is the mesh's own. */
export function combed({ base, surface }: MeshStudy, symmetry: number): ToolResult {
  const { ball, area, isClosed } = base;
  const fine = refine(surface, {
    ...monitor,
    minAngle: 0,
    maxArea: area / LEAST_TRIANGLES,
  }).surface;
  const isCut = surface.repairs.some(
    ({ kind }) => kind === "non-manifold-edge" || kind === "non-orientable-edge",
  );
  const alignBoundary = !isClosed && !isCut;
  const field = directionField(fine, { ...monitor, symmetry, alignBoundary });
  const length = STREAMLINE_LENGTH * Math.sqrt(area);
  const count = Math.min(
    MOST_STREAMLINES,
    Math.ceil((STREAMLINES * Math.sqrt(area)) / ball.radius),
  );
  const streamlines = field.streamlines(count, { ...monitor, length });
  const marks = field.singularities.map(({ index, point }): Mark => ({
    kind: index > 0 ? "positive" : "negative",
    position: [...ball.inside((point as Required<MeshPoint>).position)],
  }));
  const positive = marks.filter(({ kind }) => kind === "positive").length;
  const sum = String(Number(field.indexSum.toFixed(3))).replace("-", "−");
  const signs = ` (${positive} positive, ${marks.length - positive} negative), whose indices sum to ${sum}`;
  return {
    reading: ["Singularities ", String(marks.length), marks.length > 0 ? signs : ""],
    coat: { panel: 0 },
    lines: [linesOf(ball, "streamline", streamlines)],
    marks,
    notes: [
      ...(isClosed ? ["The sum is the Euler characteristic."] : []),
      ...(alignBoundary ? ["The field follows the boundary."] : []),
      ...(isCut ? ["The field does not cross the edges that were cut open."] : []),
      field.coarse
        ? "The triangles are too large for this field, so it is only a rough guide."
        : "Singularities are placed only to within a triangle.",
    ],
  };
}
