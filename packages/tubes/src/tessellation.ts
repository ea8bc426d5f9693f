import { ORIGIN, type Point } from "@portalgon/geometry/internal";
import { EdgeVector, endOf, type SignedVector, vectorOf } from "./vector.js";

// The data structure of Section 4.4: glued polygons, each in its own frame, sorted into regions.
// Its routines create and destroy most polygons in every round, so these are linked objects, and a
// region uses again those that it has discarded: fresh ones would spend most of the time in the
// garbage collector. So hold on to no side or face of a region while a routine changes it.

export interface Vertex {
  /** The input's number for it, or NONE. */
  readonly label: number;
  /** The component of the input that it lies in. */
  readonly component: number;
  /** How many sides leave it, in all regions. It spares a walk round most vertices that must stay. */
  degree: number;
  /** The last search that visited it. Marking vertices is cheaper than keeping a set of them. */
  mark: symbol | undefined;
}

export function newVertex(label: number, component: number): Vertex {
  return { label, component, degree: 0, mark: undefined };
}

/** A side of a polygon, which also names the corner at its tail. */
export class FaceSide implements SignedVector {
  /** The side glued to this one; undefined on the boundary of the whole surface. */
  twin: FaceSide | undefined = undefined;
  /** The following side of the same face, counter-clockwise. */
  next: FaceSide = this;
  face!: Face;

  /** Only its twin may have the same `edge`. */
  constructor(
    public tail: Vertex,
    public edge: EdgeVector,
    public sign = 1,
  ) {
    tail.degree++;
  }

  get vector(): Point {
    return vectorOf(this);
  }

  set vector({ x, y }: Point) {
    const { edge } = this;
    this.edge = (edge === this.twin?.edge ? new EdgeVector() : edge).set(x, y, edge.scale);
    this.sign = 1;
  }
}

/** A polygon, whose sides `next` links in a cycle. Their vectors sum to zero exactly. */
export interface Face {
  first: FaceSide;
  size: number;
  /** Undefined once the face is discarded. */
  region: Region | undefined;
  /** Its place in the list of its region. */
  place: number;
  /** The last search for tubes to have met it. */
  search: symbol | undefined;
}

/**
 * A sub-portalgon: a side glued to another region is part of its boundary. Most passes of the main
 * loop change few faces, so it keeps lists of those that a routine has to look at.
 */
export class Region {
  private readonly faces: Face[] = [];
  // These three may also hold faces that have changed or left since.
  private polygons: Face[] = [];
  private newTriangles: Face[] = [];
  private readonly withLoops = new Set<Face>();
  private readonly spareFaces: Face[] = [];
  private readonly spareSides: FaceSide[] = [];
  private readonly spareEdges: EdgeVector[] = [];

  get size(): number {
    return this.faces.length;
  }

  [Symbol.iterator](): Iterator<Face> {
    return this.faces.values();
  }

  /** A recycled or new edge. The caller must set its vector. */
  newEdge(): EdgeVector {
    return this.spareEdges.pop() ?? new EdgeVector();
  }

  /** A recycled or new side. The caller must glue it and link it into a face. */
  newSide(tail: Vertex, edge: EdgeVector, sign: number): FaceSide {
    const side = this.spareSides.pop();
    if (!side) return new FaceSide(tail, edge, sign);
    tail.degree++;
    side.tail = tail;
    side.edge = edge;
    side.sign = sign;
    return side;
  }

  /** Makes a face of the sides that `next` links to `first`. */
  newFace(first: FaceSide): void {
    const face = this.spareFaces.pop() ?? {
      first,
      size: 0,
      region: undefined,
      place: 0,
      search: undefined,
    };
    face.first = first;
    this.add(face);
  }

  /** Takes in a face, from whichever region had it. */
  add(face: Face): void {
    face.region?.remove(face);
    face.region = this;
    face.place = this.faces.push(face) - 1;
    face.size = 0;
    let side = face.first;
    do {
      side.face = face;
      face.size++;
      if (isLoop(side)) this.withLoops.add(face);
      side = side.next;
    } while (side !== face.first);
    (face.size > 3 ? this.polygons : this.newTriangles).push(face);
  }

