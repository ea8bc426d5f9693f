import type { VoronoiGraph } from "@portalgon/delaunay/internal";
import { type TangentVector, walk } from "@portalgon/intrinsic/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { alongEdge } from "./beside.js";
import type { Curves } from "./curves.js";
import type { Layers } from "./layers.js";
import type { Signposts } from "./signposts.js";
import { Trail } from "./trail.js";
import type { Outcome } from "./in-place-walker.js";

// In the plane where a Delaunay edge runs from (0, 0) to (1, 0), its Voronoi edge runs up the line
// x = 1/2. It is traced outwards from where it is nearest to its two sites: from further away, sites
// that are very close together could not be told apart.

/** The point (1/2, y) for a half-edge, with the vector (0, 1). The way there lies in an empty disc. */
function onBisector(
  layers: Layers,
  h: number,
  y: number,
  limit: number,
): TangentVector | undefined {
  const { plane, twin } = layers.upperChart;
  const sign = y < 0 && twin[h] !== NONE ? -1 : 1;
  const start = alongEdge(layers, sign < 0 ? twin[h] : h, 0.5, 1);
  const vector = plane.times(start.vector, 0, sign * y);
  const { end, crossings, stoppedBy } = walk(layers.upperChart, { ...start, vector }, limit);
  if (stoppedBy !== "length") return undefined;
  return {
    ...end,
    vector: crossings === 0 ? plane.times(start.vector, 0, sign) : plane.times(end.vector, 1 / y),
  };
}

/** The edges of the Voronoi diagram of the upper triangulation, which must be Delaunay. */
export function voronoiCurves({ tracer }: Signposts, graph: VoronoiGraph): Curves {
  const { layers, walker, trail } = tracer;
  const { side, from, to, length } = graph;
  const units = graph.planes.centres.lengths;
  const numberOf = new Int32Array(layers.upper.twin.length).fill(NONE);
  side.forEach((h, e) => (numberOf[h] = e));
  const [middle, start] = [tracer.newWalker(), tracer.newWalker()];
  const onward = new Trail();

  /** Traces so far down and up from `middle`, whose line is the vector (x, y), with x ≤ 0. */
  const bothWays = (x: number, y: number, down: number, up: number, limit: number): Outcome => {
    let outcome: Outcome = "arrived";
    let crossings = (trail.count = onward.count = 0);
    for (let sign = -1; sign <= 1 && outcome !== "too far"; sign += 2) {
      const reach = sign < 0 ? down : up;
      if (reach === 0) continue;
      start.copy(middle);
      start.line.turn(x, y, 0, sign * reach);
      start.face(sign < 0);
      const own = tracer.traceLine(start, limit - crossings, sign < 0 ? trail : onward);
      if (own !== "arrived") outcome = own;
      crossings += walker.crossings;
    }
    walker.crossings = crossings;
    trail.reverse();
    trail.extend(onward, up / (down + up));
    return outcome;
  };

  return {
    numberOf,
    edges: side,
    areEdges: false,
    trace(e, atSite, limit) {
      const unit = units[side[e]];
      const y = Math.min(to[e], Math.max(from[e], 0)) / unit;
      // The way from the site lies in the site's own cell.
      start.copy(atSite);
      start.line.turn(1, 0, 0.5, y);
      start.face(y > 0);
      if (tracer.traceLine(start, limit) !== "arrived") return "lost";
      middle.copy(walker);
      middle.reverse();
      const down = from[e] >= 0 ? 0 : to[e] <= 0 ? length[e] : -from[e];
      const up = to[e] <= 0 ? 0 : from[e] >= 0 ? length[e] : to[e];
      return bothWays(-0.5, -y, down / unit, up / unit, limit);
    },
    retrace(e, limit) {
      const unit = units[side[e]];
      const isAcross = from[e] < 0 && to[e] > 0;
      const y = isAcross ? 0 : from[e] / 2 + to[e] / 2;
      const tangent = onBisector(layers, side[e], y / unit, limit);
      if (!tangent) return "too far";
      tracer.carry(tangent, middle);
      const [down, up] = isAcross ? [-from[e], to[e]] : [length[e] / 2, length[e] / 2];
      if (bothWays(0, 1, down / unit, up / unit, limit) === "too far") return "too far";
      // The boundary ends an edge, also where rounding has made that a little too long.
      if (trail.count === 0) trail.add(middle.line.triangle, middle.point, middle.point, 1);
      trail.gone[trail.count - 1] = 1;
      return "arrived";
    },
  };
}
