import { readFile } from "node:fs/promises";
import { readSurface } from "@portalgon/io";
import type { Mesh } from "@portalgon/surface";

export async function readMeshFile(path: string): Promise<Mesh> {
  const surface = await readSurface(await readFile(path), { name: path });
  if ("positions" in surface) return surface;
  throw new Error(`${path}: expected a mesh, found a portalgon`);
}
