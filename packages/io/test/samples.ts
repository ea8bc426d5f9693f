// A square pyramid in each format, written from the formats' specifications.

export const POINTS = [
  [0, 0, 0],
  [2, 0, 0],
  [2, 2, 0],
  [0, 2, 0],
  [1, 1, 1.5],
];
export const FACES = [
  [3, 2, 1, 0],
  [0, 1, 4],
  [1, 2, 4],
  [2, 3, 4],
  [3, 0, 4],
];
export const TRIANGLES = [[3, 2, 1], [3, 1, 0], ...FACES.slice(1)];

export const lines = (...rows) => `${rows.flat().join("\n")}\n`;
export const pointLines = (prefix = "", suffix = "") =>
  POINTS.map((p) => prefix + p.join(" ") + suffix);
export const faceLines = (suffix = "") => FACES.map((f) => `${f.length} ${f.join(" ")}${suffix}`);

/** Numbers as bytes. A type is the name of a setter of DataView. */
export function pack(little, type, ...numbers) {
  const size = Number(type.match(/\d+/)[0]) / 8;
  const view = new DataView(new ArrayBuffer(size * numbers.length));
  numbers.forEach((x, i) => view[`set${type}`](size * i, x, little));
  return Buffer.from(view.buffer);
}

export const join = (...parts) => Buffer.concat(parts.flat(2).map((part) => Buffer.from(part)));

export const OBJ = lines(
  pointLines("v "),
  FACES.map((f) => `f ${f.map((v) => v + 1).join(" ")}`),
);
export const OFF = lines("OFF", "5 5 8", pointLines(), faceLines());

export const plyHeader = (format, type = "float") =>
  lines(
    ["ply", `format ${format} 1.0`, "element vertex 5"],
    ["x", "y", "z"].map((axis) => `property ${type} ${axis}`),
    ["element face 5", "property list uchar int vertex_indices", "end_header"],
  );

export const PLY = plyHeader("ascii") + lines(pointLines(), faceLines());

export const binaryPly = (little, name = "float", type = "Float32") =>
  join(
    plyHeader(`binary_${little ? "little" : "big"}_endian`, name),
    pack(little, type, ...POINTS.flat()),
    FACES.map((f) => [pack(little, "Uint8", f.length), pack(little, "Int32", ...f)]),
  );

const facet = (f) =>
  lines(
    ["facet normal 0 0 0", "outer loop"],
    f.map((v) => `vertex ${POINTS[v].join(" ")}`),
    ["endloop", "endfacet"],
  );
export const STL = `solid pyramid\n${TRIANGLES.map(facet).join("")}endsolid pyramid\n`;

export const binaryStl = (header = "") =>
  join(
    header.padEnd(80),
    pack(true, "Uint32", TRIANGLES.length),
    TRIANGLES.map((f) => [pack(true, "Float32", 0, 0, 0, ...f.flatMap((v) => POINTS[v])), "\0\0"]),
  );

export const GLTF_BUFFER = join(
  pack(true, "Float32", ...POINTS.flat()),
  pack(true, "Uint16", ...TRIANGLES.flat()),
);

export const gltfJson = (changes = {}) =>
  JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 5, type: "VEC3" },
      { bufferView: 1, componentType: 5123, count: 18, type: "SCALAR" },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 60 },
      { buffer: 0, byteOffset: 60, byteLength: 36 },
    ],
    buffers: [
      {
        byteLength: 96,
        uri: `data:application/octet-stream;base64,${GLTF_BUFFER.toString("base64")}`,
      },
    ],
    ...changes,
  });

export function glb() {
  const text = gltfJson({ buffers: [{ byteLength: 96 }] });
  const json = text.padEnd(4 * Math.ceil(text.length / 4));
  const word = (n) => pack(true, "Uint32", n);
  const chunks = join(word(json.length), "JSON", json, word(96), "BIN\0", GLTF_BUFFER);
  return join("glTF", word(2), word(12 + chunks.length), chunks);
}

/** Each face as its points, so that a numbering does not matter. */
export function facesOf({ positions, indices, faceSizes }) {
  const corners = Array.from(indices, (v) => [...positions.subarray(3 * v, 3 * v + 3)]);
  return Array.from(faceSizes ?? Array(indices.length / 3).fill(3), (size) =>
    corners.splice(0, size),
  );
}
