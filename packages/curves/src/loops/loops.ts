import { type Mapped, Search, type TautLeg } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { watching } from "@portalgon/geometry/internal";
import { cornerPoint, type Piece } from "@portalgon/intrinsic/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { firstCorner, next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { curveOf } from "../curve.js";
import { type TautCurve, tautCurveOf } from "../shorten/shorten.js";
import { type Chain, tighten } from "../shorten/tighten.js";
import { mappedOf } from "../surface.js";
import type { CurveOptions, SurfaceCurve } from "../types.js";
import { cutGraphOf } from "./cut-graph.js";
import { lengthOfChain, systoleOf } from "./systole.js";

/** One closed curve of the boundary, with the surface on its left. */
export interface BoundaryLoop extends SurfaceCurve {
  /** In order, from its start. */
  readonly vertices: readonly number[];
}

export interface LoopsOptions extends CurveOptions {
  /** Whether to find the systole, which costs far more than the rest. Default true. */
  readonly systole?: boolean;
}

export interface Loops {
  /**
   * The shortest loop that does not contract, in any component; `null` if all do. It may go round
   * a hole, or part the surface in two. Absent if it was not asked for.
   */
  readonly systole?: TautCurve | null;
  /** Closed geodesics that are a basis of homology, shortest first. It need not be the shortest basis. */
  readonly loops: readonly TautCurve[];
  readonly boundaries: readonly BoundaryLoop[];
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}

/** The search in which fans that only touch at a vertex are apart, as they are for the genus. */
function manifoldSearch({ search, source, atlas }: Mapped): Search {
  const { chart, frames } = search;
  const { joins, vertices } = frames;
  for (const h of joins.seams.keys()) {
    const edge = `the edge from vertex ${chart.label[h]} to vertex ${chart.label[next(h)]}`;
    const cause = `${edge} is non-manifold or non-orientable; loops need an oriented surface, such as meshToPortalgon gives`;
    throw new PortalgonError("unsupported", cause);
  }
  if (joins.nextFan.every((w, v) => w === v)) return search;
  const surface = { ...atlas.solution.surface, label: vertices.at };
  return new Search({ ...source, vertexCount: vertices.count }, surface, chart);
}

function boundariesOf(surface: Mapped, options: CurveOptions): BoundaryLoop[] {
  const { chart } = surface.search;
  const { twin, label } = chart;
  const isDone = new Uint8Array(twin.length);
  const boundaries: BoundaryLoop[] = [];
  for (let first = 0; first < twin.length; first++) {
    if (twin[first] !== NONE || isDone[first]) continue;
    const sides: number[] = [];
    for (let h = first; !isDone[h]; h = firstCorner(twin, next(h)))
      isDone[(sides[sides.length] = h)] = 1;
    const lowest = sides.reduce((i, h, j) => (label[h] < label[sides[i]] ? j : i), 0);
    const ordered = [...sides.slice(lowest), ...sides.slice(0, lowest)];
    const legs = ordered.map((h): Piece[] => {
      const [from, to] = [h, next(h)].map((corner) => cornerPoint(chart, corner).point);
      return [{ triangle: triangleOf(h), from, to }];
    });
    const curve = curveOf(
      surface,
      { legs, closed: true, start: cornerPoint(chart, ordered[0]) },
      options,
    );
    boundaries.push(Object.assign(curve, { vertices: ordered.map((h) => label[h]) }));
  }
  return boundaries.sort((a, b) => a.vertices[0] - b.vertices[0]);
}

/**
 * The exact systole with its loop, a taut basis of homology, and the loops of the boundary.
 *
 * A few wide searches rule out most of the surface. Each saddle vertex that is left needs a search
 * of its own, and the loops that are found confine the later ones to thin bands. That is quickest
 * where one neck is the narrowest. It can be quadratic in the faces where two families of loops
 * cross and both nearly tie, or where the triangles are too thin for doubles. As for the genus,
 * sheets that only touch at a vertex count as apart.
 *
 * @example
 * import { flatTorus, loops } from "portalgon";
 *
 * const found = loops(flatTorus());
 * console.log(found.systole?.length.toFixed(3), found.loops.length); // 1.000 2
 */
export function loops(input: AnySurface, options: LoopsOptions = {}): Loops {
  const surface = mappedOf(input, options);
  const search = manifoldSearch(surface);
  const curve = (chain: Chain<TautLeg>): TautCurve => tautCurveOf(surface, [chain], true, options);
  return watching(options, "loops", () => {
    const graph = cutGraphOf(search.frames);
    const basis = graph.rings
      .map((crossings) => {
        const corner = crossings[0][0];
        const start = cornerPoint(search.chart, corner);
        const legs = [{ start: corner, crossings, end: corner }];
        const chain = tighten(search, { legs, closed: true, start, end: start });
        return { chain, length: lengthOfChain(search, chain) };
      })
      .sort((a, b) => a.length - b.length)
      .map(({ chain }) => chain);
    const shortest = (): TautCurve | null =>
      basis.length > 0 ? curve(systoleOf(search, graph, basis[0], options)) : null;
    return {
      ...(options.systole !== false && { systole: shortest() }),
      loops: basis.map(curve),
      boundaries: boundariesOf(surface, options),
      repairs: surface.source.repairs,
    };
  });
}
