import type { DelaunayOptions } from "@portalgon/delaunay";
import { cellsFrom, type CellSolver, type Solution, solve } from "@portalgon/delaunay/internal";
import type { DelaunayTriangulation } from "@portalgon/flips";
import type { TriangleSolver } from "@portalgon/flips/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import {
  loadSource,
  madeFrom,
  numbered,
  type PortalgonRows,
  portalgonRows,
  solverOf,
  type Source,
  withOrigin,
} from "@portalgon/surface/internal/source";
import {
  alignFrames,
  NONE,
  sideLengths,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { indexOf } from "./arguments.js";
import { cornerPoint, type ChartPoint } from "./chart.js";
import { type Edited, Editor } from "./edit/editor.js";
import { Atlas } from "./map/atlas.js";
import { promote } from "./map/promote.js";
import { inputPointOf } from "./notation/on-input.js";
import { isIntrinsic, isVertex, placeOn, Translator, unusedVertex } from "./notation/translator.js";
import type { SurfacePoint } from "./points.js";
import type { IntrinsicTriangles } from "./types.js";

/** All that a snapshot knows and could not quickly find again, as plain data. */
export interface Solved {
  readonly tolerance?: number;
  /** The Delaunay triangulation on the input's vertices. */
  readonly original?: Solution;
  readonly edited?: Edited;
}

export function trianglesOf(s: Triangulation): IntrinsicTriangles {
  return { triangles: s.label.slice(), halfedges: s.twin.slice(), lengths: sideLengths(s) };
}

function asSolution({ surface, report, abandoned }: Edited): Solution {
  return { surface, inner: new Uint8Array(surface.twin.length), report, abandoned };
}

/**
 * A surface at one moment: its input, and the triangulations that lie over that. It never changes,
 * and finds each thing once, when first asked. Nothing may change the arrays that it hands out.
 */
export class SurfaceSnapshot implements CellSolver, TriangleSolver {
  /** The input, which knows this snapshot: `solve` on it comes back here. */
  readonly source: Source;
  /** The input's vertex numbers, and after them those of inserted vertices. */
  readonly vertexCount: number;
  /** The same surface before any edit; this very snapshot if there was none. */
  readonly unedited: SurfaceSnapshot;
  private readonly input: Source;
  private readonly tolerance?: number;
  private readonly edited?: Edited;
  private current?: Solution;
  private flipped?: Solution;
  private corners?: Int32Array;
  private translator?: Translator;
  private readonly tessellations = new Map<string, Solution>();
  private readonly promoted = new WeakMap<Triangulation, Triangulation>();
  private readonly atlases = new WeakMap<Solution, Atlas>();

  constructor(source: Source, { tolerance, original, edited }: Solved, unedited?: SurfaceSnapshot) {
    const origin = madeFrom(source, "kept", tolerance);
    this.input = withOrigin({ ...source }, origin);
    this.source = withOrigin(
      { ...source },
      {
        ...madeFrom(this.input, edited ? "edited" : "kept"),
        solver: this,
        rows: (): PortalgonRows => portalgonRows(...this.polygons),
      },
    );
    this.tolerance = tolerance;
    this.edited = edited;
    this.vertexCount = edited?.vertexCount ?? source.vertexCount;
    this.unedited = edited
      ? (unedited ?? new SurfaceSnapshot(source, { tolerance, original }))
      : this;
    if (!edited) this.flipped = original;
  }

  get solved(): Solved {
    return { tolerance: this.tolerance, original: this.unedited.flipped, edited: this.edited };
  }

  /** Whether `triangulation` is known to be Delaunay at every edge but the boundary's. */
  get isDelaunay(): boolean {
    return !this.edited || (this.edited.isDelaunay && !this.edited.surface.fixed);
  }

  /** The arguments that write `triangulation` as polygons. One that may be wound needs more digits. */
  get polygons(): [Triangulation, Uint8Array?] {
    const { surface, inner } = this.triangulation();
    return [surface, this.isDelaunay ? inner : undefined];
  }

  /** The snapshot that follows from more edits. */
  after(edited: Edited): SurfaceSnapshot {
    return new SurfaceSnapshot(this.input, { tolerance: this.tolerance, edited }, this.unedited);
  }

  /** An editor that starts from a copy of `triangulation`. */
  editor(monitor: Monitor): Editor {
    const { vertexCount } = this;
    return new Editor(this.edited ?? { ...this.delaunay(monitor), vertexCount, isDelaunay: true });
  }

  /** The triangulation as the edits left it. Unlike other solutions, it need not be Delaunay. */
  triangulation(monitor: Monitor = {}): Solution {
    return this.edited ? (this.current ??= asSolution(this.edited)) : this.delaunay(monitor);
  }

  /** The Delaunay triangulation on all present vertices. Fixed edges do not bind it. */
  delaunay({ onProgress, signal }: Monitor = {}): Solution {
    if (this.flipped) return this.flipped;
    const { edited, tolerance } = this;
    const options = { onProgress, signal, tolerance, keepFlat: true, triangulate: true };
    if (!edited) return (this.flipped = solve(this.input, options, { logged: true }));
    if (this.isDelaunay) return (this.flipped = this.triangulation());
    const surface = { ...edited.surface, fixed: undefined };
    const editor = new Editor({ ...edited, surface, isDelaunay: false });
    editor.restoreDelaunay(options);
    return (this.flipped = asSolution(editor.freeze()));
  }

  /** The same as `delaunayTriangulation` gives it. */
  triangles(monitor: Monitor): DelaunayTriangulation {
    const { surface, report, abandoned } = this.delaunay(monitor);
    return numbered(this.source, {
      ...trianglesOf(surface),
      repairs: this.source.repairs,
      report: report.engine === "flip" ? report : abandoned!,
    });
  }

  /** What `solve` gives. With `precise` it is in BigInts, and still numbered the same. */
  cells(options: DelaunayOptions = {}, precise: boolean = false): Solution {
    // Edits add only flat vertices, so without those the cells are the input's.
    if (this.edited && !options.keepFlat) return this.unedited.cells(options, precise);
    const { keepFlat = false, tolerance = this.tolerance, onProgress, signal } = options;
    // With nothing to remove or to merge, the triangles need no copy.
    if (keepFlat && options.triangulate && !precise && tolerance === this.tolerance) {
      return this.delaunay(options);
    }
    const key = `${Boolean(keepFlat)} ${tolerance}`;
    let cells = this.tessellations.get(key);
    if (!cells) {
      const own = { keepFlat, tolerance, onProgress, signal };
      const triangles = this.delaunay(own);
      cells = cellsFrom(this.input, triangles, own);
      if (this.edited) cells ??= cellsFrom(this.input, this.inBigInts(triangles, own), own);
      cells ??= solve(this.input, own, { logged: true, precise: true });
      this.tessellations.set(key, cells);
    }
    if (precise) cells = this.inBigInts(cells, options);
    return options.triangulate ? { ...cells, inner: new Uint8Array(cells.inner.length) } : cells;
  }

  /** The paper's engine starts from the input, and so has no inserted vertex to keep. */
  checkFresh({ keepFlat }: DelaunayOptions): void {
    if (!this.edited || !keepFlat) return;
    const cause = "the paper engine starts from the input; pass toPortalgon() to keep the edits";
    throw new PortalgonError("unsupported", cause, "engine");
  }

  /** The map between the input and one of this snapshot's solutions. */
  atlas(solution: Solution, monitor: Monitor = {}): Atlas {
    let atlas = this.atlases.get(solution);
    if (atlas) return atlas;
    // A portalgon's points are exact, and its polygons may lie far from their origins.
    const isExact = this.input.kind === "portalgon";
    atlas = new Atlas(this.source, isExact ? this.inBigInts(solution, monitor) : solution);
    this.atlases.set(solution, atlas);
    return atlas;
  }

  /** Where an inserted vertex lies on the input; undefined if it has been removed again. */
  insertedPoint(vertex: number): SurfacePoint | undefined {
    const { result } = this.atlas(this.triangulation());
    if (!this.corners) {
      const corners = (this.corners = new Int32Array(this.vertexCount).fill(NONE));
      result.label.forEach((v, h) => (corners[v] = h));
    }
    const corner = this.corners[vertex];
    return corner >= 0 ? this.inputPointAt(cornerPoint(result, corner)) : undefined;
  }

  /** Any point in terms that the input knows, which an inserted vertex or an intrinsic triangle is not. */
  onInput(given: SurfacePoint, name: string): SurfacePoint {
    const point = inputPointOf(given);
    if (isVertex(point, name)) {
      const vertex = indexOf(point.vertex, "vertex", this.vertexCount, name);
      const found = vertex < this.source.vertexCount ? point : this.insertedPoint(vertex);
      if (found) return found;
      throw unusedVertex(vertex, name);
    }
    if (!isIntrinsic(point)) return point;
    const { result } = this.atlas(this.triangulation());
    return this.inputPointAt(placeOn(result, result.twin.length / 3, point, name));
  }

  private inputPointAt(place: ChartPoint): SurfacePoint {
    const atlas = this.atlas(this.triangulation());
    this.translator ??= new Translator(this.source, atlas.input, {});
    return this.translator.pointAt(atlas.toInput(place));
  }

  private inBigInts(solution: Solution, monitor: Monitor): Solution {
    if (solution.surface.kind === "big") return solution;
    let surface = this.promoted.get(solution.surface);
    if (!surface) {
      surface = promote(this.input, solution.surface, monitor);
      alignFrames(surface, solution.inner);
      this.promoted.set(solution.surface, surface);
    }
    return { ...solution, surface };
  }
}

/** The snapshot that a source belongs to, or else a new one that has solved nothing yet. */
export function snapshotOn(
  source: Source,
  { tolerance }: { readonly tolerance?: number } = {},
): SurfaceSnapshot {
  return solverOf<SurfaceSnapshot>(source) ?? new SurfaceSnapshot(source, { tolerance });
}

/** A prepared surface as it is now, the same object until its next edit; or any other input, checked. */
export function snapshotOf(
  input: AnySurface,
  options: Monitor & { readonly tolerance?: number } = {},
): SurfaceSnapshot {
  return snapshotOn(loadSource(input, options), options);
}
