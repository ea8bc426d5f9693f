import type { MeshPoint } from "@portalgon/geodesics";
import { colorMap } from "@portalgon/io";
import { transfer } from "@portalgon/overlay";
import { keyOf } from "../../state.js";
import { significant } from "../../ui/words.js";
import { remember } from "../surfaces.js";
import { combed } from "./comb.js";
import { decalAt } from "./decal.js";
import { distanceFrom } from "./distance.js";
import { systoleOf, tapeThrough } from "./loops.js";
import { patternOf } from "./pattern.js";
import { cornerColors, type Hit, linesOf, type ToolResult } from "./solid.js";
import { type MeshStudy, meshStudy, type MeshSubject } from "./study.js";

export type Tool =
  "path" | "distance" | "tape" | "systole" | "decal" | "comb" | "pattern" | "modes";

export interface ToolOptions {
  /** Whether the tape's first point stays. */
  readonly isPinned: boolean;
  readonly symmetry: number;
  readonly maxStretch: number;
}

export interface ToolRequest extends MeshSubject, ToolOptions {
  readonly tool: Tool;
  readonly hits: readonly Hit[];
  /** Which eigenfunction, from 0. */
  readonly mode: number;
}

const systoles = remember<ToolResult>();
const combings = remember<ToolResult>();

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
    reading: [
      `Eigenvalue ${mode + 1} of ${eigenvalues.length}: `,
      significant(eigenvalues[mode], 4),
    ],
    coat: { panel: 1, colors: cornerColors(colors, indices.length, (corner) => indices[corner]) },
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

function pathBetween({ base }: MeshStudy, from: MeshPoint, to: MeshPoint): ToolResult {
  const path = base.geodesics.path(from, to, { maxCrossings: 1e6 });
  if (!path) return { reading: ["No path joins these points."] };
  return {
    reading: ["Distance ", significant(path.length, 9)],
    lines: [linesOf(base.ball, "path", [path])],
  };
}

export async function meshTool(request: ToolRequest): Promise<ToolResult> {
  const { choice, minAngle, tool, hits, symmetry } = request;
  const study = (await meshStudy(request))!;
  const points = hits.map(({ face, position }) => ({
    face,
    position: study.base.ball.outside(position),
  }));
  const [from, to] = points;
  switch (tool) {
    case "path":
      return to ? pathBetween(study, from, to) : {};
    case "distance":
      return from ? distanceFrom(study, from) : {};
    case "tape":
      return to ? tapeThrough(study, points, request.isPinned) : {};
    case "systole":
      return systoles(keyOf(choice), async () => systoleOf(study));
    case "decal":
      return from ? decalAt(study, from, hits[0]) : {};
    case "comb":
      return combings(`${keyOf(choice)} ${minAngle} ${symmetry}`, async () =>
        combed(study, symmetry),
      );
    case "pattern":
      return patternOf(request);
    case "modes":
      return eigenfunction(study, request.mode);
  }
}
