import { type Solution, solve } from "@portalgon/delaunay/internal";
import type { Monitor } from "@portalgon/geometry";
import { type SurfaceSnapshot, snapshotOf, snapshotOn } from "@portalgon/intrinsic/internal";
import type { AnySurface, MeshInput, Repair } from "@portalgon/surface";
import {
  boundaryOf,
  isMesh,
  linkDistinctFaces,
  linkFans,
  meshTriangles,
  noticeSeams,
  sourceOnTriangles,
} from "@portalgon/surface/internal/mesh";
import {
  checkTolerance,
  fullyLabelled,
  loadSource,
  Numbering,
  numberingOf,
  solverOf,
  type Source,
} from "@portalgon/surface/internal/source";
import { type Connectivity, next, NONE } from "@portalgon/surface/internal/triangulation";
import { delaunayDouble, doubled, type IsOpen, tufted } from "./doubled.js";
import { closeSeams } from "./seams.js";

/**
 * Besides how to solve: which boundary and non-manifold edges stay unglued, and so never flip.
 *
 * Gluing an edge to its mirror image lets nothing flow across it. That is wrong where the values
 * along it are given, so an edge stays open if both its ends are fixed. Its weight may then be
 * negative, but enters no equation.
 */
export interface CoverOptions extends Monitor {
  readonly tolerance?: number;
  readonly fixed?: ArrayLike<number>;
  readonly fixBoundary?: boolean;
  /** If false, all stay open. */
  readonly tufted?: boolean;
}

/** A Delaunay triangulation over the input, closed but for its open edges. Its labels are the rows. */
export interface Cover {
  readonly solution: Solution;
  /** How many rows there are. */
  readonly size: number;
  readonly repairs: readonly Repair[];
  /** How many times it covers each point. */
  readonly sheets: 1 | 2;
  /** Its `standIn` also takes a label of the snapshot to its row. */
  readonly numbering: Numbering;
  /** How many of its vertices are the input's, if others were inserted. */
  readonly givenCount?: number;
  /** The rows on the boundary of the input, some more than once. */
  readonly boundary: readonly number[];
  /** The surface itself, for finding points on it. For an unprepared input, each call loads it. */
  snapshot(): SurfaceSnapshot;
}

/** The repairs that cut a mesh, which its Laplacian does not suffer. */
const CUTS: readonly Repair["kind"][] = [
  "reoriented",
  "non-manifold-vertex",
  "non-manifold-edge",
  "non-orientable-edge",
];

/** The labels at both ends of each half-edge that is glued to none. */
function boundaryLabels({ twin, label }: Connectivity): number[] {
  return boundaryOf(twin).flatMap((h) => [label[h], label[next(h)]]);
}

/** Which edges stay open, and the sheets that it takes to close the rest of the boundary. */
function openEdges(
  { twin, label }: Connectivity,
  boundary: readonly number[],
  numbering: Numbering,
  { fixed, fixBoundary, tufted = true }: CoverOptions,
): { isOpen: IsOpen; sheets: 1 | 2 } {
  const held = new Set(fixBoundary ? boundary : []);
  // The list is checked later, once the vertices are counted.
  for (let k = 0; fixed && k < fixed.length; k++) held.add(numbering.labelOf(fixed[k]));
  const isOpen: IsOpen = (h) => !tufted || (held.has(label[h]) && held.has(label[next(h)]));
  return { isOpen, sheets: boundaryOf(twin).every(isOpen) ? 1 : 2 };
}

function solved(
  source: Source,
  { tolerance, onProgress, signal }: CoverOptions,
): Pick<Cover, "solution" | "size" | "repairs"> {
  const options = { tolerance, onProgress, signal, keepFlat: true, triangulate: true };
  return { solution: solve(source, options), size: source.vertexCount, repairs: source.repairs };
}

/** The mesh itself if it is an oriented manifold with nothing to close, else its tufted cover. */
function meshCover(input: MeshInput, options: CoverOptions): Cover {
  const mesh = meshTriangles(input, options);
  const { crowded, clashing } =
    mesh.weld?.twin || linkFans(mesh)
      ? { crowded: [], clashing: false }
      : linkDistinctFaces(mesh, options);
  noticeSeams(mesh, options);
  const boundary = boundaryLabels(mesh);
  const open = openEdges(mesh, boundary, mesh.numbering, options);
  const sheets = crowded.length > 0 || clashing ? 2 : open.sheets;
  const source = sourceOnTriangles(sheets === 1 ? mesh : tufted(mesh, crowded, open.isOpen));
  const { numbering, mesh: given } = source;
  // Removing a triangle of no area at an open edge brings its third corner to the boundary.
  const uncovered = crowded.length === 0 ? boundaryLabels(source) : [];
  return {
    ...solved(source, options),
    sheets,
    numbering,
    boundary: boundary.map((v) => numbering.standIn(v)).concat(uncovered),
    snapshot: () => snapshotOf(given, { tolerance: options.tolerance }),
  };
}

function portalgonCover(given: Source, options: CoverOptions): Cover {
  const [source, numbering] = [fullyLabelled(given), numberingOf(given)];
  const boundary = boundaryLabels(source);
  const { isOpen, sheets } = openEdges(source, boundary, numbering, options);
  return {
    ...solved(sheets === 1 ? source : doubled(source, isOpen), options),
    sheets,
    numbering,
    boundary,
    snapshot: () => snapshotOn(source, { tolerance: options.tolerance }),
  };
}

/** Starts from the triangles that a prepared surface has, and doubles them to close a boundary. */
function preparedCover(snapshot: SurfaceSnapshot, options: CoverOptions): Cover {
  const { source, vertexCount: size } = snapshot;
  const solution = snapshot.delaunay(options);
  let { surface } = solution;
  const rows = numberingOf(source).labels(size);
  const boundary =
    source.kind === "mesh"
      ? closeSeams(surface, source.vertexCount, rows)
      : boundaryLabels(surface);
  if (surface.twin.includes(NONE))
    surface = { ...surface, label: surface.label.map((v) => rows[v]) };
  const numbering = new Numbering(size, rows);
  const { isOpen, sheets } = openEdges(surface, boundary, numbering, options);
  if (sheets === 2) surface = delaunayDouble(surface, isOpen, options);
  return {
    solution: { ...solution, surface },
    size,
    repairs: source.repairs.filter(({ kind }) => !CUTS.includes(kind)),
    sheets,
    numbering,
    givenCount: numberingOf(source).count,
    boundary,
    snapshot: () => snapshot,
  };
}

export function coverOf(input: AnySurface, options: CoverOptions): Cover {
  checkTolerance(options.tolerance);
  if (isMesh(input)) return meshCover(input, options);
  const source = loadSource(input, options);
  const prepared = solverOf<SurfaceSnapshot>(source);
  if (prepared && (prepared.unedited !== prepared || !source.twin.includes(NONE)))
    return preparedCover(prepared, options);
  // With no edit, the cover of the input is better: a tufted one flips across seams too.
  const cover =
    source.kind === "mesh" ? meshCover(source.mesh, options) : portalgonCover(source, options);
  return prepared ? { ...cover, snapshot: () => prepared } : cover;
}
