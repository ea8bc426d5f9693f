import { PortalgonError } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import { dot3, unit3, type Vector3 } from "@portalgon/surface/internal/mesh";
import type { MeshSource } from "@portalgon/surface/internal/source";
import {
  DOUBLES,
  next,
  NONE,
  prev,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import { finiteNumbers, indexOf, weightList } from "../arguments.js";
import { type Chart, type ChartPoint, cornerPoint, laidTriangle } from "../chart.js";
import { type Corners, nearest, pointAt, reframe, sideVector, weightsOf } from "../triangle.js";
import { BoxTree } from "./boxes.js";
import { Faces, minus, pointOf } from "./faces.js";
import { type PlainMeshPoint, plainMeshPoint } from "./mesh-point.js";
import type { Notation, Snapped } from "./notation.js";

const AXES = [0, 1, 2];
/** How far a direction is followed to see which triangle it enters, as a fraction of a side. */
const NUDGE = 1e-9;
/** Directions at a smaller angle than this are the same but for rounding. */
const PARALLEL = 1e-14;

/** A position as an offset from a vertex, which keeps its digits on a mesh far from the origin. */
interface Target {
  readonly anchor: Vector3;
  readonly offset: Vector3;
}

/** A triangle in its own plane, with the origin at its corner `origin`, the nearest to a target. */
interface Flattened {
  readonly corners: Corners;
  readonly origin: number;
  /** The part of a vector of space that lies in that plane. */
  project(v: Vector3): Vec<number>;
  /** The point of the triangle nearest to the target, and how far from it that is in space. */
  readonly point: Vec<number>;
  readonly gap: number;
}

function weighted(weights: readonly number[], points: readonly Vector3[]): Vector3 {
  return AXES.map((k) => weights.reduce((sum, w, i) => sum + w * points[i][k], 0)) as Vector3;
}

function targetAt(weights: readonly number[], points: readonly Vector3[]): Target {
  const anchor = points[weights.reduce((top, w, i) => (w > weights[top] ? i : top), 0)];
  const offsets = points.map((p) => minus(p, anchor));
  return { anchor, offset: weighted(weights, offsets) };
}

/** The unit vector along the part of v that is square to the unit vector x. */
function squareTo(x: Vector3, v: Vector3): Vector3 {
  const rest = (w: Vector3): Vector3 => unit3(weighted([1, -dot3(w, x)], [w, x]));
  // In a sliver, once leaves a part along x that is large beside the sliver's width.
  return rest(rest(v));
}

/** Points of a mesh. */
export function meshNotation(source: MeshSource, chart: Chart): Notation {
  const { positions, label, twin } = source;
  const { plane } = chart;
  const factor = scale(1, -Math.ceil(source.extent().logLongestSide));
  const faces = new Faces(source, factor);
  let boxes: BoxTree | undefined;
  const cornersOf = (t: number): Vector3[] => AXES.map((i) => pointOf(positions, label[3 * t + i]));
  const weightsAt = (t: number, point: Vec): number[] => weightsOf(plane, chart.corners(t), point);
  const coordinates = (t: number, point: Vec): number[] =>
    weighted(weightsAt(t, point), cornersOf(t));

  const flatten = (t: number, { anchor, offset }: Target): Flattened => {
    const inSpace = cornersOf(t);
    const ways = inSpace.map((p) => weighted([factor, factor], [minus(anchor, p), offset]));
    const reach = ways.map((way) => dot3(way, way));
    const origin = Math.max(0, reach.indexOf(Math.min(...reach)));
    const spokes = inSpace.map((p) => minus(p, inSpace[origin], factor));
    const x = unit3(spokes[next(origin)]);
    const y = squareTo(x, spokes[prev(origin)]);
    const project = (v: Vector3): Vec<number> => ({ x: dot3(v, x), y: dot3(v, y) });
    const corners = spokes.map(project) as unknown as Corners;
    const point = nearest(DOUBLES, [{ corners }], project(ways[origin])).point as Vec<number>;
    const gap = Math.hypot(...weighted([1, -point.x, -point.y], [ways[origin], x, y])) / factor;
    return { corners, origin, project, point, gap };
  };

  /** A vector of a flattened triangle, in the chart. */
  const inChart = (t: number, { corners }: Flattened, vector: Vec): Vec =>
    reframe({ plane: DOUBLES, corners }, laidTriangle(chart, t), { point: vector, vector }).vector;

  /** The nearest of some triangles to a target, or of all if there are none. */
  const nearestTriangle = (target: Target, among: readonly number[], name: string): number => {
    const gapOf = (t: number): number => flatten(t, target).gap;
    const gaps = among.map(gapOf);
    const position = weighted([1, 1], [target.anchor, target.offset]);
    const best =
      among.length > 0
        ? among[gaps.reduce((least, gap, i) => (gap < gaps[least] ? i : least), 0)]
        : (boxes ??= new BoxTree(source)).nearest(position, gapOf);
    if (best !== NONE && gapOf(best) < Infinity) return best;
    throw new PortalgonError("point", "the position is too far from the mesh", name);
  };

  /** Measured from the nearest corner, so that a point of a sliver keeps its digits. */
  const placeIn = (triangle: number, target: Target): ChartPoint => {
    const flat = flatten(triangle, target);
    const laid = laidTriangle(chart, triangle);
    const point = plane.add(laid.corners[flat.origin], inChart(triangle, flat, flat.point));
    // Rounding has moved a point of a side off it, which the chart might take seriously.
    const weights = weightsOf(DOUBLES, flat.corners, flat.point);
    const side = AXES.find((i) => weights[prev(i)] === 0);
    if (side === undefined) return { triangle, point: nearest(plane, [laid], point).point };
    const [tail, way] = [laid.corners[side], sideVector(plane, laid.corners, side)];
    const from = next(side) === flat.origin ? laid.corners[flat.origin] : tail;
    const shadow = plane.dot(way, plane.sub(point, from));
    return { triangle, point: plane.add(from, plane.scaled(way, shadow, plane.dot(way, way))) };
  };

  /** A face of no area has no triangles, but its points lie on its neighbours. */
  const trianglesNamed = (point: PlainMeshPoint, name: string): number[] => {
    const { face } = point;
    if (face === undefined && !("barycentric" in point)) return [];
    return faces.trianglesOf(indexOf(face, "face", faces.count, name));
  };

  const locate = (point: PlainMeshPoint, name: string): Snapped => {
    const among = trianglesNamed(point, name);
    if ("barycentric" in point) {
      const vertices = faces.verticesOf(point.face);
      const weights = weightList(point.barycentric, vertices.length, name);
      const found = faces.inTriangle(point.face, weights);
      if (found) {
        const { triangle } = found;
        return { triangle, point: pointAt(plane, chart.corners(triangle), found.weights) };
      }
      const outline = vertices.map((v) => pointOf(source.mesh.positions, v));
      const target = targetAt(weights, outline);
      return placeIn(nearestTriangle(target, among, name), target);
    }
    const anchor = finiteNumbers(point.position, 3, name) as Vector3;
    const target: Target = { anchor, offset: [0, 0, 0] };
    const triangle = nearestTriangle(target, among, name);
    return { ...placeIn(triangle, target), snapDistance: flatten(triangle, target).gap };
  };

  /** A place, a point a little way from it in a direction, and that direction as a unit vector. */
  const nudged = (
    { triangle, point }: ChartPoint,
    direction: unknown,
  ): [Target, Target, Vector3] => {
    const given = finiteNumbers(direction, 3, "direction") as Vector3;
    if (!given.some(Boolean)) throw new PortalgonError("argument", "it has no length", "direction");
    const [way, corners] = [unit3(given), cornersOf(triangle)];
    const start = targetAt(weightsAt(triangle, point), corners);
    const reach = Math.max(...AXES.map((i) => Math.hypot(...minus(corners[i], corners[next(i)]))));
    return [start, { ...start, offset: weighted([1, NUDGE * reach], [start.offset, way]) }, way];
  };

  const vectorAlong = (t: number, flat: Flattened, way: Vec<number>, length: number): Vec => {
    const unit = DOUBLES.scaled(way, 1, DOUBLES.length(way));
    // Rounding must not turn a line along a side off it, and perhaps off the surface.
    for (const i of AXES) {
      const side = sideVector(DOUBLES, flat.corners, i) as Vec<number>;
      const size = DOUBLES.length(side);
      if (Math.abs(DOUBLES.cross(side, unit)) > PARALLEL * size) continue;
      const times = (Math.sign(DOUBLES.dot(side, unit)) * length * factor) / size;
      return plane.times(sideVector(plane, chart.corners(t), i), times);
    }
    return plane.times(inChart(t, flat, unit), length * factor);
  };
  const noPartAlong = (what: string): PortalgonError =>
    new PortalgonError("argument", `it has no part along ${what}`, "direction");

  return {
    locate: (point, name) => locate(plainMeshPoint(point, faces, name), name),
    aim(given, direction, length) {
      const from = plainMeshPoint(given, faces, "from");
      const place = locate(from, "from");
      const [start, ahead, way] = nudged(place, direction);
      const triangle = nearestTriangle(ahead, trianglesNamed(from, "from"), "from");
      const flat = flatten(triangle, start);
      if (DOUBLES.length(flat.project(way)) < NUDGE) throw noPartAlong("the face");
      const vector = vectorAlong(triangle, flat, flat.project(way), length);
      return { ...(triangle === place.triangle ? place : placeIn(triangle, start)), vector };
    },
    aimFromVertex(corners, direction, length) {
      const [start, , way] = nudged(cornerPoint(chart, corners[0]), direction);
      // In each corner, the direction nearest to the given one: its shadow, or else a side.
      const choices = corners.flatMap((corner) => {
        const flat = flatten(triangleOf(corner), start);
        const shadow = flat.project(way);
        const [first, last] = [next(corner), prev(corner)].map(
          (c) => flat.corners[c % 3] as Vec<number>,
        );
        const isInside = DOUBLES.cross(first, shadow) >= 0 && DOUBLES.cross(shadow, last) >= 0;
        if (isInside) return [{ corner, flat, way: shadow, part: DOUBLES.length(shadow) }];
        return [first, last].map((side, i) => {
          const part = DOUBLES.dot(side, shadow) / DOUBLES.length(side);
          if (twin[i === 0 ? corner : prev(corner)] !== NONE)
            return { corner, flat, way: side, part };
          // A line may lead off the surface, and then ends at once.
          const least = DOUBLES.length(shadow) < NUDGE ? 0 : NUDGE;
          return { corner, flat, way: shadow, part: Math.max(least, part) };
        });
      });
      const best = choices.reduce((a, b) => (b.part > a.part ? b : a));
      if (!(best.part >= NUDGE)) throw noPartAlong("any face at the vertex");
      const vector = vectorAlong(triangleOf(best.corner), best.flat, best.way, length);
      return { ...cornerPoint(chart, best.corner), vector };
    },
    describe: ({ triangle, point }) => ({
      face: source.polygonOf(triangle),
      position: coordinates(triangle, point),
    }),
    polygonOf: (t) => source.polygonOf(t),
    coordinates,
    direction(t, vector) {
      const { corners, project } = flatten(t, targetAt([1, 0, 0], cornersOf(t)));
      // A vector as long as a side survives the change of arithmetic.
      const side = sideVector(plane, chart.corners(t), 0);
      const point = plane.scaled(vector, plane.length(side), plane.length(vector));
      const flat = reframe(
        laidTriangle(chart, t),
        { plane: DOUBLES, corners },
        { point, vector: point },
      );
      const shadows = AXES.map((k) => project(AXES.map((i) => +(i === k)) as Vector3));
      return unit3(shadows.map((axis) => DOUBLES.dot(axis, flat.vector as Vec<number>)) as Vector3);
    },
    barycentric: (t, point) => faces.inFace(t, weightsAt(t, point)),
    trianglesNear(position, distance) {
      const near: number[] = [];
      (boxes ??= new BoxTree(source)).visit(
        position as Vector3,
        () => distance,
        (t) => near.push(t),
      );
      return near;
    },
  };
}
