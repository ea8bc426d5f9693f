import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { axisOf, cornerAt } from "@portalgon/geodesics/internal";
import { scale } from "@portalgon/geometry/internal";
import type { SurfacePoint } from "@portalgon/intrinsic";
import {
  type ChartPoint,
  finiteNumbers,
  isVertex,
  labelOf,
  type TangentVector,
} from "@portalgon/intrinsic/internal";
import { angleBetween, argumentOf, locateCorner, weightsAt } from "./directions.js";
import { Frames } from "./frames.js";
import type { TangentSurface } from "./surface.js";

/** A direction with less than this part of its length in a tangent plane is normal to it. */
const NORMAL = 1e-9;

/** A vertex at or beside a point with a direction. */
export interface Seed {
  readonly fan: number;
  /** Its barycentric weight, above 0. */
  readonly weight: number;
  /** The argument of the direction in its tangent plane. */
  readonly angle: number;
  /** Where it lies from the point, along the direction and to its left. */
  readonly offset: readonly [number, number];
}

/** A point of the Delaunay triangulation, found from the input. */
export function placeOf(surface: TangentSurface, point: SurfacePoint, name: string): ChartPoint {
  const { atlas, translator, snapshot } = surface;
  return atlas.toResult(translator.locate(snapshot.onInput(point, name), name));
}

/** A direction at a point, on the input. With none, it is the axis that the exact log map takes. */
export function aim(
  surface: TangentSurface,
  point: SurfacePoint,
  direction: Iterable<number> | undefined,
  name: string,
): TangentVector {
  const { connection } = surface;
  // As long as an edge there, so that it keeps its digits on any grid.
  const length = connection.length(3 * placeOf(surface, point, name).triangle);
  return axisOf(surface, point, direction, scale(length, connection.exponent));
}

/** The corners of a triangle, seen from a point in it. */
function cornersFrom(surface: TangentSurface, tangent: TangentVector): Seed[] {
  const { connection } = surface;
  const { side } = connection;
  const h = 3 * tangent.triangle;
  const weights = weightsAt(surface.atlas.result, tangent);
  const xs = [0, side[2 * h], -side[2 * h + 4]];
  const ys = [0, side[2 * h + 1], -side[2 * h + 5]];
  const [x0, y0] = [xs, ys].map((list) => weights[1] * list[1] + weights[2] * list[2]);
  const argument = argumentOf(surface, tangent);
  const [cos, sin] = [Math.cos(argument), Math.sin(argument)];
  const seeds = weights.map((weight, i): Seed => {
    const [x, y] = [xs[i] - x0, ys[i] - y0];
    const angle = argument - connection.intoTriangle(h + i);
    const offset = [x * cos + y * sin, y * cos - x * sin] as const;
    return { fan: connection.fans.at[h + i], weight, angle, offset };
  });
  return seeds.filter(({ weight }) => weight > 0);
}

/** The seeds of a vector of the input. */
export function seedsAlong(surface: TangentSurface, tangent: TangentVector): Seed[] {
  const { atlas } = surface;
  const corner = cornerAt(atlas.input, tangent);
  if (corner === undefined || !surface.hasFans(atlas.input.label[3 * tangent.triangle + corner]))
    return cornersFrom(surface, atlas.vectorToResult(tangent));
  const { fan, vector, bearing } = locateCorner(surface, 3 * tangent.triangle + corner);
  const turn = angleBetween(atlas.input.plane, vector, tangent.vector);
  // On a portalgon directions are those of the polygon, as in the answers.
  const stretch = surface.source.kind === "mesh" ? surface.connection.stretch(fan) : 1;
  return [{ fan, weight: 1, angle: bearing + stretch * turn, offset: [0, 0] }];
}

/** The fans of a point that is named as a vertex. */
function fansOfVertex(surface: TangentSurface, point: SurfacePoint, name: string): number[] {
  if (!isVertex(point, name)) return [];
  const { source, fansOf, labels } = surface;
  const isInserted = point.vertex >= source.vertexCount && point.vertex in labels;
  return fansOf.of(isInserted ? point.vertex : labelOf(source, point.vertex, name));
}

/** The vertices round a point, whose angles mean nothing. */
export function seedsAt(surface: TangentSurface, point: SurfacePoint, name: string): Seed[] {
  const fans = fansOfVertex(surface, point, name);
  if (fans.length > 0) return fans.map((fan) => ({ fan, weight: 1, angle: 0, offset: [0, 0] }));
  return seedsAlong(surface, aim(surface, point, undefined, name));
}

/** A vector as users write it: in space on a mesh, and otherwise in a polygon. */
export function vectorOf({ source }: TangentSurface, given: unknown, name: string): number[] {
  return finiteNumbers(given, source.kind === "mesh" ? 3 : 2, name);
}

/** The seeds of a direction at a point. At a vertex it is read in the frame that the answers have. */
export function seedsOf(
  surface: TangentSurface,
  point: SurfacePoint,
  direction: readonly number[],
  name: string,
  monitor: Monitor,
): Seed[] {
  const size = Math.hypot(...direction);
  if (size === 0) throw new PortalgonError("argument", "its direction has no length", name);
  let fans = fansOfVertex(surface, point, name);
  if (fans.length === 0) {
    const tangent = aim(surface, point, direction, name);
    const seeds = seedsAlong(surface, tangent);
    if (seeds.length > 1 || surface.source.kind !== "mesh") return seeds;
    fans = [seeds[0].fan];
  }
  const frames = Frames.of(surface, monitor);
  const seeds = fans.flatMap((fan): Seed[] => {
    const [x, y] = [0, 1].map((axis) => frames.component(fan, axis, direction, 0) / size);
    if (!(Math.hypot(x, y) > NORMAL)) return [];
    return [{ fan, weight: 1, angle: Math.atan2(y, x), offset: [0, 0] }];
  });
  if (seeds.length > 0) return seeds;
  throw new PortalgonError("argument", "its direction is normal to the surface there", name);
}

/** One thing or a list of them, each with its name in errors. */
export function listOf<T>(given: T | readonly T[], name: string): [T, string][] {
  const list = (Array.isArray(given) ? given : [given]) as readonly T[];
  return list.map((one, i) => {
    const own = list.length > 1 ? `${name}[${i}]` : name;
    if (typeof one === "object" && one !== null && "at" in one) return [one, own];
    throw new PortalgonError("argument", "expected an object with a point `at`", own);
  });
}
