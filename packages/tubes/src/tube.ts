import { type Biface, makeGood, mergeBifaces } from "./biface.js";
import type { Precision } from "./precision.js";
import { insertShortcuts } from "./shortcuts.js";
import { deleteWeakVertices } from "./stars.js";
import {
  addFace,
  type Face,
  glueSides,
  innerTwin,
  isLoop,
  type Region,
  Side,
  sidesIn,
  type Vertex,
} from "./tessellation.js";

/** Half of a tube's weak vertices have at most this many edges. */
const TUBE_DEGREE = 10;

/** A connected triangulated piece of a region. */
export interface Piece {
  readonly faces: ReadonlySet<Face>;
  readonly boundary: readonly Side[];
  readonly eulerCharacteristic: number;
}

/** The piece of its region that holds `start`, once the region is cut along the given sides. */
export function pieceAround(start: Face, cuts?: ReadonlySet<Side>): Piece {
  const faces = new Set([start]);
  const boundary: Side[] = [];
  const interior = new Set<Vertex>();
  for (const { sides } of faces) {
    for (const side of sides) {
      interior.add(side.tail);
      const twin = cuts?.has(side) ? undefined : innerTwin(side);
      if (twin) faces.add(twin.face);
      else boundary.push(side);
    }
  }
  // A cut loop can put one vertex on the boundary twice; there, vertices are as many as sides.
  for (const side of boundary) interior.delete(side.tail);
  const edges = (3 * faces.size + boundary.length) / 2;
  const eulerCharacteristic = interior.size + boundary.length - edges + faces.size;
  return { faces, boundary, eulerCharacteristic };
}

/** Whether a flat piece is an annulus with one vertex on each rim. */
export function isTube({ boundary, eulerCharacteristic }: Piece): boolean {
  return boundary.length === 2 && eulerCharacteristic === 0;
}

/** The pieces that have a loop on their boundary, as every tube does. */
export function piecesAtLoops(loops: readonly Side[], cuts?: ReadonlySet<Side>): Piece[] {
  const pieces: Piece[] = [];
  const seen = new Set<Side>();
  for (const loop of loops) {
    if (seen.has(loop) || (innerTwin(loop) && !cuts?.has(loop))) continue;
    const piece = pieceAround(loop.face, cuts);
    for (const side of piece.boundary) seen.add(side);
    pieces.push(piece);
  }
  return pieces;
}

/** The sides of a region's loop edges. */
export function loopsIn(region: Region): Side[] {
  const loops: Side[] = [];
  for (const { sides } of region) for (const side of sides) if (isLoop(side)) loops.push(side);
  return loops;
}

/** The six sides of the biface that has this boundary loop, in the order of `Biface`. */
function bifaceSides(lower: Side): Side[] {
  const diagonal = lower.next.next.twin!;
  return [lower, lower.next, lower.next.next, diagonal.next, diagonal.next.next, diagonal];
}

export function bifaceAt(lower: Side): Biface {
  return bifaceSides(lower).map((side) => side.vector);
}

function replaceByBiface(tube: Region, lower: Side, upper: Side, biface: Biface): void {
  const tails = [lower, lower, upper, upper, upper, lower].map((side) => side.tail);
  const sides = biface.map((vector, i) => new Side(tails[i], vector));
  glueSides(sides[1], sides[4]);
  glueSides(sides[2], sides[5]);
  [lower.vector, upper.vector] = [biface[0], biface[3]];
  tube.clear();
  addFace(tube, [lower, sides[1], sides[2]]);
  addFace(tube, [upper, sides[4], sides[5]]);
}

/**
 * Replaces a region that is a tube by a good biface, by the route of the paper's appendix: delete
 * weak vertices until a concatenation of bifaces is left, make each good, and merge them in turn.
 */
export function reduceTube(tube: Region, { guard, noise }: Precision, tick: () => void): Biface {
  const [lower, upper] = sidesIn(tube).filter((side) => !innerTwin(side));
  while (deleteWeakVertices(tube, TUBE_DEGREE, noise, tick) > 0) insertShortcuts(tube, guard, tick);
  let merged: Biface | undefined;
  for (let loop: Side | undefined = lower; loop; loop = innerTwin(bifaceSides(loop)[3])) {
    const good = makeGood(bifaceAt(loop), guard);
    merged = merged ? mergeBifaces(merged, good, guard) : good;
    tick();
  }
  replaceByBiface(tube, lower, upper, merged!);
  return merged!;
}
