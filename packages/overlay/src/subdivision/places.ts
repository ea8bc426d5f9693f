import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Signposts } from "../trace/signposts.js";
import type { Wedges } from "./cut.js";
import type { Nodes } from "./nodes.js";
import type { Numbering } from "./numbering.js";
import { type Pieces, tooLarge } from "./pieces.js";

/** Points of a triangulation, each by a triangle and three weights. NONE where none is set. */
export class Places {
  readonly triangles: Int32Array;
  readonly weights: Float64Array;

  constructor(count: number) {
    this.triangles = new Int32Array(count).fill(NONE);
    this.weights = new Float64Array(3 * count);
  }

  /** Puts a point a part of the way along a half-edge. */
  setOnEdge(point: number, h: number, part: number): void {
    const triangle = (this.triangles[point] = triangleOf(h));
    const offset = 3 * (point - triangle);
    this.weights[offset + h] = 1 - part;
    this.weights[offset + next(h)] = part;
    this.weights[offset + next(next(h))] = 0;
  }

  copy(point: number, from: Pick<Places, "triangles" | "weights">, other: number): void {
    this.triangles[point] = from.triangles[other];
    for (let k = 0; k < 3; k++) this.weights[3 * point + k] = from.weights[3 * other + k];
  }
}

/** Puts a point where the vertex at an intrinsic corner is, in the input triangle which that corner begins in. */
export type SetAtCorner = (places: Places, point: number, corner: number) => void;

/** `reverse` gives the signposts of the intrinsic triangulation, which only inserted vertices need. */
export function cornerSetter(
  { inputEdge, inputPart }: Wedges,
  reverse: () => Signposts,
): SetAtCorner {
  let signposts: Signposts | undefined;
  return (places, point, corner) => {
    if (inputEdge[corner] !== NONE) {
      return places.setOnEdge(point, inputEdge[corner], inputPart[corner]);
    }
    signposts ??= reverse();
    places.copy(point, signposts, signposts.tracer.vertices.at[corner]);
    if (places.triangles[point] === NONE) throw tooLarge();
  };
}

/** Where each vertex of the subdivision lies in both triangulations. */
export function placeVertices(
  signposts: Signposts,
  pieces: Pieces,
  nodes: Nodes,
  numbering: Numbering,
  setAtCorner: SetAtCorner,
): { input: Places; intrinsic: Places } {
  const { layers, vertices: inputVertices } = signposts.tracer;
  const { upper, lower } = layers;
  const [input, intrinsic] = [new Places(numbering.count), new Places(numbering.count)];
  for (let v = 0; v < inputVertices.count; v++) {
    const h = inputVertices.corner[v];
    if (upper.label[h] === NONE) continue;
    input.setOnEdge(upper.label[h], h, 0);
    intrinsic.copy(upper.label[h], signposts, v);
  }
  for (let node = 0; node < nodes.count; node++) {
    const point = numbering.ofNode[node];
    const end = nodes.end[node];
    const h = pieces.side[end];
    intrinsic.setOnEdge(point, Math.max(h, lower.twin[h]), nodes.part[node]);
    if (input.triangles[point] !== NONE) continue;
    const part = end & 1 ? 1 - pieces.inputPart[end] : pieces.inputPart[end];
    input.setOnEdge(point, pieces.inputEdge[end & ~1], part);
  }
  for (let v = 0; v < numbering.vertices.count; v++) {
    const point = numbering.ofVertex[v];
    const h = numbering.vertices.corner[v];
    intrinsic.setOnEdge(point, h, 0);
    if (input.triangles[point] === NONE) setAtCorner(input, point, h);
  }
  return { input, intrinsic };
}
