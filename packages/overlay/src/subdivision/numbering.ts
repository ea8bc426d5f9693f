import { next, NONE, type Vertices } from "@portalgon/surface/internal/triangulation";
import type { Signposts } from "../trace/signposts.js";
import { cornerOf } from "../trace/in-place-walker.js";
import type { Nodes } from "./nodes.js";
import type { Pieces } from "./pieces.js";

/** The subdivision's vertices: those that the surface numbers keep their numbers, and the rest follow. */
export interface Numbering {
  readonly count: number;
  /** The intrinsic triangulation's vertices, and the number of each. */
  readonly vertices: Vertices;
  readonly ofVertex: Int32Array;
  readonly ofNode: Int32Array;
  /**
   * By corner of each triangulation: the vertex whose value a function takes there. That is the
   * label, but the middle of a folded side has none, and takes the value of that side's two ends.
   */
  readonly inputValue: Int32Array;
  readonly intrinsicValue: Int32Array;
}

function valuesAtFolds(
  { tracer, triangles, weights }: Signposts,
  vertices: Vertices,
  isSide: (h: number) => boolean,
): Pick<Numbering, "inputValue" | "intrinsicValue"> {
  const { upper, lower } = tracer.layers;
  if (!upper.label.includes(NONE)) return { inputValue: upper.label, intrinsicValue: lower.label };
  const ofInput = new Int32Array(tracer.vertices.count);
  const ofIntrinsic = new Int32Array(vertices.count);
  upper.label.forEach((label, h) => {
    if (label !== NONE || !isSide(h)) return;
    const v = tracer.vertices.at[h];
    const corner = 3 * triangles[v] + cornerOf(weights.subarray(3 * v, 3 * v + 3));
    ofInput[v] = ofIntrinsic[vertices.at[corner]] = upper.label[next(h)];
  });
  return {
    inputValue: upper.label.map((v, h) => (v === NONE ? ofInput[tracer.vertices.at[h]] : v)),
    intrinsicValue: lower.label.map((v, h) => (v === NONE ? ofIntrinsic[vertices.at[h]] : v)),
  };
}

/** `isSide` tells the input half-edges that are sides of polygons from their diagonals. */
export function numberVertices(
  signposts: Signposts,
  pieces: Pieces,
  nodes: Nodes,
  labelCount: number,
  isSide: (h: number) => boolean,
): Numbering {
  const { tracer } = signposts;
  const { upper, lower } = tracer.layers;
  const vertices = tracer.lowerVertices;
  let count = labelCount;
  const ofVertex = vertices.corner.map((h) => (lower.label[h] === NONE ? count++ : lower.label[h]));
  const ofNode = new Int32Array(nodes.count);
  const claims = new Int32Array(tracer.vertices.count);
  for (let node = 0; node < nodes.count; node++) {
    const corner = pieces.cornerAt(nodes.end[node]);
    // Across a sliver, a removed vertex seems to lie on two edges. It goes to the first.
    const isRemoved =
      corner !== NONE && !tracer.isShared(corner) && pieces.triangleAround(corner) === NONE;
    ofNode[node] =
      isRemoved && claims[tracer.vertices.at[corner]]++ === 0 ? upper.label[corner] : count++;
  }
  return { count, vertices, ofVertex, ofNode, ...valuesAtFolds(signposts, vertices, isSide) };
}
