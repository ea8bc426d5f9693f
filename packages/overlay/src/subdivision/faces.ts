import { PortalgonError } from "@portalgon/geometry";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { withRoom } from "../growing.js";
import type { Graph } from "./graph.js";

/** The triangles of the subdivision, as they are cut from the graph of each intrinsic triangle. */
export class Faces {
  count = 0;
  indices: Uint32Array;
  triangle: Int32Array;
  /** An input half-edge of the input triangle that the face lies in; NONE if no side of it says. */
  inputEdge: Int32Array;
  /** The part of that half-edge before the middle of that side. */
  inputPart: Float32Array;
  /** The part of its intrinsic triangle that the face covers. */
  share: Float64Array;
  /**
   * By corner, if wanted: the input half-edge that it lies on, and how far along. Where no side of
   * the face says, they are NONE and which corner of the intrinsic triangle it is.
   */
  cornerEdge: Int32Array;
  cornerPart: Float64Array;
  /** The darts round one face of the graph. */
  private outline = new Int32Array(16);

  constructor(
    room: number,
    private readonly withCorners: boolean,
  ) {
    this.indices = new Uint32Array(3 * room);
    [this.triangle, this.inputEdge] = [new Int32Array(room), new Int32Array(room)];
    this.inputPart = new Float32Array(room);
    this.share = new Float64Array(room);
    this.cornerEdge = new Int32Array(withCorners ? 3 * room : 0);
    this.cornerPart = new Float64Array(this.cornerEdge.length);
  }

  /** Adds a face, all but its corners, and returns its number. */
  add(triangle: number, inputEdge: number, inputPart: number, share: number): number {
    const face = this.count++;
    this.triangle[face] = triangle;
    this.inputEdge[face] = inputEdge;
    this.inputPart[face] = inputPart;
    this.share[face] = share;
    return face;
  }

  /** Adds the faces of a graph that is linked. */
  addAll(graph: Graph, triangle: number): void {
    const { count } = this;
    if (this.tryAll(graph, triangle)) return;
    this.count = count;
    graph.uncross();
    graph.link();
    if (this.tryAll(graph, triangle)) return;
    const cause = "rounding has left the input's edges over it in no consistent order";
    throw new PortalgonError("precision", cause, `intrinsic triangle ${triangle}`);
  }

  /** False if the graph is not plane. */
  private tryAll(graph: Graph, triangle: number): boolean {
    const { following, dartCount } = graph;
    const outline = (this.outline = withRoom(this.outline, dartCount));
    let faces = 0;
    for (let first = 0; first < dartCount; first++) {
      if (following[first] === NONE) continue;
      let size = 0;
      let dart = first;
      while (following[dart] !== NONE) {
        outline[size++] = dart;
        dart = following[dart];
        following[outline[size - 1]] = NONE;
      }
      if (dart !== first) return false;
      this.addFan(graph, triangle, size);
      faces++;
    }
    // Euler's formula.
    return faces === graph.chordCount + 1 - (graph.pointCount - graph.rim);
  }

  /** The longest dart of the outline that runs along an input half-edge, or NONE. */
  private longestAlongInput(graph: Graph, size: number): number {
    const { inputEdge, tail, head } = graph;
    let best = NONE;
    let longest = -1;
    for (let i = 0; i < size; i++) {
      const dart = this.outline[i];
      if (inputEdge[dart] === NONE) continue;
      const length = graph.span(tail[dart], head[dart]);
      if (length <= longest) continue;
      best = dart;
      longest = length;
    }
    return best;
  }

  /** A face is where two triangles overlap, so it is convex, and a fan cuts it. */
  private addFan(graph: Graph, triangle: number, size: number): void {
    const { outline } = this;
    const { tail, vertex, x, y } = graph;
    const dart = this.longestAlongInput(graph, size);
    const inputEdge = dart === NONE ? NONE : graph.inputEdge[dart];
    const inputPart = dart === NONE ? 0 : (graph.from[dart] + graph.to[dart]) / 2;
    const a = tail[outline[0]];
    for (let i = 2; i < size; i++) {
      const b = tail[outline[i - 1]];
      const c = tail[outline[i]];
      const share = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
      const face = this.add(triangle, inputEdge, inputPart, Math.max(0, share));
      this.indices[3 * face] = vertex[a];
      this.indices[3 * face + 1] = vertex[b];
      this.indices[3 * face + 2] = vertex[c];
      if (!this.withCorners) continue;
      this.setCorner(graph, 3 * face, outline[size - 1], outline[0]);
      this.setCorner(graph, 3 * face + 1, outline[i - 2], outline[i - 1]);
      this.setCorner(graph, 3 * face + 2, outline[i - 1], outline[i]);
    }
  }

  private setCorner(graph: Graph, corner: number, arriving: number, leaving: number): void {
    const { inputEdge, from, to, tail, x, y } = graph;
    const { cornerEdge, cornerPart } = this;
    if ((cornerEdge[corner] = inputEdge[leaving]) !== NONE) cornerPart[corner] = from[leaving];
    else if ((cornerEdge[corner] = inputEdge[arriving]) !== NONE) cornerPart[corner] = to[arriving];
    else cornerPart[corner] = x[tail[leaving]] > 0.5 ? 1 : y[tail[leaving]] > 0.5 ? 2 : 0;
  }
}
