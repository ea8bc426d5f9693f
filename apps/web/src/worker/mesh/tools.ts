import { colorMap } from "@portalgon/io";
import { transfer } from "@portalgon/overlay";
import { decalAt } from "./decal.js";
import { distanceFrom } from "./distance.js";
import { cornerColors, type Hit, linesOf, type ToolResult } from "./solid.js";
import { type MeshStudy, meshStudy, type MeshSubject } from "./study.js";

export type Tool = "path" | "distance" | "decal" | "modes";

export interface ToolRequest extends MeshSubject {
  readonly tool: Tool;
  readonly hits: readonly Hit[];
  /** Which eigenfunction, from 0. */
  readonly mode: number;
}

function eigenfunction({ base, subdivision, spectrum }: MeshStudy, wanted: number): ToolResult {
  const { eigenvalues, eigenfunctions, coarse } = spectrum;
  const { indices } = subdivision;
  const mode = Math.min(wanted, eigenvalues.length - 1);
  const values = transfer(subdivision, eigenfunctions[mode], {
    from: "intrinsic",
    to: "subdivision",
  });
  const colors = colorMap(values, { map: "diverging" });
  return {
    figure: eigenvalues[mode],
    colors: cornerColors(colors, indices.length, (corner) => indices[corner]),
    notes: [
      "Red is positive, and blue negative.",
      ...(base.parts > 1
        ? ["Each is zero outside one part, and only one constant is listed."]
        : []),
      ...(coarse ? ["The triangles are large, so eigenvalues may be several per cent off."] : []),
    ],
    modes: eigenvalues.length,
  };
}

export async function meshTool(request: ToolRequest): Promise<ToolResult> {
  const { tool, hits } = request;
  const study = (await meshStudy(request))!;
  const { ball, geodesics } = study.base;
  if (tool === "modes") return eigenfunction(study, request.mode);
  const [from, to] = hits.map(({ face, position }) => ({ face, position: ball.outside(position) }));
  if (!from) return {};
  if (tool === "distance") return distanceFrom(study, from);
  if (tool === "decal") return decalAt(study, from, hits[0]);
  if (!to) return {};
  const path = geodesics.path(from, to, { maxCrossings: 1e6 });
  return { figure: path?.length ?? Infinity, lines: linesOf(ball, "path", path ? [path] : []) };
}
