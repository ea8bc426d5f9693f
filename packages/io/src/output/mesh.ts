import { PortalgonError } from "@portalgon/geometry";
import type { MeshInput, Portalgon } from "@portalgon/surface";
import { type AttributedMesh, outputMesh } from "./attributes.js";
import type { Bytes } from "./binary.js";
import { attributedMesh, type WritableMesh } from "./geometry.js";
import { glbChunks } from "./glb.js";
import { objChunks } from "./obj.js";
import { plyChunks } from "./ply.js";
import type { StreamOptions } from "./text.js";

const WRITERS = { ply: plyChunks, glb: glbChunks, obj: objChunks };

export interface MeshStreamOptions extends StreamOptions {
  /**
   * Write PLY in single floats, which three.js needs to draw it. Other formats are not affected. It
   * is refused if it would move a vertex by over a thousandth of the mesh's size.
   */
  readonly single?: boolean;
}

/**
 * A mesh file in pieces, to be read once: give them to `writeFile` of `node:fs/promises`, or spread
 * them into a `Blob`. The mesh is checked and copied before this returns. Glued polygons,
 * which `readSurface` may give, are refused.
 *
 * PLY keeps every digit unless `single` is set. GLB has single floats. OBJ has no values, only colours
 * and `uv`. In GLB and OBJ, anything given by face makes each corner a vertex of its own. Concave and
 * bent faces are cut into triangles.
 *
 * A face counts as bent if cutting it changes its area by over 0.1%. All faces are cut in GLB, and
 * in PLY if one has more than four corners; the triangles inherit `faceValues`. PLY is binary, with
 * `uv` as `s` and `t`. In OBJ, colours follow each `v`. In GLB, a value `name` is the attribute
 * `_NAME`, infinity is the largest float, and v is written as 1 − v, since glTF counts from the
 * top.
 *
 * @example
 * import { streamMesh } from "portalgon";
 *
 * const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], indices: [0, 1, 2] };
 * const file = new Blob([...streamMesh(triangle, "obj")]);
 * console.log((await file.text()).includes("f 1 2 3")); // true
 */
export function streamMesh(
  mesh: MeshInput | WritableMesh | Portalgon,
  format: "ply" | "glb" | "obj",
  options?: MeshStreamOptions,
): Iterable<Bytes>;
// Calls take the first overload that fits, but `Parameters` and `ReturnType` read the last.
export function streamMesh(
  mesh: AttributedMesh,
  format: "ply" | "glb" | "obj",
  options?: StreamOptions,
): Iterable<Uint8Array>;
export function streamMesh(
  mesh: WritableMesh | Portalgon,
  format: "ply" | "glb" | "obj",
  options: MeshStreamOptions = {},
): Iterable<Bytes> {
  if (!Object.hasOwn(WRITERS, format)) {
    const cause = `expected one of ${Object.keys(WRITERS).join(", ")}, found ${String(format)}`;
    throw new PortalgonError("argument", cause, "format");
  }
  const comment = options.comment === undefined ? undefined : String(options.comment);
  return WRITERS[format](outputMesh(attributedMesh(mesh)), comment, options.single);
}
