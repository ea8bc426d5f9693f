import { type Algebraic, crossOf, opposite, type Vector } from "@portalgon/geometry/internal";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { across, type ExactTriangulation } from "../exact/triangulation.js";
import { type HalfPlane, squareOf } from "./forms.js";

/** Past this many hinges, the tables that only save time start afresh. */
const MOST_REMEMBERED = 20_000;

/** The two triangles at a half-edge. Letters are those of the figure at `flipConnectivity`. */
export interface Hinge {
  /** Stands for the areas of abc and adc. With its twin's, it fixes the hinge up to SL(2, R). */
  readonly colour: number;
  /** Where the edge is Delaunay. Undefined if that is everywhere: the hinge is not convex. */
  wall(): HalfPlane | undefined;
}

interface Numbered extends Vector {
  readonly id: number;
}

/** The vectors from a to the other three corners. */
type Corners = readonly [b: Vector, c: Vector, d: Vector];

function cornersAt(s: ExactTriangulation, h: number): Corners {
  return [s.side[h], opposite(s.side[prev(h)]), across(s, h, next(s.twin[h]))];
}

/** Where the lift of cd to the paraboloid of a form passes above that of ab. */
function wallOf([b, c, d]: Corners): HalfPlane | undefined {
  const [atA, atC, atD] = [crossOf(d, c), crossOf(b, c), crossOf(d, b)];
  if (atA.sign() <= 0 || atC.add(atD).compare(atA) <= 0) return undefined;
  const [bb, cc, dd] = [b, c, d].map(squareOf);
  const part = (i: number): Algebraic => atD.mul(cc[i]).add(atC.mul(dd[i])).sub(atA.mul(bb[i]));
  return [part(0), part(1), part(2)];
}

export function wallAt(s: ExactTriangulation, h: number): HalfPlane | undefined {
  return wallOf(cornersAt(s, h));
}

/**
 * The hinges of triangulations whose vectors have whole coefficients. Neighbouring triangulations
 * share most of theirs, and a cover repeats a few many times, so each is worked out once.
 */
export class Hinges {
  private readonly colours = new Map<string, number>();
  private readonly vectors = new Map<string, Numbered>();
  private readonly hinges = new Map<string, Hinge>();
  private count = 0;

  /** By half-edge. Equal vectors of `s` become one object. */
  of(s: ExactTriangulation): Hinge[] {
    if (this.hinges.size > MOST_REMEMBERED) [this.hinges, this.vectors].forEach((t) => t.clear());
    const side = s.side.map((v) => this.numbered(v));
    s.side = side;
    return side.map((b, h) => {
      const key = `${b.id} ${side[prev(h)].id} ${side[next(s.twin[h])].id}`;
      let hinge = this.hinges.get(key);
      if (!hinge) this.hinges.set(key, (hinge = this.hingeAt(s, h)));
      return hinge;
    });
  }

  private numbered(v: Vector | Numbered): Numbered {
    if ("id" in v) return v;
    const key = `${v.x.coefficients.join()} ${v.y.coefficients.join()}`;
    let known = this.vectors.get(key);
    if (!known) this.vectors.set(key, (known = { x: v.x, y: v.y, id: this.count++ }));
    return known;
  }

  private hingeAt(s: ExactTriangulation, h: number): Hinge {
    const [b, c, d] = cornersAt(s, h);
    const key = `${crossOf(b, c).coefficients.join()} ${crossOf(d, c).coefficients.join()}`;
    if (!this.colours.has(key)) this.colours.set(key, this.colours.size);
    let found: { wall?: HalfPlane } | undefined;
    return {
      colour: this.colours.get(key)!,
      wall: () => (found ??= { wall: wallOf([b, c, d]) }).wall,
    };
  }
}
