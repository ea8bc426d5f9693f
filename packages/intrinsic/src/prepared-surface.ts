import type { Report } from "@portalgon/delaunay";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { Portalgon, Repair } from "@portalgon/surface";
import {
  checkTolerance,
  numberingOf,
  ORIGIN,
  type Origin,
  originOf,
  toPortalgon,
} from "@portalgon/surface/internal/source";
import {
  NONE,
  prev,
  sideLength,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { indexOf } from "./arguments.js";
import { cornerPoint } from "./chart.js";
import type { Editor } from "./edit/editor.js";
import { mayFlip } from "./edit/flip.js";
import { insertAt, insertOnEdge } from "./edit/insert.js";
import { VertexNumbers } from "./edit/numbers.js";
import { removeVertex } from "./edit/remove.js";
import { Atlas } from "./map/atlas.js";
import type { PointOut, Snapped } from "./notation/notation.js";
import { inputPointOf, withInputPoint } from "./notation/on-input.js";
import {
  isVertex,
  labelOf,
  Translator,
  unusedVertex,
  isIntrinsic,
  placeOn,
} from "./notation/translator.js";
import type { SurfacePoint, IntrinsicPoint } from "./points.js";
import { type SurfaceSnapshot, trianglesOf } from "./snapshot.js";
import { stateOf } from "./state.js";
import { weightsOf } from "./triangle.js";
import type { IntrinsicTriangles, PreparedState, PreparedSurface } from "./types.js";

/** The map of an editor, which stays true as that goes on editing. */
interface LiveMap {
  readonly atlas: Atlas<{ readonly surface: Triangulation }>;
  readonly translator: Translator;
}

/** The public face of a snapshot and its editor. It checks arguments, and joins the two. */
export class Prepared implements PreparedSurface {
  /** The last snapshot that was taken, and how long the log was then; NONE if a mark has changed. */
  #snapshot: SurfaceSnapshot;
  #editsThen = NONE;
  #editor?: Editor;
  #numbers?: VertexNumbers;
  #map?: LiveMap;
  #numberOf?: Int32Array;

  constructor(snapshot: SurfaceSnapshot) {
    this.#snapshot = snapshot;
  }

  /** Copying costs a pass over the triangles, and is put off until a result needs it. */
  get #now(): SurfaceSnapshot {
    const editor = this.#editor;
    if (editor && editor.log.count !== this.#editsThen) {
      this.#snapshot = this.#snapshot.after(editor.freeze());
      this.#editsThen = editor.log.count;
    }
    return this.#snapshot;
  }

  get #live(): Editor {
    if (!this.#editor) {
      this.#editor = this.#snapshot.editor({});
      this.#editsThen = this.#editor.log.count;
    }
    return this.#editor;
  }

  get #liveMap(): LiveMap {
    if (this.#map) return this.#map;
    const { source } = this.#snapshot.unedited;
    const atlas = new Atlas(source, { surface: this.#live.s });
    return (this.#map = { atlas, translator: new Translator(source, atlas.input, {}) });
  }

  get [ORIGIN](): Origin {
    return originOf(this.#now.source);
  }

  get vertexCount(): number {
    return (this.#editor ?? this.#snapshot).vertexCount;
  }

  get triangleCount(): number {
    return (this.#editor?.halfEdges ?? this.#snapshot.triangulation().inner.length) / 3;
  }

  get repairs(): readonly Repair[] {
    return this.#snapshot.source.repairs;
  }

  get numberOf(): Int32Array {
    return (this.#numberOf ??= numberingOf(this.#snapshot.source).labels());
  }

  get report(): Report {
    return this.#snapshot.triangulation().report;
  }

  tail(halfedge: number): number {
    const { number, s } = this.#live;
    return number[s.label[this.#halfEdge(halfedge)]];
  }

  twin(halfedge: number): number {
    return this.#live.s.twin[this.#halfEdge(halfedge)];
  }

  length(halfedge: number): number {
    return sideLength(this.#live.s, this.#halfEdge(halfedge));
  }

  isFixed(halfedge: number): boolean {
    return this.#live.isConstrained(this.#halfEdge(halfedge));
  }

  halfedgesFrom(vertex: number): number[] {
    return this.#labelsOf(vertex).flatMap((label) => this.#live.cornersOf(label));
  }

  locate(point: SurfacePoint): IntrinsicPoint {
    const { atlas, translator } = this.#liveMap;
    const { plane, corners } = atlas.result;
    const place = this.#placeOf(point);
    const { triangle, snapDistance, onInput = atlas.toInput(place) } = place;
    const barycentric = weightsOf(plane, corners(triangle), place.point);
    const snapped = snapDistance === undefined ? {} : { snapDistance };
    return withInputPoint({ triangle, barycentric, ...snapped }, () => translator.pointAt(onInput));
  }

  toInput(point: SurfacePoint): PointOut {
    const { atlas, translator } = this.#liveMap;
    return translator.notation.describe(atlas.toInput(this.#placeOf(point)));
  }

  flip(halfedge: number): number {
    const h = this.#halfEdge(halfedge);
    const { source } = this.#snapshot;
    const isRounded = source.kind === "portalgon" && source.fit === "rounded";
    if (!mayFlip(this.#live, h, isRounded)) return NONE;
    this.#live.flip(h);
    return prev(h);
  }

  insert(point: SurfacePoint): number {
    const { triangle, point: p } = this.#placeOf(point);
    const label = insertAt(this.#live, triangle, p);
    return this.#live.number[label];
  }

  splitEdge(halfedge: number, fraction: number = 0.5): number {
    const h = this.#halfEdge(halfedge);
    if (!(typeof fraction === "number" && fraction > 0 && fraction < 1)) {
      const cause = `expected a number between 0 and 1, found ${quote(fraction)}`;
      throw new PortalgonError("argument", cause, "fraction");
    }
    const label = insertOnEdge(this.#live, h, fraction);
    return this.#live.number[label];
  }

  remove(vertex: number): void {
    const labels = this.#labelsOf(vertex);
    if (labels.length !== 1) {
      const why = labels.length === 0 ? "it is in no triangle" : "the mesh is no manifold there";
      throw new PortalgonError("argument", `cannot be removed: ${why}`, `vertex ${vertex}`);
    }
    const { source, solved } = this.#snapshot;
    const isInserted = vertex >= source.vertexCount;
    removeVertex(
      this.#live,
      labels[0],
      checkTolerance(solved.tolerance ?? source.defaultTolerance),
      isInserted,
    );
  }

  fix(halfedge: number, isFixed: boolean = true): void {
    if (this.isFixed(halfedge) === Boolean(isFixed) || this.twin(halfedge) === NONE) return;
    this.#live.setFixed(halfedge, Boolean(isFixed));
    this.#editsThen = NONE;
  }

  restoreDelaunay({ onProgress, signal }: Monitor = {}): number {
    return this.#live.restoreDelaunay({ onProgress, signal });
  }

  toTriangles(): IntrinsicTriangles {
    return trianglesOf(this.#now.triangulation().surface);
  }

  toPortalgon(): Required<Portalgon> {
    return toPortalgon(...this.#now.polygons);
  }

  toState(): PreparedState {
    return stateOf(this.#now);
  }

  #halfEdge(h: number): number {
    const count = this.#live.halfEdges;
    if (Number.isInteger(h) && h >= 0 && h < count) return h;
    const cause = `there is no half-edge ${quote(h)}: they are numbered from 0 to ${count - 1}`;
    throw new PortalgonError("argument", cause, "halfedge");
  }

  /** The editor's vertices that have this number, or that of the vertex it was welded to. */
  #labelsOf(vertex: number, name: string = "vertex"): number[] {
    const { source } = this.#snapshot;
    const v = indexOf(vertex, "vertex", this.vertexCount, name);
    this.#numbers ??= new VertexNumbers(this.#live);
    return this.#numbers.labelsOf(v < source.vertexCount ? labelOf(source, v, name) : v);
  }

  /** Any point on the present triangles, and on the input if it came by that way. */
  #placeOf(given: SurfacePoint): Snapped & { readonly onInput?: Snapped } {
    const { atlas, translator } = this.#liveMap;
    const point = inputPointOf(given);
    if (isVertex(point, "point")) {
      const [label] = this.#labelsOf(point.vertex, "point");
      if (label === undefined) throw unusedVertex(point.vertex, "point");
      return cornerPoint(atlas.result, this.#live.corner[label]);
    }
    if (isIntrinsic(point)) return placeOn(atlas.result, this.triangleCount, point, "point");
    const onInput = translator.locate(point, "point");
    return { ...atlas.toResult(onInput), snapDistance: onInput.snapDistance, onInput };
  }
}
