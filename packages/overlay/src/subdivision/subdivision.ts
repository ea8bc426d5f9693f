import type { Monitor } from "@portalgon/geometry";
import { snapshotOf } from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { numberingOf, type Source } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { layersOf } from "../trace/layers.js";
import { Signposts } from "../trace/signposts.js";
import { cutTriangles } from "./cut.js";
import { colorTriangles, coordinatesOf, positionsOf } from "./geometry.js";
import { fillInput } from "./fill.js";
import { Nodes } from "./nodes.js";
import { numberVertices } from "./numbering.js";
import { checkCrossings, LIMITS, Pieces } from "./pieces.js";
import { cornerSetter, type Places, placeVertices } from "./places.js";
import type { CommonSubdivision, VertexWeights } from "./types.js";

export interface SubdivisionOptions extends Monitor {
  /** As for `prepare`, if the input is not prepared yet. */
  readonly tolerance?: number;
}

/** A welded or collapsed vertex is where its stand-in is, and a removed one goes anywhere harmless. */
function placeAbsent(source: Source, labelCount: number, places: Places): void {
  for (let v = 0; v < labelCount; v++) {
    if (places.triangles[v] !== NONE) continue;
    if (v >= source.vertexCount)
      places.copy(
        v,
        places,
        source.label.find((u) => u !== NONE)!,
      );
    else if (source.kind === "mesh") places.copy(v, places, source.numbering.standIn(v));
  }
}

function weightsOf(
  { triangles, weights }: Places,
  valueAt: Int32Array,
  vertexCount: number,
  faceOf: (triangle: number) => number,
): VertexWeights {
  const vertices = new Int32Array(weights.length);
  const faces = new Int32Array(triangles.length);
  for (let v = 0; v < triangles.length; v++) {
    const t = triangles[v];
    faces[v] = t === NONE ? NONE : faceOf(t);
    if (t === NONE) weights[3 * v] = 1;
    for (let k = 0; k < 3; k++) vertices[3 * v + k] = t === NONE ? v : valueAt[3 * t + k];
  }
  return { vertexCount, faces, vertices, weights };
}

/**
 * The common subdivision of a surface's input and its intrinsic triangulation: that of a prepared
 * surface as it is now, or else the Delaunay triangulation on all the input's vertices.
 *
 * The input's edges are traced over the intrinsic triangles, which are then cut along them. So the
 * result has the repaired surface's topology whatever the rounding.
 *
 * Each call checks that the faces fill every input triangle, or else refuses. It also refuses more
 * than 10 million crossings in all, or 100,000 on one edge.
 *
 * @example
 * import { commonSubdivision } from "portalgon";
 *
 * // The input has one diagonal of the kite, and its Delaunay triangulation has the other.
 * const kite = { positions: [0, 0, 0, 4, -1, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * console.log(commonSubdivision(kite).indices.length / 3); // 4
 */
export function commonSubdivision(
  surface: AnySurface,
  options: SubdivisionOptions = {},
): CommonSubdivision {
  const { tolerance, onProgress, signal } = options;
  const monitor = { onProgress, signal };
  const snapshot = snapshotOf(surface, { ...monitor, tolerance });
  const { source, vertexCount: labelCount } = snapshot;
  const atlas = snapshot.atlas(snapshot.triangulation(monitor), monitor);
  const layers = layersOf(atlas, "result");
  const { lower } = layers;
  checkCrossings(layers);

  const signposts = new Signposts(layers, LIMITS, monitor);
  signposts.snapVertices();
  const pieces = new Pieces(signposts);
  const nodes = new Nodes(lower.twin, pieces);
  const isMesh = source.kind === "mesh";
  const isSide = (h: number): boolean => isMesh || source.sideOf(h) !== NONE;
  const numbering = numberVertices(signposts, pieces, nodes, labelCount, isSide);
  const { faces, wedges } = cutTriangles(signposts, pieces, nodes, numbering, !isMesh);

  const reverse = (): Signposts =>
    new Signposts(layersOf(atlas, "input"), LIMITS, monitor).visitAll();
  const setAtCorner = cornerSetter(wedges, reverse);
  const { input, intrinsic } = placeVertices(signposts, pieces, nodes, numbering, setAtCorner);
  for (const places of [input, intrinsic]) placeAbsent(source, labelCount, places);
  const { inputTriangles: inputFaces, areas } = fillInput(layers, pieces, faces, setAtCorner);
  const colors = colorTriangles(lower.twin);
  const colorIndices = new Uint8Array(faces.count);
  for (let face = 0; face < faces.count; face++) {
    inputFaces[face] = source.polygonOf(inputFaces[face]);
    colorIndices[face] = colors[faces.triangle[face]];
  }
  return {
    vertexCount: numbering.count,
    indices: faces.indices.slice(0, 3 * faces.count),
    ...(isMesh
      ? { positions: positionsOf(source, input) }
      : { coordinates: coordinatesOf(atlas, faces, setAtCorner) }),
    inputFaces,
    intrinsicTriangles: faces.triangle.slice(0, faces.count),
    colorIndices,
    areaFractions: areas,
    input: weightsOf(input, numbering.inputValue, source.vertexCount, (t) => source.polygonOf(t)),
    intrinsic: weightsOf(intrinsic, numbering.intrinsicValue, labelCount, (t) => t),
    repairs: source.repairs,
    numberOf: numberingOf(source).labels(),
  };
}
