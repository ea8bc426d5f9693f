import { prepare, type PreparedSurface } from "@portalgon/intrinsic";
import { colorMap, streamMesh } from "@portalgon/io";
import { type CommonSubdivision, commonSubdivision } from "@portalgon/overlay";
import { defineCommand } from "../command.js";
import type { Contents } from "../contents.js";
import type { Context } from "../job.js";
import { streamJson } from "../json.js";
import type { MeshFlags } from "../mesh-flags.js";
import { toleranceOption } from "../options.js";
import { meshOf } from "../polylines.js";
import { refinedIfAsked, type RefinementFlags, refinementOptions } from "../refinement.js";
import { reportRows } from "../report.js";

interface Options extends RefinementFlags, MeshFlags {
  readonly tolerance?: number;
}

interface Result {
  readonly surface: PreparedSurface;
  readonly subdivision: CommonSubdivision;
}

const writerOf =
  (format: "ply" | "obj" | "glb") =>
  ({ subdivision }: Result, { inputs: [input], options }: Context<Options>): Contents => {
    meshOf(input);
    const { positions, indices, colorIndices, inputFaces, intrinsicTriangles } = subdivision;
    const comment = "The common subdivision of a mesh and its intrinsic triangulation";
    const mesh = { positions: positions!, indices };
    // An OBJ file can colour faces only by cutting them apart.
    if (format === "obj") return streamMesh(mesh, format, { comment });
    const faceColors = colorMap(colorIndices, { map: "categorical" });
    const faceValues = { input_face: inputFaces, intrinsic_triangle: intrinsicTriangles };
    return streamMesh({ ...mesh, faceColors, faceValues }, format, {
      comment,
      single: options.single,
    });
  };

export const overlayCommand = defineCommand<Options, Result>({
  name: "overlay",
  description: "the mesh cut along its intrinsic Delaunay edges: their common subdivision",
  inputs: ["input"],
  options: [...refinementOptions, toleranceOption],
  results: `--json gives faceCount, vertexCount, crossingCount, the intrinsic triangleCount,
repairs and report. OBJ holds the mesh alone, and JSON is the one format for a portalgon.`,
  examples: [
    "overlay examples/house.obj -o overlay.ply",
    "overlay examples/house.obj --min-angle 30 -o overlay.glb",
    "overlay examples/octagon.json -o overlay.json",
  ],
  details:
    "Every input vertex keeps its number. PLY and GLB files are coloured by intrinsic triangle,\nand name each face's input_face and intrinsic_triangle. JSON also has the vertices' weights.",
  writers: {
    ".ply": writerOf("ply"),
    ".glb": writerOf("glb"),
    ".obj": writerOf("obj"),
    ".json": ({ subdivision }) => streamJson(subdivision),
  },
  solve({ inputs: [input], options, repaired }) {
    const surface = prepare(refinedIfAsked(input.surface, options), options);
    repaired(surface.repairs);
    return { surface, subdivision: commonSubdivision(surface, options) };
  },
  rows: ({ surface, subdivision }) => [
    ["faces", subdivision.inputFaces.length],
    ["vertices", subdivision.vertexCount],
    ["crossings", subdivision.vertexCount - surface.vertexCount],
    ["intrinsic triangles", surface.triangleCount],
    ...reportRows(surface.report),
  ],
  json: ({ surface, subdivision }) => ({
    faceCount: subdivision.inputFaces.length,
    vertexCount: subdivision.vertexCount,
    crossingCount: subdivision.vertexCount - surface.vertexCount,
    triangleCount: surface.triangleCount,
    repairs: surface.repairs,
    report: surface.report,
  }),
});
