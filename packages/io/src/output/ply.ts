import { PortalgonError } from "@portalgon/geometry";
import { faceCountOf, type OutputMesh, triangulated, withConvexFaces } from "./attributes.js";
import { binaryRows, type Bytes, clampToFloat, type RowWriter } from "./binary.js";
import type { Column } from "./columns.js";
import { commentLines } from "./text.js";

/** Common readers, three.js's among them, skip faces of more corners. */
const MOST_CORNERS = 4;
const SIZES = { double: 8, float: 4, int: 4, uchar: 1 } as const;
/** Rounding to single floats may move a vertex by this part of the mesh's size. */
const MOST_ROUNDING = 1e-3;

type Real = "double" | "float";

/** Properties of one type that lie side by side in `values`, such as x, y and z. */
interface Group {
  readonly type: keyof typeof SIZES;
  readonly names: readonly string[];
  readonly values: ArrayLike<number>;
}

function groupsOf(colors: Uint8Array | undefined, columns: readonly Column[], real: Real): Group[] {
  const groups = columns.map(({ name, values }): Group => {
    return { type: values instanceof Int32Array ? "int" : real, names: [name], values };
  });
  if (colors) groups.unshift({ type: "uchar", names: ["red", "green", "blue"], values: colors });
  return groups;
}

function declare(groups: readonly Group[]): string {
  return groups.flatMap(({ type, names }) => names.map((n) => `property ${type} ${n}\n`)).join("");
}

function bytesOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { type, names }) => sum + SIZES[type] * names.length, 0);
}

function writerOf(groups: readonly Group[]): RowWriter {
  return (view, offset, row) => {
    for (const { type, names, values } of groups) {
      const size = SIZES[type];
      for (let i = row * names.length; i < (row + 1) * names.length; i++, offset += size) {
        const x = values[i];
        if (type === "double") view.setFloat64(offset, x, true);
        else if (type === "float") view.setFloat32(offset, isFinite(x) ? clampToFloat(x) : x, true);
        else if (type === "int") view.setInt32(offset, x, true);
        else view.setUint8(offset, x);
      }
    }
    return offset;
  };
}

/** PLY, unlike GLB, has no transform to bring a mesh back from where single floats can hold it. */
function checkFitsFloats({ positions, indices }: OutputMesh): void {
  let [size, rounding] = [0, 0];
  for (const v of indices) {
    for (let k = 0; k < 3; k++) {
      const x = positions[3 * v + k];
      size = Math.max(size, Math.abs(x / 2 - positions[3 * indices[0] + k] / 2));
      rounding = Math.max(rounding, Math.abs(x - Math.fround(x)) / 2);
    }
  }
  if (rounding <= MOST_ROUNDING * size) return;
  const cause =
    "single floats cannot hold this mesh: it is too large, too small or too far from the origin; write a GLB file, or keep doubles";
  throw new PortalgonError("limit", cause, "positions");
}

function* chunks(given: OutputMesh, real: Real, comment?: string): Iterable<Bytes> {
  const hasLargeFace = given.faceSizes?.some((size) => size > MOST_CORNERS);
  const mesh = hasLargeFace ? triangulated(given) : withConvexFaces(given);
  const { positions, indices, faceSizes, uv } = mesh;
  const atVertices: Group[] = [{ type: real, names: ["x", "y", "z"], values: positions }];
  if (uv) atVertices.push({ type: real, names: ["s", "t"], values: uv });
  atVertices.push(...groupsOf(mesh.vertexColors, mesh.vertexValues, real));
  const atFaces = groupsOf(mesh.faceColors, mesh.faceValues, real);
  // Some readers look for the header's last word anywhere in it, and some count bytes as letters.
  const harmless = comment?.replaceAll("end_header", "end-header").replace(/[^\0-\x7f]/gu, "?");
  yield new TextEncoder().encode(
    `ply\nformat binary_little_endian 1.0\n${commentLines("comment", harmless)}` +
      `element vertex ${positions.length / 3}\n${declare(atVertices)}` +
      `element face ${faceCountOf(mesh)}\nproperty list uchar int vertex_indices\n` +
      `${declare(atFaces)}end_header\n`,
  );
  yield* binaryRows(positions.length / 3, bytesOf(atVertices), writerOf(atVertices));
  const writeValues = writerOf(atFaces);
  let corner = 0;
  const faceBytes = 1 + MOST_CORNERS * SIZES.int + bytesOf(atFaces);
  yield* binaryRows(faceCountOf(mesh), faceBytes, (view, offset, face) => {
    const size = faceSizes ? faceSizes[face] : 3;
    view.setUint8(offset++, size);
    for (let i = 0; i < size; i++, offset += 4) view.setInt32(offset, indices[corner++], true);
    return writeValues(view, offset, face);
  });
}

/** Binary PLY, with every number that is not whole in a double, or else in a single float. */
export function plyChunks(mesh: OutputMesh, comment?: string, single = false): Iterable<Bytes> {
  if (single) checkFitsFloats(mesh);
  return chunks(mesh, single ? "float" : "double", comment);
}
