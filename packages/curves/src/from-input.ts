import type { Segment, SurfacePoint } from "@portalgon/geodesics";
import { connect, legsOfConnection, type Mapped } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { Groups } from "@portalgon/geometry/internal";
import {
  type ChartPoint,
  labelOf,
  type Piece,
  type TangentVector,
  walk,
} from "@portalgon/intrinsic/internal";
import type { Source } from "@portalgon/surface/internal/source";
import { next, prev, triangleOf } from "@portalgon/surface/internal/triangulation";

// Straight lines of the input, carried to the Delaunay triangulation.

/** A side of a wound input may cross Delaunay edges without number. */
const MOST_CROSSINGS = 1_000_000;
/** The part of a segment's size by which the rounding of its coordinates may move it off its face. */
const OFF_FACE = 1e-5;
/** A path that exceeds its chord by less than this part is straight. */
const STRAIGHT = 1e-12;

const cornersByLabel = new WeakMap<Source, Groups>();

/** The line that reaches by a vector both ways from a point. Its ends may be vertices, which carry no direction. */
export function bothWays(
  { atlas }: Pick<Mapped, "atlas">,
  middle: TangentVector,
  name: string,
): Piece[] {
  const { result } = atlas;
  const start = atlas.vectorToResult(middle);
  const [back, on] = [result.plane.neg(start.vector), start.vector].map((vector) => {
    const { pieces, stoppedBy } = walk(result, { ...start, vector }, MOST_CROSSINGS);
    if (stoppedBy === "length") return pieces;
    throw new PortalgonError("limit", `it crosses over ${MOST_CROSSINGS} Delaunay edges`, name);
  });
  const pieces = back.reverse().map(({ triangle, from, to }) => ({ triangle, from: to, to: from }));
  if (pieces.length > 0 && on[0]?.from === start.point && back.at(-1)!.from === start.point) {
    pieces[pieces.length - 1].to = on.shift()!.to;
  }
  return pieces.concat(on);
}

/** The straight line in space between two vertices of a mesh, if it lies on the mesh. */
function chordPieces(surface: Mapped, ends: readonly number[], name: string): Piece[] | undefined {
  const { search, translator } = surface;
  const [a, b] = ends.map((vertex) => surface.placeOf({ vertex }, name));
  const [p, q] = ends.map((vertex) => {
    const { triangle, point } = translator.locate({ vertex }, name);
    return translator.notation.coordinates(triangle, point);
  });
  const radius = (1 + STRAIGHT) * Math.hypot(...p.map((x, k) => x - q[k]));
  const connection = connect(search, [a], b, { keeps: "trail" }, {});
  if (!connection || connection.distance > radius) return undefined;
  return legsOfConnection(search, connection).flatMap(({ pieces }) => pieces);
}

/** The edge of the input from one vertex to another. */
export function edgePieces(surface: Mapped, from: number, to: number, name: string): Piece[] {
  const { source, atlas } = surface;
  const { label, twin } = source;
  const [a, b] = [from, to].map((vertex) => labelOf(source, vertex, name));
  if (a === b && source.kind === "mesh") return [];
  if (!cornersByLabel.has(source))
    cornersByLabel.set(source, new Groups(label, source.vertexCount));
  // A boundary edge has a half-edge one way only.
  const edges = cornersByLabel
    .get(source)!
    .of(a)
    .flatMap((h) => [
      ...(label[next(h)] === b ? [[h, next(h)]] : []),
      ...(label[prev(h)] === b && twin[prev(h)] < 0 ? [[h, prev(h)]] : []),
    ]);
  // Mending a face of no area takes its longest edge away.
  const isMended = edges.length === 0 && source.kind === "mesh" && source.repairs.length > 0;
  const chord = isMended && chordPieces(surface, [from, to], name);
  if (chord) return chord;
  if (edges.length === 0 || (edges.length > 1 && source.kind === "portalgon")) {
    const count = edges.length === 0 ? "no edge joins" : "several edges join";
    throw new PortalgonError("argument", `${count} vertex ${from} to vertex ${to}`, name);
  }
  const { plane, corners } = atlas.input;
  const triangle = triangleOf(edges[0][0]);
  const [tail, head] = edges[0].map((corner) => corners(triangle)[corner % 3]);
  const vector = plane.times(plane.sub(head, tail), 0.5);
  return bothWays(surface, { triangle, point: plane.add(tail, vector), vector }, name);
}

function pointOf(polygon: number, at: readonly number[]): SurfacePoint {
  return at.length === 2 ? { polygon, x: at[0], y: at[1] } : { face: polygon, position: at };
}

/** Where a segment starts. */
export function segmentStart(surface: Mapped, segment: Segment, name: string): ChartPoint {
  return surface.placeOf(pointOf(segment.polygon, segment.from), name);
}

/** A segment as a result gave it, perhaps by way of a file. */
export function segmentPieces(surface: Mapped, segment: Segment, name: string): Piece[] {
  if (!Array.isArray(segment?.from) || !Array.isArray(segment.to)) {
    throw new PortalgonError("argument", "expected { polygon, from, to }", name);
  }
  const { polygon, from, to } = segment;
  const way = from.map((x, i) => to[i] - x);
  const length = Math.hypot(...way);
  const middle = pointOf(
    polygon,
    from.map((x, i) => x + way[i] / 2),
  );
  for (const end of from.length === 3 ? [from, to] : []) {
    const { snapDistance = 0 } = surface.translator.locate(pointOf(polygon, end), name);
    if (snapDistance <= OFF_FACE * (length + Math.hypot(...end))) continue;
    throw new PortalgonError("point", `it lies ${snapDistance} from face ${polygon}`, name);
  }
  if (length === 0) return [];
  return bothWays(surface, surface.translator.aim(middle, way, length / 2), name);
}
