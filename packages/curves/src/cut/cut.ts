import type { GeodesicsOptions, SurfacePoint } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { watching } from "@portalgon/geometry/internal";
import {
  type Chart,
  chartOf,
  type ChartPoint,
  type Edited,
  Editor,
  isVertex,
  labelOf,
  pointAt,
  snapshotOf,
  type SurfaceSnapshot,
  Translator,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import type { AnySurface, ExactPortalgon, MeshInput } from "@portalgon/surface";
import { newLog } from "@portalgon/surface/internal/edits";
import { asGiven, doubleTriangulation } from "@portalgon/surface/internal/source";
import { findVertices, next, type Triangulation } from "@portalgon/surface/internal/triangulation";
import { mappedOn } from "../surface.js";
import type { CurveInput } from "../types.js";
import { cutGraph } from "./cut-graph.js";
import { drawCurve, merged, polylinesOf, toleranceIn } from "./draw.js";
import { cutTwins, type Describe, opened } from "./open.js";
import { Subdivider } from "./subdivider.js";
import type { CutMesh, CutPortalgon, DiscOptions } from "./types.js";

/** The faces of a mesh that one curve may cross. */
const MOST_CROSSINGS = 2_000_000;

/** The triangles that are cut: a mesh's own, and a portalgon's Delaunay triangles. */
interface Workpiece {
  readonly subdivider: Subdivider;
  readonly chart: Chart;
  readonly placeOf: (point: SurfacePoint, name: string) => ChartPoint;
  readonly describe: Describe;
}

function workpieceOf(snapshot: SurfaceSnapshot, options: GeodesicsOptions): Workpiece {
  const { source } = snapshot;
  const { vertexCount } = source;
  // The editor is never frozen, so it needs no report of a solve, and no earlier edits.
  const subdividerOn = (surface: Triangulation): Subdivider => {
    const edited = { surface: { ...surface, log: newLog() }, vertexCount, isDelaunay: true };
    return new Subdivider(new Editor(edited as Edited));
  };
  const place = (
    { plane, corners }: Chart,
    triangle: number,
    at: readonly number[],
  ): ChartPoint => ({
    triangle,
    point: pointAt(plane, corners(triangle), at),
  });
  if (source.kind === "portalgon") {
    const surface = mappedOn(snapshot, options);
    const { atlas, translator } = surface;
    return {
      subdivider: subdividerOn(atlas.solution.surface),
      chart: atlas.result,
      placeOf: (point, name) => surface.placeOf(point, name),
      describe: (t, at) => translator.notation.describe(atlas.toInput(place(atlas.result, t, at))),
    };
  }
  const triangles = doubleTriangulation(source);
  const chart = chartOf(triangles);
  const translator = new Translator(source, chart, {});
  return {
    subdivider: subdividerOn(triangles),
    chart,
    placeOf: (point, name) => translator.locate(snapshot.onInput(point, name), name),
    describe: (t, at) => translator.notation.describe(place(chart, t, at)),
  };
}

function snapshotFor(input: AnySurface, options: GeodesicsOptions): SurfaceSnapshot {
  const { tolerance, onProgress, signal } = options;
  return snapshotOf(asGiven(input), { tolerance, onProgress, signal });
}

/** A mesh names an edge by its ends, so a slit of one edge stays open only with a vertex on it. */
function widenSlits(subdivider: Subdivider): void {
  const { editor } = subdivider;
  const { at, corner } = findVertices(cutTwins(subdivider));
  const slits = corner.filter((h) => {
    const g = editor.s.twin[h];
    return g > h && editor.isConstrained(h) && at[g] === at[next(h)] && at[next(g)] === at[h];
  });
  // A split renumbers half-edges, but no vertex.
  const ends = Array.from(slits, (h) => [editor.s.label[h], editor.s.label[next(h)]]);
  for (const [tail, head] of ends) {
    const slit = (h: number): boolean =>
      editor.s.label[next(h)] === head && editor.isConstrained(h);
    subdivider.splitEdge(editor.cornersOf(tail).find(slit)!, 0.5);
  }
}

/**
 * Cuts a surface open along curves, which may be closed, cross, or run along edges. A mesh gives a
 * mesh, in which only the faces that a curve meets are split. A portalgon gives a portalgon.
 *
 * Of a prepared surface it is the input that is cut. A curve within 10⁻⁹ of a triangle's size from
 * a vertex or an edge goes through it; in a sliver that grows to 10⁻⁴ of its width. A slit of one
 * edge gets a vertex in the middle, since a mesh names an edge by its ends. What a repair cut open
 * stays open, and each sheet is a component.
 *
 * @example
 * import { cut } from "portalgon";
 *
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const { componentCount, inputFaces } = cut(square, { through: [{ vertex: 1 }, { vertex: 3 }] });
 * console.log(componentCount, inputFaces.length); // 2 4
 */
export function cut(
  input: MeshInput,
  curves: CurveInput | readonly CurveInput[],
  options?: GeodesicsOptions,
): CutMesh;
export function cut(
  input: ExactPortalgon,
  curves: CurveInput | readonly CurveInput[],
  options?: GeodesicsOptions,
): CutPortalgon;
export function cut(
  input: AnySurface,
  curves: CurveInput | readonly CurveInput[],
  options?: GeodesicsOptions,
): CutMesh | CutPortalgon;
export function cut(
  input: AnySurface,
  curves: CurveInput | readonly CurveInput[],
  options: GeodesicsOptions = {},
): CutMesh | CutPortalgon {
  const snapshot = snapshotFor(input, options);
  const surface = mappedOn(snapshot, options);
  const { source, atlas } = surface;
  const polylines = polylinesOf(surface, curves, options);
  const { subdivider, describe } = workpieceOf(snapshot, options);
  const isMesh = source.kind === "mesh";
  for (const { legs, closed } of polylines) {
    let left = MOST_CROSSINGS;
    const pieces = legs.flatMap((leg) => {
      if (!isMesh) return leg;
      const traced = watching(options, "tracing", () => atlas.traceOnInput(leg, left));
      left -= traced.crossings;
      if (traced.complete) return merged(traced.pieces);
      throw new PortalgonError("limit", `a curve crosses over ${MOST_CROSSINGS} edges`, "curves");
    });
    drawCurve(subdivider, isMesh ? atlas.input : atlas.result, pieces, closed, options);
  }
  if (isMesh) widenSlits(subdivider);
  return opened(source, subdivider, describe);
}

/**
 * Cuts each component open to a disc, along short paths of edges. A closed sphere gets a slit of
 * two edges, unless the points `through` ask for more. It adds no vertex but those points. It takes
 * the shortest arcs first, so the cut is short, but not the shortest.
 *
 * @example
 * import { cutToDisc, describe, flatTorus } from "portalgon";
 *
 * const { surface, length } = cutToDisc(flatTorus());
 * console.log(describe(surface).eulerCharacteristic, length.toFixed(3)); // 1 2.000
 */
export function cutToDisc(input: MeshInput, options?: DiscOptions): CutMesh;
export function cutToDisc(input: ExactPortalgon, options?: DiscOptions): CutPortalgon;
export function cutToDisc(input: AnySurface, options?: DiscOptions): CutMesh | CutPortalgon;
export function cutToDisc(input: AnySurface, options: DiscOptions = {}): CutMesh | CutPortalgon {
  const { through = [] } = options;
  if (!Array.isArray(through)) {
    throw new PortalgonError("argument", "expected a list of points", "through");
  }
  const snapshot = snapshotFor(input, options);
  const { source } = snapshot;
  const { subdivider, chart, placeOf, describe } = workpieceOf(snapshot, options);
  const { editor } = subdivider;
  // By number, so that a vertex where the mesh is no manifold is reached in each of its fans.
  const numbers = new Set<number>();
  const labels = new Set<number>();
  through.forEach((point: SurfacePoint, i) => {
    const name = `through[${i}]`;
    const { triangle, point: p } = placeOf(point, name);
    const weights = weightsOf(chart.plane, chart.corners(triangle), p);
    labels.add(subdivider.addPoint(triangle, weights, toleranceIn(chart, triangle)[0]).label);
    if (isVertex(point, name) && point.vertex < source.vertexCount) {
      numbers.add(labelOf(source, point.vertex, name));
    }
  });
  const corners = editor.corner
    .slice(0, editor.labels)
    .filter((_, label) => labels.has(label) || numbers.has(editor.number[label]));
  const { plane, s, halfEdges } = editor;
  const twin = s.twin.slice(0, halfEdges);
  // Doubles may lay the parts of a sliver with no length at all, which does no harm here.
  const lengths = new Float64Array(halfEdges).map(
    (_, h) => plane.toDouble(plane.length(plane.side(s, h)), s.exponent) || 0,
  );
  s.fixed = cutGraph(twin, lengths, [...corners], options);
  return opened(source, subdivider, describe);
}
