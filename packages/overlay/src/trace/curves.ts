import { PortalgonError } from "@portalgon/geometry";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { Signposts, Visit } from "./signposts.js";
import type { Trail } from "./trail.js";
import type { Outcome, InPlaceWalker } from "./in-place-walker.js";

/** A trail that stops short of its end by more than this part of it is no answer. */
const SHORT = 2 ** -16;

/** Lines that each belong to a half-edge of the upper triangulation. */
export interface Curves {
  /** The number of each half-edge's line, or NONE. */
  readonly numberOf: Int32Array;
  /** The half-edge of each line. */
  readonly edges: Int32Array;
  /** Whether each line is that half-edge itself. */
  readonly areEdges: boolean;
  /** Traces a line, given a walker at the tail of its half-edge that faces along that. */
  trace(curve: number, from: InPlaceWalker, limit: number): Outcome;
  /** Traces it through the atlas. */
  retrace(curve: number, limit: number): Outcome;
}

/** The edges of the upper triangulation, in order and each once, but for those to be left out. */
export function edgeCurves({ tracer }: Signposts, isLeftOut: (h: number) => boolean): Curves {
  const { twin } = tracer.layers.upper;
  const numberOf = new Int32Array(twin.length).fill(NONE);
  const room = new Int32Array(twin.length);
  let count = 0;
  for (let h = 0; h < twin.length; h++) {
    if ((twin[h] === NONE || twin[h] > h) && !isLeftOut(h)) room[(numberOf[h] = count++)] = h;
  }
  const edges = room.subarray(0, count);
  const start = tracer.newWalker();
  return {
    numberOf,
    edges,
    areEdges: true,
    trace: (curve, from, limit) => tracer.traceEdge(edges[curve], from, limit),
    retrace: (curve, limit) =>
      tracer.seed(edges[curve], start, limit) === "too far"
        ? "too far"
        : tracer.traceEdge(edges[curve], start, limit),
  };
}

/**
 * Traces each curve once, in no stated order, and hands over its trail: none if it crosses more than
 * the limits allow. A trail through the atlas stands even if it ends at no vertex, or at another, as
 * it may where vertices are closer together than rounding.
 */
export function traceCurves(
  signposts: Signposts,
  curves: Curves,
  take: (curve: number, trail: Trail | undefined) => void,
): void {
  const { trail, walker, layers } = signposts.tracer;
  const budget = signposts.budget();
  const isDone = new Uint8Array(curves.edges.length);
  const finish = (curve: number, outcome: Outcome): void => {
    if (outcome === "lost" && !(trail.goneBefore(trail.count) > 1 - SHORT)) {
      throw new PortalgonError("precision", "rounding has led a traced edge off the surface");
    }
    isDone[curve] = 1;
    budget.spend(walker.crossings);
    take(curve, outcome === "too far" ? undefined : trail);
  };
  const { edges, areEdges } = curves;
  for (let curve = 0; areEdges && curve < edges.length; curve++) {
    const h = layers.common[edges[curve]];
    if (h === NONE) continue;
    trail.setAlong(h);
    isDone[curve] = 1;
    budget.spend(0);
    take(curve, trail);
  }
  const visit: Visit = (h, from) => {
    const curve = curves.numberOf[h];
    if (curve === NONE) return;
    const outcome = curves.trace(curve, from, budget.limit);
    if (outcome !== "lost") finish(curve, outcome);
    return areEdges ? outcome : undefined;
  };
  signposts.visitAll(visit, areEdges ? "uncommon" : "all");
  for (let curve = isDone.indexOf(0); curve >= 0; curve = isDone.indexOf(0, curve)) {
    finish(curve, curves.retrace(curve, budget.limit));
  }
}
