import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, Groups } from "@portalgon/geometry/internal";
import {
  type Atlas,
  snapshotOn,
  type SurfaceSnapshot,
  Translator,
} from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import {
  asGiven,
  fullyLabelled,
  loadSource,
  numberingOf,
  type Source,
} from "@portalgon/surface/internal/source";
import { findComponents, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { FieldOptions, FieldSurface } from "../types.js";
import { Connection } from "./connection.js";
import { Patch } from "./patch.js";

const surfaces = new WeakMap<SurfaceSnapshot, TangentSurface>();

/** What all fields on one snapshot share. Each thing is found when first asked. */
export class TangentSurface {
  readonly source: Source;
  readonly connection: Connection;
  /** The label of each vertex that is listed: those given, then any others. */
  readonly labels: Int32Array;
  /** The fans of each label. There are several only where a mesh is no manifold. */
  readonly fansOf: Groups;
  private names?: Groups;
  private ownTranslator?: Translator;
  private partition?: {
    readonly of: Int32Array;
    readonly triangles: Groups;
    readonly count: number;
  };
  private readonly parts: Patch[] = [];
  /** The row of each fan in the patch of its component, once that is made. */
  readonly rowOf: Int32Array;

  private constructor(
    readonly snapshot: SurfaceSnapshot,
    monitor: Monitor,
  ) {
    const { source, vertexCount } = snapshot;
    const { surface } = snapshot.delaunay(monitor);
    checkpoint(monitor, "tangent planes", 0);
    this.source = source;
    this.connection = new Connection(surface);
    const { corner, count } = this.connection.fans;
    this.labels = numberingOf(source).labels(vertexCount);
    this.fansOf = new Groups(
      corner.map((h) => surface.label[h]),
      vertexCount,
    );
    this.rowOf = new Int32Array(count);
  }

  static on(snapshot: SurfaceSnapshot, monitor: Monitor): TangentSurface {
    if (!surfaces.has(snapshot)) surfaces.set(snapshot, new TangentSurface(snapshot, monitor));
    return surfaces.get(snapshot)!;
  }

  get atlas(): Atlas {
    return this.snapshot.atlas(this.snapshot.delaunay());
  }

  get translator(): Translator {
    return (this.ownTranslator ??= new Translator(this.source, this.atlas.input, {}));
  }

  /** What every result says about its surface. */
  get report(): FieldSurface {
    const numberOf = numberingOf(this.source).labels();
    return { approximate: true, repairs: this.source.repairs, numberOf };
  }

  /** A label has none if it is unused, or an edit has removed its vertex. */
  hasFans(label: number): boolean {
    return this.fansOf.start[label] < this.fansOf.start[label + 1];
  }

  /** The first fan of a vertex, or NONE if it is unused. */
  fanOf(vertex: number): number {
    const { start, members } = this.fansOf;
    const label = this.labels[vertex];
    return this.hasFans(label) ? members[start[label]] : NONE;
  }

  /** The vertices that have a fan: several where they were welded or collapsed. */
  verticesOf(fan: number): number[] {
    const { label, fans } = this.connection;
    this.names ??= new Groups(this.labels, this.labels.length);
    return this.names.of(label[fans.corner[fan]]);
  }

  private get components(): NonNullable<TangentSurface["partition"]> {
    if (this.partition) return this.partition;
    const { of, count } = findComponents(this.connection.twin);
    return (this.partition = { of, count, triangles: new Groups(of, count) });
  }

  get partCount(): number {
    return this.components.count;
  }

  partOf(fan: number): number {
    return this.components.of[triangleOf(this.connection.fans.corner[fan])];
  }

  /** A connected component. */
  part(c: number): Patch {
    if (this.parts[c]) return this.parts[c];
    const { start, members } = this.components.triangles;
    const patch = new Patch(this.connection, members.subarray(start[c], start[c + 1]));
    for (let row = 0; row < patch.size; row++) this.rowOf[patch.fans[row]] = row;
    return (this.parts[c] = patch);
  }
}

/** An input with its vertices numbered as given. */
export function snapshotAsGiven(input: AnySurface, options: FieldOptions): SurfaceSnapshot {
  if (typeof options !== "object" || options === null)
    throw new PortalgonError("argument", "expected an object", "options");
  const { tolerance, onProgress, signal } = options;
  const source = loadSource(asGiven(input), { tolerance, onProgress, signal });
  return snapshotOn(fullyLabelled(source), { tolerance });
}

export function tangentSurface(input: AnySurface, options: FieldOptions): TangentSurface {
  return TangentSurface.on(snapshotAsGiven(input, options), options);
}
