import type { Monitor } from "@portalgon/geometry";
import type { AnySurface, Repair } from "@portalgon/surface";
import {
  asGiven,
  checkProvable,
  hashOf,
  loadSource,
  numbered,
} from "@portalgon/surface/internal/source";
import { movesOf, Refutation } from "./certificate.js";
import { next } from "./gluing.js";
import { type Bounds, boundsOf, sumOf, vertices } from "./measures.js";
import { Replay } from "./replay.js";

/** The total angle round a vertex, in radians. */
export interface ProvedAngle {
  /** The input's vertex; −1 at the midpoint of a folded side. */
  readonly vertex: number;
  readonly boundary: boolean;
  readonly angle: Bounds;
}

/** What a certificate proves. All bounds have a relative width of at most 10⁻⁹. */
export interface Proof {
  readonly valid: true;
  /** The input vertex at each corner. Half-edge h runs from corner h to the next of triangle ⌊h/3⌋. */
  readonly triangles: Int32Array;
  /** The half-edge glued to each half-edge; −1 on the boundary. */
  readonly halfedges: Int32Array;
  /** The two vertices of each edge. Edges are in the order of their first half-edges. */
  readonly edges: readonly (readonly [number, number])[];
  /** The length of each edge. */
  readonly lengths: readonly Bounds[];
  /** In the order of the vertices. A vertex that the repairs split has one for each part. */
  readonly coneAngles: readonly ProvedAngle[];
  /** How many edges face angles that are not shown to sum to less than π, but to at most π + 10⁻⁹. */
  readonly ties: number;
  /** The most bits that any check took: 53 for doubles, otherwise those after the point. */
  readonly precision: number;
  /** What was mended in a mesh. The proof is about the mended surface. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
}

/** A certificate that proves nothing about the surface. */
export interface NoProof {
  readonly valid: false;
  /** Such as "move 12", "half-edge 7" or "version". */
  readonly place: string;
  /** The place and the cause, for a person. */
  readonly reason: string;
  readonly repairs: readonly Repair[];
}

function proofOf(replay: Replay): Omit<Proof, "repairs" | "numberOf"> {
  const { twin, label, ties, precision } = replay;
  const firsts = [...twin.keys()].filter((h) => twin[h] < 0 || h < twin[h]);
  const coneAngles = Array.from(vertices(twin), (corners) => ({
    vertex: label[corners[0]],
    boundary: twin[corners[0]] < 0,
    angle: boundsOf(sumOf(corners.map((h) => replay.angles.get(h)))),
  }));
  return {
    valid: true,
    triangles: label,
    halfedges: twin,
    edges: firsts.map((h) => [label[h], label[next(h)]]),
    lengths: firsts.map((h) => boundsOf(replay.lengths.get(h))),
    coneAngles: coneAngles.sort((a, b) => a.vertex - b.vertex),
    ties,
    precision,
  };
}

/**
 * Checks a certificate, or its JSON text, in interval arithmetic. If it is valid, its moves keep the
 * surface and end where every inner edge is Delaunay or a tie. Only a bad surface throws, such as
 * a portalgon whose glued sides are not exactly equal.
 *
 * Every check is tried in doubles with outward bounds. Those left in doubt are tried again with 128
 * bits, then twice as many each time, on only the moves that they depend on. Past 4,096 + 32·log₂ r
 * bits for aspect ratio r, and 8 more for each of up to 2,048 triangles, the answer is no, and says
 * that the place is degenerate or undecided.
 *
 * @example
 * import { certify, verify } from "portalgon";
 *
 * const kite = { positions: [0, 0, 0, 4, -1, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const certificate = certify(kite);
 * console.log(verify(kite, certificate).valid); // true
 * console.log(verify(kite, { ...certificate, moves: [] }).valid); // false
 */
export function verify(
  input: AnySurface,
  certificate: unknown,
  options: Monitor = {},
): Proof | NoProof {
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  const source = loadSource(asGiven(input), monitor);
  checkProvable(source, monitor);
  const { repairs } = source;
  try {
    const replay = new Replay(source, movesOf(certificate, hashOf(source)), monitor);
    return numbered(source, { ...proofOf(replay), repairs });
  } catch (error) {
    if (!(error instanceof Refutation)) throw error;
    return { valid: false, place: error.place, reason: error.message, repairs };
  }
}
