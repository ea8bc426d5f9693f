import { colorMap, type ColorMapOptions, type Columns, streamCsv, streamMesh } from "@portalgon/io";
import type { Contents } from "./contents.js";
import type { Context, Writers } from "./job.js";
import type { MeshFlags } from "./mesh-flags.js";
import { meshOf } from "./polylines.js";

/** What a command has found at each vertex of its input. */
export interface VertexValues extends ColorMapOptions {
  /** By name. */
  readonly values: Columns;
  /** The name of those that give the colours. Default: the first. */
  readonly colored?: string;
  /** Texture coordinates, for the mesh files. */
  readonly uv?: ArrayLike<number>;
  /** For the header of the mesh files. */
  readonly comment?: string;
}

/** Writers of values at the input's vertices: on the mesh with colours, or as a table. */
export function vertexWriters<Options, Result>(
  valuesOf: (result: Result, context: Context<Options>) => VertexValues,
): Writers<Options, Result> {
  const onMesh =
    (format: "ply" | "glb") =>
    (result: Result, context: Context<Options>): Contents => {
      const { positions, indices, faceSizes } = meshOf(context.inputs[0]);
      const {
        values,
        uv,
        comment,
        map,
        range,
        colored = Object.keys(values)[0],
      } = valuesOf(result, context);
      const vertexColors = colorMap(values[colored], { map, range });
      const mesh = { positions, indices, faceSizes, vertexValues: values, vertexColors, uv };
      const { single } = context.options as MeshFlags;
      return streamMesh(mesh, format, { comment, single });
    };
  return {
    ".ply": onMesh("ply"),
    ".glb": onMesh("glb"),
    ".csv": (result, context) => {
      const { values } = valuesOf(result, context);
      const vertex = new Int32Array(Object.values(values)[0].length).map((_, v) => v);
      return streamCsv({ vertex, ...values });
    },
  };
}
