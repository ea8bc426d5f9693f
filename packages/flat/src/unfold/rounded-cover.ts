import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  add,
  angleBetween,
  checkpoint,
  cross,
  log2,
  neg,
  ORIGIN,
  type Point,
  rootsOfUnity,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import type { Side } from "@portalgon/surface";
import { type BigTriangulation, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type Closed, type Component, cover, doubled, findHolonomy } from "./holonomy.js";

// The cover of a surface whose angles are rational only within the tolerance, on the BigInt grid.

/** Making glued sides opposite may move a side by this many tolerances of its length. */
const MOST_DISTORTION = 2 ** 10;

const EAST: Point = { x: 1n, y: 0n };

/** The triangles, with the mirror image of each component that has a boundary. */
function closedTriangles({ twin, side }: BigTriangulation): Closed<Point> {
  const triangles = Array.from({ length: twin.length / 3 }, (_, t) => [
    3 * t,
    3 * t + 1,
    3 * t + 2,
  ]);
  const sideOf = (g: number): Side | null => (g === NONE ? null : [triangleOf(g), g % 3]);
  return doubled(
    triangles.map((own) => own.map((h) => side[h])),
    triangles.map((own) => own.map((h) => sideOf(twin[h]))),
    ({ x, y }) => ({ x: -x, y }),
  );
}

function logDistance(u: Point, v: Point): number {
  return (log2(squaredLength(sub(u, v))) - log2(squaredLength(u))) / 2;
}

/** A surface with each component laid in the plane, and the rotation of each of its sheets. */
export class Development {
  readonly components: Component[];
  private readonly surface: Closed<Point>;
  private readonly laid: (readonly Point[])[];
  private readonly turns: ((v: Point) => Point)[][];

  /** Throws unless the surface is rational within the tolerance. */
  constructor(s: BigTriangulation, tolerance: number) {
    const { polygons, across } = (this.surface = closedTriangles(s));
    const directionOf = (v: Point): number => angleBetween(EAST, v) / (2 * Math.PI);
    this.components = findHolonomy(this.surface, directionOf, tolerance);
    const laid = (this.laid = polygons.slice());
    for (const { polygon: p, entry } of this.components.flatMap(({ tree }) => tree.slice(1))) {
      const [q, j] = across[p][entry];
      laid[p] = polygons[p].map(turn(polygons[p][entry], neg(laid[q][j])));
    }
    const logLongest = s.side.reduce((most, v) => Math.max(most, log2(squaredLength(v)) / 2), 0);
    const unit = { x: 1n << BigInt(Math.ceil(logLongest)), y: 0n };
    this.turns = this.components.map(({ order }) =>
      rootsOfUnity(order, unit.x).map((root) => turn(unit, root)),
    );
  }

  /** Whether all glued sides of the cover would be opposite within 2^−bits of their length. */
  closesWithin(bits: number): boolean {
    const { laid, surface, turns } = this;
    return this.components.every(({ tree, shift }, c) =>
      tree.every(({ polygon: p }) =>
        surface.across[p].every(
          ([q, j], i) => logDistance(neg(laid[p][i]), turns[c][shift(p, i)](laid[q][j])) < -bits,
        ),
      ),
    );
  }

  cover(monitor: Monitor): Closed<Point> {
    let done = 0;
    return cover(this.surface, this.components, (c, p, sheet) => {
      if (done++ % 1024 === 0) checkpoint(monitor, "unfolding", done);
      return this.laid[p].map(this.turns[c][sheet]);
    });
  }
}

/**
 * The same triangles with glued sides exactly opposite. From the leaves of a spanning tree inwards,
 * each triangle closes by the side that leads to the root; the root then closes by itself.
 */
export function withOppositeSides(surface: Closed<Point>, tolerance: number): Closed<Point> {
  const { polygons, across } = surface;
  const sides = polygons.map((own, p) =>
    own.map((v, i) => {
      const [q, j] = across[p][i];
      return (q - p || j - i) > 0 ? v : neg(polygons[q][j]);
    }),
  );
  const seen = new Uint8Array(polygons.length);
  for (let root = 0; root < polygons.length; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    const tree: Side[] = [[root, 0]];
    for (const [p] of tree) {
      for (const side of across[p]) {
        if (!seen[side[0]]) tree.push(side);
        seen[side[0]] = 1;
      }
    }
    for (const [p, i] of tree.slice(1).reverse()) {
      const [q, j] = across[p][i];
      sides[p][i] = sub(sides[p][i], sides[p].reduce(add, ORIGIN));
      sides[q][j] = neg(sides[p][i]);
    }
  }
  const logAllowed = Math.log2(Math.min(0.1, MOST_DISTORTION * (tolerance + 2 ** -50)));
  sides.forEach((own, p) => {
    const hasMoved = own.some((v, i) => logDistance(polygons[p][i], v) > logAllowed);
    if (cross(own[0], own[1]) > 0n && !hasMoved) return;
    const cause = "the angles are rounded too coarsely for the cover to close: give more digits";
    throw new PortalgonError("rounding", cause);
  });
  return { ...surface, polygons: sides };
}
