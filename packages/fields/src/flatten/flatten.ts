import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { SurfacePoint } from "@portalgon/intrinsic";
import {
  isVertex,
  labelOf,
  Prepared,
  snapshotOf,
  type SurfaceSnapshot,
  unusedVertex,
} from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import {
  asGiven,
  loadResult,
  relabelled,
  type Source,
  toPortalgon,
} from "@portalgon/surface/internal/source";
import { type Assembly, assemble } from "./assemble.js";
import { closedCuts } from "./close.js";
import { worstStretch } from "./cones.js";
import { type Faces, ownFaces, subdividedFaces } from "./faces.js";
import { NO_STRETCH, type Request, type Solution, solveLayout } from "./solve.js";
import { LEAST_STRETCH, stretchOf } from "./stretch.js";
import type { Flattening, FlattenOptions } from "./types.js";

/** Much beyond this, single floats cannot tell the corners of a shrunken face apart. */
const USUAL_STRETCH = 1000;
/** How often more cones are sought because the faces stretch more than the scale at their vertices. */
const MOST_TIGHTENINGS = 12;

/** What is cut: a mesh's own faces, and the intrinsic triangles of a portalgon, which may be wound. */
function trianglesOf(snapshot: SurfaceSnapshot, monitor: Monitor): Source {
  if (snapshot.source.kind === "mesh") return snapshot.source;
  const { surface, inner } = snapshot.delaunay(monitor);
  const source = loadResult(toPortalgon(surface, inner), {}, monitor);
  return relabelled(source, source.label, snapshot.vertexCount);
}

/** A corner of the vertex that each point is moved to. */
function cornersOf(
  points: readonly SurfacePoint[],
  snapshot: SurfaceSnapshot,
  whole: Source,
  monitor: Monitor,
): number[] {
  if (points.length === 0) return [];
  const cornerOf = new Int32Array(whole.vertexCount).fill(-1);
  whole.label.forEach((v, h) => (cornerOf[v] = h));
  let located: Prepared | undefined;
  const nearest = (point: SurfacePoint, name: string): number => {
    if (isVertex(point, name) && point.vertex < whole.vertexCount) {
      return point.vertex < snapshot.source.vertexCount
        ? labelOf(snapshot.source, point.vertex, name)
        : point.vertex;
    }
    snapshot.unedited.triangulation(monitor);
    located ??= new Prepared(snapshot.unedited);
    const { triangle, barycentric } = located.locate(snapshot.onInput(point, name));
    return located.tail(3 * triangle + barycentric.indexOf(Math.max(...barycentric)));
  };
  const corners = points.map((point, k) => {
    const vertex = nearest(point, `cones[${k}]`);
    if (cornerOf[vertex] >= 0) return cornerOf[vertex];
    throw unusedVertex(vertex, `cones[${k}]`);
  });
  return [...new Set(corners)];
}

function checkOptions({
  cones,
  maxStretch = USUAL_STRETCH,
}: FlattenOptions): Pick<Request, "count" | "maxStretch"> {
  if (
    cones !== undefined &&
    !Array.isArray(cones) &&
    !(Number.isInteger(cones) && (cones as number) >= 0)
  ) {
    const cause = `expected a count or a list of points, found ${quote(cones)}`;
    throw new PortalgonError("argument", cause, "cones");
  }
  if (!(typeof maxStretch === "number" && maxStretch >= LEAST_STRETCH)) {
    const cause = `expected a factor of at least ${LEAST_STRETCH}, found ${quote(maxStretch)}`;
    throw new PortalgonError("argument", cause, "maxStretch");
  }
  return { count: typeof cones === "object" ? 0 : cones, maxStretch };
}

/** With needless cuts closed, unless that turns a sliver over or stretches it too far. */
function assembled(solution: Solution, faces: Faces, most: number, monitor: Monitor): Assembly {
  const joined = closedCuts(solution, faces.uv);
  const closed = assemble(solution, faces, joined, monitor);
  const isSound = closed.flipped.length === 0 && stretchOf(closed.scale) <= most;
  if (isSound || joined.every((to, v) => to === v)) return closed;
  const apart = joined.map((_, v) => v);
  return assemble(solution, faces, apart, monitor);
}

