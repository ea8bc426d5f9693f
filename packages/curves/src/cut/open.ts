import { indexOf, weightList } from "@portalgon/intrinsic/internal";
import {
  type MeshSource,
  numberingOf,
  type Source,
  toPortalgon,
} from "@portalgon/surface/internal/source";
import {
  copyTriangulation,
  findCells,
  findComponents,
  findVertices,
  next,
  NONE,
  sideLength,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import type { Weights } from "./barycentric.js";
import type { Subdivider } from "./subdivider.js";
import type { CutBase, CutMesh, CutPortalgon } from "./types.js";

/** Where a point of one of a subdivider's first triangles lies on the input. */
export type Describe = (triangle: number, at: Weights) => ReturnType<CutBase["toInput"]>;

/** The gluing without the fixed edges. */
export function cutTwins({ editor: { s, halfEdges } }: Subdivider): Int32Array {
  return s.twin.slice(0, halfEdges).map((g, h) => (s.fixed?.[h] ? NONE : g));
}

/** `cornerOf` has a corner of each vertex, or NONE for a vertex that is in no face. */
function inSpace(
  source: MeshSource,
  subdivider: Subdivider,
  cornerOf: Int32Array,
): Pick<CutMesh, "input"> & { readonly positions: Float64Array } {
  const positions = new Float64Array(3 * cornerOf.length);
  const faces = new Int32Array(cornerOf.length).fill(NONE);
  const [vertices, weights] = [new Int32Array(positions.length), positions.slice()];
  cornerOf.forEach((corner, v) => {
    const home = corner === NONE ? NONE : subdivider.home(triangleOf(corner));
    const at = corner === NONE ? [1, 0, 0] : subdivider.at(corner);
    if (home !== NONE) faces[v] = source.polygonOf(home);
    for (let k = 0; k < 3; k++) {
      vertices[3 * v + k] = home === NONE ? v : source.label[3 * home + k];
      weights[3 * v + k] = at[k];
    }
  });
  for (let i = 0; i < weights.length; i++) {
    for (let axis = 0; axis < 3 && weights[i] > 0; axis++) {
      positions[i - (i % 3) + axis] += weights[i] * source.positions[3 * vertices[i] + axis];
    }
  }
  return { positions, input: { vertexCount: source.vertexCount, faces, vertices, weights } };
}

/** The subdivided surface, opened along its fixed edges. */
export function opened(
  source: Source,
  subdivider: Subdivider,
  describe: Describe,
): CutMesh | CutPortalgon {
  const { s, number, halfEdges } = subdivider.editor;
  const twin = cutTwins(subdivider);
  const fans = findVertices(twin);
  const inputVertices = Array.from({ length: source.vertexCount }, (_, v) => v);
  const isTaken = new Uint8Array(source.vertexCount);
  const numbers = fans.corner.map((h) => {
    const own = number[s.label[h]];
    const isGiven = own !== NONE && own < source.vertexCount;
    if (!isGiven || isTaken[own]) return inputVertices.push(isGiven ? own : NONE) - 1;
    isTaken[own] = 1;
    return own;
  });
  const label = fans.at.map((fan) => numbers[fan]);
  const triangles = source.kind === "portalgon" && {
    ...copyTriangulation(s, halfEdges),
    twin,
    label,
  };
  // A polygon is written from its shortest side on, and the lists follow that order.
  const cells = triangles && findCells(triangles, new Uint8Array(halfEdges));
  const order = cells ? cells.sides : twin.map((_, h) => h);
  const entryOf = (h: number): number => (cells && h !== NONE ? h - (h % 3) + cells.index[h] : h);
  const cutFrom = order.map((h) => (twin[h] === NONE ? entryOf(s.twin[h]) : NONE));
  const components = findComponents(twin);
  const lengthBy = (lengthOf: (entry: number) => number): number =>
    cutFrom.reduce((sum, g, h) => (g > h ? sum + lengthOf(h) : sum), 0);
  const base: Omit<CutBase, "length"> = {
    indices: new Uint32Array(order.map((h) => label[h])),
    inputVertices: Int32Array.from(inputVertices),
    cutFrom,
    components: components.of,
    componentCount: components.count,
    repairs: source.repairs,
    numberOf: numberingOf(source).labels(),
    toInput(given, barycentric) {
      const face = indexOf(given, "face", halfEdges / 3, "face");
      const weights = weightList(barycentric, 3, "barycentric");
      const at = weights.map((_, axis) =>
        weights.reduce((sum, w, k) => sum + w * subdivider.at(order[3 * face + k])[axis], 0),
      );
      return describe(subdivider.home(face), at);
    },
  };
  if (triangles)
    return {
      surface: toPortalgon(triangles),
      ...base,
      length: lengthBy((h) => sideLength(s, order[h])),
    };
  // Copies take their place from one corner, so that they agree to the last digit.
  const cornerOf = new Int32Array(inputVertices.length).fill(NONE);
  fans.corner.forEach((h, fan) => (cornerOf[numbers[fan]] = subdivider.editor.corner[s.label[h]]));
  const { positions, input } = inSpace(source as MeshSource, subdivider, cornerOf);
  const inputFaces = components.of.map((_, face) => source.polygonOf(subdivider.home(face)));
  // Measured in space, since doubles may lay the parts of a sliver with no length at all.
  const length = lengthBy((h) =>
    Math.hypot(
      ...[0, 1, 2].map((k) => positions[3 * label[h] + k] - positions[3 * label[next(h)] + k]),
    ),
  );
  return {
    surface: { positions, indices: base.indices, weld: false },
    ...base,
    length,
    inputFaces,
    input,
  };
}
