import { faceCountOf, type OutputMesh, withConvexFaces, withCornersApart } from "./attributes.js";
import type { Bytes } from "./binary.js";
import { commentLines, textRows } from "./text.js";

/** Each byte as a fraction, with digits enough to give the byte back. */
const shade = (byte: number): number => Math.round((1e4 * byte) / 255) / 1e4;

/** The `v` lines, with colours as three more numbers, which is how most programs read them. */
export function objVertices(positions: Float64Array, colors?: Uint8Array): Iterable<string> {
  return textRows(positions.length / 3, (vertex) => {
    const i = 3 * vertex;
    const line = `v ${positions[i]} ${positions[i + 1]} ${positions[i + 2]}`;
    if (!colors) return `${line}\n`;
    return `${line} ${shade(colors[i])} ${shade(colors[i + 1])} ${shade(colors[i + 2])}\n`;
  });
}

function* objText(mesh: OutputMesh, comment?: string): Iterable<string> {
  const { positions, indices, faceSizes, uv, vertexColors } = mesh;
  yield commentLines("#", comment);
  yield* objVertices(positions, vertexColors);
  if (uv) yield* textRows(uv.length / 2, (v) => `vt ${uv[2 * v]} ${uv[2 * v + 1]}\n`);
  let corner = 0;
  yield* textRows(faceCountOf(mesh), (face) => {
    let line = "f";
    for (const end = corner + (faceSizes ? faceSizes[face] : 3); corner < end; corner++) {
      const number = indices[corner] + 1;
      line += uv ? ` ${number}/${number}` : ` ${number}`;
    }
    return `${line}\n`;
  });
}

/** OBJ, which has no place for values. */
export function* objChunks(mesh: OutputMesh, comment?: string): Iterable<Bytes> {
  const bare = withConvexFaces({ ...mesh, vertexValues: [], faceValues: [] });
  const encoder = new TextEncoder();
  for (const text of objText(mesh.faceColors ? withCornersApart(bare) : bare, comment)) {
    yield encoder.encode(text);
  }
}