/** The layout on the input's own faces if they can follow it, and otherwise on smaller ones. */
function facesFor(
  solution: Solution,
  { points, maxStretch }: Request,
  monitor: Monitor,
): Assembly & { subdivided: boolean } {
  // Whoever refines a curved mesh wants the finer layout.
  const wantsFiner = points.length > 0 && worstStretch(solution.u) > NO_STRETCH;
  const faces = wantsFiner ? undefined : ownFaces(solution);
  const own = faces && assembled(solution, faces, maxStretch, monitor);
  if (own?.flipped.length === 0) return { ...own, subdivided: false };
  const finer = assembled(solution, subdividedFaces(solution, monitor), maxStretch, monitor);
  return { ...finer, subdivided: true };
}

/**
 * Lays a surface flat, conformally and in its own units. Each component is cut open as far as it
 * must be, and its boundary and cuts keep their lengths, so a developable panel keeps its true shape.
 * No triangle of the result is turned over.
 *
 * Cuts run along the input's edges and open each component to a disc; a sphere is slit from end to
 * end. A cut is closed again if it opens by under 1/2000 of its piece's area over perimeter, and
 * that turns no face over. A refined mesh gives a more accurate layout, subdivided unless it is
 * developable. A portalgon gives its intrinsic Delaunay triangles, cut along their edges.
 *
 * @example
 * import { flatten } from "portalgon";
 *
 * // A sheet of 3 by 1, folded at a right angle.
 * const positions = [0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 1, 1, 0, 1, 0, 2, 1, 0];
 * const { width, height } = flatten({ positions, indices: [0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4] });
 * console.log(width.toFixed(9), height.toFixed(9)); // 3.000000000 1.000000000
 */
export function flatten(surface: AnySurface, options: FlattenOptions = {}): Flattening {
  const { tolerance, onProgress, signal } = options;
  const monitor = { onProgress, signal };
  const wanted = checkOptions(options);
  const snapshot = snapshotOf(asGiven(surface), { ...monitor, tolerance });
  const whole = trianglesOf(snapshot, monitor);
  const given = Array.isArray(options.cones) ? options.cones : [];
  const cones = cornersOf(given, snapshot, whole, monitor);
  const points: SurfacePoint[] = [];
  for (let v = whole.vertexCount; v < snapshot.vertexCount; v++) {
    const point = snapshot.insertedPoint(v);
    if (point) points.push(point);
  }
  const request = { ...wanted, cones, points };
  let solution = solveLayout(whole, request, monitor);
  let layout = facesFor(solution, request, monitor);
  // A thin triangle is stretched more across than at its vertices, so those must keep a tighter limit.
  for (let k = 0; k < MOST_TIGHTENINGS && stretchOf(layout.scale) > wanted.maxStretch; k++) {
    const part = Math.log(wanted.maxStretch) / Math.log(stretchOf(layout.scale));
    const limit = Math.max(NO_STRETCH, Math.min(0.8, part) * worstStretch(solution.u));
    const tighter = { points, cones: solution.cones, count: 0, maxStretch: Math.exp(limit) };
    const better = solveLayout(whole, tighter, monitor);
    if (better.cones.length === solution.cones.length) break;
    layout = facesFor((solution = better), request, monitor);
  }
  const { flipped, ...result } = layout;
  if (flipped.length > 0) {
    const face = result.mesh.inputFaces?.[flipped[0]];
    const cause = "a triangle is too thin for doubles to keep it from turning over in the layout";
    throw new PortalgonError("precision", cause, face === undefined ? undefined : `face ${face}`);
  }
  return {
    approximate: true,
    uv: result.mesh.uv.slice(0, 2 * snapshot.source.vertexCount),
    ...result,
    flipped: flipped.length,
    trueSize: stretchOf(result.scale) <= LEAST_STRETCH,
    cones: Int32Array.from(solution.cones, (h) => whole.label[h]),
    repairs: snapshot.source.repairs,
  };
}
