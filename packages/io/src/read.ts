import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { Portalgon } from "@portalgon/surface";
import { detectFormat } from "./detect.js";
import { readFlatsurf } from "./flat/flatsurf.js";
import { readOrigami } from "./flat/origami.js";
import { gunzip, isGzip } from "./gzip.js";
import { type MeshArrays, MeshBuilder, type WeldedMeshArrays } from "./mesh/builder.js";
import { readObj } from "./mesh/obj.js";
import { readOff } from "./mesh/off.js";
import { readPly } from "./mesh/ply.js";
import { readStl } from "./mesh/stl.js";
import { readPortalgon } from "./portalgon/read.js";
import { asBytes } from "./text.js";

const LARGEST_FILE = 2 ** 30;

const MESH_READERS = { obj: readObj, off: readOff, ply: readPly, stl: readStl };

export interface ReadOptions extends Monitor {
  /** The file's name. Its extension decides the format when the contents do not. */
  readonly name?: string;
  /** Weld a mesh. STL and glTF are welded anyway, unless this is false and `keepNumbers` true. */
  readonly weld?: boolean;
  /**
   * Return a mesh's vertices unwelded, just as the file lists them. Functions that take the mesh
   * then do any welding, and speak in the file's vertex numbers.
   */
  readonly keepNumbers?: boolean;
  /** For a surface printed by libflatsurf: give its coordinates as expressions where possible. */
  readonly exact?: boolean;
  /** Told, in words for a person, what was assumed about the file or left out of it. */
  readonly onWarning?: (message: string) => void;
  /**
   * Gives the bytes of a file that a glTF model keeps its geometry in. The path is relative to the
   * model and never leaves its folder. Without this, such a model is refused.
   */
  readonly readResource?: (path: string) => Uint8Array | Promise<Uint8Array>;
}

/** The options of `readSurface`, where `weld` may be the distance to weld at. */
export interface WeldedReadOptions extends Omit<ReadOptions, "weld"> {
  readonly weld?: boolean | number;
}

/**
 * Reads the contents of any supported file, gzipped or not: a portalgon, a mesh (OBJ, OFF, PLY, STL,
 * glTF, GLB), a triangulation printed by libflatsurf, or an origami.
 *
 * Of OBJ it reads the vertices and faces of all objects, with negative indices, continued lines,
 * extra columns and lost line ends. OFF may be text or binary, with any prefix, comments, and
 * counts fused to the keyword. PLY may be text or of either byte order, with `tristrips` and
 * properties of up to 64 bits. Binary STL may begin with "solid", have trailing bytes or count too
 * few facets.
 *
 * Of glTF 2 it reads the default scene's visible nodes, with their transforms, instances, skins and
 * default morph weights. A required extension is refused only if it may change the geometry.
 *
 * The format is told from the contents, or else from the name. Text coordinates are read as
 * doubles, whatever type a header declares. Every member of a gzip file is checked, and only zeros
 * and line ends may follow the last.
 *
 * @example
 * import { describe, readSurface } from "portalgon";
 *
 * const mesh = await readSurface("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", { name: "one.obj" });
 * console.log(describe(mesh).area); // 0.5
 */
export function readSurface(
  data: Uint8Array | ArrayBuffer | string,
  options?: ReadOptions,
): Promise<Portalgon | MeshArrays>;
export function readSurface(
  data: Uint8Array | ArrayBuffer | string,
  options: WeldedReadOptions,
): Promise<Portalgon | WeldedMeshArrays>;
// Calls take the first overload that fits, but `Parameters` and `ReturnType` read the last.
export function readSurface(
  data: Uint8Array | ArrayBuffer | string,
  options?: ReadOptions,
): Promise<Portalgon | MeshArrays>;
export async function readSurface(
  data: Uint8Array | ArrayBuffer | string,
  options: WeldedReadOptions = {},
): Promise<Portalgon | WeldedMeshArrays> {
  const given = typeof data === "string" ? new TextEncoder().encode(data) : asBytes(data);
  if (given.length > LARGEST_FILE) {
    const cause = `the file's ${given.length} bytes are past the limit of 1 GiB`;
    throw new PortalgonError("limit", cause);
  }
  const bytes = isGzip(given) ? gunzip(given, LARGEST_FILE, options) : given;
  const format = detectFormat(bytes, options.name?.replace(/\.gz$/i, ""));
  if (format === "portalgon") return readPortalgon(bytes, options);
  if (format === "flatsurf") return readFlatsurf(bytes, options);
  if (format === "origami") return readOrigami(bytes);
  const mesh = new MeshBuilder(options);
  if (format === "gltf") {
    // Its buffers may arrive later, when the caller is free to reuse its bytes.
    const own = bytes === given && typeof data !== "string" ? new Uint8Array(bytes) : bytes;
    const { readGltf } = await import("./gltf/read.js");
    await readGltf(own, mesh, options.readResource);
  } else MESH_READERS[format](bytes, mesh);
  const { weld, keepNumbers = false } = options;
  // These formats repeat a vertex for each face, or for each normal and texture coordinate.
  const repeats = format === "stl" || format === "gltf";
  const isImplied = repeats && (weld === undefined || (weld === false && !keepNumbers));
  return mesh.finish(isImplied || weld, keepNumbers);
}
