import { PortalgonError } from "@portalgon/geometry";
import type { Mesh } from "@portalgon/surface";
import { checkMesh, triangulateFace } from "@portalgon/surface/internal/mesh";
import { checkNumbers, type Column, type Columns, copyColumns } from "./columns.js";
import { isConvexAndFlat } from "./convex.js";

/** A mesh with what is known at its vertices and faces. */
export interface AttributedMesh extends Pick<Mesh, "positions" | "indices" | "faceSizes"> {
  /** A number for each vertex, under names of letters, digits and underscores. */
  readonly vertexValues?: Columns;
  /** The same for each face. */
  readonly faceValues?: Columns;
  /** Two texture coordinates for each vertex, from the bottom left of the image. */
  readonly uv?: ArrayLike<number>;
  /** Red, green and blue from 0 to 255, in sRGB, for each vertex: what `colorMap` gives. */
  readonly vertexColors?: ArrayLike<number>;
  /** The same for each face. A mesh has these or `vertexColors`, not both. */
  readonly faceColors?: ArrayLike<number>;
}

/** What a writer works from: the same, checked and in arrays of its own. */
export interface OutputMesh {
  readonly positions: Float64Array;
  readonly indices: Int32Array;
  /** Absent when all faces are triangles. */
  readonly faceSizes?: Int32Array;
  readonly vertexValues: readonly Column[];
  readonly faceValues: readonly Column[];
  readonly uv?: Float64Array;
  readonly vertexColors?: Uint8Array;
  readonly faceColors?: Uint8Array;
}

/** Names that readers of PLY give a meaning of their own. */
const RESERVED = /^([xyzst]|n[xyz]|red|green|blue|alpha|vertex_ind(ex|ices))$/;

export function faceCountOf(mesh: Pick<OutputMesh, "indices" | "faceSizes">): number {
  return mesh.faceSizes?.length ?? mesh.indices.length / 3;
}

function checkNames(columns: readonly Column[]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    // glTF has names in capitals, and keeps face values at the vertices too.
    const key = name.toLowerCase();
    let cause: string | undefined;
    if (!/^[a-z]\w*$/.test(key)) cause = "must be a letter, then letters, digits or underscores";
    else if (RESERVED.test(key)) cause = "has a meaning of its own in a PLY file";
    else if (seen.has(key)) cause = "is used twice";
    if (cause) throw new PortalgonError("argument", `the name ${JSON.stringify(name)} ${cause}`);
    seen.add(key);
  }
}

function copyColors(colors: ArrayLike<number>, count: number, place: string): Uint8Array {
  const isByte = (x: number): boolean => (x & 255) === x;
  checkNumbers(colors, 3 * count, place, ["a whole number from 0 to 255", isByte]);
  return new Uint8Array(colors);
}

export function outputMesh(mesh: AttributedMesh): OutputMesh {
  const { positions, indices, faceSizes } = checkMesh(mesh);
  const [vertices, faces] = [positions.length / 3, faceCountOf({ indices, faceSizes })];
  const { uv, vertexColors, faceColors } = mesh;
  if (vertexColors && faceColors) {
    throw new PortalgonError("argument", "expected vertexColors or faceColors, not both", "mesh");
  }
  const vertexValues = copyColumns(mesh.vertexValues, vertices, "vertexValues");
  const faceValues = copyColumns(mesh.faceValues, faces, "faceValues");
  checkNames([...vertexValues, ...faceValues]);
  if (uv) checkNumbers(uv, 2 * vertices, "uv", ["a finite number", Number.isFinite]);
  return {
    ...{ positions, indices, faceSizes, vertexValues, faceValues },
    uv: uv && new Float64Array(uv),
    vertexColors: vertexColors && copyColors(vertexColors, vertices, "vertexColors"),
    faceColors: faceColors && copyColors(faceColors, faces, "faceColors"),
  };
}

/** The rows of a table, `width` numbers each, that `rows` names. */
function pick<T extends Float64Array | Int32Array | Uint8Array>(
  table: T,
  rows: Int32Array,
  width: number,
): T {
  const picked = new (table.constructor as new (length: number) => T)(width * rows.length);
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < width; k++) picked[width * i + k] = table[width * rows[i] + k];
  }
  return picked;
}

function pickColumns(columns: readonly Column[], rows: Int32Array): Column[] {
  return columns.map(({ name, values }) => ({ name, values: pick(values, rows, 1) }));
}

/**
 * The faces cut into triangles, which inherit their values, but for those whose outline `stays`.
 * Cutting leaves nothing of a face with fewer than three corners.
 */
function cutFaces(mesh: OutputMesh, stays: (outline: Int32Array) => boolean): OutputMesh {
  const { positions, faceSizes, faceValues, faceColors } = mesh;
  if (!faceSizes) return mesh;
  const most = faceSizes.reduce((sum, size) => sum + Math.max(1, size - 2), 0);
  const [faceOf, sizes, indices] = [most, most, 3 * most].map((length) => new Int32Array(length));
  let [count, used] = [0, 0];
  for (let f = 0, first = 0; f < faceSizes.length; first += faceSizes[f++]) {
    const outline = mesh.indices.subarray(first, first + faceSizes[f]);
    const add = (face: ArrayLike<number>): void => {
      indices.set(face, used);
      used += sizes[count] = face.length;
      faceOf[count++] = f;
    };
    if (outline.length === 3 || stays(outline)) add(outline);
    else if (outline.length > 3) {
      const { corners } = triangulateFace(positions, Array.from(outline), {});
      for (let i = 0; i < corners.length; i += 3)
        add([0, 1, 2].map((k) => outline[corners[i + k]]));
    }
  }
  const rows = faceOf.subarray(0, count);
  return {
    ...mesh,
    indices: indices.subarray(0, used),
    faceSizes: sizes.subarray(0, count),
    faceValues: pickColumns(faceValues, rows),
    faceColors: faceColors && pick(faceColors, rows, 3),
  };
}

export function triangulated(mesh: OutputMesh): OutputMesh {
  return { ...cutFaces(mesh, () => false), faceSizes: undefined };
}

/** Only those faces cut that other programs would cut wrongly. */
export function withConvexFaces(mesh: OutputMesh): OutputMesh {
  return cutFaces(
    mesh,
    (outline) => outline.length < 3 || isConvexAndFlat(mesh.positions, outline),
  );
}

/**
 * For formats that know nothing about faces: each corner becomes a vertex of its own, which takes
 * its face's colour and values.
 */
export function withCornersApart(mesh: OutputMesh): OutputMesh {
  const { positions, indices, faceSizes, uv, vertexColors, faceColors } = mesh;
  const faceOf = new Int32Array(indices.length);
  for (let f = 0, i = 0; i < indices.length; f++) {
    for (const end = i + (faceSizes?.[f] ?? 3); i < end; i++) faceOf[i] = f;
  }
  return {
    positions: pick(positions, indices, 3),
    indices: indices.map((_, corner) => corner),
    faceSizes,
    vertexValues: [
      ...pickColumns(mesh.vertexValues, indices),
      ...pickColumns(mesh.faceValues, faceOf),
    ],
    faceValues: [],
    uv: uv && pick(uv, indices, 2),
    vertexColors: faceColors
      ? pick(faceColors, faceOf, 3)
      : vertexColors && pick(vertexColors, indices, 3),
  };
}
