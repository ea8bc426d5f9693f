import { PortalgonError } from "@portalgon/geometry";
import type { GeometryAttribute, MeshGeometry, Portalgon } from "@portalgon/surface";
import { asMesh, attributeValues } from "@portalgon/surface/internal/mesh";
import type { AttributedMesh } from "./attributes.js";
import { refuseWrapped } from "@portalgon/surface/internal/source";

/**
 * Arrays, or a `BufferGeometry` of three.js with its `uv` and `color`. To add values or colours to a
 * geometry, or to replace its own, pass `{ ...geometry, vertexValues, vertexColors }`.
 */
export type WritableMesh = Partial<AttributedMesh & MeshGeometry>;

/** three.js keeps colours linear. */
function srgbByte(linear: number): number {
  const x = Math.min(1, Math.max(0, linear));
  return Math.round(255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055));
}

export function attributedMesh(given: WritableMesh | Portalgon): AttributedMesh {
  const mesh = (given ?? {}) as WritableMesh;
  if (mesh.positions !== undefined) return mesh as AttributedMesh;
  if (!mesh.attributes) {
    refuseWrapped(mesh);
    const cause =
      "expected { positions, indices } or a BufferGeometry; glued polygons have no positions in space";
    throw new PortalgonError("argument", cause, "mesh");
  }
  const { uv, color } = mesh.attributes as Record<string, GeometryAttribute | undefined>;
  const own = mesh.faceColors ? undefined : color;
  return {
    ...mesh,
    ...asMesh(mesh as MeshGeometry),
    uv: mesh.uv ?? (uv && attributeValues(uv, 2, "attributes.uv")),
    vertexColors:
      mesh.vertexColors ?? (own && attributeValues(own, 3, "attributes.color").map(srgbByte)),
  };
}
