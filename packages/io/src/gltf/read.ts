import type { Accessor } from "@gltf-transform/core";
import { PortalgonError } from "@portalgon/geometry";
import type { MeshBuilder } from "../mesh/builder.js";
import { Accessors, type ReadResource } from "./accessors.js";
import { type Entry, openGltf } from "./file.js";
import { isMirror, type Matrix, placedMeshes } from "./scene.js";

const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
/** A small file can place one mesh a great many times. Counts vertices, indices and primitives. */
const MOST_PLACED = 2 ** 26;
const COST_OF_PRIMITIVE = 256;

interface Piece {
  readonly primitive: Entry;
  readonly matrix: Matrix;
  readonly mode: number;
  /** Accessors, by number. */
  readonly points: number;
  readonly indices?: number;
  /** Whether the piece before has placed the same points. */
  readonly sharesPoints: boolean;
}

function piecesOf(root: Entry): Piece[] {
  const pieces: Piece[] = [];
  const countOf = (accessor: number): number => root.item("accessors", accessor).whole("count");
  let total = 0;
  for (const { mesh, matrix } of placedMeshes(root)) {
    let lastPoints: number | undefined;
    for (const i of mesh.list("primitives").keys()) {
      const primitive = mesh.item("primitives", i);
      const [mode, attributes] = [
        primitive.whole("mode", TRIANGLES),
        primitive.child("attributes"),
      ];
      if (mode > FAN) throw primitive.fault("mode", `there is no mode ${mode}`);
      total += COST_OF_PRIMITIVE;
      if (mode >= TRIANGLES && attributes.has("POSITION")) {
        const points = attributes.whole("POSITION");
        const indices = primitive.has("indices") ? primitive.whole("indices") : undefined;
        const sharesPoints = points === lastPoints;
        total += (sharesPoints ? 0 : countOf(points)) + countOf(indices ?? points);
        pieces.push({ primitive, matrix, mode, points, indices, sharesPoints });
        lastPoints = points;
      }
      if (total > MOST_PLACED) {
        const cause = `the scene is past the limit of ${MOST_PLACED} vertices and indices`;
        throw new PortalgonError("limit", cause, primitive.path);
      }
    }
  }
  return pieces;
}

function addPoints(points: Accessor, { matrix: m, primitive }: Piece, mesh: MeshBuilder): void {
  const p = [0, 0, 0];
  for (let v = 0, count = points.getCount(); v < count; v++) {
    points.getElement(v, p);
    const x = m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12];
    const y = m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13];
    const z = m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14];
    if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) {
      throw new PortalgonError("number", `vertex ${v} is not at a finite place`, primitive.path);
    }
    mesh.vertex(x, y, z);
  }
}

/** The piece's `count` points are the last that the mesh was given. */
function addFaces(
  indices: ArrayLike<number> | null,
  count: number,
  { mode, matrix, primitive }: Piece,
  mesh: MeshBuilder,
): void {
  const corners = indices?.length ?? count;
  const at = (i: number): number => {
    const v = indices ? indices[i] : i;
    if (v < count) return mesh.vertexCount - count + v;
    throw new PortalgonError("mesh", `there is no vertex ${v}: there are ${count}`, primitive.path);
  };
  if (mode === TRIANGLES && corners % 3 !== 0) {
    throw new PortalgonError("mesh", `${corners} corners make no whole triangles`, primitive.path);
  }
  const mirror = isMirror(matrix);
  for (let i = 0; i + 2 < corners; i += mode === TRIANGLES ? 3 : 1) {
    const [a, b, c] = [at(mode === FAN ? 0 : i), at(i + 1), at(i + 2)];
    if (mode === STRIP) mesh.stripTriangle(a, b, c, mirror !== (i % 2 === 1));
    else mesh.triangle(a, mirror ? c : b, mirror ? b : c);
  }
}

/** glTF 2 or GLB: the triangles of the default scene, each moved by its node's transform. */
export async function readGltf(
  bytes: Uint8Array,
  mesh: MeshBuilder,
  readResource?: ReadResource,
): Promise<void> {
  const file = openGltf(bytes);
  const accessors = new Accessors(file, readResource);
  let count = 0;
  for (const piece of piecesOf(file.root)) {
    if (!piece.sharesPoints) {
      const points = await accessors.read(piece.points, "VEC3");
      addPoints(points, piece, mesh);
      count = points.getCount();
    }
    const indices =
      piece.indices === undefined ? undefined : await accessors.read(piece.indices, "SCALAR");
    addFaces(indices?.getArray() ?? null, count, piece, mesh);
  }
}
