import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  findCells,
  findVertices,
  next,
  NONE,
  type Vertices,
} from "@portalgon/surface/internal/triangulation";
import type { Solution } from "../solve.js";
import { measureCentres } from "./centres.js";
import { CellPlanes, ON_SIDE } from "./planes.js";
import { Walls } from "./walls.js";

/**
 * The dual of a solution. Voronoi edge e lies on the perpendicular bisector of the half-edge
 * side[e], from `from[e]` to `to[e]`, measured from its midpoint into its own triangle.
 */
export interface VoronoiGraph {
  readonly planes: CellPlanes;
  /** The Voronoi vertex of each Delaunay cell, or NONE if its centre is outside the surface. */
  readonly vertexOf: Int32Array;
  readonly vertexCount: number;
  readonly side: Int32Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** The same as `to − from`, without its cancellation. */
  readonly length: Float64Array;
  /** The Delaunay vertices, and the area of the Voronoi cell of each. */
  readonly sites: Vertices;
  readonly area: Float64Array;
}

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;

function checkRange(values: Float64Array, what: string): void {
  if (values.every((value) => value > SMALLEST && value < Infinity)) return;
  throw new PortalgonError("limit", `${what} is beyond the range of doubles; scale the surface`);
}

/** The Voronoi diagram of a solution's vertices, cut off at the boundary. */
export function voronoiGraph({ surface, inner }: Solution, monitor: Monitor = {}): VoronoiGraph {
  const { twin } = surface;
  const planes = new CellPlanes(surface, findCells(surface, inner), measureCentres(surface));
  const { cells, hiding } = planes;
  const { lengths, offset, width } = planes.centres;
  const walls = new Walls(planes);
  let vertexCount = 0;
  const vertexOf = hiding.map((_, c) =>
    walls.hides(cells.sides[cells.start[c]]) ? NONE : vertexCount++,
  );
  const sites = findVertices(twin);
  const area = new Float64Array(sites.count);
  const side = new Int32Array(cells.sides.reduce((edges, h) => edges + +(twin[h] < h), 0));
  const [from, to, length] = [0, 1, 2].map(() => new Float64Array(side.length));
  const isOutside = (h: number): boolean => h !== NONE && vertexOf[cells.of[h]] === NONE;
  const hidesOutside = (h: number): boolean => isOutside(h) && hiding[cells.of[h]] === h;
  let count = 0;
  for (let i = 0; i < cells.sides.length; i++) {
    if ((i & 0x3fff) === 0x3fff) checkpoint(monitor, "Voronoi edges", i, cells.sides.length);
    const h = cells.sides[i];
    const g = twin[h];
    if ((g !== NONE && g < h) || hidesOutside(h) || hidesOutside(g)) continue;
    const isAtWall = isOutside(h) || isOutside(g);
    let size = width[h];
    from[count] = g === NONE ? 0 : -offset[g];
    to[count] = offset[h];
    if (isAtWall) [from[count], to[count], size] = walls.cut(h, sites.at);
    area[sites.at[h]] += (lengths[h] / 4) * size;
    area[sites.at[next(h)]] += (lengths[h] / 4) * size;
    const shortest = lengths[cells.sides[cells.start[cells.of[h]]]];
    if (size <= (isAtWall || g === NONE ? ON_SIDE * shortest : 0)) continue;
    length[count] = size;
    side[count++] = h;
  }
  walls.addGains(area);
  checkRange(area, "the area of a Voronoi cell");
  checkRange(length.subarray(0, count), "the length of a Voronoi edge");
  return {
    planes,
    vertexOf,
    vertexCount,
    side: side.subarray(0, count),
    from: from.subarray(0, count),
    to: to.subarray(0, count),
    length: length.subarray(0, count),
    sites,
    area,
  };
}
