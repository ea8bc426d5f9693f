import { PortalgonError, type ExactOperand } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import {
  type Chart,
  cornerPoint,
  type Piece,
  type TangentVector,
  walk,
  type Walk,
  type ChartPoint,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import { next, NONE, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import { isFlatVertex } from "./search/fans.js";
import type { Joins } from "./search/joins.js";
import { unfoldingAcross } from "./search/unfold.js";
import type { Mapped } from "./searchable.js";
import type { Ray, SurfacePoint } from "./types.js";

/** The Delaunay edges that a line may cross, even if fewer sides of the input are asked for. */
const LEAST_STEPS = 100_000;
/** A line that passes a vertex within this part of its last piece was aimed at it. */
const GRAZING = 1e-11;
/** A weight below this is the drift of a line that ends on the opposite side. */
const ON_SIDE = 1e-6;

/**
 * The end of a walk that stopped at an edge, in the triangle beyond. A line has one way on across
 * a seam of two sheets, and none across a seam of more.
 */
function crossEdge(chart: Chart, joins: Joins, { end, exit }: Walk): TangentVector | undefined {
  const { plane, twin } = chart;
  if (exit === NONE) return undefined;
  const sheets = twin[exit] === NONE ? joins.sheetsBeyond(exit) : [twin[exit]];
  if (sheets.length !== 1) return undefined;
  const triangle = triangleOf(sheets[0]);
  const [here, there] = [chart.corners(end.triangle), chart.corners(triangle)];
  const across = unfoldingAcross(plane, joins, [here, exit], [there, sheets[0]]);
  const point = across(end.point);
  return { triangle, point, vector: plane.sub(across(plane.add(end.point, end.vector)), point) };
}

/** Turns round the vertex, or crosses the edge, at which a line starts, until it can move. */
function firstMove(surface: Mapped, start: TangentVector): Walk {
  const { atlas } = surface;
  let tangent = start;
  for (let steps = 0; steps < LEAST_STEPS; steps++) {
    const move = walk(atlas.input, tangent, 0, () => false);
    const beyond = move.pieces.length === 0 && crossEdge(atlas.input, surface.inputJoins, move);
    if (!beyond) return move;
    tangent = beyond;
  }
  const cause = "it leads too far round the vertex from the polygon or face that was named";
  throw new PortalgonError("limit", cause, "direction");
}

/**
 * A corner that blocks, at which a piece of a line arrives but for the rounding of the line's
 * direction. On a mesh that is given in doubles, even if slivers have put the line in BigInts.
 */
function cornerGrazed(
  chart: Chart,
  { triangle, from, to }: Piece,
  blocks: (corner: number) => boolean,
): number | undefined {
  const { plane } = chart;
  const length = plane.length(plane.sub(to, from));
  const isAt = (corner: Vec): boolean =>
    plane.ratio(plane.length(plane.sub(corner, to)), length) < GRAZING;
  const i = chart.corners(triangle).findIndex(isAt);
  return i >= 0 && blocks(3 * triangle + i) ? 3 * triangle + i : undefined;
}

/** A line: its first piece on the input, and the rest on the Delaunay triangulation. */
interface Line extends Pick<Walk, "pieces" | "end" | "stoppedBy"> {
  readonly lead: Piece;
}

/** Follows a vector of the input. If it does not move, this gives only the reason. */
export function followLine(
  surface: Mapped,
  start: TangentVector,
  limit: number,
): Line | Walk["stoppedBy"] {
  const { atlas, search } = surface;
  const { plane } = atlas.result;
  const { frames } = search;
  // The start may be a vertex, where no direction carries, so the line is carried from just after.
  const opening = firstMove(surface, start);
  const [first] = opening.pieces;
  if (!first) return opening.stoppedBy;
  const half = plane.times(plane.sub(first.to, first.from), 0.5);
  const lead = { ...first, to: plane.add(first.from, half) };
  const vector = plane.sub(opening.end.vector, half);
  let tangent = atlas.vectorToResult({ triangle: lead.triangle, point: lead.to, vector });

  const blocks = (corner: number): boolean => !isFlatVertex(frames, frames.vertices.at[corner]);
  const isRounded = surface.source.kind === "mesh" && plane.kind === "big";
  const pieces: Piece[] = [];
  for (let left = Math.max(limit, LEAST_STEPS); ;) {
    const part = walk(atlas.result, tangent, left, blocks);
    for (const piece of part.pieces) {
      pieces.push(piece);
      const corner = isRounded ? cornerGrazed(atlas.result, piece, blocks) : undefined;
      if (corner === undefined) continue;
      const end = { ...cornerPoint(atlas.result, corner), vector: tangent.vector };
      return { lead, pieces, end, stoppedBy: "vertex" };
    }
    const beyond = part.stoppedBy === "boundary" && crossEdge(atlas.result, frames.joins, part);
    if (!beyond) return { ...part, lead, pieces };
    left -= part.crossings + 1;
    if (left < 0) return { ...part, lead, pieces, stoppedBy: "crossings" };
    const whole = plane.length(tangent.vector);
    const shareOf = ({ from, to }: Piece): number =>
      plane.ratio(plane.length(plane.sub(to, from)), whole);
    const rest = part.pieces.reduce((share, piece) => share - shareOf(piece), 1);
    tangent = { ...beyond, vector: plane.times(beyond.vector, Math.max(0, rest)) };
  }
}

/** The side of the input's boundary that a place lies on, if its triangle has it. */
function boundaryEdgeAt({ source, atlas }: Mapped, place: ChartPoint): Pick<Ray, "boundaryEdge"> {
  const { plane, twin, label, corners } = atlas.input;
  const weights = weightsOf(plane, corners(place.triangle), place.point);
  const height = (h: number): number => weights[(h + 2) % 3];
  const sides = [0, 1, 2].map((i) => 3 * place.triangle + i).filter((h) => twin[h] === NONE);
  const [h] = sides.sort((a, b) => height(a) - height(b));
  if (h === undefined || height(h) > ON_SIDE) return {};
  const vertices = [label[h], label[next(h)]] as const;
  if (source.kind === "mesh") return { boundaryEdge: { vertices } };
  return { boundaryEdge: { vertices, side: [source.polygonOf(place.triangle), source.sideOf(h)] } };
}

/** A straight line. It runs on the Delaunay triangulation, so a wound input does not slow it. */
export function traceRay(
  surface: Mapped,
  from: SurfacePoint,
  direction: Iterable<ExactOperand>,
  length: number,
  limit: number,
): Ray {
  if (!(Number.isFinite(length) && length >= 0)) {
    const cause = `expected a finite number from 0 up, found ${quote(length)}`;
    throw new PortalgonError("argument", cause, "length");
  }
  const { atlas, translator } = surface;
  const { plane, exponent } = atlas.result;
  const { notation } = translator;
  const endAt = (
    end: TangentVector,
    stoppedBy: Ray["stoppedBy"],
  ): Omit<Ray, "length" | "segments"> => ({
    end: notation.describe(end),
    ...(notation.barycentric && { endBarycentric: notation.barycentric(end.triangle, end.point) }),
    endDirection: notation.direction(end.triangle, end.vector),
    ...(stoppedBy === "boundary" && boundaryEdgeAt(surface, end)),
    stoppedBy,
  });
  const origin = surface.snapshot.onInput(from, "from");
  const line = followLine(surface, translator.aim(origin, direction, length), limit);
  if (typeof line === "string") {
    // The length asked for may be too little to hold a direction.
    const size = 2 ** Math.min(1000, surface.source.extent().logLongestSide);
    const start = translator.aim(origin, direction, size);
    return { length: line === "length" ? length : 0, segments: [], ...endAt(start, line) };
  }
  const { lead, pieces, end, stoppedBy } = line;
  const lengthOf = ({ from, to }: Piece): number =>
    plane.toDouble(plane.length(plane.sub(to, from)), exponent);
  const traced = atlas.traceOnInput(pieces, limit);
  const covered = pieces.reduce((sum, piece) => sum + lengthOf(piece), lengthOf(lead));
  // An end on an edge lies in two faces. This names the one that the line arrives by.
  const last = traced.complete ? (traced.pieces.at(-1) ?? lead) : undefined;
  const carried = atlas.vectorToInput(end);
  const vector = (piece: Piece): Vec =>
    piece.triangle === carried.triangle && plane.length(carried.vector) > 0
      ? carried.vector
      : plane.sub(piece.to, piece.from);
  const arrival = last
    ? { triangle: last.triangle, point: last.to, vector: vector(last) }
    : carried;
  return {
    length: stoppedBy === "length" ? length : covered,
    segments: traced.complete ? translator.segments([lead, ...traced.pieces], true) : null,
    ...endAt(arrival, stoppedBy),
  };
}
