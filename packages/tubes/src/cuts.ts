import { NONE } from "@portalgon/surface/internal/triangulation";
import { type FaceSide, newVertex, type Region, type Vertex } from "./tessellation.js";
import type { EdgeVector } from "./vector.js";

// Cutting and gluing the polygons of a region.

function glueSides(a: FaceSide, b: FaceSide): void {
  a.twin = b;
  b.twin = a;
}

/** Glues two sides, and gives them one edge if their vectors are equal or opposite. */
export function glueAndShare(side: FaceSide, twin: FaceSide): void {
  glueSides(side, twin);
  const [u, v] = [side.edge, twin.edge];
  if (u.x === -v.x && u.y === -v.y) twin.sign = -twin.sign;
  else if (u.x !== v.x || u.y !== v.y) return;
  twin.edge = u;
}

export function addFace(region: Region, sides: readonly FaceSide[]): void {
  let previous = sides[sides.length - 1];
  for (const side of sides) previous = previous.next = side;
  region.newFace(sides[0]);
}

/** `addFace` for three sides, without allocating a list. */
export function addTriangle(region: Region, a: FaceSide, b: FaceSide, c: FaceSide): void {
  a.next = b;
  b.next = c;
  c.next = a;
  region.newFace(a);
}

/** Scales a coordinate to a part of it. */
type Share = (coordinate: bigint) => bigint;

/** Shrinks an edge to its share, and returns the rest. */
function splitEdge(edge: EdgeVector, share: Share, region: Region): EdgeVector {
  const { x, y, scale } = edge;
  edge.set(share(x), share(y), scale);
  return region.newEdge().set(x - edge.x, y - edge.y, scale);
}

/** Adds a side to a face, after the given one and with its sign. */
function addSideAfter(side: FaceSide, tail: Vertex, edge: EdgeVector): FaceSide {
  const { face } = side;
  const added = face.region!.newSide(tail, edge, side.sign);
  added.face = face;
  added.next = side.next;
  side.next = added;
  face.region!.grow(face);
  return added;
}

/**
 * Inserts an unlabelled vertex on a glued side, after the given share of it. Both polygons on that
 * edge gain a side, as in Appendix B.
 */
export function splitSide(side: FaceSide, share: Share): void {
  const twin = side.twin!;
  const region = side.face.region!;
  const vertex = newVertex(NONE, side.tail.component);
  const rest = splitEdge(side.edge, share, region);
  const twinShare = twin.edge;
  twin.edge = twinShare === side.edge ? rest : splitEdge(twinShare, share, region);
  glueSides(side, addSideAfter(twin, vertex, twinShare));
  glueSides(twin, addSideAfter(side, vertex, rest));
}

/**
 * Makes a triangle of two consecutive sides, the second of which ends at `head`. Returns the side
 * that takes their place in what is left of their polygon.
 */
export function cutEar(first: FaceSide, second: FaceSide, head: Vertex, region: Region): FaceSide {
  const edge = region.newEdge().setSum(first, second);
  const chord = region.newSide(first.tail, edge, first.sign);
  const base = region.newSide(head, edge, -first.sign);
  glueSides(chord, base);
  addTriangle(region, first, second, base);
  return chord;
}
