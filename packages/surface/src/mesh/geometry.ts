import { PortalgonError } from "@portalgon/geometry";
import type { GeometryAttribute, MeshGeometry, MeshInput, WeldedMesh } from "../input.js";

export function isMesh(input: unknown): input is MeshInput {
  return typeof input === "object" && !!input && ("positions" in input || "attributes" in input);
}

/** Its own getters know how an attribute is interleaved, normalized or packed in half floats. */
function readable(attribute: GeometryAttribute | undefined, name: string): GeometryAttribute {
  if (typeof attribute?.getX === "function" && Number.isInteger(attribute.count)) return attribute;
  throw new PortalgonError("argument", "expected a BufferAttribute of three.js", name);
}

/** The first two or three numbers of each item. A missing third is 0. */
export function attributeValues(
  given: GeometryAttribute | undefined,
  width: 2 | 3,
  name: string,
): Float64Array {
  const attribute = readable(given, name);
  const values = new Float64Array(width * attribute.count);
  for (let v = 0; v < attribute.count; v++) {
    values[width * v] = attribute.getX(v);
    values[width * v + 1] = attribute.getY(v);
    if (width > 2 && attribute.itemSize > 2) values[width * v + 2] = attribute.getZ(v);
  }
  return values;
}

function arraysOf({ attributes, index, drawRange, weld = true }: MeshGeometry): WeldedMesh {
  const positions = attributeValues(attributes?.position, 3, "attributes.position");
  const { count } = index ? readable(index, "index") : attributes.position!;
  const start = drawRange?.start ?? 0;
  const length = Math.max(0, Math.min(count - start, drawRange?.count ?? count));
  const indices = new Uint32Array(length).map((_, i) => index?.getX(start + i) ?? start + i);
  return { positions, indices, weld, keepNumbers: true };
}

/** Any mesh as flat arrays. */
export function asMesh(input: MeshInput): WeldedMesh {
  return "positions" in input ? input : arraysOf(input);
}
