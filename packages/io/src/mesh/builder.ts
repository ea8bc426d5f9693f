import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { resized } from "@portalgon/surface/internal/edits";
import { checkMesh, weldMesh } from "@portalgon/surface/internal/mesh";
import type { WarningOptions } from "../warnings.js";

/** A mesh as read from a file. */
export interface MeshArrays {
  /** x, y, z of each vertex. */
  readonly positions: Float64Array;
  /** The vertices of each face, in order, from 0. */
  readonly indices: Uint32Array;
  /** How many corners each face has. Absent when all have three. */
  readonly faceSizes?: Uint32Array;
  /** Present if welding is left to the function that takes the mesh, which reports the repair. */
  readonly weld?: boolean;
  /** Present if it was asked for. */
  readonly keepNumbers?: boolean;
  /** With `weld`: how far the file's rounding may have moved a vertex, if the numbers hide it. */
  readonly rounding?: number;
}

/** A mesh as read from a file, with the distance that it is to be welded at. */
export interface WeldedMeshArrays extends Omit<MeshArrays, "weld"> {
  readonly weld?: boolean | number;
}

function trimmed<List extends Float64Array | Uint32Array>(list: List, length: number): List {
  return list.length === length ? list : (list.slice(0, length) as List);
}

/** Moves the indices to the numbers of the welded vertices. */
function renumber(indices: Uint32Array, numbering: { ownNumber(v: number): number }): void {
  for (let i = 0; i < indices.length; i++) indices[i] = numbering.ownNumber(indices[i]);
}

/** Collects a mesh in arrays that grow with what is read, never with what a header claims. */
export class MeshBuilder {
  vertexCount = 0;
  faceCount = 0;
  /** See `MeshArrays`. */
  rounding = 0;
  private pointsAndSegments = 0;
  private cornerCount = 0;
  private faceStart = 0;
  private positions = new Float64Array(3 * 256);
  private indices = new Uint32Array(1024);
  private sizes = new Uint32Array(256);

  constructor(private readonly options: Monitor & WarningOptions) {}

  warn(message: string): void {
    this.options.onWarning?.(message);
  }

  /** Makes room at the start, for so many vertices and triangles as the file surely holds. */
  reserve(vertices: number, triangles: number): void {
    if (triangles === 0) return;
    this.positions = new Float64Array(3 * vertices);
    this.indices = new Uint32Array(3 * triangles);
    this.sizes = new Uint32Array(triangles);
  }

  vertex(x: number, y: number, z: number): void {
    const at = 3 * this.vertexCount++;
    if (at === this.positions.length) this.positions = resized(this.positions, 2 * at);
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    if ((this.vertexCount & 0xffff) === 0) this.report();
  }

  corner(vertex: number): void {
    if (this.cornerCount === this.indices.length)
      this.indices = resized(this.indices, 2 * this.cornerCount);
    this.indices[this.cornerCount++] = vertex;
  }

  /** Returns the number of corners. A point or a segment is left out. */
  endFace(): number {
    const size = this.cornerCount - this.faceStart;
    if (size < 3) {
      this.cornerCount = this.faceStart;
      this.pointsAndSegments++;
      return size;
    }
    if (this.faceCount === this.sizes.length) this.sizes = resized(this.sizes, 2 * this.faceCount);
    this.sizes[this.faceCount++] = size;
    this.faceStart = this.cornerCount;
    if ((this.faceCount & 0xffff) === 0) this.report();
    return size;
  }

  triangle(a: number, b: number, c: number): void {
    this.corner(a);
    this.corner(b);
    this.corner(c);
    this.endFace();
  }

  /** The next triangle of a strip. Those that repeat a vertex only join two strips. */
  stripTriangle(a: number, b: number, c: number, reversed: boolean): void {
    if (a !== b && b !== c && c !== a) this.triangle(reversed ? b : a, reversed ? a : b, c);
  }

  private report(): void {
    checkpoint(this.options, "reading", this.vertexCount + this.faceCount);
  }

  /** The mesh as the file numbers it. */
  private arrays(): MeshArrays {
    if (this.faceCount === 0) {
      throw new PortalgonError("mesh", `the file has ${this.vertexCount} vertices and no face`);
    }
    if (this.pointsAndSegments > 0) {
      this.warn(`left out the faces with fewer than 3 corners: ${this.pointsAndSegments}`);
    }
    const positions = trimmed(this.positions, 3 * this.vertexCount);
    const indices = trimmed(this.indices, this.cornerCount);
    if (this.cornerCount === 3 * this.faceCount) return { positions, indices };
    return { positions, indices, faceSizes: this.sizes.slice(0, this.faceCount) };
  }

  finish(weld: boolean | number | undefined, keepNumbers: boolean): WeldedMeshArrays {
    const mesh = this.arrays();
    const { rounding } = this;
    const welding = { ...(weld !== undefined && { weld }), ...(rounding > 0 && { rounding }) };
    if (keepNumbers) return { ...mesh, ...welding, keepNumbers };
    if (weld === undefined || weld === false) return mesh;
    const checked = checkMesh({ ...mesh, ...welding });
    const { positions, numbering, seamVertices, cracks } = weldMesh(checked, this.options);
    renumber(mesh.indices, numbering);
    // Each side of a seam keeps its own number, so the seam is closed again when the mesh is used.
    // A crack that stays open is then reported.
    return { ...mesh, positions, ...(seamVertices + (cracks?.count ?? 0) > 0 && welding) };
  }
}
