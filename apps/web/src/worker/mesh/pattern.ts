import {
  flatten,
  type Flattening,
  type PatternOptions,
  streamPattern,
  textureCoordinates,
} from "@portalgon/fields";
import { streamMesh } from "@portalgon/io";
import { keyOf } from "../../state.js";
import { counted, significant } from "../../ui/words.js";
import { monitor } from "../monitor.js";
import { remember } from "../surfaces.js";
import { UnitBall } from "./model.js";
import type { Lines, ToolResult } from "./solid.js";
import { meshStudy, type MeshSubject } from "./study.js";

/** About so many squares of the checker cover a mesh. */
const SQUARES = 900;

interface PatternRequest extends MeshSubject {
  readonly maxStretch: number;
}

const layouts = remember<Flattening>();

/** Of the unrefined mesh, so that the downloads keep the user's faces where they can. */
async function layoutOf(request: PatternRequest): Promise<Flattening> {
  const { choice, maxStretch } = request;
  const { prepared } = (await meshStudy(request))!.base;
  return layouts(`${keyOf(choice)} ${maxStretch}`, async () =>
    flatten(prepared, { ...monitor, maxStretch }),
  );
}

/** The greatest of 1, 2 and 5 times a power of ten that is no more than a size. */
function roundBelow(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([5, 2].find((digit) => digit * power <= size) ?? 1);
}

function outlineOf({ pieces }: Flattening, ball: UnitBall, positions: Float64Array): Lines[] {
  const sides = (name: "boundary" | "seams"): Float32Array =>
    ball.inside(
      positions,
      pieces.flatMap((piece) => [...piece[name]]),
    );
  return [
    { kind: "boundary", segments: sides("boundary") },
    { kind: "cut", segments: sides("seams") },
  ];
}

function warningsOn({ pieces, scale }: Flattening, maxStretch: number): string[] {
  const overlaps = pieces.filter((piece) => piece.overlaps).length;
  const which = pieces.length > 1 ? `In ${counted(overlaps, "piece")} the pattern` : "The pattern";
  const isExceeded = Math.max(1 / scale.min, scale.max) > maxStretch;
  return [
    ...(overlaps > 0 ? [`${which} lies over itself, so it cannot be cut from one sheet.`] : []),
    ...(isExceeded ? [`No cut was found that keeps the stretch within ${maxStretch}×.`] : []),
  ];
}

/** One checker on the mesh and on its pattern. */
export async function patternOf(request: PatternRequest): Promise<ToolResult> {
  const { ball, area } = (await meshStudy(request))!.base;
  const layout = await layoutOf(request);
  const { mesh, scale, pieces, width, height } = layout;
  const { indices } = mesh;
  const square = roundBelow(1.5 * Math.sqrt(area / SQUARES));
  const uv = new Float32Array(2 * indices.length).map(
    (_, i) => mesh.uv[2 * indices[i >> 1] + (i & 1)] / square,
  );
  const flat = new Float64Array(1.5 * mesh.uv.length).map((_, i) =>
    i % 3 < 2 ? mesh.uv[2 * Math.floor(i / 3) + (i % 3)] : 0,
  );
  const disc = new UnitBall({ positions: flat, indices });
  const range = `${significant(scale.min, 3)} to ${significant(scale.max, 3)}`;
  return {
    reading: layout.trueSize
      ? ["The pattern is at ", "true size", ": every edge keeps its length to a thousandth."]
      : ["The pattern scales lengths by ", range],
    coat: {
      panel: 0,
      skin: { corners: ball.inside(mesh.positions!, indices), faces: mesh.inputFaces, uv },
    },
    lines: outlineOf(layout, ball, mesh.positions!),
    notes: layout.trueSize ? [] : ["The squares are large where the pattern shrinks the mesh."],
    pattern: {
      solid: {
        skin: { corners: disc.inside(flat, indices), uv },
        lines: outlineOf(layout, disc, flat),
        marks: [],
      },
      facts: `${counted(pieces.length, "piece")} · ${significant(width, 4)} by ${significant(height, 4)}`,
      notes: [
        `A square is ${significant(square, 1)} wide.`,
        ...warningsOn(layout, request.maxStretch),
      ],
    },
  };
}

export type PatternFormat = "svg" | "obj" | "glb";

/** The pattern to print, or the mesh cut open, with texture coordinates in the unit square. */
export async function meshPatternFile(
  request: PatternRequest & Pick<PatternOptions, "unit"> & { readonly format: PatternFormat },
): Promise<Blob> {
  const { format, unit } = request;
  const layout = await layoutOf(request);
  if (format === "svg")
    return new Blob([...streamPattern(layout, { unit })], { type: "image/svg+xml" });
  const { positions, indices } = layout.mesh;
  const uv = textureCoordinates(layout, { fit: true, single: format === "glb" });
  return new Blob([...streamMesh({ positions: positions!, indices, uv }, format)]);
}
