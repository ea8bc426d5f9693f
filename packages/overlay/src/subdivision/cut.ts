import { checkpoint, Groups } from "@portalgon/geometry/internal";
import { NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Signposts } from "../trace/signposts.js";
import { thickness } from "./areas.js";
import { Faces } from "./faces.js";
import { Graph } from "./graph.js";
import type { Nodes } from "./nodes.js";
import type { Numbering } from "./numbering.js";
import type { Pieces } from "./pieces.js";
import { type IsThicker, Stretches } from "./stretches.js";

/**
 * By intrinsic corner: the nearest input half-edge that leaves its vertex within it or clockwise of
 * it, and the part of that half-edge before the vertex. NONE at a vertex inside an input triangle.
 */
export interface Wedges {
  readonly inputEdge: Int32Array;
  readonly inputPart: Float64Array;
}

/** Hands each wedge on to the corners after it that have none. */
function spread({ inputEdge, inputPart }: Wedges, twin: Int32Array): void {
  for (let h = 0; h < twin.length; h++) {
    if (inputEdge[h] === NONE) continue;
    for (let g = twin[prev(h)]; g !== NONE && inputEdge[g] === NONE; g = twin[prev(g)]) {
      inputEdge[g] = inputEdge[h];
      inputPart[g] = inputPart[h];
    }
  }
}

/** Cuts each intrinsic triangle along the pieces that lie in it. */
export function cutTriangles(
  signposts: Signposts,
  pieces: Pieces,
  nodes: Nodes,
  numbering: Numbering,
  withCorners: boolean,
): { faces: Faces; wedges: Wedges } {
  const { layers, vertices: inputVertices, monitor } = signposts.tracer;
  const { upper, lower } = layers;
  const count = lower.twin.length / 3;
  const isThicker: IsThicker = (h, other) =>
    h !== NONE &&
    (other === NONE || thickness(upper, triangleOf(h)) > thickness(upper, triangleOf(other)));
  const stretches = new Stretches(layers, pieces, nodes, isThicker);
  const chords = new Groups(stretches.chordOf, count);
  const graph = new Graph(isThicker);
  const inside = inputVertices.corner.reduce((n, h) => n + +!signposts.tracer.isShared(h), 0);
  const faces = new Faces(count + 2 * (nodes.count + inside), withCorners);
  const wedges = { inputEdge: new Int32Array(3 * count), inputPart: new Float64Array(3 * count) };
  const pointOfVertex = new Int32Array(inside > 0 ? inputVertices.count : 0).fill(NONE);

  const addSide = (h: number, side: number): void => {
    const first = stretches.first[h];
    for (let rank = 0; rank <= nodes.size[h]; rank++) {
      const part = nodes.partOf(h, rank);
      const point = graph.addPoint(
        rank === 0
          ? numbering.ofVertex[numbering.vertices.at[h]]
          : numbering.ofNode[nodes.at(h, rank)],
        side === 0 ? part : side === 1 ? 1 - part : 0,
        side === 0 ? 0 : side === 1 ? part : 1 - part,
      );
      const i = first + rank;
      const following = point + 1 === graph.rim ? 0 : point + 1;
      graph.addDart(point, following, stretches.inputEdge[i], stretches.from[i], stretches.to[i]);
    }
  };
  const pointOf = (end: number, base: number): number => {
    const h = pieces.side[end];
    if (h !== NONE) return (stretches.first[h] - base + nodes.rank[end]) % graph.rim;
    const corner = pieces.cornerAt(end);
    const v = inputVertices.at[corner];
    const { weights } = signposts;
    if (pointOfVertex[v] === NONE) {
      pointOfVertex[v] = graph.addPoint(
        upper.label[corner],
        weights[3 * v + 1],
        weights[3 * v + 2],
      );
    }
    return pointOfVertex[v];
  };

  /** Most triangles of a mesh are the input's own, and need no graph. False if t is not one. */
  const addUncut = (t: number, base: number): boolean => {
    const own = stretches.inputEdge[base];
    const { at } = numbering.vertices;
    for (let k = 0; k < 3; k++) {
      const h = stretches.inputEdge[base + k];
      if (h === NONE || triangleOf(h) !== triangleOf(own)) return false;
      wedges.inputEdge[3 * t + k] = h;
      wedges.inputPart[3 * t + k] = stretches.from[base + k];
    }
    const face = faces.add(t, own, (stretches.from[base] + stretches.to[base]) / 2, 1);
    for (let k = 0; k < 3; k++) faces.indices[3 * face + k] = numbering.ofVertex[at[3 * t + k]];
    return true;
  };

  for (let t = 0; t < count; t++) {
    if ((t & 0x3fff) === 0) checkpoint(monitor, "faces", t, count);
    const base = stretches.first[3 * t];
    const rim = stretches.first[3 * t + 3] - base;
    const chordCount = chords.start[t + 1] - chords.start[t];
    if (rim === 3 && chordCount === 0 && !withCorners && addUncut(t, base)) continue;
    graph.reset(rim, chordCount);
    for (let side = 0; side < 3; side++) addSide(3 * t + side, side);
    for (let i = chords.start[t]; i < chords.start[t + 1]; i++) {
      const end = 2 * chords.members[i];
      const p = pointOf(end, base);
      const q = pointOf(end + 1, base);
      const { inputEdge, inputPart } = pieces;
      graph.addDart(p, q, inputEdge[end], inputPart[end], 1 - inputPart[end + 1]);
      graph.addDart(q, p, inputEdge[end + 1], inputPart[end + 1], 1 - inputPart[end]);
    }
    graph.link();
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      const dart = graph.last[stretches.first[h] - base];
      wedges.inputEdge[h] = graph.inputEdge[dart];
      wedges.inputPart[h] = graph.from[dart];
    }
    faces.addAll(graph, t);
  }
  spread(wedges, lower.twin);
  return { faces, wedges };
}
