import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { Portalgon } from "@portalgon/surface";
import { detectFormat } from "./detect.js";
import { readFlatsurf } from "./flat/flatsurf.js";
import { readOrigami } from "./flat/origami.js";
import { type MeshArrays, MeshBuilder } from "./mesh/builder.js";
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
  /** Join a mesh's vertices with equal coordinates. STL and glTF are always welded. */
  readonly weld?: boolean;
  /**
   * Gives the bytes of a file that a glTF model keeps its geometry in. The path is relative to the
   * model and never leaves its folder. Without this, such a model is refused.
   */
  readonly readResource?: (path: string) => Uint8Array | Promise<Uint8Array>;
}

/**
 * Reads the contents of any supported file: a portalgon, a mesh (OBJ, OFF, PLY, STL, glTF, GLB), a
 * triangulation printed by libflatsurf, or an origami in cycle notation.
 */
export async function readSurface(
  data: Uint8Array | ArrayBuffer | string,
  options: ReadOptions = {},
): Promise<Portalgon | MeshArrays> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : asBytes(data);
  if (bytes.length > LARGEST_FILE) {
    throw new PortalgonError(
      "limit",
      `the file's ${bytes.length} bytes are past the limit of 1 GiB`,
    );
  }
  const format = detectFormat(bytes, options.name);
  if (format === "portalgon") return readPortalgon(bytes, options);
  if (format === "flatsurf") return readFlatsurf(bytes);
  if (format === "origami") return readOrigami(bytes);
  const mesh = new MeshBuilder(options);
  if (format === "gltf") {
    const { readGltf } = await import("./gltf/read.js");
    await readGltf(bytes, mesh, options.readResource);
  } else MESH_READERS[format](bytes, mesh);
  return mesh.finish(format === "stl" || format === "gltf" || options.weld === true);
}
