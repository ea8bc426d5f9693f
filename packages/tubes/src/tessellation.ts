import { add, ORIGIN, type Point, sub } from "@portalgon/geometry/internal";
import { NONE } from "@portalgon/surface/internal";

// The paper's data structure: glued polygons, each in its own frame, partitioned into regions.
// Its routines create and destroy most polygons in every round, so these are linked objects.

export interface Vertex {
  /** The input's number for it, or NONE. */
  readonly label: number;
  /** The least of the input's labels in its component, which it thereby names. */
  readonly origin: number;
  /** The last search to have met it, which is cheaper than a set. */
  mark: symbol | undefined;
}

/** A side of a polygon, which also names the corner at its tail. */
export class Side {
  /** The side glued to this one; undefined on the boundary of the whole surface. */
  twin: Side | undefined;
  /** The following side of the same face, counter-clockwise. */
  next: Side = this;
  face!: Face;

  constructor(
    readonly tail: Vertex,
    public vector: Point,
  ) {}
}

export interface Face {
  /** Counter-clockwise. Their vectors sum to zero exactly. */
  readonly sides: Side[];
  region: Region;
}

/** A sub-portalgon: a side glued to another region is part of its boundary. */
export type Region = Set<Face>;

export function glueSides(a: Side, b: Side): void {
  a.twin = b;
  b.twin = a;
}

export function addFace(region: Region, sides: Side[]): Face {
  const face = { sides, region };
  let previous = sides[sides.length - 1];
  for (const side of sides) {
    side.face = face;
    previous.next = side;
    previous = side;
  }
  region.add(face);
  return face;
}

export function moveFaces(faces: Iterable<Face>, region: Region): Region {
  for (const face of faces) {
    face.region.delete(face);
    face.region = region;
    region.add(face);
  }
  return region;
}

/** The side glued to this one within its region. */
export function innerTwin({ twin, face }: Side): Side | undefined {
  return twin?.face.region === face.region ? twin : undefined;
}

export function isLoop(side: Side): boolean {
  return side.tail === side.next.tail;
}

export function sidesIn(faces: Iterable<Face>): Side[] {
  const all: Side[] = [];
  for (const face of faces) for (const side of face.sides) all.push(side);
  return all;
}

/** A face's corners, the first at the origin. */
export function cornersOf({ sides }: Face): Point[] {
  const corners = [ORIGIN];
  for (let i = 1; i < sides.length; i++) corners.push(add(corners[i - 1], sides[i - 1].vector));
  return corners;
}

/** Cuts a side so that its first piece is `first`, and returns the second piece. */
function cutSide(side: Side, first: Point, vertex: Vertex): Side {
  const second = new Side(vertex, sub(side.vector, first));
  const { sides } = side.face;
  sides.splice(sides.indexOf(side) + 1, 0, second);
  second.face = side.face;
  second.next = side.next;
  side.next = second;
  side.vector = first;
  return second;
}

/**
 * Inserts an unlabelled vertex on a glued side. `share` scales a vector to the part before the
 * vertex; it should round towards zero, so that sides that were exactly opposite stay so.
 */
export function splitSide(side: Side, share: (vector: Point) => Point): Vertex {
  const twin = side.twin!;
  const vertex = { label: NONE, origin: side.tail.origin, mark: undefined };
  glueSides(side, cutSide(twin, sub(twin.vector, share(twin.vector)), vertex));
  glueSides(twin, cutSide(side, share(side.vector), vertex));
  return vertex;
}

/** Replaces a face by pieces, each given by the numbers of its corners, counter-clockwise. */
export function subdivide(face: Face, corners: readonly Point[], pieces: number[][]): Face[] {
  const { sides, region } = face;
  const n = sides.length;
  const arcs: (Side | undefined)[] = new Array<undefined>(n * n);
  const sideBetween = (i: number, j: number): Side => {
    if (j === (i + 1) % n) return sides[i];
    const arc = new Side(sides[i].tail, sub(corners[j], corners[i]));
    const back = arcs[j * n + i];
    if (back) glueSides(arc, back);
    return (arcs[i * n + j] = arc);
  };
  region.delete(face);
  return pieces.map((piece) =>
    addFace(
      region,
      piece.map((i, k) => sideBetween(i, piece[(k + 1) % piece.length])),
    ),
  );
}