  private remove(face: Face): void {
    const last = this.faces.pop()!;
    if (last !== face) this.faces[(last.place = face.place)] = last;
    face.region = undefined;
  }

  /** Gives up a face, but not its sides. */
  discardFace(face: Face): void {
    this.remove(face);
    this.spareFaces.push(face);
  }

  /** Gives up a side and its twin. */
  discardEdge(side: FaceSide): void {
    const twin = side.twin!;
    side.tail.degree--;
    twin.tail.degree--;
    this.spareSides.push(side, twin);
    this.spareEdges.push(side.edge);
    if (twin.edge !== side.edge) this.spareEdges.push(twin.edge);
  }

  /** Notes that a face has gained a side. */
  grow(face: Face): void {
    if (++face.size === 4) this.polygons.push(face);
  }

  /** Visits each face that is not a triangle. `replace` must leave triangles in its place. */
  replacePolygons(replace: (polygon: Face) => void): void {
    const { polygons } = this;
    this.polygons = [];
    for (const face of polygons) if (face.region === this && face.size > 3) replace(face);
  }

  /** Visits, at least once, each triangle that has come since the last call and is still there. */
  visitNewTriangles(visit: (triangle: Face) => void): void {
    const { newTriangles } = this;
    this.newTriangles = [];
    for (const face of newTriangles) if (face.region === this && face.size === 3) visit(face);
  }

  /** The sides of the loop edges. */
  loops(): FaceSide[] {
    const loops: FaceSide[] = [];
    for (const face of this.withLoops) {
      const own = face.region === this ? sidesOf(face).filter(isLoop) : [];
      if (own.length === 0) this.withLoops.delete(face);
      loops.push(...own);
    }
    return loops;
  }
}

export function moveFaces(faces: Iterable<Face>, region: Region = new Region()): Region {
  for (const face of [...faces]) region.add(face);
  return region;
}

/** The side glued to this one within its region. */
export function innerTwin({ twin, face }: FaceSide): FaceSide | undefined {
  return twin?.face.region === face.region ? twin : undefined;
}

export function isLoop(side: FaceSide): boolean {
  return side.tail === side.next.tail;
}

/** The sides of a face, counter-clockwise. */
export function sidesOf({ first, size }: Face): FaceSide[] {
  const sides = new Array<FaceSide>(size);
  for (let i = 0, side = first; i < size; i++, side = side.next) sides[i] = side;
  return sides;
}

export function sidesIn(faces: Iterable<Face>): FaceSide[] {
  const all: FaceSide[] = [];
  for (const { first, size } of faces) {
    for (let i = 0, side = first; i < size; i++, side = side.next) all.push(side);
  }
  return all;
}

/**
 * One side of each edge inside a region, by a depth-first search. The routines work in the order
 * that this sets, so a face is mostly still in the processor's cache when its neighbour needs it.
 */
export function innerEdges(region: Region, tick: () => void): FaceSide[] {
  const edges: FaceSide[] = [];
  const done = new Uint8Array(region.size);
  const stack: Face[] = [];
  for (const start of region) {
    for (let face: Face | undefined = start; face; face = stack.pop()) {
      const { first, size, place } = face;
      if (done[place]) continue;
      for (let i = 0, side = first; i < size; i++, side = side.next) {
        const other = innerTwin(side)?.face;
        if (!other || done[other.place]) continue;
        if (other === face && edges.includes(side.twin!, -size)) continue;
        edges.push(side);
        stack.push(other);
      }
      done[place] = 1;
      tick();
    }
  }
  return edges;
}

/** The corners of a polygon with these sides, the first at the origin. */
export function cornersOf(sides: readonly SignedVector[]): Point[] {
  const corners = [ORIGIN];
  for (let i = 1; i < sides.length; i++) corners.push(endOf(corners[i - 1], sides[i - 1]));
  return corners;
}
