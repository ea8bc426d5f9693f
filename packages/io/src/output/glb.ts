import { PortalgonError } from "@portalgon/geometry";
import { type OutputMesh, triangulated, withCornersApart } from "./attributes.js";
import { binaryRows, type Bytes, clampToFloat, type RowWriter } from "./binary.js";

// Written by hand, because glTF libraries build the whole file in memory. The numbers are those of
// the glTF 2.0 specification.
const [UNSIGNED_SHORT, UNSIGNED_INT, FLOAT] = [5123, 5125, 5126];
const [VERTEX_DATA, INDEX_DATA] = [34962, 34963];
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const LARGEST_FILE = 2 ** 32 - 1;

/** A mesh this many times its size from the origin is stored about its own centre. */
const FAR = 16;
/** And one whose size is beyond 2^±this is stored at unit size. */
const LOG_EXTREME = 60;

/** An accessor, and how to write each of its elements. */
interface Block {
  readonly accessor: { readonly count: number } & Record<string, unknown>;
  readonly rowBytes: number;
  readonly write: RowWriter;
}

function floats(count: number, width: number, value: (i: number) => number, more = {}): Block {
  const type = width === 1 ? "SCALAR" : `VEC${width}`;
  return {
    accessor: { count, type, componentType: FLOAT, ...more },
    rowBytes: 4 * width,
    write(view, offset, row) {
      for (let i = width * row; i < width * (row + 1); i++, offset += 4) {
        // The format forbids infinities.
        view.setFloat32(offset, clampToFloat(value(i)), true);
      }
      return offset;
    },
  };
}

/** The positions in single floats, and the node that puts them back in place. */
function placeMesh(positions: Float64Array): { block: Block; node: object } {
  const [low, high] = [Infinity, -Infinity].map((x) => [x, x, x]);
  for (let i = 0; i < positions.length; i++) {
    low[i % 3] = Math.min(low[i % 3], positions[i]);
    high[i % 3] = Math.max(high[i % 3], positions[i]);
  }
  const size = Math.max(...low.map((x, k) => high[k] / 2 - x / 2)) || 1;
  const centre = low.map((x, k) => x / 2 + high[k] / 2);
  const translation = centre.map((x) => (Math.abs(x) > FAR * size ? x : 0));
  const logSize = Math.floor(Math.log2(size));
  const scale = Math.abs(logSize) > LOG_EXTREME ? 2 ** logSize : 1;
  const stored = (x: number, k: number): number => Math.fround((x - translation[k]) / scale);
  const bounds = { min: low.map(stored), max: high.map(stored) };
  return {
    block: floats(positions.length / 3, 3, (i) => stored(positions[i], i % 3), bounds),
    node: { mesh: 0, translation, scale: [scale, scale, scale] },
  };
}

/** glTF's colours are linear, where a byte is too coarse for dark ones. */
function colorBlock(colors: Uint8Array): Block {
  const linear = Uint16Array.from({ length: 256 }, (_, byte) => {
    const c = byte / 255;
    return Math.round(0xffff * (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  });
  const count = colors.length / 3;
  return {
    accessor: { count, type: "VEC3", componentType: UNSIGNED_SHORT, normalized: true },
    // Each vertex must begin on a multiple of four bytes.
    rowBytes: 8,
    write(view, offset, row) {
      for (let k = 0; k < 3; k++) view.setUint16(offset + 2 * k, linear[colors[3 * row + k]], true);
      return offset + 8;
    },
  };
}

function indexBlock(indices: Int32Array): Block {
  return {
    accessor: { count: indices.length, type: "SCALAR", componentType: UNSIGNED_INT },
    rowBytes: 4,
    write(view, offset, row) {
      view.setUint32(offset, indices[row], true);
      return offset + 4;
    },
  };
}

/** All of the file before the blocks' own bytes. Block 0 is the indices, and `names` has the rest. */
function header(blocks: Block[], names: string[], node: object, comment?: string): Bytes {
  let byteLength = 0;
  const bufferViews = blocks.map(({ accessor, rowBytes }, i) => {
    const byteOffset = byteLength;
    byteLength += accessor.count * rowBytes;
    const use = i === 0 ? { target: INDEX_DATA } : { target: VERTEX_DATA, byteStride: rowBytes };
    return { buffer: 0, byteOffset, byteLength: byteLength - byteOffset, ...use };
  });
  const attributes = Object.fromEntries(names.map((name, i) => [name, i + 1]));
  const json = new TextEncoder().encode(
    JSON.stringify({
      asset: { version: "2.0", generator: "Portalgon", extras: comment ? { comment } : undefined },
      scene: 0,
      scenes: [{ nodes: [0] }],
      nodes: [node],
      meshes: [{ primitives: [{ attributes, indices: 0, material: 0 }] }],
      // The default material is a metal, which looks black where there is nothing to reflect.
      materials: [{ pbrMetallicRoughness: { metallicFactor: 0 }, doubleSided: true }],
      accessors: blocks.map(({ accessor }, bufferView) => ({ bufferView, ...accessor })),
      bufferViews,
      buffers: [{ byteLength }],
    }),
  );
  const padded = 4 * Math.ceil(json.length / 4);
  const bytes = new Uint8Array(28 + padded).fill(" ".charCodeAt(0));
  if (bytes.length + byteLength > LARGEST_FILE) {
    throw new PortalgonError("limit", "a GLB file holds at most 4 GiB; write a PLY file");
  }
  const view = new DataView(bytes.buffer);
  const put = (offset: number, words: number[]): void =>
    words.forEach((word, i) => view.setUint32(offset + 4 * i, word, true));
  put(0, [MAGIC, 2, bytes.length + byteLength, padded, JSON_CHUNK]);
  bytes.set(json, 20);
  put(20 + padded, [byteLength, BINARY_CHUNK]);
  return bytes;
}

function* chunks(head: Bytes, blocks: readonly Block[]): Iterable<Bytes> {
  yield head;
  for (const { accessor, rowBytes, write } of blocks) {
    yield* binaryRows(accessor.count, rowBytes, write);
  }
}

/** Binary glTF, in single floats. A value called `name` becomes the attribute `_NAME`. */
export function glbChunks(given: OutputMesh, comment?: string): Iterable<Bytes> {
  const hasFaceData = given.faceColors !== undefined || given.faceValues.length > 0;
  const mesh = hasFaceData ? withCornersApart(triangulated(given)) : triangulated(given);
  const { positions, uv, vertexColors } = mesh;
  const count = positions.length / 3;
  const { block, node } = placeMesh(positions);
  const attributes: Record<string, Block> = { POSITION: block };
  // glTF's v runs down from the top of the image.
  if (uv) attributes.TEXCOORD_0 = floats(count, 2, (i) => (i % 2 ? 1 - uv[i] : uv[i]));
  if (vertexColors) attributes.COLOR_0 = colorBlock(vertexColors);
  for (const { name, values } of mesh.vertexValues) {
    attributes[`_${name.toUpperCase()}`] = floats(count, 1, (i) => values[i]);
  }
  const blocks = [indexBlock(mesh.indices), ...Object.values(attributes)];
  return chunks(header(blocks, Object.keys(attributes), node, comment), blocks);
}
