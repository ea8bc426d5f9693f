import { Algebraic, dotOf, rational, scaled, type Vector } from "@portalgon/geometry/internal";
import type { Exact, Side } from "@portalgon/surface";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import { cylinderOf } from "../cylinders/cylinders.js";
import {
  apexOf,
  cylinderThrough,
  type Horizontal,
  transversalAfter,
  transversalAt,
} from "../cylinders/ring.js";
import { areaOf } from "../cylinders/stretch.js";
import { times } from "../exact/rotations.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { writeNumber, writePolygons, writeVector } from "../exact/write.js";
import { inRangeOfDoubles } from "../numbers.js";
import { cornersOf } from "../tessellation.js";
import { firstReturn, forkEntries } from "./exchange.js";
import { safOf } from "./minimal.js";
import type { Piece } from "./pieces.js";
import type {
  FlowComponent,
  FlowConnection,
  FlowCylinder,
  IntervalExchange,
  MinimalityCertificate,
  SafInvariant,
} from "./result.js";

/** The triangles of a cylinder, with its rims as half-edges and where each starts. */
export interface Ring extends Horizontal {
  readonly rims: readonly (readonly { readonly h: number; readonly x: Algebraic }[])[];
}

const sidesOf = (t: number): number[] => [3 * t, 3 * t + 1, 3 * t + 2];

export function ringOf(s: ExactTriangulation, { triangles }: Piece): Ring {
  const first = sidesOf(triangles[0]).find((h) => s.side[h].y.sign() < 0)!;
  const transversals = [transversalAt(s, first)];
  const [lower, upper]: { h: number; x: Algebraic }[][] = [[], []];
  while (transversals.length <= triangles.length) {
    const last = transversals.at(-1)!;
    const apex = apexOf(s, last);
    const isAbove = apex.y.sign() > 0;
    if (isAbove) upper.push({ h: prev(last.h), x: last.top.x });
    else lower.push({ h: next(last.h), x: last.bottom.x });
    transversals.push(transversalAfter(s, last, apex, isAbove));
  }
  return { ...cylinderThrough(transversals, -Infinity)!, rims: [lower, upper] };
}

export function exchangeOf(
  s: ExactTriangulation,
  transversals: readonly number[],
  sideAt: (h: number) => Side,
): IntervalExchange {
  const intervals = firstReturn(s, transversals);
  let start = rational(0n);
  const images = intervals.map(({ length, translation }) => {
    const image = start.add(translation);
    start = start.add(length);
    return image;
  });
  const permutation = new Array<number>(images.length);
  [...images.keys()]
    .sort((i, j) => images[i].compare(images[j]))
    .forEach((i, place) => (permutation[i] = place));
  return {
    transversals: transversals.map(sideAt),
    lengths: intervals.map(({ length }) => writeNumber(length)),
    translations: intervals.map(({ translation }) => writeNumber(translation)),
    permutation,
  };
}

/** Describes the pieces of a surface whose direction `along` has been turned to the horizontal. */
export class FlowWriter {
  readonly connections: FlowConnection[];
  /** The number of each horizontal half-edge's connection. */
  private readonly connectionAt = new Map<number, number>();
  /** Multiplying by this turns a vector back. */
  private readonly back: Vector;
  private readonly shrink: Algebraic;
  private readonly basis: Exact[];

  constructor(
    private readonly s: ExactTriangulation,
    private readonly along: Vector,
    private readonly isTranslation: boolean,
  ) {
    const { side, twin, label } = s;
    this.shrink = dotOf(along, along).inverse();
    this.back = scaled(along, this.shrink);
    const { field, coefficients } = side[0].y;
    const zero = coefficients.map(() => 0n);
    this.basis = zero.map((_, i) => new Algebraic(field, zero.with(i, 1n), 1n).toExact());
    const lengthOf = (h: number): Algebraic => (side[h].x.sign() < 0 ? side[h].x.neg() : side[h].x);
    const nameAt = (h: number): number | null => (label[h] === NONE ? null : label[h]);
    this.connections = Array.from(twin.keys())
      .filter((h) => h < twin[h] && side[h].y.isZero())
      .map((h) => (side[h].x.sign() > 0 ? h : twin[h]))
      .sort((a, b) => lengthOf(a).compare(lengthOf(b)) || label[a] - label[b])
      .map((h, i) => {
        this.connectionAt.set(h, i).set(twin[h], i);
        const vector = writeVector(scaled(this.back, lengthOf(h)));
        return { vector, from: nameAt(h), to: nameAt(twin[h]) };
      });
  }

  areaOf(triangles: readonly number[]): Algebraic {
    const side = triangles.flatMap(sidesOf).map((h) => this.s.side[h]);
    return areaOf({ side }).mul(this.shrink);
  }

  saf(triangles: readonly number[]): SafInvariant {
    const { basis, s } = this;
    const square = s.side[0].y.denominator ** 2n;
    return safOf(s, triangles).flatMap((row, i) =>
      row.flatMap((c, j) =>
        j > i && c !== 0n ? [[writeNumber(rational(c, square)), basis[i], basis[j]] as const] : [],
      ),
    );
  }

  cylinder(ring: Ring): FlowCylinder {
    const [bottom, top] = ring.rims.map((rim) => {
      const numbers = rim.map(({ h }) => this.connectionAt.get(h)!);
      const first = numbers.reduce((best, n, i) => (n < numbers[best] ? i : best), 0);
      return { x: rim[first].x, numbers: [...numbers.slice(first), ...numbers.slice(0, first)] };
    });
    const turns = top.x.sub(bottom.x).div(ring.circumference);
    return {
      ...cylinderOf(ring, this.along, this.shrink),
      bottom: bottom.numbers,
      top: top.numbers,
      twist: writeNumber(turns.sub(rational(turns.floor()))),
    };
  }

  component({ triangles }: Piece): FlowComponent {
    const { s, connectionAt } = this;
    const rank = new Map(triangles.map((t, i) => [t, i]));
    const sideAt = (h: number): Side => [rank.get(triangleOf(h))!, h % 3];
    const sides = triangles.flatMap(sidesOf);
    const gluings = sides
      .filter((h) => h < s.twin[h] && !connectionAt.has(h))
      .map((h) => [sideAt(h), sideAt(s.twin[h])] as const);
    const polygons = triangles.map((t) =>
      cornersOf(sidesOf(t).map((h) => times(s.side[h], this.back))),
    );
    const area = this.areaOf(triangles);
    return {
      area: inRangeOfDoubles(area.toNumber(), "an area"),
      exact: { area: writeNumber(area) },
      boundary: [...new Set(sides.flatMap((h) => connectionAt.get(h) ?? []))].sort((a, b) => a - b),
      surface: writePolygons(polygons, gluings, s.named),
      intervalExchange: this.isTranslation
        ? exchangeOf(s, forkEntries(s, triangles), sideAt)
        : null,
      saf: this.saf(triangles),
    };
  }

  certificate({ form, recurrence }: Piece): MinimalityCertificate {
    if (form) return { kind: "boshernitzan", basis: this.basis, values: form.map(Number) };
    return { kind: "self-similar", ...recurrence!, ratio: writeNumber(recurrence!.ratio) };
  }
}
