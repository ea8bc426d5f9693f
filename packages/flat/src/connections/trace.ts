import { cross, fromDouble, squaredLength, sub } from "@portalgon/geometry/internal";
import { chartOf, cornerPoint, walk, weightsOf } from "@portalgon/intrinsic/internal";
import {
  type BigTriangulation,
  next,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { AnySurface, WithExactNumbers } from "@portalgon/surface";
import { type CellCorners, type CellTriangle, cellTriangle } from "../cell-corners.js";
import { type ConnectionOptions, findConnections } from "./connections.js";
import type { Listed } from "./listing.js";

/** A piece of a connection, between two points given by the weights of a triangle's corners. */
interface Piece {
  readonly triangle: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export interface TracedConnections {
  readonly cells: ReturnType<CellCorners["polygons"]>;
  /** Whether the cells' directions mean something. */
  readonly upright: boolean;
  readonly count: number;
  /** The shortest. Of a connection and its reverse, one may have no segments. */
  readonly connections: { length: number; segments: (Piece & CellTriangle)[] }[];
}

const atCorner = (h: number): number[] => [0, 1, 2].map((i) => +(i === h % 3));

/** Undefined if it crosses more than `most` edges, or if its rounded vector misses its end. */
function piecesOf(s: BigTriangulation, found: Listed, most: number): Piece[] | undefined {
  const { side, twin, exponent } = s;
  const { start, end } = found;
  const vector = { x: fromDouble(found.x, exponent), y: fromDouble(found.y, exponent) };
  // No other copy of the last corner is nearer than the height of its triangle.
  const gap = squaredLength(sub(side[start], vector)) * squaredLength(side[next(end)]);
  if (twin[start] === end && 4n * gap < cross(side[end], side[next(end)]) ** 2n) {
    return [start, end].map((h) => ({
      triangle: triangleOf(h),
      from: atCorner(h),
      to: atCorner(next(h)),
    }));
  }
  const chart = chartOf(s);
  const line = walk(chart, { ...cornerPoint(chart, start), vector }, most);
  const pieces = line.pieces.map(({ triangle, from, to }) => {
    const weights = (p: Vec): number[] => weightsOf(chart.plane, chart.corners(triangle), p);
    return { triangle, from: weights(from), to: weights(to) };
  });
  // The rounded vector may lead a little past the last corner.
  const last = pieces.findLastIndex((p) => p.triangle === triangleOf(end) && p.to[end % 3] > 0.5);
  if (line.stoppedBy !== "length" || last < 0) return undefined;
  return [...pieces.slice(0, last), { ...pieces[last], to: atCorner(end) }];
}

/** For pictures: the shortest connections as segments in the cells, as many as a budget allows. */
export function traceConnections(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions>,
  budgetFor: (triangles: number) => number,
): TracedConnections {
  const [{ searchable, cells }, listing] = findConnections(input, options);
  const connections: TracedConnections["connections"] = [];
  let budget = budgetFor(searchable.surface.twin.length / 3);
  for (const connection of listing.sorted()) {
    const { start, end, length } = connection;
    const pieces = start > end ? [] : piecesOf(searchable.surface, connection, budget);
    if (!pieces || (budget -= pieces.length) < 0) {
      // Connections of one length are drawn all or none.
      while (connections.length > 0 && connections.at(-1)!.length > length * (1 - 1e-9)) {
        connections.pop();
      }
      break;
    }
    const segments = pieces.map((piece) => ({ ...piece, ...cellTriangle(cells, piece.triangle) }));
    connections.push({ length, segments });
  }
  const upright = searchable.lattice !== undefined;
  return { cells: cells.polygons(), upright, count: listing.count, connections };
}
